//! Finds the spreadsheets under a folder and reads them into tabs.

use std::io;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use super::format::{self, Failure};
use super::tab::{Budget, Tab};
use crate::checksum::sha256;
use crate::finding::{Finding, Place};
use crate::model::portfolio::InputFile;
use crate::{disk, limits};

const WORKBOOKS: [&str; 5] = ["xlsx", "xlsm", "xlsb", "xls", "ods"];
const TABLES: [&str; 2] = ["csv", "tsv"];
/// Excel's "Unicode text". Most such files are other documents.
const MAYBE_TABLES: [&str; 1] = ["txt"];

pub struct File {
    pub input: InputFile,
    pub place: Place,
    pub stem: String,
    pub claim: Claim,
    pub tabs: Result<Vec<Tab>, Finding>,
}

/// What a file's extension promises.
#[derive(Clone, Copy, PartialEq)]
pub enum Claim {
    Workbook,
    Table,
    Nothing,
}

/// In the order of their names. `output` is passed over, like lock files and hidden folders.
pub fn read_all(input: &Path, output: Option<&Path>) -> Vec<File> {
    let output = output.map(disk::comparable);
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_output =
            || entry.file_type().is_dir() && Some(disk::comparable(entry.path())) == output;
        entry.depth() == 0 || !(name.starts_with(['.', '~']) || name == "__MACOSX" || is_output())
    };
    let walk =
        WalkDir::new(input).follow_links(true).sort_by(|a, b| a.file_name().cmp(b.file_name()));
    let mut budget = Budget::default();
    let read = |entry: Result<DirEntry, walkdir::Error>| match entry {
        Ok(entry) if entry.file_type().is_file() => read_file(input, entry.path(), &mut budget),
        Ok(_) => None,
        Err(error) if error.loop_ancestor().is_some() => None,
        Err(error) => unreachable_entry(input, error),
    };
    walk.into_iter().filter_entry(is_wanted).filter_map(read).collect()
}

/// A folder that cannot be listed may hold any table.
fn unreachable_entry(input: &Path, error: walkdir::Error) -> Option<File> {
    let path = error.path().unwrap_or(input).to_owned();
    let is_other_document = path.extension().is_some() && claim(&path).is_none() && !path.is_dir();
    if is_other_document {
        return None;
    }
    let cause = error.into_io_error().unwrap_or_else(|| io::ErrorKind::Other.into());
    described(input, &path, Claim::Workbook, String::new(), Err(Failure::Unreachable(cause)))
}

fn claim(path: &Path) -> Option<Claim> {
    let extension = path.extension()?.to_string_lossy().to_lowercase();
    let lists = [
        (&WORKBOOKS[..], Claim::Workbook),
        (&TABLES[..], Claim::Table),
        (&MAYBE_TABLES[..], Claim::Nothing),
    ];
    lists
        .into_iter()
        .find(|(extensions, _)| extensions.contains(&extension.as_str()))
        .map(|(_, claim)| claim)
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    match disk::metadata(path).map_err(Failure::Unreachable)?.len() {
        size if size > limits::FILE_BYTES => Err(Failure::TooLarge("mehr als 256 MiB")),
        _ => disk::read(path).map_err(Failure::Unreachable),
    }
}

fn read_file(input: &Path, path: &Path, budget: &mut Budget) -> Option<File> {
    // A file that the user names is read whatever it is called.
    let claim = if path == input {
        claim(path).filter(|claim| *claim != Claim::Nothing).unwrap_or(Claim::Table)
    } else {
        claim(path)?
    };
    let bytes = read_bytes(path);
    let hash = bytes.as_ref().map(|bytes| sha256(bytes)).unwrap_or_default();
    let tabs = bytes.and_then(|bytes| {
        format::read(&bytes, &Place::file(&name(input, path)), &stem(path), budget)
    });
    // A text file that was read and holds no table is some other document.
    if claim == Claim::Nothing && !matches!(tabs, Ok(_) | Err(Failure::Unreachable(_))) {
        return None;
    }
    described(input, path, claim, hash, tabs)
}

/// None for one of our own workbooks.
fn described(
    input: &Path,
    path: &Path,
    claim: Claim,
    sha256: String,
    tabs: Result<Vec<Tab>, Failure>,
) -> Option<File> {
    let name = name(input, path);
    let place = Place::file(&name);
    let tabs = match tabs {
        Ok(tabs) => Ok(tabs),
        Err(failure) => Err(failure.problem()?.error(place.clone())),
    };
    Some(File {
        input: InputFile { path: path.to_owned(), name, sha256 },
        place,
        stem: stem(path),
        claim,
        tabs,
    })
}

fn name(input: &Path, path: &Path) -> String {
    let relative =
        path.strip_prefix(input).ok().filter(|relative| !relative.as_os_str().is_empty());
    let relative = relative.or(path.file_name().map(Path::new)).unwrap_or(path);
    relative.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
