//! A grammar as the writer of sentences sees it: a graph in which a call is an edge to the rule's
//! body.

use super::shape::{self, Shape};
use crate::coverage::Numbers;
use crate::source::Reading;
use pegwright_core::analyse::Facts;
use pegwright_core::grammar::{self as core, Bound, ByteSet, Expr, Otherwise, Terminal, Wrapper};
use pegwright_core::ids::Id;
use pegwright_core::input::InputKind;

pub(super) type NodeId = usize;

/// The most rounds that are written for a computed count.
const GUESSED_COUNT: usize = 9;

pub(super) struct Recipe {
    /// The first are the rules, by their ids.
    pub(super) nodes: Vec<Node>,
    pub(super) shapes: Vec<Shape>,
    pub(super) start: NodeId,
    /// The nodes that write each one.
    parents: Vec<Vec<NodeId>>,
}

pub(super) struct Node {
    pub(super) kind: Kind,
    /// It fails unless one of these comes next. All bytes, if it can match nothing.
    pub(super) needs: ByteSet,
    /// The bytes that it can start with.
    pub(super) first: ByteSet,
    pub(super) can_fail: bool,
    /// Its number in the coverage.
    pub(super) alternative: Option<usize>,
}

pub(super) enum Kind {
    Text {
        text: String,
        ignores_case: bool,
    },
    Class(Vec<(char, char)>),
    Sequence(Vec<NodeId>),
    Choice(Vec<NodeId>),
    Repeat {
        item: NodeId,
        delimiter: Option<NodeId>,
        min: usize,
        max: usize,
    },
    Lookahead {
        negated: bool,
        body: NodeId,
    },
    /// The end of the input.
    End,
    Capture(NodeId),
    DropCapture,
    BackReference {
        number: usize,
        from_last: bool,
    },
}

impl Kind {
    /// The nodes whose text is part of this one's.
    pub(super) fn written(&self) -> Vec<NodeId> {
        match self {
            Self::Sequence(children) | Self::Choice(children) => children.clone(),
            Self::Repeat { max: 0, .. } => Vec::new(),
            Self::Repeat {
                item, delimiter, ..
            } => delimiter.iter().copied().chain([*item]).collect(),
            Self::Capture(body)
            | Self::Lookahead {
                negated: false,
                body,
            } => vec![*body],
            _ => Vec::new(),
        }
    }
}

impl Recipe {
    pub(super) fn new(reading: &Reading) -> Self {
        let grammar: &core::Grammar = &reading.grammar;
        let mut reader = Reader {
            nodes: Vec::new(),
            facts: Facts::new(&grammar.rules, InputKind::Text),
            numbers: Numbers::new(grammar, &reading.syntax),
        };
        for rule in grammar.rules.iter() {
            reader.push(Kind::Sequence(Vec::new()), &rule.body);
        }
        for (id, rule) in grammar.rules.entries() {
            reader.nodes[id.index()].kind = Kind::Sequence(vec![reader.read(&rule.body)]);
        }
        let nodes: Vec<Node> = reader.nodes;
        let mut parents: Vec<Vec<NodeId>> = vec![Vec::new(); nodes.len()];
        for (id, node) in nodes.iter().enumerate() {
            node.kind
                .written()
                .into_iter()
                .for_each(|child| parents[child].push(id));
        }
        Self {
            shapes: shape::find(&nodes, &parents),
            start: grammar.entries[0].whole.index(),
            nodes,
            parents,
        }
    }

    /// Some way from the start down to an alternative. It is another each time, as the shortest may
    /// be one that no input takes.
    pub(super) fn path_to(
        &self,
        alternative: usize,
        random: &mut dyn FnMut() -> u64,
    ) -> Option<Vec<NodeId>> {
        let is_target = |&id: &NodeId| self.nodes[id].alternative == Some(alternative);
        let mut frontier: Vec<NodeId> = (0..self.nodes.len()).filter(is_target).collect();
        let mut below: Vec<Option<NodeId>> = vec![None; self.nodes.len()];
        while below[self.start].is_none() {
            let index: u64 = random().checked_rem(frontier.len() as u64)?;
            let child: NodeId = frontier.swap_remove(index as usize);
            for &parent in &self.parents[child] {
                if below[parent].is_none()
                    && !is_target(&parent)
                    && self.shapes[parent].can_be_written()
                {
                    below[parent] = Some(child);
                    frontier.push(parent);
                }
            }
        }
        Some(std::iter::successors(Some(self.start), |&id| below[id]).collect())
    }
}

