//! Writes a tree, however deep, without recursion.

use crate::console::{Console, FAINT, NAME, indentation, json_string, quoted};
use pegwright_vm::__private::each_node;
use pegwright_vm::{Error, ErrorKind, Node, Tree};
use std::io::{self, Write};

/// Characters of a leaf's text.
const LONGEST_TEXT: usize = 60;

/// ```text
/// sum 0..3
///   term 0..1 "1"
/// ```
pub fn indented(tree: &Tree<'_>, console: &mut Console) -> io::Result<()> {
    each_node(tree, |node, depth| {
        write!(console, "{}", indentation(depth))?;
        console.styled(NAME, node.rule())?;
        console.styled(FAINT, &format!(" {:?}", node.range()))?;
        match is_leaf(node) {
            true => writeln!(console, " {}", quoted(node.text(), LONGEST_TEXT)),
            false => writeln!(console),
        }
    })
}

pub fn json(
    name: &str,
    tree: Option<&Tree<'_>>,
    errors: &[Error],
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, r#"{{"file":{},"tree":"#, json_string(name))?;
    match tree {
        Some(tree) => json_tree(tree, out)?,
        None => write!(out, "null")?,
    }
    let errors: Vec<String> = errors.iter().map(json_error).collect();
    writeln!(out, r#","errors":[{}]}}"#, errors.join(","))
}

fn json_tree(tree: &Tree<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut open: usize = 0;
    each_node(tree, |node, depth| {
        if open > depth {
            write!(out, "{},", "]}".repeat(open - depth))?;
        }
        open = depth + 1;
        let (rule, range) = (json_string(node.rule()), node.range());
        write!(
            out,
            r#"{{"rule":{rule},"start":{},"end":{},"#,
            range.start, range.end
        )?;
        if is_leaf(node) {
            write!(out, r#""text":{},"#, json_string(node.text()))?;
        }
        write!(out, r#""children":["#)
    })?;
    write!(out, "{}", "]}".repeat(open))
}

fn json_error(error: &Error) -> String {
    let (start, end) = (error.location().start, error.location().end);
    let kind: &str = match error.kind() {
        ErrorKind::TooDeep => "too_deep",
        ErrorKind::OutOfSteps => "out_of_steps",
        ErrorKind::OutOfMemory => "out_of_memory",
        _ => "mismatch",
    };
    let expected: Vec<String> = error
        .expected()
        .iter()
        .map(|one| json_string(&one.to_string()))
        .collect();
    format!(
        r#"{{"offset":{},"line":{},"column":{},"end":{},"message":{},"kind":"{kind}","expected":[{}],"found":{}}}"#,
        start.offset,
        start.line,
        start.column,
        end.offset,
        json_string(error.message()),
        expected.join(","),
        error.found().map_or("null".into(), json_string)
    )
}

fn is_leaf(node: Node<'_, '_>) -> bool {
    node.children().next().is_none()
}
