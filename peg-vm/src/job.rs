//! From a grammar to the code for one of its functions.

use crate::code::Code;
use crate::source::{Conditions, Reading, strip};
use crate::{LoadError, Outline, compile, coverage};
use pegwright_core::analyse::Analysis;
use pegwright_core::diagnostics::Diagnostics;
use pegwright_core::grammar::Entry;
use pegwright_core::plan::{self, Product, Rewrite};
use pegwright_core::resolve::number_nodes;

/// These only help rustc.
const FOR_RUSTC: [Rewrite; 2] = [Rewrite::ReturnInPlace, Rewrite::SplitFrames];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Job {
    Parse,
    Check,
    Prefix,
    Search,
    /// A parse that tells of each rule that it tries.
    Trace,
    /// A check that tells of each alternative that matches.
    Coverage,
}

impl Job {
    pub(crate) const COUNT: usize = Self::Coverage as usize + 1;

    pub(crate) fn compile(self, outline: &Outline) -> Result<Code, LoadError> {
        let mut reading: Reading = outline.read()?;
        let conditions = Conditions::bind(&reading, &outline.source, &outline.builder)?;
        strip(&mut reading.grammar);
        if self == Self::Coverage {
            coverage::add_probes(&mut reading);
        }
        let grammar = &mut reading.grammar;
        grammar.settings.trace = self == Self::Trace;
        number_nodes(&mut grammar.rules);
        // Its mistakes were looked for while it still had its code.
        let analysis = Analysis::new(grammar, &mut Diagnostics::default());
        let Entry {
            whole,
            prefix,
            search,
            ..
        } = grammar.entries[0];
        let (product, start) = match self {
            Self::Parse | Self::Trace => (Product::Tree, whole),
            Self::Check | Self::Coverage => (Product::Check, whole),
            Self::Prefix => (Product::Tree, prefix.unwrap_or(whole)),
            Self::Search => (Product::Values, search.unwrap_or(whole)),
        };
        // The other entries' code has no closures, and is never run.
        let plan = plan::plan_one(grammar, &analysis, product, start, &FOR_RUSTC);
        Ok(compile::compile(&plan, start, &conditions))
    }
}
