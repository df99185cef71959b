pegwright::grammar! {<
    #[allow(unused_rule)]
    mod alternatives;

    #[node] unnamed = "(" word ")" / word
    #[node] mixed = @word ":" value:word => Pair
    #[node] both = value:word { value } => Word
    #[node] fields = word => Word(word)
    #[node] nested = sign:("+" => Plus / "-" => Minus) word
    #[node] hidden = whole:(first:word "," word)
    #[node] in_argument = list<item:word>
    #[node] computed = length:(w:word { w.len() })
    #[node] no_variant = word { todo!() }
    #[node] reserved = "a" => Self / "b" => B
    #[node] idle = "a" => A / #[serde(skip)] "(" @idle ")"
    #[node] misplaced = "a" => A / #[memo] "b" => B
    #[node] differing = value:(left / right)
    #[node] left = x:"l"
    #[node] right = x:"r"
    #[node] stale_count = n:count ("," n:count)* "x"|n|
    #[node] stale_in_loop = x:word (&{ x == "a" } "," x:word)*
    #[node] first_field = #[serde(rename = "y")] x:word "," z:word
    #[node] later_field = x:word "," #[serde(rename = "y")] z:word
    count -> usize = [0-9] { 1 }
    word = $[a-z]+
    list<item> = item*
>}

pub enum Token { Number(u32), Other }

pegwright::grammar! { mod tokens for [Token]; #[node] atom = [Token::Number(n)] => Number / . => Other }

fn main() {}
