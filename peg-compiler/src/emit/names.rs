//! Names in the generated code.

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use std::collections::BTreeSet;

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

pub fn numbered(stem: &str, number: usize) -> Ident {
    ident(&format!("{stem}{number}"))
}

pub fn lifetime(name: Ident) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(name.span());
    [TokenTree::from(tick), name.into()].into_iter().collect()
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// `name` with `_` for all that is not an ASCII letter or digit.
pub fn sanitised(name: &str) -> String {
    name.chars()
        .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
        .collect()
}

/// `name`, or `name_2`, `name_3` and so on: the first that is not taken.
pub fn unique(name: &str, taken: &mut BTreeSet<String>) -> String {
    let (mut candidate, mut count) = (name.to_owned(), 1);
    while !taken.insert(candidate.clone()) {
        count += 1;
        candidate = format!("{name}_{count}");
    }
    candidate
}
