use crate::Folder;

#[test]
fn the_files_name_picks_a_page_or_a_picture() {
    let folder = Folder::with(&[]);
    folder.run("diagram sum.peg -o a.html").gives(0, "");
    folder.run("diagram sum.peg -o a.SVG").gives(0, "");
    assert!(
        folder.read("a.html").starts_with(b"<!DOCTYPE html>")
            && folder.read("a.SVG").starts_with(b"<svg")
    );
    assert_eq!(
        folder.run("diagram sum.peg --format svg").out.as_bytes(),
        folder.read("a.SVG")
    );
    folder
        .run("diagram sum.peg -o sum.peg")
        .gives(2, "")
        .says("neither .html nor .svg");
    folder
        .run("diagram sum.peg -o ./sum.peg --format svg")
        .gives(2, "")
        .says("part of the grammar");
    folder
        .run("diagram sum.peg -o missing/a.svg")
        .gives(2, "")
        .says("cannot write");
}

#[test]
fn samples_parse_and_follow_their_seed() {
    let folder = Folder::with(&[]);
    let run = folder.run("sample sum.peg -n 20 --seed 4");
    run.gives(0, &folder.run("sample sum.peg -n 20 --seed 4").out)
        .says("20 sentences from seed 4, reaching 3 of 3 alternatives");
    let texts: Vec<_> = run
        .out
        .lines()
        .map(|sentence| format!("--text={sentence}"))
        .collect();
    assert_eq!(texts.len(), 20);
    folder
        .run(&format!("parse sum.peg -q {}", texts.join(" ")))
        .gives(0, "");
}

#[test]
fn samples_of_several_lines_can_be_told_apart() {
    let folder = Folder::with(&[
        ("g.peg", r"s = 'a\nb' / 'a\nbc'"),
        ("none.peg", "s = 'a'* 'a'"),
    ]);
    folder
        .run("sample g.peg -n 2 --format json --coverage")
        .gives(0, "\"a\\nb\"\n\"a\\nb\"\n")
        .says("never taken in `s`");
    folder
        .run("sample g.peg -n 1 --format null")
        .gives(0, "a\nb\0");
    folder
        .run("sample none.peg")
        .gives(1, "")
        .says("could not find a sentence");
}
