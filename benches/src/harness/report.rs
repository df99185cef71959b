//! Markdown tables: figures as they are measured, then every ratio beside its target.

use std::fmt;

use super::timing::Speeds;

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    Below(f64),
}

impl Target {
    pub fn bound(self) -> f64 {
        let (Self::AtLeast(bound) | Self::AtMost(bound) | Self::Below(bound)) = self;
        bound
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::AtLeast(bound) => write!(f, "at least {bound}"),
            Self::AtMost(bound) => write!(f, "at most {bound}"),
            Self::Below(bound) => write!(f, "below {bound}"),
        }
    }
}

pub struct Outcome {
    pub label: String,
    pub measured: f64,
    pub target: Target,
}

impl Outcome {
    pub fn is_met(&self) -> bool {
        match self.target {
            Target::AtLeast(bound) => self.measured >= bound,
            Target::AtMost(bound) => self.measured <= bound,
            Target::Below(bound) => self.measured < bound,
        }
    }

    pub fn verdict(&self) -> &'static str {
        if self.is_met() { "met" } else { "missed" }
    }
}

#[derive(Default)]
pub struct Report(Vec<Outcome>);

impl Report {
    pub fn record(&mut self, label: impl Into<String>, measured: f64, target: Target) {
        self.0.push(Outcome {
            label: label.into(),
            measured,
            target,
        });
    }

    pub fn outcomes(&self) -> &[Outcome] {
        &self.0
    }

    pub fn print_targets(&self) {
        let table = Table::begin("Targets", &["measured", "target", "result"]);
        for outcome in &self.0 {
            let measured = format!("{:.2}", outcome.measured);
            let target = outcome.target.to_string();
            table.row(
                &outcome.label,
                &[measured, target, outcome.verdict().to_owned()],
            );
        }
        let met = self.0.iter().filter(|outcome| outcome.is_met()).count();
        println!("\n{met} of {} targets met.", self.0.len());
    }
}

/// A table whose heading has been printed.
pub struct Table(());

impl Table {
    pub fn begin(title: &str, columns: &[&str]) -> Self {
        println!("\n### {title}\n");
        println!("| | {} |", columns.join(" | "));
        println!("|---|{}", "--:|".repeat(columns.len()));
        Self(())
    }

    pub fn row(&self, label: &str, cells: &[String]) {
        println!("| {label} | {} |", cells.join(" | "));
    }

    pub fn figures(&self, label: &str, figures: &[f64]) {
        let cell = |&figure: &f64| format!("{figure:.*}", if figure < 20.0 { 2 } else { 0 });
        self.row(label, &figures.iter().map(cell).collect::<Vec<_>>());
    }
}

/// Prints a column for each input and a row for each parser.
pub fn print_speeds(title: &str, columns: &[(&str, Speeds)]) {
    let names: Vec<_> = columns.iter().map(|&(name, _)| name).collect();
    let table = Table::begin(&format!("{title} (MB/s)"), &names);
    let (_, Speeds(parsers)) = &columns[0];
    for (parser, _) in parsers {
        let row: Vec<_> = columns
            .iter()
            .map(|(_, speeds)| speeds.of(parser))
            .collect();
        table.figures(parser, &row);
    }
}
