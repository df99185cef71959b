//! Whole languages, each against the best hand-written parser for it.

use std::cell::RefCell;
use std::hint::black_box;

use oxc_allocator::Allocator;

use super::Suite;
use crate::Result;
use crate::formats::{PEGWRIGHT, javascript, sql, xml};
use crate::harness::report::{Report, Table, Target, print_speeds};
use crate::harness::timing::{Job, Speeds};
use crate::harness::{Parser, agreement, census, heap};
use crate::inputs::{Document, Inputs};

const CHECK: &str = "pegwright, recognised";
const TYPED: &str = "pegwright, typed tree";
const NODES: &str = "pegwright, tree::parse";
const OXC: &str = "oxc";
const SQLPARSER: &str = "sqlparser";
const EVENTS: &str = "quick-xml, events";
const BUILT: &str = "quick-xml, the same tree";

pub const JAVASCRIPT: Suite = Suite {
    name: "javascript",
    check: |inputs| {
        let ours = |text| {
            census::of(
                &javascript::grammar::parse(text).ok()?,
                &javascript::COUNTED,
            )
        };
        let parsers: [Parser<str, Vec<usize>>; 2] =
            [(PEGWRIGHT, ours), (OXC, javascript::with_oxc::census)];
        check(&parsers, &inputs.javascript, javascript::MALFORMED)?;
        let others: [Parser<str, ()>; 2] = [
            (CHECK, |text| javascript::grammar::check::parse(text).ok()),
            (NODES, |text| {
                javascript::grammar::tree::parse(text).ok().map(drop)
            }),
        ];
        check(&others, &inputs.javascript, javascript::MALFORMED)
    },
    measure: measure_javascript,
};

pub const SQL: Suite = Suite {
    name: "sql",
    check: |inputs| {
        let ours = |text| census::of(&sql::grammar::parse(text).ok()?, &sql::COUNTED);
        let parsers: [Parser<str, Vec<usize>>; 2] =
            [(PEGWRIGHT, ours), (SQLPARSER, sql::with_sqlparser::census)];
        check(&parsers, &inputs.sql, sql::MALFORMED)?;
        let recogniser: Parser<str, ()> = (CHECK, |text| sql::grammar::check::parse(text).ok());
        check(&[recogniser], &inputs.sql, sql::MALFORMED)
    },
    measure: measure_sql,
};

pub const XML: Suite = Suite {
    name: "xml",
    check: |inputs| {
        use xml::{with_pegwright::grammar, with_quick_xml};
        let builders: [Parser<str, grammar::Element>; 2] = [
            (TYPED, |text| grammar::parse(text).ok()),
            (BUILT, with_quick_xml::build),
        ];
        check(&builders, &inputs.xml, xml::MALFORMED)?;
        let recognisers: [Parser<str, ()>; 2] = [
            (CHECK, |text| grammar::check::parse(text).ok()),
            (EVENTS, with_quick_xml::recognise),
        ];
        check(&recognisers, &inputs.xml, xml::MALFORMED)
    },
    measure: measure_xml,
};

fn check<'a, T: PartialEq>(
    parsers: &[Parser<'a, str, T>],
    documents: &'a [Document],
    malformed: &[&'a str],
) -> Result {
    for document in documents {
        agreement::same_value(parsers, &document.name, &document.text)?;
    }
    agreement::all_refuse(parsers, malformed)
}

/// Times the jobs on each document, prints them, and records these ratios.
fn compare<'a>(
    title: &str,
    documents: &'a [Document],
    jobs: impl Fn(&'a str) -> Vec<(&'static str, Job<'a>)>,
    ratios: &[(&str, &str, f64)],
    report: &mut Report,
) {
    let speeds =
        |document: &'a Document| Speeds::of_jobs(jobs(&document.text), document.text.len());
    let columns: Vec<(&str, Speeds)> = documents
        .iter()
        .map(|document| (&*document.name, speeds(document)))
        .collect();
    print_speeds(title, &columns);
    for &(ours, peer, least) in ratios {
        for (document, speeds) in &columns {
            let label: String = format!("{title}, {ours}: speed over {peer}, {document}");
            report.record(label, speeds.ratio(ours, peer), Target::AtLeast(least));
        }
    }
}

fn job<'a, T: 'a>(text: &'a str, parse: fn(&'a str) -> T) -> Job<'a> {
    Job::new(move || parse(black_box(text)))
}

fn measure_javascript(inputs: &Inputs, report: &mut Report) {
    use javascript::{grammar, with_oxc};
    let jobs = |text| {
        // As oxc advises, one arena serves every parse.
        let arena: RefCell<Allocator> = RefCell::default();
        let oxc = move || {
            arena.borrow_mut().reset();
            black_box(with_oxc::parse(&arena.borrow(), black_box(text))).is_some()
        };
        vec![
            (CHECK, job(text, grammar::check::parse)),
            (TYPED, job(text, grammar::parse)),
            (NODES, job(text, grammar::tree::parse)),
            (OXC, Job::new(oxc)),
        ]
    };
    let ratios = [(CHECK, OXC, 1.5), (TYPED, OXC, 0.6), (NODES, OXC, 0.6)];
    compare("JavaScript", &inputs.javascript, jobs, &ratios, report);

    let table = Table::begin("JavaScript (peak memory over the input's)", &[TYPED, NODES]);
    for Document { name, text } in &inputs.javascript {
        let [typed, nodes] = [
            heap::usage(|| grammar::parse(text)),
            heap::usage(|| grammar::tree::parse(text)),
        ]
        .map(|usage| usage.peak_bytes as f64 / text.len() as f64);
        table.figures(name, &[typed, nodes]);
        let label: String = format!("JavaScript, {NODES}: memory over the input's, {name}");
        report.record(label, nodes, Target::AtMost(12.0));
    }
}

fn measure_sql(inputs: &Inputs, report: &mut Report) {
    let jobs = |text| {
        vec![
            (CHECK, job(text, sql::grammar::check::parse)),
            (TYPED, job(text, sql::grammar::parse)),
            (SQLPARSER, job(text, sql::with_sqlparser::parse)),
        ]
    };
    compare("SQL", &inputs.sql, jobs, &[(CHECK, SQLPARSER, 3.0)], report);
}

fn measure_xml(inputs: &Inputs, report: &mut Report) {
    use xml::{with_pegwright::grammar, with_quick_xml};
    let jobs = |text| {
        vec![
            (CHECK, job(text, grammar::check::parse)),
            (TYPED, job(text, grammar::parse)),
            (EVENTS, job(text, with_quick_xml::recognise)),
            (BUILT, job(text, with_quick_xml::build)),
        ]
    };
    let ratios = [(CHECK, EVENTS, 1.0), (TYPED, BUILT, 1.0)];
    compare("XML", &inputs.xml, jobs, &ratios, report);
}
