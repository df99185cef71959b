//! The macro and the VM on one text, with features that the property test's grammars lack.

use pegwright::grammar;

macro_rules! agree {
    ($name:ident, $text:tt, $inputs:expr) => {
        #[test]
        fn $name() {
            grammar! { #[with(tree)] mod g; #text($text) }
            let loaded = crate::load($text);
            let (mut accepted, mut refused) = (0, 0);
            for input in $inputs
                .iter()
                .flat_map(|input| with_a_character_missing(input))
            {
                let explained =
                    |error: pegwright::Error| (error.explain("f", &input).to_string(), error);
                let want = g::tree::parse(&input)
                    .map(|tree| tree.to_string())
                    .map_err(explained);
                assert_eq!(
                    loaded
                        .parse(&input)
                        .map(|tree| tree.to_string())
                        .map_err(explained),
                    want,
                    "{input:?}"
                );
                assert_eq!(
                    loaded.check(&input).map_err(explained),
                    want.clone().map(drop),
                    "{input:?}"
                );
                *if want.is_ok() {
                    &mut accepted
                } else {
                    &mut refused
                } += 1;
            }
            assert!(accepted > 0 && refused > 0);
        }
    };
}

fn with_a_character_missing(input: &str) -> Vec<String> {
    let without = input
        .char_indices()
        .map(|(at, c)| format!("{}{}", &input[..at], &input[at + c.len_utf8()..]));
    without.chain([input.into()]).collect()
}

agree!(
    descriptions_and_hints,
    r#"
    \skip([ \n] / "/*" ~ (!"*/" .)* "*/")
    script -> () = statement* {}
    #[describe("a statement")] statement -> () = "if" ~ value "then" statement* "end" {} / name "=" value ";" {}
    #[describe("a value")] value -> () = \left(value \describe("an operator", [+-]) value {}) / \right(value "^" value {}) / "(" value ")" {} / name {}
    #[token] name "a name" = !(("if" / "then" / "end") ![a-z]) [\p{L}]+
    "#,
    ["if a + (b ^ é) then /* c */ x = y; end\nz = a - b - c;"]
);

agree!(
    keywords_in_any_case,
    r#"
    query = _ k<"select"i> name ("," _ name)* (k<"from"i> name)? (k<"order"i> k<"by"i> name)?
    k<word> = word ![a-z]i _
    name = !(("select"i / "from"i / "order"i / "by"i / "where"i / "group"i / "having"i / "limit"i / "as"i) ![a-z]i) [a-z]i+ _
    #[quiet] _ = ([ \t] / "--" [^\n]* "\n")*
    "#,
    ["SELECT a, froms -- c\n From t ORDER by asc", "ſelect bye"]
);

agree!(
    captures_and_indirect_left_recursion,
    r#"
    e -> () = call {} / field {} / tag {}
    call -> () = e "(" e? ")" {}
    field -> () = e "." [a-z]+ {}
    tag <- '<' {\w+} '>' @('</' $^1 '>') {}
    "#,
    ["<a>x</a>.f(<bb></b></bb>.g)()"]
);

#[test]
fn recovery_without_a_skip() {
    macro_rules! both {
        ($text:tt) => {{
            grammar! { mod g; #text($text) }
            (|input: &str| g::recover::parse(input).1, crate::load($text))
        }};
    }
    let (errors, loaded) = both!(
        r#"
        \skip([ \n])
        script -> () = \recover(statement)* {}
        statement -> () = name "=" value ";" {} / "{" \recover(statement)* "}" {}
        value -> () = name {} / "(" value ")" {} / $string {}
        #[token] string = '"' [^"]* '"'
        #[token] name = [a-z]+
        "#
    );
    let mut most = 0;
    for input in with_a_character_missing("a = (b);\n{ c = \"};\"; d = ; }\ne = f;\ng = = h;") {
        assert_eq!(loaded.recover(&input).1, errors(&input), "{input:?}");
        most = most.max(errors(&input).len());
    }
    assert!(most >= 3);
}
