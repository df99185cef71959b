//! A derived tree cannot crash its owner.

use crate::support::{nested, on_2_mib_thread};
use pegwright::{Error, ErrorKind, grammar};
use std::fmt::Debug;

/// The greatest size whose input parses. Its tree is cloned, compared, printed and dropped.
fn greatest<T: Clone + Debug + PartialEq>(parse: impl Fn(usize) -> Result<T, Error>) -> usize {
    let (mut good, mut bad) = (0, 1 << 20);
    assert_eq!(parse(bad).unwrap_err().kind(), ErrorKind::TooDeep);
    while bad - good > 1 {
        let size = (good + bad) / 2;
        match parse(size) {
            Ok(tree) => {
                assert!(tree.clone() == tree && !format!("{tree:?}").is_empty());
                good = size;
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::TooDeep);
                bad = size;
            }
        }
    }
    good
}

grammar! {
    #[derive(Clone, PartialEq)]
    mod plain;
    #[node]
    e = #left(@e "+" @e => Add) / #left(a:e "-" b:e { E::Add(Box::new(a), Box::new(b)) })
      / #right("!" @e => Not) / "[" items:e|.., ","| "]" => List / "(" @e ")" / "1" => One
}

#[test]
fn the_default_is_safe_on_a_small_thread() {
    on_2_mib_thread(|| {
        let chain = |link: &str, n: usize| format!("1{}", link.repeat(n));
        assert!(greatest(|n| plain::parse(&chain("+1", n))) >= 1000);
        assert!(greatest(|n| plain::parse(&chain("-1", n))) >= 600);
        assert!(greatest(|n| plain::parse(&nested("!", "1", "", n))) >= 100);
        assert!(greatest(|n| plain::parse(&nested("[", "1", "]", n))) >= 100);
        // Each chain is short, but lies on the last.
        assert!(
            greatest(|n| plain::parse(&nested("(", "1", &format!("){}", "+1".repeat(20)), n)))
                >= 40
        );
    });
}

#[test]
fn a_large_type_gets_fewer_levels() {
    grammar! {
        #[derive(Clone, PartialEq)]
        mod g;
        #[node(span)]
        e = a:e "a" x:big y:big => A / a:e "b" x:big y:big => B / a:e "c" x:big y:big => C / "1" => One
        big -> [u64; 32] = "" { [0; 32] }
    }
    on_2_mib_thread(|| assert!(greatest(|n| g::parse(&format!("1{}", "a".repeat(n)))) >= 100));
}

#[test]
fn the_limit_counts_levels_and_not_siblings() {
    grammar! {
        #[derive(Clone, PartialEq)]
        #[limits(depth = most)]
        mod g(most: usize);
        #[node] e = #left(@e "+" @e => Add) / "[" @(@item "!" / item)* "]" => List / "1" => One
        #[node] item = "<" e:e ">"
    }
    let chain = |n: usize| format!("1{}", "+1".repeat(n));
    assert_eq!(greatest(|n| g::parse(&chain(n), 30)), 30);
    assert!(
        g::parse(
            &format!("[{}]", format!("<{}>", chain(25)).repeat(1000)),
            30
        )
        .is_ok()
    );
    assert_eq!(
        greatest(|n| g::parse(&format!("[<{}><1>]{}", chain(10), "+1".repeat(n)), 30)),
        18
    );
    assert_eq!(
        g::parse(&chain(3), 2).unwrap_err().to_string(),
        "1:8: The input makes too deep a syntax tree."
    );
}

#[test]
fn tables_and_seeds_keep_the_depth_of_what_they_hold() {
    grammar! {
        #[derive(Clone, PartialEq)]
        #[limits(depth = 40)]
        mod g;
        e = call / name
        #[override] #[node] e;
        #[node] pub call = callee:e "()"
        name = [a-z]
        #[node] pub outer = a:outer "!" => Again / "-"? inner:kept "?" => Asked / inner:kept => Plain
        #[node] #[memo] kept = @kept "+" => More / "<" @outer ">" => Outer / "x" => X
    }
    assert_eq!(greatest(|n| g::parse(&format!("f{}", "()".repeat(n)))), 20);
    assert_eq!(greatest(|n| g::call(&format!("f(){}", "()".repeat(n)))), 19);
    assert_eq!(
        greatest(|n| g::outer(&format!("x{}{}", "+".repeat(19), "!".repeat(n)))),
        20
    );
}

#[test]
fn spans_containers_and_tags_leave_room_to_serialise() {
    fn deepest<T: Clone + Debug + PartialEq + serde::Serialize>(
        parse: impl Fn(usize) -> Result<T, Error>,
    ) {
        let size = greatest(&parse);
        assert!(size >= 200, "{size}");
        assert!(
            serde_json::to_value(parse(size).unwrap())
                .unwrap()
                .is_object()
        );
    }
    grammar! {
        #[derive(Clone, PartialEq, serde::Serialize)]
        mod g;
        use std::collections::BTreeMap;
        #[node(span)] pub spanned = l:spanned "+" r:[0-9] => Add / n:[0-9] => Number
        #[node] pub rows = "[" rows:(rows|1.., ","|)|1.., ";"| "]" => Matrix / @[0-9] => Number
        #[node] #[serde(tag = "t", content = "c")] pub tagged = l:tagged "+1" => Add / "1" => One
        #[node] pub map = "[" map:#into(BTreeMap<String, Map>, (@key @map)+) "]" => Map / "1" => One
        key -> String = "" { "k".into() }
    }
    on_2_mib_thread(|| {
        let chain = |n: usize| format!("1{}", "+1".repeat(n));
        deepest(|n| g::spanned(&chain(n)));
        deepest(|n| g::tagged(&chain(n)));
        deepest(|n| g::rows(&nested("[", "1", "]", n)));
        deepest(|n| g::map(&nested("[", "1", "]", n)));
    });
}

#[test]
fn check_and_tree_have_no_depth_limit() {
    grammar! {
        #[with(check, tree)] #[limits(depth = 3)] mod g;
        #[node] e = l:e "+1" => Add / "1" => One
    }
    assert_eq!(
        g::parse("1+1+1+1+1").unwrap_err().kind(),
        ErrorKind::TooDeep
    );
    assert!(g::check::parse("1+1+1+1+1").is_ok() && g::tree::parse("1+1+1+1+1").is_ok());
}
