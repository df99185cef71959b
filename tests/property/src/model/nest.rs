//! Small grammars whose rules recurse and overlap freely, and inputs that nest deeply in them.

use crate::model::random::Random;

const LETTERS: [&str; 3] = ["a", "b", "c"];

/// How often an input repeats its opening and its closing.
pub const DEPTH: usize = 40;

struct Writer<'a> {
    random: &'a mut Random,
    rules: usize,
    /// Its values are `Clone`, so any left recursion is allowed.
    is_cloneable: bool,
    /// It may have predicates, `fail()`, cuts and recovery.
    decides: bool,
    labels: usize,
}

/// It takes the step limit as a parameter, and has no stateful code.
pub fn grammar(random: &mut Random) -> String {
    let (rules, is_cloneable, decides) =
        (random.between(1, 3), random.percent(30), random.percent(50));
    let mut writer = Writer {
        random,
        rules,
        is_cloneable,
        decides,
        labels: 0,
    };
    let all: String = (0..rules).map(|rule| writer.rule(rule)).collect();
    let made: &str = if is_cloneable { "u64" } else { "Weight" };
    format!(
        "#[limits(steps = steps)] #[with(tree)] pub mod parser(steps: u64);\nuse \
         pegwright_property::weigh::*;\n{{{{ type Made = {made}; }}}}\n{all}"
    )
}

/// Each is an opening `DEPTH` times, a middle, and a closing `DEPTH` times.
pub fn inputs() -> Vec<String> {
    let pairs = LETTERS
        .iter()
        .flat_map(|first| LETTERS.map(|second| format!("{first}{second}")));
    let short: Vec<String> = [""]
        .iter()
        .chain(&LETTERS)
        .map(|&text| text.into())
        .collect();
    let units: Vec<String> = short.iter().cloned().chain(pairs).collect();
    let mut all: Vec<String> = Vec::new();
    for opening in &units[1..] {
        for middle in &short {
            all.extend(
                units
                    .iter()
                    .map(|closing| opening.repeat(DEPTH) + middle + &closing.repeat(DEPTH)),
            );
        }
    }
    all
}

impl Writer<'_> {
    fn rule(&mut self, rule: usize) -> String {
        let mut alternatives: Vec<String> = (0..self.random.between(1, 3))
            .map(|_| self.sequence(Some(rule), 2))
            .collect();
        alternatives.push(format!("{} {{ made(range(), &()) }}", self.terminal()));
        let (attribute, name) = self.random.weighted(&[
            (8, ("", "")),
            (1, ("#[quiet] ", "")),
            (1, ("", " \"name\"")),
        ]);
        format!(
            "{attribute}r{rule}{name} -> Made\n  = {}\n",
            alternatives.join("\n  / ")
        )
    }

    /// At the start of a `rule`, it may begin with a call.
    fn sequence(&mut self, rule: Option<usize>, depth: usize) -> String {
        let (mut parts, mut read): (Vec<String>, String) = (Vec::new(), "()".into());
        let mut label = |writer: &mut Self, expr: String| {
            writer.labels += 1;
            read = format!("({read}, v{})", writer.labels);
            format!("v{}:{expr}", writer.labels)
        };
        let first: usize = self.random.below(self.rules);
        if rule.is_some_and(|rule| first > rule || self.is_cloneable) && self.random.percent(40) {
            parts.push(label(self, format!("r{first}")));
        }
        parts.push(self.terminal());
        for _ in 0..self.random.between(1, 3) {
            let call = format!("r{}", self.random.below(self.rules));
            let part: String = match self.random.below(if self.decides { 13 } else { 10 }) {
                0..=2 => self.terminal(),
                6..=8 if depth > 0 => {
                    let group = format!(
                        "({}){}",
                        self.sequence(None, depth - 1),
                        self.random.pick(&["?", "*"])
                    );
                    label(self, group)
                }
                9 => format!("{}{call}", self.random.pick(&["&", "!"])),
                10 => format!("&{{ offset() % {} != 1 }}", self.random.between(2, 90)),
                11 => {
                    let skip: String = if self.random.percent(50) {
                        call.clone()
                    } else {
                        self.terminal()
                    };
                    let recovery = format!(
                        "#recover(@{call} {} {}, {skip})",
                        self.random.pick(&["", "~"]),
                        self.terminal()
                    );
                    label(self, recovery)
                }
                _ => label(self, call),
            };
            parts.push(part);
        }
        let check: &str = if self.decides && self.random.percent(20) {
            "if text().len() % 5 == 0 { fail(\"another length\") } "
        } else {
            ""
        };
        format!(
            "{} {{ {check}made::<Made>(range(), &{read}) }}",
            parts.join(" ")
        )
    }

    fn terminal(&mut self) -> String {
        self.random
            .weighted(&[
                (4, "\"a\""),
                (2, "\"b\""),
                (2, "\"c\""),
                (3, "[ab]"),
                (1, "[ac]"),
            ])
            .into()
    }
}
