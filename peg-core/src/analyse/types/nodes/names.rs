//! What the derived types are called, and the clashes among those names.

use super::super::{Type, Typer};
use super::Layouts;
use crate::diagnostics::{Diagnostics, Place};
use crate::grammar::{Collector, Declared, Grammar, Head, Kind, Node};
use crate::ids::{DefinitionId, RuleId};
use crate::input::InputKind;
use std::collections::{BTreeMap, BTreeSet};

/// A derived type of such a name hides one that the grammar's own types are likely to mean.
const PRELUDE: [(&str, &str); 5] = [
    ("Box", "boxed"),
    ("Option", "option"),
    ("Result", "result"),
    ("String", "string"),
    ("Vec", "vec"),
];

#[derive(Clone, Default)]
pub struct NodeNames {
    names: BTreeMap<DefinitionId, String>,
    pub(super) by_name: BTreeMap<String, DefinitionId>,
    /// For each type, the indexes of the expression parameters that are its type parameters.
    pub(super) parameters: BTreeMap<DefinitionId, Vec<usize>>,
    /// The words that a type parameter would hide.
    taken: BTreeSet<String>,
}

impl NodeNames {
    pub fn new(grammar: &Grammar) -> Self {
        let mut all = Self::default();
        for (id, definition) in grammar
            .definitions
            .entries()
            .filter(|(_, one)| one.node.is_some())
        {
            let name: String = upper_camel(&definition.name.text);
            all.by_name.entry(name.clone()).or_insert(id);
            all.taken.insert(name.clone());
            all.names.insert(id, name);
            all.parameters
                .insert(id, (0..definition.expression_parameters.len()).collect());
        }
        if !all.names.is_empty() {
            for (_, declared) in declared_types(grammar) {
                all.taken
                    .extend(words(&declared.spelling).map(String::from));
            }
        }
        all
    }

    pub(super) fn name(&self, id: DefinitionId) -> &str {
        self.names.get(&id).map_or("", String::as_str)
    }

    /// The type that `Expr` or `Expr<'input>` spells.
    pub fn spelt(&self, spelling: &str) -> Option<DefinitionId> {
        let name: &str = spelling
            .trim_start_matches("self::")
            .trim_end_matches("<'input>");
        self.by_name
            .get(name)
            .copied()
            .filter(|id| self.parameters[id].is_empty())
    }

    /// The arguments of a `#[node]` rule whose types are its type's arguments.
    pub fn type_arguments(&self, head: &Head) -> Vec<RuleId> {
        let (Some(arguments), Some(id)) = (&head.node_arguments, head.definition) else {
            return Vec::new();
        };
        self.parameters
            .get(&id)
            .into_iter()
            .flatten()
            .map(|&index| arguments[index])
            .collect()
    }

    pub(super) fn parameter(&self, index: usize, written: &str) -> Type {
        let mut name: String = upper_camel(written);
        while self.taken.contains(&name) || !is_type_name(&name) {
            name.insert(0, 'T');
        }
        Type::Parameter(index, name.into())
    }

    /// Refuses a name that Rust cannot have, or that something else has.
    pub(super) fn check(
        &self,
        grammar: &Grammar,
        layouts: &mut Layouts,
        diagnostics: &mut Diagnostics,
    ) {
        let mut owners: BTreeMap<String, &str> = BTreeMap::new();
        let declared: Vec<(Place, &Declared)> = if layouts.is_empty() {
            Vec::new()
        } else {
            declared_types(grammar)
        };
        for (&id, layout) in layouts.iter_mut() {
            let (rule, name) = (&grammar.definitions[id].name, layout.name.clone());
            let own: BTreeSet<String> = layout
                .is_enum
                .then(|| layout.enum_name())
                .into_iter()
                .chain([name.clone()])
                .collect();
            let mistake: String = if !is_type_name(&name) {
                format!(
                    "the rule `{}` cannot name a Rust type; rename it",
                    rule.text
                )
            } else if let Some((shared, other)) =
                own.iter().find_map(|one| Some((one, owners.get(one)?)))
            {
                format!(
                    "the rules `{other}` and `{}` both make a type `{shared}`; rename one",
                    rule.text
                )
            } else if words(&grammar.settings.token_type).any(|word| word == name) {
                format!("this makes a type `{name}`, which hides the input's; rename the rule")
            } else {
                owners.extend(own.into_iter().map(|one| (one, rule.text.as_str())));
                let hidden = PRELUDE.iter().find(|(known, _)| *known == name);
                let user = declared
                    .iter()
                    .find(|(_, ty)| words(&ty.spelling).any(|word| word == name));
                let Some(((_, module), (place, _))) = hidden.zip(user) else {
                    continue;
                };
                let at: String = diagnostics.files.position(*place);
                format!(
                    "this makes a type `{name}`, which hides Rust's in the type at {at}; rename the \
                     rule, or write `std::{module}::{name}` there (`self::{name}` for this one)"
                )
            };
            diagnostics.error(rule.place, mistake);
            // The others may then be used as ever.
            layout.name = format!("Unnamed{}", crate::ids::Id::index(id));
            layout.is_broken = true;
        }
    }
}

