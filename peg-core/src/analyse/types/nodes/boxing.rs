//! Boxes the fields through which a derived type would contain itself.
//!
//! The fields are taken one by one, and one is boxed only if it would close a cycle with those that
//! are not. Tuples come first, so `Expr::Call(Call)` stays as it is and `Call`'s `callee` gets the
//! box. Otherwise they go by their type's name, so that moving a rule changes nothing.

use super::super::Type;
use super::generics::{Slot, slots_where};
use super::names::is_in_word;
use super::{Cardinality, Form, Layouts, NodeNames};
use crate::ids::DefinitionId;
use std::collections::{BTreeMap, BTreeSet};

/// The types that keep their arguments on the heap. Any other is taken to hold them itself.
const INDIRECT: [&str; 14] = [
    "Arc",
    "BTreeMap",
    "BTreeSet",
    "BinaryHeap",
    "Box",
    "HashMap",
    "HashSet",
    "IndexMap",
    "IndexSet",
    "LinkedList",
    "Rc",
    "Vec",
    "VecDeque",
    "Weak",
];

struct Boxer<'a> {
    names: &'a NodeNames,
    /// The parameters that their types hold without a pointer between.
    held: BTreeSet<Slot>,
    /// What each type holds so far.
    edges: BTreeMap<DefinitionId, BTreeSet<DefinitionId>>,
}

pub fn add_boxes(layouts: &mut Layouts, names: &NodeNames) {
    let holds = |ty: &Type, parameter: &Type, held: &BTreeSet<Slot>| {
        contents(ty, names, held).contains(parameter)
    };
    let mut boxer = Boxer {
        names,
        held: slots_where(layouts, &holds),
        edges: BTreeMap::new(),
    };
    let mut by_name: Vec<_> = layouts.iter_mut().collect();
    by_name.sort_by(|(_, a), (_, b)| a.name.cmp(&b.name));
    for form in [Form::Tuple, Form::Named] {
        for (id, layout) in &mut by_name {
            let variants = layout
                .variants
                .iter_mut()
                .filter(|variant| variant.form == form);
            for field in variants.flat_map(|variant| &mut variant.fields) {
                if field.cardinality != Cardinality::Many {
                    boxer.visit(**id, &mut field.item);
                }
            }
        }
    }
}

impl Boxer<'_> {
    /// The box goes innermost, as in `Option<Box<Expr>>`.
    fn visit(&mut self, owner: DefinitionId, ty: &mut Type) {
        match ty {
            Type::Option(inner) => return self.visit(owner, inner),
            Type::Tuple(parts) => return parts.iter_mut().for_each(|part| self.visit(owner, part)),
            _ => {}
        }
        let node = |part: Type| {
            if let Type::Node(id, _) = part {
                Some(id)
            } else {
                None
            }
        };
        let targets: Vec<DefinitionId> = contents(ty, self.names, &self.held)
            .into_iter()
            .filter_map(node)
            .collect();
        if self.leads_to(targets.clone(), owner) {
            *ty = Type::Boxed(Box::new(ty.clone()));
        } else {
            self.edges.entry(owner).or_default().extend(targets);
        }
    }

    fn leads_to(&self, mut unvisited: Vec<DefinitionId>, goal: DefinitionId) -> bool {
        let mut seen: BTreeSet<DefinitionId> = BTreeSet::new();
        while let Some(next) = unvisited.pop() {
            if seen.insert(next) {
                unvisited.extend(self.edges.get(&next).into_iter().flatten());
            }
        }
        seen.contains(&goal)
    }
}

/// The derived types and the parameters that a value holds without a pointer between.
fn contents(ty: &Type, names: &NodeNames, held: &BTreeSet<Slot>) -> Vec<Type> {
    let inside = |part: &Type| contents(part, names, held);
    match ty {
        Type::Parameter(..) => vec![ty.clone()],
        Type::Option(_) | Type::Tuple(_) => ty.parts().iter().flat_map(inside).collect(),
        Type::Node(id, arguments) => {
            let kept = arguments
                .iter()
                .enumerate()
                .filter(|&(position, _)| held.contains(&(*id, position)));
            kept.flat_map(|(_, part)| inside(part))
                .chain([ty.clone()])
                .collect()
        }
        Type::Declared(declared, arguments) => {
            let of_word =
                |word: &str| match declared.arguments.iter().position(|(name, _)| name == word) {
                    Some(index) => inside(&arguments[index]),
                    None => Vec::from_iter(
                        names
                            .by_name
                            .get(word)
                            .map(|&id| Type::Node(id, Vec::new())),
                    ),
                };
            held_words(&declared.spelling)
                .into_iter()
                .flat_map(of_word)
                .collect()
        }
        _ => Vec::new(),
    }
}

/// The names in a type that are behind no pointer: `Option` and `A` in `(Option<A>, Vec<B>, &C)`.
fn held_words(spelling: &str) -> Vec<&str> {
    // For each open bracket, whether it is behind a pointer.
    let (mut open, mut is_behind): (Vec<bool>, bool) = (Vec::new(), false);
    let mut held: Vec<&str> = Vec::new();
    for piece in spelling.split_inclusive(|c: char| !is_in_word(c) && c != ':') {
        let path: &str = piece.trim_end_matches(|c: char| !is_in_word(c));
        is_behind |= INDIRECT.contains(&path.rsplit(':').next().unwrap_or(path)) || path == "fn";
        held.extend((!is_behind).then(|| path.trim_start_matches("self::")));
        match piece.chars().next_back() {
            Some('&' | '*') => is_behind = true,
            Some('<' | '(' | '[') => open.push(is_behind),
            Some('>' | ')' | ']') => drop(open.pop()),
            Some(',') => is_behind = open.last() == Some(&true),
            _ => {}
        }
    }
    held
}
