//! LPeg, in a Lua process that holds the input and matches it whenever it is asked. A run takes
//! milliseconds, so the pipe's delay does not show.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::Result;

/// A line with a length brings a new input of that length; an empty line asks for a match.
const SERVER: &str = r#"
    require("lpeg").setmaxstack(10000)
    local input
    print("ready") io.flush()
    for line in io.lines() do
        if line == "" then print(pattern:match(input) and "yes" or "no") io.flush()
        elseif line == "0" then input = ""
        else input = io.read(tonumber(line)) end
    end
"#;

pub struct Lpeg(RefCell<(Child, BufReader<ChildStdout>)>);

impl Lpeg {
    /// `script` returns a pattern. Gives `None` if there is no Lua with LPeg.
    pub fn start(script: &str) -> Option<Self> {
        let program: String = format!("local pattern = (function() {script} end)() {SERVER}");
        ["lua5.4", "lua"].into_iter().find_map(|lua| {
            let mut command = Command::new(lua);
            command
                .args(["-e", &program])
                .stdin(Stdio::piped())
                .stdout(Stdio::piped());
            let mut child: Child = command.spawn().ok()?;
            let answers: BufReader<ChildStdout> = BufReader::new(child.stdout.take()?);
            let lpeg = Self(RefCell::new((child, answers)));
            lpeg.answer()
                .is_ok_and(|line| line == "ready")
                .then_some(lpeg)
        })
    }

    pub fn give(&self, input: &str) -> Result {
        self.send(&format!("{}\n{input}", input.len()))
    }

    /// Whether the input last given matches.
    pub fn matches(&self) -> Result<bool> {
        self.send("\n")?;
        match &*self.answer()? {
            "yes" => Ok(true),
            "no" => Ok(false),
            _ => Err("Lua has stopped".into()),
        }
    }

    fn send(&self, text: &str) -> Result {
        let (child, _) = &mut *self.0.borrow_mut();
        Ok(child
            .stdin
            .as_mut()
            .ok_or("Lua has no input")?
            .write_all(text.as_bytes())?)
    }

    fn answer(&self) -> Result<String> {
        let mut line = String::new();
        self.0.borrow_mut().1.read_line(&mut line)?;
        Ok(line.trim_end().into())
    }
}

impl Drop for Lpeg {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.0.get_mut().0.wait();
    }
}
