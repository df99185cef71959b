//! What to say about a token that does not fit. Spellings from other tools are answered with ours.

use super::{Parsed, Parser, Reported};
use crate::syntax::ast::Notation;
use crate::syntax::token::{Tok, Token};

impl Parser<'_> {
    pub(super) fn unexpected(&mut self, wanted: &str) -> Reported {
        let previous = self
            .next
            .checked_sub(1)
            .map(|index| &self.lexed.tokens[index].kind);
        if matches!(self.peek(), Some(Tok::Reported))
            || matches!((previous, self.peek()), (Some(Tok::Reported), None))
        {
            return Reported;
        }
        let message = self
            .foreign_syntax(previous)
            .map(String::from)
            .unwrap_or_else(|| match (self.peek(), previous) {
                (Some(found), _) if wanted == "the next rule" => {
                    format!(
                        "{} cannot stand here; to match it, put it in quotes",
                        found.describe()
                    )
                }
                (Some(found), _) => format!("expected {wanted}, found {}", found.describe()),
                (None, Some(last)) => format!("expected {wanted} after {}", last.describe()),
                (None, None) => format!("expected {wanted}"),
            });
        self.fail(self.place(), message)
    }

    fn foreign_syntax(&self, previous: Option<&Tok>) -> Option<&'static str> {
        let is_classic = self.notation == Notation::Classic;
        Some(match (previous, self.peek()?) {
            (_, Tok::Punct('|')) if !self.in_count => "`|` is not choice here; write `/`",
            _ if self.in_capture => {
                "this is not part of a capture, which is what `{…}` is in a `<-` rule; for an \
                 action, write the rule with `=`"
            }
            (Some(Tok::Arrow(_) | Tok::Punct('@' | '$')), Tok::Code(_)) => {
                "a rule's body has no braces, unlike pest's: they hold Rust code; write `name = a \
                 b / c`"
            }
            (_, Tok::Code(_)) if !matches!(previous, Some(Tok::Code(_))) => {
                "an action needs an expression before it; write `\"\" { … }` to match nothing"
            }
            (Some(Tok::Literal(_)), Tok::DotDot) => "write a range as a class, such as `[a-z]`",
            (_, Tok::DotDot) => {
                "`..` belongs in a count such as `e|1..3|`; for two characters, write `. .`"
            }
            (_, Tok::Punct('^')) if !is_classic => {
                "`^` is the start of input only in a `<-` rule; to ignore case, write `\"text\"i`"
            }
            (_, Tok::BackReference(_)) if !is_classic => {
                "a back reference works only in a `<-` rule; move it to one, or use a predicate on \
                 a label"
            }
            (Some(Tok::Punct('(')), Tok::Punct(')')) if self.follows_macro_name("position") => {
                "there is no `position!()`; write `range()` in the action, or call a rule such as \
                 `here -> usize = \"\" { offset() }`"
            }
            (Some(Tok::Punct('(' | '/')), Tok::Punct(')' | '/')) => {
                "an expression is missing here; write `\"\"` to match nothing"
            }
            (Some(Tok::Punct(':')), Tok::Punct(':')) => {
                "a rule's name has no `::`; to use another grammar's rule, wrap its `prefix` \
                 function in `#call(…)`"
            }
            (_, Tok::Punct('=')) if self.is(1, '>') => {
                "an action has no `=>`; write `expression { … }`"
            }
            (Some(Tok::Punct('<' | ',')), Tok::Number(_)) if !self.in_count => {
                "a Rust value as an argument stands in braces; write `name<{ 2 }>`"
            }
            (Some(Tok::Punct(',')), Tok::Number(_)) => {
                "write a range of counts with `..`, as in `e|1..4|`; a delimiter follows the comma"
            }
            (Some(Tok::Name(_)), Tok::Punct('-')) if matches!(self.kind(1), Some(Tok::Name(_))) => {
                "a rule's name cannot hold `-`; write `_` for it"
            }
            (_, Tok::Type(_)) => {
                "a rule's type is followed by `=`; write `name -> Type = expression`"
            }
            _ => return None,
        })
    }

    /// Whether `name!` and one more token have just been read.
    fn follows_macro_name(&self, name: &str) -> bool {
        matches!(
            &self.lexed.tokens[..self.next],
            [.., Token { kind: Tok::Name(word), .. }, Token { kind: Tok::Punct('!'), .. }, _]
                if word == name
        )
    }

    /// Reports the next token, which stands where only a rule or the like can.
    pub(super) fn stray(&mut self) {
        let message = match self.peek() {
            Some(Tok::Name(word)) if word == "rule" => {
                "a rule has no `rule` keyword; write `name = expression`".into()
            }
            Some(Tok::Name(word)) if word == "grammar" => "the header is `mod name;`, or `mod \
                                                           name for [u8];`, and the rules follow \
                                                           without braces"
                .into(),
            Some(Tok::Name(word)) if word == "import" => {
                "write `\\include(\"path\")` to use another file's rules".into()
            }
            Some(Tok::Name(word)) if word == "use" || word == "mod" => {
                format!("`{word}` must come before the first rule, in the macro itself")
            }
            Some(Tok::Builtin(word)) if matches!(word.as_str(), "skip" | "i" | "y") => {
                format!("`{word}` applies to the whole grammar; move it before the first rule")
            }
            Some(Tok::Code(_)) => "an initializer must come before the first rule, and an action \
                                   before its rule's `;`"
                .into(),
            found => format!(
                "expected a rule, found {}; write `name = expression`",
                found.map_or_else(String::new, Tok::describe)
            ),
        };
        self.diagnostics.error(self.place(), message);
    }

    /// rust-peg's `e ** sep`, `e ++ sep` and `e*<n>`, and a regular expression's `e*?`.
    pub(super) fn refuse_separator_operator(&mut self) -> Parsed<()> {
        let message = match (self.peek(), self.kind(1)) {
            (Some(Tok::Punct('*')), Some(Tok::Punct('*'))) => {
                "there is no `**`; write `item|.., separator|`"
            }
            (Some(Tok::Punct('+')), Some(Tok::Punct('+'))) => {
                "there is no `++`; write `item|1.., separator|`"
            }
            (Some(Tok::Punct('*')), Some(Tok::Punct('<'))) => {
                "write a count as `item|3|` or `item|1..3|`"
            }
            (Some(Tok::Punct('*' | '+')), Some(Tok::Punct('?')))
                if self.notation == Notation::Pegjs =>
            {
                "a loop is never lazy; write `(!stop item)*` to stop early, or `(item+)?` for an \
                 optional run"
            }
            _ => return Ok(()),
        };
        let place = self
            .place()
            .to(self.token(1).map_or(self.place(), |token| token.place));
        Err(self.fail(place, message))
    }

    /// rust-peg's `{? result }`.
    pub(super) fn refuse_conditional_action(&mut self) -> Parsed<()> {
        match self.peek() {
            Some(Tok::Code(Some(block))) if block.text.trim_start().starts_with('?') => Err(self
                .fail(
                    self.place(),
                    "an action does not start with `?`; write `result?` to end the parse, or \
                     `fail(\"what was expected\")` to try the next alternative",
                )),
            _ => Ok(()),
        }
    }

    /// `E{3}` and `E{1,3}` in an `=` rule, where braces hold an action.
    pub(super) fn refuse_count_in_braces(&mut self) -> Parsed<()> {
        let Some(Token {
            kind: Tok::Code(Some(block)),
            touches,
            place,
        }) = self.token(0)
        else {
            return Ok(());
        };
        let is_number =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let ends_alternative = matches!(
            self.kind(1),
            None | Some(
                Tok::Punct('/' | ')' | ';' | ',' | '>') | Tok::Include { .. } | Tok::Attribute(_)
            )
        );
        let signs_of_action = [
            ends_alternative,
            self.may_give_number,
            *touches != Some(true),
        ];
        let may_be_action = signs_of_action.into_iter().filter(|&sign| sign).count() >= 2;
        let count = match block.text.split(',').map(str::trim).collect::<Vec<&str>>()[..] {
            [exact] if is_number(exact) && !may_be_action => exact.into(),
            [min, max] if is_number(min) && (max.is_empty() || is_number(max)) => {
                format!("{min}..{max}")
            }
            _ => return Ok(()),
        };
        Err(self.fail(
            *place,
            format!("in an `=` rule, braces hold an action; write this count as `|{count}|`"),
        ))
    }
}
