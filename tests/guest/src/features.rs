//! Grammars that between them make the compiler emit every construct it has.

use alloc::vec::Vec;

renamed::grammar! {<
    #[with(prefix, tree, search)]
    pub mod calc;

    start = additive

    additive
      = left:multiplicative "+" right:additive { left + right }
      / multiplicative

    multiplicative
      = left:primary "*" right:multiplicative { return left * right; }
      / primary

    primary = integer / "(" @additive ")" / "!" { error("no bangs") } / "?" { expected("a number", location()) }

    /// Digits.
    pub integer "integer" -> i64 = [0-9]+ { text().parse()? }

    pub UpperCase = [a-z]i "x"i [^a] [r"\p{L}"]* (&"a" . / !"b" "c")? "d"|2..3, ","|
    pub type = ""
>}

renamed::grammar! {<
    #[with(prefix, tree, search)]
    #[limits(stack = 1 << 16, steps = 10_000_000_000)]
    pub mod statements(seen: &mut Vec<usize>, names: &[&str], most: u8);
    #skip([" \n"]*)
    { let mut count: usize = 0; const BASE: u8 = 10; }

    program = #recover(statement, [^;]* ";")*
    statement -> i64 = "let" ~ name "=" value:expr ";" { count += 1; seen.push(count); value }

    expr -> i64
      = #nonassoc(a:expr "<" b:expr { i64::from(a < b) })
      / #left(a:expr "+" b:expr { a + b })
      / #right("-" a:expr { -a })
      / "[" items:list<expr, ","> "]" { items.iter().sum() }
      / n:digit "x"|n| { i64::from(n) }
      / indented<{ 2 }> { 0 }
      / #call(|input, pos| input[pos..].starts_with('@').then_some((7, pos + 1)))
      / chain

    list<item, separator> -> Vec<item> = item|.., separator|
    indented<width: usize> = "."|width|
    chain -> i64 = call / "f" { 1 }
    pub call -> i64 = n:chain "()" { n + 1 }

    #[token] #[memo]
    name "name" = @word:$[a-z]+ &{ names.contains(&word) }

    #[quiet]
    digit -> u8 = c:[0-9] { let n = c as u8 - b'0'; if n > most.min(BASE) { fail("a small digit") } n }
>}

renamed::grammar! {<
    #[with(search)]
    #[trace]
    pub mod classic for [u8];

    twice <- ^ {#ident} @"=" i$1 {} {@} #n "a_b"y _ #letter{#d} "z"{2,3} $
>}

/// A token that is neither `Copy` nor printable.
#[allow(missing_debug_implementations)]
pub enum Token {
    /// A number.
    Number(u8),
    /// Anything else.
    Other,
}

renamed::grammar! {<
    #[with(tree, prefix, search)]
    pub mod tokens for [Token];

    sum -> u8 = a:sum [Token::Other] [Token::Number(b) if *b > 0] { a + b } / [Token::Number(n)] { *n } / . [_] { 0 }
>}

#[test]
fn each_grammar_works() {
    assert_eq!(calc::parse("2*(3+4)"), Ok(14));
    assert_eq!(
        calc::search::replace_all("a 1+2 b", "<$0>").unwrap(),
        "a <1+2> b"
    );
    let mut seen = Vec::new();
    let (values, errors) =
        statements::recover::parse("let a = [2xx, @] + f()(); let b = 0;", &mut seen, &["a"], 5);
    assert_eq!(
        (values, errors.len(), seen),
        (Some(alloc::vec![Some(12), None]), 1, alloc::vec![1])
    );
    assert_eq!(
        statements::search::find_iter("? let a=@;", &mut Vec::new(), &["a"], 5).count(),
        1
    );
    assert_eq!(classic::search::is_match(b"k =K!\nAB.e1zz"), Ok(true));
    assert_eq!(
        tokens::parse(&[Token::Number(1), Token::Other, Token::Number(2)]),
        Ok(3)
    );
}

/// A value that is not `Copy`.
#[derive(Clone, Debug, Default)]
pub struct Word(pub u32);

/// How brackets are closed.
#[derive(Clone, Copy, Debug)]
pub enum Closer {
    /// With `)`.
    Round,
}

renamed::grammar! {<
    /// Retries that a parse may remember, and code whose verdicts it logs.
    #[with(tree, search)]
    pub mod retries(#[pure] mark: char);

    start = sum<{ Closer::Round }, { 0 }>

    sum<closer: Closer, depth: usize> -> Word
      = #left(a:sum<{ closer }, { depth }> "+" b:sum<{ closer }, { depth }> { Word(a.0 + b.0) })
      / "(" @sum<{ closer }, { depth + 1 }> &{ matches!(closer, Closer::Round) } ")" "!"
      / ["(<"] &sum<{ closer }, { depth + 1 }> inner:#recover(word, .) { inner.unwrap_or_default() }
      / " "|depth| @word

    #[memo]
    word -> Word = c:[a-z] { if c == mark { fail("another letter") } Word(c.into()) }
>}

renamed::grammar! {<
    #[with(check, tree)]
    #[derive(Clone, PartialEq)]
    pub mod derived;
    #skip(" ")

    /// A list of statements.
    #[node]
    program = #recover(statements:statement, [^;]* ";")*

    #[node(span)]
    statement
      = "let" (names:name)|1.., commas:","| ("=" value:expr / ":" ty:name)? ";" => LetStatement
      / "if" test:expr (yes:statement)? ("else" (no:statement)?)? => IfStatement
      / @pair<name, expr> ";" => PairStatement
      / "!" => SQL

    #[node] #[collapse]
    expr = #left(@expr "+" @expr => Add) / "[" items:expr ("," items:expr)* "]" => List / name / text / mark

    #[node] pair<key, value> = key:key "=" value:value
    #[node] #[transparent] name = @$[a-z]+
    #[node] mark = "?"
    #[token] text -> alloc::borrow::Cow<'_, str> = "'" @[^'\'']* "'"
    pub set = #into(alloc::collections::BTreeSet<char>, [a-z]*)
    pub started -> usize = all:#into({ Vec::with_capacity(1) }, name*) { all.len() }
>}

renamed::grammar! {<
    #[with(stream)]
    #[limits(record = most)]
    pub mod streamed(seen: &mut Vec<usize>, names: &[&str], most: usize);
    #skip([" \n"])
    { let mut count: usize = 0; }

    record -> usize = #recover(item) ";" { seen.push(offset()); location().start.line + range().len() }
    pub item = name {} / "(" item* ")" {} / "<end>"i {} / n:[0-9] .|{ n as usize }| { count += 1; }
    #[node(span)]
    pub name = word:$[a-z]+ !{ names.contains(&word) }
    pub echo <- {[a-z]} $1 $
>}

renamed::grammar! { #[with(stream)] pub mod fed for [u8]; frame = #letter "ab"i }
