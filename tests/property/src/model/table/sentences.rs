//! Random expressions over a table's operators, made without regard to their levels.

use super::{Fixity, Table};
use crate::model::random::Random;

const SENTENCES: usize = 1_000;

impl Table {
    /// Shortest first.
    pub fn sentences(&self) -> Vec<String> {
        let random = &mut Random::new(self.sentence_seed);
        let mut all: Vec<_> = (0..SENTENCES).map(|_| self.sentence(random)).collect();
        all.sort_by_key(String::len);
        all
    }

    fn sentence(&self, random: &mut Random) -> String {
        let mut tokens = Vec::new();
        self.write_expression(&mut tokens, random);
        if random.percent(10) {
            tokens.remove(random.below(tokens.len()));
        }
        let mut sentence = String::new();
        for token in tokens {
            sentence.push(token);
            sentence.extend((self.skips && random.percent(30)).then_some(' '));
        }
        sentence
    }

    fn write_expression(&self, tokens: &mut Vec<char>, random: &mut Random) {
        self.write_operand(tokens, random);
        for _ in 0..random.below(5) {
            let Some((symbol, fixity)) = self.pick(random, |fixity| fixity != Fixity::Prefix)
            else {
                return;
            };
            tokens.push(symbol);
            if fixity == Fixity::Infix || (fixity == Fixity::InfixOrPostfix && random.percent(50)) {
                self.write_operand(tokens, random);
            }
        }
    }

    fn write_operand(&self, tokens: &mut Vec<char>, random: &mut Random) {
        while random.percent(30) {
            let prefix = self.pick(random, |fixity| fixity == Fixity::Prefix);
            tokens.extend(prefix.map(|(symbol, _)| symbol));
        }
        if tokens.len() < 12 && random.percent(10) {
            tokens.push('(');
            self.write_expression(tokens, random);
            tokens.push(')');
        } else {
            tokens.push(*random.pick(&['a', 'b', 'c']));
        }
    }

    fn pick(&self, random: &mut Random, fits: fn(Fixity) -> bool) -> Option<(char, Fixity)> {
        let all = self
            .operators()
            .map(|(_, operator)| (operator.symbol, operator.fixity));
        let fitting: Vec<_> = all.filter(|&(_, fixity)| fits(fixity)).collect();
        (!fitting.is_empty()).then(|| *random.pick(&fitting))
    }
}
