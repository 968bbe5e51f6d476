//! Feeds one of the reader's probes with libFuzzer's inputs. `fuzz/run` builds and starts it.

#![no_main]

use std::sync::LazyLock;
use std::{env, panic, process};

use vollkosten::probes;

static PROBE: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    // The reader turns a panic in a library into a finding, so only our own count.
    panic::set_hook(Box::new(|cause| {
        if cause.location().is_none_or(|place| !place.file().contains("registry")) {
            eprintln!("{cause}");
            process::abort();
        }
    }));
    match env::var("PROBE").as_deref() {
        Ok("words") => probes::words,
        Ok("file") => probes::file,
        Ok("package") => probes::package,
        Ok("folder") => |bytes| _ = probes::folder(bytes),
        _ => panic!("PROBE is none of words, file, package and folder"),
    }
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PROBE(bytes));
