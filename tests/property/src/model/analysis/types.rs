//! The types of expressions, as far as the language pins them down.

use crate::model::grammar::{Collector, Expr, Grammar, Returns, Rule, RuleId, Sequence, Terminal};

/// `None` stands for a type that is left open or refused. The generator never reads such a value.
type Known = Option<Type>;

#[derive(Clone, PartialEq)]
enum Type {
    Unit,
    Text,
    Element,
    Made,
    Node(RuleId),
    Collected(Collector),
    List(Box<Type>),
    Option(Box<Type>),
    Tuple(Vec<Type>),
    /// The type of the rule being inferred.
    Itself,
}

impl Type {
    fn mentions_itself(&self) -> bool {
        match self {
            Self::List(item) | Self::Option(item) => item.mentions_itself(),
            Self::Tuple(items) => items.iter().any(Self::mentions_itself),
            _ => *self == Self::Itself,
        }
    }
}

pub fn has_known_type(grammar: &Grammar, expr: &Expr) -> bool {
    Inference::new(grammar).type_of(expr).is_some()
}

pub fn gives_element(grammar: &Grammar, expr: &Expr) -> bool {
    Inference::new(grammar).type_of(expr) == Some(Type::Element)
}

/// Whether no derived or collected value stands where another type is wanted.
pub fn derived_values_fit(grammar: &Grammar) -> bool {
    let type_of = |expr: &Expr| Inference::new(grammar).type_of(expr);
    let is_derived = |expr: &&Expr| match expr {
        Expr::Call(rule, _) => grammar.rules[*rule].is_node(),
        Expr::Repeat(repeat) => repeat.collector.is_some(),
        _ => false,
    };
    if !grammar.rules.iter().any(Rule::is_node)
        && !grammar.expressions().any(|expr| is_derived(&expr))
    {
        return true;
    }
    grammar.rules.iter().all(|rule| {
        let is_made: bool = matches!(rule.returns, Returns::Made | Returns::MadeLikeSibling);
        let fits = |expr: &Expr| match expr {
            // An action would take its sibling's type.
            Expr::Choice(_)
                if !std::ptr::eq(expr, &rule.body)
                    && expr.descendants().iter().any(|one| one.action().is_some()) =>
            {
                type_of(expr).is_some()
            }
            Expr::Repeat(repeat) if repeat.collector.is_some() => type_of(expr).is_some(),
            _ => true,
        };
        let has_sibling = || {
            rule.operators()
                .iter()
                .any(|one| matches!(one, Expr::Call(..)))
        };
        (!is_made || type_of(&rule.body) == Some(Type::Made))
            && (rule.returns != Returns::MadeLikeSibling || has_sibling())
            && rule.body.descendants().into_iter().all(fits)
    })
}

/// The choices whose value is the matched text, and not that of an alternative.
pub fn choices_giving_text(grammar: &Grammar) -> Vec<&Expr> {
    let gives_text = |expr: &&Expr| {
        let Expr::Choice(alternatives) = expr else {
            return false;
        };
        // The alternatives of a `#[node]` rule are variants, whatever their parts.
        let is_of_node = |rule: &Rule| {
            std::ptr::eq(&rule.body, *expr) && matches!(rule.returns, Returns::Node { .. })
        };
        if grammar.rules.iter().any(is_of_node) {
            return false;
        }
        let is_its_body = |rule: &Rule| {
            std::ptr::eq(&rule.body, *expr) && matches!(rule.returns, Returns::Inferred)
        };
        let mut inference = Inference::new(grammar);
        inference
            .open_rules
            .extend(grammar.rules.iter().position(is_its_body));
        let is_whole_rule = !inference.open_rules.is_empty();
        inference.choice(alternatives, is_whole_rule) == Some(Type::Text)
            && alternatives
                .iter()
                .any(|one| inference.type_of(one) != Some(Type::Text))
    };
    grammar.expressions().filter(gives_text).collect()
}

struct Inference<'a> {
    grammar: &'a Grammar,
    open_rules: Vec<RuleId>,
    /// How many declared types were met. Alternatives that involve one may not differ in type.
    declarations: usize,
}

