use crate::harness::random::Random;

/// Every line names a client. One in fifty is an error, and only some of those have a code.
pub fn generate(size: usize) -> String {
    Random::seeded().fill(size, "", |random| {
        let level = if random.one_in(50) {
            "ERROR"
        } else {
            random.pick(&["INFO", "INFO", "DEBUG", "WARN"])
        };
        format!(
            "12:{:02}:{:02}.{} {level} [{}] {}={} GET /{} client={} {}\n",
            random.below(60),
            random.below(60),
            random.digits(3..=3),
            random.word(),
            random.pick(&["code", "code", "retry"]),
            random.digits(1..=3),
            random.words(1..=3, "/"),
            random.list(4..=4, ".", |random| random.below(256).to_string()),
            random.words(2..=10, " "),
        )
    })
}
