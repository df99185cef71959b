//! Walks every node of a tree, from either end.

use super::{Node, Tree};
use crate::log::record::Record;
use core::ops::Range;

/// Nodes in preorder.
pub(super) struct Nodes<'tree, 'input, R, I: ?Sized> {
    tree: &'tree Tree<'input, R, I>,
    /// The records that neither end has come to.
    records: Range<usize>,
    front: Group,
    back: Group,
    left: usize,
}

/// The nodes that one record stands for, with those below it if it is repeated.
#[derive(Default)]
struct Group {
    index: usize,
    /// Records in its chain.
    chain: usize,
    /// Where the first copy is, if it is repeated.
    start: Option<usize>,
    /// The nodes that are left, by their place in the group.
    left: Range<usize>,
}

impl<'tree, 'input, R, I: ?Sized> Nodes<'tree, 'input, R, I> {
    pub(super) fn new(tree: &'tree Tree<'input, R, I>) -> Self {
        let mut nodes = Self {
            tree,
            records: 0..tree.forest.records.len(),
            front: Group::default(),
            back: Group::default(),
            left: tree.forest.records.len(),
        };
        let each = tree.forest.records.iter().enumerate();
        for (index, _) in each.filter(|(_, record)| record.is_repeated()) {
            let group: Group = nodes.group(index);
            nodes.left += group.left.len() - group.chain;
        }
        nodes
    }

    fn group(&self, index: usize) -> Group {
        let record: Record = self.tree.forest.records[index];
        let range: Option<Range<usize>> = record.is_repeated().then(|| self.tree.range(record));
        let chain: usize = 1 + range.as_ref().map_or(0, |_| record.descendants());
        Group {
            index,
            chain,
            start: range.as_ref().map(|range| range.start),
            left: 0..chain * range.map_or(1, |range| range.len()),
        }
    }

    /// The group that ends with this record.
    fn group_before(&self, last: usize) -> Group {
        let records: &[Record] = &self.tree.forest.records;
        let mut chain = (self.records.start..=last)
            .rev()
            .take_while(|&index| index + records[index].descendants() == last);
        // Only a leaf ends a chain, and the search stops at its topmost only-child ancestor.
        let head: Option<usize> = chain.find(|&index| records[index].is_repeated());
        self.group(head.unwrap_or(last))
    }

    fn node(&self, group: &Group, place: usize) -> Node<'tree, 'input, R, I> {
        Node {
            tree: self.tree,
            index: group.index + place % group.chain,
            byte: group.start.map(|start| start + place / group.chain),
        }
    }
}

impl<'tree, 'input, R, I: ?Sized> Iterator for Nodes<'tree, 'input, R, I> {
    type Item = Node<'tree, 'input, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        if self.front.left.is_empty() {
            self.front = match self.records.is_empty() {
                true => core::mem::take(&mut self.back),
                false => self.group(self.records.start),
            };
            self.records.start += self.front.chain;
        }
        let place: usize = self.front.left.next()?;
        Some(self.node(&self.front, place))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<R, I: ?Sized> DoubleEndedIterator for Nodes<'_, '_, R, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        if self.back.left.is_empty() {
            self.back = match self.records.is_empty() {
                true => core::mem::take(&mut self.front),
                false => self.group_before(self.records.end - 1),
            };
            self.records.end = self.records.end.min(self.back.index);
        }
        let place: usize = self.back.left.next_back()?;
        Some(self.node(&self.back, place))
    }
}

impl<R, I: ?Sized> ExactSizeIterator for Nodes<'_, '_, R, I> {}
