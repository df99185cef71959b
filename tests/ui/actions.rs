pegwright::grammar! {<
    mod actions;

    pub plucked -> u8 = "(" @[0-9] ")" { 0 }
    pub not_last -> u8 = "a" { 1 } "b"
    pub alone -> u8 = "a" { 1 } / { 0 }
    pub in_closure -> u8 = [0-9]+ { text().parse().unwrap_or_else(|_| error("too big")) }
>}

fn main() {}
