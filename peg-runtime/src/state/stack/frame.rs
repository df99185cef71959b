//! Keeps a debug build's frames small.

/// Evaluates an expression in a frame of its own, which holds its temporaries.
#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! __in_own_frame {
    ($value:expr) => {
        (|| $value)()
    };
}

/// An optimised build shares the places of temporaries by itself.
#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __in_own_frame {
    ($value:expr) => {
        $value
    };
}
