pegwright::grammar! {<
    mod terminals;

    pub reversed = [z-a]
    pub suffix = "select"k
    pub property = [r"\p{Leter}"]
    pub escape = [r"\d"]
    pub whitespace = [a-z ]
    pub not_text = b"\xFF"
>}

fn main() {}
