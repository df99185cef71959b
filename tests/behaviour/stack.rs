//! How much stack a parse takes, and how its limit copes with large frames.

use crate::support::{nested, on_2_mib_thread};
use pegwright::{ErrorKind, grammar};

#[test]
fn no_size_of_frame_jumps_the_limit() {
    macro_rules! too_deep_with {
        ($($size:literal),*) => {$({
            grammar! {
                e -> [u8; $size] = "(" a:e ")" { a } / "[" a:e "]" { a } / "{" a:e "," _b:e "}" { a } / "x" { [0; $size] }
            }
            for unit in ["(", "{x,", "([{"] {
                assert_eq!(on_2_mib_thread(|| parse(&unit.repeat(100_000)).err().map(|error| error.kind())), Some(ErrorKind::TooDeep));
            }
        })*};
    }
    too_deep_with!(4_096, 20_000, 32_768, 50_000);
}

#[test]
fn parentheses_do_not_pay_for_the_operators() {
    macro_rules! with_operators {
        ($($operator:literal)*) => {
            grammar! {
                e -> [String; 2] = $(#left(a:e $operator b:e { [a.concat(), b.concat()] }) /)* "(" @e ")" / "1" { Default::default() }
            }
        };
    }
    with_operators!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v" "w" "x" "y" "z");
    assert!(on_2_mib_thread(
        || parse(&nested("(", "1a1", ")", 1_000)).is_ok()
    ));
}
