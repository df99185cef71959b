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

fn main() {}