struct Reader<'a> {
    nodes: Vec<Node>,
    facts: Facts,
    numbers: Numbers<'a>,
}

impl Reader<'_> {
    fn push(&mut self, kind: Kind, expr: &Expr) -> NodeId {
        let first = self.facts.first_set(expr);
        self.nodes.push(Node {
            kind,
            needs: if first.otherwise == Otherwise::Fails {
                first.bytes
            } else {
                ByteSet::ALL
            },
            first: first.bytes,
            can_fail: self.facts.can_fail(expr),
            alternative: None,
        });
        self.nodes.len() - 1
    }

    fn read(&mut self, expr: &Expr) -> NodeId {
        let kind: Kind = match &expr.kind {
            core::Kind::Terminal(terminal) => read_terminal(terminal),
            core::Kind::Call(call) => Kind::Sequence(vec![call.rule.index()]),
            core::Kind::Sequence(sequence) => Kind::Sequence(
                sequence
                    .parts
                    .iter()
                    .map(|part| self.read(&part.expr))
                    .collect(),
            ),
            core::Kind::Choice(alternatives) => Kind::Choice(
                alternatives
                    .iter()
                    .map(|one| self.read_alternative(one))
                    .collect(),
            ),
            core::Kind::Optional(body) => Kind::Repeat {
                item: self.read(body),
                delimiter: None,
                min: 0,
                max: 1,
            },
            core::Kind::Repeat(repeat) => {
                // A computed count is a guess, which the parse then checks.
                let number = |bound: &Bound| match bound {
                    Bound::Number(number) => Some(*number),
                    Bound::Code(_) | Bound::Min => None,
                };
                Kind::Repeat {
                    item: self.read(&repeat.item),
                    delimiter: repeat
                        .delimiter
                        .as_ref()
                        .map(|delimiter| self.read(delimiter)),
                    min: number(&repeat.count.min).unwrap_or(0),
                    max: repeat
                        .count
                        .max
                        .as_ref()
                        .map_or(usize::MAX, |max| number(max).unwrap_or(GUESSED_COUNT)),
                }
            }
            core::Kind::Lookahead { negated, body, .. } => Kind::Lookahead {
                negated: *negated,
                body: self.read(body),
            },
            core::Kind::Wrap(Wrapper::Capture, body) => Kind::Capture(self.read(body)),
            core::Kind::Wrap(_, body) | core::Kind::Recover { body, .. } => return self.read(body),
            core::Kind::Padded { skip, body } => {
                Kind::Sequence(vec![self.read(skip), self.read(body)])
            }
            core::Kind::DropCapture => Kind::DropCapture,
            _ => Kind::Sequence(Vec::new()),
        };
        self.push(kind, expr)
    }

    fn read_alternative(&mut self, alternative: &Expr) -> NodeId {
        let id: NodeId = self.read(alternative);
        self.nodes[id].alternative = self.numbers.of(alternative);
        id
    }
}

fn read_terminal(terminal: &Terminal) -> Kind {
    match terminal {
        Terminal::Literal(bytes) | Terminal::Folded { bytes, .. } => Kind::Text {
            text: String::from_utf8_lossy(bytes).into(),
            ignores_case: matches!(terminal, Terminal::Folded { .. }),
        },
        Terminal::Class(set) | Terminal::Utf8(set) => Kind::Class(set.ranges().collect()),
        &Terminal::BackReference {
            number, from_last, ..
        } => Kind::BackReference { number, from_last },
        Terminal::End => Kind::End,
        Terminal::Start | Terminal::Token(_) | Terminal::AnyToken => Kind::Sequence(Vec::new()),
    }
}
