//! What the writer needs to know of each node, to finish and to keep out of dead ends.

use super::recipe::{Kind, Node, NodeId};
use pegwright_core::grammar::ByteSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Nodes that may be visited for one draft.
pub(super) const MOST_STEPS: usize = 200_000;
/// How many nodes deep [`Shape::takes`] is looked for.
const DEEPEST: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// The fewest nodes that writing it visits. A child's is less, so the cheapest way always ends.
    pub(super) cost: u64,
    /// It leads to a rule that calls itself, so that it can grow without end.
    pub(super) is_recursive: bool,
    /// It is sure to match if one of these bytes comes next. After `[a-z]+`, no letter may be
    /// written.
    pub(super) takes: ByteSet,
}

impl Shape {
    pub(super) fn can_be_written(self) -> bool {
        self.cost <= MOST_STEPS as u64
    }
}

pub(super) fn find(nodes: &[Node], parents: &[Vec<NodeId>]) -> Vec<Shape> {
    let (costs, is_recursive) = (costs(nodes, parents), recursive(nodes, parents));
    let mut known: Vec<Option<ByteSet>> = vec![None; nodes.len()];
    let shape = |id: NodeId| Shape {
        cost: costs[id],
        is_recursive: is_recursive[id],
        takes: takes(nodes, id, DEEPEST, &mut known),
    };
    (0..nodes.len()).map(shape).collect()
}

/// Settles the cheapest node first, as Dijkstra's algorithm does.
fn costs(nodes: &[Node], parents: &[Vec<NodeId>]) -> Vec<u64> {
    let mut costs: Vec<u64> = vec![u64::MAX; nodes.len()];
    let offer = |id: NodeId, costs: &[u64]| {
        let of = |&child: &NodeId| Some(costs[child]).filter(|&cost| cost != u64::MAX);
        let times = |count: usize, child: &NodeId| match count {
            0 => Some(0),
            _ => Some(of(child)?.saturating_mul(count as u64)),
        };
        let inner: u64 = match &nodes[id].kind {
            Kind::Class(ranges) if ranges.is_empty() => return None,
            Kind::Sequence(parts) => parts
                .iter()
                .try_fold(0, |sum, part| Some(of(part)?.saturating_add(sum)))?,
            Kind::Choice(alternatives) => alternatives.iter().filter_map(of).min()?,
            Kind::Repeat {
                item,
                delimiter,
                min,
                ..
            } => {
                let between = delimiter
                    .as_ref()
                    .map_or(Some(0), |one| times(min.saturating_sub(1), one));
                times(*min, item)?.saturating_add(between?)
            }
            Kind::Capture(body)
            | Kind::Lookahead {
                negated: false,
                body,
            } => of(body)?,
            _ => 0,
        };
        inner.checked_add(1).map(|cost| Reverse((cost, id)))
    };
    let mut offers: BinaryHeap<Reverse<(u64, NodeId)>> = (0..nodes.len())
        .filter_map(|id| offer(id, &costs))
        .collect();
    while let Some(Reverse((cost, id))) = offers.pop() {
        if cost < costs[id] {
            costs[id] = cost;
            let open = parents[id]
                .iter()
                .filter(|&&parent| costs[parent] == u64::MAX);
            offers.extend(open.filter_map(|&parent| offer(parent, &costs)));
        }
    }
    costs
}

/// Those that are left after taking away, again and again, the nodes without children.
fn recursive(nodes: &[Node], parents: &[Vec<NodeId>]) -> Vec<bool> {
    let mut children: Vec<usize> = nodes.iter().map(|node| node.kind.written().len()).collect();
    let mut leaves: Vec<NodeId> = (0..nodes.len()).filter(|&id| children[id] == 0).collect();
    while let Some(leaf) = leaves.pop() {
        for &parent in &parents[leaf] {
            children[parent] -= 1;
            leaves.extend((children[parent] == 0).then_some(parent));
        }
    }
    children.into_iter().map(|left| left > 0).collect()
}

fn takes(nodes: &[Node], id: NodeId, depth: usize, known: &mut [Option<ByteSet>]) -> ByteSet {
    if depth == 0 || known[id].is_some() {
        return known[id].unwrap_or(ByteSet::EMPTY);
    }
    // A cycle adds nothing.
    known[id] = Some(ByteSet::EMPTY);
    let mut of = |child: NodeId| takes(nodes, child, depth - 1, known);
    let found: ByteSet = match &nodes[id].kind {
        _ if !nodes[id].can_fail => ByteSet::ALL,
        Kind::Text { text, .. } if text.len() == 1 => nodes[id].first & ByteSet::ASCII,
        Kind::Class(_) => nodes[id].first & ByteSet::ASCII,
        Kind::Choice(alternatives) => alternatives
            .iter()
            .fold(ByteSet::EMPTY, |all, &one| all | of(one)),
        Kind::Repeat {
            item: body, min: 1, ..
        }
        | Kind::Capture(body) => of(*body),
        Kind::Lookahead {
            negated: false,
            body,
        } => of(*body),
        Kind::Lookahead { body, .. } => !nodes[*body].needs,
        Kind::Sequence(parts) if !parts.is_empty() => {
            // Lookaheads, one part that moves on, and then only what cannot fail.
            let is_lookahead =
                |&&part: &&NodeId| matches!(nodes[part].kind, Kind::Lookahead { .. });
            let leading: usize =
                (parts.iter().take_while(is_lookahead).count() + 1).min(parts.len());
            match parts[leading..].iter().any(|&part| nodes[part].can_fail) {
                true => ByteSet::EMPTY,
                false => parts[..leading]
                    .iter()
                    .fold(ByteSet::ALL, |all, &part| all & of(part)),
            }
        }
        _ => ByteSet::EMPTY,
    };
    known[id] = Some(found);
    found
}
