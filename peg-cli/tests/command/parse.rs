use crate::{Folder, utf16};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader};

#[test]
fn an_input_comes_from_a_text_a_file_or_standard_input() {
    let folder = Folder::with(&[("a", "7"), ("b", "+")]);
    let tree = "sum 0..1\n  term 0..1\n    number 0..1 \"7\"\n";
    for run in [
        folder.run("parse sum.peg -t 7"),
        folder.run("parse sum.peg a"),
        folder.feed(&["parse", "sum.peg"], "7"),
        folder.feed(&["parse", "sum.peg", "-"], "7"),
    ] {
        run.gives(0, tree);
    }
    folder
        .run("parse sum.peg b a")
        .gives(1, &format!("a:\n{tree}"))
        .says(" --> b:1:1");
    folder
        .run("parse sum.peg missing b -q")
        .gives(2, "")
        .says("cannot read `missing`")
        .says(" --> b:1:1");
    folder
        .run("parse sum.peg -t -7 --rule term --collapse --format sexp")
        .gives(0, "(term 0..2 (number 1..2))\n");
    folder
        .run("parse sum.peg -t 7 --rule tern")
        .gives(2, "")
        .says("did you mean `term`?");
}

#[test]
fn json_has_the_tree_and_every_error() {
    let folder = Folder::with(&[("g.peg", r"s = \recover(w, [^,]*)|.., ','|; w = [a-z\x7f]+")]);
    let run = folder.run("parse g.peg --format json -t a\x7f,1,b,\"");
    assert!(run.code == 1 && run.messages.is_empty() && !run.out.contains('\x7f'));
    let all: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(
        all["tree"]["children"][0],
        json!({"rule": "w", "start": 0, "end": 2, "text": "a\x7f", "children": []})
    );
    assert_eq!(all["tree"]["children"].as_array().unwrap().len(), 2);
    let error = &all["errors"][1];
    assert_eq!(
        json!([
            error["offset"],
            error["line"],
            error["column"],
            error["found"],
            error["kind"]
        ]),
        json!([7, 1, 8, "\"", "mismatch"])
    );
    assert!(
        folder
            .run("parse sum.peg --format json -t x")
            .out
            .contains(r#""tree":null"#)
    );
}

#[test]
fn a_deep_tree_is_written_in_every_format() {
    let folder = Folder::with(&[("deep", &("-".repeat(30_000) + "1"))]);
    for format in ["tree", "sexp", "json"] {
        let run = folder.run(&format!("parse sum.peg deep --format {format}"));
        assert_eq!((run.code, run.out.matches("term").count()), (0, 30_001));
    }
    folder
        .run("parse sum.peg deep --steps 100")
        .gives(1, "")
        .says("`--steps` allows more");
}

#[test]
fn a_predicate_needs_an_assumption() {
    let folder = Folder::with(&[(
        "g.peg",
        "s = a / b; a = . &{ return f() }; b = . !{ return g() }",
    )]);
    folder
        .run("parse g.peg -t x")
        .gives(2, "")
        .says("the rule `a` has a predicate")
        .says("`--assume true`");
    folder
        .run("parse g.peg -t x --format sexp --assume true")
        .gives(0, "(s 0..1 (a 0..1))\n");
    folder
        .run("parse g.peg -t x --format sexp --assume false")
        .gives(0, "(s 0..1 (b 0..1))\n");
    folder
        .run("parse g.peg -t x --assume true --assume a=false")
        .gives(1, "");
}

#[test]
fn a_trace_and_a_profile_show_the_rules_as_written() {
    let folder = Folder::with(&[("g.peg", "s = w '!' / w '?' / n\nw = 'a'+\nn = '1'")]);
    let trace = "try s at 1:1\n  try w at 1:1\n  matched w \"aaa\"\n  try w at 1:1\n  matched w \"aaa\"\nmatched s \"aaa?\"\n";
    folder.run("parse g.peg -t aaa? --trace -q").gives(0, trace);
    folder
        .run("parse g.peg -t aaa? --trace --format sexp")
        .gives(0, "(s 0..4 (w 0..3))\n")
        .says(trace);
    let profile = folder.run("parse g.peg -t aaa? -t 1 --profile -q").out;
    let rows: Vec<Vec<_>> = profile
        .lines()
        .skip(1)
        .map(|line| line.split_whitespace().collect())
        .collect();
    assert_eq!(
        rows,
        [
            ["w", "4", "2", "3"],
            ["s", "2", "0", "0"],
            ["n", "1", "0", "0"]
        ]
    );
}

#[test]
fn files_are_read_as_people_save_them() {
    let folder = Folder::with(&[("marked", "\u{FEFF}1"), ("crlf", "1\r\n")]);
    folder.write("wide.peg", utf16("s = [0-9]\r\n"));
    folder.write("wide", utf16("1"));
    folder.write("latin", b"\xE9");
    folder
        .run("parse wide.peg marked wide --format sexp")
        .gives(0, "(s 0..1)\n(s 0..1)\n");
    folder
        .run("parse wide.peg latin")
        .gives(2, "")
        .says("not UTF-8");
    folder.run("parse wide.peg crlf").gives(1, "").says("CRLF");
}

#[test]
fn a_watch_parses_again_after_each_save() {
    let folder = Folder::with(&[
        ("g.peg", "s = w\n\\include(\"w.peg\")"),
        ("w.peg", "w = [a-z]"),
        ("input", "a"),
    ]);
    let mut child = folder
        .command(&["parse", "g.peg", "input", "--watch"])
        .spawn()
        .unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    let messages = BufReader::new(child.stderr.take().unwrap());
    std::thread::spawn(move || {
        messages
            .lines()
            .try_for_each(|line| sender.send(line.unwrap()))
    });
    // The time limit only keeps a broken watch from hanging the tests.
    let sees = |part: &str| {
        std::iter::from_fn(|| lines.recv_timeout(std::time::Duration::from_secs(60)).ok())
            .any(|line: String| line.contains(part))
    };
    let saves = [
        ("input", "1", "found `1`"),
        ("w.peg", "w = missing", "`missing`"),
        ("w.peg", "w = '#'", "expected `#`"),
    ];
    let is_seen = saves.iter().all(|(name, text, part)| {
        sees("waiting") && {
            folder.write(name, text);
            sees(part)
        }
    });
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(is_seen);
    folder
        .run("parse g.peg --watch")
        .gives(2, "")
        .says("standard input");
}
