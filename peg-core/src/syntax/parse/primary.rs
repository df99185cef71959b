//! The expressions that operators apply to.

use super::{Parsed, Parser};
use crate::diagnostics::Place;
use crate::syntax::ast::{
    Argument, Associativity, Bound, Call, Collector, Count, Expr, Kind, Literal, Name, Notation,
    Repeat, Unit,
};
use crate::syntax::token::Tok;

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Parsed<Expr> {
        let start = self.place();
        let is_classic = self.notation == Notation::Classic;
        let kind = match self.peek() {
            Some(Tok::Reported) => Kind::Invalid,
            Some(Tok::Literal(literal)) => Kind::Literal(literal.clone()),
            Some(Tok::Class(class)) => Kind::Class(class.clone()),
            Some(Tok::Pattern(pattern)) => Kind::Pattern(pattern.clone()),
            Some(Tok::Punct('.')) => Kind::Any,
            Some(Tok::DotDot) if self.is_two_dots() => {
                let item = Expr {
                    kind: Kind::Any,
                    place: start,
                };
                Kind::Repeat(Box::new(Repeat {
                    item,
                    count: Count::Exactly(Bound::Number(2)),
                    delimiter: None,
                }))
            }
            Some(Tok::Punct('^')) if is_classic => Kind::Start,
            Some(Tok::Punct('$')) if is_classic => Kind::End,
            Some(Tok::BackReference(reference)) if is_classic => Kind::BackReference(*reference),
            Some(Tok::Name(word)) if self.is_pattern && word != "_" => Kind::Literal(Literal {
                units: word.chars().map(Unit::from).collect(),
                mode: None,
            }),
            Some(Tok::Name(text)) => {
                return self.call(Name {
                    text: text.clone(),
                    place: start,
                });
            }
            Some(Tok::Builtin(text)) => {
                return self.builtin(Name {
                    text: text.clone(),
                    place: start,
                });
            }
            Some(Tok::Punct('(')) => return self.group(),
            Some(Tok::Punct('{')) => return self.capture(),
            _ => return Err(self.unexpected("an expression")),
        };
        self.next += 1;
        Ok(self.finish(start, kind))
    }

    /// Rust lexes two `.` as one token. Between literals it is another tool's range, and before a
    /// suffix it is unclear.
    pub(super) fn is_two_dots(&self) -> bool {
        let after_literal =
            self.next > 0 && matches!(self.lexed.tokens[self.next - 1].kind, Tok::Literal(_));
        !after_literal && !"?*+|".chars().any(|suffix| self.is(1, suffix))
    }

    fn group(&mut self) -> Parsed<Expr> {
        let start = self.place();
        self.expect('(')?;
        let inner = self.enclosed()?;
        self.expect(')')?;
        Ok(self.finish(start, inner.kind))
    }

    fn enclosed(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            parser.in_count = false;
            parser.choice()
        })
    }

    fn capture(&mut self) -> Parsed<Expr> {
        let start = self.place();
        self.next += 1;
        if self.eat('}') {
            return Ok(self.finish(start, Kind::DropCapture));
        }
        let body = self.nested(|parser| {
            parser.in_capture = true;
            let body = parser.choice()?;
            parser.expect('}').map(|()| body)
        })?;
        Ok(self.finish(start, Kind::Capture(Box::new(body))))
    }

    fn call(&mut self, name: Name) -> Parsed<Expr> {
        let start = name.place;
        self.next += 1;
        if self.is(0, '(') && self.is(1, ')') {
            if self.in_capture {
                return Err(self.unexpected("an expression"));
            }
            self.next += 2;
            let message = format!(
                "a rule is called without parentheses; write `{}`",
                name.text
            );
            self.diagnostics
                .error(start.to(self.previous_place()), message);
        }
        let mut arguments = Vec::new();
        if self.eat('<') {
            while !self.eat('>') {
                arguments.push(self.argument()?);
                if !self.eat(',') && !self.is(0, '>') {
                    return Err(self.unexpected("`,` or `>`"));
                }
            }
        }
        Ok(self.finish(
            start,
            Kind::Call(Call {
                name,
                arguments,
                notation: self.notation,
            }),
        ))
    }

    fn argument(&mut self) -> Parsed<Argument> {
        let place = self.place();
        let Some(Tok::Code(block)) = self.peek() else {
            // Its actions do not give the rule's type.
            let outer = std::mem::replace(&mut self.may_give_number, true);
            let argument = self.enclosed().map(Argument::Rule);
            self.may_give_number = outer;
            return argument;
        };
        self.next += 1;
        Ok(match block.clone() {
            Some(block) => Argument::Value(block),
            None => Argument::Rule(Expr {
                kind: Kind::Undroppable("a value argument"),
                place,
            }),
        })
    }

    fn builtin(&mut self, name: Name) -> Parsed<Expr> {
        let start = name.place;
        self.next += 1;
        let kind = match name.text.as_str() {
            "left" => Kind::Level(Associativity::Left, Box::new(self.group()?)),
            "right" => Kind::Level(Associativity::Right, Box::new(self.group()?)),
            "nonassoc" => Kind::Level(Associativity::None, Box::new(self.group()?)),
            "recover" => self.recover()?,
            "call" => self.matcher()?,
            "into" => self.collected(start)?,
            "describe" => self.described(start)?,
            "skip" | "i" | "y" => {
                return Err(self.fail(
                    start,
                    format!(
                        "`{}` applies to the whole grammar; move it before the first rule",
                        name.text
                    ),
                ));
            }
            _ => Kind::Builtin(name),
        };
        Ok(self.finish(start, kind))
    }

    fn recover(&mut self) -> Parsed<Kind> {
        self.expect('(')?;
        let body = self.enclosed()?;
        let has_skip: bool = self.eat(',') && !self.is(0, ')');
        let skip: Option<Expr> = has_skip.then(|| self.enclosed()).transpose()?;
        self.eat(',');
        self.expect(')')?;
        Ok(Kind::Recover(Box::new(body), skip.map(Box::new)))
    }

    fn described(&mut self, start: Place) -> Parsed<Kind> {
        self.expect('(')?;
        let description: String = match self.peek().filter(|_| self.is(1, ',')) {
            Some(Tok::Literal(literal)) if !literal.units.is_empty() => literal.lossy_text(),
            _ => {
                return Err(self.fail(
                    start,
                    "`describe` takes a description and an expression; write \
                     `describe(\"an operator\", \"+\" / \"-\")`",
                ));
            }
        };
        self.next += 2;
        let body: Expr = self.enclosed()?;
        self.eat(',');
        self.expect(')')?;
        Ok(Kind::Describe(description, Box::new(body)))
    }

    fn collected(&mut self, start: Place) -> Parsed<Kind> {
        self.expect('(')?;
        let collector: Option<Collector> = match self.peek().filter(|_| self.is(1, ',')) {
            Some(Tok::Type(ty)) if ty.as_ref().is_none_or(|ty| !ty.text.trim().is_empty()) => {
                ty.clone().map(Collector::Type)
            }
            Some(Tok::Code(block)) => block.clone().map(Collector::Start),
            Some(Tok::Reported) => return Err(super::Reported),
            _ => {
                let message = "`into` takes what to collect into, and a repetition; write \
                           `into(String, item*)`, or `into({ rust }, item*)` to start from a value";
                return Err(self.fail(start, message));
            }
        };
        self.next += 2;
        let body: Expr = self.enclosed()?;
        self.eat(',');
        self.expect(')')?;
        Ok(match collector {
            Some(collector) => Kind::Into(collector, Box::new(body)),
            None => body.kind,
        })
    }

    fn matcher(&mut self) -> Parsed<Kind> {
        let Some(Tok::Code(block)) = self.peek() else {
            return Err(self.unexpected("a function or closure in parentheses"));
        };
        self.next += 1;
        Ok(block
            .clone()
            .map_or(Kind::Undroppable("a hand-written matcher"), Kind::Matcher))
    }
}
