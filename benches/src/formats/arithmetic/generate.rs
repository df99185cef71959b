use crate::harness::random::Random;

pub fn generate(size: usize) -> String {
    Random::seeded().fill(size, "", |random| {
        let space = random.pick(&[" ", " ", ""]);
        expression(random, space, 4) + "\n"
    })
}

fn expression(random: &mut Random, space: &str, depth: usize) -> String {
    let mut text = operand(random, space, depth);
    for _ in 0..random.within(1..=4) {
        let operator = random.pick(&["+", "+", "-", "*", "*", "/"]);
        text += &format!("{space}{operator}{space}{}", operand(random, space, depth));
    }
    text
}

fn operand(random: &mut Random, space: &str, depth: usize) -> String {
    match random.below(12) {
        0..=2 if depth > 0 => format!("({})", expression(random, space, depth - 1)),
        3 => format!("-{}", operand(random, space, depth)),
        _ => random.digits(1..=5),
    }
}
