use pegwright_vm::{Grammar, Severity};

#[test]
fn a_mistake_is_data_and_can_be_shown() {
    let error = Grammar::builder()
        .name("sum.peg")
        .load("sum = term\r\nterm = digt\r\ndigit = [0-9]")
        .unwrap_err();
    let first = &error.messages()[0];
    assert_eq!(
        (first.severity(), first.file(), first.range()),
        (Severity::Error, "sum.peg", 19..23)
    );
    assert!(first.message().contains("`digt`") && first.fix().unwrap().contains("`digit`"));
    assert!(
        first
            .to_string()
            .contains(" --> sum.peg:2:8\n  | term = digt\n  |        ^^^^\nhelp: ")
    );
}

#[test]
fn an_operator_in_its_token_spelling_is_not_silently_a_comment() {
    let grammar =
        crate::load("#skip(' ')\n// #left(a)\n# right(a)\n#leftover(a)\na = 'x' #recover('y')");
    let texts: Vec<_> = grammar
        .warnings()
        .iter()
        .map(|warning| warning.span().text())
        .collect();
    assert_eq!(texts, ["#skip", "#recover"]);
    assert!(
        grammar.warnings()[0]
            .fix()
            .unwrap()
            .starts_with("write `\\skip`")
    );
    let error = Grammar::new("a = #left(a '+' a) / 'x'").unwrap_err();
    assert_eq!(error.messages().last().unwrap().span().text(), "#left");
}

#[test]
fn a_warning_does_not_keep_a_grammar_from_loading() {
    let grammar = crate::load("op = '<' / '<='");
    let [warning] = grammar.warnings() else {
        panic!("{:?}", grammar.warnings())
    };
    assert_eq!(
        (warning.severity(), warning.span().text()),
        (Severity::Warning, "'<='")
    );
}

#[test]
fn a_shown_message_cannot_drive_a_terminal() {
    let shown = Grammar::new("s = missing '\x1b[2J\u{202E}'")
        .unwrap_err()
        .to_string();
    assert!(shown.contains("[2J") && !shown.contains(['\x1b', '\u{202E}']));
}

#[test]
fn a_byte_order_mark_does_not_shift_a_place() {
    let error = Grammar::new("\u{FEFF}s = missing").unwrap_err();
    assert_eq!(error.messages()[0].span().text(), "missing");
}

#[test]
fn every_start_of_a_grammar_gets_an_answer() {
    let text = "\\skip(' ')\r\n#[memo] é<x, n: u8> \"é\" -> T = \\left(a:é<x, {1}> '+'i [^\\p{L}]|1..2, ','|) / &{ '}' } ~\nb <- {@} $1 {'a'}";
    let ends = (0..=text.len()).filter(|&end| text.is_char_boundary(end));
    let refusals: Vec<_> = ends
        .filter_map(|end| Grammar::new(&text[..end]).err())
        .collect();
    assert!(
        refusals.len() > 50
            && refusals
                .iter()
                .all(|error| error.to_string().starts_with("error: "))
    );
}

#[test]
fn what_the_macro_would_say_of_nodes_is_a_warning() {
    for (rules, wanted) in [
        ("#[node] a = x:b? '-' x:b", "`grammar!` will refuse this"),
        ("#[node] a = 'x' / 'y' b", "needs a name"),
        ("#[node] a = '-' c => A / c; #[node] c = x:b", "left out"),
    ] {
        let grammar = crate::load(&format!("{rules}; b = $[a-z]"));
        assert!(
            grammar.warnings()[0].message().contains(wanted),
            "{:?}",
            grammar.warnings()
        );
    }
    let sound =
        "#[node(span)] a = l:n '+' r:a => Add / @n => N; n -> i64 = [0-9]+ { text().parse()? }";
    assert_eq!(crate::load(sound).warnings(), []);
}
