//! Where included files come from.

mod disk;

pub use disk::{Disk, decode, read};

pub trait Loader {
    /// The file that an include names, or why it cannot be had.
    fn load(&mut self, name: &str) -> Result<Loaded, String>;
}

pub struct Loaded {
    /// The same for every name of one file, so that a file which includes itself is noticed.
    pub identity: String,
    pub text: String,
}

/// Refuses every include.
pub struct NoFiles;

impl Loader for NoFiles {
    fn load(&mut self, _: &str) -> Result<Loaded, String> {
        Err("this grammar may not read files".into())
    }
}
