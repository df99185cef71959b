//! Going through a tree of any depth.

use pegwright_vm::{Children, Node, Tree};

/// Indenting further would make the output of a deep tree quadratic in size.
const DEEPEST_INDENTATION: usize = 100;

/// Each before its children, with its depth from 0.
pub fn each_node<E>(
    tree: &Tree<'_>,
    mut visit: impl FnMut(Node<'_, '_>, usize) -> Result<(), E>,
) -> Result<(), E> {
    visit(tree.root(), 0)?;
    let mut open: Vec<Children<'_, '_>> = vec![tree.root().children()];
    while let Some(children) = open.last_mut() {
        match children.next() {
            Some(node) => {
                visit(node, open.len())?;
                open.push(node.children());
            }
            None => drop(open.pop()),
        }
    }
    Ok(())
}

pub fn indentation(depth: usize) -> String {
    "  ".repeat(depth.min(DEEPEST_INDENTATION))
}
