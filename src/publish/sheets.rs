//! Tells an edited workbook from one that SharePoint has only stamped.
//!
//! After an upload, SharePoint adds its own properties to the package and leaves the sheets as they
//! are. Excel writes all parts anew when it saves, so a saved workbook always counts as edited.

use std::collections::BTreeMap;
use std::io::BufReader;
use std::path::Path;

use zip::ZipArchive;

use crate::checksum::sha256;
use crate::disk;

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
