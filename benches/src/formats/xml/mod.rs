//! XML 1.0, beside quick-xml.

mod generate;
pub mod with_pegwright;
pub mod with_quick_xml;

pub use generate::generate;

pub const MALFORMED: &[&str] = &[
    "<a></b>",
    "<a><b></a>",
    "<a b=c/>",
    "<a b/>",
    "<a><!-- open</a>",
    "<a>&amp</a>",
    "<a>",
];
