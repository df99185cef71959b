//! Reads S-expressions into a tree that lives in a `bumpalo` arena, and prints it on one line.
//!
//! `echo '(add 1 (len "a\"b"))' | cargo run --example arena`

mod common;

use bumpalo::Bump;
use bumpalo::collections::{String as BumpString, Vec as BumpVec};
use std::fmt::{self, Display, Formatter};

/// Nothing in it needs dropping: the arena frees it all at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sexp<'a> {
    Symbol(&'a str),
    Text(&'a str),
    Quote(&'a Sexp<'a>),
    List(&'a [Sexp<'a>]),
}

pegwright::grammar! {<
    // An action that names a parameter must otherwise run each time that its text is tried.
    // The limit leaves room to print the tree, which recurses too.
    #[limits(stack = 256 << 10)]
    mod sexp(#[pure] arena: &'input Bump);
    #skip(#s / ";" [^"\n"]*)

    file = list

    list -> &[Sexp<'_>] = items:#into({ BumpVec::new_in(arena) }, item*) { items.into_bump_slice() }

    item -> Sexp<'_>
      = "(" items:list ")" { Sexp::List(items) }
      / "'" quoted:item { Sexp::Quote(arena.alloc(quoted)) }
      / text:string { Sexp::Text(text.into_bump_str()) }
      / name:symbol { Sexp::Symbol(name) }

    #[token]
    string "a string" -> BumpString<'_>
      = '"' @#into({ BumpString::new_in(arena) }, ([^'"' '\\'] / "\\" @['"' '\\'])*) '"'

    symbol "a symbol" = $(!#s [^"()';" '"'])+
>}

impl Display for Sexp<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Symbol(name) => write!(f, "{}", name.escape_debug()),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Quote(quoted) => write!(f, "'{quoted}"),
            Self::List(items) => {
                f.write_str("(")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if index == 0 { "" } else { " " })?;
                }
                f.write_str(")")
            }
        }
    }
}

fn tidy(name: &str, text: &str) -> common::Outcome {
    let arena = Bump::new();
    let items: &[Sexp<'_>] =
        sexp::parse(text, &arena).map_err(|error| error.explain(name, text).to_string())?;
    Ok(items.iter().map(|item| format!("{item}\n")).collect())
}

fn main() -> std::process::ExitCode {
    common::run_on_text(tidy)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_strings_are_in_the_arena() {
        let arena = Bump::new();
        let list = [
            Sexp::Symbol("f"),
            Sexp::Text("a\"b"),
            Sexp::Quote(&Sexp::List(&[])),
        ];
        assert_eq!(
            sexp::parse(r#"(f "a\"b" '()) ; end"#, &arena).unwrap(),
            [Sexp::List(&list)]
        );
        assert!(arena.allocated_bytes() > 0);
    }

    #[test]
    fn each_item_is_printed_on_a_line() {
        assert_eq!(tidy("", "( a\r\n  ( b ) )\r\n'c").unwrap(), "(a (b))\n'c\n");
        assert!(
            tidy("", &"(".repeat(100_000))
                .unwrap_err()
                .contains("too deeply")
        );
    }
}
