//! `#[attrs] pub mod name(parameters) for Input;`

use super::ast::{Header, InputKind};
use super::attributes;
use super::rust::{self, group, is_punct, is_word, place_of, split_commas};
use crate::report::{Diagnostics, Place, did_you_mean};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

/// The header, if there is one, and the trees after it.
pub fn read<'a>(trees: &'a [TokenTree], diagnostics: &mut Diagnostics) -> (Header, &'a [TokenTree]) {
    let mut header = Header::default();
    let (attributes, rest) = rust::split_attributes(trees);
    let (visibility, rest) = rust::split_visibility(rest);
    let (true, Some(TokenTree::Ident(name))) = (is_word(rest.first(), "mod"), rest.get(1)) else {
        return (header, trees);
    };
    header.module = Some((visibility.iter().cloned().collect(), name.clone()));
    for attribute in attributes.iter().filter_map(|tree| group(Some(tree), Delimiter::Bracket)) {
        add_attribute(&mut header, &attribute.stream(), Place::of(attribute.span()), diagnostics);
    }
    let mut next = 2;
    if let Some(parameters) = group(rest.get(next), Delimiter::Parenthesis) {
        next += 1;
        for parameter in split_commas(&super::flatten(parameters.stream()), true) {
            match rust::variable(parameter) {
                Some(variable) => header.parameters.push(variable),
                None => {
                    diagnostics.error(place_of(parameter), "write a parameter as `name: Type`");
                    header.parameters.extend(rust::untyped_variables(parameter));
                }
            }
        }
    }
    if is_word(rest.get(next), "for") {
        next += 1;
        if let Some(slice) = group(rest.get(next), Delimiter::Bracket).filter(|slice| !slice.stream().is_empty()) {
            let is_bytes = matches!(&super::flatten(slice.stream())[..], [only] if is_word(Some(only), "u8"));
            header.input.kind = if is_bytes { InputKind::Bytes } else { InputKind::Tokens };
            header.input.element = rust::with_input_lifetime(slice.stream());
        } else if !is_word(rest.get(next), "str") {
            let end = rest.iter().position(|tree| is_punct(Some(tree), ';')).unwrap_or(next).max(next);
            diagnostics.error(place_of(&rest[next.min(end - 1)..end]), "the input must be `str`, `[u8]` or `[Token]`");
            next = end - 1;
        }
        next += 1;
    }
    if is_punct(rest.get(next), ';') {
        next += 1;
    } else {
        diagnostics.error(
            place_of(&rest[..next]),
            "the header must end with `;`, and the rules follow it: `mod name; start = …`",
        );
    }
    (header, &rest[next..])
}

fn add_attribute(header: &mut Header, attribute: &TokenStream, place: Place, diagnostics: &mut Diagnostics) {
    if attributes::lint(attribute, &mut header.lints) {
        return;
    }
    let (name, arguments) = attributes::parts(attribute);
    match name.as_str() {
        "memo" => header.memo = true,
        "trace" => header.trace = true,
        "with" => arguments.iter().for_each(|argument| add_submodule(header, argument, diagnostics)),
        "limits" => arguments.iter().for_each(|argument| add_limit(header, argument, diagnostics)),
        "quiet" | "token" | "override" => {
            diagnostics.error(place, format!("`#[{name}]` belongs on a rule, not on the header"))
        }
        "ignore_actions" => diagnostics.error(place, "`#[ignore_actions]` belongs before an `#include` or `#text`"),
        _ => match did_you_mean(&name, ["memo", "trace", "with", "limits"]).filter(|_| name != "path") {
            Some(known) => diagnostics.error(place, format!("unknown attribute `{name}`; did you mean `{known}`?")),
            None => header.attributes.extend(quote!(#[#attribute])),
        },
    }
}

fn add_submodule(header: &mut Header, argument: &[TokenTree], diagnostics: &mut Diagnostics) {
    let name: String = argument.iter().map(ToString::to_string).collect();
    match name.as_str() {
        "prefix" => header.with_prefix = true,
        "tree" => header.with_tree = true,
        "search" => header.with_search = true,
        "recover" => diagnostics
            .error(place_of(argument), "`recover` appears by itself when the grammar uses `#recover`; remove it here"),
        _ => diagnostics
            .error(place_of(argument), format!("unknown submodule `{name}`; write `prefix`, `tree` or `search`")),
    }
}

fn add_limit(header: &mut Header, argument: &[TokenTree], diagnostics: &mut Diagnostics) {
    let value = (argument.len() > 2 && is_punct(argument.get(1), '=')).then(|| argument[2..].iter().cloned().collect());
    match value {
        Some(_) if is_word(argument.first(), "stack") => header.stack_limit = value,
        Some(_) if is_word(argument.first(), "steps") => header.step_limit = value,
        _ => diagnostics.error(place_of(argument), "write a limit as `stack = BYTES` or `steps = N`"),
    }
}
