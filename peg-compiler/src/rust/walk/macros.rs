//! The arguments of macros, which can mean anything.
//!
//! Every word in them counts as read. Exits are looked for in whatever stretches parse as Rust, so
//! that `vec![error("…")]` and `json!({ "n": text().parse::<u8>()? })` both work. A macro that
//! quotes its arguments gets them untouched.

use super::{EXIT_HELPERS, Nesting, Walker};
use crate::rust::{depth, names};
use crate::trees::{
    for_each_level, group, is_member, is_punct, is_word, regroup, split_commas, trees,
};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::visit_mut::VisitMut;
use syn::{Expr, Item, Macro};

/// The standard library's macros that run their arguments as expressions.
pub const RUNNING: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "matches",
    "panic",
    "print",
    "println",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

/// A macro that the walk is inside.
pub struct Call {
    pub name: String,
    pub is_known: bool,
}

impl Call {
    pub fn may_quote(&self) -> bool {
        !self.is_known && self.name != "macro_rules"
    }
}

impl Walker<'_> {
    pub(super) fn macro_call(&mut self, call: &mut Macro) {
        let name = call
            .path
            .segments
            .last()
            .map(|last| last.ident.to_string())
            .unwrap_or_default();
        if self.in_macro.is_none() {
            self.mention_all(call.tokens.clone());
        }
        // `quote_spanned!`, `parse_quote!` and `stringify!`, but not `quoted!` or `unquote!`.
        let quotes = name
            .split('_')
            .any(|word| word == "quote" || word == "stringify");
        if !quotes && let Some(changed) = self.changed_tokens(name, call.tokens.clone()) {
            call.tokens = changed;
        }
    }

    /// Walks code that does not parse, and gives it anew if it had to change.
    pub fn unparsed(&mut self, code: TokenStream) -> Option<TokenStream> {
        self.mention_all(code.clone());
        self.changed_tokens("macro_rules".into(), code)
    }

    fn mention_all(&mut self, code: TokenStream) {
        names::in_tokens(code.clone())
            .into_iter()
            .for_each(|(name, span)| self.mention(name, span));
        for_each_level(code, &mut |level| {
            self.found.borrows |= level.iter().any(|tree| is_punct(Some(tree), '&'))
        });
    }

    fn changed_tokens(&mut self, name: String, code: TokenStream) -> Option<TokenStream> {
        let is_known = RUNNING.contains(&name.as_str());
        self.found.has_macros |= !is_known;
        if !self.may_matter(code.clone()) {
            return None;
        }
        // Whatever is inside a macro that may quote, may be quoted.
        let outer = self.in_macro.take();
        let inherited = outer.as_ref().filter(|outer| is_known && !outer.is_known);
        self.in_macro = Some(inherited.map_or(Call { name, is_known }, |outer| Call {
            name: outer.name.clone(),
            is_known: false,
        }));
        let edits = self.found.edits;
        let changed = self.stretches(code);
        self.in_macro = outer;
        (self.found.edits > edits).then_some(changed)
    }

    fn may_matter(&self, code: TokenStream) -> bool {
        let matters = |tree: &TokenTree| match tree {
            TokenTree::Ident(word) => {
                let word = word.to_string();
                word == "return"
                    || EXIT_HELPERS.contains(&word.as_str())
                    || self.environment.generated.has(&word)
            }
            _ => is_punct(Some(tree), '?'),
        };
        let mut found = false;
        for_each_level(code, &mut |level| found |= level.iter().any(matters));
        found
    }

    /// Walks each stretch that parses, and looks at the trees between them one by one.
    fn stretches(&mut self, code: TokenStream) -> TokenStream {
        let mut out: Vec<TokenTree> = Vec::new();
        let can_parse = depth::is_shallow(code.clone());
        let read = |input: ParseStream<'_>| {
            while !input.is_empty() {
                let continues = is_member(&out, out.len()) || is_punct(out.last(), '$');
                match (can_parse && !continues)
                    .then(|| self.stretch(input))
                    .flatten()
                {
                    Some(stretch) => out.extend(stretch),
                    None => self.lone_tree(input, continues, &mut out)?,
                }
            }
            Ok(())
        };
        let is_whole = syn::parse::Parser::parse2(read, code.clone()).is_ok();
        if is_whole {
            out.into_iter().collect()
        } else {
            code
        }
    }

    fn stretch(&mut self, input: ParseStream<'_>) -> Option<TokenStream> {
        if input.peek(syn::Token![fn]) {
            let mut function: Item = attempt(input)?;
            self.visit_item_mut(&mut function);
            return Some(function.into_token_stream());
        }
        let mut expr: Expr = attempt(input)?;
        self.visit_expr_mut(&mut expr);
        Some(expr.into_token_stream())
    }

    fn lone_tree(
        &mut self,
        input: ParseStream<'_>,
        continues: bool,
        out: &mut Vec<TokenTree>,
    ) -> syn::Result<()> {
        let tree: TokenTree = input.parse()?;
        let following = input.cursor().token_tree().map(|(next, _)| next);
        match (&tree, group(following.as_ref(), Delimiter::Parenthesis)) {
            (TokenTree::Ident(name), Some(arguments))
                if !continues && !is_word(out.last(), "fn") && self.is_exit_helper(name) =>
            {
                let inside = trees(self.stretches(arguments.stream()));
                let each: Vec<TokenStream> = split_commas(&inside, false)
                    .into_iter()
                    .map(|one| one.iter().cloned().collect())
                    .collect();
                out.extend(self.stop(name, None, &each));
                input.parse::<TokenTree>()?;
            }
            (TokenTree::Ident(word), _) if word == "return" && self.nesting == Nesting::Action => {
                out.extend(
                    self.leave(word.span())
                        .unwrap_or_else(|| word.to_token_stream()),
                );
            }
            (TokenTree::Group(inner), _) => {
                let (edits, mut changed) = (self.found.edits, TokenStream::new());
                self.scoped(self.nesting, |walker| {
                    changed = walker.stretches(inner.stream())
                });
                out.push(if self.found.edits > edits {
                    regroup(inner, changed).into()
                } else {
                    tree
                });
            }
            _ => {
                self.found.halts |= self.nesting == Nesting::Action && is_punct(Some(&tree), '?');
                out.push(tree);
            }
        }
        Ok(())
    }
}

/// Takes a `T` if one comes next.
fn attempt<T: Parse>(input: ParseStream<'_>) -> Option<T> {
    let fork = input.fork();
    let parsed = fork.parse().ok()?;
    input.advance_to(&fork);
    Some(parsed)
}
