//! The vector scan and the portable one must stop where a plain count does.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pegwright_runtime::__private::{ByteClass, scan, scan_portable};

fn check<S: ByteClass>(bytes: &[u8], start: usize) {
    let end = start
        + bytes
            .iter()
            .skip(start)
            .take_while(|&&byte| S::contains(byte))
            .count();
    assert_eq!(scan::<S>(bytes, start), end);
    assert_eq!(scan_portable::<S>(bytes, start), end);
}

macro_rules! check_sets {
    ($bytes:ident, $start:ident, $($inverted:literal $ranges:expr,)*) => {$({
        struct Set;
        impl ByteClass for Set {
            const RANGES: &'static [(u8, u8)] = &$ranges;
            const INVERTED: bool = $inverted;
            fn contains(byte: u8) -> bool {
                Self::RANGES.iter().any(|&(low, high)| (low..=high).contains(&byte)) != $inverted
            }
        }
        check::<Set>($bytes, $start);
    })*};
}

fuzz_target!(|data: &[u8]| {
    // The input keeps the end of libFuzzer's allocation, so the sanitizer sees a read past it.
    let Some((&start, bytes)) = data.split_first() else {
        return;
    };
    let start = usize::from(start);
    check_sets!(bytes, start,
        false [],
        true [],
        false [(0, 0xFF)],
        false [(b'0', b'9')],
        false [(b'\t', b'\n'), (b'\r', b'\r'), (b' ', b' ')],
        false [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')],
        true [(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')],
        // SSE2 compares bytes as signed.
        false [(0x70, 0x90), (0xFF, 0xFF)],
        true [(0x80, 0xFF)],
        // The most ranges that are scanned with vectors, and one more.
        true [(1, 1), (3, 3), (5, 5), (7, 7), (9, 9), (11, 11), (13, 20)],
        true [(1, 1), (3, 3), (5, 5), (7, 7), (9, 9), (11, 11), (13, 13), (15, 20)],
    );
});
