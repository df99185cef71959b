//! Measures recovery and reports, on programs of the scripting example with a token wrong.

mod programs;
#[path = "../../../examples/script/grammar.rs"]
mod recovering;
mod strict {
    include!(concat!(env!("OUT_DIR"), "/strict.rs"));
}

use crate::Result;
use crate::harness::random::Random;
use pegwright::Error;
use programs::{Mistake, Program};
use recovering::script::{self, Statement, StatementKind};
use std::ops::Range;

const PROGRAMS: usize = 100;
const MUTANTS_EACH: usize = 40;
const SAMPLES: usize = 40;

#[derive(Default)]
struct Share {
    hits: usize,
    of: usize,
}

impl Share {
    fn count(&mut self, is_hit: bool) {
        self.hits += usize::from(is_hit);
        self.of += 1;
    }

    fn print(&self, what: &str, target: u32) {
        let percent: f64 = 100.0 * self.hits as f64 / self.of as f64;
        println!(
            "  {what:<50} {percent:5.1}% of {:<7} (target {target}%)",
            self.of
        );
    }
}

#[derive(Default)]
struct Tally {
    one_error: Share,
    same_place: Share,
    kept: Share,
    found_of_three: Share,
    list_lengths: Vec<usize>,
    reports: Vec<String>,
}

/// With `shows_reports`, also prints some of them.
pub fn measure(shows_reports: bool) -> Result {
    for (layout, is_one_line) in [("indented", false), ("all on one line", true)] {
        let (mut random, mut tally) = (Random::seeded(), Tally::default());
        for _ in 0..PROGRAMS {
            let program = Program::generate(&mut random);
            tally.add(
                &if is_one_line {
                    program.on_one_line()
                } else {
                    program
                },
                &mut random,
            )?;
        }
        if shows_reports && !is_one_line {
            tally
                .reports
                .iter()
                .step_by(tally.reports.len() / SAMPLES + 1)
                .for_each(|report| println!("{report}\n"));
        }
        println!("Programs {layout}:");
        tally.one_error.print("exactly one error", 90);
        tally
            .same_place
            .print("the first error where it is without recovery", 98);
        tally
            .kept
            .print("untouched statements still in the tree", 95);
        tally
            .found_of_three
            .print("found, of three mistakes far apart", 90);
        tally.list_lengths.sort_unstable();
        let lengths: &[usize] = &tally.list_lengths;
        println!(
            "  things that `explain` lists: median {}, most {} (target median 4)",
            lengths[lengths.len() / 2],
            lengths[lengths.len() - 1]
        );
    }
    Ok(())
}

impl Tally {
    fn add(&mut self, program: &Program, random: &mut Random) -> Result {
        let (text, count) = (program.text(), program.0.len());
        let statements: Vec<Range<usize>> = spans(&script::parse(&text)?.statements);
        for _ in 0..MUTANTS_EACH {
            let mistake: Mistake = program.mistake(random.below(count), random);
            self.add_one(&text, &statements, &mistake);
        }
        for _ in 0..MUTANTS_EACH / 4 {
            // One in each of the first, third and last fifth.
            let three = [0, 2, 4].map(|fifth| {
                loop {
                    let mistake: Mistake =
                        program.mistake(fifth * (count / 5) + random.below(count / 5), random);
                    if let Err(error) = strict::script::parse(&with(&text, &[&mistake])) {
                        break (mistake, error);
                    }
                }
            });
            self.add_three(&text, &three);
        }
        Ok(())
    }

    fn add_one(&mut self, text: &str, statements: &[Range<usize>], mistake: &Mistake) {
        let mutant: String = with(text, &[mistake]);
        let Err(plain) = strict::script::parse(&mutant) else {
            return;
        };
        let (tree, errors) = script::recover::parse(&mutant);
        self.one_error.count(errors.len() == 1);
        self.same_place
            .count(errors.first().map(offset) == Some(offset(&plain)));
        let left: Vec<Range<usize>> = tree.map_or_else(Vec::new, |tree| spans(&tree.statements));
        for span in statements
            .iter()
            .filter(|span| span.end <= mistake.range.start || span.start >= mistake.range.end)
        {
            let start: usize = moved(span.start, mistake);
            self.kept.count(left.contains(&(start..start + span.len())));
        }
        let reports: Vec<String> = errors
            .iter()
            .map(|error| error.explain("mutant", &mutant).to_string())
            .collect();
        self.list_lengths
            .extend(reports.first().map(|report| list_length(report)));
        self.reports.push(format!(
            "`{}` became `{}`:\n{}",
            text[mistake.range.clone()].trim(),
            mistake.text.trim(),
            reports.join("\n")
        ));
    }

    /// A mistake is found if an error stands where it would if that were the only one.
    fn add_three(&mut self, text: &str, three: &[(Mistake, Error); 3]) {
        let mistakes: [&Mistake; 3] = three.each_ref().map(|(mistake, _)| mistake);
        let errors: Vec<Error> = script::recover::parse(&with(text, &mistakes)).1;
        for (index, (own, alone)) in three.iter().enumerate() {
            let unmoved: usize = (offset(alone) + own.range.len()).saturating_sub(own.text.len());
            let passed = mistakes.iter().enumerate().filter(|&(other, mistake)| {
                other < index || (other > index && mistake.range.end <= unmoved)
            });
            let place: usize = passed.fold(offset(alone), |place, (_, mistake)| {
                place + mistake.text.len() - mistake.range.len()
            });
            self.found_of_three
                .count(errors.iter().any(|error| offset(error) == place));
        }
    }
}

fn offset(error: &Error) -> usize {
    error.location().start.offset
}

fn moved(offset: usize, mistake: &Mistake) -> usize {
    if offset < mistake.range.end {
        offset
    } else {
        offset + mistake.text.len() - mistake.range.len()
    }
}

/// The mistakes are in the order of the text.
fn with(text: &str, mistakes: &[&Mistake]) -> String {
    let mut mutant: String = text.into();
    mistakes
        .iter()
        .rev()
        .for_each(|mistake| mutant.replace_range(mistake.range.clone(), &mistake.text));
    mutant
}

/// Those of all statements, at any depth.
fn spans(statements: &[Statement<'_>]) -> Vec<Range<usize>> {
    let mut all: Vec<Range<usize>> = Vec::new();
    for Statement { kind, span } in statements {
        all.push(span.clone());
        let blocks: Vec<&script::Block<'_>> = match kind {
            StatementKind::Function { body, .. } | StatementKind::While { body, .. } => vec![body],
            StatementKind::If {
                branches,
                otherwise,
            } => branches
                .iter()
                .map(|branch| &branch.body)
                .chain(otherwise)
                .collect(),
            _ => Vec::new(),
        };
        all.extend(
            blocks
                .into_iter()
                .flat_map(|block| spans(&block.statements)),
        );
    }
    all
}

/// How many things the report's first line says were expected.
fn list_length(report: &str) -> usize {
    let heading: &str = report.lines().next().unwrap_or_default();
    let list: Option<&str> = heading
        .strip_prefix("error: expected ")
        .and_then(|rest| Some(rest.split_once(", found ")?.0));
    list.map_or(0, |list| {
        1 + list.matches(", ").count() + list.matches(" or ").count()
    })
}
