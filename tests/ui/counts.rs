pegwright::grammar! {<
    mod counts;

    pub reversed = "a"|3..1|
    pub classic <- "a"{3,1}
    pub unclosed = "a"|1..3 "b"
    pub not_a_count = 1.5
>}

fn main() {}
