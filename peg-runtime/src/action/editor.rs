//! What only an editor sees.

/// Stands for a label or variable that the code in a grammar could name, but does not yet.
pub fn placeholder<T>() -> T {
    unreachable!("code that is expanded for an editor is never run")
}
