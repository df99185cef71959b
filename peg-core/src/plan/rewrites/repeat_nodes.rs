//! Has a tree parser take a run of characters at once, where each would get the same nodes.
//!
//! ```text
//! before:  word = letter*       letter = lower / upper
//! after:   word = (Repeated(letter(lower(Run([a-z])))) / Repeated(letter(upper(Run([A-Z])))) / letter)*
//! ```
//!
//! The tree then holds one record for the run, and gives out its nodes one by one.

use crate::grammar::{ByteSet, Effects, Node, Otherwise, Terminal};
use crate::input::InputKind;
use crate::plan::{Expr, Kind, Log, Product, Program, Wrapper};

/// How many calls deep an item is looked into.
const MOST_CALLS: usize = 8;
/// Different runs in one loop.
const MOST_RUNS: usize = 6;

/// On these bytes an expression takes just that byte, and makes these nodes, innermost first.
struct Step {
    bytes: ByteSet,
    nodes: Vec<Log>,
}

pub fn rewrite(body: &mut Expr, program: &Program) {
    if program.product != Product::Tree || program.tracks {
        return;
    }
    let units: ByteSet = match program.facts.input {
        InputKind::Text => ByteSet::ASCII,
        _ => ByteSet::ALL,
    };
    body.rewrite(&mut |expr| {
        let Kind::Repeat(repeat) = &mut expr.kind else {
            return;
        };
        let makes_nodes: bool = program.facts.effects(&repeat.item).has(Effects::NODES);
        if expr.valued || !repeat.is_plain() || !makes_nodes {
            return;
        }
        // What the loop scans has left its item, and must still end a run: `("a" / letter)*`.
        let units: ByteSet = units - repeat.scan.unwrap_or(ByteSet::EMPTY);
        let mut runs: Vec<Step> = Vec::new();
        for step in steps(&repeat.item, units, program, MOST_CALLS) {
            match runs.iter_mut().find(|run| run.nodes == step.nodes) {
                Some(run) => run.bytes = run.bytes | step.bytes,
                None if step.bytes.is_empty() => {}
                None => runs.push(step),
            }
        }
        if !runs.is_empty() {
            let runs = runs
                .iter()
                .take(MOST_RUNS)
                .map(|run| whole_run(run, &repeat.item));
            let mut alternatives: Vec<Expr> = runs.collect();
            alternatives.push(repeat.item.take());
            repeat.item.kind = Kind::Choice(alternatives);
        }
    });
}

fn whole_run(step: &Step, item: &Expr) -> Expr {
    let run: Expr = item.like(Kind::Run {
        set: step.bytes,
        may_be_empty: false,
    });
    let repeated: Option<Log> = (!step.nodes.is_empty()).then_some(Log::Repeated);
    let entries = step.nodes.iter().copied().chain(repeated);
    entries.map(Wrapper::Log).fold(run, Expr::wrapped)
}

/// Those of `expr` on any of `bytes`.
fn steps(expr: &Expr, mut bytes: ByteSet, program: &Program, calls: usize) -> Vec<Step> {
    let plain = |own: ByteSet| {
        vec![Step {
            bytes: own & bytes,
            nodes: Vec::new(),
        }]
    };
    match &expr.kind {
        Kind::Terminal(Terminal::Class(set)) => plain(set.single_bytes(program.facts.input)),
        Kind::Terminal(Terminal::Literal(only)) if only.len() == 1 => plain(ByteSet::of(only[0])),
        Kind::Call(call) if calls > 0 && expr.own_code().is_empty() => {
            steps(&program.rules[call.rule].body, bytes, program, calls - 1)
        }
        Kind::Wrap(Wrapper::Log(node @ Log::Node { .. }), body) if expr.from.is_none() => {
            let mut all: Vec<Step> = steps(body, bytes, program, calls);
            all.iter_mut().for_each(|step| step.nodes.push(*node));
            all
        }
        Kind::Choice(alternatives) => {
            let mut all: Vec<Step> = Vec::new();
            for alternative in alternatives {
                let first_set = program.facts.first_set(alternative);
                if first_set.bytes.meets(bytes) {
                    all.extend(steps(alternative, bytes, program, calls));
                }
                if first_set.otherwise != Otherwise::Fails {
                    break;
                }
                bytes = bytes - first_set.bytes;
            }
            all
        }
        Kind::Sequence(sequence) if sequence.action.is_none() => {
            let Some((last, looks)) = sequence.parts.split_last() else {
                return Vec::new();
            };
            for look in looks {
                let Some(refused) = super::scan_runs::refused_by(&look.expr, program) else {
                    return Vec::new();
                };
                bytes = bytes - refused;
            }
            steps(&last.expr, bytes, program, calls)
        }
        _ => Vec::new(),
    }
}
