use crate::{Folder, utf16};

fn folder() -> Folder {
    Folder::with(&[
        ("a", "x=1 y=22\nnone\nZ=3"),
        ("b", "no\n"),
        ("pair.peg", r"{[a-z]} '=' {\d+}"),
    ])
}

#[test]
fn it_selects_lines_as_grep_does() {
    let folder = folder();
    for (flags, code, out) in [
        ("a", 0, "x=1 y=22\n"),
        ("b", 1, ""),
        ("a b -n -i", 0, "a:1:x=1 y=22\na:3:Z=3\n"),
        ("a b -h -o -b", 0, "0:x=1\n4:y=22\n"),
        ("a -v -H", 0, "a:none\na:Z=3\n"),
        ("a b -c -i", 0, "a:2\nb:0\n"),
        ("a b -l", 0, "a\n"),
        ("a b -L", 0, "b\n"),
        ("a -i -m2 -m1", 0, "x=1 y=22\n"),
        ("a -i -x", 0, "Z=3\n"),
        ("a -n -A1", 0, "1:x=1 y=22\n2-none\n"),
        ("a -ix -B1", 0, "none\nZ=3\n"),
        ("a -i -C0", 0, "x=1 y=22\n--\nZ=3\n"),
        ("missing a -q", 0, ""),
        ("missing a -s", 2, "a:x=1 y=22\n"),
    ] {
        folder
            .run(&format!("find pair.peg {flags}"))
            .gives(code, out);
    }
}

#[test]
fn patterns_stand_in_for_a_grammar() {
    let folder = folder();
    folder
        .run("find -e 'no' -e ^'Z' a b -h")
        .gives(0, "none\nZ=3\nno\n");
    folder.run("find -w -e 'no' a b").gives(0, "b:no\n");
    folder
        .feed(&["find", "-e", "'e' $"], "one\r\ntwo\r\n")
        .gives(0, "one\r\n");
    folder
        .run("find -e ('a' a")
        .gives(2, "")
        .says("(pattern):1:");
}

#[test]
fn a_replacement_leaves_all_else_as_it_was() {
    let folder = folder();
    folder
        .run("find pair.peg a --replace $2:$1")
        .gives(0, "1:x 22:y\nnone\nZ=3");
    folder
        .run("find pair.peg a --replace $2 -o")
        .gives(0, "1\n22\n");
    folder.run("find pair.peg b --replace $2").gives(1, "no\n");
    folder
        .feed(
            &["find", "pair.peg", "--replace", "_", "-m1"],
            "\x1b[1ma=1\r\nb=2\r\n",
        )
        .gives(0, "\x1b[1m_\r\nb=2\r\n");
}

#[test]
fn a_match_may_run_over_lines() {
    let folder = Folder::with(&[
        ("g.peg", "p = '(' (p / [^()])* ')'"),
        ("a", "0\nf(1,\n(2)) (3)\n4\n(5)\n"),
    ]);
    folder
        .run("find g.peg a -Un")
        .gives(0, "2:f(1,\n(2)) (3)\n5:(5)\n");
    folder
        .run("find g.peg a -Uon")
        .gives(0, "2:(1,\n(2))\n3:(3)\n5:(5)\n");
    folder
        .run("find g.peg a -U --replace _")
        .gives(0, "0\nf_ _\n4\n_\n");
}

#[test]
fn folders_and_encodings() {
    let folder = Folder::with(&[
        ("d/a", "\u{FEFF}x\n"),
        ("d/.hidden", "x"),
        ("d/e/binary", "x\n\0"),
    ]);
    folder.write("d/e/wide", utf16("y\r\nx\r\n"));
    folder.write("latin", b"x\n\xE9\nx\n");
    let found = folder.run("find -rne ^'x'$ d").out.replace('\\', "/");
    assert_eq!(found, "d/a:1:x\nd/e/wide:2:x\r\n");
    folder
        .feed(&["find", "-e", "'x'"], "x\ry\r")
        .gives(2, "")
        .says("carriage return alone");
    folder
        .run("find -e 'x' d")
        .gives(2, "")
        .says("cannot read `d`");
    folder
        .run("find -e 'x' latin")
        .gives(2, "x\nx\n")
        .says("line 2 has the byte 0xE9");
    assert_eq!(
        folder
            .command(&["find", "-e", "'x'", "--replace", "y", "latin"])
            .output()
            .unwrap()
            .stdout,
        b"y\n\xE9\ny\n"
    );
}

#[test]
fn it_does_not_read_its_own_output() {
    let folder = folder();
    let output = std::fs::File::options()
        .append(true)
        .open(folder.0.path().join("b"))
        .unwrap();
    let status = folder
        .command(&["find", "-e", "'no'", "b"])
        .stdout(output)
        .output()
        .unwrap()
        .status;
    assert_eq!((status.code(), folder.read("b")), (Some(2), "no\n".into()));
}
