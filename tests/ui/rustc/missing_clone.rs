pub struct Node;

pegwright::grammar! {<
    mod memoised;

    #[memo]
    node -> Node = "x" { Node }
>}

fn main() {}
