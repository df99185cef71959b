//! `#[pure]`, and what `#[memo]` keeps.

use crate::support::{Unique, nested};
use pegwright::grammar;
use std::cell::Cell;

#[test]
#[deny(deprecated)]
fn code_that_names_only_pure_variables_may_be_shared() {
    grammar! {
        #[limits(steps = 300_000)]
        mod interned(#[pure] names: &mut Vec<String>, ends: &mut u32);
        { #[pure] let mark: char = '.'; }
        start -> Unique = e:e { *ends += 1; e }
        e -> Unique
          = "(" @e ")" "!"
          / ["(<"] a:e ")" { Unique(format!("{}{mark}", a.0)) }
          / [a-z] { names.push(text().into()); Unique(text().into()) }
    }
    let (mut names, mut ends) = (Vec::new(), 0);
    assert_eq!(
        interned::parse(&nested("(", "x", ")", 100), &mut names, &mut ends)
            .unwrap()
            .0
            .len(),
        101
    );
    assert_eq!((names[0].as_str(), ends), ("x", 1));
}

#[test]
fn state_beside_a_pure_variable_still_runs_every_time() {
    grammar! {
        mod counted(#[pure] step: u32, runs: &Cell<u32>);
        #[allow(retried_rule)]
        e -> () = "(" e ")" "!" / "(" e ")" / "x" { runs.set(runs.get() + step) }
    }
    let runs = Cell::new(0);
    counted::parse(&nested("(", "x", ")", 12), 1, &runs).unwrap();
    assert_eq!(runs.get(), 1 << 12);
}

#[test]
fn captures_that_a_rule_drops_itself_leave_its_callers_memoised() {
    grammar! {
        mod closed(runs: &mut usize);
        #skip(" " / "--" long)
        start = word "!" / word "?"
        #[memo] word = "a" "b" { *runs += 1 }
        long <- "[" {"="*} "[" @("]" $^1 "]") {}
    }
    let mut runs = 0;
    closed::parse("a --[=[]]]=] b?", &mut runs).unwrap();
    assert_eq!(runs, 1);
}

#[test]
fn a_table_forgets_nothing_that_can_be_reached_again() {
    grammar! {
        #[memo] mod header(runs: &mut usize);
        start = (list "!" / list "?")*
        list = word+
        word = [a-z] { *runs += 1 }
    }
    let mut runs = 0;
    header::parse(&("a".repeat(1_000) + "?").repeat(3), &mut runs).unwrap();
    assert_eq!(runs, 3_000);
}
