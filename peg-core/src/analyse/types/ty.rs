//! The types of values.

use crate::grammar::{Declared, is_plain};
use crate::ids::DefinitionId;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Type {
    Unit,
    /// A slice of the input.
    Text,
    Char,
    Byte,
    /// A reference to a token.
    Token,
    Offset,
    Tuple(Vec<Type>),
    Vec(Box<Type>),
    Option(Box<Type>),
    /// As the user wrote it, with the types that stand for the parameters it names.
    Declared(Declared, Vec<Type>),
    /// The type derived for a `#[node]` rule, with its type arguments.
    Node(DefinitionId, Vec<Type>),
    /// In a derived type: that of the expression parameter with this index, and its name in Rust.
    Parameter(usize, Rc<str>),
    /// In a derived type: what would otherwise make it contain itself.
    Boxed(Box<Type>),
    /// That of an action which nothing gives a type: `()`, and an error that asks for one
    /// otherwise.
    Open,
    /// Left to rustc.
    Inferred,
    /// Not worked out yet.
    Pending,
    /// Lost to a mistake, which is reported at the latest when the value is read.
    Unknown,
}

impl Type {
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Tuple(parts) | Self::Declared(_, parts) | Self::Node(_, parts) => parts,
            Self::Vec(inner) | Self::Option(inner) | Self::Boxed(inner) => {
                std::slice::from_ref(inner)
            }
            _ => &[],
        }
    }

    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// Whether rustc must infer a part of it, so that no function can declare it.
    pub fn is_partly_inferred(&self) -> bool {
        self.any(&|part| *part == Self::Inferred)
    }

    /// Whether the user has given it a name, by `-> Type` or `#[node]`.
    pub fn is_named(&self) -> bool {
        matches!(self, Self::Declared(..) | Self::Node(..))
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    /// The type with `replacement` wherever it is [`Self::Open`].
    pub fn closed(&self, replacement: &Self) -> Self {
        match self {
            Self::Open => replacement.clone(),
            Self::Tuple(parts) => {
                Self::Tuple(parts.iter().map(|part| part.closed(replacement)).collect())
            }
            Self::Vec(inner) => Self::Vec(Box::new(inner.closed(replacement))),
            Self::Option(inner) => Self::Option(Box::new(inner.closed(replacement))),
            other => other.clone(),
        }
    }

    /// Whether nothing can change such a value through a shared reference.
    pub fn is_plain(&self) -> bool {
        !self.any(&|part| match part {
            Self::Declared(declared, _) => {
                !declared.is_primitive() && !is_plain(&declared.spelling)
            }
            other => matches!(
                other,
                Self::Node(..)
                    | Self::Parameter(..)
                    | Self::Inferred
                    | Self::Pending
                    | Self::Unknown
            ),
        })
    }

    /// Whether it is sure to be `Copy`.
    pub fn is_copy(&self) -> bool {
        match self {
            Self::Unit
            | Self::Text
            | Self::Char
            | Self::Byte
            | Self::Token
            | Self::Offset
            | Self::Open => true,
            Self::Tuple(_) | Self::Option(_) => self.parts().iter().all(Self::is_copy),
            Self::Declared(declared, _) => {
                declared.is_primitive()
                    || (declared.spelling.starts_with('&') && !declared.spelling.contains("mut"))
            }
            Self::Vec(_)
            | Self::Node(..)
            | Self::Parameter(..)
            | Self::Boxed(_)
            | Self::Inferred
            | Self::Pending
            | Self::Unknown => false,
        }
    }
}
