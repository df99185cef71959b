use pegwright_vm::{Grammar, Outline};

const GRAMMAR: &str = r#"
/// A <b>list</b> & more.
/// Its second line.
#[memo]
list "a </h2> list" = "<script>" pair<item>|1..3, ","| !"\x1b\x00" &{ a < b }; item = [<&"] / list
// Not a doc comment.
pair<x> = x x
/**
 * A block.
 */
_tail <- @'end' {\d}
"#;

fn outline() -> Outline {
    Grammar::builder()
        .name("a<b>.peg")
        .outline(GRAMMAR)
        .unwrap()
}

#[test]
fn the_picture_is_well_formed_and_its_text_stays_text() {
    let svg = outline().diagram_svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    for text in [
        "A <b>list</b> & more.",
        r#""<script>""#,
        r#"[<&"]"#,
        r#""\u{1b}\u{0}""#,
        "1 to 3 times",
        "if a < b",
        "pair<x>",
        "A block.",
        r"\d",
    ] {
        assert!(texts.contains(&text), "{text} is not among {texts:?}");
    }
    assert!(!svg.contains("Not a doc") && svg.matches("second line").count() == 1);
}

#[test]
fn every_link_has_its_target() {
    let svg = outline().diagram_svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let links = document
        .descendants()
        .filter_map(|node| node.attribute(("http://www.w3.org/1999/xlink", "href")));
    assert_eq!(
        links.collect::<std::collections::BTreeSet<_>>(),
        ["#pair", "#item", "#list"].into()
    );
    for id in ["list", "item", "pair"] {
        assert!(
            document
                .descendants()
                .any(|node| node.attribute("id") == Some(id))
        );
    }
}

#[test]
fn the_page_stands_alone_in_either_theme() {
    let page = outline().diagram_html();
    assert!(page.contains("<p>A &lt;b&gt;list&lt;/b&gt; &amp; more. Its second line.</p>"));
    assert!(
        page.contains(r##"Used by <a href="#item">item</a>"##)
            && page.contains(r#"<section id="item">"#)
    );
    assert!(page.contains("prefers-color-scheme: dark"));
    assert!(
        ["<script", "<b>", "a </h2>", "src=", "\x1b"]
            .iter()
            .all(|text| !page.contains(text))
    );
}

#[test]
fn a_doc_comment_belongs_to_the_rule_that_rust_would_give_it_to() {
    for before in [
        "/// Told\n// plain\n",
        "/// Told\n\n",
        "/** Told */ pub ",
        "/// Told\n#[allow(\nunused_rule\n)]\n",
        "/// Told\r",
        "## Told\n#[memo] ",
        "/// Told\n/* plain */\n",
    ] {
        let page = Grammar::builder()
            .outline(&format!("{before}a = b; b = c\nc = 'x'"))
            .unwrap()
            .diagram_html();
        assert!(
            page.contains("<h2>a</h2>\n<p>Told</p>")
                && page.matches("Told").count() == 1
                && !page.contains("plain"),
            "{before}"
        );
    }
}
