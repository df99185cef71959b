//! The `prefix` module.

use crate::support::failure;
use pegwright::grammar;

grammar! {
    #[with(prefix)]
    mod numbers(scale: u32);
    list = number|1.., ","|
    pub number -> u32 = [0-9]+ { text().parse::<u32>()? * scale }
}

#[test]
fn each_function_gives_the_value_and_the_rest() {
    assert_eq!(
        numbers::prefix::parse("1,2,é", 10),
        Ok((vec![10, 20], ",é"))
    );
    assert_eq!(numbers::prefix::number("12", 1), Ok((12, "")));
}

#[test]
fn the_match_must_begin_at_the_start() {
    assert_eq!(
        failure(numbers::prefix::parse("x1", 1)),
        r#"1:1: Expected [0-9] but "x" found."#
    );
}
