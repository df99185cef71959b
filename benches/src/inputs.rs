//! The texts that the suites parse.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::formats::{arithmetic, csv, http, javascript, json, language, log, sql, xml};

/// The approximate length of each generated input, in bytes.
const SIZE: usize = 500_000;

const FORMATS: [&str; 4] = ["json", "js", "sql", "xml"];

pub struct Document {
    pub name: String,
    pub text: String,
}

pub struct Inputs {
    pub json: Vec<Document>,
    pub javascript: Vec<Document>,
    pub sql: Vec<Document>,
    pub xml: Vec<Document>,
    pub csv: String,
    pub arithmetic: String,
    pub language: String,
    pub http: Vec<u8>,
    pub log: String,
}

impl Inputs {
    /// The files of a format take the place of its generated documents.
    pub fn load(files: &[PathBuf]) -> Result<Self> {
        let is_a = |path: &Path, format: &str| {
            path.extension()
                .is_some_and(|own| own.eq_ignore_ascii_case(format))
        };
        if let Some(path) = files
            .iter()
            .find(|path| !FORMATS.iter().any(|format| is_a(path, format)))
        {
            return Err(
                format!("{} ends in none of {}", path.display(), FORMATS.join(", ")).into(),
            );
        }
        let documents =
            |format: &str, generated: &dyn Fn() -> Vec<Document>| -> Result<Vec<Document>> {
                let own = files.iter().filter(|path| is_a(path, format));
                let given: Vec<Document> = own.map(|path| read(path)).collect::<Result<_>>()?;
                Ok(if given.is_empty() { generated() } else { given })
            };
        let one =
            |generate: fn(usize) -> String| move || vec![document("generated", generate(SIZE))];
        Ok(Self {
            json: documents("json", &generated_json)?,
            javascript: documents("js", &one(javascript::generate))?,
            sql: documents("sql", &one(sql::generate))?,
            xml: documents("xml", &one(xml::generate))?,
            csv: csv::generate(SIZE),
            arithmetic: arithmetic::generate(SIZE),
            language: language::generate(SIZE),
            http: http::generate(SIZE),
            log: log::generate(SIZE),
        })
    }
}

fn document(name: &str, text: String) -> Document {
    Document {
        name: name.to_owned(),
        text,
    }
}

fn generated_json() -> Vec<Document> {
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
    // No parser here is meant to see a byte-order mark.
    Ok(document(
        &name,
        text.trim_start_matches('\u{FEFF}').to_owned(),
    ))
}
