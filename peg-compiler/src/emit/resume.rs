//! The function that finds where each `#recover(e)` goes on.

use super::names::numbered;
use super::signatures::Signatures;
use pegwright_core::ids::{Id, ResumeId};
use pegwright_core::plan::{Plan, Question, Resumption};
use proc_macro2::{Ident, TokenStream};

pub fn name(id: ResumeId) -> Ident {
    numbered("__pegwright_resume", id.index())
}

pub fn emit(signatures: &Signatures<'_>, plan: &Plan) -> TokenStream {
    let all = plan.resumptions.entries();
    all.map(|(id, resumption)| function(signatures, id, resumption))
        .collect()
}

fn function(signatures: &Signatures<'_>, id: ResumeId, resumption: &Resumption) -> TokenStream {
    let context = signatures.context;
    let (name, generics, input) = (name(id), context.generics(), &context.input);
    let arms = resumption.questions.iter().map(|(question, rule)| {
        let (question, call) = (
            question_tokens(*question),
            signatures.call(signatures.program.starts[rule], &[]),
        );
        code!(__rt::Question::#question => #call,)
    });
    let parse_log = signatures
        .has_log
        .then(|| code!(let parse_log = &mut __rt::ParseLog::silent();));
    let tables = signatures
        .tables
        .as_ref()
        .map(|tables| code!(let tables: &mut #tables = &mut __rt::Default::default();));
    let [repeats, is_terminated] =
        [Question::Start, Question::Terminator].map(|question| resumption.asks(question));
    let pairs: u8 = resumption.pairs();
    let (skips, is_in_record): (bool, bool) = (resumption.skips, resumption.is_in_record);
    let bytes: TokenStream = context
        .bytes()
        .map_or_else(|| code!(__rt::None), |bytes| code!(__rt::Some(#bytes)));
    code! {
        #[allow(dead_code, unused_variables, clippy::match_same_arms, clippy::extra_unused_lifetimes)]
        fn #name #generics(state: &mut __rt::State, input: &'input #input, pos: usize) -> __rt::Option<usize> {
            let settings = __rt::ResumeSettings {
                repeats: #repeats, is_terminated: #is_terminated, skips: #skips, pairs: #pairs,
                is_in_record: #is_in_record,
            };
            __rt::resume(state, #bytes, input.len(), pos, settings, &mut |state, question, pos| {
                #parse_log
                #tables
                match question { #(#arms)* _ => __rt::None }
            })
        }
    }
}

fn question_tokens(question: Question) -> TokenStream {
    match question {
        Question::Opens(pair) => code!(Opens(#pair)),
        Question::Closes(pair) => code!(Closes(#pair)),
        _ => {
            let name: Ident = super::names::ident(&format!("{question:?}"));
            code!(#name)
        }
    }
}
