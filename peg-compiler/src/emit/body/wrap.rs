//! Picks the code for a wrapper. An operator has its own here.

use super::exit::Exits;
use super::mask;
use super::{Body, Value};
use pegwright_core::grammar::{ALL_LEVELS, Operator};
use pegwright_core::plan::{Expr, Report, Table, Wrapper};
use proc_macro2::TokenStream;

impl Body<'_> {
    pub(super) fn wrap(
        &mut self,
        expr: &Expr,
        wrapper: &Wrapper,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        match wrapper {
            Wrapper::Value(conversion) => self.convert(expr, conversion, body, exits, out),
            Wrapper::Placement(placement) => self.place(*placement, body, exits, out),
            Wrapper::Log(entry) => self.log(expr, *entry, body, exits, out),
            Wrapper::Report(Report::Named) => self.named(expr, body, exits, out),
            Wrapper::Report(Report::Quiet) => self.quiet(expr, body, exits, out),
            Wrapper::Report(Report::Trace(name)) => self.trace(expr, name, body, exits, out),
            Wrapper::Table(Table::Memo) => self.memo(expr, body, exits, out),
            Wrapper::Table(Table::Seeded(cycle)) => self.seeded(expr, *cycle, body, exits, out),
            Wrapper::Table(Table::Unseeded {
                cycle,
                requests_round,
            }) => self.unseeded(*cycle, *requests_round, body, exits, out),
            Wrapper::Operator(operator) => self.operator(*operator, body, exits, out),
        }
    }

    /// `allowed` has the levels that the caller allows, and `levels` those that may come next.
    fn operator(
        &mut self,
        operator: Operator,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        if operator.needs != ALL_LEVELS {
            let (needs, fail) = (mask(operator.needs), exits.fail.take());
            out.extend(code!(if levels & #needs == 0 { #fail }));
        }
        let value = self.expr(body, exits, out);
        out.extend(
            operator
                .leaves
                .map(mask)
                .map(|leaves| code!(levels = allowed & #leaves;)),
        );
        value
    }
}
