//! Random grammars. Rules are made as calls need them, so all are reachable. A result may still
//! be ill-formed; the corpus throws those away.

mod choice;
mod classic;
mod collecting;
mod dialect;
mod expression;
mod interlocking;
mod lexical;
mod meddling;
mod nodes;
mod operators;
mod recursive;
mod rule;
mod sequence;
mod skip;

use crate::model::analysis::has_known_type;
use crate::model::grammar::{
    Expr, Grammar, InputKind, Notation, Returns, State, Submodule, Surface,
};
use crate::model::random::Random;
pub use dialect::Dialect;
use std::ops::RangeInclusive;

/// Smaller grammars test little; larger ones build slowly and make failures hard to read.
pub const EXPRESSIONS: RangeInclusive<usize> = 12..=60;

pub fn grammar(random: &mut Random, favour: fn(&mut Dialect)) -> Grammar {
    let dialect = Dialect::random(random, favour);
    let on_tokens = dialect.input == InputKind::Tokens;
    let mut submodules = vec![
        Submodule::Check,
        Submodule::Prefix,
        Submodule::Tree,
        Submodule::Search,
    ];
    submodules.retain(|&submodule| {
        random.percent(45) && (submodule != Submodule::Search || dialect.input == InputKind::Str)
    });
    let grammar = Grammar {
        input: dialect.input,
        surface: if on_tokens || random.percent(60) {
            Surface::Tokens
        } else {
            Surface::Text
        },
        submodules,
        state: random.weighted(&[
            (3, State::Parameter),
            (when(dialect.stateful, 1), State::Static),
            (when(dialect.stateful, 1), State::ThreadLocal),
            (when(dialect.stateful, 1), State::Function),
        ]),
        skip: None,
        rules: Vec::new(),
    };
    Generator {
        random,
        dialect,
        grammar,
        last_id: 0,
    }
    .finish()
}

struct Generator<'a> {
    random: &'a mut Random,
    dialect: Dialect,
    grammar: Grammar,
    last_id: usize,
}

/// What an expression's value is for. This decides which actions are well typed in it.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    /// Any inferred type, so no action in the value.
    Plain,
    /// The type that actions make.
    Made,
    /// Nobody reads it; actions give `()`.
    Unread,
}

/// What an expression can refer to, and how much deeper it may nest.
#[derive(Clone)]
struct Scope {
    notation: Notation,
    labels: Vec<String>,
    arguments: Vec<Expr>,
    depth: usize,
}

impl Scope {
    fn new(notation: Notation, depth: usize) -> Self {
        Self {
            notation,
            labels: Vec::new(),
            arguments: Vec::new(),
            depth,
        }
    }

    fn deeper(&self) -> Self {
        Self {
            depth: self.depth.saturating_sub(1),
            ..self.clone()
        }
    }

    fn is_classic(&self) -> bool {
        self.notation == Notation::Classic
    }
}

impl Generator<'_> {
    fn finish(mut self) -> Grammar {
        let want = if self.dialect.code && self.random.percent(75) {
            Want::Made
        } else {
            Want::Plain
        };
        self.new_rule(want);
        if self.dialect.skip {
            self.grammar.skip = Some(self.skip());
        }
        if !EXPRESSIONS.contains(&self.grammar.expressions().count()) {
            return self.grammar;
        }
        if self.dialect.collecting {
            self.add_collectors();
        }
        if self.dialect.nodes {
            self.derive_types();
        }
        for id in 0..self.grammar.rules.len() {
            let typed = has_known_type(&self.grammar, &Expr::Call(id, None));
            let rule = &mut self.grammar.rules[id];
            if id > 0 {
                rule.public &= typed && !rule.has_parameters();
            } else if !typed && rule.notation == Notation::PegJs {
                rule.returns = Returns::Nothing;
            }
        }
        self.grammar
    }

    /// A number for a label or a piece of code. Being unique, no label shadows another.
    fn fresh_id(&mut self) -> usize {
        self.last_id += 1;
        self.last_id
    }

    fn several<T>(&mut self, min: usize, max: usize, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.random.between(min, max))
            .map(|_| make(self))
            .collect()
    }
}

/// A weight that counts only when the condition holds.
fn when(condition: bool, weight: usize) -> usize {
    if condition { weight } else { 0 }
}

/// Evaluates one of the arms, chosen by weight.
macro_rules! weighted {
    ($generator:expr; $($weight:expr => $arm:expr),+ $(,)?) => {{
        let mut arms = 0..;
        let weights = [$(($weight, arms.next())),+];
        let chosen = $generator.random.weighted(&weights);
        let mut arms = 0..;
        $(if arms.next() == chosen { $arm } else)+ { unreachable!("one arm is chosen") }
    }};
}
use weighted;
