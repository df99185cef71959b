pegwright::grammar! {<
    #[allow(unused_rule)]
    mod overrides;

    #text("word = [a-z]+")
    #[override] #[memo] wrod;
    #[memo] forgotten;
>}

fn main() {}
