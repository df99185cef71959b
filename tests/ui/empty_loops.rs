pegwright::grammar! {<
    mod loops;

    pub optional = ("a"?)*
    pub behind_rules = line+
    pub lookahead = (!"a")*
    pub count_from_zero = ("a"|0..3|)+
    pub delimited = blank|.., ","?|
    pub recovering = #recover("a", [^;]*)*

    line = "text" / blank
    blank = " "*
>}

pegwright::grammar! {<
    mod references;

    start <- {"a"*} "-" $1*
>}

fn main() {}
