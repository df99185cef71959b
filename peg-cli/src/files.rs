//! Reading inputs, listing folders, and replacing a file in one step.

use pegwright_vm::__private::decode;
use same_file::Handle;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages and results call it.
pub fn name(path: &Path) -> String {
    match is_standard_input(path) {
        true => "(standard input)".into(),
        false => path.display().to_string(),
    }
}

pub fn cannot_read(path: &Path, reason: &str) -> String {
    format!("cannot read `{}`: {reason}", name(path))
}

pub fn unreadable(path: &Path, error: &io::Error) -> String {
    cannot_read(path, &reason(error))
}

/// The text before its last LF or CRLF, and that end.
pub fn split_ending(line: &str) -> (&str, &str) {
    let text: &str = line
        .strip_suffix("\r\n")
        .or(line.strip_suffix('\n'))
        .unwrap_or(line);
    line.split_at(text.len())
}

fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        kind @ (io::ErrorKind::PermissionDenied | io::ErrorKind::NotADirectory) => kind.to_string(),
        _ => error.to_string(),
    }
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, String> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) => Err(unreadable(path, &error)),
    }
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes: Vec<u8> = Vec::new();
    open(path)?
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(path, &error))?;
    Ok(bytes)
}

/// UTF-8, or UTF-16 with a byte-order mark. The mark is dropped.
pub fn read_text(path: &Path) -> Result<String, String> {
    decode(&read_bytes(path)?).map_err(|reason| cannot_read(path, &reason))
}

/// The path itself or, for a folder, the files under it in order. Hidden names and links are passed
/// over.
pub fn under(path: &Path) -> Vec<Result<PathBuf, String>> {
    let (mut found, mut pending): (Vec<Result<PathBuf, String>>, Vec<PathBuf>) =
        (Vec::new(), vec![path.into()]);
    while let Some(next) = pending.pop() {
        if !next.is_dir() {
            found.push(Ok(next));
            continue;
        }
        match fs::read_dir(&next).and_then(Iterator::collect::<io::Result<Vec<fs::DirEntry>>>) {
            Ok(mut entries) => {
                entries.retain(|entry| {
                    let is_hidden: bool = entry.file_name().as_encoded_bytes().starts_with(b".");
                    !is_hidden
                        && entry
                            .file_type()
                            .is_ok_and(|kind| kind.is_file() || kind.is_dir())
                });
                entries.sort_by_key(fs::DirEntry::file_name);
                pending.extend(entries.iter().rev().map(fs::DirEntry::path));
            }
            Err(error) => found.push(Err(unreadable(&next, &error))),
        }
    }
    found
}

/// Writes beside the file and then renames, so that it is never half written. A link stays a link.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), String> {
    let write = || -> io::Result<()> {
        let Some(old) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else {
            return fs::write(path, bytes);
        };
        if old.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let real: PathBuf = fs::canonicalize(path)?;
        let mut new = tempfile::NamedTempFile::new_in(real.parent().unwrap_or(&real))?;
        new.write_all(bytes)?;
        new.as_file().set_permissions(old.permissions())?;
        new.as_file().sync_all()?;
        new.persist(&real)?;
        Ok(())
    };
    write().map_err(|error| format!("cannot write `{}`: {}", path.display(), reason(&error)))
}

/// Whether the results are being written to this very file, so that reading it might never end.
pub fn is_the_output(path: &Path) -> bool {
    let is_same = |output: Handle| Handle::from_path(path).is_ok_and(|own| own == output);
    path.is_file() && Handle::stdout().is_ok_and(is_same)
}
