//! Grammars reached through a re-export, and written by `macro_rules!`.

mod facade {
    pub(super) use renamed::grammar as parser;
}

macro_rules! list_of {
    ($name:ident, $separator:literal, $ty:ty, $label:ident => $action:block, $($class:tt)*) => {
        facade::parser! {
            pub mod $name;
            list = item|1.., $separator|
            item -> $ty = [" "]* $label:digits $action
            digits -> &str = [$($class)*]+ [a-c]i? { text() }
        }
    };
}

list_of!(lengths, ";", usize, word => { word.len() }, 0-9);

#[test]
fn a_macro_can_write_a_grammar() {
    assert_eq!(lengths::parse("12; 345B"), Ok(alloc::vec![2, 4]));
}

#[test]
fn a_grammar_can_stand_in_a_function() {
    #[derive(Debug, PartialEq)]
    struct Local(char);
    facade::parser! {
        start = #recover(local, .)*
        local -> Local = c:[a-z] { Local(c) }
    }
    assert_eq!(parse("a"), Ok(alloc::vec![Some(Local('a'))]));
    assert_eq!(recover::parse("1").1.len(), 1);
}

/// `gen` is a keyword only from the 2024 edition on, and a label is the same name either way.
#[test]
fn a_label_can_be_a_keyword_of_some_editions() {
    facade::parser! { start -> usize = gen:$.+ { alloc::format!("<{gen}").len() - 1 + r#gen.len() } }
    assert_eq!(parse("a"), Ok(2));
}
