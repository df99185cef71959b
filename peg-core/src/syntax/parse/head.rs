//! A rule's head. Heads are found first, backwards from each arrow, so rules need no terminator.

use crate::diagnostics::{Diagnostics, Place};
use crate::syntax::ast::{Attributes, Expr, Kind, Name, Notation, Parameter, Rule, Visibility};
use crate::syntax::attributes::{self, Target};
use crate::syntax::token::{Tok, Token};

/// Token indexes.
pub struct Head {
    pub start: usize,
    /// Where the arrow is, or should be.
    arrow: usize,
    /// `None` if the arrow is missing.
    pub notation: Option<Notation>,
    name: Option<usize>,
    /// It is written `rule name()` or `name()`.
    has_parentheses: bool,
}

pub fn find_all(tokens: &[Token]) -> Vec<Head> {
    let mut heads: Vec<Head> = Vec::new();
    for arrow in 0..=tokens.len() {
        let floor = heads.last().map_or(0, Head::end);
        match (
            tokens[floor.min(arrow)..arrow]
                .last()
                .map(|token| &token.kind),
            tokens.get(arrow).map(|token| &token.kind),
        ) {
            (_, Some(Tok::Arrow(notation))) => {
                heads.push(find(tokens, floor, arrow, Some(*notation)))
            }
            (_, Some(Tok::Reported)) => {}
            (Some(Tok::Name(_) | Tok::Literal(_)), next)
                if ends_bare_head(tokens, floor, arrow, next) =>
            {
                heads.push(find(tokens, floor, arrow, None))
            }
            (Some(Tok::Type(_)), _) => heads
                .extend(Some(find(tokens, floor, arrow, None)).filter(|head| head.name.is_some())),
            _ => {}
        }
    }
    with_bare_heads(tokens, heads)
}

/// Whether `#[attributes] pub name "display name"` ends at `end`, and the rule with it.
fn ends_bare_head(tokens: &[Token], floor: usize, end: usize, next: Option<&Tok>) -> bool {
    if !matches!(next, None | Some(Tok::Punct(';'))) {
        return false;
    }
    let head: Head = find(tokens, floor, end, None);
    // After `=` or `/`, attributes are an alternative's.
    let follows_operator: bool = tokens[..head.start]
        .last()
        .is_some_and(|token| matches!(token.kind, Tok::Arrow(_) | Tok::Punct('/')));
    head.name.is_some() && matches!(tokens[head.start].kind, Tok::Attribute(_)) && !follows_operator
}

/// Adds each `pub name` that ends a rule: unless `pub` is a rule itself, that is the next one being
/// typed.
fn with_bare_heads(tokens: &[Token], heads: Vec<Head>) -> Vec<Head> {
    let is_pub = |token: &Token| matches!(&token.kind, Tok::Name(word) if word == "pub");
    if heads
        .iter()
        .any(|head| head.name.is_some_and(|name| is_pub(&tokens[name])))
    {
        return heads;
    }
    let mut all: Vec<Head> = Vec::new();
    for following in heads.into_iter().map(Some).chain([None]) {
        let (floor, end) = (
            all.last().map_or(0, Head::end),
            following.as_ref().map_or(tokens.len(), |head| head.start),
        );
        if matches!(
            &tokens[floor..end],
            [.., keyword, Token { kind: Tok::Name(_), .. }] if is_pub(keyword)
        ) {
            all.push(find(tokens, floor, end, None));
        }
        all.extend(following);
    }
    all
}

fn find(tokens: &[Token], floor: usize, arrow: usize, notation: Option<Notation>) -> Head {
    let kinds_before = |end: usize| tokens[floor..end].iter().rev().map(|token| &token.kind);
    let back = |end: usize, wanted: &dyn Fn(&Tok) -> bool| {
        end - usize::from(kinds_before(end).next().is_some_and(wanted))
    };
    let word =
        |text: &'static str| move |kind: &Tok| matches!(kind, Tok::Name(name) if name == text);
    let colons = kinds_before(arrow)
        .take_while(|kind| matches!(kind, Tok::Punct(':')))
        .count();
    let mut start = back(arrow - colons, &|kind| {
        matches!(kind, Tok::Type(_) | Tok::Reported)
    });
    start = back(start, &|kind| {
        matches!(kind, Tok::Literal(_) | Tok::Reported)
    });
    let closes = matches!(kinds_before(start).next(), Some(Tok::Punct(')')));
    let opening = kinds_before(start)
        .position(|kind| matches!(kind, Tok::Punct('(')))
        .filter(|_| closes);
    start -= opening.map_or(0, |distance| distance + 1);
    start = back(start, &|kind| matches!(kind, Tok::Parameters(_)));
    if !matches!(kinds_before(start).next(), Some(Tok::Name(_))) {
        return Head {
            start: arrow,
            arrow,
            notation,
            name: None,
            has_parentheses: false,
        };
    }
    start -= 1;
    let name = Some(start);
    if opening.is_some() {
        start = back(start, &word("rule"));
    }
    let restriction: Vec<&Tok> = kinds_before(start).take(4).collect();
    if matches!(
        restriction[..],
        [Tok::Punct(')'), Tok::Name(_), Tok::Punct('('), keyword] if word("pub")(keyword)
    ) {
        start -= 3;
    }
    start = back(start, &word("pub"));
    start -= kinds_before(start)
        .take_while(|kind| matches!(kind, Tok::Attribute(_)))
        .count();
    Head {
        start,
        arrow,
        notation,
        name,
        has_parentheses: opening.is_some(),
    }
}

