//! Gives each `?` and `error(…)` a site, which may keep the error for `Error::raised`.
//! The runtime's `raising` shows what the code becomes.

use super::{Nesting, PLACE_HELPERS, Walker, lone_name};
use crate::rust::names::plain_name;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprStruct};

pub struct RaisingSite {
    pub name: Ident,
    /// The type that stands for its error's maker, unless the code tells it.
    pub maker: Option<&'static str>,
    /// Its error's type does not wait on that of the action's value.
    pub is_settled: bool,
}

impl Walker<'_> {
    /// `operand` has been walked.
    pub(super) fn raise_with_question_mark(&mut self, operand: &mut Expr, at: Span) {
        if let Some(site) = self.site(operand, true) {
            let result = Ident::new("result", Span::mixed_site().located_at(at));
            let linked: TokenStream = linked(operand, &code!(#site.link_result(value);));
            let call: TokenStream = quote_spanned!(result.span()=> #site.#result(#linked));
            // With the user's span on the parentheses, rustc sees the whole `…?` as theirs.
            *operand = Expr::Verbatim(quote_spanned!(operand.span()=> (#call)));
        }
    }

    /// The site of `error(message)`, unless that cannot be moved.
    pub(super) fn raise_with_helper(&mut self, message: &mut Expr) -> Option<Ident> {
        let is_local: bool =
            lone_name(message).is_some_and(|name| self.bound.contains(&plain_name(name)));
        let is_value: bool = match &*message {
            Expr::Path(path) => {
                is_local || path.path.segments.len() > 1 || is_type_like(&path.path)
            }
            Expr::Call(_) | Expr::Struct(_) | Expr::MethodCall(_) => true,
            _ => false,
        };
        let site: Ident = is_value.then(|| self.site(message, false))??;
        *message = Expr::Verbatim(linked(message, &code!(#site.link_error(value);)));
        Some(site)
    }

    fn site(&mut self, operand: &mut Expr, is_result: bool) -> Option<Ident> {
        // What a macro only quotes would leave a site without its types.
        if !self.raises || self.nesting != Nesting::Action || self.in_macro.is_some() {
            return None;
        }
        let name = Ident::new(
            &format!("site{}", self.found.sites.len()),
            Span::mixed_site().located_at(operand.span()),
        );
        let is_parse: bool = is_result
            && matches!(&*operand, Expr::MethodCall(call) if call.method == "parse" && call.args.is_empty());
        let is_settled: bool = match &*operand {
            Expr::MethodCall(call) if is_result => {
                call.turbofish.is_some() || call.method.to_string().starts_with("ok_or")
            }
            // A function of a trait may take its error from the type that is wanted.
            Expr::Call(call) if is_result => lone_name(&call.func).is_some_and(|name| name != "Ok"),
            _ => !is_result,
        };
        let maker: Option<&str> = if is_parse {
            Some("proofs::Parse")
        } else {
            self.tell_maker(&name, operand)
        };
        self.found.edits += 1;
        self.found.sites.push(RaisingSite {
            name: name.clone(),
            maker,
            is_settled,
        });
        Some(name)
    }

    /// Has `source` tell the site what makes its error, or else gives the type that stands for
    /// that.
    fn tell_maker(&self, site: &Ident, source: &mut Expr) -> Option<&'static str> {
        if !self.names_variable(source.to_token_stream()) {
            return Some("Constant");
        }
        let tell = |function: &mut Expr| {
            let is_item: bool = matches!(function, Expr::Path(_))
                && !self.names_variable(function.to_token_stream());
            if is_item {
                *function = Expr::Verbatim(linked(function, &code!(#site.link_maker(value);)));
            }
            (!is_item).then_some("Unknown")
        };
        match source {
            Expr::Paren(inner) => self.tell_maker(site, &mut inner.expr),
            Expr::Call(call)
                if lone_name(&call.func).is_some_and(|name| name == "Err")
                    && call.args.len() == 1 =>
            {
                self.tell_maker(site, &mut call.args[0])
            }
            Expr::Call(call) => tell(&mut call.func),
            Expr::MethodCall(call) if call.args.len() == 1 => {
                match (call.method.to_string().as_str(), &mut call.args[0]) {
                    ("ok_or", error) => self.tell_maker(site, error),
                    ("map_err" | "ok_or_else", Expr::Closure(closure)) => {
                        let own: Vec<String> = closure
                            .inputs
                            .iter()
                            .flat_map(|input| words(input.to_token_stream()))
                            .collect();
                        let reads_own: bool = words(closure.body.to_token_stream())
                            .iter()
                            .any(|word| word != "_" && own.contains(word));
                        match (&mut *closure.body, reads_own) {
                            (body, false) => self.tell_maker(site, body),
                            (Expr::Call(call), true)
                                if !own.contains(&call.func.to_token_stream().to_string()) =>
                            {
                                tell(&mut call.func)
                            }
                            _ => Some("Unknown"),
                        }
                    }
                    ("map_err" | "ok_or_else", function) => tell(function),
                    _ => Some("Unknown"),
                }
            }
            Expr::Struct(made) if made.rest.is_none() => {
                *source = Expr::Verbatim(with_fields(site, made));
                None
            }
            _ => Some("Unknown"),
        }
    }

    /// Whether the code may get at anything that lives less long than the program.
    fn names_variable(&self, code: TokenStream) -> bool {
        let is_variable = |word: &String| {
            self.bound.contains(word)
                || self.outer.contains(word)
                || PLACE_HELPERS.contains(&word.as_str())
                || word == "'"
                || word == "&"
                || word == "!"
        };
        words(code).iter().any(is_variable)
    }
}

fn is_type_like(path: &syn::Path) -> bool {
    path.get_ident().map(plain_name).is_some_and(|name| {
        name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
    })
}

/// Its names and signs, at any depth.
fn words(code: TokenStream) -> Vec<String> {
    let each = code.into_iter().flat_map(|tree| match tree {
        TokenTree::Group(group) => words(group.stream()),
        TokenTree::Ident(name) => vec![plain_name(&name)],
        TokenTree::Punct(sign) if "'&!".contains(sign.as_char()) => vec![sign.to_string()],
        _ => Vec::new(),
    });
    each.collect()
}

/// The struct, with a function that shows the site its fields' types.
fn with_fields(site: &Ident, made: &ExprStruct) -> TokenStream {
    let names: Vec<Ident> = (0..made.fields.len())
        .map(|index| Ident::new(&format!("field{index}"), Span::mixed_site()))
        .collect();
    let (path, members) = (&made.path, made.fields.iter().map(|field| &field.member));
    let types: TokenStream = names.iter().fold(
        code!(()),
        |rest, name| code!((__rt::raising::field(#name), #rest)),
    );
    linked(
        made,
        &code!(if let #path { #(#members: #names),* } = value { #site.link_fields(#types); }),
    )
}

/// The value, with dead code that tells a site of it.
fn linked(value: &impl ToTokens, link: &TokenStream) -> TokenStream {
    code! {
        __rt::raising::linked(#value, |#[allow(unused_variables)] value| {
            __rt::raising::never();
            #[allow(unreachable_code, irrefutable_let_patterns)]
            { #link }
        })
    }
}
