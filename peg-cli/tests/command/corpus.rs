use crate::{Folder, utf16};

const GOOD: &str = "\
=====
A sum
=====

1+2

---

; Two terms.
(sum left: (term (number)) (term 2..3 (number)))

===
An open bracket
:error
===
(
---

===
Not yet
:skip
===
x
---
(((

===
A number alone
:rule(number)
===
12
---
(number 0..2)
";

const STALE: &str = "===\nstale\n===\n-1\n---\n; Kept.\n(sum (term))\n\n===\nright\n===\n1\n---\n(sum   (term (number)))";

#[test]
fn cases_pass_with_their_attributes() {
    let folder = Folder::with(&[
        ("corpus/a.txt", GOOD),
        ("crlf", &GOOD.replace('\n', "\r\n")),
    ]);
    folder
        .run("test sum.peg corpus crlf")
        .gives(0, "6 passed, 0 failed, 2 skipped\n");
    folder
        .run("test sum.peg corpus --filter bracket")
        .gives(0, "1 passed, 0 failed\n");
    folder
        .run("test sum.peg corpus --filter nothing")
        .gives(2, "");
}

#[test]
fn a_failure_shows_the_difference_or_the_error() {
    let folder = Folder::with(&[
        ("a", STALE),
        (
            "b",
            "===\nbad\n===\n1+\n---\n(sum)\n===\ngood\n:error\n:fail-fast\n===\n1\n---\n",
        ),
    ]);
    let run = folder.run("test sum.peg a b a");
    assert_eq!(run.code, 1);
    for part in [
        "failed: stale (a:2)",
        "-   (term))\n+   (term\n",
        "input:1:3",
        "but it parses",
        "1 passed, 3 failed, 2 skipped\n",
    ] {
        assert!(run.out.contains(part), "{part} is not in {}", run.out);
    }
}

#[test]
fn an_update_changes_only_the_trees_that_differ() {
    let updated = STALE.replace(
        "---\n; Kept.\n(sum (term))\n",
        "---\n\n; Kept.\n(sum\n  (term\n    (term\n      (number))))\n",
    );
    let savings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        utf16,
    ];
    for save in savings {
        let folder = Folder::with(&[]);
        folder.write("a", save(STALE));
        folder
            .run("test sum.peg a --update")
            .gives(0, "updated: stale (a:2)\n1 passed, 0 failed, 1 updated\n");
        assert_eq!(folder.read("a"), save(&updated));
        folder
            .run("test sum.peg a")
            .gives(0, "2 passed, 0 failed\n");
        assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 2);
    }
}

#[test]
fn an_update_writes_nothing_for_an_input_that_fails_or_if_a_corpus_is_bad() {
    let refused = "===\nbad\n===\n+\n---\n(sum)\n";
    let folder = Folder::with(&[
        ("a", STALE),
        ("refused", refused),
        ("bad", "===\nname\n===\n1\n"),
    ]);
    assert_eq!(folder.run("test sum.peg refused --update").code, 1);
    folder
        .run("test sum.peg a bad --update")
        .gives(2, "")
        .says("bad:2: the case `name` has no line of `---`");
    assert_eq!(
        (folder.read("a"), folder.read("refused")),
        (STALE.into(), refused.into())
    );
}

#[test]
fn an_input_may_hold_rules_of_its_own() {
    let corpus = "===|\ndashes\n===|\na\n---\n===\nb\n===\n---|\n(s 0..15)\n";
    let folder = Folder::with(&[
        ("g.peg", "s = .*"),
        ("a", corpus),
        ("b", "===\nlongest\n===\na\n---\nb\n-----\n(s 0..7)"),
    ]);
    folder
        .run("test g.peg a b")
        .gives(0, "2 passed, 0 failed\n");
}

#[test]
fn a_malformed_corpus_is_refused_with_its_line() {
    for (text, message) in [
        ("just text", "a:1: there is no case"),
        (
            "===\nn\n:eror\n===\n1\n---\n",
            "a:3: `:eror` is no attribute",
        ),
        (
            "===\nn\n===\n1\n---\n(sum (term)",
            "a:5: cannot read the tree",
        ),
        ("===\rn\r===\r1\r---\r", "carriage return"),
        (
            "===\nn\n===\n1\n---\n(sum)\n===\nhalf a header\n2\n---\n(sum)",
            "a:7: this header has no",
        ),
    ] {
        Folder::with(&[("a", text)])
            .run("test sum.peg a")
            .gives(2, "")
            .says(message);
    }
}

#[test]
fn coverage_lists_what_no_case_takes() {
    let folder = Folder::with(&[
        ("a", GOOD),
        (
            "b",
            "===\nn\n:rule(term)\n===\n-1\n---\n(term (term (number)))",
        ),
    ]);
    let out = "sum.peg:2:17: never taken in `term`: '(' sum ')'\n2 of 3 alternatives taken\n4 passed, 0 failed, 1 skipped\n";
    folder.run("test sum.peg a b --coverage").gives(0, out);
}
