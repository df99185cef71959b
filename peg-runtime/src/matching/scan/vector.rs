//! Where the processor has no vector instructions that the scan knows, a word stands in.

pub(super) use super::words::Word as Vector;
