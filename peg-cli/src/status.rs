//! How a command ends.

use pegwright_vm::LoadError;
use std::io;
use std::process::ExitCode;

pub type Outcome = Result<Status, Failure>;

/// Of several, the greatest is the command's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success,
    /// An input does not match, or a test fails.
    Mismatch,
    /// The grammar or the call is bad.
    Trouble,
}

/// What keeps a command from going on. It has not been shown yet.
pub enum Failure {
    Grammar(LoadError),
    Message(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Status {
    pub fn success_if(is_success: bool) -> Self {
        if is_success {
            Self::Success
        } else {
            Self::Mismatch
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Self {
        Self::Grammar(error)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
