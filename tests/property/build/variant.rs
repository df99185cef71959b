//! The ways in which one grammar is compiled.

use pegwright_compiler::Rewrite;

pub struct Variant {
    pub description: String,
    pub disabled: Vec<Rewrite>,
    pub memo: bool,
}

impl Variant {
    /// The rewrite that is singled out moves on with each grammar.
    pub fn all_for(grammar_index: usize) -> [Self; 6] {
        let single = Rewrite::ALL[grammar_index % Rewrite::ALL.len()];
        let others = Rewrite::ALL
            .iter()
            .copied()
            .filter(|&other| other != single);
        [
            Self::without("no rewrites".into(), Rewrite::ALL.to_vec()),
            Self::without(format!("only {single:?}"), others.collect()),
            Self::without(format!("all but {single:?}"), vec![single]),
            Self::without("all rewrites".into(), Vec::new()),
            Self::without("remembering at once".into(), vec![Rewrite::AwaitRepetition]),
            Self {
                memo: true,
                ..Self::without("#[memo]".into(), Vec::new())
            },
        ]
    }

    /// Which of those also has `#[with(stream)]`. The variant that users get stays without.
    pub fn streaming_for(grammar_index: usize) -> usize {
        [2, 0, 4, 1, 2, 5][grammar_index % 6]
    }

    fn without(description: String, disabled: Vec<Rewrite>) -> Self {
        Self {
            description,
            disabled,
            memo: false,
        }
    }
}
