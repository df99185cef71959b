//! The stack and step limits.

use crate::support::{nested, on_2_mib_thread};
use pegwright::{ErrorKind, grammar};

const ABYSS: usize = 5_000_000;

grammar! {
    mod lists;
    value -> usize
        = gap "[" items:value|.., ","| "]" gap { items.into_iter().max().unwrap_or(0) + 1 }
        / gap "{" items:member|.., ","| "}" gap { items.into_iter().max().unwrap_or(0) + 1 }
        / gap [0-9]+ gap { 0 }
    member = gap [a-z]+ ":" @value
    gap = " "*
}

#[test]
fn nesting_500_deep_parses_by_default() {
    assert_eq!(
        on_2_mib_thread(|| lists::parse(&nested("[{a:", "1", "}]", 250))),
        Ok(500)
    );
}

#[test]
fn five_million_brackets_are_too_deep() {
    assert_eq!(
        on_2_mib_thread(|| lists::parse(&"[".repeat(ABYSS)))
            .unwrap_err()
            .kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn five_million_prefix_or_right_associative_operators_are_too_deep() {
    grammar! { expr -> i64 = #right(a:expr "^" b:expr { a ^ b }) / #right("-" a:expr { -a }) / "1" { 1 } }
    for unit in ["-", "1^"] {
        assert_eq!(
            on_2_mib_thread(|| parse(&(unit.repeat(ABYSS) + "1")))
                .unwrap_err()
                .kind(),
            ErrorKind::TooDeep
        );
    }
}

#[test]
fn nothing_swallows_the_depth_error() {
    grammar! {
        mod forgiving;
        pub choice = $deep / $.*
        pub ahead = !deep $.*
        pub optional = deep? $.*
        pub recovering = #recover(deep, .*)
        deep "nest" = "(" deep ")" / "x"
    }
    let errors = on_2_mib_thread(|| {
        use forgiving::{ahead, choice, optional, recovering};
        let input = &"(".repeat(ABYSS);
        [
            choice(input).err(),
            ahead(input).err(),
            optional(input).err(),
            recovering(input).err(),
        ]
    });
    assert_eq!(
        errors.map(|error| error.unwrap().kind()),
        [ErrorKind::TooDeep; 4]
    );
}

#[test]
fn the_limit_holds_for_memo_left_recursion_trees_and_search() {
    grammar! {
        #[memo] #[with(tree, search, prefix)] mod all;
        expr = call / "(" expr ")" / "x"
        call = expr "!"
    }
    let errors = on_2_mib_thread(|| {
        let input = &"(".repeat(ABYSS);
        [
            all::parse(input).err(),
            all::tree::parse(input).err(),
            all::search::find(input).err(),
            all::prefix::parse(input).err(),
        ]
    });
    assert_eq!(
        errors.map(|error| error.unwrap().kind()),
        [ErrorKind::TooDeep; 4]
    );
}

#[test]
fn the_limit_holds_for_large_values() {
    grammar! { deep -> [u64; 512] = "(" inner:deep ")" { inner.map(|n| n + 1) } / "x" { [0; 512] } }
    assert_eq!(
        on_2_mib_thread(|| parse(&"(".repeat(ABYSS)))
            .unwrap_err()
            .kind(),
        ErrorKind::TooDeep
    );
}

/// The outcome of a `prefix` function as that of a `#call`.
fn matched(input: &str, outcome: Result<((), &str), pegwright::Error>) -> Option<((), usize)> {
    outcome
        .ok()
        .map(|((), rest)| ((), input.len() - rest.len()))
}

grammar! {
    #[with(prefix)] mod round;
    start -> () = "(" #call(|input, at| matched(input, square::prefix::parse(&input[at..]))) ")" {} / "x" {}
}

grammar! {
    #[with(prefix)] mod square;
    start -> () = "[" #call(|input, at| matched(input, round::prefix::parse(&input[at..]))) "]" {}
}

#[test]
fn grammars_that_call_each_other_share_the_limit() {
    let (deep, shallow) =
        on_2_mib_thread(|| (round::parse(&"([".repeat(ABYSS)), round::parse("([([x])])")));
    assert_eq!(deep.unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!(shallow, Ok(()));
}

#[test]
fn the_stack_limit_can_be_lowered_and_raised() {
    grammar! { #[limits(stack = kib * 1024)] mod sized(kib: usize); deep -> u32 = "(" n:deep ")" { n + 1 } / "" { 0 } }
    assert_eq!(
        sized::parse(&nested("(", "", ")", 1_000), 4)
            .unwrap_err()
            .kind(),
        ErrorKind::TooDeep
    );
    let roomy = std::thread::Builder::new().stack_size(256 << 20);
    let depth = roomy
        .spawn(|| sized::parse(&nested("(", "", ")", 100_000), 250 << 10))
        .unwrap()
        .join()
        .unwrap();
    assert_eq!(depth, Ok(100_000));
}

grammar! {
    #[limits(steps = steps)]
    #[with(search)]
    mod exponential(steps: u64, runs: &mut u64);
    start = $nest / $.*
    #[allow(retried_rule)]
    nest = "(" nest ")" { *runs += 1; } / "(" nest "]" { *runs += 1; } / "x" { *runs += 1; }
}

#[test]
fn the_step_limit_ends_an_exponential_parse_and_nothing_swallows_it() {
    let (input, mut runs) = (nested("(", "x", "]", 60), 0);
    assert_eq!(
        exponential::parse(&input, 10_000, &mut runs)
            .unwrap_err()
            .kind(),
        ErrorKind::OutOfSteps
    );
    assert!(runs <= 10_000);
    assert_eq!(
        exponential::search::find(&input, 10_000, &mut 0)
            .unwrap_err()
            .kind(),
        ErrorKind::OutOfSteps
    );
    assert_eq!(exponential::parse("((x])", 10_000, &mut 0), Ok("((x])"));
}

#[test]
fn the_step_limit_bounds_a_quadratic_scan() {
    grammar! { #[limits(steps = 100_000)] mod rescanning; start = $([a-z]* "!" / .)* }
    assert!(rescanning::parse(&"a".repeat(100)).is_ok());
    assert_eq!(
        rescanning::parse(&"a".repeat(20_000)).unwrap_err().kind(),
        ErrorKind::OutOfSteps
    );
}

#[test]
fn a_loop_over_a_match_that_turns_out_empty_ends() {
    grammar! { start = $(#call(|_, at| Some(((), at))))* "a" }
    assert_eq!(parse("a"), Ok(("", "a")));
}
