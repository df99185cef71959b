//! Gives the tables of a back end their indexes.

use std::collections::BTreeMap;

/// Numbers things in the order they first come.
pub struct Numbering<T>(BTreeMap<T, usize>);

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Ord> Numbering<T> {
    pub fn number(&mut self, item: T) -> usize {
        let next = self.0.len();
        *self.0.entry(item).or_insert(next)
    }

    /// Those of a set, sorted and without repeats.
    pub fn numbers(&mut self, items: &[T]) -> Vec<usize>
    where
        T: Clone,
    {
        let mut numbers: Vec<usize> = items.iter().map(|item| self.number(item.clone())).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    pub fn in_order(&self) -> Vec<&T> {
        let mut items: Vec<(&T, &usize)> = self.0.iter().collect();
        items.sort_by_key(|&(_, number)| number);
        items.into_iter().map(|(item, _)| item).collect()
    }
}
