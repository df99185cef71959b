//! The names that the user's code is promised: helpers, value parameters and variables.

use super::Body;
use super::exit::Exits;
use crate::emit::signatures::{holder, parameter_holder};
use crate::emit::{Audience, editor};
use pegwright_core::grammar::Code;
use pegwright_core::ids::VariableId;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

impl Body<'_> {
    /// Binds the helpers and value parameters that `code` names. It sees the text from `start`.
    pub(super) fn own_names(&self, code: &Code, start: Option<&Ident>) -> TokenStream {
        let block = self.context.rust.block(code.id);
        let mut out: TokenStream = match self.context.audience {
            Audience::Rustc => block
                .helpers
                .iter()
                .map(|helper| self.helper(helper, start))
                .collect(),
            Audience::Editor => block
                .helpers_in_scope
                .iter()
                .map(|name| editor::helper(name, self.context))
                .collect(),
        };
        for quoted in &block.maybe_quoted {
            let (variable, name) = (&quoted.variable, &quoted.macro_name);
            let reason = format!(
                "`{name}!` does not run this, but is given it rewritten as a way out of the \
                 action; call `{name}!` from a function instead"
            );
            out.extend(code!(#[warn(unused_variables, reason = #reason)] let #variable = ();));
        }
        for parameter in self
            .rule
            .head
            .parameters
            .iter()
            .filter(|parameter| code.parameters.contains(&parameter.id))
        {
            let (name, holder) = (
                self.context.ident(&parameter.name),
                parameter_holder(self.rule, parameter.id),
            );
            let mutable = parameter.mutable.then(|| code!(mut));
            let copy =
                quote::quote_spanned!(self.at(parameter.name.place)=> __rt::Clone::clone(#holder));
            out.extend(code!(#[allow(unused_variables, unused_mut)] let #mutable #name = #copy;));
        }
        out
    }

    /// The statements that bind these variables, and those that put them back afterwards.
    pub(super) fn variables(
        &self,
        variables: &[VariableId],
        exits: &Exits,
    ) -> (TokenStream, TokenStream) {
        let (mut take, mut put_back) = (TokenStream::new(), TokenStream::new());
        for variable in variables.iter().map(|&id| &self.context.rust.variables[id]) {
            let (name, holder, mutable) = (
                &variable.name,
                holder(variable),
                variable.mutable.then(|| code!(mut)),
            );
            if variable.is_copied() {
                take.extend(code!(#[allow(unused_variables)] let #name = #holder;));
                continue;
            }
            let halt = exits.halt.take();
            take.extend(code! {
                #[allow(unused_mut)]
                let __rt::Some(#mutable #name) = #holder.take() else { #halt };
            });
            put_back.extend(code!(*#holder = __rt::Some(#name);));
        }
        (take, put_back)
    }

    /// For an editor: every variable and value parameter, whether or not code names it yet.
    pub(super) fn placeholders(&self) -> TokenStream {
        let variables = self
            .context
            .rust
            .variables
            .iter()
            .map(|variable| editor::placeholder(&variable.name, &variable.ty));
        let parameters = self.rule.head.parameters.iter().filter_map(|parameter| {
            Some(editor::placeholder(
                &self.context.ident(&parameter.name)?,
                &self.signatures.parameter_types[&parameter.id],
            ))
        });
        variables.chain(parameters).collect()
    }

    /// `text`, `range`, `offset` or `location`, as a closure.
    fn helper(&self, name: &Ident, start: Option<&Ident>) -> TokenStream {
        let start = start.map_or_else(|| code!(pos), ToTokens::to_token_stream);
        let (input, source) = (&self.context.input, self.context.source());
        let closure = match name.to_string().as_str() {
            "text" => code!(move || -> &'input #input { &input[#start..pos] }),
            "range" | "offset" if self.context.grammar.settings.with_stream => {
                let [start, end] = [start, code!(pos)].map(|offset| self.shown_offset(&offset));
                let given: TokenStream = if name == "range" {
                    code!(start..end)
                } else {
                    code!(start)
                };
                code!({ #[allow(unused_variables)] let (start, end) = (#start, #end); move || #given })
            }
            "range" => code!(move || #start..pos),
            "offset" => code!(move || #start),
            _ => code!(|| state.locate(#source, #start, pos)),
        };
        code!(#[allow(unused_variables)] let #name = #closure;)
    }
}
