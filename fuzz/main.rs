//! Feeds one of the reader's probes with libFuzzer's inputs. `fuzz/run` builds and starts it.

#![no_main]
#![allow(dead_code, unexpected_cfgs, unused_imports, unused_macros)]

use std::sync::LazyLock;
use std::{env, panic, process};

#[path = "../src/checksum.rs"]
mod checksum;
#[path = "../src/defaults/mod.rs"]
mod defaults;
#[path = "../src/disk.rs"]
mod disk;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/finding.rs"]
mod finding;
#[path = "../src/formula/mod.rs"]
mod formula;
#[path = "../src/german.rs"]
mod german;
#[path = "../src/limits.rs"]
mod limits;
#[path = "../src/model/mod.rs"]
mod model;
#[path = "../src/read/mod.rs"]
mod read;

static PROBE: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    // The reader turns a panic in a library into a finding, so only our own count.
    panic::set_hook(Box::new(|cause| {
        if cause.location().is_none_or(|place| !place.file().contains("registry")) {
            eprintln!("{cause}");
            process::abort();
        }
    }));
    match env::var("PROBE").as_deref() {
        Ok("words") => read::probes::words,
        Ok("file") => read::probes::file,
        Ok("package") => read::probes::package,
        Ok("folder") => |bytes| _ = read::probes::folder(bytes),
        _ => panic!("PROBE is none of words, file, package and folder"),
    }
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PROBE(bytes));
