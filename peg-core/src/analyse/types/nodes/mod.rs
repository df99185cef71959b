//! Derives the types of the `#[node]` rules, and says how each alternative builds its value.
//!
//! ```text
//! list = "[" items:item ("," items:item)* "]"     struct List { items: Vec<Item> }
//! ```
//!
//! The alternative is matched as if it were `"[" @item @("," @item)* "]"`, and a [`Source`] says
//! where in that plain value each field's items are. So no rewrite need know about fields.

mod assign;
mod boxing;
mod generics;
mod labels;
mod layout;
mod names;
mod refusals;

pub use names::{NodeNames, upper_camel, words};

use super::Type;
use crate::ids::{DefinitionId, RustId};
use crate::written::Name;
use std::collections::BTreeMap;

pub type Layouts = BTreeMap<DefinitionId, Layout>;

/// One derived type.
pub struct Layout {
    pub name: String,
    /// Its type parameters, each a [`Type::Parameter`].
    pub parameters: Vec<Type>,
    /// Otherwise it is a struct, with the fields of its one variant.
    pub is_enum: bool,
    pub has_span: bool,
    pub variants: Vec<Variant>,
    /// A mistake in it has been reported, so it may lack variants or fields.
    pub is_broken: bool,
    /// What each alternative of the rule does.
    ways: Vec<Way>,
}

pub struct Variant {
    pub name: Name,
    pub attributes: Vec<RustId>,
    pub form: Form,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Unit,
    Tuple,
    Named,
}

pub struct Field {
    /// Its label, or in a tuple its index.
    pub name: Name,
    pub cardinality: Cardinality,
    /// The type of what one label matches.
    pub item: Type,
}

/// Whether a field is a `T`, an `Option<T>` or a `Vec<T>`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cardinality {
    One,
    Optional,
    Many,
}

#[derive(Clone, Copy)]
enum Way {
    /// Its value has the rule's type already.
    Own,
    /// It builds the variant at this index.
    Builds(usize, Origin),
    Broken,
}

/// What gives a variant its fields.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Labels,
    Plucks,
    /// The alternative's value, which is that of one call.
    Call,
}

/// How an alternative's plain value becomes one of a derived type.
#[derive(PartialEq)]
pub struct Build {
    pub definition: DefinitionId,
    pub variant: usize,
    pub source: Source,
}

/// The shape of a plain value, with the fields that its parts go to.
#[derive(Clone, PartialEq)]
pub enum Source {
    /// It is an item of the field with this name.
    Field(String),
    /// Never of one part. Of none, it is `()`.
    Tuple(Vec<Source>),
    Option(Box<Source>),
    /// An `Option` of each, in a tuple unless there is only one. At most one is `Some`.
    Choice(Vec<Source>),
    Vec(Box<Source>),
}

impl Layout {
    /// The enum's name. With a span, that is the type of the struct's `kind`.
    pub fn enum_name(&self) -> String {
        format!("{}{}", self.name, if self.has_span { "Kind" } else { "" })
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Field {
    pub fn ty(&self) -> Type {
        match self.cardinality {
            Cardinality::One => self.item.clone(),
            Cardinality::Optional => Type::Option(Box::new(self.item.clone())),
            Cardinality::Many => Type::Vec(Box::new(self.item.clone())),
        }
    }
}

impl Source {
    const NOTHING: Self = Self::Tuple(Vec::new());

    pub fn tuple(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Self::Tuple(parts)
        }
    }

    /// How many items it has for this field, unless it never has any.
    pub fn cardinality(&self, field: &str) -> Option<Cardinality> {
        let optional = |part: &Self| Some(part.cardinality(field)?.max(Cardinality::Optional));
        match self {
            Self::Field(name) => (name == field).then_some(Cardinality::One),
            Self::Tuple(parts) => parts
                .iter()
                .filter_map(|part| part.cardinality(field))
                .reduce(|_, _| Cardinality::Many),
            Self::Option(inner) => optional(inner),
            Self::Choice(alternatives) => alternatives.iter().filter_map(optional).max(),
            Self::Vec(inner) => inner.cardinality(field).map(|_| Cardinality::Many),
        }
    }

    /// Says that what the label `field` matches, which it does once, is an `Option` of an item.
    fn open_option(&mut self, field: &str) {
        match self {
            Self::Field(name) if name == field => *self = Self::Option(Box::new(self.clone())),
            Self::Tuple(parts) => parts.iter_mut().for_each(|part| part.open_option(field)),
            _ => {}
        }
    }

    /// The value's type, given that of each field's items.
    fn ty(&self, item: &dyn Fn(&str) -> Type) -> Type {
        let optional = |part: &Self| Type::Option(Box::new(part.ty(item)));
        match self {
            Self::Field(name) => item(name),
            Self::Tuple(parts) if parts.is_empty() => Type::Unit,
            Self::Tuple(parts) => Type::Tuple(parts.iter().map(|part| part.ty(item)).collect()),
            Self::Option(inner) => optional(inner),
            Self::Choice(alternatives) if alternatives.len() == 1 => optional(&alternatives[0]),
            Self::Choice(alternatives) => Type::Tuple(alternatives.iter().map(optional).collect()),
            Self::Vec(inner) => Type::Vec(Box::new(inner.ty(item))),
        }
    }
}
