//! A grammar among names that hide the prelude's and the generated code's own.

#![allow(dead_code, non_snake_case)]

struct Result;
struct Option;
struct Vec;
struct String;
struct Ok;
struct Err;
struct Some;
struct None;
struct Error;
trait Clone {}
trait Default {}
trait Iterator {}
mod core {}
mod alloc {}
mod pegwright {}

fn state(n: usize) -> usize {
    n + 1
}

renamed::grammar! {<
    #[with(prefix, tree, search)]
    #[memo]
    pub mod grammar(parse_log: usize, tables: &mut usize);

    start -> usize = input:"a" pos:"b"* bytes:"c"? &{ pos.len() < 9 } value:rest end:$.? {
        *tables += 1;
        state(input.len() + pos.len() + bytes.map_or(0, str::len) + value + end.len() + parse_log)
    }
    rest -> usize = state:[0-9]+ { text().parse::<usize>()? + state.len() }
>}

#[test]
fn the_users_names_keep_their_meaning() {
    let mut calls = 0;
    assert_eq!(grammar::parse("abbc10!", 100, &mut calls).unwrap(), 118);
    assert_eq!(calls, 1);
}
