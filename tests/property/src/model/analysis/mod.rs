//! Static facts about a grammar.

mod heads;
mod operands;
mod recursion;
mod types;
mod validity;

pub use operands::end_operands;
pub use recursion::Recursion;
pub use types::{choices_giving_text, has_known_type};
pub use validity::{is_valid, needs_clone};
