//! Reads CSV as RFC 4180 has it and as spreadsheets save it, and prints each record as a list.
//!
//! `cargo run --example csv -- examples/csv/sample.csv`

#[path = "../common/mod.rs"]
mod common;
mod delimiter;
mod grammar;

fn list(name: &str, text: &str) -> common::Outcome {
    let delimiter = delimiter::detect(text).map_err(|cause| format!("error: {name}: {cause}"))?;
    let records = grammar::csv::parse(text, delimiter)
        .map_err(|error| error.explain(name, text).to_string())?;
    Ok(records
        .iter()
        .map(|record| format!("{record:?}\n"))
        .collect())
}

fn main() -> std::process::ExitCode {
    common::run_on_text(list)
}

#[cfg(test)]
mod tests {
    use super::list;

    #[test]
    fn quotes_protect_delimiters_quotes_and_line_ends() {
        let expected = r#"["a,b", "say \"hi\"", "c\r\nd", "", " é "]"#;
        assert_eq!(
            list("", "\"a,b\",\"say \"\"hi\"\"\",\"c\r\nd\",, é \r\n")
                .unwrap()
                .trim_end(),
            expected
        );
        assert_eq!(
            list("", include_str!("sample.csv"))
                .unwrap()
                .lines()
                .count(),
            4
        );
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
                list("", text).unwrap(),
                "[\"a\", \"b\"]\n[\"1,5\", \"2\"]\n",
                "{text:?}"
            );
        }
    }

    #[test]
    fn later_records_settle_a_mixed_first_line() {
        assert_eq!(
            list("", "a, b;c\n1;2\n").unwrap(),
            "[\"a, b\", \"c\"]\n[\"1\", \"2\"]\n"
        );
    }

    #[test]
    fn a_single_column_keeps_its_empty_fields() {
        assert_eq!(list("", "a\n\nb\n").unwrap(), "[\"a\"]\n[\"\"]\n[\"b\"]\n");
        assert_eq!(list("", "").unwrap(), "");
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
            let message = list("", text).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}
