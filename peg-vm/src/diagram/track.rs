//! From an expression to its piece of railroad.

use super::{anchor, visible};
use crate::source::{Reading, Source};
use pegwright_core::diagnostics::Place;
use pegwright_core::input::Mode;
use pegwright_core::syntax::ast::{self, Associativity, Bound, Count, Expr, Kind};
use railroad::{
    Choice, Comment, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};
use std::collections::BTreeSet;

pub(super) type Track = Box<dyn Node>;

/// In pixels. A longer sequence goes on in a new row.
const WIDEST_ROW: i64 = 700;
/// In characters.
const LONGEST_LABEL: usize = 56;

/// Draws one rule.
pub(super) struct Tracks<'a> {
    pub(super) reading: &'a Reading,
    pub(super) source: &'a Source,
    /// Of all rules.
    pub(super) names: &'a BTreeSet<&'a str>,
    pub(super) parameters: &'a [ast::Parameter],
    /// The rules met so far.
    pub(super) calls: BTreeSet<String>,
}

impl Tracks<'_> {
    pub(super) fn whole(&mut self, body: &Expr) -> Track {
        row(vec![
            Box::new(SimpleStart),
            self.draw(body),
            Box::new(SimpleEnd),
        ])
    }

    fn draw(&mut self, expr: &Expr) -> Track {
        match &expr.kind {
            Kind::Literal(literal) if literal.units.is_empty() => Box::new(Empty),
            Kind::Literal(literal) => {
                let text: String = literal.lossy_text();
                let quote: char = if text.contains('"') { '\'' } else { '"' };
                let mode: &str = match literal.mode {
                    Some(Mode::Verbatim) | None => "",
                    Some(Mode::IgnoreCase) => "i",
                    Some(_) => "y",
                };
                terminal(&format!(
                    "{quote}{}{quote}{mode}",
                    text.replace('\\', "\\\\")
                ))
            }
            Kind::Class(_) | Kind::Pattern(_) | Kind::Builtin(_) => {
                terminal(&self.as_written(expr.place))
            }
            Kind::BackReference(_) => terminal(&format!("again {}", self.as_written(expr.place))),
            Kind::Any => terminal("any"),
            Kind::Start => note("start of input"),
            Kind::End => note("end of input"),
            Kind::Cut => note("no way back"),
            Kind::DropCapture | Kind::Invalid | Kind::Undroppable(_) => Box::new(Empty),
            Kind::Matcher(code) => terminal(&format!("#call({})", on_one_line(&code.text))),
            Kind::Predicate { negated, code } => note(&format!(
                "{} {}",
                if *negated { "unless" } else { "if" },
                on_one_line(&code.text)
            )),
            Kind::Call(call) => self.call(call, expr),
            Kind::Sequence(parts, _) => {
                rows(parts.iter().map(|part| self.draw(&part.expr)).collect())
            }
            Kind::Choice(alternatives) => Box::new(Choice::new(
                alternatives.iter().map(|one| self.draw(one)).collect(),
            )),
            Kind::Optional(body) => Box::new(Optional::new(self.draw(body))),
            Kind::Repeat(repeat) => self.repeat(repeat),
            Kind::Until {
                item, min, stop, ..
            } => {
                let times: Option<String> = (*min > 1).then(|| format!("at least {min} times"));
                let items: Track = looped(self.draw(item), None, times, *min == 0);
                row(vec![boxed("up to what follows", items), self.draw(stop)])
            }
            Kind::Search { target, .. } => row(vec![
                boxed(
                    "up to what follows",
                    looped(terminal("any"), None, None, true),
                ),
                self.draw(target),
            ]),
            Kind::Lookahead {
                negated: true,
                body,
            } if matches!(body.kind, Kind::Any) => note("end of input"),
            Kind::Lookahead { negated, body } => boxed(
                if *negated {
                    "only if not next"
                } else {
                    "only if next"
                },
                self.draw(body),
            ),
            Kind::Level(associativity, body) => {
                let label: &str = match associativity {
                    Associativity::Left => "groups to the left",
                    Associativity::Right => "groups to the right",
                    Associativity::None => "does not chain",
                };
                boxed(label, self.draw(body))
            }
            Kind::Capture(body) => boxed("captured", self.draw(body)),
            Kind::Text(body)
            | Kind::Recover(body, _)
            | Kind::Into(_, body)
            | Kind::Describe(_, body)
            | Kind::Variant(_, body) => self.draw(body),
        }
    }

    fn call(&mut self, call: &ast::Call, expr: &Expr) -> Track {
        let name: &str = &call.name.text;
        let is_parameter: bool = self.parameters.iter().any(|one| one.name().text == name);
        if is_parameter {
            return Box::new(NonTerminal::new(label(&format!("<{name}>"))));
        }
        // The classic notation lets a word that is no rule stand for itself.
        if !self.names.contains(name) {
            return terminal(&self.as_written(expr.place));
        }
        self.calls.insert(name.into());
        let link: Track = Box::new(Link::new(
            NonTerminal::new(label(name)),
            format!("#{}", anchor(name)),
        ));
        let mut arguments: Vec<Track> = Vec::new();
        for argument in &call.arguments {
            arguments.extend((!arguments.is_empty()).then(|| note("and")));
            arguments.push(match argument {
                ast::Argument::Rule(given) => self.draw(given),
                ast::Argument::Value(code) => note(&on_one_line(&code.text)),
            });
        }
        match arguments.is_empty() {
            true => link,
            false => Box::new(LabeledBox::new(row(arguments), link)),
        }
    }

    fn repeat(&mut self, repeat: &ast::Repeat) -> Track {
        let spell = |bound: &Bound| match bound {
            Bound::Number(number) => number.to_string(),
            Bound::Label(name) => name.text.clone(),
            Bound::Code(code) => on_one_line(&code.text),
        };
        let times: Option<String> = match &repeat.count {
            Count::Between(Bound::Number(0 | 1), None) => None,
            Count::Between(min, None) => Some(format!("at least {} times", spell(min))),
            Count::Between(min, Some(max)) => {
                Some(format!("{} to {} times", spell(min), spell(max)))
            }
            Count::Exactly(count) => Some(format!("{} times", spell(count))),
        };
        let may_be_absent: bool = matches!(repeat.count.bounds().next(), Some(Bound::Number(0)));
        let delimiter: Option<Track> = repeat.delimiter.as_ref().map(|one| self.draw(one));
        looped(self.draw(&repeat.item), delimiter, times, may_be_absent)
    }

    fn as_written(&self, place: Place) -> String {
        self.reading.span(place, self.source).text().into()
    }
}

