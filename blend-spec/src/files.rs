//! Finds and reads files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::Origin;
use crate::finding::{Code, Finding};

/// The folder of pages inside a docs-src folder.
pub(crate) const PAGES: &str = "pages";

/// Reads a file, but no more than one byte past `limit`.
pub(crate) fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Finding> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    Ok(bytes)
}

/// The files below a folder, in order, without hidden files, backups and links to folders.
pub(crate) fn walk(folder: &Path) -> Result<Vec<PathBuf>, Finding> {
    let mut files = Vec::new();
    let mut folders = vec![folder.to_owned()];
    while let Some(folder) = folders.pop() {
        let refuse = |error| unreadable(&folder, &error);
        for entry in fs::read_dir(&folder).map_err(refuse)? {
            let entry = entry.map_err(refuse)?;
            let (name, path) = (entry.file_name(), entry.path());
            if let [b'.', ..] | [.., b'~'] = name.as_encoded_bytes() {
                continue;
            }
            if entry.file_type().map_err(refuse)?.is_dir() {
                folders.push(path);
            } else if path.is_file() {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

/// A path as origins spell it.
pub(crate) fn label(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
        .replace(char::is_control, "\u{fffd}")
}

fn unreadable(path: &Path, error: &io::Error) -> Finding {
    Finding::error(
        Code::Unreadable,
        &Origin::new(&label(path), 1),
        format!("cannot be read: {error}"),
    )
}
