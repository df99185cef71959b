//! Collects operations and labels, joins some neighbours, and gives the labels their addresses.

use crate::code::{Address, Index, Op, Rare, Register};

/// A label's number. It stands in an operation's target until the end.
pub(super) type Label = Address;

#[derive(Clone, Copy)]
enum Item {
    Label(Label),
    Op(Op),
}

#[derive(Default)]
pub(super) struct Assembler {
    items: Vec<Item>,
    /// What only a failure comes to. It goes after all else, so that a match need not jump over it.
    aside: Vec<Item>,
    label_count: Label,
    rare: Vec<Rare>,
    dispatches: Vec<[Label; 257]>,
}

pub(super) struct Assembled {
    pub(super) ops: Vec<Op>,
    pub(super) rare: Vec<Rare>,
    pub(super) dispatches: Vec<[Address; 257]>,
    /// That of each label.
    pub(super) addresses: Vec<Address>,
}

impl Assembler {
    pub(super) fn label(&mut self) -> Label {
        self.label_count += 1;
        self.label_count - 1
    }

    pub(super) fn bind(&mut self, label: Label) {
        self.items.push(Item::Label(label));
    }

    /// A new label, bound here.
    pub(super) fn here(&mut self) -> Label {
        let label: Label = self.label();
        self.bind(label);
        label
    }

    pub(super) fn op(&mut self, op: Op) {
        self.items.push(Item::Op(op));
    }

    pub(super) fn jump(&mut self, to: Label) {
        self.op(Op::Jump { to });
    }

    pub(super) fn rare(&mut self, rare: Rare) {
        let index: Index = self.keep(rare);
        self.op(Op::Rare(index));
    }

    pub(super) fn branch(&mut self, rare: Rare, to: Label) {
        self.rare(rare);
        self.jump(to);
    }

    pub(super) fn keep(&mut self, rare: Rare) -> Index {
        self.rare.push(rare);
        (self.rare.len() - 1) as Index
    }

    pub(super) fn dispatch(&mut self, targets: [Label; 257]) {
        self.dispatches.push(targets);
        self.op(Op::Dispatch {
            table: (self.dispatches.len() - 1) as Index,
        });
    }

    /// A label for what `write` writes, which must end by jumping.
    pub(super) fn aside(&mut self, write: impl FnOnce(&mut Self)) -> Label {
        let (first, label): (usize, Label) = (self.items.len(), self.here());
        write(self);
        self.aside.extend(self.items.drain(first..));
        label
    }

    /// `entries` are the labels that are used from outside.
    pub(super) fn finish(mut self, entries: impl Iterator<Item = Label>) -> Assembled {
        self.items.append(&mut self.aside);
        let mut is_used: Vec<bool> = vec![false; self.label_count as usize];
        let targets = self.items.iter().filter_map(|&item| match item {
            Item::Op(mut op) => op.target_mut().copied(),
            Item::Label(_) => None,
        });
        let dispatched = self.dispatches.iter().flatten().copied();
        targets
            .chain(dispatched)
            .chain(entries)
            .for_each(|label| is_used[label as usize] = true);
        let (mut ops, mut addresses): (Vec<Op>, Vec<Address>) =
            (Vec::new(), vec![0; is_used.len()]);
        // Nothing before this can be joined with what follows, as a jump may come between.
        let mut joinable: usize = 0;
        for item in self.items {
            match item {
                Item::Label(label) if is_used[label as usize] => {
                    (addresses[label as usize], joinable) = (ops.len() as Address, ops.len());
                }
                Item::Label(_) => {}
                Item::Op(mut op) => {
                    while let Some(both) = ops[joinable..].last().and_then(|&last| joined(last, op))
                    {
                        ops.pop();
                        op = both;
                    }
                    ops.push(op);
                }
            }
        }
        let targets = ops.iter_mut().filter_map(Op::target_mut);
        targets
            .chain(self.dispatches.iter_mut().flatten())
            .for_each(|target| *target = addresses[*target as usize]);
        shorten_jumps(&mut ops, &mut self.dispatches, &self.rare);
        Assembled {
            ops,
            rare: self.rare,
            dispatches: self.dispatches,
            addresses,
        }
    }
}

