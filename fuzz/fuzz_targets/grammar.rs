//! Any text, read as a grammar on each surface, must get an answer from the compiler.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use pegwright_compiler::{Options, compile};

fuzz_target!(|text: &str| -> Corpus {
    // A finding must not depend on this machine's files.
    if text.contains("include") {
        return Corpus::Reject;
    }
    let surfaces = [
        format!("#text({text:?})"),
        format!("#[with(prefix, tree, search)] mod fuzzed; #[ignore_actions] #text({text:?})"),
        text.to_owned(),
    ];
    for tokens in surfaces.iter().filter_map(|source| source.parse().ok()) {
        compile(tokens, &Options::default());
    }
    // Outside a macro, proc-macro2 keeps every text it has lexed.
    proc_macro2::extra::invalidate_current_thread_spans();
    Corpus::Keep
});
