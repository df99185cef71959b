//! Runs the sessions that the manual shows.

use crate::Folder;

/// Splits at spaces outside quotes, as a shell would.
fn words(line: &str) -> Vec<String> {
    let (mut all, mut quote) = (vec![String::new()], None);
    for c in line.chars() {
        match (quote, c) {
            (None, '\'' | '"') => quote = Some(c),
            (None, ' ') => all.push(String::new()),
            _ if quote == Some(c) => quote = None,
            _ => all.last_mut().unwrap().push(c),
        }
    }
    all
}

#[test]
fn each_session_gives_what_it_shows() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/command.md"))
        .unwrap()
        .replace('\r', "");
    let (folder, mut count) = (Folder::with(&[]), 0);
    let sessions = page
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("\n```").next().unwrap());
    for step in sessions.flat_map(|session| session.split("\n$ ").skip(1)) {
        let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
        let words = words(line);
        match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["cat", name] => folder.write(name, format!("{shown}\n")),
            ["pegwright", arguments @ ..] => {
                let run = folder.feed(arguments, "");
                assert_eq!(
                    (run.out + &run.messages).trim_end(),
                    shown.trim_end(),
                    "{line}"
                );
                count += 1;
            }
            other => panic!("cannot run {other:?}"),
        }
    }
    assert!(count >= 8);
}
