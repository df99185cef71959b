//! Documents that each lean on one part of a JSON parser.

use crate::harness::random::Random;

/// Like map data: pairs of long decimals, and no whitespace.
pub fn number_heavy(size: usize) -> String {
    let outlines = Random::seeded().fill(size, ",", |random| {
        let points = random.list(10..=200, ",", |random| {
            format!("[-{},{}]", decimal(random), decimal(random))
        });
        format!(
            r#"{{"kind":"outline","scale":1e-{},"points":[{points}]}}"#,
            random.digits(1..=1)
        )
    });
    format!("[{outlines}]")
}

fn decimal(random: &mut Random) -> String {
    format!("{}.{}", random.digits(2..=3), random.digits(12..=15))
}

/// Like a pretty-printed catalogue: short values, deeply indented.
pub fn whitespace_heavy(size: usize) -> String {
    let records = Random::seeded().fill(size, ",\n    ", |random| indented_object(random, 1));
    format!("[\n    {records}\n]\n")
}

fn indented_object(random: &mut Random, depth: usize) -> String {
    let members = indented_lines(random, depth, |random| {
        format!(
            "\"{}\": {}",
            random.words(1..=2, "_"),
            indented_value(random, depth + 1)
        )
    });
    format!("{{{members}}}")
}

fn indented_value(random: &mut Random, depth: usize) -> String {
    match random.below(8) {
        0..=2 if depth < 6 => {
            let items = indented_lines(random, depth, |random| indented_object(random, depth + 1));
            format!("[{items}]")
        }
        3 | 4 => random
            .pick(&["null", "null", "[]", "true", "false"])
            .to_owned(),
        5 => format!("\"{}\"", random.words(1..=3, " ")),
        _ => random.digits(4..=9),
    }
}

fn indented_lines(
    random: &mut Random,
    depth: usize,
    line: impl FnMut(&mut Random) -> String,
) -> String {
    let outer = format!("\n{}", "    ".repeat(depth));
    let lines = random.list(1..=5, &format!(",{outer}    "), line);
    format!("{outer}    {lines}{outer}")
}

/// Like a feed of posts: prose with some escapes and some text beyond ASCII.
pub fn string_heavy(size: usize) -> String {
    format!("[{}]", posts(size, ",\n"))
}

/// The same as JSON Lines.
pub fn lines(size: usize) -> String {
    posts(size, "\n") + "\n"
}

fn posts(size: usize, separator: &str) -> String {
    Random::seeded().fill(size, separator, |random| {
        format!(
            r#"{{"id": {}, "author": "{}", "link": "https://example.com/{}", "text": "{}", "tags": [{}], "pinned": {}}}"#,
            random.digits(10..=18),
            random.words(1..=2, "_"),
            random.words(2..=6, "/"),
            random.list(3..=50, " ", prose_word),
            random.list(0..=4, ", ", |random| format!("\"{}\"", random.word())),
            random.one_in(5),
        )
    })
}

fn prose_word(random: &mut Random) -> String {
    match random.below(30) {
        0 => random.pick(&[r"\n", r#"\"so\""#, r"caf\u00e9", r"C:\\"]),
        1..=4 => random.pick(&["naïve", "こんにちは世界", "привет", "🦀"]),
        _ => random.word(),
    }
    .to_owned()
}
