//! Infers the type of each rule from those it takes its value from, then hands types down to the actions.

mod assign;
mod flow;
mod of_expr;

use crate::form::{Declared, Rule, RuleId, Type};
use crate::limits;
use crate::syntax::ast::InputKind;

/// Rounds beyond one for each rule, after which a cycle's types are taken not to settle.
const SPARE_ROUNDS: usize = 8;

struct Typer {
    input: InputKind,
    types: Vec<Type>,
}

pub fn infer(rules: &mut [Rule], input: InputKind) {
    let flow = flow::Flow::new(rules);
    let mut typer = Typer { input, types: vec![Type::Pending; rules.len()] };
    let mut gives_text = vec![false; rules.len()];
    let mut rests_on_declared = vec![false; rules.len()];
    for component in &flow.graph.components {
        let sources = || component.iter().flat_map(|&rule| &flow.graph.edges[rule]);
        let involves_declared = sources().any(|&source| rests_on_declared[source]);
        let is_writable = !flow.contains_itself(component) && typer.settle(rules, component);
        for &rule in component {
            if !is_writable && rules[rule].declared.is_none() {
                typer.types[rule] = Type::Text;
                gives_text[rule] = true;
                rules[rule].untypable = involves_declared;
            }
            rests_on_declared[rule] = typer.types[rule].any(&|ty| matches!(ty, Type::Declared(..)));
        }
    }
    for (id, rule) in rules.iter_mut().enumerate() {
        rule.ty = typer.types[id].clone();
        typer.assign_rule(rule, gives_text[id]);
    }
}

impl Typer {
    /// Gives the rules of one component their types. `false` if they grow too large or never settle.
    fn settle(&mut self, rules: &[Rule], component: &[RuleId]) -> bool {
        let mut fixed: Vec<RuleId> = Vec::new();
        let mut provisional = vec![Type::Pending; component.len()];
        for _ in 0..2 * component.len() + SPARE_ROUNDS {
            let mut changed = false;
            for (&rule, provisional) in component.iter().zip(&mut provisional).filter(|(rule, _)| !fixed.contains(rule))
            {
                *provisional = rules[rule]
                    .declared
                    .as_ref()
                    .map_or_else(|| self.type_of(&rules[rule].body, true), |declared| self.declared(declared));
                if provisional.size() > limits::TYPE_SIZE && rules[rule].declared.is_none() {
                    return false;
                }
                // An open type may yet take a sibling's, so callers do not see it.
                let visible = if is_settled(provisional) { provisional.clone() } else { Type::Pending };
                changed |= self.types[rule] != visible;
                self.types[rule] = visible;
            }
            if changed {
                continue;
            }
            let waiting = || component.iter().zip(&provisional).filter(|(rule, _)| self.types[**rule] == Type::Pending);
            let Some((&rule, ty)) = waiting().find(|(_, ty)| !ty.any(&|part| *part == Type::Pending)) else {
                return waiting().next().is_none();
            };
            self.types[rule] = ty.closed(&Type::Unit);
            fixed.push(rule);
        }
        false
    }

    /// The type, as one of the language's own if it spells one.
    fn declared(&self, declared: &Declared) -> Type {
        match (&*declared.spelling, self.input) {
            ("()", _) => Type::Unit,
            ("char", _) => Type::Char,
            ("u8", InputKind::Bytes) => Type::Byte,
            ("&'input str", InputKind::Text) | ("&'input[u8]", InputKind::Bytes) => Type::Text,
            (whole, _) => {
                let of_argument = |&(_, rule): &(String, RuleId)| {
                    if self.types[rule] == Type::Pending { Type::Unknown } else { self.types[rule].clone() }
                };
                let arguments: Vec<Type> = declared.arguments.iter().map(of_argument).collect();
                match &declared.arguments[..] {
                    [(name, _)] if name == whole => arguments[0].clone(),
                    _ if arguments.iter().any(|ty| ty.size() > limits::TYPE_SIZE) => Type::Inferred,
                    _ => Type::Declared(declared.clone(), arguments),
                }
            }
        }
    }
}

fn is_settled(ty: &Type) -> bool {
    !ty.any(&|part| matches!(part, Type::Open | Type::Pending))
}