impl<'a> Inference<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            open_rules: Vec::new(),
            declarations: 0,
        }
    }

    fn type_of(&mut self, expr: &Expr) -> Known {
        Some(match expr {
            Expr::Terminal(terminal) => match terminal {
                Terminal::Literal(..) | Terminal::BackReference { .. } => Type::Text,
                Terminal::Class(_) | Terminal::Any => Type::Element,
                Terminal::Start | Terminal::End => Type::Unit,
                Terminal::Matcher => self.declared(Type::Made),
            },
            Expr::Call(rule, _) => self.rule(*rule)?,
            Expr::Argument(_, inner) => self.type_of(inner)?,
            Expr::Sequence(sequence) => self.sequence(sequence)?,
            Expr::Choice(all) | Expr::Level(_, all) => self.choice(all, false)?,
            Expr::Optional(inner) | Expr::Recover { attempt: inner, .. } => {
                Type::Option(self.item(inner)?)
            }
            Expr::Repeat(repeat) => match repeat.collector {
                Some(collector) => {
                    self.item(&repeat.item)
                        .filter(|item| **item == Type::Element)?;
                    self.declared(Type::Collected(collector))
                }
                None => Type::List(self.item(&repeat.item)?),
            },
            Expr::Until { item, .. } => Type::List(self.item(item)?),
            Expr::Lookahead(..) | Expr::Predicate(..) | Expr::Cut | Expr::DropCapture => Type::Unit,
            Expr::Text(_) | Expr::Capture(_) => Type::Text,
            Expr::Search { .. } => return None,
        })
    }

    fn declared(&mut self, declared: Type) -> Type {
        self.declarations += 1;
        declared
    }

    fn item(&mut self, expr: &Expr) -> Option<Box<Type>> {
        self.type_of(expr).map(Box::new)
    }

    fn rule(&mut self, id: RuleId) -> Known {
        let rule = &self.grammar.rules[id];
        match rule.returns {
            Returns::Made | Returns::MadeLikeSibling => Some(self.declared(Type::Made)),
            Returns::Node { .. } => Some(self.declared(Type::Node(id))),
            Returns::Nothing => Some(self.declared(Type::Unit)),
            Returns::Inferred if self.open_rules.last() == Some(&id) => Some(Type::Itself),
            // The language does not say which rule of a longer cycle falls back to text.
            Returns::Inferred if self.open_rules.contains(&id) => None,
            Returns::Inferred => {
                self.open_rules.push(id);
                let inferred = match &rule.body {
                    Expr::Choice(all) => self.choice(all, true),
                    body => self.type_of(body),
                };
                self.open_rules.pop();
                inferred.filter(|inferred| !inferred.mentions_itself())
            }
        }
    }

    fn sequence(&mut self, sequence: &Sequence) -> Known {
        if let Some(action) = &sequence.action {
            return action.makes_value.then(|| self.declared(Type::Made));
        }
        let kept = sequence.parts.iter().filter(|part| sequence.keeps(part));
        let mut types = kept
            .map(|part| self.type_of(&part.expr))
            .collect::<Option<Vec<_>>>()?;
        if sequence.parts.iter().all(|part| !part.plucked) {
            types.retain(|part| *part != Type::Unit);
        }
        Some(match types.len() {
            0 => Type::Unit,
            1 => types.remove(0),
            _ => Type::Tuple(types),
        })
    }

    fn choice(&mut self, alternatives: &[Expr], is_whole_rule: bool) -> Known {
        let declarations_before = self.declarations;
        let types = alternatives.iter().map(|expr| self.type_of(expr));
        let types = types.collect::<Option<Vec<_>>>()?;
        let may_be_text = self.declarations == declarations_before;
        if types.iter().any(Type::mentions_itself) {
            let contains_itself = !types.contains(&Type::Itself);
            (may_be_text && is_whole_rule && contains_itself).then_some(Type::Text)
        } else if types.iter().all(|other| *other == types[0]) {
            Some(types[0].clone())
        } else {
            may_be_text.then_some(Type::Text)
        }
    }
}