fn joined(first: Op, second: Op) -> Option<Op> {
    Some(match (first, second) {
        (Op::Run { set }, Op::Byte { byte, fail }) => Op::RunThenByte { set, byte, fail },
        (Op::Run { set: run }, Op::Peek { set, fail }) => Op::RunThenPeek { run, set, fail },
        (Op::Byte { byte, fail }, Op::Run { set }) => Op::ByteThenRun { byte, set, fail },
        (Op::Advance, Op::Run { set }) => Op::AdvanceThenRun { set },
        (Op::Save { offset }, Op::Peek { set, fail }) => Op::SaveThenPeek { offset, set, fail },
        (Op::Save { offset }, Op::Byte { byte, fail }) => Op::SaveThenByte { offset, byte, fail },
        (Op::Save { offset }, Op::Set { set, fail }) => Op::SaveThenSet { offset, set, fail },
        (Op::Save { offset }, Op::Word { word, fail }) => Op::SaveThenWord { offset, word, fail },
        (Op::Save { offset }, Op::Filter { table, bits, fail }) => Op::SaveThenFilter {
            offset,
            table,
            bits,
            fail,
        },
        (Op::Save { offset }, Op::Dispatch { table }) => Op::SaveThenDispatch { offset, table },
        (Op::Save { offset }, Op::RunThenByte { set, byte, fail }) => Op::SaveThenRunThenByte {
            offset,
            set,
            byte,
            fail,
        },
        _ => return None,
    })
}

/// Has each jump to a jump go where that does.
fn shorten_jumps(ops: &mut [Op], dispatches: &mut [[Address; 257]], rare: &[Rare]) {
    /// A longer chain is rare, and a cycle must not be followed for ever.
    const MOST_HOPS: usize = 8;
    let written: Vec<Op> = ops.to_vec();
    let last_of = |first: Address| {
        (0..MOST_HOPS).fold(first, |at, _| match written[at as usize] {
            Op::Jump { to } => to,
            _ => at,
        })
    };
    // What leaves from where it has just saved need not go by way of restoring that.
    let past_restore = |saved: Register, target: Address| match written[target as usize] {
        Op::Restore { offset, to } if offset == saved => last_of(to),
        _ => target,
    };
    dispatches
        .iter_mut()
        .flatten()
        .for_each(|target| *target = last_of(*target));
    for (index, op) in ops.iter_mut().enumerate() {
        op.target_mut()
            .into_iter()
            .for_each(|target| *target = last_of(*target));
        match op {
            Op::SaveThenPeek { offset, fail, .. }
            | Op::SaveThenByte { offset, fail, .. }
            | Op::SaveThenSet { offset, fail, .. }
            | Op::SaveThenWord { offset, fail, .. }
            | Op::SaveThenFilter { offset, fail, .. } => *fail = past_restore(*offset, *fail),
            Op::SaveThenDispatch { offset, table } => {
                dispatches[*table as usize]
                    .iter_mut()
                    .for_each(|target| *target = past_restore(*offset, *target));
            }
            Op::Jump { to } if !is_branch(&written[..index], rare) => match written[*to as usize] {
                last @ (Op::Return | Op::Fail) => *op = last,
                Op::Restore { offset, to } => {
                    *op = Op::Restore {
                        offset,
                        to: last_of(to),
                    }
                }
                Op::Again { to } => *op = Op::Again { to: last_of(to) },
                _ => {}
            },
            _ => {}
        }
    }
}

/// Whether a jump after these operations is the branch of the last.
fn is_branch(before: &[Op], rare: &[Rare]) -> bool {
    matches!(before.last(), Some(&(Op::Rare(index) | Op::RareIfRemembering(index))) if rare[index as usize].branches())
}
