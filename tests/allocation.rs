//! What a parse allocates. It is a binary of its own because it replaces the global allocator.

use pegwright::grammar;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static LARGEST: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        LARGEST.set(LARGEST.get().max(layout.size()));
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// How often a parse that must succeed allocates.
#[track_caller]
fn allocations<T>(parse: impl FnOnce() -> Result<T, pegwright::Error>) -> usize {
    let before = ALLOCATIONS.get();
    assert!(parse().is_ok());
    ALLOCATIONS.get() - before
}

#[test]
fn a_value_that_is_read_is_counted() {
    grammar! { start = [a-z]+ }
    assert!(allocations(|| parse("abc")) > 0);
}

#[test]
fn recognition_allocates_nothing() {
    grammar! {
        start = $value
        value = gap ("[" value|.., ","| "]" / string / [0-9]+ / "null"i) gap
        string "string" = "'" ([^"'\\\\"] / "\\" .)* "'"
        gap = " "*
    }
    let input = format!("[{}1]", r" ['a\'é', 12, NULL, []],".repeat(1_000));
    assert_eq!(allocations(|| parse(&input)), 0);
}

#[test]
fn values_that_nobody_reads_are_not_built() {
    grammar! {
        pub unlabelled -> u8 = words { 1 }
        pub unplucked = words @"!"
        pub ahead = &words $.*
        pub delimiter = $"!"|.., words|
        pub words = ([a-z]+ " "*)+
    }
    assert_eq!(allocations(|| unlabelled("ab cd")), 0);
    assert_eq!(allocations(|| unplucked("ab cd!")), 0);
    assert_eq!(allocations(|| ahead("ab cd")), 0);
    assert_eq!(allocations(|| delimiter("!ab cd!")), 0);
}

#[test]
fn left_recursion_and_precedence_allocate_nothing() {
    grammar! {
        pub sum -> u32 = n:sum "+1" { n + 1 } / "1" { 1 }
        pub expr -> u32 = #left(a:expr "+" b:expr { a + b }) / #left(a:expr "*" b:expr { a * b }) / "1" { 1 }
    }
    let input = "1+".repeat(1_000) + "1";
    assert_eq!(allocations(|| sum(&input)), 0);
    assert_eq!(allocations(|| expr(&input)), 0);
}

#[test]
fn a_predicate_does_not_make_a_successful_parse_allocate() {
    grammar! { start = $(c:[a-z] &{ c != 'x' } / [0-9] / "\n")* }
    let input = "ab1\n".repeat(1_000);
    assert_eq!(allocations(|| parse(&input)), 0);
}

#[test]
fn location_costs_nothing_until_it_is_called() {
    grammar! { mod lines(wanted: bool); start -> usize = .* @("" { if wanted { location().start.line } else { 0 } }) }
    let input = "ab\n".repeat(10_000);
    assert_eq!(allocations(|| lines::parse(&input, false)), 0);
    assert_eq!(lines::parse(&input, true), Ok(10_001));
}

