use super::divide;

peg::parser! {
    pub grammar grammar() for str {
        pub rule lines() -> Vec<i64> = (_ value:expression() "\n" { value })*

        rule expression() -> i64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            a:(@) "/" _ b:@ { divide(a, b) }
            --
            value:integer() _ { value }
            "(" _ value:expression() ")" _ { value }
            "-" _ a:(@) { a.wrapping_neg() }
        }

        rule integer() -> i64 = digits:$(['0'..='9']+) {? digits.parse().or(Err("integer")) }

        rule _ = quiet!{ [' ' | '\t']* }
    }
}
