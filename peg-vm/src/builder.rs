//! What a grammar is loaded with: limits, includes, and closures for its predicates and counts.

use crate::source::{Includes, Source, Surface};
use crate::{Context, Grammar, LoadError, Outline};
use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

pub(crate) type Closure<T> = Arc<dyn Fn(&Context<'_>) -> T + Send + Sync>;
pub(crate) type Loader = Arc<dyn Fn(&str) -> Result<String, String> + Send + Sync>;

/// Loads grammars with other settings than [`Grammar::new`] has.
///
/// ```
/// let grammar = pegwright_vm::Grammar::builder()
///     .predicate("byte", |at| at.label("digits").is_some_and(|digits| digits.len() <= 3))
///     .load("byte = digits:$[0-9]+ &{ digits.length <= 3 }")?;
/// assert!(grammar.check("255").is_ok() && grammar.check("1024").is_err());
/// # Ok::<(), pegwright_vm::LoadError>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Builder {
    pub(crate) name: Option<String>,
    pub(crate) start: Option<String>,
    pub(crate) limits: Limits,
    pub(crate) collapses: bool,
    pub(crate) ignores_case: bool,
    pub(crate) loader: Option<Loader>,
    pub(crate) predicates: BTreeMap<String, Closure<bool>>,
    pub(crate) any_predicate: Option<Closure<bool>>,
    pub(crate) counts: BTreeMap<String, Closure<usize>>,
}

/// Those that are not set grow with the input.
#[derive(Clone, Copy, Default)]
pub(crate) struct Limits {
    steps: Option<u64>,
    stack: Option<usize>,
    memory: Option<usize>,
}

impl Limits {
    pub(crate) fn steps(self, input: &str) -> u64 {
        self.steps
            .unwrap_or(10_000_000 + 1_000 * input.len() as u64)
    }

    pub(crate) fn stack(self) -> usize {
        self.stack.unwrap_or(32 << 20)
    }

    pub(crate) fn memory(self, input: &str) -> usize {
        let default: usize = input.len().saturating_mul(256).saturating_add(256 << 20);
        self.memory.unwrap_or(default)
    }
}

impl Builder {
    /// What messages call a grammar that is no file. The default is `grammar`.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// The rule to start from, in place of the first.
    pub fn start(mut self, rule: impl Into<String>) -> Self {
        self.start = Some(rule.into());
        self
    }

    /// Has every rule collapse, as `#[collapse]` on a header does.
    pub fn collapse(mut self) -> Self {
        self.collapses = true;
        self
    }

    /// Ignores case in literals, as `\i` before the first rule does, and in classes too.
    pub fn ignore_case(mut self) -> Self {
        self.ignores_case = true;
        self
    }

    /// The most steps for a parse or a whole search. The default is ten million, and a thousand
    /// more for each byte of input.
    pub fn steps(mut self, steps: u64) -> Self {
        self.limits.steps = Some(steps);
        self
    }

    /// The most bytes for a parse's stack, which lies on the heap. The default is 32 MiB.
    pub fn stack(mut self, bytes: usize) -> Self {
        self.limits.stack = Some(bytes);
        self
    }

    /// About the most bytes for a parse's tree, captures and tables. The default is 256 MiB, and
    /// 256 more for each byte of input.
    pub fn memory(mut self, bytes: usize) -> Self {
        self.limits.memory = Some(bytes);
        self
    }

    /// Gives the text of `\include("name")`, or why there is none. It is asked once for each name.
    pub fn includes(
        mut self,
        load: impl Fn(&str) -> Result<String, String> + Send + Sync + 'static,
    ) -> Self {
        self.loader = Some(Arc::new(load));
        self
    }

    /// Gives what the code of each predicate in this rule would. It must give the same answer each
    /// time at one place, as it may be asked just once there.
    pub fn predicate(
        mut self,
        rule: impl Into<String>,
        holds: impl Fn(&Context<'_>) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.predicates.insert(rule.into(), Arc::new(holds));
        self
    }

    /// The same for every rule that has no closure of its own.
    pub fn any_predicate(
        mut self,
        holds: impl Fn(&Context<'_>) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.any_predicate = Some(Arc::new(holds));
        self
    }

    /// Gives each computed count in this rule: `e|label|` or `e|{ code }|`.
    pub fn count(
        mut self,
        rule: impl Into<String>,
        count: impl Fn(&Context<'_>) -> usize + Send + Sync + 'static,
    ) -> Self {
        self.counts.insert(rule.into(), Arc::new(count));
        self
    }

    /// Loads a grammar from its text. It reads no file.
    ///
    /// # Errors
    ///
    /// If the grammar has mistakes, or needs a closure that was not given.
    pub fn load(&self, text: &str) -> Result<Grammar, LoadError> {
        self.outline(text)?.into_grammar()
    }

    /// Loads a grammar file. Its includes are looked for in its folder, and then in that of the
    /// nearest `Cargo.toml`, unless [`Self::includes`] gives them.
    ///
    /// # Errors
    ///
    /// As for [`Self::load`], and if a file cannot be read.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Grammar, LoadError> {
        self.outline_file(path)?.into_grammar()
    }

    /// Reads and checks a grammar's text, without getting it ready to parse.
    ///
    /// # Errors
    ///
    /// If the grammar has mistakes.
    pub fn outline(&self, text: &str) -> Result<Outline, LoadError> {
        let name: String = self.name.clone().unwrap_or_else(|| "grammar".into());
        let includes = Includes::new(self.loader.clone(), None);
        Outline::new(self, Source::new(name, text, Surface::Text, includes))
    }

    /// The same for a grammar file.
    ///
    /// # Errors
    ///
    /// If it has mistakes or cannot be read.
    pub fn outline_file(&self, path: impl AsRef<Path>) -> Result<Outline, LoadError> {
        Outline::new(self, Source::open(path.as_ref(), Surface::Text, self)?)
    }

    /// The same for the `grammar!` in a Rust file. If there are several, `module` is the name in
    /// the header of the one that is meant, or the line of its `grammar!`. In a `#[cfg]`, every
    /// feature and other name is taken to be set.
    ///
    /// # Errors
    ///
    /// If it has mistakes or cannot be read, or there is no such grammar.
    #[cfg(feature = "rust-files")]
    pub fn outline_rust_file(
        &self,
        path: impl AsRef<Path>,
        module: Option<&str>,
    ) -> Result<Outline, LoadError> {
        let surface = Surface::Rust(module.map(String::from));
        Outline::new(self, Source::open(path.as_ref(), surface, self)?)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
