//! Puts one test of the next four bytes, without branches, before what needs one of some keywords.
//!
//! ```text
//! before:  cast / "case"i … / "count"i … / "null"i / name        name = !reserved word
//! after:   Filter(Filter(cast) / "case"i … / "count"i … / "null"i) / name
//!                                                                name = !Filter(reserved) word
//! ```
//!
//! A word is mostly none of the keywords that could stand there. Its first letter tells little, and
//! a dispatch on that is a jump that the processor cannot predict.

use crate::grammar::{ByteSet, Node};
use crate::input::InputKind;
use crate::plan::openings::{Opening, Openings};
use crate::plan::{Expr, Kind, Program, Wrapper, leftmost};

/// With fewer in a row, comparing each is as fast.
const FEWEST: usize = 4;

struct Filterer<'a> {
    program: &'a Program,
    openings: &'a Openings,
}

pub fn rewrite(program: &mut Program) {
    // A filter would have to record all that it passes over.
    if program.tracks || program.facts.input == InputKind::Tokens {
        return;
    }
    let openings = Openings::new(program);
    let mut bodies: Vec<Expr> = program.rules.iter().map(|rule| rule.body.clone()).collect();
    let filterer = Filterer {
        program,
        openings: &openings,
    };
    for body in &mut bodies {
        body.rewrite(&mut |expr| filterer.visit(expr));
    }
    for (rule, body) in program.rules.iter_mut().zip(bodies) {
        rule.body = body;
    }
}

impl Filterer<'_> {
    fn visit(&self, expr: &mut Expr) {
        let outline: Expr = expr.like(Kind::Empty);
        match &mut expr.kind {
            Kind::Choice(alternatives) => {
                *alternatives = self.grouped(&outline, std::mem::take(alternatives));
            }
            _ => expr
                .attempts_mut()
                .iter_mut()
                .for_each(|attempt| self.filter_start(attempt)),
        }
    }

    /// Gives one filter to each row of alternatives with keywords that has another after it.
    fn grouped(&self, choice: &Expr, alternatives: Vec<Expr>) -> Vec<Expr> {
        let (mut all, mut row): (Vec<Expr>, Vec<Expr>) = (Vec::new(), Vec::new());
        let mut keywords: usize = 0;
        for mut alternative in alternatives {
            // Whitespace would let anything through.
            let is_padded: bool =
                leftmost::past_blanks(&mut alternative, &self.program.facts).is_some();
            let own: Option<usize> = self.keywords(&alternative).filter(|_| !is_padded);
            if own.is_none() && keywords >= FEWEST && row.len() > 1 {
                let mut group: Expr = choice.choice_like(std::mem::take(&mut row));
                self.filter(&mut group);
                all.push(group);
            }
            self.filter_start(&mut alternative);
            row.push(alternative);
            keywords = own.map_or(0, |own| keywords + own);
            if own.is_none() {
                all.append(&mut row);
            }
        }
        all.append(&mut row);
        all
    }

    /// Filters what `expr` starts with after any whitespace, unless that is cheap to try.
    fn filter_start(&self, expr: &mut Expr) {
        let is_costly = |first: &Expr| match &first.kind {
            Kind::Call(_) => true,
            Kind::Choice(alternatives) => alternatives.len() >= FEWEST,
            _ => false,
        };
        if let Some(later) = leftmost::past_blanks(expr, &self.program.facts) {
            self.filter_start(later);
        } else if leftmost::spine(expr).any(is_costly)
            && self.keywords(expr).is_some_and(|count| count > 1)
        {
            self.filter(expr);
        }
    }

    fn filter(&self, expr: &mut Expr) {
        let openings: Vec<Opening> = self.openings.of(expr, self.program);
        expr.wrap(Wrapper::Filter(openings.into()));
    }

    /// How many of its openings start with a letter, unless one of those is more like a name.
    fn keywords(&self, expr: &Expr) -> Option<usize> {
        let letters: u128 = (ByteSet::range(b'a', b'z') | ByteSet::range(b'A', b'Z')).ascii_bits();
        let mut words: Vec<Opening> = self.openings.of(expr, self.program);
        words.retain(|opening| opening[0] & letters != 0);
        let is_keyword = |word: &Opening| word[1] & letters != letters;
        words.iter().all(is_keyword).then_some(words.len())
    }
}
