#![deny(warnings)]

pegwright::grammar! {<
    mod lints;

    pub variable -> u8 = "a" { let unused = 1; 2 }
    pub label -> u8 = digit:[0-9] { 2 }
    #[allow(unused_variables)]
    pub allowed -> u8 = "a" { let unused = 1; 2 }
>}

fn main() {}
