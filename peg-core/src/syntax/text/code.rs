//! Finds the end of a block of code in text.

use super::cursor::Cursor;

/// Which brackets in a block count towards its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Braces {
    /// Not those in Rust's strings, characters and comments.
    Rust,
    /// Not those in JavaScript's strings, templates, regular expressions and comments.
    JavaScript,
    /// All of them.
    Counted,
}

pub const NOT_RUST: &str = "put `#[ignore_actions]` before the include if its code is JavaScript";

impl<'a> Cursor<'a> {
    /// Takes the inside of the bracket that comes next.
    pub fn bracketed(&mut self, braces: Braces) -> Result<&'a str, String> {
        let open = self.take(1);
        let close = match open {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        let start = self.rest;
        // For each open bracket, whether it is a template's `${`.
        let mut resumes_template = vec![false];
        while let Some(c) = self.peek() {
            let before = &start[..start.len() - self.rest.len()];
            if self.eat(open) {
                resumes_template.push(false);
            } else if self.eat(close) {
                if resumes_template.pop() == Some(true) && self.skip_template() {
                    resumes_template.push(true);
                } else if resumes_template.is_empty() {
                    return Ok(before);
                }
            } else if braces == Braces::JavaScript && self.eat("`") {
                resumes_template.extend(self.skip_template().then_some(true));
            } else if let Some(after) = self.after_opaque(braces, c, before) {
                *self = after;
            } else {
                self.take(c.len_utf8());
            }
        }
        let hint = if braces == Braces::Rust {
            format!(", or {NOT_RUST}")
        } else {
            String::new()
        };
        Err(format!(
            "this `{open}` is never closed; add a `{close}`{hint}"
        ))
    }

    /// Moves past a string, comment or the like, if one starts here.
    pub(super) fn after_opaque(mut self, braces: Braces, c: char, before: &str) -> Option<Self> {
        match (braces, c) {
            (Braces::Counted, _) => return None,
            (_, '/') if self.eat("//") => drop(self.take_while(|c| c != '\n')),
            (_, '/') if self.eat("/*") => self.skip_comment(braces == Braces::Rust),
            (Braces::Rust, '"') => {
                let unhashed = before.trim_end_matches('#');
                if unhashed.ends_with('r') {
                    self.rest = self.rest[1..]
                        .split_once(&format!("\"{}", &before[unhashed.len()..]))?
                        .1;
                } else {
                    self.quoted('"', true);
                }
            }
            (Braces::Rust, '\'') => {
                let is_lifetime =
                    !self.rest[1..].starts_with('\\') && self.rest.chars().nth(2) != Some('\'');
                self.quoted('\'', false).filter(|_| !is_lifetime)?;
            }
            (Braces::JavaScript, '"' | '\'') => drop(self.quoted(c, false)?),
            (Braces::JavaScript, '/') if starts_operand(before) => self.skip_regex()?,
            _ => return None,
        }
        Some(self)
    }

    fn skip_comment(&mut self, nests: bool) {
        let mut depth = 1;
        while let Some(c) = self.peek().filter(|_| depth > 0) {
            if self.eat("*/") {
                depth -= 1;
            } else if nests && self.eat("/*") {
                depth += 1;
            } else {
                self.take(c.len_utf8());
            }
        }
    }

    /// Skips a template's text. Gives whether it stopped at `${` rather than at its end.
    fn skip_template(&mut self) -> bool {
        while let Some(c) = self.peek() {
            if self.eat("${") {
                return true;
            }
            if !["\\\\", "\\`", "\\$"].iter().any(|escape| self.eat(escape))
                && self.take(c.len_utf8()) == "`"
            {
                break;
            }
        }
        false
    }

    fn skip_regex(&mut self) -> Option<()> {
        self.take(1);
        loop {
            match self.peek().filter(|&c| c != '\n')? {
                '/' => return self.eat("/").then_some(()),
                '[' => drop(self.quoted(']', false)?),
                _ if self.eat("\\") => drop(self.take(self.peek()?.len_utf8())),
                c => drop(self.take(c.len_utf8())),
            }
        }
    }
}

/// Whether a `/` after this JavaScript starts a regular expression rather than divides.
fn starts_operand(before: &str) -> bool {
    let before = before.trim_end();
    let after_value = before.ends_with(|c: char| c.is_alphanumeric() || "_$)]\"'`".contains(c))
        || before.ends_with("++");
    !after_value
        || ["return", "typeof", "case"]
            .iter()
            .any(|keyword| before.ends_with(keyword))
}
