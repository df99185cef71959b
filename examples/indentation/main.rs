//! Reads settings nested by indentation, and prints each with its full path.
//!
//! `cargo run --example indentation -- examples/indentation/sample.txt`

#[path = "../common/mod.rs"]
mod common;

type Entry<'a> = (&'a str, Value<'a>);

enum Value<'a> {
    Text(&'a str),
    Block(Vec<Entry<'a>>),
}

pegwright::grammar! {<
    mod settings;

    document = gap @block<{ 0 }>?

    // The parameter carries the block's indentation down, so backtracking has no stack of levels to
    // repair.
    block<indent: usize> = entry<{ indent }>|1.., margin<{ indent }>|

    entry<indent: usize> = @key ":" spaces @value<{ indent }>

    value<indent: usize> -> Value<'input>
      = line:text line_end { Value::Text(line.trim_end()) }
      / line_end inner:deeper<{ indent }> entries:block<{ inner }> { Value::Block(entries) }

    // Each inner block has declined the line by now, so one that is still too deep belongs to none.
    margin<indent: usize>
      = width:indentation &{ width >= indent } {
            if width > indent {
                error("this indentation lines up with no open block");
            }
        }

    deeper<indent: usize> -> usize
      = width:indentation { if width > indent { width } else { fail("an indented block") } }

    #[quiet]
    indentation -> usize
      = " "* "\t" { error("indent with spaces, not tabs") }
      / " "* { text().len() }

    key "key" = $[r"\p{L}\p{N}" _-]+
    text "value" = $[^"\r\n"]+
    line_end "end of line" = (#n / !.) gap

    #[quiet]
    gap = (blank #n)* (blank !.)?
    blank = spaces ("#" [^"\r\n"]*)?

    #[quiet]
    spaces = [" \t"]*
>}

fn flatten(prefix: &str, entries: &[Entry], out: &mut String) {
    for (key, value) in entries {
        match value {
            Value::Text(text) => *out += &format!("{prefix}{key} = {text:?}\n"),
            Value::Block(inner) => flatten(&format!("{prefix}{key}."), inner, out),
        }
    }
}

fn list(name: &str, text: &str) -> common::Outcome {
    let entries = settings::parse(text).map_err(|error| error.explain(name, text).to_string())?;
    let mut out = String::new();
    flatten("", &entries.unwrap_or_default(), &mut out);
    Ok(out)
}

fn main() -> std::process::ExitCode {
    common::run_on_text(list)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indentation_opens_and_closes_blocks() {
        let expected = r#"name = "weather station"
server.port = "8080"
server.tls.certificate = "server.pem"
server.workers = "4"
debug = "no"
"#;
        assert_eq!(list("", include_str!("sample.txt")).unwrap(), expected);
    }

    #[test]
    fn line_ends_and_comments_are_free() {
        assert_eq!(
            list("", "a:\r\n# note\r\n b: 1 \r\n  # end").unwrap(),
            "a.b = \"1\"\n"
        );
        assert_eq!(list("", "a: 1").unwrap(), "a = \"1\"\n");
        assert_eq!(list("", "").unwrap(), "");
    }

    #[test]
    fn bad_indentation_is_reported_on_its_line() {
        for (text, place, cause) in [
            ("a:\nb: 1\n", "file:2:1", "an indented block"),
            ("a:\n\tb: 1\n", "file:2:1", "not tabs"),
            ("a:\n    b: 1\n  c: 2\n", "file:3:1", "lines up"),
            ("a: 1\n  b: 2\n", "file:2:1", "lines up"),
        ] {
            let message = list("file", text).unwrap_err();
            assert!(
                message.contains(place) && message.contains(cause),
                "{message}"
            );
        }
    }
}
