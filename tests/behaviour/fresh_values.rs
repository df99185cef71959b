//! Matching something once for several alternatives never shows.

use crate::support::Unique;
use pegwright::grammar;
use std::cell::Cell;

#[test]
fn what_one_alternative_does_to_its_label_is_not_seen_by_the_next() {
    grammar! {
        pub by_action -> u8 = n:zero ("x" { n.set(n.get() + 1) })* "!" { n.get() } / n:zero "x"* { n.get() }
        pub by_predicate -> u8 = n:zero &{ n.replace(5) == 0 } "!" { n.get() } / n:zero { n.get() }
        pub behind_calls -> u8 = changing / plain
        changing -> u8 = "(" n:zero &{ n.replace(5) == 0 } behind_calls "!" { 9 }
        plain -> u8 = "(" n:zero { n.get() }
        zero -> Cell<u8> = "0" { Cell::new(0) }
    }
    assert_eq!(
        [by_action("0xx"), by_predicate("0"), behind_calls("(0")],
        [Ok(0), Ok(0), Ok(0)]
    );
    assert_eq!((by_action("0xx!"), by_predicate("0!")), (Ok(2), Ok(5)));
}

#[test]
fn any_alternative_can_move_its_label_into_a_later_part() {
    grammar! {
        pub first -> Unique = w:word moved:("?" { w }) "!" { moved } / @word .*
        pub last -> Unique = @word "." / w:word moved:("?" { w }) "!" { moved }
        word -> Unique = [a-z] { Unique(text().into()) }
    }
    for found in [first("a?!"), first("a?"), last("a."), last("a?!")] {
        assert_eq!(found, Ok(Unique("a".into())));
    }
}

#[test]
fn a_static_that_can_change_is_state_however_it_is_reached() {
    grammar! {
        mod counted;
        {{
            use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
            static COUNT: AtomicU8 = AtomicU8::new(0);
            thread_local!(static LOCAL: Cell<u8> = const { Cell::new(0) });
            struct Counter;
            impl Counter { fn next(&self) -> u8 { bump() } }
            fn bump() -> u8 { LOCAL.replace(LOCAL.get() + 1) }
        }}
        pub directly = @direct "!" / direct
        pub indirectly = @indirect "!" / indirect
        pub inside = @own "!" / own
        direct -> u8 = "a" { COUNT.fetch_add(1, Relaxed) }
        indirect -> u8 = "a" { Counter.next() }
        own -> u8 = "a" { static OWN: AtomicU8 = AtomicU8::new(0); OWN.fetch_add(1, Relaxed) }
    }
    assert_eq!(
        [
            counted::directly("a"),
            counted::indirectly("a"),
            counted::inside("a")
        ],
        [Ok(1), Ok(1), Ok(1)]
    );
}

#[test]
fn a_table_that_cannot_change_is_not() {
    grammar! {
        #[limits(steps = 1000)]
        mod nested;
        {{ static DIGITS: &[(&str, u8)] = &[("x", 7)]; }}
        sum -> u8 = a:term "+" b:sum { a + b } / term
        term -> u8 = "(" @sum ")" / "x" { DIGITS[0].1 }
    }
    assert_eq!(
        nested::parse(&crate::support::nested("(", "x", ")", 30)),
        Ok(7)
    );
}
