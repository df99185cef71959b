use pegwright_vm::Grammar;
use std::fs;

#[test]
fn a_file_finds_its_includes_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("main.peg"),
        "\u{FEFF}s = word+\r\n\\include(\"word.peg\")",
    )
    .unwrap();
    fs::write(folder.path().join("word.peg"), "word = [a-z]").unwrap();
    let grammar = Grammar::open(folder.path().join("main.peg")).unwrap();
    assert!(grammar.outline().included_files()[0].ends_with("word.peg"));
    // Code is made for a check only now, from what was read then.
    folder.close().unwrap();
    assert!(grammar.check("ab").is_ok() && grammar.rule("word").is_ok());
}

#[test]
fn a_text_reads_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("word.peg");
    fs::write(&path, "word = [a-z]").unwrap();
    let error = Grammar::new(&format!("s = word\n\\include({path:?})")).unwrap_err();
    assert!(error.to_string().contains("Builder::includes"), "{error}");
}

#[test]
fn a_closure_gives_includes() {
    let builder = Grammar::builder().includes(|name| match name {
        "good" => Ok("word = [a-z]".into()),
        "bad" => Ok("word = missing".into()),
        _ => Err("it is not on the list".into()),
    });
    let with = |name: &str| builder.load(&format!("s = word\n\\include(\"{name}\")"));
    assert!(with("good").unwrap().check("a").is_ok());
    let error = with("bad").unwrap_err();
    assert_eq!(
        (
            error.messages()[0].file(),
            error.messages()[0].span().text()
        ),
        ("bad", "missing")
    );
    assert!(
        with("other")
            .unwrap_err()
            .to_string()
            .contains("it is not on the list")
    );
}

#[test]
fn a_file_that_cannot_be_read_is_refused_by_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.peg");
    assert!(
        Grammar::open(&path)
            .unwrap_err()
            .to_string()
            .contains("no such file")
    );
    fs::write(&path, b"s = '\xE9'").unwrap();
    assert!(
        Grammar::open(&path)
            .unwrap_err()
            .to_string()
            .contains("not UTF-8")
    );
}
