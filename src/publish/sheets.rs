//! Tells an edited workbook from one that SharePoint has only stamped.
//!
//! After an upload, SharePoint adds its own properties to the package and leaves the sheets as they
//! are. Excel writes all parts anew when it saves, so a saved workbook always counts as edited.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use crate::checksum::sha256;
use crate::{disk, limits};

/// Of the workbook's own parts. None for any other file, which then counts by its bytes.
pub fn checksum(path: &Path) -> Option<String> {
    path.extension().filter(|ending| *ending == "xlsx")?;
    let mut package = ZipArchive::new(BufReader::new(disk::open(path).ok()?)).ok()?;
    let mut parts = BTreeMap::new();
    for index in 0..package.len() {
        let part = package.by_index_raw(index).ok()?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        // The list of relations also names what SharePoint adds.
        if name.starts_with("xl/") && name != "xl/_rels/workbook.xml.rels" && !part.is_dir() {
            parts.insert(name, (part.crc32(), part.size()));
        }
    }
    Some(sha256(&serde_json::to_vec(&parts).ok()?))
}

/// Whether a workbook holds remarks that stand in no cell: a picture, a text box, or a comment
/// below the header, whose own comments are ours.
pub fn has_annotations(workbook: &[u8]) -> bool {
    let Ok(mut package) = ZipArchive::new(Cursor::new(workbook)) else { return false };
    for index in 0..package.len() {
        let Ok(part) = package.by_index(index) else { return true };
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        if !name.contains("comment") && !name.contains("drawings/drawing") {
            continue;
        }
        let mut xml = String::new();
        _ = part.take(limits::UNPACKED_INDEX_BYTES).read_to_string(&mut xml);
        let is_below_header = |from_cell: &str| {
            !from_cell.trim_start_matches(|c: char| c.is_ascii_uppercase()).starts_with("1\"")
        };
        if xml.contains("Anchor") && name.ends_with(".xml")
            || xml.split(" ref=\"").skip(1).any(is_below_header)
        {
            return true;
        }
    }
    false
}
