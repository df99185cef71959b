use crate::harness::random::Random;

/// Like an export of orders: mostly short fields, some empty, some quoted.
pub fn generate(size: usize) -> String {
    Random::seeded().fill(size, "", |random| {
        let fields = [
            random.digits(5..=8),
            format!(
                "20{}-0{}-1{}",
                random.digits(2..=2),
                random.digits(1..=1),
                random.below(10)
            ),
            random.words(1..=3, " "),
            format!("{}@example.com", random.words(1..=2, ".")),
            random
                .pick(&["Lagos", "São Paulo", "Zürich", "Oslo", "東京", ""])
                .to_owned(),
            format!("{}.{}", random.digits(1..=4), random.digits(2..=2)),
            random.digits(0..=2),
            note(random),
        ];
        fields.join(",") + "\r\n"
    })
}

fn note(random: &mut Random) -> String {
    if random.one_in(2) {
        return random.words(0..=6, " ");
    }
    let middle = random.pick(&[", ", ", ", " \"\"as is\"\" ", "\n"]);
    format!(
        "\"{}{middle}{}\"",
        random.words(1..=6, " "),
        random.words(1..=6, " ")
    )
}
