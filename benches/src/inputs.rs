//! The texts that the suites parse.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::formats::{arithmetic, csv, http, json, language, log};

/// The approximate length of each generated input, in bytes.
const SIZE: usize = 500_000;

pub struct Document {
    pub name: String,
    pub text: String,
}

pub struct Inputs {
    pub json: Vec<Document>,
    pub csv: String,
    pub arithmetic: String,
    pub language: String,
    pub http: Vec<u8>,
    pub log: String,
}

impl Inputs {
    pub fn load(json_files: &[PathBuf]) -> Result<Self> {
        let json = if json_files.is_empty() {
            generated_json()
        } else {
            json_files
                .iter()
                .map(|path| read(path))
                .collect::<Result<_>>()?
        };
        Ok(Self {
            json,
            csv: csv::generate(SIZE),
            arithmetic: arithmetic::generate(SIZE),
            language: language::generate(SIZE),
            http: http::generate(SIZE),
            log: log::generate(SIZE),
        })
    }
}

fn generated_json() -> Vec<Document> {
    let document = |name: &str, text| Document {
        name: name.to_owned(),
        text,
    };
    vec![
        document("numbers", json::generate::number_heavy(SIZE)),
        document("whitespace", json::generate::whitespace_heavy(SIZE)),
        document("strings", json::generate::string_heavy(SIZE)),
    ]
}

fn read(path: &Path) -> Result<Document> {
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let name = path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    Ok(Document { name, text })
}
