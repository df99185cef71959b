//! pegwright's VM, as the playground's worker calls it.
//!
//! Each answer is a [`Reply`], whose shapes `playground/src/engine/protocol.ts` declares. All
//! offsets count UTF-8 bytes.

mod calls;
mod program;
mod report;

use calls::Calls;
use pegwright_vm::__private::{Profile, drawings};
use pegwright_vm::{Builder, Error, Grammar, LoadError, Message, Outline, Severity};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// A tab has less to spare than a process.
const MOST_MEMORY: usize = 400 << 20;
/// The page says when there are more than it was given.
const MOST_MESSAGES: usize = 100;
const MOST_MATCHES: usize = 100_000;
const MOST_DRAWINGS: usize = 2_000;

/// A grammar, with its settings.
#[wasm_bindgen]
pub struct Engine {
    text: String,
    /// It is none for the first rule.
    start: Option<String>,
    collapses: bool,
    predicates_hold: bool,
    outline: Option<Outline>,
    grammar: Result<Grammar, LoadError>,
}

/// JSON, and a table that would be slow as JSON.
#[wasm_bindgen(getter_with_clone)]
pub struct Reply {
    pub json: String,
    pub table: Vec<u32>,
}

impl From<Value> for Reply {
    fn from(json: Value) -> Self {
        Self {
            json: json.to_string(),
            table: Vec::new(),
        }
    }
}

#[wasm_bindgen]
impl Engine {
    /// A `start` that the grammar lacks, as it does while that rule is renamed, means the first
    /// rule.
    #[wasm_bindgen(constructor)]
    pub fn new(text: String, start: String, collapses: bool, predicates_hold: bool) -> Self {
        let builder: Builder = Grammar::builder()
            .memory(MOST_MEMORY)
            .any_predicate(move |_| predicates_hold)
            .includes(|_| Err("the playground has no files; paste its rules in here".into()));
        let builder: Builder = if collapses {
            builder.collapse()
        } else {
            builder
        };
        let mut outline: Result<Outline, LoadError> = builder.outline(&text);
        let start: Option<String> = Some(start).filter(|start| {
            outline
                .as_ref()
                .is_ok_and(|outline| outline.rules().skip(1).any(|rule| rule == start))
        });
        if let Some(start) = &start {
            outline = builder.start(start).outline(&text);
        }
        Self {
            text,
            start,
            collapses,
            predicates_hold,
            outline: outline.as_ref().ok().cloned(),
            grammar: outline.and_then(Outline::into_grammar),
        }
    }

    /// Its rules, mistakes and warnings.
    pub fn check(&self) -> Reply {
        let errors: &[Message] = self.grammar.as_ref().err().map_or(&[], LoadError::messages);
        let warnings: &[Message] = self.outline.as_ref().map_or(&[], Outline::warnings);
        let messages = errors.iter().chain(warnings);
        let error_count: usize = errors
            .iter()
            .filter(|message| message.severity() == Severity::Error)
            .count();
        Reply::from(json!({
            "messages": messages.take(MOST_MESSAGES).map(|message| report::message(message, &self.text)).collect::<Value>(),
            "errorCount": error_count,
            "warningCount": errors.len() + warnings.len() - error_count,
            "rules": self.outline.iter().flat_map(Outline::rules).collect::<Value>(),
            "isSound": self.outline.is_some(),
            "canRun": self.grammar.is_ok(),
            "hasPredicates": self.outline.is_some() && program::has_predicates(&self.text),
        }))
    }

    /// The tree and the errors. This and the others give nothing if the grammar has mistakes.
    pub fn parse(&self, input: &str) -> Option<Reply> {
        let (tree, errors) = self.grammar.as_ref().ok()?.recover(input);
        let calls: Calls = tree.as_ref().map(Calls::of_tree).unwrap_or_default();
        let shown = errors.iter().take(MOST_MESSAGES);
        let json: Value = json!({
            "names": calls.names(),
            "errors": shown.map(|error| report::error(error, input)).collect::<Value>(),
            "errorCount": errors.len(),
        });
        Some(Reply {
            table: calls.into_table(),
            ..json.into()
        })
    }

