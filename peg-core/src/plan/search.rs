//! Works out where in a text a search need try its rule at all.
//!
//! For `"TODO" ":" .*` that is wherever `TODO` stands, and for `[0-9]+ "%"` at each digit.

use super::Program;
use crate::grammar::{ByteSet, Node, Otherwise, Terminal};
use crate::ids::RuleId;
use crate::plan::{Expr, Kind, leftmost};
use std::rc::Rc;

pub enum SearchStart {
    Anywhere,
    Literal(Rc<[u8]>),
    Byte(ByteSet),
}

/// Gives where the search with this start rule can begin, and adds the start that passes over a
/// run.
pub fn prepare(program: &mut Program, search: RuleId) -> SearchStart {
    let own: RuleId = program.starts[&search];
    let start: SearchStart = start(program, own);
    super::leading_run::add(program, own);
    start
}

/// The call of the rule sought. A search's `whole` body is perhaps the skip, then an option on
/// that.
pub(super) fn sought(whole: &Expr) -> &Expr {
    let mut sought: &Expr = whole;
    whole.walk(&mut |expr| {
        if let Kind::Optional(body) = &expr.kind {
            sought = body;
        }
    });
    sought
}

fn start(program: &Program, search: RuleId) -> SearchStart {
    let whole: &Expr = &program.rules[search].body;
    let sought: &Expr = sought(whole);
    if program.facts.first_set(sought).otherwise != Otherwise::Fails {
        return SearchStart::Anywhere;
    }
    let first_set = program.facts.first_set(whole);
    match (first_set.otherwise, whole.callees().len()) {
        (Otherwise::Unknown, _) => SearchStart::Anywhere,
        (_, 1) => first_literal(program, sought)
            .map_or(SearchStart::Byte(first_set.bytes), SearchStart::Literal),
        _ => SearchStart::Byte(first_set.bytes),
    }
}

/// With a known first_set, no chain of first calls is a cycle.
fn first_literal<'a>(program: &'a Program, mut expr: &'a Expr) -> Option<Rc<[u8]>> {
    loop {
        expr = match &expr.kind {
            Kind::Terminal(Terminal::Literal(bytes)) => return Some(bytes.clone()),
            Kind::Call(call) => &program.rules[call.rule].body,
            Kind::Wrap(_, body) => body,
            _ => leftmost::first_child(expr)?,
        };
    }
}
