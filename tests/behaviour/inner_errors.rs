//! Errors that were recovered from inside a construct that then failed.

use crate::support::offsets;
use pegwright::grammar;

#[test]
fn an_outer_recover_and_the_last_failure_keep_them() {
    grammar! {
        mod g;
        file = #recover(item, .+)*
        pub item = "x;" {} / "{" #recover(item, [^;"}"]+ ";")* "}" {}
    }
    assert_eq!(offsets(&g::recover::parse("{x;?;x;x;").1), [3, 9]);
    assert_eq!(offsets(&g::recover::item("{x;?;x;x;").1), [3, 9]);
    assert_eq!(
        g::parse("{x;?;x;x;").unwrap_err().location().start.offset,
        3
    );
}

#[test]
fn those_of_a_branch_that_another_outdid_are_gone() {
    grammar! { mod g; start = #recover(#recover("a", .) "b" {} / "x" "y" "z" {}, .*) }
    assert_eq!(offsets(&g::recover::parse("xy!").1), [2]);
    assert!(g::parse("xyz").is_ok());
}

#[test]
fn a_loop_that_tests_for_the_end_twice_is_not_endless() {
    grammar! { mod g; file = (&. @#recover(!., "}") "x"*)* }
    assert_eq!(offsets(&g::recover::parse("}xx}").1), [0, 3]);
}

#[test]
fn retries_at_every_level_do_not_double_them() {
    grammar! {
        #[allow(retried_rule)]
        mod g;
        e -> u8 = "(" #recover("a", "?") @e ")" "!" / "-"? "(" #recover("a", "?") @e ")" / "x" { 1 }
    }
    assert_eq!(g::recover::parse(&"(?".repeat(60)).1.len(), 61);
}

#[test]
fn many_levels_that_each_hold_many_are_all_reported() {
    grammar! { mod g; value -> usize = "[" all:#recover(value, [^",]"]+)|.., ","| "]" { all.len() } / [0-9] { 0 } }
    assert_eq!(g::recover::parse(&"[?,".repeat(200)).1.len(), 201);
}
