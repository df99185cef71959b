//! The tree of the rules that matched, stored flat so that nothing done to it recurses.

mod nodes;

use crate::input::Input;
use crate::log::ParseLog;
use crate::log::forest::Preorder;
use crate::log::record::Record;
use alloc::vec::Vec;
use core::{fmt, ops::Range};

/// The rules that matched, from a function of a grammar's `tree` module. `R` is its `Rule` enum.
///
/// `Display` gives `(sum 0..3 (term 0..1) (term 2..3))`.
pub struct Tree<'input, R, I: ?Sized = str> {
    input: &'input I,
    rules: &'input [R],
    /// Each node comes before its descendants. The first is the root.
    forest: Preorder,
}

/// One match of a rule in a [`Tree`]. `Display` gives its part of the tree.
pub struct Node<'tree, 'input, R, I: ?Sized = str> {
    tree: &'tree Tree<'input, R, I>,
    index: usize,
    /// Which copy it is, if its record or one above that is repeated.
    byte: Option<usize>,
}

/// The children of a [`Node`], in the order of the input.
pub struct Children<'tree, 'input, R, I: ?Sized = str> {
    tree: &'tree Tree<'input, R, I>,
    indexes: Range<usize>,
    /// Which copy of the first of those comes next, once that has been begun.
    byte: Option<usize>,
}

/// The tree of a parse that matched.
pub fn tree<'input, R, I: ?Sized>(
    input: &'input I,
    rules: &'input [R],
    log: &mut ParseLog,
) -> Tree<'input, R, I> {
    Tree {
        input,
        rules,
        forest: core::mem::take(&mut log.nodes).into_preorder(),
    }
}

/// Moves each empty node into its parent. It was made after some skipped text, which was then given
/// back, so it can lie past its parent's end.
pub fn without_skipped_edges<R, I: ?Sized>(mut tree: Tree<'_, R, I>) -> Tree<'_, R, I> {
    // For each open node: the index past its descendants, and its end.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let Preorder { records, wide } = &mut tree.forest;
    for (index, record) in records.iter_mut().enumerate() {
        while open.pop_if(|(after, _)| *after <= index).is_some() {}
        let range: Range<usize> = wide.range(*record);
        let end: usize = open
            .last()
            .map_or(range.end, |&(_, end)| end.min(range.end));
        if end < range.end {
            *record = wide.record(record.tag, record.descendants(), range.start.min(end)..end);
        }
        if record.descendants() > 0 {
            open.push((index + 1 + record.descendants(), end));
        }
    }
    tree
}

impl<'input, R, I: ?Sized> Tree<'input, R, I> {
    /// The node of the rule that was called.
    pub fn root(&self) -> Node<'_, 'input, R, I> {
        Node {
            tree: self,
            index: 0,
            byte: None,
        }
    }

    /// Every node, each before its children.
    pub fn nodes(
        &self,
    ) -> impl ExactSizeIterator<Item = Node<'_, 'input, R, I>> + DoubleEndedIterator {
        nodes::Nodes::new(self)
    }

    fn range(&self, record: Record) -> Range<usize> {
        self.forest.wide.range(record)
    }
}

impl<'tree, 'input, R, I: ?Sized> Node<'tree, 'input, R, I> {
    /// The rule that matched.
    pub fn rule(&self) -> R
    where
        R: Copy,
    {
        *self.borrowed_rule()
    }

    #[doc(hidden)]
    pub fn borrowed_rule(&self) -> &'input R {
        &self.tree.rules[self.record().rule()]
    }

    /// Where it matched.
    pub fn range(&self) -> Range<usize> {
        self.byte
            .map_or_else(|| self.tree.range(self.record()), |byte| byte..byte + 1)
    }

    /// The input it matched.
    pub fn text(&self) -> &'input I
    where
        I: Input,
    {
        self.tree.input.part(self.range())
    }

    /// The nodes of the rules it called.
    pub fn children(&self) -> Children<'tree, 'input, R, I> {
        Children {
            tree: self.tree,
            indexes: self.index + 1..self.after(),
            byte: self.byte,
        }
    }

    fn record(&self) -> Record {
        self.tree.forest.records[self.index]
    }

    /// The index just past its descendants.
    fn after(&self) -> usize {
        self.index + 1 + self.record().descendants()
    }
}

impl<'tree, 'input, R, I: ?Sized> Iterator for Children<'tree, 'input, R, I> {
    type Item = Node<'tree, 'input, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut child = Node {
            tree: self.tree,
            index: self.indexes.clone().next()?,
            byte: self.byte.take(),
        };
        if child.record().is_repeated() {
            let run: Range<usize> = self.tree.range(child.record());
            let next: usize = *child.byte.get_or_insert(run.start) + 1;
            self.byte = (next < run.end).then_some(next);
        }
        if self.byte.is_none() {
            self.indexes.start = child.after();
        }
        Some(child)
    }
}

impl<R: fmt::Display, I: ?Sized> fmt::Display for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut open, mut next): (Vec<Children<R, I>>, Option<Self>) = (Vec::new(), Some(*self));
        loop {
            if let Some(node) = next {
                let gap: &str = if open.is_empty() { "" } else { " " };
                write!(
                    f,
                    "{gap}({} {:?}",
                    self.tree.rules[node.record().rule()],
                    node.range()
                )?;
                open.push(node.children());
            } else {
                f.write_str(")")?;
                open.pop();
            }
            let Some(children) = open.last_mut() else {
                return Ok(());
            };
            next = children.next();
        }
    }
}

impl<R: fmt::Display, I: ?Sized> fmt::Display for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<R: fmt::Display, I: ?Sized> fmt::Debug for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: fmt::Display, I: ?Sized> fmt::Debug for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: fmt::Display, I: ?Sized> fmt::Debug for Children<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<R, I: ?Sized> Clone for Tree<'_, R, I> {
    fn clone(&self) -> Self {
        Self {
            forest: self.forest.clone(),
            ..*self
        }
    }
}

impl<R, I: ?Sized> Clone for Node<'_, '_, R, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: ?Sized> Copy for Node<'_, '_, R, I> {}

impl<R, I: ?Sized> Clone for Children<'_, '_, R, I> {
    fn clone(&self) -> Self {
        Self {
            indexes: self.indexes.clone(),
            ..*self
        }
    }
}