impl Head {
    /// Where the rule's body starts.
    pub fn end(&self) -> usize {
        self.arrow + usize::from(self.notation.is_some())
    }

    /// The rule, still without its body.
    pub fn read(&self, tokens: &[Token], diagnostics: &mut Diagnostics) -> Option<Rule> {
        let Some((
            index,
            Token {
                kind: Tok::Name(text),
                place,
                ..
            },
        )) = self.name.map(|index| (index, &tokens[index]))
        else {
            diagnostics.error(
                tokens[self.arrow].place,
                "this rule has no name; write `name = expression`",
            );
            return None;
        };
        let mut rule = Rule {
            attributes: Attributes::default(),
            visibility: None,
            name: Name {
                text: text.clone(),
                place: *place,
            },
            parameters: Vec::new(),
            display_name: None,
            ty: None,
            body: Expr {
                kind: Kind::Invalid,
                place: *place,
            },
            keeps_body: false,
        };
        // What other attributes mean depends on `#[node]`, wherever that stands among them.
        rule.attributes.node = tokens[self.start..index].iter().any(|token| matches!(&token.kind, Tok::Attribute(one) if attributes::parts(one).0 == "node"));
        for token in &tokens[self.start..index] {
            match &token.kind {
                Tok::Attribute(attribute) => {
                    attributes::add(&mut rule.attributes, attribute, Target::Rule, diagnostics)
                }
                Tok::Name(word) => {
                    let visibility = match word.as_str() {
                        "pub" => Visibility::Public,
                        "crate" => Visibility::Crate,
                        "super" => Visibility::Super,
                        _ => continue,
                    };
                    rule.visibility = Some((visibility, token.place));
                }
                _ => {}
            }
        }
        for token in &tokens[index + 1..self.arrow] {
            match &token.kind {
                Tok::Parameters(list) => rule.parameters = parameters(list, diagnostics),
                Tok::Literal(literal) => rule.display_name = Some(literal.lossy_text()),
                Tok::Type(ty) => {
                    if self.notation.is_some()
                        && ty.as_ref().is_some_and(|ty| ty.text.trim().is_empty())
                    {
                        diagnostics.error(
                            token.place,
                            "a type is missing after `->`; write one, or remove the `->`",
                        );
                    }
                    rule.ty.clone_from(ty);
                }
                _ => {}
            }
        }
        let last = &tokens[self.arrow - 1];
        let is_bare: bool = self.notation.is_none() && !matches!(last.kind, Tok::Type(_));
        if is_bare && rule.attributes.overrides {
            rule.keeps_body = true;
        } else if is_bare && matches!(tokens[self.start].kind, Tok::Attribute(_)) {
            let message = format!(
                "the rule `{text}` has no `=`; write `= expression` after this, or add \
                 `#[override]` to give these attributes to an included rule"
            );
            diagnostics.error(place.to(last.place), message);
        } else if self.notation.is_none() {
            diagnostics.error(
                place.to(last.place),
                format!("the rule `{text}` has no `=`; write `= expression` after this"),
            );
        } else if matches!(last.kind, Tok::Punct(':')) {
            let message = format!("a rule is defined with a plain `=`; write `{text} = …`");
            diagnostics.error(place.to(tokens[self.arrow].place), message);
        } else if self.has_parentheses {
            let message = format!(
                "a rule has no `rule` keyword and no parentheses; write `{text} = …`, or \
                 `{text}<item, n: usize> = …` for parameters"
            );
            let closing = tokens[index..self.arrow]
                .iter()
                .rfind(|token| matches!(token.kind, Tok::Punct(')')));
            diagnostics.error(
                place.to(closing.map_or(*place, |token| token.place)),
                message,
            );
        }
        Some(rule)
    }
}

fn parameters(list: &[Result<Parameter, Place>], diagnostics: &mut Diagnostics) -> Vec<Parameter> {
    let mut parameters: Vec<Parameter> = Vec::new();
    for written in list {
        match written {
            Ok(parameter) => {
                let Name { text, place } = parameter.name();
                if parameters
                    .iter()
                    .any(|earlier| earlier.name().text == *text)
                {
                    diagnostics.error(
                        *place,
                        format!("there are two parameters named `{text}`; rename one"),
                    );
                }
                parameters.push(parameter.clone());
            }
            Err(place) => diagnostics.error(
                *place,
                "write a parameter as `name` for an expression, or `name: Type` for a value",
            ),
        }
    }
    parameters
}
