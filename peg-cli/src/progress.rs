//! A line on standard error that shows how far a long run has got. It is drawn only on a terminal.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// A shorter run shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Starts on `count` things, such as "files".
pub fn start(count: usize, things: &'static str) {
    finish();
    let template: &str = match count {
        0 | 1 => "{spinner} {elapsed} {wide_msg}",
        _ => "{spinner} {elapsed} [{bar:30}] {pos}/{len} {prefix} {wide_msg}",
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::with_draw_target(Some(count as u64), ProgressDrawTarget::hidden())
        .with_style(style.progress_chars("=> "))
        .with_prefix(things);
    *current() = Some(bar.clone());
    // A run can do without this thread.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(DELAY);
        let _not_finishing = current();
        if !bar.is_finished() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(TICK);
        }
    });
}

/// `done` things are behind, and this one is next.
pub fn reach(done: usize, name: &str) {
    if let Some(bar) = &*current() {
        bar.set_position(done as u64);
        bar.set_message(crate::console::on_one_line(name));
    }
}

pub fn finish() {
    if let Some(bar) = current().take() {
        bar.finish_and_clear();
    }
}

/// Takes the line away while something else is written.
pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    match &*current() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

fn current() -> std::sync::MutexGuard<'static, Option<ProgressBar>> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}
