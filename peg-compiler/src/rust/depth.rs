//! Keeps from `syn` the code that could overflow its stack, such as a million `!` in a row.

use crate::trees::{before, is_any_word, is_pair, is_punct, trees};
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parser;

/// In units of about 2.5 KB of an unoptimised `syn`'s stack: half of what rustc gives a macro.
const DEEPEST: usize = 1500;
/// What one level takes. These were found by nesting each until it overflowed.
const OPERATOR: usize = 2;
const EXPRESSION: usize = 6;
const BRACKET: usize = 11;
const TYPE: usize = 20;

const NESTING_WORDS: &[&str] = &[
    "become", "break", "for", "if", "let", "match", "return", "while", "yield",
];

/// `None` if the code does not parse, or is too deep to try.
pub fn parse<P: Parser>(parser: P, code: TokenStream) -> Option<P::Output> {
    is_shallow(code.clone())
        .then(|| parser.parse2(code).ok())
        .flatten()
}

pub fn is_shallow(code: TokenStream) -> bool {
    depth(code) <= DEEPEST
}

/// At least as deep as the tree: each operator and keyword may nest, until a separator ends them
/// all.
fn depth(code: TokenStream) -> usize {
    let code = trees(code);
    let (mut deepest, mut run, mut inside, mut commas_nest) = (0, 0, 0, false);
    for (index, tree) in code.iter().enumerate() {
        match tree {
            TokenTree::Group(inner) => {
                run += 1;
                inside = inside.max(BRACKET + depth(inner.stream()));
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => (run, inside, commas_nest) = (0, 0, false),
                '=' if is_pair(&code, index, '=', '>') => {
                    (run, inside, commas_nest) = (0, 0, false)
                }
                ',' if !commas_nest => (run, inside) = (0, 0),
                // `A<B, A<B, …>>` and `|a, b| |a, b| …` go on past a comma.
                '<' => (run, commas_nest) = (run + TYPE, true),
                '|' => (run, commas_nest) = (run + EXPRESSION, true),
                '&' | '*' if !follows_operand(&code, index) => run += TYPE,
                '-' if is_pair(&code, index, '-', '>') => run += TYPE,
                '.' if is_pair(&code, index, '.', '.') => run += EXPRESSION,
                '.' | ':' | ',' => {}
                _ => run += OPERATOR,
            },
            _ if is_any_word(Some(tree), NESTING_WORDS) => run += EXPRESSION,
            _ => run += 1,
        }
        deepest = deepest.max(run + inside);
    }
    deepest
}

/// Whether the operator at `index` is infix, and so no reference or pointer type.
fn follows_operand(code: &[TokenTree], index: usize) -> bool {
    match before(code, index) {
        None | Some(TokenTree::Punct(_)) => false,
        word => !is_any_word(word, &["const", "mut"]) && !is_punct(before(code, index - 1), '\''),
    }
}
