//! Finds the expression parameters that a derived type needs as type parameters.
//!
//! `list<item, separator> = items:item|.., separator|` makes `List<Item>`.

use super::super::{Type, Typer};
use super::{Layouts, NodeNames};
use crate::grammar::Grammar;
use crate::ids::DefinitionId;
use std::collections::BTreeSet;

/// A type, and the position of one of its parameters.
pub type Slot = (DefinitionId, usize);

impl Typer {
    /// The same names with only those parameters, unless no type has any.
    pub(in super::super) fn without_idle_parameters(&self, grammar: &Grammar) -> Option<NodeNames> {
        self.nodes.parameters.values().find(|all| !all.is_empty())?;
        let layouts: Layouts = self.layouts(grammar, &mut |_, _| {});
        let used: BTreeSet<Slot> = slots_where(&layouts, &mentions);
        let mut names: NodeNames = self.nodes.clone();
        for (&id, indexes) in &mut names.parameters {
            indexes.retain(|&index| used.contains(&(id, index)));
        }
        Some(names)
    }
}

/// Tells whether a type has a parameter in it in some way, given the slots that are known to.
type Test<'a> = dyn Fn(&Type, &Type, &BTreeSet<Slot>) -> bool + 'a;

/// The parameters for which some field of their type passes the test.
pub fn slots_where(layouts: &Layouts, test: &Test<'_>) -> BTreeSet<Slot> {
    let mut found: BTreeSet<Slot> = BTreeSet::new();
    loop {
        let known: usize = found.len();
        for (&id, layout) in layouts {
            for (position, parameter) in layout.parameters.iter().enumerate() {
                if layout
                    .fields()
                    .any(|field| test(&field.ty(), parameter, &found))
                {
                    found.insert((id, position));
                }
            }
        }
        if found.len() == known {
            return found;
        }
    }
}

fn mentions(ty: &Type, parameter: &Type, used: &BTreeSet<Slot>) -> bool {
    let counts =
        |position: usize| !matches!(ty, Type::Node(id, _) if !used.contains(&(*id, position)));
    let mut parts = ty.parts().iter().enumerate();
    ty == parameter
        || parts.any(|(position, part)| counts(position) && mentions(part, parameter, used))
}
