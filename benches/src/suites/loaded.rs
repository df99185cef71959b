//! Grammars loaded at run time, against other interpreters and against compiled parsers.

use std::hint::black_box;
use std::sync::LazyLock;

use pegwright_vm::Grammar;

use super::Suite;
use super::json::mean_ratio;
use crate::Result;
use crate::formats::{PEST, json, language};
use crate::harness::lpeg::Lpeg;
use crate::harness::report::{Report, Table, Target, print_speeds};
use crate::harness::timing::{Job, Speeds, seconds};
use crate::harness::{Parser, agreement};
use crate::inputs::Inputs;

const VM: &str = "pegwright-vm";
const MACRO: &str = "grammar!";
const PEST_VM: &str = "pest_vm";
const LPEG: &str = "LPeg";

pub const SUITE: Suite = Suite {
    name: "loaded",
    check,
    measure,
};

/// The VM reads the very `grammar!` that the macro does.
macro_rules! ours {
    ($file:literal, $module:literal) => {{
        static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| {
            let path: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/formats/", $file);
            let outline = Grammar::builder().outline_rust_file(path, Some($module));
            outline
                .and_then(|outline| outline.into_grammar())
                .expect("the macro compiles it")
        });
        &*GRAMMAR
    }};
}

macro_rules! pest_vm {
    ($($file:literal),+) => {{
        thread_local!(static MACHINE: pest_vm::Vm = {
            let text: &str = concat!($(include_str!(concat!("../formats/", $file))),+);
            pest_vm::Vm::new(pest_meta::parse_and_optimize(text).expect("pest compiles it").1)
        });
        &MACHINE
    }};
}

struct Work<'a> {
    title: &'static str,
    parsers: [Parser<'a, str, ()>; 4],
    lpeg: Option<Lpeg>,
    inputs: Vec<(&'a str, &'a str)>,
    malformed: &'static [&'static str],
}

fn works(inputs: &Inputs) -> [Work<'_>; 3] {
    let documents = || {
        inputs
            .json
            .iter()
            .map(|one| (&*one.name, &*one.text))
            .collect()
    };
    [
        Work {
            title: "JSON, recognised",
            parsers: [
                (VM, |text| {
                    ours!("json/with_pegwright_rfc.rs", "recognise")
                        .check(text)
                        .ok()
                }),
                (MACRO, |text| {
                    json::with_pegwright_rfc::recognise::parse(text).ok()
                }),
                (PEST, json::with_pest::recognise),
                (PEST_VM, |text| {
                    pest_vm!("json/tokens.pest", "json/silent.pest")
                        .with(|vm| vm.parse("json", text).ok().map(drop))
                }),
            ],
            lpeg: Lpeg::start(include_str!("../formats/json/with_lpeg.lua")),
            inputs: documents(),
            malformed: json::MALFORMED,
        },
        Work {
            title: "The language, recognised",
            parsers: [
                (VM, |text| {
                    ours!("language/with_pegwright.rs", "grammar")
                        .check(text)
                        .ok()
                }),
                (MACRO, |text| {
                    language::with_pegwright::grammar::check::parse(text).ok()
                }),
                (PEST, language::with_pest::recognise),
                (PEST_VM, |text| {
                    pest_vm!("language/silent.pest")
                        .with(|vm| vm.parse("program", text).ok().map(drop))
                }),
            ],
            lpeg: Lpeg::start(include_str!("../formats/language/with_lpeg.lua")),
            inputs: vec![("generated", &inputs.language)],
            malformed: language::MALFORMED,
        },
        Work {
            title: "JSON, built into generic nodes",
            parsers: [
                (VM, |text| {
                    black_box(ours!("json/with_pegwright_nodes.rs", "grammar").parse(text))
                        .ok()
                        .map(drop)
                }),
                (MACRO, |text| {
                    black_box(json::with_pegwright_nodes::grammar::tree::parse(text))
                        .ok()
                        .map(drop)
                }),
                (PEST, |text| {
                    black_box(json::with_pest::nodes(text)).map(drop)
                }),
                (PEST_VM, |text| {
                    pest_vm!("json/tokens.pest", "json/every_rule.pest")
                        .with(|vm| black_box(vm.parse("json", text)).ok().map(drop))
                }),
            ],
            lpeg: None,
            inputs: documents(),
            malformed: json::MALFORMED,
        },
    ]
}

