//! `#[attributes] pub mod name(parameters) for Input;`

use super::Reader;
use crate::rust::{Variable, types, without_pure};
use crate::trees::{
    self, flatten, group, is_punct, is_word, split_attributes, split_commas, split_visibility,
};
use pegwright_core::diagnostics::did_you_mean;
use pegwright_core::input::InputKind;
use pegwright_core::syntax::attributes;
use pegwright_core::written::Settings;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

impl Reader<'_> {
    /// The settings of the header, if there is one, and the trees after it.
    pub(super) fn header<'t>(&mut self, trees: &'t [TokenTree]) -> (Settings, &'t [TokenTree]) {
        let mut settings = Settings::default();
        let (attributes, rest) = split_attributes(trees);
        let (visibility, rest) = split_visibility(rest);
        let (true, Some(TokenTree::Ident(name))) = (is_word(rest.first(), "mod"), rest.get(1))
        else {
            return (settings, trees);
        };
        settings.place = self.place(name.span());
        self.rust.header.module = Some((visibility.iter().cloned().collect(), name.clone()));
        for attribute in attributes
            .iter()
            .filter_map(|tree| group(Some(tree), Delimiter::Bracket))
        {
            self.attribute(attribute, &mut settings);
        }
        settings.allowed.clone_from(&self.rust.header.lints.allowed);
        let mut next = 2;
        if let Some(parameters) = group(rest.get(next), Delimiter::Parenthesis) {
            next += 1;
            split_commas(&flatten(parameters.stream()), true)
                .into_iter()
                .for_each(|written| self.header_parameter(written));
        }
        if is_word(rest.get(next), "for") {
            next = self.input(rest, next + 1, &mut settings);
        }
        if is_punct(rest.get(next), ';') {
            next += 1;
        } else {
            self.error(
                &rest[..next],
                "the header must end with `;`, and the rules follow it: `mod name; start = …`",
            );
        }
        (settings, &rest[next..])
    }

    fn header_parameter(&mut self, written: &[TokenTree]) {
        let (is_pure, written) = without_pure(written);
        let written: &[TokenTree] = &written;
        let declared = Variable::read(written)
            .map(|variable| {
                vec![Variable {
                    is_pure,
                    ..variable
                }]
            })
            .unwrap_or_else(|| {
                self.error(written, "write a parameter as `name: Type`");
                Variable::stand_ins(written)
            });
        self.rust.header.parameters.extend(declared);
    }

    /// Reads the type at `index`, and gives the index after it.
    fn input(&mut self, header: &[TokenTree], index: usize, settings: &mut Settings) -> usize {
        if let Some(slice) =
            group(header.get(index), Delimiter::Bracket).filter(|slice| !slice.stream().is_empty())
        {
            let is_bytes =
                matches!(&flatten(slice.stream())[..], [only] if is_word(Some(only), "u8"));
            settings.input = if is_bytes {
                InputKind::Bytes
            } else {
                InputKind::Tokens
            };
            settings.token_type = types::spelling(slice.stream());
            self.rust.header.element = slice.stream();
        } else if !is_word(header.get(index), "str") {
            let end = header
                .iter()
                .position(|tree| is_punct(Some(tree), ';'))
                .unwrap_or(index)
                .max(index);
            self.error(
                &header[index.min(end - 1)..end],
                "the input must be `str`, `[u8]` or `[Token]`",
            );
            return end;
        }
        index + 1
    }

    fn attribute(&mut self, brackets: &Group, settings: &mut Settings) {
        let attribute = self.snippet(brackets.clone(), &[brackets.clone().into()]);
        if attributes::lint(&attribute, &mut self.rust.header.lints) {
            return;
        }
        // Not flattened, so that a `$limit:expr` keeps its grouping.
        let inside =
            group(flatten(brackets.stream()).get(1), Delimiter::Parenthesis).map(Group::stream);
        let inside = trees::trees(inside.unwrap_or_default());
        let arguments = split_commas(&inside, false).into_iter();
        let (name, _) = attributes::parts(&attribute);
        let mut refuse = |message: String| self.diagnostics.error(attribute.place, message);
        match name.as_str() {
            "memo" => settings.memo = true,
            "trace" => settings.trace = true,
            "collapse" => settings.collapse = true,
            "with" => arguments.for_each(|argument| self.submodule(argument, settings)),
            "limits" => arguments.for_each(|argument| self.limit(argument, settings)),
            "derive" | "cfg_attr" if attribute.text.contains("derive") => {
                settings.for_nodes.push((attribute.place, "derive"));
                self.rust.header.derives.push(brackets.stream());
            }
            "node" | "describe" | "quiet" | "token" | "transparent" | "override" => {
                refuse(format!("`#[{name}]` belongs on a rule, not on the header"))
            }
            "pure" => refuse(attributes::MISPLACED_PURE.into()),
            "ignore_actions" => {
                refuse("`#[ignore_actions]` belongs before an `#include` or `#text`".into())
            }
            _ => match did_you_mean(&name, ["memo", "trace", "with", "limits", "collapse"])
                .filter(|_| name != "path")
            {
                Some(known) => refuse(format!(
                    "unknown attribute `{name}`; did you mean `{known}`?"
                )),
                None => self.rust.header.attributes.extend(quote!(# #brackets)),
            },
        }
    }

    fn submodule(&mut self, argument: &[TokenTree], settings: &mut Settings) {
        let name: String = flatten(argument.iter().cloned().collect())
            .iter()
            .map(ToString::to_string)
            .collect();
        match name.as_str() {
            "prefix" => settings.with_prefix = true,
            "tree" => settings.with_tree = true,
            "search" => settings.with_search = true,
            "check" => settings.with_check = true,
            "stream" => settings.with_stream = true,
            "recover" => {
                return self.error(
                    argument,
                    "`recover` appears by itself when the grammar uses `#recover`; remove it here",
                );
            }
            _ => {
                return self.error(
                    argument,
                    format!(
                        "unknown submodule `{name}`; write `check`, `prefix`, `tree`, `search` or `stream`"
                    ),
                );
            }
        }
        self.rust.header.submodules.push(name);
    }

    fn limit(&mut self, argument: &[TokenTree], settings: &mut Settings) {
        // The whole of `name = value` may be one `$limit:meta`.
        let argument = if let [TokenTree::Group(whole)] = argument {
            trees::trees(whole.stream())
        } else {
            argument.to_vec()
        };
        let name = flatten(argument.iter().take(1).cloned().collect());
        let has_value = argument.len() > 2 && is_punct(argument.get(1), '=');
        let value: Option<TokenStream> = has_value.then(|| argument[2..].iter().cloned().collect());
        match value {
            Some(_) if is_word(name.first(), "stack") => self.rust.header.stack_limit = value,
            Some(_) if is_word(name.first(), "steps") => self.rust.header.step_limit = value,
            Some(_) if is_word(name.first(), "depth") => {
                settings.for_nodes.push((self.place_of(&argument), "depth"));
                self.rust.header.depth_limit = value;
            }
            Some(_) if is_word(name.first(), "record") => {
                let place = self.place_of(&argument);
                self.rust.header.record_limit = value.map(|value| (value, place));
            }
            _ => self.error(
                &argument,
                "write a limit as `stack = BYTES`, `steps = N`, `depth = N` or `record = BYTES`",
            ),
        }
    }
}
