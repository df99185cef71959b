//! A directed graph over rules, with its cycles. Nothing here recurses, as chains can be long.

use crate::grammar::{AsRule, Node};
use crate::ids::{PerRule, RuleId};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub struct Graph {
    pub edges: PerRule<Vec<RuleId>>,
    /// The strongly connected components. Each comes after those it has edges to.
    pub components: Vec<Vec<RuleId>>,
    component_of: PerRule<usize>,
    /// When a depth-first walk finished with each node.
    finish_time: PerRule<usize>,
    reversed: PerRule<Vec<RuleId>>,
}

impl Graph {
    pub fn of_calls(rules: &PerRule<impl AsRule>) -> Self {
        Self::new(rules.map(|rule| rule.body().callees()))
    }

    pub fn new(mut edges: PerRule<Vec<RuleId>>) -> Self {
        let mut reversed = edges.map(|_| Vec::new());
        for (from, targets) in edges.entries_mut() {
            targets.sort_unstable();
            targets.dedup();
            targets.iter().for_each(|&to| reversed[to].push(from));
        }
        let mut seen = edges.map(|_| false);
        let finished: Vec<RuleId> = edges
            .ids()
            .flat_map(|root| postorder(&edges, root, &mut seen))
            .collect();
        let mut finish_time = edges.map(|_| 0);
        finished
            .iter()
            .enumerate()
            .for_each(|(time, &node)| finish_time[node] = time);
        // Kosaraju's method: in reverse, latest first, a walk covers exactly one component.
        seen.fill(false);
        let mut components: Vec<Vec<RuleId>> = finished
            .iter()
            .rev()
            .map(|&root| postorder(&reversed, root, &mut seen))
            .collect();
        components.retain(|component| !component.is_empty());
        components.reverse();
        let mut component_of = edges.map(|_| 0);
        for (index, component) in components.iter_mut().enumerate() {
            component.sort_by_key(|&node| finish_time[node]);
            component
                .iter()
                .for_each(|&node| component_of[node] = index);
        }
        Self {
            edges,
            components,
            component_of,
            finish_time,
            reversed,
        }
    }

    /// The graph of only the edges that lead to a node which `is_kept`.
    pub fn with_edges_to(&self, is_kept: impl Fn(RuleId) -> bool) -> Self {
        Self::new(
            self.edges
                .map(|targets| targets.iter().copied().filter(|&to| is_kept(to)).collect()),
        )
    }

    pub fn component(&self, node: RuleId) -> &[RuleId] {
        &self.components[self.component_of[node]]
    }

    pub fn is_cyclic(&self, node: RuleId) -> bool {
        self.component(node).len() > 1 || self.edges[node].binary_search(&node).is_ok()
    }

    pub fn are_together(&self, a: RuleId, b: RuleId) -> bool {
        self.component_of[a] == self.component_of[b]
    }

    /// For each node, whether every path from it comes to an end.
    pub fn reach_no_cycle(&self) -> PerRule<bool> {
        let mut ends: PerRule<bool> = self.edges.map(|_| false);
        for node in self.components.concat() {
            ends[node] = self.edges[node].iter().all(|&next| ends[next]);
        }
        ends
    }

    /// Every cycle has at least one such edge.
    pub fn is_back_edge(&self, from: RuleId, to: RuleId) -> bool {
        self.finish_time[to] >= self.finish_time[from]
    }

    /// For each node, whether a path leads to it from one of the roots.
    pub fn reachable(&self, roots: impl IntoIterator<Item = RuleId>) -> PerRule<bool> {
        let mut seen = self.edges.map(|_| false);
        roots
            .into_iter()
            .for_each(|root| drop(postorder(&self.edges, root, &mut seen)));
        seen
    }

    /// Calls `update` on each node after those it has edges to, and again whenever one of those has
    /// changed. `update` gives whether its node did.
    pub fn settle(&self, mut update: impl FnMut(RuleId) -> bool) {
        for component in &self.components {
            let timed = |&node: &RuleId| (self.finish_time[node], node);
            let mut unsettled: BTreeSet<(usize, RuleId)> = component.iter().map(timed).collect();
            let mut last: (usize, RuleId) = timed(&component[0]);
            // In sweeps, so that a node with many edges is not updated again for each.
            while let Some(&next) = unsettled.range(last..).next().or(unsettled.first()) {
                unsettled.remove(&next);
                last = next;
                if update(next.1) {
                    let callers = self.reversed[next.1].iter();
                    unsettled.extend(
                        callers
                            .filter(|&&caller| self.are_together(caller, next.1))
                            .map(timed),
                    );
                }
            }
        }
    }

    /// A shortest way from `start` back to itself, with `start` at both ends.
    pub fn cycle(&self, start: RuleId) -> Vec<RuleId> {
        let mut came_from: BTreeMap<RuleId, RuleId> = BTreeMap::new();
        let mut queue = VecDeque::from([start]);
        while let Some(node) = queue.pop_front() {
            for &next in &self.edges[node] {
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    node
                });
            }
        }
        let mut path = vec![start];
        while let Some(&previous) = came_from.get(&path[path.len() - 1]) {
            path.push(previous);
            if previous == start {
                break;
            }
        }
        path.reverse();
        path
    }
}

/// The unseen nodes that `root` leads to, each after those it led to first.
fn postorder(edges: &PerRule<Vec<RuleId>>, root: RuleId, seen: &mut PerRule<bool>) -> Vec<RuleId> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    if !std::mem::replace(&mut seen[root], true) {
        path.push((root, 0));
    }
    while let Some((node, next_edge)) = path.pop() {
        let Some(&target) = edges[node].get(next_edge) else {
            order.push(node);
            continue;
        };
        path.push((node, next_edge + 1));
        if !std::mem::replace(&mut seen[target], true) {
            path.push((target, 0));
        }
    }
    order
}
