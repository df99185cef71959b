use crate::load;
use pegwright_vm::{ErrorKind, Grammar};

const NESTED: &str = "list = '[' list* ']'";

fn on_stack_of(bytes: usize, work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(bytes)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn nesting_uses_none_of_the_threads_stack() {
    let grammar = load(NESTED);
    on_stack_of(64 << 10, move || {
        let input = "[".repeat(100_000) + &"]".repeat(100_000);
        let tree = grammar.parse(&input).unwrap();
        assert_eq!(tree.nodes().len(), 100_000);
        assert!(tree.to_string().ends_with(")))"));
    });
}

#[test]
fn each_limit_has_its_error() {
    let kind = |builder: pegwright_vm::Builder, input: &str| {
        builder
            .load(NESTED)
            .unwrap()
            .parse(input)
            .unwrap_err()
            .kind()
    };
    let wide = format!("[{}]", "[]".repeat(100_000));
    assert_eq!(
        kind(Grammar::builder(), &"[".repeat(3_000_000)),
        ErrorKind::TooDeep
    );
    assert_eq!(
        kind(Grammar::builder().stack(1000), &"[".repeat(100)),
        ErrorKind::TooDeep
    );
    assert_eq!(
        kind(Grammar::builder().steps(1000), &wide),
        ErrorKind::OutOfSteps
    );
    assert_eq!(
        kind(Grammar::builder().memory(100_000), &wide),
        ErrorKind::OutOfMemory
    );
}

#[test]
fn a_search_has_one_step_limit_for_all_its_tries() {
    let grammar = Grammar::builder()
        .steps(10_000)
        .load("('ab' / 'ba')+ '!'")
        .unwrap();
    assert_eq!(
        grammar.find(&"ab".repeat(2_000)).unwrap_err().kind(),
        ErrorKind::OutOfSteps
    );
}

#[test]
fn backtracking_is_as_bounded_as_the_macros() {
    let grammar = Grammar::builder()
        .steps(200_000)
        .load("e = '(' e ')' '!' / [(<] e ')' / 'x'")
        .unwrap();
    let input = format!("{}x{}", "(".repeat(100), ")".repeat(100));
    assert_eq!(grammar.parse(&input).unwrap().nodes().len(), 101);
    assert_eq!(
        grammar.check(&input[..150]).unwrap_err().kind(),
        ErrorKind::Mismatch
    );
}

#[test]
fn a_huge_tree_of_empty_input_is_stopped() {
    let rules: String = (0..60)
        .map(|n| format!("r{n} = r{0} r{0}\n", n + 1))
        .collect();
    let grammar = Grammar::builder()
        .steps(1_000_000)
        .load(&format!("{rules}r60 = 'a'?"))
        .unwrap();
    assert!(matches!(
        grammar.parse("").unwrap_err().kind(),
        ErrorKind::OutOfSteps | ErrorKind::OutOfMemory
    ));
}

#[test]
fn absurd_grammars_load_or_are_refused_on_a_common_stack() {
    on_stack_of(2 << 20, || {
        let chain: String = (0..3_000)
            .map(|n| format!("r{n} = 'a'? r{}\n", n + 1))
            .collect();
        assert!(load(&format!("{chain}r3000 = 'b'")).check("aab").is_ok());
        assert!(
            load(&format!("s = {}'a'{}", "('b' ".repeat(30), ")?".repeat(30)))
                .check("bb")
                .is_ok()
        );
        assert!(
            load(&format!("s = {}", "[a-z] ".repeat(5_000)))
                .check("a")
                .is_err()
        );
        for (text, cause) in [
            (format!("s = {}'a'", "(".repeat(100_000)), "deep"),
            (format!("s = {}'a'", "!".repeat(100_000)), "deep"),
            (format!("s = '{}'", "a".repeat(2 << 20)), "1 MiB"),
            (format!("s = {}", ". ".repeat(200_000)), "expressions"),
            ("s = f<'a'>; f<x> = x f<(x x)>?".into(), "parameter"),
        ] {
            let error = Grammar::new(&text).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
        }
    });
}
