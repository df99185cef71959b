pegwright::grammar! {<
    mod mixed;

    pub labelled <- digit:[0-9]
    pub action <- [0-9]+ { text().len() + 1 }
    pub reference = "a" $1
    pub from_zero <- {"a"} $0
>}

fn main() {}
