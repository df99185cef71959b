//! Matching that ignores case, or case and underscores.

/// [`folded_text`] for an ASCII literal, whose first eight bytes are compared at once. Under the
/// `mask`, which leaves out the bit for a letter's case, they must be `start`.
#[inline]
pub fn folded_word(input: &str, pos: usize, wanted: &str, mask: u64, start: u64) -> Option<usize> {
    const BEYOND_ASCII: u64 = 0x8080_8080_8080_8080;
    if let Some(&next) = input.as_bytes().get(pos..).and_then(<[u8]>::first_chunk) {
        let word: u64 = u64::from_le_bytes(next) & mask;
        if word == start && wanted.len() <= 8 {
            return Some(pos + wanted.len());
        }
        // `K` and `ſ` fold to ASCII letters.
        if word != start && word & BEYOND_ASCII == 0 {
            return None;
        }
    }
    folded_text(input, pos, wanted, false)
}

/// The end of `wanted` at `pos`, under simple case folding.
#[inline(never)]
pub fn folded_text(input: &str, pos: usize, wanted: &str, skip_underscores: bool) -> Option<usize> {
    if !skip_underscores {
        let end = pos + wanted.len();
        match input.as_bytes().get(pos..end) {
            Some(here) if here.eq_ignore_ascii_case(wanted.as_bytes()) => return Some(end),
            Some(here) if here.is_ascii() && wanted.is_ascii() => return None,
            _ => {}
        }
    }
    let mut rest = input.get(pos..)?.chars();
    let counts = |c: &char| !(skip_underscores && *c == '_');
    let matched = wanted
        .chars()
        .filter(counts)
        .all(|a| rest.find(counts).is_some_and(|b| same_letter(a, b)));
    matched.then(|| input.len() - rest.as_str().len())
}

/// The end of `wanted` at `pos`, ignoring ASCII case.
#[inline]
pub fn folded_bytes(
    input: &[u8],
    pos: usize,
    wanted: &[u8],
    skip_underscores: bool,
) -> Option<usize> {
    let mut rest = input.get(pos..)?.iter();
    let counts = |byte: &&u8| !(skip_underscores && **byte == b'_');
    let matched = wanted
        .iter()
        .filter(counts)
        .all(|a| rest.find(counts).is_some_and(|b| a.eq_ignore_ascii_case(b)));
    matched.then(|| input.len() - rest.len())
}

/// Whether all of `text` could be the start of `wanted`.
pub(crate) fn is_start_of_text(text: &str, wanted: &str, skip_underscores: bool) -> bool {
    let counts = |c: &char| !(skip_underscores && *c == '_');
    let mut wanted = wanted.chars().filter(counts);
    text.chars()
        .filter(counts)
        .all(|b| wanted.next().is_some_and(|a| same_letter(a, b)))
}

/// The same for bytes.
pub(crate) fn is_start_of_bytes(bytes: &[u8], wanted: &[u8], skip_underscores: bool) -> bool {
    let counts = |byte: &&u8| !(skip_underscores && **byte == b'_');
    let mut wanted = wanted.iter().filter(counts);
    bytes
        .iter()
        .filter(counts)
        .all(|b| wanted.next().is_some_and(|a| a.eq_ignore_ascii_case(b)))
}

fn same_letter(a: char, b: char) -> bool {
    const DOTLESS_I: char = '\u{131}';
    if a.is_ascii() && b.is_ascii() {
        return a.eq_ignore_ascii_case(&b);
    }
    // Two characters fold together exactly when this gives both the same text, but for the dotless
    // i, whose capital is `I` although it folds with nothing. So no table of our own is needed.
    let capitals = |c: char| c.to_lowercase().flat_map(char::to_uppercase);
    a == b || (a != DOTLESS_I && b != DOTLESS_I && capitals(a).eq(capitals(b)))
}

#[cfg(test)]
mod tests {
    use super::same_letter;
    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
    use std::vec::Vec;

    fn orbit(c: char) -> Vec<char> {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        class
            .iter()
            .flat_map(|range| range.start()..=range.end())
            .collect()
    }

    #[test]
    fn folding_agrees_with_the_tables_that_classes_use() {
        let cased: Vec<char> = ('\0'..=char::MAX).filter(|&c| orbit(c).len() > 1).collect();
        for &a in &cased {
            assert!(orbit(a).iter().all(|&b| same_letter(a, b)), "{a:?}");
        }
        for a in ['i', 'I', '\u{130}', '\u{131}', 's', 'ß', 'k', 'ς', 'ᾳ', 'ﬅ'] {
            let same: Vec<char> = cased
                .iter()
                .copied()
                .filter(|&b| a != b && same_letter(a, b))
                .collect();
            assert_eq!(
                same,
                orbit(a).into_iter().filter(|&b| a != b).collect::<Vec<_>>(),
                "{a:?}"
            );
        }
    }
}
