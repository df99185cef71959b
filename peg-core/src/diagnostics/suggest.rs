//! Finds the name that a misspelt one was meant to be.

/// Longer names are not compared, as the cost is the product of the lengths.
const LONGEST: usize = 64;

/// The candidate nearest to `name`, if one is near enough to be worth suggesting.
pub fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let letters = |text: &str| {
        text.to_lowercase()
            .chars()
            .take(LONGEST)
            .collect::<Vec<char>>()
    };
    let wanted = letters(name);
    let most = (wanted.len() + 1) / 3;
    let used = alphabet(name);
    // Each letter that the candidate lacks takes an edit, which rules most out cheaply.
    let near = candidates.into_iter().filter(|candidate| {
        candidate.len().abs_diff(name.len()) <= most
            && (used & !alphabet(candidate)).count_ones() as usize <= most
    });
    let scored = near.map(|candidate| (distance(&wanted, &letters(candidate)), candidate));
    scored
        .filter(|&(edits, _)| edits <= most)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

/// One bit for each ASCII character in `text`, whatever its case.
fn alphabet(text: &str) -> u128 {
    text.bytes()
        .filter(u8::is_ascii)
        .fold(0, |bits, byte| bits | 1 << byte.to_ascii_lowercase())
}

/// How many insertions, deletions, changes and swaps of neighbours turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let changed = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                let best = changed.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if swapped {
                    best.min(table[i - 2][j - 2] + 1)
                } else {
                    best
                }
            };
        }
    }
    table[a.len()][b.len()]
}
