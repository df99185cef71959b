//! Has a loop skip, with one vector scan, the bytes that it would take one round at a time.
//!
//! ```text
//! before:  [0-9]+          ([^"\\] / "\\" escape)*
//! after:   Run([0-9])      ("\\" escape)*, scanning [^"\\] before each round
//! ```
//!
//! A loop whose value is read is changed only if its items are characters or bytes. It then takes
//! the run as one slice. The scan covers just the characters that are their own values.

use crate::analyse::{Conversion, Type};
use crate::grammar::{ByteSet, Effects, Node, Otherwise, Terminal};
use crate::input::InputKind;
use crate::plan::{Expr, Kind, Part, Program, Report, Wrapper};

/// How many calls deep an item is looked into.
const MOST_CALLS: usize = 3;

/// The bytes on which an expression takes just that character and does nothing else.
#[derive(Clone, Copy, Default)]
struct Steps {
    bytes: ByteSet,
    /// It may record a failure on the way, such as that of an earlier alternative.
    is_noisy: bool,
}

pub fn rewrite(body: &mut Expr, program: &Program) {
    body.rewrite(&mut |expr| {
        let Kind::Repeat(repeat) = &mut expr.kind else {
            return;
        };
        let is_collected: bool = expr.valued
            && repeat
                .collection
                .as_ref()
                .map_or_else(|| gives_units(&repeat.item, program), |all| all.takes_runs);
        let is_plain: bool = repeat.count.is_star_or_plus() && repeat.delimiter.is_none();
        if !(repeat.is_plain() && !expr.valued || is_plain && is_collected) || repeat.scan.is_some()
        {
            return;
        }
        let mut steps = steps(&repeat.item, program, MOST_CALLS, true);
        steps.bytes = scanned(steps.bytes, program.facts.input);
        // What the skipped rounds would record must be outdone by what the last one does.
        if steps.bytes.is_empty()
            || (steps.is_noisy && !reports_where_it_stops(&repeat.item, program, MOST_CALLS))
        {
            return;
        }
        let is_covered = |item: &Expr| {
            exact_bytes(item, program.facts.input).is_some_and(|bytes| steps.bytes.covers(bytes))
        };
        let mut rest = repeat.item.clone().into_alternatives();
        let is_all_covered = rest.iter().all(is_covered);
        let may_be_empty = repeat.count.least() == Some(0) || !program.facts.can_fail(&repeat.item);
        if is_all_covered && !is_collected {
            expr.expects = program.facts.first_set(&repeat.item).expects;
            expr.kind = Kind::Run {
                set: steps.bytes,
                may_be_empty,
            };
        } else if may_be_empty == (repeat.count.least() == Some(0)) {
            if !is_all_covered {
                rest.retain(|item| {
                    !(is_covered(item) && item.expects.is_empty() && program.facts.can_fail(item))
                });
            }
            repeat.item = repeat.item.choice_like(rest);
            (repeat.scan, repeat.notes_reach) = (Some(steps.bytes), false);
        }
    });
}

/// The bytes on which `expr` takes just that character and does nothing else but record.
pub fn single_steps(expr: &Expr, program: &Program) -> ByteSet {
    steps(expr, program, MOST_CALLS, false).bytes
}

/// The bytes of a terminal that takes one character of a set, or a run of them, and nothing else.
fn exact_bytes(expr: &Expr, input: InputKind) -> Option<ByteSet> {
    match &expr.kind {
        Kind::Terminal(Terminal::Class(set)) => set.as_bytes(input),
        Kind::Terminal(Terminal::Literal(bytes)) if bytes.len() == 1 => Some(ByteSet::of(bytes[0])),
        Kind::Run { set, .. } => Some(*set),
        _ => None,
    }
}

