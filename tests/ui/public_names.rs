pegwright::grammar! {<
    mod names;

    start = parse self list<"a">
    pub parse = "p"
    pub self = "s"
    pub list<item> = item+
>}

fn main() {}
