//! JSON, as RFC 8259 defines it.

use crate::value::Value;

pegwright::grammar! {<
    #skip([" \t\r\n"]*)

    value -> Value<'input>
      = "{" members:member|.., ","| "}" { Value::Object(members) }
      / "[" items:value|.., ","| "]" { Value::Array(items) }
      / text:string { Value::String(text) }
      / digits:number { Value::Number(digits) }
      / "true" { Value::Bool(true) }
      / "false" { Value::Bool(false) }
      / "null" { Value::Null }

    member = @string ":" @value

    number "number" = $("-"? integer fraction? exponent?)
    integer = "0" / [1-9] [0-9]*
    fraction = "." [0-9]+
    exponent = "e"i [+-]? [0-9]+

    #[token]
    string "string" -> String
      = '"' @character* '"'

    character = [^ '"' '\\' '\0'-'\x1F'] / "\\" @escape

    escape -> char
      = ['"' '\\' '/']
      / "b" { '\x08' }
      / "f" { '\x0C' }
      / "n" { '\n' }
      / "r" { '\r' }
      / "t" { '\t' }
      / "u" high:code_unit &{ (0xD800..0xDC00).contains(&high) } "\\u" low:code_unit { from_utf16(&[high, low])? }
      / "u" unit:code_unit { from_utf16(&[unit])? }

    code_unit -> u16 = [0-9a-f]i|4| { u16::from_str_radix(text(), 16)? }
>}

/// The RFC leaves half a surrogate pair to the parser, and a Rust string cannot hold one.
fn from_utf16(units: &[u16]) -> Result<char, &'static str> {
    char::decode_utf16(units.iter().copied())
        .next()
        .and_then(Result::ok)
        .ok_or("half of a surrogate pair")
}

#[cfg(test)]
mod tests {
    use super::*;
    use pegwright::ErrorKind;

    #[test]
    fn values_are_typed() {
        let items = vec![
            Value::Number("-1.5E+3"),
            Value::Bool(true),
            Value::Null,
            Value::String(" b ".into()),
        ];
        let object = Value::Object(vec![("a".into(), Value::Array(items))]);
        assert_eq!(
            parse("\r\n{ \"a\" :\t[-1.5E+3 , true, null, \" b \"] }\n"),
            Ok(object)
        );
    }

    #[test]
    fn escapes_and_surrogate_pairs_are_decoded() {
        let text = r#""\"\\\/\b\f\n\r\t\u00E9\ud83d\uDE00""#;
        assert_eq!(
            parse(text),
            Ok(Value::String("\"\\/\x08\x0C\n\r\té😀".into()))
        );
    }

    #[test]
    fn half_a_surrogate_pair_is_refused() {
        for text in [r#""\ud83d""#, r#""\ude00""#, r#""\ud83d\u0041""#] {
            assert_eq!(
                parse(text).unwrap_err().message(),
                "half of a surrogate pair"
            );
        }
    }

    #[test]
    fn near_misses_are_refused() {
        for text in [
            "",
            "[1,]",
            "{\"a\":1,}",
            "{a:1}",
            "01",
            "1.",
            "- 1",
            "1e",
            "'a'",
            "\"\t\"",
            "True",
            "1 2",
        ] {
            assert!(parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_bad_escape_is_the_cause_of_the_error() {
        let error = parse(r#"["one \q"]"#).unwrap_err();
        assert_eq!(error.cause().unwrap().found(), Some("q"));
    }

    #[test]
    fn nesting_is_limited_but_generously() {
        let deep = "[{\"a\":".repeat(250) + "0" + &"}]".repeat(250);
        assert_eq!(parse(&deep).unwrap().to_string(), deep);
        assert_eq!(
            parse(&"[".repeat(5_000_000)).unwrap_err().kind(),
            ErrorKind::TooDeep
        );
    }
}
