use crate::harness::random::Random;

/// Like a library's source: commented functions, mostly calls, fields and conditions.
pub fn generate(size: usize) -> String {
    Random::seeded().fill(size, "\n\n", |random| {
        let (comment, name, parameters) = (
            random.words(4..=12, " "),
            random.words(1..=2, "_"),
            random.words(0..=3, ", "),
        );
        let body: String = block(random, 1);
        format!("/* {comment} */\nfunction {name}({parameters}) {body}")
    })
}

fn block(random: &mut Random, depth: usize) -> String {
    let indent: String = "\t".repeat(depth);
    let body: String = random.list(1..=5, "\n", |random| {
        format!("{indent}{}", statement(random, depth))
    });
    format!("{{\n{body}\n{}}}", &indent[1..])
}

fn statement(random: &mut Random, depth: usize) -> String {
    let (name, value) = (random.word(), expression(random, 3));
    match random.below(if depth < 4 { 10 } else { 6 }) {
        0 => format!("var {name} = {value};"),
        1 => format!("// {}\nreturn {value};", random.words(3..=10, " ")),
        2 | 3 => format!("{name}.{} = {value};", random.word()),
        4 | 5 => format!("{name}({value});"),
        6 | 7 => format!("if ({value}) {}", block(random, depth + 1)),
        8 => format!("for ({name} in {value}) {}", block(random, depth + 1)),
        _ => format!("{name}.each(function (item) {});", block(random, depth + 1)),
    }
}

fn expression(random: &mut Random, depth: usize) -> String {
    let inner = |random: &mut Random| expression(random, depth - 1);
    match random.below(if depth > 0 { 14 } else { 6 }) {
        0 | 1 => random.word().to_owned(),
        2 => random.words(2..=3, "."),
        3 => random.digits(1..=3),
        4 => format!("\"{}\"", random.words(0..=4, " ")),
        5 => random.pick(&["this", "null", "true", "/^[a-z]+/i"]).into(),
        6..=8 => {
            let operator: &str = random.pick(&["+", "-", "*", "===", "!==", "<", "&&", "||"]);
            format!("{} {operator} {}", inner(random), inner(random))
        }
        9 | 10 => format!("{}({})", random.word(), random.list(0..=3, ", ", inner)),
        11 => format!("!({} ? {} : 0)", inner(random), inner(random)),
        12 => format!("{}[{}]", random.word(), inner(random)),
        _ => format!("{{ {}: [{}] }}", random.word(), inner(random)),
    }
}
