//! Attributes on rules and includes, and the lint attributes that headers have too.

use super::ast::Attributes;
use super::rust::split_commas;
use crate::report::{Diagnostics, Lint, LintLevels, Place, did_you_mean};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// An attribute's name, and what it has in parentheses, split at commas.
pub fn parts(attribute: &TokenStream) -> (String, Vec<Vec<TokenTree>>) {
    let trees = super::flatten(attribute.clone());
    let arguments = match trees.get(1) {
        Some(TokenTree::Group(group)) => super::flatten(group.stream()),
        _ => Vec::new(),
    };
    let arguments = split_commas(&arguments, false).into_iter().map(<[TokenTree]>::to_vec).collect();
    (trees.first().map(ToString::to_string).unwrap_or_default(), arguments)
}

/// Takes `attribute` if it sets a lint level. pegwright's own lints are kept from rustc, which does not know them.
pub fn lint(attribute: &TokenStream, levels: &mut LintLevels) -> bool {
    let (level, arguments) = parts(attribute);
    let level = match level.as_str() {
        // A rule becomes several functions, and an expectation could not be met in each.
        "allow" | "expect" => "allow",
        "warn" | "deny" | "forbid" => &level,
        _ => return false,
    };
    let mut for_rustc: Vec<TokenStream> = Vec::new();
    for argument in arguments {
        let name: String = argument.iter().map(ToString::to_string).collect();
        let own = Lint::ALL.into_iter().find(|lint| lint.name() == name.trim_start_matches("pegwright::"));
        let covered = own.or(matches!(name.as_str(), "dead_code" | "unused").then_some(Lint::UnusedRule));
        levels.allowed.retain(|&lint| Some(lint) != covered);
        levels.allowed.extend(covered.filter(|_| level == "allow"));
        if own.is_none() {
            for_rustc.push(argument.into_iter().collect());
        }
    }
    if for_rustc.iter().any(|argument| !argument.to_string().starts_with("reason")) {
        let level = quote::format_ident!("{level}");
        levels.attributes.extend(quote!(#[#level(#(#for_rustc),*)]));
    }
    true
}

/// Adds one attribute of a rule or, with `on_include`, of an `#include` or `#text`.
pub fn add(
    attributes: &mut Attributes,
    attribute: &TokenStream,
    place: Place,
    on_include: bool,
    diagnostics: &mut Diagnostics,
) {
    if lint(attribute, &mut attributes.lints) {
        return;
    }
    let (name, _) = parts(attribute);
    match (name.as_str(), on_include) {
        ("ignore_actions", true) => attributes.ignore_actions = true,
        ("doc", true) => {}
        ("quiet", false) => attributes.quiet = true,
        ("memo", false) => attributes.memo = true,
        ("token", false) => attributes.token = true,
        ("override", false) => attributes.overrides = true,
        ("doc" | "deprecated" | "inline", false) => {
            attributes.documented |= name == "doc";
            attributes.public.extend(quote!(#[#attribute]));
        }
        _ => diagnostics.error(place, misplaced(&name, on_include)),
    }
}

fn misplaced(name: &str, on_include: bool) -> String {
    match name {
        "with" | "limits" | "trace" => {
            format!("`#[{name}]` belongs on the header; move it before the `mod name;` that starts the grammar")
        }
        _ if on_include => {
            format!("`#[{name}]` cannot stand before an include; only `#[ignore_actions]` and lint attributes can")
        }
        "ignore_actions" => "`#[ignore_actions]` belongs before an `#include` or `#text`".into(),
        "cache" => "unknown attribute `cache`; write `#[memo]`".into(),
        "cache_left_rec" => "left recursion needs no attribute; remove this one".into(),
        _ => match did_you_mean(name, ["quiet", "memo", "token", "override"]) {
            Some(known) => format!("unknown attribute `{name}`; did you mean `#[{known}]`?"),
            None => format!(
                "unknown attribute `{name}`; a rule takes `quiet`, `memo`, `token`, `override`, doc comments and lint attributes"
            ),
        },
    }
}
