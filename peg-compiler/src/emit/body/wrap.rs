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
            Wrapper::Report(Report::Named) => self.named(expr, "named", body, exits, out),
            Wrapper::Report(Report::Described) => self.named(expr, "described", body, exits, out),
            Wrapper::Report(Report::Quiet) => self.quiet(expr, body, exits, out),
            Wrapper::Report(Report::Trace(name)) => self.trace(expr, name, body, exits, out),
            Wrapper::Table(Table::Memo { site, is_promised }) => {
                self.memo(expr, (*site, *is_promised), body, exits, out)
            }
            Wrapper::Table(Table::Pin) => self.pin(body, exits, out),
            Wrapper::OwnFrame => {
                let (attempt, failure) = (self.attempt(body, false), self.failure(body, exits));
                out.extend(code!(if __rt::in_own_frame!(#attempt).is_none() { #failure }));
                None
            }
            Wrapper::Filter(openings) => {
                self.filter(openings, exits, out);
                self.expr(body, exits, out)
            }
            Wrapper::LastMatch(rule) => self.last_match(*rule, body, exits, out),
            Wrapper::ShortBlank { single, first } => {
                self.short_blank([*single, *first], body, exits, out)
            }
            Wrapper::Site(site) => self.site(site, body, exits, out),
            Wrapper::Table(Table::Seeded(cycle)) => self.seeded(expr, *cycle, body, exits, out),
            Wrapper::Table(Table::Unseeded {
                cycle,
                requests_round,
            }) => self.unseeded(*cycle, *requests_round, body, exits, out),
            Wrapper::Report(Report::QuietUnlessCut) => {
                self.quiet_unless_cut(expr, body, exits, out)
            }
            Wrapper::EndOperand(leaves) => {
                let (value, leaves) = (self.expr(body, exits, out), mask(*leaves));
                out.extend(code!(leaves = #leaves;));
                value
            }
            Wrapper::Operator(operator) => self.operator(*operator, body, exits, out),
        }
    }

    /// `allowed` has the levels that the caller allows, and `levels` those that the last operator
    /// leaves.
    fn operator(
        &mut self,
        operator: Operator,
        body: &Expr,
        exits: &Exits,
        out: &mut TokenStream,
    ) -> Value {
        if operator.needs != ALL_LEVELS {
            let (needs, fail) = (mask(operator.needs), exits.fail.take());
            out.extend(code!(if allowed & levels & #needs == 0 { #fail }));
        }
        let mut leaves = operator.leaves.map(mask);
        // It ends in different ways, so the one that it takes says what is left.
        if leaves.is_some() && body.has_end_operand() {
            out.extend(code!(let mut leaves: u64 = #leaves;));
            leaves = Some(code!(leaves));
        }
        let value = self.expr(body, exits, out);
        out.extend(leaves.map(|leaves| code!(levels = #leaves;)));
        value
    }
}
