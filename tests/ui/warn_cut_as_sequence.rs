#![deny(deprecated)]

pegwright::grammar! { mod from_pest; start = "a" ~ "b" / "a" ~ "c" }

fn main() {}
