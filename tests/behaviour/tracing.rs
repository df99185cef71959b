//! `#[trace]`. The log goes to standard error, so each test runs itself again in a child process.

use pegwright::grammar;
use std::{env, process::Command, thread};

const IN_CHILD: &str = "PEGWRIGHT_TRACE_TEST_CHILD";

/// The lines that `job` logs. In the child process it runs the job and gives `None`.
fn log_of(job: impl FnOnce()) -> Option<Vec<String>> {
    if env::var_os(IN_CHILD).is_some() {
        job();
        return None;
    }
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child
        .args([thread::current().name().unwrap(), "--exact", "--nocapture"])
        .env(IN_CHILD, "1")
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    Some(
        String::from_utf8(output.stderr)
            .unwrap()
            .lines()
            .map(String::from)
            .collect(),
    )
}

grammar! { #[trace] mod traced; value = number / word  number = $[0-9]+  word = $[a-z]+ }

#[test]
fn rules_tried_matched_and_failed_are_logged_indented() {
    let Some(log) = log_of(|| assert_eq!(traced::parse("ab"), Ok("ab"))) else {
        return;
    };
    let wanted = [
        "try value at 1:1",
        "  try number at 1:1",
        "  fail number at 1:1",
        "  try word at 1:1",
        "  match word at 1:1..1:3",
        "match value at 1:1..1:3",
    ];
    assert_eq!(log, wanted);
}

#[test]
fn a_failed_parse_is_logged_once() {
    let Some(log) = log_of(|| assert!(traced::parse("?").is_err())) else {
        return;
    };
    assert_eq!(log.len(), 6, "{log:#?}");
    assert_eq!(log[5], "fail value at 1:1");
}

#[test]
fn nothing_is_logged_without_the_attribute() {
    grammar! { value = word  word = $[a-z]+ }
    let Some(log) = log_of(|| assert_eq!(parse("ab"), Ok("ab"))) else {
        return;
    };
    assert_eq!(log, [""; 0]);
}
