//! The one mistake is the only error, whatever is done with the functions.

#![deny(warnings)]

pegwright::grammar! {<
    #[with(prefix, tree, search)]
    mod calc(scale: i64);

    use std::str::FromStr;

    start = product
    pub product = nubmer ("*" number)*
    pub number -> i64 = [0-9]+ { i64::from_str(text())? * scale }
>}

fn main() {
    let value: (i64, Vec<(&str, i64)>) = calc::parse("2*3", 1).unwrap();
    let (first, _) = calc::product("2*3", 1).unwrap();
    println!("{value:?} {first} {}", calc::number("2", 1).unwrap() + 1);
    println!("{}", calc::prefix::number("2 apples", 1).unwrap().1);
    println!("{}", calc::tree::parse("2", 1).unwrap());
    println!("{}", calc::search::find("a 2", 1).unwrap().is_some());
}
