use crate::Folder;

#[test]
fn each_grammar_is_checked_and_drawn_as_rustc_draws() {
    let folder = Folder::with(&[
        ("bad.peg", "s = wrd\r\nword = 'a'\r\n"),
        ("odd.peg", "s = '<' / '<='"),
    ]);
    folder.run("check sum.peg").gives(0, "").says("sum.peg: ok");
    folder
        .run("check odd.peg")
        .gives(0, "")
        .says("warning: ")
        .says("odd.peg: 1 warning");
    folder.run("check odd.peg --deny-warnings").gives(2, "");
    let all = folder.run("check bad.peg missing.peg sum.peg");
    all.gives(2, "")
        .says(" --> bad.peg:1:5\n  |\n1 | s = wrd\n  |     ^^^\n")
        .says("= help: ")
        .says("no such file")
        .says("sum.peg: ok");
}

#[test]
fn a_rust_file_holds_a_grammar() {
    let folder = Folder::with(&[(
        "lib.rs",
        "grammar! { mod a; s = \"a\" }\ngrammar! { mod b for [u8]; s = &{ f() } \"b\" }",
    )]);
    folder.run("check lib.rs:a lib.rs:b").gives(0, "");
    folder
        .run("check lib.rs")
        .gives(0, "")
        .says("lib.rs:a: ok\nlib.rs:b: ok");
    folder
        .run("parse lib.rs -t a")
        .gives(2, "")
        .says("pick one of `lib.rs:a`, `lib.rs:b`");
    folder.run("parse lib.rs:1 -t a -q").gives(0, "");
    folder
        .run("parse lib.rs:a -t a --format sexp")
        .gives(0, "(s 0..1)\n");
}

#[test]
fn a_grammars_text_cannot_drive_the_terminal() {
    let run = Folder::with(&[("g.peg", "s = '\x1b]0;x\x07\u{9b}' missing")]).run("check g.peg");
    assert!(
        run.messages.contains("]0;x") && !run.messages.contains(['\x1b', '\x07', '\u{9b}']),
        "{run:?}"
    );
}
