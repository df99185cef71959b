//! An action in an expression argument has its type left to rustc, as one in a group does.

use pegwright::grammar;

grammar! {
    #[with(tree, search)]
    mod lists(seen: &mut Vec<usize>);
    #skip(" ")

    lengths -> Vec<usize> = all:list<word:word { word.len() }> { all }
    pub declared -> Vec<u8> = list<[0-9] { text().parse::<u8>()? }>
    pub from_use -> u16 = n:bracketed<[0-9] { text().parse()? }> { n }
    pub nested -> usize = all:list<bracketed<list<word:word { seen.push(word.len()); word }>>> { all.concat().len() }
    pub recursive -> usize = all:bracketed<list<n:recursive { n + 1 }>> { all.into_iter().sum() } / "x" { 0 }
    pub scaled -> Vec<usize> = times<{ 10 }>
    pub unit = framed<word:word { seen.push(word.len()) }>
    pub as_text = or_dash<word:word { seen.push(word.len()) }>

    times<factor: usize> -> Vec<usize> = list<word:word { word.len() * factor }>
    list<item> -> Vec<item> = item|1.., ","|
    bracketed<inner> = "(" @inner ")"
    framed<inner> = "(" inner ")"
    or_dash<first> = first / "-"
    word = $[a-z]+
}

#[test]
fn the_value_reaches_the_caller() {
    let seen = &mut Vec::new();
    assert_eq!(lists::parse("ab, c", seen), Ok(vec![2, 1]));
    assert_eq!(lists::declared("1,2", seen), Ok(vec![1, 2]));
    assert_eq!(lists::from_use("(7)", seen), Ok(7));
    assert_eq!(lists::scaled("ab", seen), Ok(vec![20]));
    assert_eq!(
        lists::tree::parse("a", seen).unwrap().to_string(),
        "(lengths 0..1 (list 0..1 (word 0..1)))"
    );
}

#[test]
fn such_arguments_nest_and_recurse() {
    let mut seen = Vec::new();
    assert_eq!(lists::nested("(a,bc),(def)", &mut seen), Ok(3));
    assert_eq!(lists::recursive("(x,(x))", &mut seen), Ok(3));
    assert_eq!(seen, [1, 2, 3]);
    let deep = lists::recursive(&"(".repeat(1_000_000), &mut seen);
    assert_eq!(deep.unwrap_err().kind(), pegwright::ErrorKind::TooDeep);
}

#[test]
fn in_a_tuple_or_beside_text_the_action_gives_nothing() {
    let mut seen = Vec::new();
    assert_eq!(lists::unit("(ab)", &mut seen), Ok(("(", ")")));
    assert_eq!(lists::as_text("abc", &mut seen), Ok("abc"));
    assert_eq!(seen, [2, 3]);
}

#[test]
fn a_number_in_braces_is_an_action_there_too() {
    grammar! { start -> Vec<u8> = list<"yes" { 1 } / "no" { 0 }>  list<item> = item|.., ","| }
    assert_eq!(parse("no,yes"), Ok(vec![0, 1]));
}
