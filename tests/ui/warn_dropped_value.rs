#![deny(deprecated)]

pegwright::grammar! {<
    mod dropped;

    #[node] expr = "-" expr => Minus / number => Number / "f" ("(" @number ")")? => Call / name
    #[node] name = $[a-z]+
    number -> u32 = [0-9]+ { text().parse()? }
>}

pegwright::grammar! { #[derive(Clone)] #[limits(depth = 10)] mod idle; start = "a" }

pegwright::grammar! {<
    mod forgotten;

    #[node] binding = keyword name "=" value:number _ => Let / "-" number => Minus
    #[transparent] name = $[a-z]+
    keyword = $("let" ![a-z])
    _ = $" "*
    number -> u32 = [0-9]+ { text().parse()? }
>}

fn main() {}
