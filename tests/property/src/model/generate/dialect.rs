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
    pub nodes: bool,
    pub collecting: bool,
    /// Whether rules are `#[transparent]` or `#[collapse]`.
    pub shapes_trees: bool,
}

impl Dialect {
    /// `favour` turns on what a rare feature needs, which saves drawing thousands of grammars.
    pub fn random(random: &mut Random, favour: fn(&mut Self)) -> Self {
        let input = random.weighted(&[
            (8, InputKind::Str),
            (1, InputKind::Bytes),
            (1, InputKind::Tokens),
        ]);
        let mut dialect = Self {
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
            nodes: random.percent(15),
            collecting: random.percent(20),
            shapes_trees: random.percent(30),
        };
        favour(&mut dialect);
        dialect.nodes &= input == InputKind::Str;
        dialect.collecting &= input == InputKind::Str;
        dialect
    }
}

/// What a feature can favour.
impl Dialect {
    pub fn with_nodes(&mut self) {
        (self.nodes, self.code, self.meddling) = (true, true, false);
    }

    pub fn with_nodes_and_operators(&mut self) {
        self.with_nodes();
        (self.precedence, self.left_recursion, self.skip) = (true, true, true);
    }

    pub fn with_nodes_and_recovery(&mut self) {
        self.with_nodes();
        self.recover = true;
    }

    pub fn with_collecting(&mut self) {
        (self.collecting, self.code) = (true, true);
    }

    pub fn with_meddling(&mut self) {
        (self.meddling, self.code, self.parameters, self.stateful) = (true, true, true, false);
    }

    pub fn with_tree_shapes(&mut self) {
        self.shapes_trees = true;
    }
}
