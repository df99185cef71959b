//! Items and statements, each chosen by its first word.

mod expressions;
mod tokens;

use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, preceded, repeat, separated, seq, terminated,
};
use winnow::stream::Stream;
use winnow::{Parser, Result};

use super::syntax::{Binding, Block, Item, Statement, Type};
use crate::formats::winnow_text::{Input, input};
use expressions::expression;
use tokens::{identifier, keyword, list, skip, symbol, word};

pub fn parse(source: &str) -> Option<Vec<Item<'_>>> {
    preceded(skip, repeat(0.., item)).parse(input(source)).ok()
}

fn item<'a>(input: &mut Input<'a>) -> Result<Item<'a>> {
    dispatch! {word;
        "import" => terminated(separated(1.., identifier, symbol(b'.')), symbol(b';')).map(Item::Import),
        "const" => (binding, symbol(b'='), expression, symbol(b';'))
            .map(|(name, (), value, ())| Item::Constant(name, value)),
        "struct" => (identifier, list(b'{', binding, b'}'))
            .map(|(name, fields)| Item::Struct(name, fields)),
        "enum" => (identifier, list(b'{', identifier, b'}'))
            .map(|(name, variants)| Item::Enum(name, variants)),
        "fn" => function,
        _ => fail,
    }
    .parse_next(input)
}

fn function<'a>(input: &mut Input<'a>) -> Result<Item<'a>> {
    seq!(Item::Function {
        name: identifier,
        parameters: list(b'(', binding, b')'),
        result: opt(preceded(("->", skip), any_type)),
        body: block,
    })
    .parse_next(input)
}

fn binding<'a>(input: &mut Input<'a>) -> Result<Binding<'a>> {
    (identifier, annotation).parse_next(input)
}

fn annotation<'a>(input: &mut Input<'a>) -> Result<Type<'a>> {
    preceded(symbol(b':'), any_type).parse_next(input)
}

fn any_type<'a>(input: &mut Input<'a>) -> Result<Type<'a>> {
    let arguments = delimited(
        symbol(b'<'),
        separated(1.., any_type, symbol(b',')),
        symbol(b'>'),
    );
    alt((
        (identifier, opt(arguments))
            .map(|(name, arguments)| Type::Named(name, arguments.unwrap_or_default())),
        delimited(symbol(b'['), any_type, symbol(b']'))
            .map(|element| Type::List(Box::new(element))),
    ))
    .parse_next(input)
}

fn block<'a>(input: &mut Input<'a>) -> Result<Block<'a>> {
    delimited(symbol(b'{'), repeat(0.., statement), symbol(b'}')).parse_next(input)
}

fn statement<'a>(input: &mut Input<'a>) -> Result<Statement<'a>> {
    let start = input.checkpoint();
    dispatch! {opt(word);
        Some("let") => (identifier, opt(annotation), symbol(b'='), expression, symbol(b';'))
            .map(|(name, declared, (), value, ())| Statement::Let(name, declared, value)),
        Some("if") => after_if,
        Some("while") => (expression, block).map(|(condition, body)| Statement::While(condition, body)),
        Some("for") => (identifier, keyword("in"), expression, block)
            .map(|(name, (), items, body)| Statement::For(name, items, body)),
        Some("return") => terminated(opt(expression), symbol(b';')).map(Statement::Return),
        Some("break") => symbol(b';').map(|()| Statement::Break),
        Some("continue") => symbol(b';').map(|()| Statement::Continue),
        _ => |input: &mut Input<'a>| {
            input.reset(&start);
            simple_statement(input)
        },
    }
    .parse_next(input)
}

fn after_if<'a>(input: &mut Input<'a>) -> Result<Statement<'a>> {
    let else_if = preceded(keyword("if"), after_if).map(|nested| vec![nested]);
    (
        expression,
        block,
        opt(preceded(keyword("else"), alt((block, else_if)))),
    )
        .map(|(condition, body, otherwise)| Statement::If(condition, body, otherwise))
        .parse_next(input)
}

fn simple_statement<'a>(input: &mut Input<'a>) -> Result<Statement<'a>> {
    (
        expression,
        opt(preceded(symbol(b'='), expression)),
        symbol(b';'),
    )
        .map(|(left, assigned, ())| Statement::simple(left, assigned))
        .parse_next(input)
}
