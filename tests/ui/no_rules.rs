pegwright::grammar! {<
    mod empty;
>}

pegwright::grammar! {<
    mod only_parameters;

    list<item> = item+
>}

fn main() {
    let _ = empty::parse("");
    let _ = only_parameters::parse("");
}
