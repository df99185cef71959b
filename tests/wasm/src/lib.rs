//! Bare WebAssembly has no test harness, so this exports the scan's test for `run.mjs` to call.

use pegwright_runtime::__private::{ByteClass, Scanner, scan, scan_portable};

#[path = "../../../peg-runtime/src/matching/scan/tests.rs"]
mod tests;

/// Traps if a scan is wrong. Otherwise gives the number of scans compared.
#[unsafe(no_mangle)]
pub extern "C" fn compare_scans() -> usize {
    tests::compare_all_sets()
}

/// Whether the scan uses vector instructions.
#[unsafe(no_mangle)]
pub extern "C" fn has_vectors() -> bool {
    cfg!(target_feature = "simd128")
}
