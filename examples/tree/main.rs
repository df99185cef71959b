//! Prints the tree of an INI file, using a grammar that is in a file of its own and has no actions.
//!
//! `cargo run --example tree -- examples/tree/sample.ini`

#[path = "../common/mod.rs"]
mod common;

use ini::tree::Rule;
use pegwright::Node;

pegwright::grammar! {<
    #[with(tree)]
    mod ini;

    #include("examples/tree/ini.pegjs")
>}

fn outline(node: Node<Rule>, depth: usize) -> String {
    let heading = format!("{}{} {:?}", "  ".repeat(depth), node.rule(), node.range());
    match node.rule() {
        Rule::name | Rule::key | Rule::value => format!("{heading} {:?}\n", node.text()),
        _ => {
            heading
                + "\n"
                + &node
                    .children()
                    .map(|child| outline(child, depth + 1))
                    .collect::<String>()
        }
    }
}

fn show(name: &str, text: &str) -> common::Outcome {
    let tree = ini::tree::parse(text).map_err(|error| error.explain(name, text).to_string())?;
    Ok(outline(tree.root(), 0))
}

fn main() -> std::process::ExitCode {
    common::run_on_text(show)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_has_a_node_for_each_rule_that_is_not_quiet() {
        let expected = r#"file 0..18
  section 5..18
    name 6..7 "s"
    entry 10..18
      key 10..11 "k"
      value 14..17 "a b"
"#;
        assert_eq!(show("", "; c\r\n[s]\r\nk = a b ").unwrap(), expected);
    }

    #[test]
    fn nodes_can_be_picked_by_rule() {
        let tree = ini::tree::parse(include_str!("sample.ini")).unwrap();
        let keys: Vec<_> = tree
            .nodes()
            .filter(|node| node.rule() == Rule::key)
            .map(|node| node.text())
            .collect();
        assert_eq!(keys, ["title", "port", "log file", "upload"]);
    }

    #[test]
    fn an_open_heading_is_an_error() {
        let error = ini::tree::parse("a = 1\n[server\n").unwrap_err();
        assert_eq!(error.to_string(), r#"2:8: Expected "]" but "\n" found."#);
    }
}
