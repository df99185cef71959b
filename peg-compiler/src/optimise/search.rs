//! Works out where in a text a search need try its rule at all.

use super::{Program, lead};
use crate::analyse::Otherwise;
use crate::form::{ByteSet, Expr, Kind, RuleId, Terminal, Wrapper};
use std::rc::Rc;

pub enum SearchStart {
    Anywhere,
    Literal(Rc<[u8]>),
    Byte(ByteSet),
}

pub fn start(program: &Program, search: RuleId) -> SearchStart {
    let mut sought = &program.rules[search].body;
    sought.walk(&mut |expr| {
        if let Kind::Wrap(Wrapper::Located, body) = &expr.kind {
            sought = body;
        }
    });
    let opening = program.facts.opening(sought);
    if opening.otherwise != Otherwise::Fails {
        return SearchStart::Anywhere;
    }
    first_literal(program, sought).map_or(SearchStart::Byte(opening.bytes), SearchStart::Literal)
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
