//! The core reads, checks and plans a grammar with no macro, no Rust reader and no disk.

use pegwright_core::diagnostics::{Diagnostic, Diagnostics, Lint};
use pegwright_core::load::{Loaded, Loader, NoFiles};
use pegwright_core::plan::{self, Kind, Plan};
use pegwright_core::{analyse, resolve, rust, syntax::ast::Item};

struct Memory(&'static [(&'static str, &'static str)]);

impl Loader for Memory {
    fn load(&mut self, name: &str) -> Result<Loaded, String> {
        let name = name.trim_start_matches("./");
        let (_, text) = self
            .0
            .iter()
            .find(|file| file.0 == name)
            .ok_or("it is not in memory")?;
        Ok(Loaded {
            identity: name.into(),
            text: text.to_string(),
        })
    }
}

fn compile(text: &str, loader: &mut dyn Loader) -> (Plan, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let grammar = resolve::resolve(
        Default::default(),
        vec![Item::text(text)],
        loader,
        &mut rust::Unread::default(),
        &mut diagnostics,
    );
    let analysis = analyse::analyse(&grammar, &mut diagnostics);
    diagnostics.sort();
    (plan::plan(&grammar, &analysis, &[]), diagnostics)
}

/// The file's name, and the text in the range.
fn pointed_at<'a>(diagnostic: &Diagnostic, diagnostics: &'a Diagnostics) -> (&'a str, &'a str) {
    let (place, file) = (
        diagnostic.place,
        diagnostics.files.get(diagnostic.place.file),
    );
    (&file.name, &file.text[place.start..place.end])
}

#[test]
fn a_plan_has_the_rewrites() {
    let (plan, diagnostics) = compile("value = '[' value* ']' { anything } / [0-9]+", &mut NoFiles);
    assert!(diagnostics.errors.is_empty());
    let rules = &plan.expectations.unwrap().rules;
    assert!(
        rules
            .iter()
            .any(|rule| matches!(rule.body.kind, Kind::Dispatch { .. }))
    );
}

#[test]
fn errors_and_warnings_have_a_file_and_a_range() {
    let files = &mut Memory(&[("words", "word = 'é' / lettre\r\nletter = '<' / '<='")]);
    let (_, diagnostics) = compile("start = word letter\n\\include(\"words\")", files);
    let ([error], [warning]) = (&diagnostics.errors[..], &diagnostics.warnings[..]) else {
        panic!("{:?}", diagnostics.errors)
    };
    assert_eq!(
        error.message,
        "unknown rule `lettre`; did you mean `letter`?"
    );
    assert_eq!(pointed_at(error, &diagnostics), ("words", "lettre"));
    assert_eq!(warning.lint, Lint::UnreachableAlternative);
    assert_eq!(
        pointed_at(&warning.diagnostic, &diagnostics),
        ("words", "'<='")
    );
}

#[test]
fn the_loader_decides_what_is_included_and_which_files_are_one() {
    let grammar = "start = 'a'\n\\include(\"more\")";
    let (_, refused) = compile(grammar, &mut NoFiles);
    assert_eq!(
        refused.errors[0].message,
        "cannot include `more`: this grammar may not read files"
    );
    let (_, circular) = compile(grammar, &mut Memory(&[("more", "\\include(\"./more\")")]));
    assert!(
        circular.errors[0]
            .message
            .starts_with("these files include each other: more -> ./more")
    );
}

#[test]
fn attributes_and_parameters_are_read_without_rust() {
    let grammar = "start = list<'a', { 2 }>
        #[ allow( /* why, not */ pegwright :: unused_rule ) ] spare = 'b'
        list<item, // repeated, with commas
             n: Map<u8, fn() -> u8>> = item";
    let (_, diagnostics) = compile(grammar, &mut NoFiles);
    assert_eq!(
        (diagnostics.errors.len(), diagnostics.warnings.len()),
        (0, 0),
        "{:?}",
        diagnostics.errors
    );
}

#[test]
fn one_nul_does_not_make_a_file_utf16() {
    use pegwright_core::load::decode;
    assert_eq!(decode(b"#\0 note").as_deref(), Ok("#\0 note"));
    for bytes in [&b"a\0=\0"[..], b"\0a\0=", b"a\0"] {
        assert!(decode(bytes).unwrap_err().contains("UTF-16"));
    }
}
