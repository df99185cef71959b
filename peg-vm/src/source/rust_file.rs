//! Finds a `grammar!` in a Rust file.

use super::Source;
use crate::{LoadError, Message, Severity};
use proc_macro2::{LexError, TokenStream, TokenTree};

/// One call of `grammar!`.
struct Call {
    line: usize,
    module: Option<String>,
    input: TokenStream,
}

/// The input of the one that `choice` names by its module or its line, or of the only one.
pub(super) fn find_grammar(
    source: &Source,
    choice: Option<&str>,
) -> Result<TokenStream, LoadError> {
    let tokens: TokenStream = source.text.parse().map_err(|error: LexError| {
        let wording =
            "this is not made of Rust's tokens; look for a bracket or quote that is not closed";
        LoadError(vec![Message::new(
            Severity::Error,
            wording,
            source.span(error.span().byte_range()),
        )])
    })?;
    let mut all: Vec<Call> = calls(tokens);
    let (file, names): (&str, Vec<String>) = (&source.name, names(&all));
    all.retain(|call| {
        choice.is_none_or(|choice| {
            call.module.as_deref() == Some(choice) || call.line.to_string() == choice
        })
    });
    let list: String = names
        .iter()
        .map(|name| format!("`{file}:{name}`"))
        .collect::<Vec<String>>()
        .join(", ");
    let wording: String = match (all.len(), choice) {
        (1, _) => return Ok(all.remove(0).input),
        _ if names.is_empty() => format!("`{file}` has no `grammar!`"),
        (0, Some(choice)) => format!("`{file}` has no grammar `{choice}`; it has {list}"),
        _ => format!("`{file}` has several grammars; pick one of {list}"),
    };
    Err(LoadError::of_file(file, &wording))
}

/// What picks each grammar in a Rust file's text.
pub fn grammars_in(text: &str) -> Vec<String> {
    names(&text.parse().map_or(Vec::new(), calls))
}

/// Its module if no other has that, and else its line.
fn names(all: &[Call]) -> Vec<String> {
    let name = |call: &Call| {
        let is_own: bool = all
            .iter()
            .filter(|other| other.module == call.module)
            .count()
            == 1;
        call.module
            .clone()
            .filter(|_| is_own)
            .unwrap_or_else(|| call.line.to_string())
    };
    all.iter().map(name).collect()
}

/// In the order of the file.
fn calls(file: TokenStream) -> Vec<Call> {
    let mut found: Vec<Call> = Vec::new();
    let mut unvisited: Vec<TokenStream> = vec![file];
    while let Some(stream) = unvisited.pop() {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        for (index, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else {
                continue;
            };
            match &trees[..index] {
                [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                    if name == "grammar" && bang.as_char() == '!' =>
                {
                    let input: TokenStream = group.stream();
                    found.push(Call {
                        line: name.span().start().line,
                        module: module_of(&input),
                        input,
                    });
                }
                _ => unvisited.push(group.stream()),
            }
        }
    }
    found.sort_by_key(|call| call.line);
    found
}

/// Only attributes and a visibility can stand before a header's `mod`.
fn module_of(input: &TokenStream) -> Option<String> {
    let mut words = input.clone().into_iter().filter_map(|tree| match tree {
        TokenTree::Ident(word) => Some(word.to_string()),
        _ => None,
    });
    words
        .find(|word| word != "pub")
        .filter(|word| word == "mod")?;
    words.next()
}
