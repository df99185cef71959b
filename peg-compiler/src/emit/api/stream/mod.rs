//! The `stream` module, and `feed` inside it. Each function there gives a type of its own.

mod arguments;

use super::function::{Function, Submodule};
use super::{Api, errors_doc};
use crate::emit::names::{ident, numbered, unique};
use crate::emit::signatures::Signatures;
use crate::rust::{in_submodule, plain_name};
use crate::streaming;
use arguments::Arguments;
use pegwright_core::analyse::upper_camel;
use pegwright_core::grammar::{Code, Entry};
use pegwright_core::ids::RuleId;
use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeSet;

/// How the input of a stream comes.
#[derive(Clone, Copy, PartialEq)]
enum Supply {
    Reader,
    Feed,
}

/// What the two types of one entry share.
struct Shared<'a> {
    entry: &'a Entry,
    arguments: &'a Arguments<'a>,
    /// Their names start with it.
    stem: String,
    /// The runtime's `Parser`, in a method.
    parser: TokenStream,
}

impl Api<'_> {
    pub(super) fn stream_module(&self, extent: &Signatures<'_>) -> TokenStream {
        let (grammar, rust) = (self.context.grammar, self.context.rust);
        let arguments = Arguments::new(self.context);
        let is_stateful: bool = streaming::is_stateful(grammar, rust, self.values.program);
        let locates = |code: &Code| {
            rust.block(code.id)
                .helpers
                .iter()
                .any(|helper| helper == "location")
        };
        let locates: bool = streaming::all_code(self.values.program)
            .into_iter()
            .any(locates);
        let is_blank: Ident = ident("__pegwright_stream_blank");
        let (mut stream, mut feed) = (Submodule::default(), Submodule::default());
        stream.outside.extend(arguments.definition());
        stream.outside.extend(
            grammar
                .blank
                .map(|blank| self.extent_function(&is_blank, extent, blank, &arguments)),
        );
        let mut taken: BTreeSet<String> = BTreeSet::new();
        for (index, entry) in grammar.entries.iter().enumerate() {
            let Some(start) = entry.prefix else { continue };
            let [values, measures] = ["values", "extent"]
                .map(|job| numbered(&format!("__pegwright_stream_{job}"), index));
            stream
                .outside
                .extend(self.values_function(&values, entry, start, &arguments));
            stream
                .outside
                .extend(self.extent_function(&measures, extent, start, &arguments));
            let shared = Shared {
                entry,
                arguments: &arguments,
                stem: unique(&upper_camel(&plain_name(&self.name(entry))), &mut taken),
                parser: code! {
                    __rt::Parser {
                        arguments: &mut self.arguments, values: #values, extent: #measures, is_blank: #is_blank,
                        is_stateful: #is_stateful, locates: #locates,
                    }
                },
            };
            self.add_type(&shared, Supply::Reader, &mut stream);
            self.add_type(&shared, Supply::Feed, &mut feed);
        }
        stream.outside.extend(std::mem::take(&mut feed.outside));
        stream
            .inside
            .extend(feed.emit("feed", "The same for input that you push, with no I/O."));
        stream.emit(
            "stream",
            "Functions that match their rule again and again, as the input is read.",
        )
    }

    /// Parses one record.
    fn values_function(
        &self,
        name: &Ident,
        entry: &Entry,
        start: RuleId,
        arguments: &Arguments<'_>,
    ) -> TokenStream {
        let (generics, stored, bound) = (arguments.generics(), arguments.ty(), arguments.bound());
        let (input, value, lints) = (
            &self.context.input,
            self.value_type(entry),
            self.lints(entry),
        );
        let ((take, put_back), (owners, borrows)) = (
            arguments.lend(&code!(__rt::None)),
            self.set_up(self.values, false),
        );
        let run: TokenStream = self.attempt(self.values, start);
        let errors: TokenStream = self.all_errors(self.values, start).unwrap_or_else(|| {
            let error: TokenStream = self.only_error(self.values, start);
            code!(if outcome.is_some() { __rt::Vec::new() } else { __rt::Vec::from([#error]) })
        });
        let body: TokenStream = if arguments.are_refused() {
            code!(__rt::None)
        } else {
            code! {
                #take #owners #borrows
                attempt.begin(state);
                let pos = 0;
                let outcome = #run;
                let errors = if attempt.counts(state) { #errors } else { __rt::Vec::new() };
                attempt.end(state, errors);
                #put_back
                outcome
            }
        };
        code! {
            #lints
            #[allow(dead_code, unused_variables)]
            #[inline]
            fn #name #generics(
                arguments: &mut #stored, input: &'input #input, attempt: &mut __rt::Run,
            ) -> __rt::Option<(#value, usize)> #bound { #body }
        }
    }

    /// Runs the extent program.
    fn extent_function(
        &self,
        name: &Ident,
        extent: &Signatures<'_>,
        start: RuleId,
        arguments: &Arguments<'_>,
    ) -> TokenStream {
        let (generics, stored, input) = (arguments.generics(), arguments.ty(), &self.context.input);
        let ((take, put_back), (owners, borrows)) =
            (arguments.lend(&code!(false)), self.set_up(extent, false));
        let (run, source) = (self.attempt(extent, start), self.context.source());
        let body: TokenStream = if arguments.are_refused() {
            code!(false)
        } else {
            code! {
                #take #owners #borrows
                attempt.begin(state);
                let pos = 0;
                let has_matched: bool = #run.is_some();
                attempt.end_extent(state, #source);
                #put_back
                has_matched
            }
        };
        code! {
            #[allow(unused)]
            fn #name #generics(
                arguments: &'input mut #stored, input: &'input #input, attempt: &mut __rt::Run,
            ) -> bool { #body }
        }
    }

    /// Its methods stand in the grammar's module, where the user's types mean what they should.
    fn add_type(&self, shared: &Shared<'_>, supply: Supply, module: &mut Submodule) {
        let (input, arguments) = (&self.context.input, shared.arguments);
        let (lifetimes, stored, passed) = (&arguments.lifetimes, arguments.ty(), self.arguments());
        let is_reader: bool = supply == Supply::Reader;
        let name: Ident = ident(&format!(
            "{}{}",
            shared.stem,
            if is_reader { "Stream" } else { "Feed" }
        ));
        let (up, path, parameters) = match supply {
            Supply::Reader => (
                code!(super),
                code!(stream),
                in_submodule(arguments.parameters()),
            ),
            Supply::Feed => (
                code!(super::super),
                code!(stream::feed),
                in_submodule(in_submodule(arguments.parameters())),
            ),
        };
        let [reader, bound, reader_parameter] =
            [code!(__R), code!(__R: __rt::Read), code!(reader: __R,)]
                .map(|tokens| is_reader.then_some(tokens));
        let (kind, made, summary) = match supply {
            Supply::Reader => (
                code!(__rt::Pulled<#input, __R>),
                code!(__rt::Pulled::new(reader)),
                "again and again, as the reader gives input.",
            ),
            Supply::Feed => (
                code!(__rt::Pushed<#input>),
                code!(__rt::Default::default()),
                "again and again, as input is pushed.",
            ),
        };
        let function = Function {
            entry: shared.entry,
            submodule: Some("stream"),
            summary,
            more: code!(#[must_use]),
            output: code!(#name<#(#lifetimes,)* #reader>),
            result: TokenStream::new(),
            signatures: self.values,
        };
        let (head, ty) = (self.head(&function), &function.output);
        let doc: String = format!("The records of `{}`.", plain_name(&self.name(shared.entry)));
        let passed: TokenStream = passed.into_iter().skip(1).collect();
        module.inside.extend(code! {
            #[doc = #doc]
            #[allow(dead_code, non_camel_case_types, unnameable_types)]
            pub struct #ty {
                pub(in #up) records: __rt::Stream<#kind>,
                pub(in #up) arguments: #up::#stored,
            }
            #head <#(#lifetimes,)* #bound>(#reader_parameter #parameters) -> #ty {
                let (limit, arguments) = #up::__PegwrightArguments::new(#passed);
                #name { records: __rt::Stream::new(#made, limit), arguments }
            }
        });
        let (methods, shown) = (self.methods(shared, supply), name.to_string());
        module.outside.extend(code! {
            #[allow(dead_code, private_interfaces, unreachable_pub, single_use_lifetimes)]
            impl<#(#lifetimes,)* #bound> #path::#ty { #methods }
            #[allow(single_use_lifetimes)]
            impl<#(#lifetimes,)* #reader> ::core::fmt::Debug for #path::#ty {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct(#shown).finish_non_exhaustive()
                }
            }
        });
    }

    fn methods(&self, shared: &Shared<'_>, supply: Supply) -> TokenStream {
        let (runtime, value, parser) = (
            self.context.runtime,
            self.value_type(shared.entry),
            &shared.parser,
        );
        let lints: TokenStream = self.lints(shared.entry);
        let none: &str = match supply {
            Supply::Reader => "It is `None` at the end.",
            Supply::Feed => "It is `None` if more input is needed, and at the end.",
        };
        let errors: TokenStream = errors_doc(
            "Each error that a record recovered from, in place of the record. After any other error, the stream has ended.",
        );
        let pushing = (supply == Supply::Feed).then(|| code! {
            #[doc = "Adds to the input, which may be cut anywhere. After the end, it does nothing."]
            pub fn push(&mut self, bytes: &[u8]) { self.records.push(bytes); }
            #[doc = "Says that no more input will come."]
            pub fn finish(&mut self) { self.records.finish(); }
        });
        code! {
            #[doc = "The next record, which may borrow from the buffer until the next call."]
            #[doc = #none]
            #errors
            #lints
            #[allow(clippy::should_implement_trait)]
            pub fn next<'input>(&'input mut self) -> __rt::Result<__rt::Option<#value>, #runtime::Error> {
                self.records.next_record(#parser)
            }
            #[doc = "What could be read of the next record, and all its errors."]
            #[doc = #none]
            #lints
            pub fn recover<'input>(&'input mut self) -> __rt::Option<(__rt::Option<#value>, __rt::Vec<#runtime::Error>)> {
                self.records.recover(#parser)
            }
            #[doc = "Whether it has met the end of the input, or an error that it cannot get past."]
            #[must_use]
            pub fn is_done(&self) -> bool { self.records.is_done() }
            #pushing
        }
    }
}
