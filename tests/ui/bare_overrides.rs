pegwright::grammar! {<
    #[allow(unused_rule)]
    mod overrides;

    #text("word = [a-z]+  digit = [0-9]")
    #[memo] pub digit;
    #[override] #[memo] wrod;
    #[memo] forgotten;
>}

fn main() {}
