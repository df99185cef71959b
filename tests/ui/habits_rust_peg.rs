pegwright::grammar! {<
    mod from_rust_peg;

    pub rule number() -> u32 = [0-9]+ { text().parse()? }
    pub called = number()
    pub letter = ['a'..='z']
    pub sign = ['+' | '-']
    pub list = number ** ","
    pub nonempty = number ++ ","
    pub three = number*<3>
    pub silent = quiet!{ " " }
    pub fallible -> u8 = digits:$[0-9]+ {? digits.parse().or(Err("a byte")) }
    pub named = number / expected!("a number")
    pub located -> usize = start:position!() number { start }
    pub sum = precedence!{ x:(@) "+" y:@ { x + y } }
    #[cache]
    pub cached = number
>}

pegwright::grammar! {
    grammar whole() for str {
        rule number() = ['0'..='9']+
    }
}

fn main() {}
