peg::parser! {
    pub grammar grammar() for str {
        pub rule file() -> Vec<Vec<&'input str>> = record()*

        rule record() -> Vec<&'input str> = fields:field() ++ "," ("\r\n" / "\n") { fields }

        rule field() -> &'input str
            = "\"" contents:$(([^ '"'] / "\"\"")*) "\"" { contents }
            / $([^ '"' | ',' | '\r' | '\n']*)
    }
}
