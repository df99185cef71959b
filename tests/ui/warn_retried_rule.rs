#![deny(warnings)]

pegwright::grammar! {<
    mod counted(calls: &mut usize);

    list = item "!" / "-"? item "?"
    item = "(" list ")" { *calls += 1; } / "x" { *calls += 1; }
>}

pegwright::grammar! {<
    mod allowed(calls: &mut usize);

    #[allow(retried_rule)]
    list = item "!" / "-"? item "?"
    item = "(" list ")" { *calls += 1; } / "x" { *calls += 1; }
>}

pegwright::grammar! {<
    mod memoised(calls: &mut usize);

    list = item "!" / "-"? item "?"
    #[memo]
    item = "(" list ")" { *calls += 1; } / "x" { *calls += 1; }
>}

pegwright::grammar! {<
    mod back_to_a_caller(calls: &mut usize);

    pub through_a_choice = "do" through_a_choice "!" {} / ("do" / "go") through_a_choice "?" {} / counted
    pub sum = head ("+" sum)? {}
    head = counted ("+" sum "!")?
    item = "(" item* ")" {} / ["(a"] {} / counted
    pub text = item*
    counted = "x" { *calls += 1; }
>}

pegwright::grammar! {<
    mod in_left_recursion(calls: &mut usize);

    e -> () = index / call / "f" { *calls += 1; }
    pub index -> () = e "(" e ")" "!"
    pub call -> () = e "(" e ")"
>}

pegwright::grammar! {<
    mod spelt_differently(calls: &mut usize);

    value -> () = "cast" "(" value "as" ")" / [a-z]+ "(" value ")" / block<{ 0 }>
    block<n: usize> -> () = "{" block<{ n + 1 }> "!" / "{" block<{ n + 1 }> "}" / "1" { *calls += n; }
>}

#[derive(Clone)]
pub struct Scope(u8);

pegwright::grammar! {<
    mod not_remembered;

    pub by_parameter = scoped<{ Scope(0) }>
    scoped<s: Scope> -> () = "(" scoped<{ s }> "!" / ["(<"] scoped<{ s }> ")" / &{ s.0 == 0 } "x"
    pub by_lookahead -> u8 = "(" a:&by_lookahead b:by_lookahead ")" { a + b } / "x" { 1 }
    pub by_label -> () = "(" s:scope ("-" by_label &{ s.0 == 0 } "!" / ["-+"] by_label) ")" / "x"
    scope -> Scope = "" { Scope(0) }
>}

pegwright::grammar! {<
    mod with_captures;

    start <- {[a-z]} again
    #[memo]
    again <- $^1
>}

fn main() {}
