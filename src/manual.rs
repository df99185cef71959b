//! The manual. These modules exist only in the documentation.

/// A page links to another as `name.md`, which works in the repository. In rustdoc that is no file,
/// so pages link by reference, and the definitions given here come first and win.
macro_rules! pages {
    ($($page:ident)*) => {
        pages!(@each [$($page)*] $($page)*);
    };
    (@each $all:tt $($page:ident)*) => {
        $(pages!(@one $page $all);)*
    };
    // `pegwright-vm` runs the examples of these two.
    (@one cookbook $all:tt) => {
        #[cfg(not(doctest))]
        pages!(@page cookbook $all);
    };
    (@one loading $all:tt) => {
        #[cfg(not(doctest))]
        pages!(@page loading $all);
    };
    (@one $page:ident $all:tt) => {
        pages!(@page $page $all);
    };
    (@page $page:ident [$($other:ident)*]) => {
        $(#[doc = concat!("[", stringify!($other), ".md]: crate::manual::", stringify!($other))])*
        #[doc = ""]
        #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    };
}

pages! {
    tutorial cookbook grammars actions nodes extensions submodules streams errors
    cost command playground loading pitfalls migrating comparison performance architecture
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
