//! One program for both tests, so that they run side by side.

mod agreement;
mod coverage;
