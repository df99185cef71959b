//! The runtime's tree, with names for rules.

use pegwright_runtime as runtime;
use std::fmt;
use std::ops::Range;

/// The rules that matched. It borrows the grammar and the input, and nothing done to it recurses.
///
/// `Display` gives `(sum 0..3 (term 0..1) (term 2..3))`.
#[derive(Clone)]
pub struct Tree<'a>(pub(crate) runtime::Tree<'a, String>);

/// One match of a rule in a [`Tree`]. `Display` gives its part of the tree.
#[derive(Clone, Copy)]
pub struct Node<'tree, 'a>(runtime::Node<'tree, 'a, String>);

/// The children of a [`Node`], in the order of the input.
#[derive(Clone, Debug)]
pub struct Children<'tree, 'a>(runtime::Children<'tree, 'a, String>);

impl<'a> Tree<'a> {
    /// The node of the rule that was called.
    pub fn root(&self) -> Node<'_, 'a> {
        Node(self.0.root())
    }

    /// Every node, each before its children.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_, 'a>> + DoubleEndedIterator {
        self.0.nodes().map(Node)
    }
}

impl<'tree, 'a> Node<'tree, 'a> {
    /// The name of the rule that matched.
    pub fn rule(&self) -> &'a str {
        self.0.borrowed_rule()
    }

    /// Where it matched.
    pub fn range(&self) -> Range<usize> {
        self.0.range()
    }

    /// The input it matched.
    pub fn text(&self) -> &'a str {
        self.0.text()
    }

    /// The nodes of the rules it called.
    pub fn children(&self) -> Children<'tree, 'a> {
        Children(self.0.children())
    }
}

impl<'tree, 'a> Iterator for Children<'tree, 'a> {
    type Item = Node<'tree, 'a>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Node)
    }
}

/// Visits each node before its children, with its depth from 0.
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

macro_rules! shown_as_inner {
    ($($how:ident for $wrapper:ty),*) => {$(
        impl fmt::$how for $wrapper {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }
    )*};
}

shown_as_inner!(Display for Tree<'_>, Debug for Tree<'_>, Display for Node<'_, '_>, Debug for Node<'_, '_>);
