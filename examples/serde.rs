//! Derives the syntax tree of a search query from its grammar, and prints it as JSON with serde.
//!
//! `echo 'size>10 and not (kind:"big cat" or lion)' | cargo run --example serde`

mod common;

pegwright::grammar! {<
    #[derive(serde::Serialize)]
    mod query;
    #skip(#s)

    /// What is searched for.
    #[node]
    #[serde(rename_all = "lowercase")]
    query
      = #left(@query keyword<"or"> @query => Or)
      / #left(@query keyword<"and"> @query => And)
      / #right(keyword<"not"> @query => Not)
      / "(" @query ")"
      / filter
      / @value => Anywhere

    /// A condition on one field.
    #[node(span)]
    filter = field:word test:test value:value

    #[node]
    #[serde(rename_all = "lowercase")]
    test = ":" => Is / "<" => Below / ">" => Above

    #[node]
    #[serde(untagged)]
    value = number / @word => Text / @quoted => Text

    #[token] number "a number" -> u64 = [0-9]+ !#xid_continue { text().parse()? }
    word "a word" = $(!keyword<("or" / "and" / "not")> #xid_continue+)
    #[token] quoted "a quoted text" = '"' @$[^'"']* '"'
    #[token] keyword<name> = name !#xid_continue
>}

fn to_json(name: &str, text: &str) -> common::Outcome {
    let tree: query::Query<'_> =
        query::parse(text).map_err(|error| error.explain(name, text).to_string())?;
    let json: String = serde_json::to_string(&tree).map_err(|error| format!("error: {error}"))?;
    Ok(json + "\n")
}

fn main() -> std::process::ExitCode {
    common::run_on_text(to_json)
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::{Value, json};

    #[test]
    fn the_tree_is_json() {
        let printed = to_json("", r#"size > 10 and not ("big cat" or lion)"#).unwrap();
        let filter = json!({ "field": "size", "test": "above", "value": 10, "span": { "start": 0, "end": 9 } });
        let cats = json!({ "or": [{ "anywhere": "big cat" }, { "anywhere": "lion" }] });
        let expected = json!({ "and": [{ "filter": filter }, { "not": cats }] });
        assert_eq!(serde_json::from_str::<Value>(&printed).unwrap(), expected);
    }

    #[test]
    fn the_deepest_tree_that_parses_can_be_serialised() {
        let chain = |length: usize| to_json("", &format!("a{}", " or a".repeat(length)));
        let refused = (1..)
            .map(|step| step * 50)
            .find(|&length| chain(length).is_err());
        assert!(refused.is_some_and(|length| length > 500));
    }
}