#[test]
fn a_search_without_captures_allocates_nothing() {
    grammar! { #[with(search)] mod ids; start = "id=" @$[0-9]+ }
    let input = "id=x id=12 ".repeat(1_000);
    assert_eq!(
        allocations(|| ids::search::find_iter(&input).try_for_each(|found| found.map(drop))),
        0
    );
}

/// The most that a parse which must succeed asks for at once.
#[track_caller]
fn largest<T>(parse: impl FnOnce() -> Result<T, pegwright::Error>) -> usize {
    LARGEST.set(0);
    assert!(parse().is_ok());
    LARGEST.get()
}

grammar! {
    mod retried;
    list -> () = (sum ";")*
    sum = atom "!" / "-"? atom
    atom = "(" sum ")" / [0-9]+
}

#[test]
fn ordinary_retries_allocate_nothing() {
    let input = "1;(2);".repeat(50_000);
    assert_eq!(allocations(|| retried::parse(&input)), 0);
}

#[test]
fn a_parse_stops_remembering_once_it_is_past_the_trouble() {
    let trouble = format!("{}1{};", "(".repeat(40), ")".repeat(40));
    let [short, long] = [1_000, 100_000].map(|count| trouble.clone() + &"((1));".repeat(count));
    grammar! {
        mod unforeseen;
        list -> () = (sum ";")*
        sum -> () = "(" sum ")" "!" / ["(<"] sum ")" / [0-9]+
    }
    let made = allocations(|| unforeseen::parse(&short));
    assert!(made > 0);
    assert_eq!(allocations(|| unforeseen::parse(&long)), made);
    assert!(largest(|| retried::parse(&long)) < 20_000);
}

#[test]
fn a_memo_table_holds_one_statement_at_a_time() {
    grammar! { #skip(" ") list -> () = (word "!" / word ";")*  #[memo] word = [a-z]+ }
    let input = "ab;".repeat(100_000);
    assert!(largest(|| parse(&input)) < 10_000);
}

#[test]
fn memo_on_the_header_makes_no_table_where_nothing_is_tried_twice() {
    grammar! {
        #[memo] mod lists;
        value -> usize = _ "[" value|.., _ ","| _ "]" { 1 } / _ [0-9]+ { 0 }
        _ = " "*
    }
    let input = format!("[{}1]", " 12 ,".repeat(1_000));
    assert_eq!(allocations(|| lists::parse(&input)), 0);
}

#[test]
fn fail_does_not_allocate_for_each_call() {
    const WANTED: &str = "a letter";
    grammar! {
        start -> () = (digit / letter / .)*
        digit -> () = c:. { if !c.is_ascii_digit() { fail("a digit") } }
        letter -> () = c:. { if !c.is_alphabetic() { fail(WANTED) } }
    }
    let input = "-".repeat(10_000);
    assert!(allocations(|| parse(&input)) < 30);
}

#[test]
fn the_captures_of_a_growing_seed_are_kept_once() {
    grammar! { #[with(search)] mod sums; #text("all <- sum / more   sum <- more / {[0-9]}   more <- sum '+' {[0-9]}") }
    let input = "1".to_owned() + &"+1".repeat(1_000);
    assert!(largest(|| sums::search::is_match(&input)) < 100_000);
}

#[test]
fn a_collected_run_is_one_allocation_or_none() {
    grammar! {
        mod g;
        owned -> String = '"' @character* '"'
        pub borrowed -> std::borrow::Cow<'_, str> = '"' @character* '"'
        character -> char = [^'"' '\\'] / "\\" @.
    }
    let input = format!("\"{}\"", "aé".repeat(1000));
    assert_eq!(allocations(|| g::parse(&input)), 1);
    assert_eq!(allocations(|| g::borrowed(&input)), 0);
}

#[test]
fn a_tree_takes_no_memory_for_each_character_of_a_run() {
    grammar! {
        #[with(tree)]
        mod runs;
        word = letter*
        letter = lower
        lower = [a-z]
    }
    let input = "a".repeat(100_000);
    LARGEST.set(0);
    let tree = runs::tree::parse(&input).unwrap();
    assert!(LARGEST.get() < 1_000);
    assert_eq!(tree.nodes().len(), 200_001);
}

#[test]
fn a_run_of_characters_is_put_in_its_vector_at_once() {
    grammar! { start = ([a-z] / "\\" @.)* }
    let input = "a".repeat(10_000);
    assert_eq!(allocations(|| parse(&input)), 1);
}

#[test]
fn a_stream_holds_little_more_than_a_record() {
    grammar! { #[with(stream)] mod lines; line = $[a-z]+ "\n" }
    let input = "record\n".repeat(300_000);
    LARGEST.set(0);
    let (mut records, mut count) = (lines::stream::parse(input.as_bytes()), 0);
    while records.next().unwrap().is_some() {
        count += 1;
    }
    let mut feed = lines::stream::feed::parse();
    for piece in input.as_bytes().chunks(1000) {
        feed.push(piece);
        while feed.next().unwrap().is_some() {
            count += 1;
        }
    }
    assert_eq!(count, 600_000);
    assert!(LARGEST.get() < 200_000, "{}", LARGEST.get());
}
