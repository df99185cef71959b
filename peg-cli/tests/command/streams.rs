use crate::Folder;

#[test]
fn a_closed_pipe_is_no_trouble_and_hides_no_failure() {
    let folder = Folder::with(&[
        ("long", &"1+".repeat(50_000).replace("1+1+1+", "1+1+1\n")),
        ("sum", &("1+".repeat(50_000) + "1")),
        ("stale", "===\nn\n===\n1\n---\n(x)"),
    ]);
    for (arguments, code) in [
        ("parse sum.peg sum", 0),
        ("parse sum.peg sum --trace", 0),
        ("find sum.peg long", 0),
        ("sample sum.peg -n 100000000", 0),
        ("completions bash", 0),
        ("test sum.peg stale", 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder
            .command(&arguments.split(' ').collect::<Vec<_>>())
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!(
            (
                output.status.code(),
                &*String::from_utf8_lossy(&output.stderr)
            ),
            (Some(code), ""),
            "{arguments}"
        );
    }
}

#[test]
fn colour_is_for_a_terminal_or_on_request() {
    let folder = Folder::with(&[]);
    let is_colored = |flags: &[&str], variables: &[&str]| {
        let mut command =
            folder.command(&[&["parse", "sum.peg", "-t", "1", "-t", "x"], flags].concat());
        let output = command
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap();
        [output.stdout, output.stderr].map(|bytes| bytes.contains(&0x1b))
    };
    assert_eq!(is_colored(&[], &[]), [false; 2]);
    assert_eq!(is_colored(&["--color", "always"], &[]), [true; 2]);
    assert_eq!(is_colored(&[], &["CLICOLOR_FORCE"]), [true; 2]);
    assert_eq!(is_colored(&[], &["CLICOLOR_FORCE", "NO_COLOR"]), [false; 2]);
}

#[test]
fn a_bad_call_exits_with_two_and_shells_get_completions() {
    let folder = Folder::with(&[]);
    for arguments in [
        "parse",
        "frobnicate",
        "parse sum.peg --assume maybe",
        "find",
    ] {
        folder.run(arguments).gives(2, "").says("error");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            folder
                .run(&format!("completions {shell}"))
                .out
                .contains("assume")
        );
    }
}
