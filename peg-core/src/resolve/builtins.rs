//! `\d`, `\ident`, `\letter` and the rest.

use super::Resolver;
use super::terminals::terminal;
use crate::diagnostics::{Place, did_you_mean};
use crate::grammar::{CharSet, Expectation, Expr, Kind, Terminal, Wrapper};
use crate::syntax::ast::{Class, ClassItem, InputKind, Literal, Mode, Name};

type Ranges = &'static [(char, char)];

const WORD: Ranges = &[('a', 'z'), ('A', 'Z'), ('0', '9'), ('_', '_')];
const WORD_START: Ranges = &[('a', 'z'), ('A', 'Z'), ('_', '_')];

/// The capital letter of each is its complement.
const ASCII: [(&str, Ranges); 4] = [
    ("d", &[('0', '9')]),
    ("s", &[(' ', ' '), ('\t', '\r')]),
    ("w", WORD),
    ("a", &[('a', 'z'), ('A', 'Z')]),
];

const UNICODE: [(&str, &str); 7] = [
    ("letter", "L"),
    ("upper", "Lu"),
    ("lower", "Ll"),
    ("title", "Lt"),
    ("white", "White_Space"),
    ("xid_start", "XID_Start"),
    ("xid_continue", "XID_Continue"),
];

const OTHERS: [&str; 11] = [
    "ident", "left", "right", "nonassoc", "recover", "call", "into", "describe", "skip", "include",
    "text",
];

impl Resolver<'_> {
    pub(super) fn builtin(&mut self, name: &Name) -> Expr {
        let (text, place) = (name.text.as_str(), name.place);
        let ascii = ASCII
            .iter()
            .find(|(letter, _)| letter.eq_ignore_ascii_case(text));
        let unicode = UNICODE
            .iter()
            .find(|(known, _)| *known == text)
            .and_then(|(_, property)| Some((property, CharSet::property(property)?)));
        let sigil = if place.is_in_text() { '\\' } else { '#' };
        match (ascii, unicode) {
            (None, None) if text != "n" && text != "ident" => {
                self.invalid(place, unknown(text, sigil))
            }
            _ if self.input() == InputKind::Tokens => self.invalid(
                place,
                format!(
                    "`{sigil}{text}` matches characters, but this grammar's input is tokens; \
                     write a pattern such as `[Token::Name]`"
                ),
            ),
            (Some((letter, ranges)), _) => self.ascii_class(ranges, *letter != text, place),
            (_, Some((property, set))) => {
                let matcher = if self.input() == InputKind::Bytes {
                    Terminal::Utf8(set)
                } else {
                    Terminal::Class(set)
                };
                terminal(
                    matcher,
                    Expectation::Class(format!("[\\p{{{property}}}]").into()),
                    place,
                )
            }
            _ if text == "n" => {
                let ending = |text: &str| Literal {
                    units: text.chars().map(Into::into).collect(),
                    mode: None,
                };
                let endings = ["\n", "\r\n", "\r"]
                    .map(|text| self.literal(&ending(text), Mode::Verbatim, place));
                verbatim(Expr::new(Kind::Choice(endings.into()), place))
            }
            _ => {
                let parts = [
                    self.ascii_class(WORD_START, false, place),
                    self.ascii_class(WORD, false, place).repeated(0),
                ];
                verbatim(Expr::sequence(parts.map(|part| (part, false)), place))
            }
        }
    }

    fn ascii_class(&mut self, ranges: Ranges, negated: bool, place: Place) -> Expr {
        let item = |&(first, last): &(char, char)| {
            if first == last {
                ClassItem::Single(first.into())
            } else {
                ClassItem::Range(first.into(), last.into())
            }
        };
        self.class(
            &Class {
                negated,
                items: ranges.iter().map(item).collect(),
                ..Class::default()
            },
            place,
        )
    }
}

/// As `$(…)`, so that nothing is skipped inside.
fn verbatim(expr: Expr) -> Expr {
    expr.wrapped(Wrapper::Prune).wrapped(Wrapper::Text)
}

fn unknown(name: &str, sigil: char) -> String {
    let known = UNICODE.iter().map(|(known, _)| *known).chain(OTHERS);
    let fix = match (name, did_you_mean(name, known)) {
        ("t" | "r", _) => format!("write `\"\\{name}\"`"),
        ("digit", _) => format!("did you mean `{sigil}d`?"),
        (_, Some(near)) => format!("did you mean `{sigil}{near}`?"),
        _ => "the built-ins are d, s, w, a and their capitals, n, ident, letter, upper, lower, \
              title, white, xid_start and xid_continue"
            .into(),
    };
    format!("unknown built-in `{sigil}{name}`; {fix}")
}

/// Our spelling of a name that another tool defines.
pub fn spelling_of(name: &str) -> Option<&'static str> {
    Some(match name {
        "_" | "__" => "a rule for it, such as `_ = [\" \\t\\r\\n\"]*`",
        "ANY" => "`.`",
        "EOI" | "EOF" => "`!.`, or nothing: a parse must match the whole input anyway",
        "SOI" => "nothing: a parse starts at the start",
        "ASCII_DIGIT" => "`[0-9]`",
        "ASCII_ALPHA" => "`[a-zA-Z]`",
        "ASCII_ALPHANUMERIC" => "`[a-zA-Z0-9]`",
        "NEWLINE" => "`#n`",
        _ => return None,
    })
}
