// Valid as tokens and as text.
{ let mut depth: usize = 0; }

start -> i64 = _ @sum _
sum -> i64 = a:sum _ "+" _ b:product { a + b } / a:sum _ "-" _ b:product { a - b } / product
product -> i64 = factors:factor|1.., _ "*" _| { factors.iter().product() }
factor -> i64 = number / open ~ @sum ")" / "max"i "(" all:list<sum, ","> ")" { all.into_iter().max().unwrap_or(0) }
open = "(" &{ depth < 9 } { depth += 1; }
list<item, separator> -> Vec<item> = item|.., separator|
pub number "number" -> i64 = !"00" [0-9]+ { if text().len() > 9 { error("too long") } text().parse()? }
#[quiet]
_ = " "*
