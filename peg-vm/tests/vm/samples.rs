use crate::load;
use arbitrary::Unstructured;
use std::collections::BTreeSet;

const LANGUAGE: &str = r#"
    \skip([ \n] / "/*" (!"*/" .)* "*/")
    script = statement+
    statement = k<"set"i> name "=" value ";" / k<"skip"i> k<"if"i> value ";" / "{" statement* "}" / heredoc
    value = \nonassoc(value ("<" / ">") value) / \left(value "+" value) / "(" value|1..3, ","| ")" / name / number
    #[token] k<word> = word ![a-z]i
    #[token] name = !k<"set"i> [a-z]+
    #[token] number = "0" / [1-9] [0-9]*
    #[token] heredoc <- '<<' {[A-Z]+} ':' [a-z]* $^1 ';'
"#;

#[test]
fn sentences_parse_and_reach_every_alternative() {
    let grammar = load(LANGUAGE);
    let sampler = grammar.sampler();
    for seed in 0..3 {
        let (mut sentences, mut coverage) = (sampler.sentences(seed), grammar.coverage());
        while let Some(sentence) = sentences.next_new() {
            coverage.add(&sentence).unwrap();
        }
        assert_eq!(
            coverage
                .missed()
                .map(|one| one.span().text())
                .collect::<Vec<_>>(),
            [""; 0]
        );
        assert_eq!(sentences.coverage().missed().count(), 0);
    }
}

#[test]
fn a_seed_gives_one_varied_series() {
    let sampler = load(LANGUAGE).sampler();
    let series = |seed| sampler.sentences(seed).take(50).collect::<Vec<_>>();
    assert_eq!(series(1), series(1));
    assert_ne!(series(1), series(2));
    assert!(series(1).iter().collect::<BTreeSet<_>>().len() > 40);
}

#[test]
fn any_bytes_give_a_sentence_and_none_give_the_simplest() {
    let grammar = load("list = '[' (list / [a-z])|.., ','| ']'");
    let sampler = grammar.sampler();
    let sample = |bytes: &[u8]| sampler.sample(&mut Unstructured::new(bytes)).unwrap();
    assert_eq!(sample(&[]), "[]");
    let all: BTreeSet<_> = (0..=255u8)
        .map(|seed| {
            sample(&std::array::from_fn::<u8, 64, _>(|at| {
                seed.wrapping_mul(at as u8 | 1)
            }))
        })
        .collect();
    assert!(all.len() > 20 && all.iter().all(|sentence| grammar.check(sentence).is_ok()));
    std::thread::scope(|scope| drop(scope.spawn(|| sample(b"shared"))));
}

#[test]
fn a_shadowed_alternative_is_given_up() {
    let sampler = load("s = [a-z]+ / 'if' / '0'").sampler();
    let mut sentences = sampler.sentences(0);
    assert_eq!(sentences.by_ref().take(20).count(), 20);
    assert_eq!(
        sentences
            .coverage()
            .missed()
            .map(|one| one.span().text())
            .collect::<Vec<_>>(),
        ["'if'"]
    );
}

#[test]
fn a_grammar_without_a_sentence_of_sane_length_gives_none() {
    for text in ["s = 'a'* 'a'", "s = 'ab'|4000000000|"] {
        let sampler = load(text).sampler();
        assert_eq!(sampler.sentences(0).next(), None);
        assert!(sampler.sample(&mut Unstructured::new(&[7; 16])).is_err());
    }
}

#[test]
fn what_a_lookahead_asks_for_is_written() {
    let sampler = load("s = &('let' / 'const') [a-z]+ &(';' / !.) .? / [0-9]").sampler();
    let mut sentences = sampler.sentences(0);
    assert_eq!(sentences.by_ref().take(10).count(), 10);
    assert_eq!(sentences.coverage().missed().count(), 0);
}
