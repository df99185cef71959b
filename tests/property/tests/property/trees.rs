//! In every tree, children lie within their parent and in order, whatever the reference says.

use std::ops::Range;

use pegwright_property::Variant;
use pegwright_property::model::corpus::Sample;
use pegwright_property::model::outcome::Function;
use pegwright_property::model::print;
use pegwright_property::model::reference::Reference;

use crate::{SAMPLES, compiled};

#[test]
fn children_lie_within_their_parent_and_in_order() {
    let reports: Vec<_> = SAMPLES
        .iter()
        .zip(compiled::VARIANTS)
        .filter(|(sample, _)| sample.functions().contains(&Function::Tree))
        .filter_map(|(sample, variants)| report(sample, variants))
        .collect();
    assert!(reports.is_empty(), "{}", reports.join("\n\n"));
}

fn report(sample: &Sample, variants: &[Variant]) -> Option<String> {
    let reference = Reference::new(&sample.grammar);
    // What the reference gives up on may take exponential time.
    let is_quick = |input: &&String| reference.answer(Function::Tree, input).is_some();
    sample.inputs().iter().filter(is_quick).find_map(|input| {
        variants.iter().find_map(|variant| {
            let tree = (variant.call)(Function::Tree, input).value?;
            let range = misplaced_node(&tree)?;
            Some(format!(
                "{}\nvariant: {}\ninput: {input:?}\n{range:?} is out of place in {tree}",
                print::source(&sample.grammar),
                variant.description,
            ))
        })
    })
}

/// Reads a tree as `Display` writes it: `(sum 0..3 (term 0..1) (term 2..3))`.
fn misplaced_node(tree: &str) -> Option<Range<usize>> {
    // For each open node, the room that is left for its further children.
    let mut rooms: Vec<Range<usize>> = Vec::new();
    for word in tree.split(' ').filter(|word| !word.starts_with('(')) {
        let (start, end) = word
            .trim_end_matches(')')
            .split_once("..")
            .expect("a range follows a name");
        let [start, end] = [start, end].map(|offset| offset.parse().expect("offsets are numbers"));
        if let Some(room) = rooms.last_mut() {
            if ![room.start, start, end, room.end].is_sorted() {
                return Some(start..end);
            }
            room.start = end;
        }
        rooms.push(start..end);
        rooms.truncate(rooms.len() - word.matches(')').count());
    }
    None
}
