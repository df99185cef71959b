//! Feeds inputs to a grammar's stream in pieces. It must give what the reference gives when it
//! matches the whole input again and again, run the stateful code alike, and give each record in
//! time.

use crate::actions::take_runs;
use crate::comparison::only_adds_inner_errors;
use crate::elements::elements;
use crate::model::corpus::Sample;
use crate::model::grammar::InputKind;
use crate::model::outcome::{FaultKind, Function, Outcome};
use crate::model::print;
use crate::model::reference::{Answer, Reference};
use crate::model::value::Value;

/// An input of up to so many bytes is cut in every way.
const LONGEST_EXHAUSTED: usize = 7;
const INPUTS: usize = 40;

/// Pushes the pieces and finishes. With each outcome, it gives how many bytes had been pushed, or
/// more than there are once it has finished.
pub type Feed = fn(&[&[u8]]) -> Vec<(usize, Outcome)>;

/// What a stream ends with.
enum Last {
    Nothing,
    /// Its rule matched nothing at this offset.
    Stuck(usize),
}

/// A report on the first input for which the stream differs. Otherwise, how many records were
/// compared.
pub fn disagreement(sample: &Sample, feed: Feed, is_memoised: bool) -> Result<usize, String> {
    let (reference, inputs) = (Reference::new(&sample.grammar), sample.inputs());
    let bytes_of = |text: &str| match sample.grammar.input {
        InputKind::Str => text.as_bytes().to_vec(),
        _ => elements::<u8>(text),
    };
    let mut compared: usize = 0;
    for index in (0..inputs.len()).step_by(inputs.len().div_ceil(INPUTS).max(1)) {
        let parts = (0..=index % 3).map(|part| inputs[(index + part * 7) % inputs.len()].as_str());
        let input: String = parts.collect();
        // The offset after so many elements.
        let offset = |count: usize| {
            let is_past: bool = count > input.chars().count();
            bytes_of(&input.chars().take(count).collect::<String>()).len() + usize::from(is_past)
        };
        let Some((want, last)) = records(&reference, &input, &offset) else {
            continue;
        };
        let bytes: Vec<u8> = bytes_of(&input);
        let mut first: Option<Vec<Outcome>> = None;
        for cuts in ways_to_cut(bytes.len()) {
            let pieces: Vec<&[u8]> = cuts
                .windows(2)
                .map(|ends| &bytes[ends[0]..ends[1]])
                .collect();
            let (given_at, got): (Vec<usize>, Vec<Outcome>) = feed(&pieces).into_iter().unzip();
            let runs: Vec<Value> = take_runs().stateful;
            let mut seen: usize = 0;
            let is_late = |(want, &given): (&Answer<'_>, &usize)| {
                // No record can come before those ahead of it, and an error may wait for what it
                // quotes.
                seen = if want.outcome.errors.is_empty() {
                    seen.max(offset(want.seen))
                } else {
                    usize::MAX
                };
                want.end.is_some()
                    && cuts
                        .iter()
                        .any(|&cut| seen <= cut && cut < given && cut > 0)
            };
            let wanted_runs: Vec<&Value> = want
                .iter()
                .flat_map(|record| &record.runs.stateful)
                .collect();
            let fault: &str = if !agree(&want, &last, &got) {
                "other records"
            } else if first.as_ref().is_some_and(|first| *first != got) {
                "not what it gives in one piece"
            } else if !is_memoised && !runs.iter().eq(wanted_runs) {
                "other stateful code"
            } else if matches!(last, Last::Nothing) && want.iter().zip(&given_at).any(is_late) {
                "a late record"
            } else {
                first.get_or_insert(got);
                continue;
            };
            let want: Vec<_> = want
                .iter()
                .map(|record| (offset(record.seen), &record.outcome))
                .collect();
            let source: String = print::source(&sample.grammar);
            return Err(format!(
                "{source}\n{fault} for {input:?} cut at {cuts:?}\nwant {want:?}\ngot  {got:?} at {given_at:?}"
            ));
        }
        compared += want.len();
    }
    Ok(compared)
}

/// The last of them may have failed, or be only blanks. `None` if the reference gave up.
fn records<'a>(
    reference: &Reference<'a>,
    input: &str,
    offset: &dyn Fn(usize) -> usize,
) -> Option<(Vec<Answer<'a>>, Last)> {
    let (mut all, mut at): (Vec<Answer<'a>>, usize) = (Vec::new(), 0);
    while at < input.chars().count() {
        let mut record: Answer<'a> = reference.answer(Function::Record(at), input)?;
        record.end = record.end.filter(|&end| end > at);
        if let Some(end) = record.end {
            all.push(record);
            at = end;
            continue;
        }
        record.outcome.value = None;
        let errors = &mut record.outcome.errors;
        let is_blank: bool = errors.iter().all(|error| error.kind == FaultKind::Mismatch)
            && reference.is_blank(input, at);
        let last: Last = if errors.is_empty() && !is_blank {
            Last::Stuck(offset(at))
        } else {
            Last::Nothing
        };
        errors.retain(|_| !is_blank);
        all.push(record);
        return Some((all, last));
    }
    Some((all, Last::Nothing))
}

fn agree(want: &[Answer<'_>], last: &Last, got: &[Outcome]) -> bool {
    let got: &[Outcome] = match (last, got) {
        (Last::Nothing, _) => got,
        (
            Last::Stuck(offset),
            [
                others @ ..,
                Outcome {
                    value: None,
                    errors,
                },
            ],
        ) if errors[0].offset == *offset => others,
        _ => return false,
    };
    let want: Vec<&Answer<'_>> = want
        .iter()
        .filter(|record| record.outcome != Outcome::default())
        .collect();
    let is_same = |(want, got): (&&Answer<'_>, &Outcome)| {
        want.outcome == *got || only_adds_inner_errors(Function::Recover, want, got)
    };
    want.len() == got.len() && want.iter().zip(got).all(is_same)
}

/// Each has the offsets of its cuts, from 0 to `length`. The first makes one piece.
fn ways_to_cut(length: usize) -> Vec<Vec<usize>> {
    let cut_where = |is_cut: &dyn Fn(usize) -> bool| {
        (0..=length)
            .filter(|&at| at == 0 || at == length || is_cut(at))
            .collect()
    };
    if length <= LONGEST_EXHAUSTED {
        return (0..1_usize << length.saturating_sub(1))
            .map(|set| cut_where(&|at| set >> (at - 1) & 1 == 1))
            .collect();
    }
    let once = (0..length).map(|only| cut_where(&|at| at == only));
    once.chain((1..=3).map(|size| cut_where(&|at| at % size == 0)))
        .collect()
}
