//! An editor follows a token of the grammar to the generated tokens that have its span. These tests
//! follow them the same way.

use pegwright_compiler::{Options, compile, compile_for_editor};
use proc_macro2::{LineColumn, TokenStream, TokenTree};

const GRAMMAR: &str = r#"mod calc(scale: i64);
/// Adds.
pub sum -> i64 = left:sum "+" right:number { left } / number
/// A number.
number -> i64 = word:name { 1 } / nam
name = $[a-z]+"#;

fn expansion() -> TokenStream {
    compile_for_editor(GRAMMAR.parse().unwrap(), &Options::default()).code
}

/// For each name that stands where `word` does in that line of the grammar, the tokens around it.
fn meanings(line: usize, word: &str) -> Vec<String> {
    fn search(code: TokenStream, start: LineColumn, found: &mut Vec<String>) {
        let trees = Vec::from_iter(code);
        for (index, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Group(inner) => search(inner.stream(), start, found),
                TokenTree::Ident(name) if name.span().start() == start => {
                    let declares =
                        index > 0 && ["fn", "let"].contains(&&*trees[index - 1].to_string());
                    found.push(if declares {
                        format!("{} {name}", trees[index - 1])
                    } else {
                        name.to_string()
                    });
                }
                _ => {}
            }
        }
    }
    let column = GRAMMAR.lines().nth(line - 1).unwrap().rfind(word).unwrap();
    let mut found = Vec::new();
    search(expansion(), LineColumn { line, column }, &mut found);
    found
}

fn has(code: &str) -> bool {
    let tight = |text: &str| text.split_whitespace().collect::<String>();
    tight(&expansion().to_string()).contains(&tight(code))
}

#[test]
fn a_call_is_one_mention_of_the_one_function_that_its_rule_is() {
    assert_eq!(
        [meanings(3, "number"), meanings(5, "number")],
        [["number"], ["fn number"]]
    );
    assert_eq!(
        [meanings(5, "name"), meanings(6, "name")],
        [["name"], ["fn name"]]
    );
    assert_eq!(
        [meanings(3, "sum \""), meanings(3, "sum ->")],
        [["sum"], ["fn sum"]]
    );
}

#[test]
fn that_function_has_the_rules_type_and_doc_comment() {
    assert!(has(r#"#[doc = " A number."] fn number<'input>() -> i64"#));
    assert!(has("fn name<'input>() -> &'input str"));
}

#[test]
fn what_could_be_typed_next_is_in_scope() {
    assert!(has("let right: i64 =") && has("let word: &'input str =") && has("let scale: i64 ="));
    assert!(has("fn location() -> ::pegwright::Location") && has("fn fail(message"));
    assert!(has("name; nam;"));
}

#[test]
fn rustc_sees_none_of_it() {
    let code = compile(GRAMMAR.parse().unwrap(), &Options::default())
        .code
        .to_string();
    assert!(
        code.contains("fn sum") && !code.contains("fn number") && !code.contains("placeholder")
    );
}
