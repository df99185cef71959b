//! Reads CSV as RFC 4180 has it and as spreadsheets save it, and prints each record as a list
//! as soon as it has been read.
//!
//! `cargo run --example csv -- examples/csv/sample.csv`

#[path = "../common/mod.rs"]
mod common;
mod delimiter;
mod grammar;

use common::{Failure, encoding};
use std::io::{BufReader, Read, Write};

fn list(name: &str, input: &mut dyn Read, output: &mut dyn Write) -> Result<(), Failure> {
    let unreadable = |error| Failure::Input(common::unreadable(name, &error));
    let mut input = BufReader::new(encoding::as_utf8(input).map_err(unreadable)?);
    let (mut start, mut width): (Vec<u8>, Option<usize>) = (Vec::new(), None);
    let delimiter: char = delimiter::detect(&mut input, &mut start)
        .map_err(unreadable)?
        .map_err(|cause| Failure::Input(format!("error: {name}: {cause}")))?;

    let mut lines = grammar::csv::stream::parse(start.chain(input), delimiter, &mut width);
    let explained = |error: pegwright::Error| Failure::Input(error.explain(name, "").to_string());
    while let Some(line) = lines.next().map_err(explained)? {
        if let Some(record) = line {
            writeln!(output, "{record:?}")?;
        }
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    common::run_on_stream(list)
}

#[cfg(test)]
mod tests {
    fn list(input: impl AsRef<[u8]>) -> super::common::Outcome {
        super::common::converted(super::list, input)
    }

    #[test]
    fn records_are_written_before_the_rest_is_read() {
        let mut input = std::io::Read::chain(&b"a;b\n1;2\n"[..], std::io::repeat(0xFF));
        let mut output = Vec::new();
        assert!(super::list("", &mut input, &mut output).is_err());
        assert_eq!(output, b"[\"a\", \"b\"]\n[\"1\", \"2\"]\n");
    }

    #[test]
    fn a_byte_order_mark_is_dropped() {
        for bytes in [&b"\xEF\xBB\xBFa,b"[..], b"\xFF\xFEa\0,\0b\0"] {
            assert_eq!(list(bytes).unwrap(), "[\"a\", \"b\"]\n");
        }
    }

    #[test]
    fn quotes_protect_delimiters_quotes_and_line_ends() {
        let expected = r#"["a,b", "say \"hi\"", "c\r\nd", "", " é "]"#;
        assert_eq!(
            list("\"a,b\",\"say \"\"hi\"\"\",\"c\r\nd\",, é \r\n")
                .unwrap()
                .trim_end(),
            expected
        );
        assert_eq!(list(include_str!("sample.csv")).unwrap().lines().count(), 4);
    }

    #[test]
    fn every_way_of_saving_gives_the_same_records() {
        for text in [
            "a,b\r\n\"1,5\",2\r\n",
            "a,b\r\"1,5\",2",
            "\na,b\n  \n\"1,5\",2\n\n",
            "a;b\n1,5;2\n",
            "a\tb\n1,5\t2\n",
            "\"a\"|\"b\"\n1,5|2\n",
            "sep=:\r\na:b\r\n1,5:2\r\n",
        ] {
            assert_eq!(
                list(text).unwrap(),
                "[\"a\", \"b\"]\n[\"1,5\", \"2\"]\n",
                "{text:?}"
            );
        }
    }

    #[test]
    fn later_records_settle_a_mixed_first_line() {
        assert_eq!(
            list("a, b;c\n1;2\n").unwrap(),
            "[\"a, b\", \"c\"]\n[\"1\", \"2\"]\n"
        );
    }

    #[test]
    fn a_single_column_keeps_its_empty_fields() {
        assert_eq!(list("a\n\nb\n").unwrap(), "[\"a\"]\n[\"\"]\n[\"b\"]\n");
        assert_eq!(list("").unwrap(), "");
    }

    #[test]
    fn a_refusal_names_its_cause() {
        for (text, cause) in [
            ("1,5;2\n3,5;4\n", "could be ',' or ';'"),
            ("Report\na;b\n", "has 2 field(s) but the first has 1"),
            ("a,b\n1,\"2\n", "never closed"),
            ("a,b\n1,5\" disk\n", "must start with a quote"),
            ("a,b\n\"1\"x,2\n", "expected delimiter, found `x`"),
        ] {
            let message = list(text).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}
