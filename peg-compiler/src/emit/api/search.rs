//! The `search` module.

use super::function::Submodule;
use super::{Api, errors_doc};
use crate::emit::constants::Constants;
use crate::rust::in_submodule;
use pegwright_core::grammar::Entry;
use pegwright_core::ids::RuleId;
use pegwright_core::plan::SearchStart;
use proc_macro2::{Literal, TokenStream};

impl Api<'_> {
    pub(super) fn search_module(
        &self,
        entry: &Entry,
        start: RuleId,
        search_start: &SearchStart,
        constants: &mut Constants,
    ) -> TokenStream {
        let (runtime, input, value) = (
            self.context.runtime,
            &self.context.input,
            self.value_type(entry),
        );
        let result = |ok: TokenStream| code!(__rt::Result<#ok, #runtime::Error>);
        let found = code!(#runtime::Match<'input, #value, #input>);
        let (perhaps, each, part) = (
            result(code!(__rt::Option<#found>)),
            result(found),
            result(code!(&'input #input)),
        );
        let mut inside = TokenStream::new();
        let outside = self.searcher(
            start,
            &result(code!(__rt::Tried<'input, #value, #input>)),
            &self.starts(search_start, constants),
        );
        let mut add = |doc: &str,
                       name: TokenStream,
                       own: TokenStream,
                       output: TokenStream,
                       call: TokenStream| {
            let (generics, parameters, errors) = (
                self.context.generics(),
                self.parameters(),
                errors_doc("Only if an action raises an error or a limit is reached."),
            );
            let arguments = self.arguments();
            let signature =
                in_submodule(code!(#generics(input: &'input #input #own #parameters) -> #output));
            inside.extend(code! {
                #[doc = #doc]
                #errors
                #[allow(dead_code, private_interfaces, private_bounds)]
                pub fn #name #signature {
                    super::__pegwright_searcher(input #arguments).#call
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
        add(
            "The first match.",
            code!(find),
            none(),
            perhaps,
            code!(find(0)),
        );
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
        if self.context.bytes().is_some() {
            let owned = if self.context.grammar.input() == pegwright_core::input::InputKind::Text {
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
        Submodule { inside, outside }.emit(
            "search",
            "Functions that look for the first rule anywhere in the input.",
        )
    }

    fn searcher(&self, start: RuleId, outcome: &TokenStream, starts: &TokenStream) -> TokenStream {
        let (generics, input, parameters, source) = (
            self.context.generics(),
            &self.context.input,
            self.parameters(),
            self.context.source(),
        );
        let ((owners, borrows), attempt) = (
            self.set_up(self.values, true),
            self.attempt(self.values, start),
        );
        let run = self.values.program.leading_run().map(|rule| {
            let call: TokenStream = self.values.call(rule, &[]);
            code!(let tried = tried.passing_over(|pos| #call);)
        });
        code! {
            #[allow(dead_code)]
            fn __pegwright_searcher #generics(
                input: &'input #input #parameters
            ) -> __rt::Searcher<'input, #input, impl __rt::FnMut(usize) -> #outcome> {
                #owners
                __rt::Searcher::new(input, #starts, move |pos| {
                    #borrows
                    let tried = __rt::tried(input, pos, #attempt, parse_log);
                    #run
                    __rt::end_try(state, #source).map_or(__rt::Ok(tried), __rt::Err)
                })
            }
        }
    }

    fn starts(&self, start: &SearchStart, constants: &mut Constants) -> TokenStream {
        match (start, self.context.bytes()) {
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
