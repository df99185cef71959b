// Only an error has the warning recorded.
#![deny(dead_code)]

macro_rules! shown {
    ($($tokens:tt)*) => { stringify!($($tokens)*) };
}

pegwright::grammar! {<
    mod quoting;

    start -> &'static str = . { shown!(error(x)) }
>}

fn unused() {}

fn main() {}
