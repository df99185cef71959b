//! Railroad diagrams of a grammar's rules, as they are written.

mod comments;
mod page;
mod track;

use crate::Outline;
use crate::message::is_unprintable;
use crate::source::Reading;
use pegwright_core::syntax::ast;
use std::collections::BTreeSet;
use track::{Track, Tracks};

/// All that is shown of one rule.
struct Figure {
    /// Its anchor is made from this.
    name: String,
    /// The name with its parameters and display name.
    title: String,
    /// Its doc comment, by lines.
    comment: Vec<String>,
    track: Track,
    calls: BTreeSet<String>,
}

/// One rule's diagram, for a page that lays them out itself.
pub struct Drawing {
    /// The rule's name.
    pub name: String,
    /// The same with its parameters and display name.
    pub title: String,
    /// Its doc comment.
    pub comment: String,
    /// An `svg` element with the classes of `tracks.css`.
    pub svg: String,
    /// In pixels.
    pub height: i64,
}

/// A drawing of each rule.
pub fn drawings(outline: &Outline) -> impl Iterator<Item = Drawing> {
    outline.figures().into_iter().map(|figure| {
        let (svg, _, height) = page::picture(figure.track, 0);
        Drawing {
            name: figure.name,
            title: visible(&figure.title),
            comment: figure.comment.join("\n"),
            svg,
            height,
        }
    })
}

impl Outline {
    /// A page with a railroad diagram of each rule, its doc comment, and links to the rules that it
    /// uses and is used by. It has no script, loads nothing, and follows the reader's light or dark
    /// theme.
    pub fn diagram_html(&self) -> String {
        page::html(self.title(), self.figures())
    }

    /// The same diagrams as one picture.
    pub fn diagram_svg(&self) -> String {
        page::svg(self.title(), self.figures())
    }

    /// A page that is published should not show its author's folders.
    fn title(&self) -> &str {
        self.source.name.rsplit(['/', '\\']).next().unwrap_or("")
    }

    fn figures(&self) -> Vec<Figure> {
        let reading: Reading = self
            .source
            .read(&|_| {})
            .expect("the same text has been read before");
        let names: BTreeSet<&str> = self.names.iter().map(String::as_str).collect();
        let figure = |name: &str,
                      title: String,
                      comment: Vec<String>,
                      parameters: &[ast::Parameter],
                      body: &ast::Expr| {
            let mut tracks = Tracks {
                reading: &reading,
                source: &self.source,
                names: &names,
                parameters,
                calls: BTreeSet::new(),
            };
            Figure {
                name: name.into(),
                title,
                comment,
                track: tracks.whole(body),
                calls: tracks.calls,
            }
        };
        let rules = reading.syntax.rules.iter().map(|rule| {
            let comment: Vec<String> =
                comments::above(&reading.span(rule.name.place, &self.source));
            figure(
                &rule.name.text,
                title(rule),
                comment,
                &rule.parameters,
                &rule.body,
            )
        });
        let skip = reading.syntax.skip.iter().map(|body| {
            let comment: Vec<String> =
                vec!["May stand between any two parts of a rule that is no token.".into()];
            figure("#skip", "#skip".into(), comment, &[], body)
        });
        rules.chain(skip).collect()
    }
}

fn title(rule: &ast::Rule) -> String {
    let mut title: String = rule.name.text.clone();
    if !rule.parameters.is_empty() {
        let names: Vec<&str> = rule
            .parameters
            .iter()
            .map(|one| &*one.name().text)
            .collect();
        title += &format!("<{}>", names.join(", "));
    }
    title.extend(rule.display_name.iter().map(|name| format!(" \"{name}\"")));
    title
}

/// Where a rule's diagram is found on the page. A name has no `-`, so no two are alike.
fn anchor(name: &str) -> String {
    name.replace('#', "-")
}

/// Spells out what could not be seen, or may not stand in XML.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        let is_odd_blank: bool = (c.is_whitespace() && c != ' ') || c == '\u{FEFF}';
        match is_unprintable(c) || is_odd_blank || matches!(c, '\u{FFFE}' | '\u{FFFF}') {
            true => shown.extend(c.escape_default()),
            false => shown.push(c),
        }
    }
    shown
}
