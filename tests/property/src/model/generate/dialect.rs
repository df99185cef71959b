//! The features that one grammar may use. Leaving most out of each grammar keeps the compiler's
//! fast paths in play, and lets the rest meet each other often.

use crate::model::grammar::InputKind;
use crate::model::random::Random;

pub struct Dialect {
    pub input: InputKind,
    pub max_rules: usize,
    pub code: bool,
    pub stateful: bool,
    /// Whether code marks and moves the labels of sequences around it.
    pub meddling: bool,
    pub classic: bool,
    pub skip: bool,
    pub cut: bool,
    pub recover: bool,
    pub left_recursion: bool,
    pub precedence: bool,
    pub parameters: bool,
}

impl Dialect {
    pub fn random(random: &mut Random) -> Self {
        let input = random.weighted(&[
            (8, InputKind::Str),
            (1, InputKind::Bytes),
            (1, InputKind::Tokens),
        ]);
        Self {
            input,
            max_rules: random.between(1, 6),
            code: random.percent(70),
            stateful: random.percent(45),
            meddling: random.percent(30),
            classic: input == InputKind::Str && random.percent(20),
            skip: random.percent(25),
            cut: random.percent(20),
            recover: random.percent(20),
            left_recursion: random.percent(35),
            precedence: random.percent(25),
            parameters: random.percent(25),
        }
    }
}
