//! The grammars and inputs of one run.

use std::env;

use crate::model::feature::{FEATURES, Feature};
use crate::model::grammar::{Expr, Grammar, Submodule};
use crate::model::outcome::Function;
use crate::model::random::Random;
use crate::model::reference::Reference;
use crate::model::table::Table;
use crate::model::{analysis, generate, inputs, nest};

pub const SEED_VARIABLE: &str = "PEGWRIGHT_SEED";
pub const COUNT_VARIABLE: &str = "PEGWRIGHT_GRAMMARS";

/// A few inputs tell whether a grammar is worth keeping; it is then tested on many.
const TRIAL_INPUTS: usize = 30;
const TEST_INPUTS: usize = 150;

const GRAMMARS_PER_TABLE: usize = 7;
const GRAMMARS_PER_NEST: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub seed: u64,
    pub count: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            seed: 1,
            count: FEATURES.len(),
        }
    }
}

impl Settings {
    pub fn from_environment() -> Self {
        fn read<T: std::str::FromStr>(name: &str) -> Option<T> {
            let parsed = env::var(name).ok()?.parse();
            Some(parsed.unwrap_or_else(|_| panic!("{name} must be a whole number")))
        }
        let default = Self::default();
        Self {
            seed: read(SEED_VARIABLE).unwrap_or(default.seed),
            count: read(COUNT_VARIABLE).unwrap_or(default.count),
        }
    }

    /// A sample does not depend on the count, so a larger corpus extends a smaller one.
    pub fn samples(self) -> impl Iterator<Item = Sample> {
        let mut seeds = Random::new(self.seed);
        let features = FEATURES.iter().cycle().take(self.count);
        features.map(move |feature| Sample::exercising(feature, Random::new(seeds.number())))
    }

    /// The sources of grammars that retry. Some have mistakes, so there is no end of them.
    pub fn nests(self) -> impl Iterator<Item = String> {
        let mut random = Random::new(self.seed);
        std::iter::repeat_with(move || nest::grammar(&mut random))
    }

    pub fn nest_count(self) -> usize {
        self.count.div_ceil(GRAMMARS_PER_NEST)
    }

    pub fn tables(self) -> impl Iterator<Item = Table> {
        let mut random = Random::new(self.seed);
        (0..self.count.div_ceil(GRAMMARS_PER_TABLE)).map(move |_| Table::random(&mut random))
    }
}

pub struct Sample {
    pub grammar: Grammar,
    input_seed: u64,
}

impl Sample {
    /// One outside any corpus. The seed also picks the feature that it exercises.
    pub fn from_seed(seed: u64) -> Self {
        Self::exercising(&FEATURES[seed as usize % FEATURES.len()], Random::new(seed))
    }

    /// The same with a changed grammar, if that is valid.
    pub fn changed(&self, change: impl FnOnce(&mut Grammar)) -> Option<Self> {
        let mut grammar: Grammar = self.grammar.clone();
        change(&mut grammar);
        analysis::is_valid(&grammar).then_some(Self {
            grammar,
            input_seed: self.input_seed,
        })
    }

    fn exercising(feature: &Feature, mut random: Random) -> Self {
        loop {
            let sample = Self {
                grammar: generate::grammar(&mut random, feature.favour),
                input_seed: random.number(),
            };
            if generate::EXPRESSIONS.contains(&sample.grammar.expressions().count()) {
                let uses = feature.uses(&sample.grammar);
                if !uses.is_empty()
                    && analysis::is_valid(&sample.grammar)
                    && sample.is_lively(feature, &uses)
                {
                    return sample;
                }
            }
        }
    }

    /// Whether inputs are both accepted and refused, and `uses` both match and fail.
    fn is_lively(&self, feature: &Feature, uses: &[&Expr]) -> bool {
        let reference = Reference::new(&self.grammar);
        let (mut accepted, mut refused, mut too_slow) = (0, 0, 0);
        let (mut use_matched, mut use_failed) = (false, false);
        for input in self.some_inputs(TRIAL_INPUTS) {
            let Some(answer) = reference.answer(Function::Parse(0), &input) else {
                too_slow += 1;
                if too_slow > 2 {
                    return false;
                }
                continue;
            };
            let is_accepted = answer.outcome.errors.is_empty();
            accepted += usize::from(is_accepted);
            refused += usize::from(answer.outcome.errors.iter().any(feature.shows_in));
            for (expr, matched) in answer.tried {
                if uses.iter().any(|used| std::ptr::eq(*used, expr)) {
                    use_matched |= matched && is_accepted;
                    use_failed |= !matched;
                }
            }
        }
        // A loop from zero cannot fail, and is exercised all the same.
        use_failed |= uses.iter().any(|expr| matches!(expr, Expr::Repeat(_)));
        accepted >= 4 && refused >= 4 && use_matched && use_failed
    }

    pub fn inputs(&self) -> Vec<String> {
        self.some_inputs(TEST_INPUTS)
    }

    fn some_inputs(&self, attempts: usize) -> Vec<String> {
        inputs::inputs(&self.grammar, &mut Random::new(self.input_seed), attempts)
    }

    pub fn functions(&self) -> Vec<Function> {
        let rules = self.grammar.rules.iter().enumerate();
        let entries = rules.filter(|(id, rule)| *id == 0 || rule.public);
        let mut functions: Vec<_> = entries.map(|(id, _)| Function::Parse(id)).collect();
        for submodule in &self.grammar.submodules {
            functions.extend_from_slice(match submodule {
                Submodule::Check => &[Function::Check],
                Submodule::Prefix => &[Function::Prefix],
                Submodule::Tree => &[Function::Tree],
                Submodule::Search => &[Function::MatchAtSecond, Function::Find],
            });
        }
        functions.extend(self.grammar.recovers().then_some(Function::Recover));
        functions
    }

    /// Whether the values must be `Clone` even without `#[memo]`.
    pub fn needs_clone(&self) -> bool {
        analysis::needs_clone(&self.grammar)
    }
}
