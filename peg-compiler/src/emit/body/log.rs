//! Writing captures and tree nodes to the log.

use super::exit::Exits;
use super::{Body, Value};
use crate::emit::names::number;
use pegwright_core::ids::Id;
use pegwright_core::plan::{Expr, Log};
use proc_macro2::TokenStream;

impl Body<'_> {
    pub(super) fn log(
        &mut self,
        expr: &Expr,
        entry: Log,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        let after = match entry {
            Log::Capture => {
                let (capture, start) = (self.name("capture"), self.here(out));
                out.extend(code!(let #capture = parse_log.open_capture();));
                code!(parse_log.close_capture(#capture, #start, pos);)
            }
            Log::Node { rule, collapses } => {
                let add = if collapses {
                    code!(collapsing_node)
                } else {
                    code!(node)
                };
                let (rule, start, mark) = (
                    number(rule.index()),
                    self.start(expr, out),
                    self.mark(expr.from, out),
                );
                let first: TokenStream = self.nodes_at(&mark);
                code!(parse_log.#add(#rule, #start, pos, #first);)
            }
            Log::Prune => {
                let mark = self.mark(expr.from, out);
                let first: TokenStream = self.nodes_at(&mark);
                code!(parse_log.prune(#first);)
            }
            Log::Repeated => code!(parse_log.repeat_node();),
        };
        let value = self.expr(body, exits, out);
        out.extend(after);
        value
    }
}
