//! A left recursion whose cycles interlock, entered at each of its rules.

use crate::support::{failure, on_2_mib_thread};
use pegwright::grammar;

grammar! {
    #[with(prefix, tree)]
    mod chain;

    pub prefixed "expression" -> String = method / call / variable / "(" @prefixed ")"
    pub method -> String = e:prefixed "." name:[a-z] "()" { format!("method({e},{name})") }
    pub call -> String = e:prefixed "(" argument:prefixed? ")" { format!("call({e}{})", argument.unwrap_or_default()) }
    pub variable -> String = e:prefixed "." name:[a-z] { format!("field({e},{name})") } / [a-z] { text().into() }
}

#[test]
fn each_rule_gives_its_longest_match() {
    assert_eq!(chain::variable("a").unwrap(), "a");
    assert_eq!(chain::variable("a.b().c").unwrap(), "field(method(a,b),c)");
    assert_eq!(chain::call("a().b(c)").unwrap(), "call(field(call(a),b)c)");
    assert_eq!(chain::method("(a).b.c()").unwrap(), "method(field(a,b),c)");
    assert_eq!(
        chain::prefix::call("a().b.c").unwrap(),
        ("call(a)".into(), ".b.c")
    );
}

#[test]
fn a_rule_is_tried_even_where_an_earlier_alternative_grows_the_cycle() {
    assert_eq!(
        chain::prefix::variable("a.b()").unwrap(),
        ("field(a,b)".into(), "()")
    );
}

#[test]
fn the_tree_has_only_the_nodes_of_that_match() {
    assert_eq!(
        chain::tree::call("a.b.c(d)").unwrap().to_string(),
        "(call 0..8 (prefixed 0..5 (variable 0..5 (prefixed 0..3 (variable 0..3 (prefixed 0..1 \
         (variable 0..1)))))) (prefixed 6..7 (variable 6..7)))"
    );
}

#[test]
fn a_failure_says_what_the_rule_still_needs() {
    assert_eq!(
        failure(chain::call("a.b")),
        r#"1:4: Expected "(" but end of input found."#
    );
}

#[test]
fn a_statement_can_be_an_assignment_or_a_call() {
    grammar! {
        mod statements(calls: &mut usize);
        #skip(" ")
        statement -> &str = variable<{ 1 }> "=" [0-9] { "assignment" } / call<{ 1 }> { "call" }
        prefixed<n: usize> -> () = variable<{ n }> / call<{ n }>
        variable<n: usize> -> () = prefixed<{ n }> "." [a-z] / [a-z]
        call<n: usize> -> () = prefixed<{ n }> "(" ")" { *calls += n; } / call<{ n }> "!"
    }
    assert_eq!(statements::parse("a ( ) . b = 1", &mut 0), Ok("assignment"));
    assert_eq!(statements::parse("a . b ( ) . c ( ) !", &mut 0), Ok("call"));
}

#[test]
fn each_round_runs_a_rule_once_and_takes_no_stack() {
    grammar! {
        mod counted(runs: &mut usize);
        call = e "()" { *runs += 1; }
        e = call / e ".f" {} / "a" {}
    }
    let runs = on_2_mib_thread(|| {
        let mut runs = 0;
        counted::parse(&format!("a{}", ".f()".repeat(50_000)), &mut runs).map(|()| runs)
    });
    assert_eq!(runs, Ok(50_000));
}

#[test]
fn a_rule_grows_by_itself_inside_a_larger_cycle() {
    grammar! {
        mod nested;
        pub sum -> String = item / a:sum "+" b:item { format!("({a}+{b})") }
        pub item -> String
          = a:sum "?" { format!("({a}?)") } / a:item "!" { format!("({a}!)") } / [a-z] { text().into() }
    }
    assert_eq!(nested::sum("a+b+c").unwrap(), "((a+b)+c)");
    assert_eq!(nested::sum("a?!+b").unwrap(), "(((a?)!)+b)");
    assert_eq!(nested::item("a?!!").unwrap(), "(((a?)!)!)");
}

#[test]
fn the_order_of_rules_that_each_recurse_by_themselves_does_not_matter() {
    grammar! { #[with(prefix)] mod call_first; call = var "()" / call "()"  var = "a" / var ".x" / call ".x" }
    grammar! { mod var_first; var = "a" / var ".x" / call ".x"  pub call = var "()" / call "()" }
    for input in ["a()", "a()()", "a().x()", "a.x.x()().x()()"] {
        assert_eq!(
            [call_first::parse(input), var_first::call(input)].map(|outcome| outcome.is_ok()),
            [true; 2],
            "{input}"
        );
    }
    assert_eq!(call_first::prefix::parse("a()().x.x").unwrap().1, ".x.x");
    assert_eq!(
        failure(var_first::call("a().x")),
        r#"1:6: Expected "()" or ".x" but end of input found."#
    );
}

#[test]
fn three_rules_that_all_lead_to_each_other_accept_every_path() {
    grammar! {
        #[with(tree)]
        mod paths;
        a = a "a" / b "b" / c "c"
        b = b "d" / c "e"
        c = "i" / a "f" / b "g" / c "h"
    }
    for input in ["ic", "icfhc", "iedghedbaafc"] {
        assert_eq!(
            paths::tree::parse(input).unwrap().nodes().count(),
            input.len()
        );
    }
    assert!(paths::parse("icb").is_err());
}
