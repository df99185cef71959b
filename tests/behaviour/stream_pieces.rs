//! A large record in small pieces takes linear time, and still comes with its last piece.

use std::cell::Cell;

pegwright::grammar! {<
    #[with(stream)]
    mod counted(#[pure] looks: &Cell<usize>);

    list = "[" (look (list / name / string))|.., ","| "]"
    pub tree = look ("(" tree tree ")" / "x")
    pub sum = @$terms ";"
    pub sized = length:number ":" @$(look .)|length|
    pub checked = names:(look @name ",")* ";" &{ !names.is_empty() }
    pub stateless = (look "a")* ";" / (look .)* "!"
    pub block = "{" #recover(look name ";")* "}"
    pub guarded = #recover(list "\n")
    terms = terms "+" digit / digit
    digit = look [0-9]
    number -> usize = [0-9]+ { text().parse()? }
    name = $[a-z]+
    string = '"' (look [^'"' '\\'] / "\\" .)* '"'
    look = &{ looks.set(looks.get() + 1); true }
>}

/// Gives whether the record came with the last piece, and the looks for each byte.
macro_rules! fed {
    ($rule:ident, $input:expr, $size:expr) => {{
        let (looks, input) = (Cell::new(0), $input);
        let mut feed = counted::stream::feed::$rule(&looks);
        let mut came = 0;
        for piece in input.as_bytes().chunks($size) {
            assert_eq!(came, 0);
            feed.push(piece);
            came += usize::from(feed.next().unwrap().is_some());
        }
        feed.finish();
        assert_eq!(feed.next().unwrap().is_some(), came == 0);
        (came == 1, looks.get() / input.len())
    }};
}

#[test]
fn loops_and_recursion_go_on_where_they_stopped() {
    let tree = (0..14).fold("x".to_owned(), |half, _| format!("({half}{half})"));
    for (is_prompt, looks) in [
        fed!(
            parse,
            format!("[{}a]", "[a,\"b\",[]],\n".trim_end().repeat(5000)),
            16
        ),
        fed!(parse, format!("[\"{}\"]", "ab\\\"".repeat(20_000)), 16),
        fed!(tree, tree, 16),
        fed!(guarded, format!("[{}a]\n", "[a],".repeat(15_000)), 16),
        fed!(block, format!("{{{}}}", "ab;".repeat(20_000)), 16),
        fed!(sum, "1+".repeat(30_000) + "1;", 16),
        fed!(sized, format!("60000:{}", "x".repeat(60_000)), 16),
        fed!(stateless, "a".repeat(60_000) + ";", 16),
    ] {
        assert!(is_prompt && looks < 20, "{is_prompt}, {looks}");
    }
}

#[test]
fn a_loop_that_cannot_is_tried_less_and_less_often() {
    let (is_prompt, _) = fed!(checked, "a,".repeat(200) + ";", 1);
    assert!(is_prompt);
    let [(_, short), (_, long)] =
        [40_000, 160_000].map(|count| fed!(checked, "a,".repeat(count) + ";", 512));
    assert!(long <= short + 1, "{short}, {long}");
}
