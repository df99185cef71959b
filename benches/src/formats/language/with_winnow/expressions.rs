//! Expressions, by winnow's own precedence climbing.

use winnow::combinator::{
    self, Infix, Postfix, Prefix, delimited, dispatch, fail, opt, peek, preceded, terminated,
};
use winnow::error::ContextError;
use winnow::token::any;
use winnow::{Parser, Result};

use super::tokens::{identifier, is_keyword, list, number, skip, string, symbol, word};
use crate::formats::language::syntax::{Expr, Operator};
use crate::formats::winnow_text::Input;

const PREFIX_POWER: i64 = 11;
const POSTFIX_POWER: i64 = 13;

pub fn expression<'a>(input: &mut Input<'a>) -> Result<Expr<'a>> {
    combinator::expression(primary)
        .prefix(terminated(prefix, skip))
        .postfix(postfix)
        .infix(terminated(infix, skip))
        .parse_next(input)
}

fn prefix<'a>(input: &mut Input<'a>) -> Result<Prefix<Input<'a>, Expr<'a>, ContextError>> {
    dispatch! {any;
        b'!' => Prefix(PREFIX_POWER, |_, operand| Ok(Expr::Not(Box::new(operand)))),
        b'-' => Prefix(PREFIX_POWER, |_, operand| Ok(Expr::Negate(Box::new(operand)))),
        _ => fail,
    }
    .parse_next(input)
}

fn postfix<'a>(input: &mut Input<'a>) -> Result<Postfix<Input<'a>, Expr<'a>, ContextError>> {
    dispatch! {peek(any);
        b'(' => Postfix(POSTFIX_POWER, |input, callee| {
            let arguments = list(b'(', expression, b')').parse_next(input)?;
            Ok(Expr::Call(Box::new(callee), arguments))
        }),
        b'[' => Postfix(POSTFIX_POWER, |input, list| {
            let index = delimited(symbol(b'['), expression, symbol(b']')).parse_next(input)?;
            Ok(Expr::Index(Box::new([list, index])))
        }),
        b'.' => Postfix(POSTFIX_POWER, |input, owner| {
            let name = preceded(symbol(b'.'), identifier).parse_next(input)?;
            Ok(Expr::Field(Box::new(owner), name))
        }),
        _ => fail,
    }
    .parse_next(input)
}

fn infix<'a>(input: &mut Input<'a>) -> Result<Infix<Input<'a>, Expr<'a>, ContextError>> {
    // `Infix` holds a plain function, which cannot capture the operator.
    macro_rules! left {
        ($power:literal, $operator:ident) => {
            Infix::Left($power, |_, a, b| Ok(Operator::$operator.apply(a, b)))
        };
    }
    dispatch! {any;
        b'|' => b'|'.value(left!(1, Or)),
        b'&' => b'&'.value(left!(3, And)),
        b'=' => b'='.value(left!(5, Equal)),
        b'!' => b'='.value(left!(5, Unequal)),
        b'<' => opt(b'=').map(|equal| equal.map_or(left!(5, Less), |_| left!(5, AtMost))),
        b'>' => opt(b'=').map(|equal| equal.map_or(left!(5, Greater), |_| left!(5, AtLeast))),
        b'+' => left!(7, Add),
        b'-' => left!(7, Subtract),
        b'*' => left!(9, Multiply),
        b'/' => left!(9, Divide),
        b'%' => left!(9, Remainder),
        _ => fail,
    }
    .parse_next(input)
}

fn primary<'a>(input: &mut Input<'a>) -> Result<Expr<'a>> {
    dispatch! {peek(any);
        b'0'..=b'9' => number.map(Expr::Number),
        b'"' => string.map(Expr::String),
        b'[' => list(b'[', expression, b']').map(Expr::List),
        b'(' => delimited(symbol(b'('), expression, symbol(b')')),
        _ => word.verify_map(|word| match word {
            "true" => Some(Expr::Bool(true)),
            "false" => Some(Expr::Bool(false)),
            "nil" => Some(Expr::Nil),
            name => (!is_keyword(name)).then_some(Expr::Name(name)),
        }),
    }
    .parse_next(input)
}
