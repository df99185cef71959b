//! The `check` submodule.

use pegwright::{ErrorKind, grammar};
use std::cell::RefCell;

#[test]
fn it_gives_the_verdict_and_error_of_parse_and_runs_no_idle_action() {
    grammar! {
        #[with(check)]
        mod g(words: &mut usize, most: u32);
        #skip(" ")
        list = item|.., ","|
        pub item -> (u32, String) = n:number &{ n <= most } w:word { (n, w) }
        #[token] number "number" -> u32 = [0-9]+ { text().parse()? }
        #[token] word -> String = [a-z]+ { *words += 1; text().into() }
    }
    for input in ["1 a, 2 b", "1 a, 7 b", "1 a,", "99999999999 a", ""] {
        let mut words = 0;
        let checked = g::check::parse(input, &mut words, 5);
        assert_eq!(words, 0);
        assert_eq!(checked, g::parse(input, &mut words, 5).map(drop), "{input}");
    }
    assert_eq!(g::check::item("1 a", &mut 0, 5), Ok(()));
    let error = g::check::item("99999999999 a", &mut 0, 5).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Action);
}

#[test]
fn a_value_is_built_only_where_deciding_code_reads_it() {
    grammar! {
        #[with(check)]
        mod g;
        pair = a:word "=" b:word "," c:word &{ a == c } { drop(b); }
        word -> String = [a-z]+ { crate::checking::BUILT.with_borrow_mut(|all| all.push(text().into())); text().into() }
    }
    assert!(g::check::parse("a=b,a").is_ok());
    assert_eq!(BUILT.take(), ["a", "a"]);
    assert!(g::check::parse("a=b,c").is_err());
}

thread_local!(static BUILT: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

#[test]
fn code_runs_that_changes_what_a_predicate_reads() {
    grammar! {
        #[with(check)]
        mod g;
        {{ thread_local!(static SEEN: std::cell::Cell<bool> = const { std::cell::Cell::new(false) }); }}
        { let mut types: Vec<&str> = Vec::new(); let mut armed: bool = false; }
        program = (("type " n:name { if armed { types.push(n) } } / "!" { armed = true } / usage) ";")*
        usage = n:name &{ types.contains(&n) } {}
        name = $[a-z]
        pub counted = mut n:zero ("a" { n += 1 })* &{ n == 2 } {}
        zero -> u8 = "" { 0 }
        pub by_static = ("a" { SEEN.set(true) })? &{ SEEN.take() }
        pub by_parameter = cell:fresh bump<{ &cell }> &{ cell.get() == 1 } {}
        fresh -> std::cell::Cell<u8> = "" { 0.into() }
        bump<cell: &std::cell::Cell<u8>> = ("a" { cell.set(1) })?
    }
    assert!(g::check::parse("!;type t;t;").is_ok());
    assert!(g::check::parse("type t;t;").is_err());
    assert_eq!(
        ["aa", "a"].map(|input| g::check::counted(input).is_ok()),
        [true, false]
    );
    assert_eq!(
        ["a", ""].map(|input| g::check::by_static(input).is_ok()),
        [true, false]
    );
    assert_eq!(
        ["a", ""].map(|input| g::check::by_parameter(input).is_ok()),
        [true, false]
    );
}

#[test]
fn an_argument_runs_only_if_its_parameter_is_read() {
    grammar! {
        #[with(check)]
        mod g(calls: &mut usize);
        start = n:digit run<{ n }, { *calls += 1; 7 }>
        run<n: usize, tag: u8> -> u8 = "x"|n| { tag }
        digit -> usize = c:[0-9] { c as usize - 48 }
    }
    let mut calls = 0;
    assert!(g::check::parse("2xx", &mut calls).is_ok());
    assert!(g::check::parse("2x", &mut calls).is_err());
    assert_eq!(calls, 0);
}

#[test]
fn left_recursion_and_recovery() {
    grammar! {
        #[with(check)]
        mod g;
        lines = #recover(@sum &"\n", [^"\n"]*)|.., "\n"|
        sum -> u32 = a:sum "+" b:digit &{ a + b < 10 } { a + b } / digit
        digit -> u32 = c:[0-9] { c as u32 - 48 }
    }
    for input in ["1+2\n", "1+2+9\n3\n", "x\n"] {
        assert_eq!(g::check::parse(input), g::parse(input).map(drop), "{input}");
    }
}
