//! The table of `--profile`.

use pegwright_vm::__private::{Counts, Profile};

pub fn table(profile: &Profile) -> Vec<String> {
    let rules: Vec<(&str, &Counts)> = profile.rules();
    let width: usize = rules
        .iter()
        .map(|(rule, _)| rule.chars().count())
        .fold(4, usize::max);
    let heading: String = format!(
        "{:width$} {:>10} {:>10} {:>14}",
        "rule", "calls", "failures", "re-read bytes"
    );
    let rows = rules.iter().map(|(rule, counts)| {
        format!(
            "{rule:width$} {:>10} {:>10} {:>14}",
            counts.calls, counts.failures, counts.reread
        )
    });
    std::iter::once(heading).chain(rows).collect()
}