impl Typer {
    /// The type of a `#[node]` rule, or of what stands for an argument of one.
    pub(in super::super) fn node_type(&self, head: &Head) -> Option<Type> {
        if let Some(index) = head.stands_for {
            return Some(self.nodes.parameter(index, &head.name));
        }
        let id: DefinitionId = head.definition.filter(|_| head.node_arguments.is_some())?;
        if !self.nodes.names.contains_key(&id) {
            return Some(Type::Unknown);
        }
        let arguments = self
            .nodes
            .type_arguments(head)
            .into_iter()
            .map(|rule| self.of_argument(rule));
        let bounded = |ty: Type| {
            if ty.size() > crate::limits::TYPE_SIZE {
                Type::Inferred
            } else {
                ty
            }
        };
        Some(Type::Node(id, arguments.map(bounded).collect()))
    }

    /// The type as a message shows it, with `arguments` for the parameters if there are any. Types
    /// that read alike are taken to be the same.
    pub(super) fn spell(&self, ty: &Type, arguments: &[Type]) -> String {
        let parts: Vec<String> = ty
            .parts()
            .iter()
            .map(|part| self.spell(part, arguments))
            .collect();
        let list: String = parts.join(", ");
        match ty {
            Type::Unit => "()".into(),
            Type::Text if self.input == InputKind::Text => "&str".into(),
            Type::Text if self.input == InputKind::Bytes => "&[u8]".into(),
            Type::Text => "&[token]".into(),
            Type::Char => "char".into(),
            Type::Byte => "u8".into(),
            Type::Token => "&token".into(),
            Type::Offset => "usize".into(),
            Type::Tuple(_) => format!("({list})"),
            Type::Vec(_) => format!("Vec<{list}>"),
            Type::Option(_) => format!("Option<{list}>"),
            Type::Boxed(_) => list,
            Type::Node(id, _) if parts.is_empty() => self.nodes.name(*id).into(),
            Type::Node(id, _) => format!("{}<{list}>", self.nodes.name(*id)),
            Type::Parameter(index, name) => arguments
                .get(*index)
                .map_or_else(|| name.to_string(), |ty| self.spell(ty, &[])),
            Type::Declared(declared, _) => {
                let plain: String = declared
                    .spelling
                    .replace("<'input>", "")
                    .replace("'input, ", "")
                    .replace("'input ", "")
                    .replace("'input", "");
                let substituted = |piece: &str| {
                    let word: &str = piece.trim_end_matches(|c: char| !is_in_word(c));
                    let index = declared.arguments.iter().position(|(name, _)| name == word);
                    format!(
                        "{}{}",
                        index.map_or(word, |index| &parts[index]),
                        &piece[word.len()..]
                    )
                };
                plain
                    .split_inclusive(|c: char| !is_in_word(c))
                    .map(substituted)
                    .collect()
            }
            Type::Open | Type::Inferred | Type::Pending | Type::Unknown => "_".into(),
        }
    }
}

/// Each type that the user has written, and where.
fn declared_types(grammar: &Grammar) -> Vec<(Place, &Declared)> {
    let mut all: Vec<(Place, &Declared)> = Vec::new();
    for rule in grammar.rules.iter() {
        all.extend(
            rule.head
                .declared
                .iter()
                .map(|declared| (rule.head.place, declared)),
        );
        rule.body.walk(&mut |expr| {
            if let Kind::Repeat(repeat) = &expr.kind
                && let Some(Collector::Type(declared)) = &repeat.collector
            {
                all.push((expr.place, declared));
            }
        });
    }
    all
}

pub(super) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The names and paths in a type's spelling: `Vec` and `ast::Name` in `Vec<ast::Name>`.
pub fn words(spelling: &str) -> impl Iterator<Item = &str> {
    spelling
        .split(|c: char| !is_in_word(c) && c != ':')
        .filter(|word| !word.is_empty())
}

pub(super) fn is_type_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name != "Self"
}

/// `IfStatement` for `if_statement` or `ifStatement`, and `JsonText` for `JSON_text` or `JSONText`.
pub fn upper_camel(name: &str) -> String {
    let mut out = String::new();
    for piece in name.split(|c: char| !c.is_alphanumeric()) {
        let letters: Vec<char> = piece.chars().collect();
        for (index, letter) in letters.iter().enumerate() {
            let is_before_small: bool = letters
                .get(index + 1)
                .is_some_and(|next| next.is_lowercase());
            if index == 0
                || (letter.is_uppercase()
                    && (!letters[index - 1].is_uppercase() || is_before_small))
            {
                out.extend(letter.to_uppercase());
            } else {
                out.extend(letter.to_lowercase());
            }
        }
    }
    out
}