    /// The first calls, and the counts of all.
    pub fn trace(&self, input: &str) -> Option<Reply> {
        let (mut calls, mut profile) = (Calls::default(), Profile::default());
        let (_, errors) = self.grammar.as_ref().ok()?.trace(input, |event| {
            profile.add(&event);
            calls.add(&event);
        });
        let rows = profile.rules().into_iter().map(|(rule, counts)| {
            json!({ "rule": rule, "calls": counts.calls, "failures": counts.failures, "reread": counts.reread })
        });
        let json: Value = json!({
            "names": calls.names(),
            "profile": rows.collect::<Value>(),
            "limit": errors.iter().find_map(report::limit),
        });
        Some(Reply {
            table: calls.into_table(),
            ..json.into()
        })
    }

    /// For each of the first matches: its start, its end, how many captures it has, and their
    /// ranges.
    pub fn search(&self, input: &str) -> Option<Reply> {
        let (mut table, mut count, mut error): (Vec<u32>, usize, Option<Error>) =
            (Vec::new(), 0, None);
        for found in self.grammar.as_ref().ok()?.find_iter(input) {
            let Ok(found) = found.map_err(|limit| error = Some(limit)) else {
                break;
            };
            count += 1;
            if count <= MOST_MATCHES {
                let captures = found.captures().iter().flat_map(|capture| {
                    let start: usize = capture.as_ptr().addr() - input.as_ptr().addr();
                    [start, start + capture.len()]
                });
                let head: [usize; 3] = [
                    found.range().start,
                    found.range().end,
                    found.captures().len(),
                ];
                table.extend(head.into_iter().chain(captures).map(|number| number as u32));
            }
        }
        let json: Value =
            json!({ "count": count, "limit": error.as_ref().and_then(report::limit) });
        Some(Reply {
            table,
            ..json.into()
        })
    }

    /// The railroad diagrams.
    pub fn draw(&self) -> Option<Reply> {
        let mut all = drawings(self.outline.as_ref()?);
        let first = all.by_ref().take(MOST_DRAWINGS).map(|one| {
            json!({ "name": one.name, "title": one.title, "comment": one.comment, "svg": one.svg, "height": one.height })
        });
        let first: Value = first.collect();
        Some(Reply::from(
            json!({ "drawings": first, "hasMore": all.next().is_some() }),
        ))
    }

    /// A sentence that parses, which the editor can hold: it has a CR only in CRLF, and then only
    /// if `has_crlf`.
    pub fn sample(&self, seed: u32, has_crlf: bool) -> Option<Reply> {
        /// A sentence that goes for one alternative is often very short, so the longest of a few is
        /// taken.
        const CANDIDATES: usize = 4;
        const TRIES: usize = 40;
        let grammar: &Grammar = self.grammar.as_ref().ok()?;
        let as_edited = |sentence: String| {
            let edited: String = sentence.replace("\r\n", "\n").replace('\r', "\n");
            let parsed: String = if has_crlf {
                edited.replace('\n', "\r\n")
            } else {
                edited.clone()
            };
            grammar.check(&parsed).is_ok().then_some(edited)
        };
        let sampler = grammar.sampler();
        let fitting = sampler
            .sentences(seed.into())
            .take(TRIES)
            .filter_map(as_edited);
        Some(Reply::from(
            json!({ "text": fitting.take(CANDIDATES).max_by_key(String::len) }),
        ))
    }

    /// A `main.rs` that parses this input, and prints its value or else its tree.
    pub fn program(&self, input: &str, gives_value: bool) -> Option<Reply> {
        let program = program::Program {
            grammar: &self.text,
            rules: self.outline.as_ref()?.rules().collect(),
            start: self.start.as_deref(),
            collapses: self.collapses,
            predicates_hold: self.predicates_hold,
            gives_value,
            input,
        };
        Some(Reply::from(json!({ "source": program.source() })))
    }
}
