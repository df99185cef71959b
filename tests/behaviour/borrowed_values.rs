//! Value parameters and initializer variables that borrow.

use pegwright::grammar;
use std::cell::RefCell;

pub struct Scope<'a> {
    names: Vec<char>,
    outer: Option<&'a Scope<'a>>,
}

impl Scope<'_> {
    fn has(&self, name: char) -> bool {
        self.names.contains(&name) || self.outer.is_some_and(|outer| outer.has(name))
    }
}

grammar! {
    mod scopes(top: &Scope<'_>, owned: String);

    global = name<{ top }>
    pub local = names:declared ";" @name<{ &names }>
    pub blocks -> Vec<&str> = block<{ top }>
    pub from_owned = one_of<{ &owned }>

    block<scope: &Scope<'_>> -> Vec<&str>
      = "(" names:[a-z]* ":" @block<{ &Scope { names: names.clone(), outer: Some(scope) } }> ")"
      / name<{ scope }>+
    declared -> Scope<'static> = names:[a-z]* { Scope { names, outer: None } }
    name<scope: &Scope<'_>> -> &str = c:. &{ scope.has(c) } { text() }
    one_of<letters: &str> = $(c:. &{ letters.contains(c) })
}

#[test]
fn an_argument_can_borrow_a_parameter_a_label_or_a_temporary() {
    let top = Scope {
        names: vec!['t'],
        outer: None,
    };
    assert_eq!(scopes::parse("t", &top, String::new()), Ok("t"));
    assert_eq!(scopes::local("xy;y", &top, String::new()), Ok("y"));
    assert_eq!(
        scopes::blocks("(a:(b:tab))", &top, String::new()),
        Ok(vec!["t", "a", "b"])
    );
    assert!(scopes::blocks("(a:b)", &top, String::new()).is_err());
    assert_eq!(scopes::from_owned("k", &top, "jk".into()), Ok("k"));
}

#[test]
fn a_parameter_that_is_text_of_the_input_can_be_a_rules_value() {
    grammar! {
        start = word:$[a-z]+ @again<{ word }> @memoised<{ &word[1..] }>
        again<word: &str> = "!" @echo<{ word }>
        echo<word: &str> -> &str = "" { word }
        #[memo] memoised<word: &str> -> usize = "" { word.len() }
    }
    assert_eq!(parse("abc!"), Ok(("abc", 2)));
}

#[test]
fn a_value_parameter_can_be_mutable() {
    grammar! { start = next<{ 1 }>  next<mut n: u8> -> u8 = . { n += 1; n } }
    assert_eq!(parse("a"), Ok(2));
}

#[test]
fn a_variable_can_keep_text_and_give_it_back() {
    grammar! {
        mod kept;
        { let mut words: Vec<&str> = Vec::new(); let mut last: Option<std::borrow::Cow<'_, str>> = None; }
        all -> (Vec<&str>, usize) = word|.., ","| { (std::mem::take(&mut words), last.take().map_or(0, |last| last.len())) }
        word = [a-z]+ { words.push(text()); last = Some(text().into()); }
    }
    assert_eq!(kept::parse("a,bc"), Ok((vec!["a", "bc"], 2)));
}

#[test]
fn a_variable_can_also_borrow_from_a_parameter() {
    grammar! {
        mod seeded(first: &str, shared: &RefCell<Vec<&str>>);
        {
            let mut words: Vec<&str> = vec![first];
            let label: &str = first.trim();
            let alias: &RefCell<Vec<&str>> = shared;
        }
        all -> (&str, String) = word+ { (text(), words.concat() + label + alias.borrow()[0]) }
        word = [a-z] { words.push(text()); }
    }
    let input = String::from("ab");
    let value = {
        let first = String::from("x");
        seeded::parse(&input, &first, &RefCell::new(vec!["y"]))
    };
    assert_eq!(value, Ok(("ab", "xabxy".into())));
}

#[test]
fn a_search_holds_variables_of_both_kinds() {
    grammar! {
        #[with(search)]
        mod found(label: &str);
        { let label: &str = label.trim(); let mut last: &str = ""; }
        word -> String = [a-z]+ { format!("{label}{}", std::mem::replace(&mut last, text())) }
    }
    let each = found::search::find_iter("a b", " #").map(|found| found.unwrap().into_value());
    assert_eq!(Vec::from_iter(each), ["#", "#a"]);
}

#[test]
fn a_temporary_can_be_given_to_a_rule_that_returns_text() {
    grammar! {
        start = first:$. @differing<{ &first.to_uppercase() }>
        differing<other: &str> -> (&str, usize) = . { if other == text() { error("same") } (text(), other.len()) }
    }
    assert_eq!(parse("ab"), Ok(("b", 1)));
    assert!(parse("aA").is_err());
}

#[test]
fn a_variable_can_start_from_a_list_of_words() {
    grammar! {
        mod listed(names: &[&str]);
        {
            let mut seen: Vec<&str> = names.to_vec();
            let last: std::cell::Cell<&str> = Default::default();
            let fixed: &[&str] = &["z"];
        }
        start -> (usize, &str) = . { seen.push(text()); last.set(fixed[0]); (seen.len(), last.get()) }
    }
    assert_eq!(listed::parse("a", &["b"]), Ok((2, "z")));
}
