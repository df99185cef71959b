//! What generated parsers do, one module per topic.

mod classic_notation;
mod pegjs_notation;
mod structure;
mod support;
mod text_surface;
mod token_surface;
mod unicode;
