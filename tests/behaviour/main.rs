//! What generated parsers do, one module per topic.

mod action_environment;
mod action_order;
mod classic_notation;
mod errors;
mod left_recursion;
mod limits;
mod linear_growth;
mod memo;
mod pegjs_notation;
mod precedence;
mod rendering;
mod structure;
mod support;
mod text_surface;
mod token_surface;
mod types;
mod unicode;
