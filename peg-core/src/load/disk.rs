//! Reads a grammar file as people save it.

use super::{Loaded, Loader};
use crate::limits;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Loads the files under a folder.
pub struct Disk {
    root: PathBuf,
    /// Each file that was loaded, for a build to watch.
    pub loaded: Vec<PathBuf>,
}

impl Disk {
    pub fn new(root: PathBuf) -> Self {
        Self {
            root,
            loaded: Vec::new(),
        }
    }
}

impl Loader for Disk {
    fn load(&mut self, name: &str) -> Result<Loaded, String> {
        let path = self.root.join(name);
        let text = read(
            &path,
            "the path starts at the folder of the crate's Cargo.toml",
        )?;
        let identity = path
            .canonicalize()
            .as_deref()
            .unwrap_or(&path)
            .to_string_lossy()
            .into_owned();
        self.loaded.push(path);
        Ok(Loaded { identity, text })
    }
}

/// The text of a grammar file. `if_missing` says where it was looked for.
pub fn read(path: &Path, if_missing: &str) -> Result<String, String> {
    let describe = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => {
            format!("there is no such file; {if_missing}")
        }
        kind => kind.to_string(),
    };
    let metadata = fs::metadata(path).map_err(describe)?;
    if !metadata.is_file() {
        return Err("it is not a regular file".into());
    }
    if metadata.len() > limits::FILE_SIZE {
        return Err(format!("it is larger than {} MiB", limits::FILE_SIZE >> 20));
    }
    decode(&fs::read(path).map_err(describe)?)
}

/// Reads UTF-8, or UTF-16 with a byte-order mark. Anything else would be a guess, and is refused.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("it is UTF-32; save it as UTF-8".into())
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, _] | [_, 0] | [0, _, 0, ..] | [_, 0, _, 0, ..] => {
            Err("it looks like UTF-16 without a byte-order mark; save it as UTF-8".into())
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.to_vec()).map_err(|error| {
            let (before, after) = rest.split_at(error.utf8_error().valid_up_to());
            let line = before.split(|&byte| byte == b'\n').count();
            format!(
                "it is not UTF-8: line {line} has the byte 0x{:02X}, perhaps from Latin-1 or a \
                 Windows code page; save it as UTF-8",
                after[0]
            )
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let text = String::from_utf16(&units).ok().filter(|_| odd.is_empty());
    text.ok_or_else(|| "it is marked as UTF-16 but is not valid UTF-16; save it as UTF-8".into())
}
