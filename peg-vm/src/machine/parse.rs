//! One parse or search, from its start to its tree and errors.

use super::{Machine, Observer, Tables};
use crate::builder::Limits;
use crate::code::{Address, Code, Program, SearchStart};
use crate::{Error, Tree};
use pegwright_runtime::__private::{
    self as runtime, ParseLog, Searcher, Source, Starts, State, Tried,
};

pub(crate) struct Parse<'a, 'o> {
    machine: Machine<'a, 'o>,
    state: State,
    log: ParseLog,
    tables: Vec<Tables>,
}

impl<'a, 'o> Parse<'a, 'o> {
    pub(crate) fn new(
        code: &'a Code,
        input: &'a str,
        limits: Limits,
        observer: Observer<'o>,
    ) -> Self {
        let machine = Machine {
            code,
            input,
            observer,
            stack: Vec::new(),
            most_stack: limits.stack(),
            most_memory: limits.memory(input),
            fuel: 0,
            granted: 0,
            scopes: Vec::new(),
            outcome: None,
            located: (0, false),
        };
        Self {
            machine,
            state: State::new(limits.steps(input)),
            log: ParseLog::silent(),
            tables: code.main.new_tables(),
        }
    }

    fn run(&mut self, entry: Address, pos: usize) -> Option<usize> {
        let parts = (&mut self.state, &mut self.log, &mut self.tables[..]);
        self.machine
            .run((&self.machine.code.main, entry), parts, pos, 0)
    }

    /// Matches from the start. Gives the end if it matched, and every error.
    pub(crate) fn finish(&mut self) -> (Option<usize>, Vec<Error>) {
        let (code, source): (&Code, Source<'_>) =
            (self.machine.code, Source::Text(self.machine.input));
        // Passing over wreckage recurses a little.
        let _stack = self.state.claim_stack(runtime::DEFAULT_STACK);
        if code.recheck.is_none() {
            self.log = ParseLog::tracking(0);
        }
        let end: Option<usize> = self
            .run(code.main.start, 0)
            .filter(|&end| self.has_room_for_tree(end));
        let Self {
            machine,
            state,
            log,
            ..
        } = self;
        let (table, matched) = (&code.expectations, end.is_some());
        let mut recheck = |state: &mut State,
                           log: &mut ParseLog,
                           program: &'a Program,
                           entry: Address,
                           pos: usize| {
            (machine.fuel, machine.granted) = (0, 0);
            machine.run(
                (program, entry),
                (state, log, &mut program.new_tables()),
                pos,
                0,
            );
        };
        let errors: Vec<Error> = match &code.recheck {
            None => runtime::all_errors(matched, state, log, source, table),
            Some(program) if code.recovers => runtime::diagnose_all(
                matched,
                state,
                log,
                source,
                table,
                &mut |state, log, region, pos| {
                    let own = program
                        .regions
                        .iter()
                        .find(|&&(number, _)| Some(number) == region);
                    recheck(
                        state,
                        log,
                        program,
                        own.map_or(program.start, |&(_, entry)| entry),
                        pos,
                    );
                },
            ),
            Some(_) if matched => Vec::new(),
            Some(program) => vec![runtime::diagnose(
                state,
                source,
                table,
                &mut |state, log| {
                    recheck(state, log, program, program.start, 0);
                },
            )],
        };
        (end, errors)
    }

    /// A match that is reused many times takes its memory only once the tree is written out.
    fn has_room_for_tree(&mut self, end: usize) -> bool {
        let has_room: bool = self.log.tree_footprint() <= self.machine.most_memory;
        if !has_room {
            self.state.refuse_memory(end);
        }
        has_room
    }

    /// The same with the tree, whose rules have these `names`.
    pub(crate) fn tree(mut self, names: &'a [String]) -> (Option<(Tree<'a>, usize)>, Vec<Error>) {
        let (end, errors) = self.finish();
        let found = end.map(|end| {
            let tree = runtime::tree(self.machine.input, names, &mut self.log);
            let is_untidy: bool = self.machine.code.gives_skip_back;
            (
                Tree(if is_untidy {
                    runtime::without_skipped_edges(tree)
                } else {
                    tree
                }),
                end,
            )
        });
        (found, errors)
    }

    pub(crate) fn searcher(
        mut self,
    ) -> Searcher<'a, str, impl FnMut(usize) -> Result<Tried<'a, (), str>, Error>> {
        let (code, input): (&'a Code, &'a str) = (self.machine.code, self.machine.input);
        let starts: Starts<'a> = match &code.search_start {
            SearchStart::Anywhere => Starts::Anywhere,
            SearchStart::Literal(literal) => Starts::Literal(input.as_bytes(), literal),
            SearchStart::After(others) => Starts::AfterRun(input.as_bytes(), others),
        };
        Searcher::new(input, starts, move |pos| {
            let _stack = self.state.claim_stack(runtime::DEFAULT_STACK);
            let end: Option<usize> = self.run(code.main.start, pos);
            let (start, found) = self.machine.located;
            let mut tried = runtime::tried(
                input,
                pos,
                end.map(|end| ((start, found.then_some(())), end)),
                &mut self.log,
            );
            if let Some(entry) = code.leading_run {
                tried = tried.passing_over(|pos| self.run(entry, pos));
            }
            runtime::end_try(&mut self.state, Source::Text(input)).map_or(Ok(tried), Err)
        })
    }
}
