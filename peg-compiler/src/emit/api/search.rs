//! The `search` module.

use super::{Api, errors_doc, submodule};
use crate::emit::constants::Constants;
use crate::grammar::Entry;
use crate::ids::RuleId;
use crate::plan::SearchStart;
use proc_macro2::{Literal, TokenStream};

impl Api<'_> {
    pub(super) fn search_module(
        &self,
        entry: &Entry,
        start: RuleId,
        search_start: &SearchStart,
        constants: &mut Constants,
    ) -> TokenStream {
        let (runtime, input, value) = (self.types.runtime, &self.types.input, self.value_type(entry));
        let result = |ok: TokenStream| code!(__rt::Result<#ok, #runtime::Error>);
        let found = code!(#runtime::Match<'input, #value, #input>);
        let (perhaps, each, part) = (result(code!(__rt::Option<#found>)), result(found), result(code!(&'input #input)));
        let mut contents = self.searcher(
            start,
            &result(code!(__rt::Tried<'input, #value, #input>)),
            &self.starts(search_start, constants),
        );
        let mut add = |doc: &str, name: TokenStream, own: TokenStream, output: TokenStream, call: TokenStream| {
            let (generics, parameters, errors) = (
                self.types.generics(),
                self.parameters(),
                errors_doc("Only if an action raises an error or a limit is reached."),
            );
            let arguments = self.types.grammar.header.parameters.iter().map(|parameter| &parameter.name);
            contents.extend(code! {
                #[doc = #doc]
                #errors
                #[allow(dead_code, private_interfaces, private_bounds)]
                pub fn #name #generics(input: &'input #input #own #parameters) -> #output {
                    __searcher(input #(, #arguments)*).#call
                }
            });
        };
        let none = TokenStream::new;
        add(
            "The match that starts at `offset`.",
            code!(match_at),
            code!(, offset: usize),
            perhaps.clone(),
            code!(match_at(offset)),
        );
        add("The first match.", code!(find), none(), perhaps, code!(find(0)));
        add(
            "Whether there is a match.",
            code!(is_match),
            none(),
            result(code!(bool)),
            code!(find(0).map(|found| found.is_some())),
        );
        add(
            "The matches that do not overlap, in order.",
            code!(find_iter),
            none(),
            code!(impl __rt::Iterator<Item = #each>),
            code!(find_iter()),
        );
        add(
            "The parts between the matches.",
            code!(split),
            none(),
            code!(impl __rt::Iterator<Item = #part>),
            code!(split()),
        );
        if self.types.bytes().is_some() {
            let owned = if self.types.grammar.input() == crate::input::InputKind::Text {
                code!(__rt::String)
            } else {
                code!(__rt::Vec<u8>)
            };
            let replacer = code!(, replacer: impl #runtime::Replacer<'input, #value, #input>);
            add(
                "The input with each match replaced by a template or by what a closure gives.",
                code!(replace_all),
                replacer,
                result(owned),
                code!(replace_all(replacer)),
            );
        }
        submodule(&code!(search), "Functions that look for the first rule anywhere in the input.", &contents)
    }

    fn searcher(&self, start: RuleId, outcome: &TokenStream, starts: &TokenStream) -> TokenStream {
        let (generics, input, parameters, source) =
            (self.types.generics(), &self.types.input, self.parameters(), self.types.source());
        let ((owners, borrows), attempt) = (self.set_up(self.values, true), self.attempt(self.values, start));
        code! {
            fn __searcher #generics(input: &'input #input #parameters) -> __rt::Searcher<'input, #input, impl __rt::FnMut(usize) -> #outcome> {
                #owners
                __rt::Searcher::new(input, #starts, move |pos| {
                    #borrows
                    let tried = __rt::tried(input, pos, #attempt, parse_log);
                    __rt::halt_error(state, #source).map_or(__rt::Ok(tried), __rt::Err)
                })
            }
        }
    }

    fn starts(&self, start: &SearchStart, constants: &mut Constants) -> TokenStream {
        match (start, self.types.bytes()) {
            (SearchStart::Literal(literal), Some(bytes)) => {
                let literal = Literal::byte_string(literal);
                code!(__rt::Starts::Literal(#bytes, #literal))
            }
            (SearchStart::Byte(set), Some(bytes)) => {
                let others = constants.byte_set(!*set);
                code!(__rt::Starts::After(#bytes, __rt::scan::<#others>))
            }
            _ => code!(__rt::Starts::Anywhere),
        }
    }
}
