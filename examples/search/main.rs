//! Masks the passwords and keys in a log: a search and replace, in the classic notation with
//! captures.
//!
//! `cargo run --example search -- examples/search/sample.log`

#[path = "../common/mod.rs"]
mod common;

pegwright::grammar! {<
    #[with(search)]
    mod secret;

    #text(r#"
        setting <- {name ["']? ' '* [=:] ' '*} (quoted / bare)

        # y'…' ignores case and underscores, so this finds API_KEY and apiKey.
        name    <- i'password' / i'secret' / i'token' / y'apikey'

        # The second capture is the quote that opens the value, and only the same one closes it.
        # A line that was cut short is masked to its end.
        quoted  <- {["']} ('\\' [^\r\n] / !$2 [^\r\n])* $2?

        bare    <- (![&,;] \S)+
    "#)
>}

fn mask(name: &str, log: &str) -> common::Outcome {
    secret::search::replace_all(log, "$1$2***$2")
        .map_err(|error| error.explain(name, log).to_string())
}

fn main() -> std::process::ExitCode {
    common::run_on_text(mask)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_masked_and_the_rest_is_kept() {
        let expected = r#"2024-02-01 09:14:02 INFO  GET /report?year=2024&api_key=***&format=csv 200
2024-02-01 09:14:05 WARN  login failed, Password: "***", tries=3
2024-02-01 09:14:09 INFO  refreshed accessToken='***' in 12 ms
"#;
        assert_eq!(
            mask("", include_str!("sample.log"))
                .unwrap()
                .replace('\r', ""),
            expected
        );
    }

    #[test]
    fn a_quoted_value_ends_at_its_own_quote_or_with_the_line() {
        assert_eq!(
            mask("", r#"{"token": "a\"b", "é": 1}"#).unwrap(),
            r#"{"token": "***", "é": 1}"#
        );
        assert_eq!(
            mask("", "token='a b\r\nnext").unwrap(),
            "token='***'\r\nnext"
        );
    }

    #[test]
    fn a_match_has_its_place_and_captures() {
        let found = secret::search::find("bad token, SECRET='x'")
            .unwrap()
            .unwrap();
        assert_eq!(
            (found.range(), found.captures()),
            (11..21, &["SECRET=", "'"][..])
        );
    }
}
