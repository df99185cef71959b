//! Evaluates integer arithmetic, given as arguments or on standard input.
//!
//! `cargo run --example calculator -- "2*(3+4)"`

mod common;

use std::process::ExitCode;

const OVERFLOW: &str = "the result does not fit in 64 bits";

pegwright::grammar! {<
    mod calculator;

    #skip(#s*)

    // An `Err` before `?` ends the parse with an error that points at the whole operation.
    sum -> i64
      = left:sum "+" right:product { left.checked_add(right).ok_or(OVERFLOW)? }
      / left:sum "-" right:product { left.checked_sub(right).ok_or(OVERFLOW)? }
      / product

    product -> i64
      = left:product "*" right:factor { left.checked_mul(right).ok_or(OVERFLOW)? }
      / left:product "/" right:factor {
            if right == 0 {
                error("division by zero");
            }
            left.checked_div(right).ok_or(OVERFLOW)?
        }
      / factor

    factor
      = integer
      / "(" @sum ")"
      / "-" value:factor { value.checked_neg().ok_or(OVERFLOW)? }

    #[token]
    integer "integer" -> i64
      = [0-9]+ { text().parse()? }
>}

fn evaluate(name: &str, text: &str) -> common::Outcome {
    let value = calculator::parse(text).map_err(|error| error.explain(name, text).to_string())?;
    Ok(format!("{value}\n"))
}

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|word| word.display().to_string())
        .collect();
    if words.is_empty() || words == ["-"] {
        common::run_on_text(evaluate)
    } else {
        common::finish(evaluate("<argument>", &words.join(" ")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use pegwright::ErrorKind;

    #[test]
    fn operators_bind_as_in_arithmetic() {
        for (text, value) in [
            ("2*(3+4)", 14),
            ("2+3*4", 14),
            ("10-3-2", 5),
            ("100/10/5", 2),
            (" 2 * - -3\r\n", 6),
        ] {
            assert_eq!(calculator::parse(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn a_syntax_error_is_shown_under_its_line() {
        let expected = r#"error: expected integer, `(` or `-`, found end of input
 --> sum:1:6
  |
1 | 2*(3+
  |      ^"#;
        assert_eq!(evaluate("sum", "2*(3+").unwrap_err(), expected);
    }

    #[test]
    fn impossible_arithmetic_is_an_error() {
        for (text, message) in [
            ("1/(2-2)", "division by zero"),
            ("9223372036854775807+1", OVERFLOW),
            ("-9223372036854775807-2", OVERFLOW),
            ("4294967296*4294967296", OVERFLOW),
            ("(-9223372036854775807-1)/-1", OVERFLOW),
            ("-(-9223372036854775807-1)", OVERFLOW),
            (
                "9223372036854775808",
                "number too large to fit in target type",
            ),
        ] {
            assert_eq!(
                calculator::parse(text).unwrap_err().message(),
                message,
                "{text}"
            );
        }
    }

    #[test]
    fn an_arithmetic_error_points_at_its_operation() {
        assert_eq!(
            calculator::parse("1 + 6 / 0 + 2")
                .unwrap_err()
                .source_range(),
            Some(4..9)
        );
    }

    #[test]
    fn long_input_cannot_overflow_the_stack() {
        assert_eq!(
            calculator::parse(&("1+".repeat(200_000) + "1")),
            Ok(200_001)
        );
        for opening in ["(", "-"] {
            assert_eq!(
                calculator::parse(&opening.repeat(1_000_000))
                    .unwrap_err()
                    .kind(),
                ErrorKind::TooDeep
            );
        }
    }
}
