//! Writes a parser's typed values as the reference writes its own.

use std::borrow::Cow;
use std::ops::Range;

use crate::model::value::{self, Value};
use pegwright::Location;

use crate::elements::Element;

pub trait Show {
    fn show(&self) -> Value;
}

impl<E: Element> Show for [E] {
    fn show(&self) -> Value {
        value::text(self.iter().map(E::character))
    }
}

impl Show for str {
    fn show(&self) -> Value {
        value::text(self.chars())
    }
}

impl Show for String {
    fn show(&self) -> Value {
        self.as_str().show()
    }
}

impl Show for Cow<'_, str> {
    fn show(&self) -> Value {
        (**self).show()
    }
}

impl Show for char {
    fn show(&self) -> Value {
        value::element(*self)
    }
}

impl Show for usize {
    fn show(&self) -> Value {
        self.to_string()
    }
}

impl Show for Range<usize> {
    fn show(&self) -> Value {
        value::range(self.clone())
    }
}

impl Show for Location {
    fn show(&self) -> Value {
        let ends = [self.start, self.end];
        value::tuple(&ends.map(|end| value::position(end.offset, end.line, end.column)))
    }
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self) -> Value {
        T::show(self)
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> Value {
        value::option(self.as_ref().map(T::show))
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> Value {
        value::list(&self.iter().map(T::show).collect::<Vec<_>>())
    }
}

impl Show for () {
    fn show(&self) -> Value {
        value::UNIT.into()
    }
}

macro_rules! show_tuples {
    ($($($part:ident $index:tt)+;)+) => {$(
        impl<$($part: Show),+> Show for ($($part,)+) {
            fn show(&self) -> Value {
                value::tuple(&[$(self.$index.show()),+])
            }
        }
    )+};
}

show_tuples! {
    A 0 B 1;
    A 0 B 1 C 2;
    A 0 B 1 C 2 D 3;
    A 0 B 1 C 2 D 3 E 4;
    A 0 B 1 C 2 D 3 E 4 F 5;
}
