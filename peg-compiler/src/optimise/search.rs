//! Works out where in a text a search need try its rule at all.

use super::{Program, lead};
use crate::analyse::Otherwise;
use crate::form::{ByteSet, Expr, Kind, RuleId, Terminal};
use std::rc::Rc;

pub enum SearchStart {
    Anywhere,
    Literal(Rc<[u8]>),
    Byte(ByteSet),
}

/// `search` is the start rule: perhaps the skip, then an option on the rule sought.
pub fn start(program: &Program, search: RuleId) -> SearchStart {
    let whole = &program.rules[search].body;
    let mut sought = whole;
    whole.walk(&mut |expr| {
        if let Kind::Optional(body) = &expr.kind {
            sought = body;
        }
    });
    if program.facts.opening(sought).otherwise != Otherwise::Fails {
        return SearchStart::Anywhere;
    }
    let opening = program.facts.opening(whole);
    match (opening.otherwise, whole.callees().len()) {
        (Otherwise::Unknown, _) => SearchStart::Anywhere,
        (_, 1) => first_literal(program, sought).map_or(SearchStart::Byte(opening.bytes), SearchStart::Literal),
        _ => SearchStart::Byte(opening.bytes),
    }
}

/// With a known opening, no chain of first calls is a cycle.
fn first_literal<'a>(program: &'a Program, mut expr: &'a Expr) -> Option<Rc<[u8]>> {
    loop {
        expr = match &expr.kind {
            Kind::Terminal(Terminal::Literal(bytes)) => return Some(bytes.clone()),
            Kind::Call(call) => &program.rules[call.rule].body,
            Kind::Wrap(_, body) => body,
            _ => lead::first_child(expr)?,
        };
    }
}
