pegwright::grammar! {<
    mod clashes;

    start = two_types shapes tuples spanned item item_kind a_b aB string generic<[a], [b]>
    #[node] two_types = x:[a-z] x:$[0-9]
    #[node] shapes = "a" x:[a-z] => V / "b" @[a-z] => V
    #[node] tuples = "a" @[a-z] => V / "b" @$[a-z] => V
    #[node(span)] spanned = span:[a-z]
    #[node(span)] item = "a" => A / "b" => B
    #[node] item_kind = x:"k"
    #[node] a_b = x:"c"
    #[node] aB = x:"d"
    #[node] string = text:quoted
    quoted -> String = '"' @[a-z]* '"'
    #[node] generic<a, b> = x:(a / b)
>}

pub struct Token;

pegwright::grammar! { mod tokens for [Token]; #[node] token = all:.* }

fn main() {}
