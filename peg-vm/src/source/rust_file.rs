//! Finds a `grammar!` in a Rust file.

use super::Source;
use crate::{LoadError, Message, Severity};
use proc_macro2::{LexError, TokenStream, TokenTree};

/// The input of the one whose header names `module`, or of the only one.
pub(super) fn find_grammar(
    source: &Source,
    module: Option<&str>,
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
    let mut all: Vec<(Option<String>, TokenStream)> = calls(tokens);
    let names: Vec<String> = all.iter().filter_map(|(name, _)| name.clone()).collect();
    all.retain(|(name, _)| module.is_none() || name.as_deref() == module);
    let (file, list) = (&source.name, names.join("`, `"));
    let wording: String = match (all.len(), module, names.first()) {
        (1, ..) => return Ok(all.remove(0).1),
        (0, Some(module), Some(_)) => {
            format!("`{file}` has no grammar `{module}`; it has `{list}`")
        }
        (0, Some(module), None) => {
            format!("`{file}` has no grammar whose header is `mod {module};`")
        }
        (0, None, _) => format!("`{file}` has no `grammar!`"),
        (_, Some(module), _) => format!("`{file}` has several grammars `{module}`; rename one"),
        (_, None, Some(first)) => {
            format!("`{file}` has several grammars; pick one of `{list}`, as in `{file}:{first}`")
        }
        (_, None, None) => format!(
            "`{file}` has several grammars; give one a header, `mod name;`, and write `{file}:name`"
        ),
    };
    Err(LoadError::of_file(file, &wording))
}

/// Each call's module and input, in the order of the file.
fn calls(file: TokenStream) -> Vec<(Option<String>, TokenStream)> {
    let mut found: Vec<(usize, TokenStream)> = Vec::new();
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
                    found.push((group.span().byte_range().start, group.stream()));
                }
                _ => unvisited.push(group.stream()),
            }
        }
    }
    found.sort_by_key(|&(offset, _)| offset);
    found
        .into_iter()
        .map(|(_, input)| (module_of(&input), input))
        .collect()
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
