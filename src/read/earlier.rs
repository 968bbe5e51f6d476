//! Reads an earlier run's `results.json`.

use std::io::{self, BufReader, Read};
use std::path::Path;

use crate::disk;
use crate::error::Error;
use crate::model::earlier::Earlier;

/// Far beyond what a run writes.
const LONGEST_TEXT_BYTES: usize = 200_000;

pub fn read(path: &Path) -> Result<Earlier, Error> {
    let file = disk::open(path).map_err(|cause| Error::reading(path, cause))?;
    let guarded = ShortTexts { inner: file, length: 0, is_escaped: false };
    serde_json::from_reader(BufReader::new(guarded)).map_err(|cause| {
        let what = match cause.classify() {
            serde_json::error::Category::Eof => "ist unvollständig",
            _ => "ist beschädigt oder keine results.json von vollkosten",
        };
        Error::new(
            format!(
                "{} {what} ({}).",
                path.display(),
                crate::german::clipped(&cause.to_string(), 120)
            ),
            "Für --compare die Datei results.json aus dem Ausgabeordner eines früheren Laufs \
             nennen.",
        )
    })
}

/// Fails where quotation marks are too far apart, since the parser holds a text or a nesting whole.
struct ShortTexts<R> {
    inner: R,
    length: usize,
    is_escaped: bool,
}

impl<R: Read> Read for ShortTexts<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        for &byte in &buffer[..count] {
            self.length = if byte == b'"' && !self.is_escaped { 0 } else { self.length + 1 };
            self.is_escaped = byte == b'\\' && !self.is_escaped;
        }
        if self.length > LONGEST_TEXT_BYTES {
            Err(io::Error::other("ein Text ist zu lang"))
        } else {
            Ok(count)
        }
    }
}
