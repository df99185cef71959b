//! Puts the rules' diagrams together, as a web page or a picture.

use super::track::Track;
use super::{Figure, anchor, visible};
use railroad::svg::encode_minimal;
use railroad::{Diagram, Node};
use std::collections::BTreeMap;

const TRACK_STYLE: &str = include_str!("tracks.css");
const PAGE_STYLE: &str = include_str!("page.css");
/// In pixels.
const MARGIN: i64 = 16;
const LINE_HEIGHT: i64 = 20;
const CHARACTER_WIDTH: i64 = 10;

pub(super) fn html(name: &str, figures: Vec<Figure>) -> String {
    let mut callers: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for figure in &figures {
        for callee in &figure.calls {
            callers
                .entry(callee.clone())
                .or_default()
                .push(link(&figure.name));
        }
    }
    let index: Vec<String> = figures.iter().map(|figure| link(&figure.name)).collect();
    let (name, index) = (text(name), index.join("\n"));
    let mut page: String = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{name}</title>\n<style>\n{TRACK_STYLE}{PAGE_STYLE}</style>\n</head>\n<body>\n\
         <nav aria-label=\"Rules\">\n{index}\n</nav>\n<main>\n<h1>{name}</h1>\n"
    );
    for figure in figures {
        page += &format!(
            "<section id=\"{}\">\n<h2>{}</h2>\n",
            text(&anchor(&figure.name)),
            text(&figure.title)
        );
        for paragraph in figure
            .comment
            .split(String::is_empty)
            .filter(|lines| !lines.is_empty())
        {
            page += &format!("<p>{}</p>\n", text(&paragraph.join(" ")));
        }
        page += &format!(
            "<div class=\"track\">{}</div>\n",
            picture(figure.track, 0).0
        );
        if let Some(links) = callers.get(&figure.name) {
            page += &format!("<p class=\"callers\">Used by {}</p>\n", links.join(", "));
        }
        page += "</section>\n";
    }
    page + "</main>\n</body>\n</html>\n"
}

pub(super) fn svg(name: &str, figures: Vec<Figure>) -> String {
    let (mut body, mut y, mut width): (String, i64, i64) = (String::new(), MARGIN, 0);
    for figure in figures {
        body += &format!("<g id=\"{}\">\n", text(&anchor(&figure.name)));
        let comment = figure.comment.iter().map(|line| ("doc", line));
        for (class, line) in [("rule", &figure.title)].into_iter().chain(comment) {
            y += LINE_HEIGHT;
            width = width.max(visible(line).chars().count() as i64 * CHARACTER_WIDTH);
            body += &format!(
                "<text class=\"{class}\" x=\"10\" y=\"{y}\">{}</text>\n",
                text(line)
            );
        }
        let (track, own_width, height) = picture(figure.track, y + 4);
        body += &format!("{track}</g>\n");
        (y, width) = (y + height + MARGIN, width.max(own_width));
    }
    let width: i64 = width + 2 * MARGIN;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{y}\" viewBox=\"-{MARGIN} 0 {width} {y}\">\n\
         <title>{}</title>\n<style>\n{TRACK_STYLE}</style>\n\
         <rect class=\"paper\" x=\"-{MARGIN}\" width=\"{width}\" height=\"{y}\"/>\n{body}</svg>\n",
        text(name)
    )
}

/// An `svg` element at this height, with its width and height.
pub(super) fn picture(track: Track, y: i64) -> (String, i64, i64) {
    let mut diagram: Diagram<Track> = Diagram::new(track);
    let size = diagram.compute_geometry();
    for (name, value) in [("y", y), ("width", size.width), ("height", size.height)] {
        diagram.attr(name.into()).or_insert(value.to_string());
    }
    // A line break at the start of a label would be drawn as a space.
    (
        diagram.to_string().replace(">\n", ">"),
        size.width,
        size.height,
    )
}

fn link(rule: &str) -> String {
    format!("<a href=\"#{}\">{}</a>", text(&anchor(rule)), text(rule))
}

fn text(any: &str) -> String {
    encode_minimal(&visible(any)).into()
}