/// With `takes_runs`, nothing rules out a later byte of a run, so a run counts as so many steps.
fn steps(expr: &Expr, program: &Program, calls: usize, takes_runs: bool) -> Steps {
    let input = program.facts.input;
    match &expr.kind {
        // A literal gives text, and a collection of characters would not take that.
        Kind::Terminal(Terminal::Literal(_)) if expr.valued => Steps::default(),
        Kind::Wrap(Wrapper::Value(Conversion::Checked(Type::Char | Type::Byte)), body) => {
            steps(body, program, calls, takes_runs)
        }
        Kind::Run { set, .. } if takes_runs => Steps {
            bytes: *set,
            is_noisy: !expr.expects.is_empty(),
        },
        Kind::Run { .. } => Steps::default(),
        Kind::Terminal(Terminal::Class(set)) => Steps {
            bytes: set
                .as_bytes(input)
                .unwrap_or_else(|| set.single_bytes(input) | set.whole_leads()),
            is_noisy: false,
        },
        Kind::Terminal(_) => Steps {
            bytes: exact_bytes(expr, input).unwrap_or_default(),
            is_noisy: false,
        },
        Kind::Call(call) if calls > 0 && expr.own_code().is_empty() => steps(
            &program.rules[call.rule].body,
            program,
            calls - 1,
            takes_runs,
        ),
        Kind::Wrap(Wrapper::Report(Report::Named | Report::Quiet), body) => Steps {
            is_noisy: false,
            ..steps(body, program, calls, takes_runs)
        },
        Kind::Choice(alternatives) => {
            let (mut all, mut taken, mut earlier_record) =
                (Steps::default(), ByteSet::EMPTY, false);
            for alternative in alternatives {
                let first_set = program.facts.first_set(alternative);
                let own = steps(
                    alternative,
                    program,
                    calls,
                    takes_runs && !first_set.bytes.meets(taken),
                );
                let bytes = own.bytes - taken;
                all = Steps {
                    bytes: all.bytes | bytes,
                    is_noisy: all.is_noisy
                        || (!bytes.is_empty() && (own.is_noisy || earlier_record)),
                };
                if first_set.otherwise != Otherwise::Fails {
                    break;
                }
                taken = taken | first_set.bytes;
                earlier_record |= !first_set.expects.is_empty();
            }
            all
        }
        Kind::Sequence(sequence) if sequence.action.is_none() => {
            let Some((last, looks)) = sequence.parts.split_last() else {
                return Steps::default();
            };
            if expr.valued && (!last.kept || looks.iter().any(|look| look.kept)) {
                return Steps::default();
            }
            let mut all = steps(&last.expr, program, calls, false);
            for look in looks {
                all.bytes = all.bytes - refused_by(&look.expr, program).unwrap_or(ByteSet::ALL);
            }
            all
        }
        _ => Steps::default(),
    }
}

/// If it is a negative lookahead: the only bytes on which it may do more than pass.
pub fn refused_by(look: &Expr, program: &Program) -> Option<ByteSet> {
    let first_set = program.facts.first_set(look);
    let is_negated: bool = matches!(look.kind, Kind::Lookahead { negated: true, .. });
    (is_negated && first_set.otherwise == Otherwise::Passes).then_some(first_set.bytes)
}

/// On text, a scan that takes the first byte of a character must take its others. Then it can only
/// stop between characters. Each gap among those first bytes costs the scan a comparison.
fn scanned(bytes: ByteSet, input: InputKind) -> ByteSet {
    const MOST_RANGES: usize = 3;
    if input != InputKind::Text {
        return bytes;
    }
    let (ascii, leads) = (bytes & ByteSet::ASCII, bytes & ByteSet::LEADS);
    let longer: ByteSet = leads | ByteSet::range(0x80, 0xC1) | ByteSet::range(0xF5, 0xFF);
    let is_worth_it: bool =
        leads.meets(ByteSet::range(0xC2, 0xF4)) && longer.ranges().len() <= MOST_RANGES;
    if is_worth_it { ascii | longer } else { ascii }
}

/// Whether its value is a character or a byte.
fn gives_units(item: &Expr, program: &Program) -> bool {
    item.valued
        && match &item.kind {
            Kind::Terminal(terminal) => matches!(terminal, Terminal::Class(_)),
            Kind::Call(call) => matches!(program.rules[call.rule].ty, Type::Char | Type::Byte),
            Kind::Wrap(Wrapper::Value(Conversion::Checked(ty)), _) => {
                matches!(ty, Type::Char | Type::Byte)
            }
            Kind::Choice(alternatives) => alternatives.iter().any(|one| gives_units(one, program)),
            Kind::Sequence(sequence) if sequence.action.is_none() => {
                let kept: Vec<&Part> = sequence.parts.iter().filter(|part| part.kept).collect();
                matches!(kept[..], [only] if gives_units(&only.expr, program))
            }
            _ => false,
        }
}

/// Whether it is sure to record an expectation at or after its start, unless it consumes something.
fn reports_where_it_stops(expr: &Expr, program: &Program, calls: usize) -> bool {
    let reports = |inner: &Expr| reports_where_it_stops(inner, program, calls);
    !program
        .facts
        .effects(expr)
        .has(Effects::HALTS | Effects::RECOVERS)
        && match &expr.kind {
            Kind::Terminal(Terminal::End) => false,
            Kind::Terminal(_) | Kind::Run { .. } => !expr.expects.items.is_empty(),
            Kind::Wrap(Wrapper::Report(Report::Named), body) => program.facts.consumes(&**body),
            Kind::Call(call) => {
                calls > 0
                    && reports_where_it_stops(&program.rules[call.rule].body, program, calls - 1)
            }
            Kind::Choice(alternatives) => {
                alternatives.iter().any(reports)
                    && alternatives
                        .iter()
                        .all(|other| reports(other) || program.facts.consumes(other))
            }
            _ => false,
        }
}
