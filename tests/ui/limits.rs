pegwright::grammar! {<
    mod limits;

    pub deep = ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        ("a")
    ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
    pub too_many = "a"|10_000_000_000|
    pub spinning = ("a"?)|1_000_000_000|
    pub growing = nest<"a">
    nest<item> = item / nest<("(" item ")")>
>}

fn main() {}
