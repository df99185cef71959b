//! Generated code in the strictest of hosts: every lint denied, no `std`, the dependency renamed.

#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::all, clippy::pedantic)]
#![deny(
    missing_debug_implementations,
    rust_2018_idioms,
    unreachable_pub,
    unused_qualifications,
    unused_lifetimes
)]

extern crate alloc;

pub mod features;
pub mod in_macros;
pub mod shadowed;

/// If pegwright or generated code brought `std` in, its handler would clash with this one.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
