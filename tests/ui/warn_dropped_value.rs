#![deny(deprecated)]

pegwright::grammar! {<
    mod dropped;

    #[node] expr = "-" expr => Minus / number => Number / "f" ("(" @number ")")? => Call / name
    #[node] name = $[a-z]+
    number -> u32 = [0-9]+ { text().parse()? }
>}

pegwright::grammar! { #[derive(Clone)] #[limits(depth = 10)] mod idle; start = "a" }

fn main() {}
