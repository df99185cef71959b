//! Runs the command as a user would, in a folder of its own.

mod check;
mod corpus;
mod drawing_and_sampling;
mod find;
mod manual;
mod parse;
mod streams;

use std::io::Write;
use std::process::{Command, Stdio};

const SUM: &str =
    "sum = term ('+' term)*\nterm = number / '(' sum ')' / '-' term\nnumber = [0-9]+\n";

struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    code: i32,
    out: String,
    messages: String,
}

impl Folder {
    /// It has `sum.peg` too.
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        [("sum.peg", SUM)]
            .iter()
            .chain(files)
            .for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pegwright"));
        command
            .args(arguments)
            .current_dir(&self.0)
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn feed(&self, arguments: &[&str], input: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // It may end without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            messages: text(output.stderr),
        }
    }

    /// The arguments have no spaces in them.
    fn run(&self, arguments: &str) -> Run {
        self.feed(&arguments.split(' ').collect::<Vec<_>>(), "")
    }
}

impl Run {
    #[track_caller]
    fn gives(&self, code: i32, out: &str) -> &Self {
        assert_eq!((self.code, &*self.out), (code, out), "{}", self.messages);
        self
    }

    #[track_caller]
    fn says(&self, part: &str) -> &Self {
        assert!(self.messages.contains(part), "{self:#?}");
        self
    }
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}
