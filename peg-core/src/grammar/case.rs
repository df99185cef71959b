//! Simple case folding by the standard library's tables.
//!
//! Literals and back references are folded at run time, by the standard library. The macro is built
//! with the same one, so classes use it too, and all three agree whichever Unicode version that
//! has.

use std::collections::BTreeMap;
use std::sync::OnceLock;

/// Unicode has put every script with case in its first two planes.
const LAST_CASED: char = '\u{1FFFF}';

/// The other cases of each character from `first` to `last`.
pub fn others(first: char, last: char) -> impl Iterator<Item = char> {
    static ORBITS: OnceLock<BTreeMap<char, Vec<char>>> = OnceLock::new();
    ORBITS
        .get_or_init(orbits)
        .range(first..=last)
        .flat_map(|(_, orbit)| orbit)
        .copied()
}

/// For each character with case, all that fold together with it.
fn orbits() -> BTreeMap<char, Vec<char>> {
    let mut by_capitals: BTreeMap<String, Vec<char>> = BTreeMap::new();
    // The dotless i has the capital `I`, but folds with nothing.
    for c in ('\0'..=LAST_CASED).filter(|&c| has_case(c) && c != '\u{131}') {
        by_capitals
            .entry(c.to_lowercase().flat_map(char::to_uppercase).collect())
            .or_default()
            .push(c);
    }
    by_capitals
        .values()
        .flat_map(|orbit| orbit.iter().map(|&c| (c, orbit.clone())))
        .collect()
}

fn has_case(c: char) -> bool {
    c.is_lowercase() || c.to_lowercase().next() != Some(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_with_case_is_missed() {
        let changes = |&c: &char| !c.to_lowercase().eq([c]) || !c.to_uppercase().eq([c]);
        assert!(
            ('\0'..=char::MAX)
                .filter(changes)
                .all(|c| c <= LAST_CASED && has_case(c))
        );
    }
}
