use crate::harness::random::Random;

/// Like a catalogue: indented elements with a few attributes, and short texts.
pub fn generate(size: usize) -> String {
    let entries: String = Random::seeded().fill(size, "\n", |random| element(random, 1));
    format!("<?xml version=\"1.0\"?>\n<catalogue>\n{entries}\n</catalogue>\n")
}

fn element(random: &mut Random, depth: usize) -> String {
    let (indent, name) = ("  ".repeat(depth), random.word());
    let attributes: String = random.list(0..=2, "", |random| {
        format!(
            " {}=\"{}\"",
            random.words(2..=2, "-"),
            random.words(1..=2, " ")
        )
    });
    let content: String = match random.below(if depth < 4 { 8 } else { 5 }) {
        0 => return format!("{indent}<{name}{attributes}/>"),
        1 => format!("{} &amp; Zürich<!-- {} -->", random.word(), random.word()),
        2..=4 => random.words(1..=10, " "),
        _ => {
            let children: String = random.list(1..=6, "\n", |random| element(random, depth + 1));
            format!("\n{children}\n{indent}")
        }
    };
    format!("{indent}<{name}{attributes}>{content}</{name}>")
}
