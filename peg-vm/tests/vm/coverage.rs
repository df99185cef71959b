use crate::load;

#[test]
fn it_lists_the_alternatives_that_never_matched() {
    let mut coverage = load("s = list<('a' / 'b')> / '-' e\nlist<x> = x+\ne = \\left(e '+' e / e '*' e) / 'n'\n_unused = 'x' / 'y'").coverage();
    let missed = |coverage: &pegwright_vm::Coverage| {
        coverage
            .missed()
            .map(|one| format!("{} {}", one.rule(), one.span().text()))
            .collect::<Vec<_>>()
    };
    assert_eq!(coverage.all().len(), 7);
    coverage.add("aa").unwrap();
    coverage.add("-n+n").unwrap();
    assert_eq!(missed(&coverage), ["s 'b'", "e e '*' e"]);
    assert!(coverage.add("b!").is_err());
    assert_eq!(missed(&coverage), ["e e '*' e"]);
}

#[test]
fn an_alternative_counts_only_once_all_of_it_has_matched() {
    let mut coverage = load("s = 'a' 'b' / 'a' 'c' / [x] / [y]").coverage();
    coverage.add("ac").unwrap();
    coverage.add("y").unwrap();
    assert_eq!(
        coverage
            .missed()
            .map(|one| one.span().text())
            .collect::<Vec<_>>(),
        ["'a' 'b'", "[x]"]
    );
}
