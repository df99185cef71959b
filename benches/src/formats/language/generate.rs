//! Programs shaped like real ones: indented, commented, and mostly of short expressions.

use crate::harness::random::Random;

const OPERATORS: &[&str] = &[
    "+", "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||",
];

pub fn generate(size: usize) -> String {
    Random::seeded().fill(size, "\n\n", item) + "\n"
}

fn item(random: &mut Random) -> String {
    match random.below(10) {
        0 => format!("import {};", random.words(1..=4, ".")),
        1 => format!("const {} = {};", binding(random), expression(random, 1)),
        2 => format!(
            "struct {} {{\n    {}\n}}",
            name(random),
            random.list(1..=6, ",\n    ", binding)
        ),
        3 => format!(
            "enum {} {{ {} }}",
            name(random),
            random.list(2..=6, ", ", name)
        ),
        _ => function(random),
    }
}

fn function(random: &mut Random) -> String {
    format!(
        "/* {}\n * {} */\nfn {}({}){} {}",
        random.words(3..=10, " "),
        random.words(3..=10, " "),
        name(random),
        random.list(0..=3, ", ", binding),
        sometimes(random, " -> ", type_name),
        block(random, 0),
    )
}

fn sometimes(random: &mut Random, prefix: &str, part: impl Fn(&mut Random) -> String) -> String {
    if random.one_in(2) {
        format!("{prefix}{}", part(random))
    } else {
        String::new()
    }
}

/// Some words, such as `format` and `letter`, begin with a keyword.
fn name(random: &mut Random) -> String {
    random.words(1..=2, "_")
}

fn binding(random: &mut Random) -> String {
    format!("{}: {}", name(random), type_name(random))
}

fn type_name(random: &mut Random) -> String {
    match random.below(8) {
        0 => format!("[{}]", type_name(random)),
        1 => format!("Map<{}, {}>", type_name(random), type_name(random)),
        _ => random
            .pick(&["Int", "Float", "String", "Bool", "Point3"])
            .to_owned(),
    }
}

fn block(random: &mut Random, depth: usize) -> String {
    let outer = format!("\n{}", "    ".repeat(depth));
    let statements = random.list(1..=6, &format!("{outer}    "), |random| {
        statement(random, depth + 1)
    });
    format!("{{{outer}    {statements}{outer}}}")
}

fn statement(random: &mut Random, depth: usize) -> String {
    let may_nest = depth < 4;
    match random.below(16) {
        0 | 1 if may_nest => conditional(random, depth),
        2 if may_nest => format!("while {} {}", expression(random, 1), block(random, depth)),
        3 if may_nest => format!(
            "for {} in {} {}",
            name(random),
            place(random),
            block(random, depth)
        ),
        4 | 5 => format!("// {}", random.words(2..=10, " ")),
        6 => format!(
            "return{};",
            sometimes(random, " ", |random| expression(random, 2))
        ),
        7 => random.pick(&["break;", "continue;"]).to_owned(),
        8 | 9 => format!("{} = {};", place(random), expression(random, 2)),
        10 | 11 => format!("{};", call(random, 2)),
        _ => format!(
            "let {}{} = {};",
            name(random),
            sometimes(random, ": ", type_name),
            expression(random, 2)
        ),
    }
}

fn conditional(random: &mut Random, depth: usize) -> String {
    let head = format!("if {} {}", expression(random, 1), block(random, depth));
    match random.below(6) {
        0 => format!("{head} else {}", conditional(random, depth)),
        1 | 2 => format!("{head} else {}", block(random, depth)),
        _ => head,
    }
}

fn expression(random: &mut Random, depth: usize) -> String {
    let left = operand(random, depth);
    if random.one_in(3) {
        format!(
            "{left} {} {}",
            random.pick(OPERATORS),
            expression(random, depth)
        )
    } else {
        left
    }
}

fn operand(random: &mut Random, depth: usize) -> String {
    match random.below(20) {
        0..=2 if depth > 0 => call(random, depth),
        3 if depth > 0 => format!("({})", expression(random, depth - 1)),
        4 if depth > 0 => format!("[{}]", expressions(random, depth - 1)),
        5 if depth > 0 => format!("{}[{}]", place(random), expression(random, depth - 1)),
        6 => format!("{}{}", random.pick(&["-", "!"]), operand(random, depth)),
        7 => random.pick(&["true", "false", "nil"]).to_owned(),
        8 | 9 => format!(
            "\"{}{}\"",
            random.words(1..=5, " "),
            random.pick(&["", "", "…", r"\n"])
        ),
        10..=12 => random.digits(1..=4),
        13 => format!("{}.{}", random.digits(1..=2), random.digits(1..=3)),
        _ => place(random),
    }
}

fn call(random: &mut Random, depth: usize) -> String {
    format!("{}({})", place(random), expressions(random, depth - 1))
}

fn expressions(random: &mut Random, depth: usize) -> String {
    random.list(0..=3, ", ", |random| expression(random, depth))
}

fn place(random: &mut Random) -> String {
    name(random) + &sometimes(random, ".", name)
}
