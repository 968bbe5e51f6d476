//! File operations that tell an absent file from one that cannot be reached.
//!
//! Only "not found" means that a file is not there. Every operation is repeated for a moment while
//! another program holds the file, as virus scanners and sync clients do with new files.

#[cfg(test)]
pub mod faults;

use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use walkdir::WalkDir;

/// The waits between attempts: about a second and a half in all.
const PAUSES_MS: [u64; 6] = [20, 50, 100, 200, 400, 800];

/// None if the file is not there. Any other error stays one.
pub fn if_present<T>(result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(cause),
    }
}

/// Whether another program may be holding the file.
pub fn is_held(cause: &io::Error) -> bool {
    // Windows reports a sharing or lock violation, and for a rename often "access denied".
    let is_violation = cfg!(windows) && matches!(cause.raw_os_error(), Some(32 | 33));
    let busy = [ErrorKind::PermissionDenied, ErrorKind::ResourceBusy, ErrorKind::WouldBlock];
    is_violation || busy.contains(&cause.kind())
}

/// A link counts, wherever it leads.
pub fn exists(path: &Path) -> io::Result<bool> {
    Ok(if_present(patiently(path, |path| path.symlink_metadata()))?.is_some())
}

pub fn metadata(path: &Path) -> io::Result<Metadata> {
    patiently(path, |path| path.metadata())
}

/// False if it cannot be looked at.
pub fn is_file(path: &Path) -> bool {
    metadata(path).is_ok_and(|found| found.is_file())
}

/// False if it cannot be looked at.
pub fn is_folder(path: &Path) -> bool {
    metadata(path).is_ok_and(|found| found.is_dir())
}

pub fn is_link(path: &Path) -> bool {
    patiently(path, |path| path.symlink_metadata()).is_ok_and(|found| found.is_symlink())
}

/// All that lies below a folder, in the order of the names.
pub fn walk(folder: &Path) -> WalkDir {
    WalkDir::new(folder).sort_by_file_name()
}

/// With forward slashes on every system.
pub fn relative_name(path: &Path, folder: &Path) -> String {
    let parts = path.strip_prefix(folder).unwrap_or(path).iter();
    parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

pub fn open(path: &Path) -> io::Result<File> {
    patiently(path, |path| File::open(path))
}

/// Windows refuses this while Excel or a PDF viewer has the file open.
pub fn open_for_writing(path: &Path) -> io::Result<File> {
    patiently(path, |path| File::options().append(true).open(path))
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    patiently(path, |path| fs::read(path))
}

/// The names in a folder; none if it is not there.
pub fn names_in(folder: &Path) -> io::Result<Vec<OsString>> {
    let list = |folder: &Path| fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect();
    Ok(if_present(patiently(folder, list))?.unwrap_or_default())
}

/// With the folders above it.
pub fn create_folder(path: &Path) -> io::Result<()> {
    patiently(path, |path| fs::create_dir_all(path))
}

/// Fails if the file is there already.
pub fn create(path: &Path) -> io::Result<File> {
    patiently(path, |path| File::create_new(path))
}

/// In the place of any file of that name.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    patiently(path, |path| fs::write(path, bytes))
}

pub fn remove_folder_if_empty(path: &Path) {
    _ = fs::remove_dir(path);
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    patiently(from, |from| fs::rename(from, to))
}

/// It is no error if the file is gone already.
pub fn remove_file(path: &Path) -> io::Result<()> {
    if_present(patiently(path, |path| fs::remove_file(path))).map(drop)
}

/// With all that it holds. It is no error if the folder is gone already.
pub fn remove_folder(path: &Path) -> io::Result<()> {
    if_present(patiently(path, |path| fs::remove_dir_all(path))).map(drop)
}

/// Returns once the file's content is on the drive.
pub fn flush(path: &Path) -> io::Result<()> {
    let file = open_for_writing(path)?;
    match on_open_file(path, || file.sync_all()) {
        // Some network drives cannot do it, and that is no reason to write nothing there.
        Err(cause) if is_not_offered(&cause) => Ok(()),
        result => result,
    }
}

/// Locks a file, which is made if it is not there. The system unlocks it however the process ends.
pub fn lock(path: &Path) -> io::Result<Locking> {
    let file =
        patiently(path, |path| File::options().create(true).append(true).read(true).open(path))?;
    Ok(match on_open_file(path, || Ok(file.try_lock()?)) {
        Ok(()) => Locking::Locked(file),
        Err(cause) if cause.kind() == ErrorKind::WouldBlock => Locking::Taken,
        // Each system has several ways to say that a drive has no locks.
        Err(_) => Locking::NotOffered,
    })
}

pub enum Locking {
    Locked(File),
    /// By another process.
    Taken,
    NotOffered,
}

fn is_not_offered(cause: &io::Error) -> bool {
    // Rust gives these no kind. On macOS they are ENOTTY and ENOTSUP, and on Windows "invalid
    // function" and "not supported".
    let codes = if cfg!(windows) { [1, 50] } else { [25, 45] };
    [ErrorKind::Unsupported, ErrorKind::InvalidInput].contains(&cause.kind())
        || cause.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Puts a folder's list of names on the drive, where the system offers that. Windows does not.
pub fn flush_names(folder: &Path) {
    if let Ok(folder) = File::open(folder) {
        _ = folder.sync_all();
    }
}

/// The path in a form that can be compared with another. Some network and RAM drives cannot resolve
/// links; there it is only made absolute.
pub fn comparable(path: &Path) -> PathBuf {
    let resolved = attempt(path, &|path| path.canonicalize());
    resolved.or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

fn patiently<T>(path: &Path, operation: impl Fn(&Path) -> io::Result<T>) -> io::Result<T> {
    for pause in PAUSES_MS {
        match attempt(path, &operation) {
            Err(cause) if is_held(&cause) => thread::sleep(Duration::from_millis(pause)),
            result => return result,
        }
    }
    attempt(path, &operation)
}

fn attempt<T>(path: &Path, operation: &impl Fn(&Path) -> io::Result<T>) -> io::Result<T> {
    #[cfg(test)]
    let path = &faults::apply(path)?;
    operation(path)
}

fn on_open_file(_path: &Path, operation: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    #[cfg(test)]
    faults::apply_to_open_file(_path)?;
    operation()
}
