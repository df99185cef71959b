//! Gives the alternatives of a recursive rule frames of their own.
//!
//! ```text
//! before:  e = Grow("(" e ")" / n,  "+" e { … } / "*" e { … })
//! after:   e = Grow("(" e ")" / n,  OwnFrame(OwnFrame("+" e { … }) / OwnFrame("*" e { … })))
//! ```
//!
//! A debug build gives every value in a function a place of its own. So each level of parentheses
//! would take the stack for all the operators, where it now takes only that of the way it went.

use crate::analyse::Conversion;
use crate::grammar::{LabelUse, Node};
use crate::ids::{RuleId, SlotId};
use crate::plan::{Expr, Kind, Program, Take, Wrapper};

/// What a part of a rule does with values.
#[derive(Default)]
struct Load {
    /// How many it builds or receives.
    values: usize,
    /// The slots that it takes a value out of, which it does not hold itself.
    moved: Vec<SlotId>,
}

/// A frame costs about as much as one value.
const FEWEST_VALUES: usize = 2;

pub fn rewrite(program: &mut Program, rule: RuleId, body: &mut Expr) {
    if program.facts.calls.is_cyclic(rule) && program.rules[rule].returns_in_place {
        split(body);
    }
}

fn split(expr: &mut Expr) -> Load {
    // Code could move these labels, and a frame of its own would take them even if it failed.
    if matches!(
        &expr.kind,
        Kind::Sequence(sequence)
            if sequence.parts.iter().any(|part| part.label_use() == LabelUse::Inside)
    ) {
        let mut load = Load::default();
        expr.walk(&mut |node| load.add(own_load(node)));
        return load;
    }
    let mut loads: Vec<Load> = Vec::new();
    expr.for_each_child_mut(&mut |child| loads.push(split(child)));
    let is_heavy = |load: &Load| load.values >= FEWEST_VALUES;
    let first_branch: usize = match expr.kind {
        Kind::Choice(_) | Kind::Dispatch { .. }
            if loads.iter().filter(|load| is_heavy(load)).count() > 1 =>
        {
            0
        }
        Kind::Grow { .. } | Kind::Share { .. } => 1,
        _ => loads.len(),
    };
    let (mut all, mut loads) = (own_load(expr), loads.into_iter().enumerate());
    expr.for_each_child_mut(&mut |child| {
        let Some((index, mut load)) = loads.next() else {
            return;
        };
        if index >= first_branch && is_heavy(&load) && load.moved.is_empty() && !child.valued {
            child.wrap(Wrapper::OwnFrame);
            load.values = 1;
        }
        all.add(load);
    });
    if let Kind::Share { slot, .. } | Kind::Grow { slot, .. } = expr.kind {
        all.moved.retain(|&moved| moved != slot);
    }
    all
}

fn own_load(expr: &Expr) -> Load {
    match &expr.kind {
        Kind::Held { slot, take } if expr.valued => Load {
            values: 1,
            moved: Vec::from_iter(
                (*take != Take::Clone && *slot != SlotId::RESULT).then_some(*slot),
            ),
        },
        Kind::Sequence(sequence) if sequence.action.is_some() => Load {
            values: 2,
            moved: Vec::new(),
        },
        Kind::Wrap(Wrapper::Value(Conversion::Node(_)), _) => Load {
            values: 2,
            moved: Vec::new(),
        },
        Kind::Call(_) | Kind::Repeat(_) => Load {
            values: usize::from(expr.valued),
            moved: Vec::new(),
        },
        _ => Load::default(),
    }
}

impl Load {
    fn add(&mut self, other: Self) {
        self.values += other.values;
        self.moved.extend(other.moved);
    }
}
