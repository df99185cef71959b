//! Each way to scan must stop where a plain count does. `tests/wasm/` runs this file too.

use super::{ByteClass, Scanner, scan, scan_portable};

/// Gives the number of inputs.
fn compare<S: ByteClass>() -> usize {
    let members: std::vec::Vec<u8> = (0..=255).filter(|&byte| S::contains(byte)).collect();
    let (scanner, mut compared) = (Scanner::new(S::RANGES, S::INVERTED), 0);
    // The long ones end in and around the blocks of a long run.
    for length in (0..36).chain([79, 80, 81, 82, 83, 113, 114, 115, 200]) {
        for stop in 0..=255 {
            let mut run = members.iter().copied().cycle().skip(usize::from(stop));
            let mut bytes: std::vec::Vec<u8> = run.by_ref().take(length).collect();
            bytes.push(stop);
            bytes.extend(run.take(usize::from(stop) % 70));
            let want = bytes.iter().take_while(|&&byte| S::contains(byte)).count();
            assert_eq!(scan::<S>(&bytes, 0), want, "{:?} {bytes:?}", S::RANGES);
            assert_eq!(
                scan_portable::<S>(&bytes, 0),
                want,
                "{:?} {bytes:?}",
                S::RANGES
            );
            assert_eq!(scan::<S>(&bytes, bytes.len() + 3), bytes.len() + 3);
            assert_eq!(scanner.scan(&bytes, 0), want);
            compared += 1;
        }
    }
    compared
}

macro_rules! compare_sets {
    ($($inverted:literal $ranges:expr,)*) => {
        0 $(+ {
            struct Set;
            impl ByteClass for Set {
                const RANGES: &'static [(u8, u8)] = &$ranges;
                const INVERTED: bool = $inverted;
                fn contains(byte: u8) -> bool {
                    Self::RANGES.iter().any(|&(low, high)| low <= byte && byte <= high) != $inverted
                }
            }
            compare::<Set>()
        })*
    };
}

pub(crate) fn compare_all_sets() -> usize {
    compare_sets! {
        true [],
        false [(0, 0xFF)],
        false [(b'0', b'9')],
        false [(b'\t', b'\n'), (b' ', b' ')],
        true [(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')],
        // Across the sign bit.
        false [(0x70, 0x90), (0xFF, 0xFF)],
        true [(0x7F, 0x80), (0xE2, 0xE2)],
        // The most ranges that are scanned with vectors, and one more.
        true [(1, 1), (3, 3), (5, 5), (7, 7), (9, 9), (11, 11), (13, 20)],
        false [(1, 1), (3, 3), (5, 5), (7, 7), (9, 9), (11, 11), (13, 13), (15, 20)],
    }
}

#[test]
fn every_scan_agrees_with_a_plain_count() {
    assert!(compare_all_sets() > 0);
}