fn on_one_line(code: &str) -> String {
    code.split_whitespace().collect::<Vec<&str>>().join(" ")
}

fn label(text: &str) -> String {
    let shown: String = visible(text);
    match shown.char_indices().nth(LONGEST_LABEL) {
        Some((end, _)) => format!("{}…", &shown[..end]),
        None => shown,
    }
}

fn terminal(text: &str) -> Track {
    Box::new(Terminal::new(label(text)))
}

fn note(text: &str) -> Track {
    Box::new(Comment::new(label(text)))
}

fn boxed(heading: &str, inner: Track) -> Track {
    Box::new(LabeledBox::new(inner, note(heading)))
}

fn row(parts: Vec<Track>) -> Track {
    Box::new(Sequence::new(parts))
}

fn rows(parts: Vec<Track>) -> Track {
    let (mut all, mut width): (Vec<Vec<Track>>, i64) = (Vec::new(), 0);
    for part in parts {
        let own: i64 = part.compute_geometry().width + 10;
        width += own;
        match all.last_mut().filter(|_| width <= WIDEST_ROW) {
            Some(last) => last.push(part),
            None => {
                all.push(vec![part]);
                width = own;
            }
        }
    }
    match all.len() {
        0 | 1 => row(all.pop().unwrap_or_default()),
        _ => Box::new(Stack::new(all.into_iter().map(row).collect())),
    }
}

fn looped(
    item: Track,
    delimiter: Option<Track>,
    times: Option<String>,
    may_be_absent: bool,
) -> Track {
    let back: Vec<Track> = delimiter
        .into_iter()
        .chain(times.as_deref().map(note))
        .collect();
    let round: Track = Box::new(Repeat::new(
        item,
        if back.is_empty() {
            Box::new(Empty)
        } else {
            row(back)
        },
    ));
    if may_be_absent {
        Box::new(Optional::new(round))
    } else {
        round
    }
}
