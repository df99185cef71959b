//! The included texts. Each is fetched once, so that every reading of a grammar sees the same.

use crate::builder::Loader;
use pegwright_core::load::{self, Loaded};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) struct Includes {
    origin: Origin,
    fetched: Mutex<BTreeMap<String, Fetched>>,
}

enum Origin {
    Nowhere,
    Closure(Loader),
    Folders(Vec<PathBuf>),
}

#[derive(Clone)]
struct Fetched {
    path: Option<PathBuf>,
    text: Arc<str>,
}

impl Includes {
    /// `file` is the grammar's own, if it has one.
    pub(crate) fn new(loader: Option<Loader>, file: Option<&Path>) -> Self {
        let origin: Origin = match (loader, file) {
            (Some(loader), _) => Origin::Closure(loader),
            (None, Some(file)) => Origin::Folders(folders(file)),
            (None, None) => Origin::Nowhere,
        };
        Self {
            origin,
            fetched: Mutex::default(),
        }
    }

    /// What to call the include of this name, and its text, if it has been fetched.
    pub(super) fn known(&self, name: &str) -> Option<(Arc<str>, Arc<str>)> {
        let Fetched { path, text } = self.lock().get(name)?.clone();
        Some((
            path.map_or_else(|| name.into(), |path| path.display().to_string().into()),
            text,
        ))
    }

    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.lock()
            .values()
            .filter_map(|one| one.path.clone())
            .collect()
    }

    fn lock(&self) -> impl std::ops::DerefMut<Target = BTreeMap<String, Fetched>> {
        self.fetched.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn fetch(&self, name: &str) -> Result<Fetched, String> {
        let (path, text): (Option<PathBuf>, String) = match &self.origin {
            Origin::Nowhere => {
                return Err(
                    "a grammar that is given as text reads no files; give the text with \
                            `Builder::includes`, or use `Grammar::open`"
                        .into(),
                );
            }
            Origin::Closure(load) => (None, load(name)?),
            Origin::Folders(folders) => {
                let mut paths = folders.iter().map(|folder| folder.join(name));
                let path: PathBuf = paths
                    .find(|path| path.exists())
                    .unwrap_or_else(|| folders[0].join(name));
                let hint = "the path starts at the grammar's folder, or at that of its Cargo.toml";
                let text: String = load::read(&path, hint)?;
                (Some(path), text)
            }
        };
        Ok(Fetched {
            path,
            text: text.into(),
        })
    }
}

impl load::Loader for &Includes {
    fn load(&mut self, name: &str) -> Result<Loaded, String> {
        let known: Option<Fetched> = self.lock().get(name).cloned();
        let fetched: Fetched = known.map_or_else(|| self.fetch(name), Ok)?;
        self.lock().insert(name.into(), fetched.clone());
        let real: Option<PathBuf> = fetched.path.and_then(|path| path.canonicalize().ok());
        Ok(Loaded {
            identity: real.map_or_else(|| name.into(), |path| path.display().to_string()),
            text: fetched.text.to_string(),
        })
    }
}

/// In a Rust file, the macro's own starting point comes first.
fn folders(file: &Path) -> Vec<PathBuf> {
    let own: PathBuf = file.parent().unwrap_or(Path::new("")).into();
    let absolute: PathBuf = std::path::absolute(file).unwrap_or_default();
    let mut around = file.ancestors().skip(1).chain(absolute.ancestors().skip(1));
    let package: Option<&Path> = around.find(|folder| folder.join("Cargo.toml").is_file());
    let mut all: Vec<PathBuf> = std::iter::once(own)
        .chain(package.map(PathBuf::from))
        .collect();
    if file.extension().is_some_and(|extension| extension == "rs") {
        all.reverse();
    }
    all
}
