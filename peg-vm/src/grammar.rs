//! A loaded grammar, and its functions.

use crate::code::Code;
use crate::job::Job;
use crate::machine::{Observer, Parse};
use crate::source::Conditions;
use crate::{Builder, Error, Event, LoadError, Match, Message, Outline, Replacer, Tree};
use pegwright_runtime::__private::{Searcher, Tried};
use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// A grammar that is ready to parse text. It is `Send` and `Sync`, and cheap to clone.
///
/// The first parse, check, prefix and search each make the code for their kind, which takes a few
/// times as long as loading.
#[derive(Clone)]
pub struct Grammar(Arc<Loaded>);

struct Loaded {
    outline: Outline,
    jobs: [OnceLock<Code>; Job::COUNT],
}

impl Grammar {
    /// Loads a grammar from its text, in either notation. It reads no file.
    ///
    /// # Errors
    ///
    /// If the grammar has mistakes, or code that decides what matches.
    pub fn new(text: &str) -> Result<Self, LoadError> {
        Self::builder().load(text)
    }

    /// Loads a grammar file, and those that it includes.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`], and if a file cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        Self::builder().open(path)
    }

    /// For limits, includes, predicates and counts.
    pub fn builder() -> Builder {
        Builder::default()
    }

    pub(crate) fn from_outline(outline: Outline) -> Result<Self, LoadError> {
        // This is all that can fail in making a job's code.
        if !outline.is_self_sufficient {
            Conditions::bind(&outline.read()?, &outline.source, &outline.builder)?;
        }
        let jobs: [OnceLock<Code>; Job::COUNT] = Default::default();
        Ok(Self(Arc::new(Loaded { outline, jobs })))
    }

    /// The same grammar, starting from another rule. It makes its own code, so keep it.
    ///
    /// # Errors
    ///
    /// If there is no such rule, or it has parameters, or it needs a closure that was not given.
    pub fn rule(&self, name: &str) -> Result<Self, LoadError> {
        let mut outline: Outline = self.0.outline.clone();
        outline.builder.start = Some(name.into());
        outline.into_grammar()
    }

    /// Its rules, files and diagrams.
    pub fn outline(&self) -> &Outline {
        &self.0.outline
    }

    /// What is doubtful in it.
    pub fn warnings(&self) -> &[Message] {
        self.0.outline.warnings()
    }

    /// Matches the whole input, and gives the tree of the rules that matched.
    ///
    /// # Errors
    ///
    /// If the input does not match, or a limit is reached. Of several errors it gives the first.
    pub fn parse<'a>(&'a self, input: &'a str) -> Result<Tree<'a>, Error> {
        first_error(self.recover(input))
    }

    /// The same, going on after an error where the grammar has `\recover`. It gives the tree if
    /// there is one, and every error in order.
    pub fn recover<'a>(&'a self, input: &'a str) -> (Option<Tree<'a>>, Vec<Error>) {
        self.tree(Job::Parse, input, Observer::Nobody)
    }

    /// Matches the whole input, and builds nothing.
    ///
    /// # Errors
    ///
    /// As for [`Self::parse`].
    pub fn check(&self, input: &str) -> Result<(), Error> {
        self.check_for(Job::Check, input, Observer::Nobody)
    }

    /// Matches the start of the input, and gives the rest too.
    ///
    /// # Errors
    ///
    /// As for [`Self::parse`].
    pub fn prefix<'a>(&'a self, input: &'a str) -> Result<(Tree<'a>, &'a str), Error> {
        let (found, errors) = self
            .start(Job::Prefix, input, Observer::Nobody)
            .tree(&self.0.outline.names);
        first_error((found.map(|(tree, end)| (tree, &input[end..])), errors))
    }

    /// [`Self::recover`], telling `observe` of each rule as it is tried, matches or fails. The
    /// rules then run exactly as they are written.
    pub fn trace<'a>(
        &'a self,
        input: &'a str,
        mut observe: impl FnMut(Event<'_>),
    ) -> (Option<Tree<'a>>, Vec<Error>) {
        self.tree(Job::Trace, input, Observer::Rules(&mut observe))
    }

    /// The match that starts at `offset`.
    ///
    /// # Errors
    ///
    /// This and the other searches fail only if a limit is reached.
    pub fn match_at<'a>(
        &'a self,
        input: &'a str,
        offset: usize,
    ) -> Result<Option<Match<'a, ()>>, Error> {
        self.searcher(input).match_at(offset)
    }

    /// The first match anywhere in the input.
    ///
    /// # Errors
    ///
    /// If a limit is reached.
    pub fn find<'a>(&'a self, input: &'a str) -> Result<Option<Match<'a, ()>>, Error> {
        self.searcher(input).find(0)
    }

    /// Whether there is a match.
    ///
    /// # Errors
    ///
    /// If a limit is reached.
    pub fn is_match(&self, input: &str) -> Result<bool, Error> {
        Ok(self.find(input)?.is_some())
    }

    /// The matches that do not overlap, in order.
    pub fn find_iter<'a>(
        &'a self,
        input: &'a str,
    ) -> impl Iterator<Item = Result<Match<'a, ()>, Error>> {
        self.searcher(input).find_iter()
    }

    /// The parts between the matches.
    pub fn split<'a>(&'a self, input: &'a str) -> impl Iterator<Item = Result<&'a str, Error>> {
        self.searcher(input).split()
    }

    /// The input with each match replaced by a template or by what a closure gives.
    ///
    /// # Errors
    ///
    /// If a limit is reached.
    pub fn replace_all<'a>(
        &'a self,
        input: &'a str,
        replacer: impl Replacer<'a, ()>,
    ) -> Result<String, Error> {
        self.searcher(input).replace_all(replacer)
    }

    pub(crate) fn check_for(
        &self,
        job: Job,
        input: &str,
        observer: Observer<'_>,
    ) -> Result<(), Error> {
        first_error(self.start(job, input, observer).finish()).map(drop)
    }

    fn tree<'a>(
        &'a self,
        job: Job,
        input: &'a str,
        observer: Observer<'_>,
    ) -> (Option<Tree<'a>>, Vec<Error>) {
        let (found, errors) = self.start(job, input, observer).tree(&self.0.outline.names);
        (found.map(|(tree, _)| tree), errors)
    }

    fn searcher<'a>(
        &'a self,
        input: &'a str,
    ) -> Searcher<'a, str, impl FnMut(usize) -> Result<Tried<'a, (), str>, Error>> {
        self.start(Job::Search, input, Observer::Nobody).searcher()
    }

    fn start<'a, 'o>(&'a self, job: Job, input: &'a str, observer: Observer<'o>) -> Parse<'a, 'o> {
        let Loaded { outline, jobs } = &*self.0;
        let code: &Code = jobs[job as usize].get_or_init(|| {
            job.compile(outline)
                .expect("the same text has been paired with the same closures before")
        });
        Parse::new(code, input, outline.builder.limits, observer)
    }
}

fn first_error<T>((value, errors): (Option<T>, Vec<Error>)) -> Result<T, Error> {
    pegwright_runtime::__private::value_or_first(value, errors)
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Grammar").field(&self.0.outline).finish()
    }
}
