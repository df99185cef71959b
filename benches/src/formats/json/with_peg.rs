use super::Value;

peg::parser! {
    pub grammar grammar() for str {
        pub rule recognise() = _ skip_value() _

        rule skip_value()
            = "{" _ (string() _ ":" _ skip_value() _) ** ("," _) "}"
            / "[" _ (skip_value() _) ** ("," _) "]"
            / string() / number() / "true" / "false" / "null"

        pub rule build() -> Value<'input> = _ value:value() _ { value }

        rule value() -> Value<'input>
            = "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "[" _ items:item() ** ("," _) "]" { Value::Array(items) }
            / contents:contents() { Value::String(contents) }
            / digits:$number() { Value::Number(digits) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }

        rule member() -> (&'input str, Value<'input>)
            = key:contents() _ ":" _ value:item() { (key, value) }
        rule item() -> Value<'input> = value:value() _ { value }
        rule contents() -> &'input str = "\"" contents:$characters() "\"" { contents }

        rule string() = "\"" characters() "\""
        rule characters() = ([^ '"' | '\\' | '\0'..='\x1f'] / escape())*
        rule escape()
            = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
                   / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>)

        rule number()
            = "-"? ("0" / ['1'..='9'] ['0'..='9']*) ("." ['0'..='9']+)?
              (['e' | 'E'] ['+' | '-']? ['0'..='9']+)?

        rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
    }
}
