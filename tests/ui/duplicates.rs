pegwright::grammar! {<
    mod pairs;

    pair = key:word "=" key:word
    word = [a-z]+
    word = [A-Z]+
    both<item, item> = item item
>}

fn main() {}
