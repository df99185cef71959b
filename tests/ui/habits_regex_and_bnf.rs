pegwright::grammar! {<
    mod from_elsewhere;

    pub sign = "+" | "-"
    pub named = sign | year | month
    pub year = [0-9]{4}
    pub month = [0-9]{1,2} "."
    pub maybe = ("a" / )
    pub bnf ::= "a"
    pub arrow -> u8 = "a" => { 1 }
>}

fn main() {}
