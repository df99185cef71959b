//! The struct in which a stream keeps the header's parameters from one record to the next.

use crate::emit::Context;
use crate::emit::names::{ident, lifetime};
use crate::emit::signatures::holder;
use crate::rust::Variable;
use crate::rust::types::{self, Elided};
use crate::streaming;
use proc_macro2::{Ident, TokenStream};

/// What a parameter's `'input` is called in the struct, where it outlives each record.
const OUTLIVING: &str = "stream";

pub struct Arguments<'a> {
    context: &'a Context<'a>,
    /// The struct's: the grammar's own but `'input`, and then those that only the parameters have.
    pub lifetimes: Vec<TokenStream>,
    /// Each parameter, with all the lifetimes of its type named.
    fields: Vec<(&'a Variable, TokenStream)>,
    /// Whether one of them names `'input`.
    outlives_input: bool,
}

impl<'a> Arguments<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        let (mut added, input): (Vec<String>, [String; 1]) = (Vec::new(), ["input".into()]);
        let parameters = context.rust.header.parameters.iter();
        let outlives_input: bool = parameters
            .clone()
            .any(|one| types::free_lifetimes(one.ty.clone()).contains(&input[0]));
        let field = |parameter: &'a Variable| {
            let ty = types::with_renamed_lifetimes(
                parameter.ty.clone(),
                &input,
                &format!("{OUTLIVING}_input"),
            );
            let mut name = || {
                added.push(format!("{OUTLIVING}{}", added.len()));
                added[added.len() - 1].clone()
            };
            (
                parameter,
                types::name_each_elided(ty, Elided::All, &mut name),
            )
        };
        let fields: Vec<(&Variable, TokenStream)> = parameters.map(field).collect();
        added.extend(outlives_input.then(|| format!("{OUTLIVING}_input")));
        let added = added.iter().map(|name| lifetime(ident(name)));
        Self {
            context,
            lifetimes: context.lifetimes[1..]
                .iter()
                .cloned()
                .chain(added)
                .collect(),
            fields,
            outlives_input,
        }
    }

    pub fn ty(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        code!(__PegwrightArguments<#(#lifetimes),*>)
    }

    /// The struct, and its `new`, which also gives the limit of a record.
    pub fn definition(&self) -> TokenStream {
        let (ty, lifetimes, parameters) = (self.ty(), &self.lifetimes, self.parameters());
        let fields = self.stored().map(|(parameter, ty)| {
            let name: &Ident = &parameter.name;
            if self.is_moved(parameter) {
                code!(#name: __rt::Option<#ty>,)
            } else {
                code!(#name: #ty,)
            }
        });
        let values = self.stored().map(|(parameter, _)| {
            let name: &Ident = &parameter.name;
            if self.is_moved(parameter) {
                code!(#name: __rt::Some(#name),)
            } else {
                code!(#name,)
            }
        });
        let limit = self.context.rust.header.record_limit.as_ref();
        let limit: TokenStream =
            limit.map_or_else(|| code!(__rt::DEFAULT_RECORD), |(limit, _)| limit.clone());
        code! {
            #[allow(dead_code)]
            struct #ty { #(#fields)* __lifetimes: __rt::PhantomData<(#(&#lifetimes (),)*)> }
            #[allow(dead_code, unused_variables, clippy::too_many_arguments)]
            impl<#(#lifetimes),*> #ty {
                fn new(#parameters) -> (usize, Self) {
                    (#limit, Self { #(#values)* __lifetimes: __rt::PhantomData })
                }
            }
        }
    }

    /// Whether a parameter has been refused. Code that stores or lends it would only add errors of
    /// rustc's to ours.
    pub fn are_refused(&self) -> bool {
        self.stored().count() < self.fields.len()
    }

    fn stored(&self) -> impl Iterator<Item = &(&'a Variable, TokenStream)> {
        self.fields
            .iter()
            .filter(|(parameter, _)| streaming::unfit_parameter(parameter).is_none())
    }

    /// Each with a comma after it.
    pub fn parameters(&self) -> TokenStream {
        let each = self
            .fields
            .iter()
            .map(|(Variable { name, .. }, ty)| code!(#name: #ty,));
        each.collect()
    }

    /// The generics of a function that runs on a record's text.
    pub fn generics(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        code!(<'input #(, #lifetimes)*>)
    }

    /// The bound that such a function needs, unless its signature implies it.
    pub fn bound(&self) -> Option<TokenStream> {
        let outliving: TokenStream = lifetime(ident(&format!("{OUTLIVING}_input")));
        self.outlives_input.then(|| code!(where #outliving: 'input))
    }

    /// Statements that bind each parameter from `arguments`, or else give `otherwise`, and those
    /// that put them back. One is missing only after a panic.
    pub fn lend(&self, otherwise: &TokenStream) -> (TokenStream, TokenStream) {
        let (mut take, mut put_back) = (TokenStream::new(), TokenStream::new());
        for (parameter, _) in &self.fields {
            let (name, holder, mutable) = (
                &parameter.name,
                holder(parameter),
                parameter.mutable.then(|| code!(mut)),
            );
            take.extend(code!(#[allow(unused_mut, unused_variables, clippy::clone_on_copy, clippy::question_mark)]));
            if self.is_moved(parameter) {
                take.extend(code!(let __rt::Some(#mutable #name) = arguments.#name.take() else { return #otherwise };));
                put_back.extend(code!(arguments.#name = #holder.take();));
            } else {
                take.extend(code!(let #mutable #name = __rt::Clone::clone(&arguments.#name);));
            }
        }
        (take, put_back)
    }

    /// The others are shared references, or a `let` of the same name uses them up, so each record
    /// gets a clone.
    fn is_moved(&self, parameter: &Variable) -> bool {
        !parameter.is_copied() && self.context.rust.is_parameter(parameter)
    }
}