fn check(inputs: &Inputs) -> Result {
    let all: [Work<'_>; 3] = works(inputs);
    if all[0].lpeg.is_none() {
        eprintln!("LPeg is left out: it needs Lua, and the package `lua-lpeg` or the rock `lpeg`.");
    }
    for work in &all {
        work.inputs
            .iter()
            .try_for_each(|&(name, text)| agreement::same_value(&work.parsers, name, text))?;
        agreement::all_refuse(&work.parsers, work.malformed)?;
        let Some(lpeg) = &work.lpeg else { continue };
        let valid = work.inputs.iter().map(|&(_, text)| (text, true));
        for (text, is_valid) in valid.chain(work.malformed.iter().map(|&text| (text, false))) {
            lpeg.give(text)?;
            if lpeg.matches()? != is_valid {
                return Err(format!("{LPEG} is wrong on {text:.40}").into());
            }
        }
    }
    for document in &inputs.json {
        let loaded = ours!("json/with_pegwright_nodes.rs", "grammar").parse(&document.text)?;
        if loaded.to_string()
            != json::with_pegwright_nodes::grammar::tree::parse(&document.text)?.to_string()
        {
            return Err(format!("{VM} and {MACRO} differ on {}", document.name).into());
        }
    }
    Ok(())
}

fn measure(inputs: &Inputs, report: &mut Report) {
    for work in works(inputs) {
        let columns: Vec<(&str, Speeds)> = work
            .inputs
            .iter()
            .map(|&(name, text)| (name, speeds(&work, text)))
            .collect();
        print_speeds(&format!("Loaded at run time: {}", work.title), &columns);
        let peers = [(PEST_VM, 20.0), (PEST, 3.0), (MACRO, 0.25)].into_iter();
        for (peer, least) in peers.chain(work.lpeg.is_some().then_some((LPEG, 1.5))) {
            let label: String = format!("{}, {VM}: speed over {peer}", work.title);
            report.record(
                label,
                mean_ratio(&columns, VM, peer),
                Target::AtLeast(least),
            );
        }
    }
    measure_loading(report);
}

fn speeds<'a>(work: &Work<'a>, text: &'a str) -> Speeds {
    let job =
        |&(name, parse): &Parser<'a, str, ()>| (name, Job::new(move || parse(black_box(text))));
    let mut jobs: Vec<(&str, Job<'_>)> = work.parsers.iter().map(job).collect();
    if let Some(lpeg) = &work.lpeg {
        lpeg.give(text).expect("it has been checked");
        jobs.push((
            LPEG,
            Job::new(|| lpeg.matches().expect("it has been checked")),
        ));
    }
    Speeds::of_jobs(jobs, text.len())
}

/// Three renamed copies of the SQL grammar, all in use, make over 600 rules.
fn measure_loading(report: &mut Report) {
    let sql: &str = include_str!("../formats/sql/sql.peg");
    let names: Vec<String> = Grammar::new(sql)
        .expect("the macro compiles it")
        .outline()
        .rules()
        .map(String::from)
        .collect();
    let word = regex::Regex::new(r#""(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\[[^\]]*\]|=> *\w+|\\?\w+:?"#)
        .expect("it is valid");
    let (head, rules) = sql.split_at(sql.find("\nscript").expect("that is its first rule"));
    let copy = |number: usize| {
        word.replace_all(rules, |found: &regex::Captures<'_>| {
            match names.iter().any(|name| name == &found[0]) {
                true => format!("{}_{number}", &found[0]),
                false => found[0].into(),
            }
        })
    };
    let text: String = format!(
        "{head}\nstart = '1' script_1 / '2' script_2 / '3' script_3\n{}{}{}",
        copy(1),
        copy(2),
        copy(3)
    );
    let load = || Grammar::new(&text).expect("the copies are as valid");
    let title: String = format!(
        "Loading a grammar of {} rules (ms)",
        load().outline().rules().count()
    );
    let jobs: [Job<'_>; 2] = [Job::new(load), Job::new(|| load().parse("1").is_ok())];
    let milliseconds: Vec<f64> = seconds(&jobs).iter().map(|seconds| seconds * 1e3).collect();
    Table::begin(&title, &["load", "load, and make the code for `parse`"])
        .figures(VM, &milliseconds);
    report.record(title, milliseconds[0], Target::Below(100.0));
}
