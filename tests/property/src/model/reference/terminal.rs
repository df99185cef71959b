//! Terminals.

use super::{Attempt, Match, Parser, message};
use crate::model::code;
use crate::model::grammar::{Class, Comparison, InputKind, Terminal};
use crate::model::value;

const KELVIN_SIGN: char = '\u{212a}';

/// The characters that simple case folding joins with this one, for those that inputs hold.
fn case_variants(input: InputKind, character: char) -> Vec<char> {
    let mut variants = vec![
        character,
        character.to_ascii_lowercase(),
        character.to_ascii_uppercase(),
    ];
    if input == InputKind::Str {
        variants.extend(character.to_lowercase());
        if character.to_uppercase().len() == 1 {
            variants.extend(character.to_uppercase());
        }
        if variants.contains(&'k') {
            variants.extend(['K', KELVIN_SIGN]);
        }
    }
    variants
}

pub fn class_contains(input: InputKind, class: &Class, character: char) -> bool {
    let listed = |c| {
        class
            .ranges
            .iter()
            .any(|&(first, last)| (first..=last).contains(&c))
    };
    let found = if class.ignore_case {
        case_variants(input, character).into_iter().any(listed)
    } else {
        listed(character)
    };
    found != class.inverted
}

impl Parser<'_, '_> {
    pub(super) fn terminal(&mut self, terminal: &Terminal, at: usize) -> Attempt {
        let input = self.grammar.input;
        let element = |next| {
            Ok(Match {
                value: value::element(next),
                end: at + 1,
            })
        };
        if matches!(terminal, Terminal::Class(_) | Terminal::Any | Terminal::End) {
            self.seen = self.seen.max(at + 1);
        }
        match (terminal, self.input.get(at).copied()) {
            (Terminal::Literal(text, comparison), _) => {
                self.literal(&Vec::from_iter(text.chars()), *comparison, at)
            }
            (Terminal::Class(class), Some(next)) if class_contains(input, class, next) => {
                element(next)
            }
            (Terminal::Class(class), _) => self.mismatch(at, message::class(input, class)),
            (Terminal::Any, Some(next)) => element(next),
            (Terminal::Any, None) => self.mismatch(at, message::ANY.into()),
            (Terminal::Start, _) if at == 0 => Ok(Match::nothing(at)),
            (Terminal::Start, _) => self.failed_assertion(at),
            (Terminal::End, None) => Ok(Match::nothing(at)),
            (Terminal::End, Some(_)) => self.mismatch(at, message::END_OF_INPUT.into()),
            (
                Terminal::BackReference {
                    number,
                    from_last,
                    comparison,
                },
                _,
            ) => match self.captured(*number, *from_last) {
                Some(text) => self.literal(&text, *comparison, at),
                None => self.failed_assertion(at),
            },
            (Terminal::Matcher, _) => self.matcher(at),
        }
    }

    fn literal(&mut self, text: &[char], comparison: Comparison, at: usize) -> Attempt {
        let ignored = |character| comparison == Comparison::IgnoreStyle && character == '_';
        let mut end = at;
        for &wanted in text.iter().filter(|&&wanted| !ignored(wanted)) {
            end += self.input[end..]
                .iter()
                .take_while(|&&next| ignored(next))
                .count();
            self.seen = self.seen.max(end + 1);
            let agrees = self.input.get(end).is_some_and(|next| match comparison {
                Comparison::Exact => *next == wanted,
                _ => case_variants(self.grammar.input, wanted).contains(next),
            });
            if !agrees {
                return self.mismatch(at, message::literal(self.grammar.input, text));
            }
            end += 1;
        }
        Ok(self.text_match(at..end))
    }

    fn captured(&self, number: usize, from_last: bool) -> Option<Vec<char>> {
        let captures = &self.effects.captures;
        let index = if from_last {
            captures.len().checked_sub(number)?
        } else {
            number - 1
        };
        Some(self.input[captures.get(index)?.clone()].to_vec())
    }

    fn matcher(&mut self, at: usize) -> Attempt {
        let run = code::describe_run(code::MATCHER_ID, &[self.offset(at).to_string()]);
        self.runs.other.push(run.clone());
        match code::leading_letters(self.input[at..].iter().copied()) {
            0 => self.failed_assertion(at),
            length => Ok(Match {
                value: run,
                end: at + length,
            }),
        }
    }
}
