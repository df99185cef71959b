//! Static facts about a grammar.

mod fields;
mod heads;
mod operands;
mod recursion;
mod types;
mod validity;

pub use fields::{is_certain, most_items, open_labels};
pub use operands::end_operands;
pub use recursion::Recursion;
pub use types::{choices_giving_text, gives_element, has_known_type};
pub use validity::{is_valid, needs_clone};
