//! Nothing that a grammar generates takes the place of one of the user's names.

use pegwright::grammar;

#[derive(Debug, PartialEq)]
pub struct Rule(u8);

mod tree {
    #[derive(Debug, PartialEq)]
    pub struct Leaf(pub u8);

    pub struct Branch(pub u8);
}

fn parse(text: &str) -> u8 {
    text.parse().unwrap()
}

fn number(text: &str) -> u8 {
    parse(text) + 1
}

fn find() -> u8 {
    10
}

grammar! {
    #[with(prefix, tree, search)]
    #[limits(steps = 20 * find())]
    mod clashing(rules: &mut Vec<Rule>, base: &super::Rule, own: self::Own);
    use tree::Branch;
    { pub struct Own(pub u8); let start: Rule = Rule(find() + super::find() + parse("1")); }

    leaf -> tree::Leaf = n:#recover(number, .) {
        rules.push(Rule(start.0 + base.0 + own.0));
        tree::Leaf(Branch(n.unwrap_or(0)).0)
    }
    pub number -> u8 = digit:$[0-9] { number(digit) + [digit].map(parse)[0] + vec![parse(digit), 0][0] }
}

#[test]
fn types_paths_and_functions_mean_the_same_in_every_submodule() {
    use clashing::Own;
    let (rules, base) = (&mut Vec::new(), &Rule(100));
    assert_eq!(clashing::parse("2", rules, base, Own(1)), Ok(tree::Leaf(7)));
    assert_eq!(
        clashing::prefix::parse("2x", rules, base, Own(2)),
        Ok((tree::Leaf(7), "x"))
    );
    assert_eq!(
        clashing::recover::parse("x", rules, base, Own(3)).0,
        Some(tree::Leaf(0))
    );
    assert_eq!(
        clashing::tree::parse("2", rules, base, Own(4))
            .unwrap()
            .root()
            .rule(),
        clashing::tree::Rule::leaf
    );
    assert_eq!(
        clashing::search::is_match("2", rules, base, Own(5)),
        Ok(true)
    );
    assert_eq!(*rules, [122, 123, 124, 125, 126].map(Rule));
}

#[test]
fn a_token_type_can_be_named_rule() {
    grammar! { #[with(tree)] mod tokens for [Rule]; start = [Rule(1)] }
    assert_eq!(
        tokens::tree::parse(&[Rule(1)]).unwrap().to_string(),
        "(start 0..1)"
    );
}

#[test]
fn code_can_still_call_the_grammars_own_functions() {
    grammar! {
        #[with(prefix)]
        mod reentrant;
        start -> usize = "<" inner:$[^>]* ">" { self::parse(inner)? + word(inner)? + prefix::word(inner)?.0 } / word
        pub word -> usize = [a-z]+ { text().len() }
    }
    assert_eq!(reentrant::parse("<ab>"), Ok(6));
}

mod wrapped {
    pub use inner::text;

    pub fn parse(input: &str) -> Result<usize, pegwright::Error> {
        inner::parse(input).map(|length| length * 100)
    }

    fn digit(text: &str) -> Result<usize, std::num::ParseIntError> {
        text.parse()
    }

    pegwright::grammar! {
        mod inner;
        start -> usize = "<" all:$[^>]* ">" { parse(all)? + 1 } / digit / word:text { word.len() }
        pub digit -> usize = [0-9] { digit(text())? }
        pub text -> &str = [a-z]+ { text() }
    }
}

#[test]
fn a_wrapper_takes_the_place_of_neither_a_helper_nor_the_function_it_wraps() {
    assert_eq!(wrapped::text("ab"), Ok("ab"));
    assert_eq!(
        (wrapped::parse("<ab>"), wrapped::parse("7")),
        (Ok(300), Ok(700))
    );
}
