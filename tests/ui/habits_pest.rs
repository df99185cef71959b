pegwright::grammar! {<
    mod from_pest;

    pub pair = { key ~ "=" ~ key }
    pub key = @{ ASCII_ALPHA+ }
    pub space = _{ " " }
    pub digit = '0'..'9'
    pub keyword = ^"select"
    pub anything = ANY
>}

fn main() {}
