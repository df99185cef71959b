//! Runs bytecode. Its stack lies on the heap, so no input can overflow the thread's.

mod execute;
mod fuel;
mod parse;
mod rare;
mod reuse;

pub(crate) use parse::Parse;

use crate::Event;
use crate::code::{Address, Code, LINKAGE, Program};
use pegwright_runtime::__private::{
    Attempt, Entrance, Findings, Frame, Longest, Memo, Named, ParseLog, Seeds, Spare, State,
    Together,
};

/// Who is told how a parse goes.
pub(crate) enum Observer<'a> {
    Nobody,
    Rules(&'a mut dyn FnMut(Event<'_>)),
    /// For each alternative, whether it has matched.
    Alternatives(&'a mut [bool]),
}

/// What lasts from one run to the next: a parse's first pass and its rechecks, or a search's tries.
struct Machine<'a, 'o> {
    code: &'a Code,
    input: &'a str,
    observer: Observer<'o>,
    /// The frames of the calls under way, each above its linkage.
    stack: Vec<u64>,
    most_stack: usize,
    most_memory: usize,
    /// Steps that may be taken before the limits are looked at, and how many there were then.
    fuel: isize,
    granted: isize,
    scopes: Vec<Scope>,
    /// Where the last attempt ended, if it matched.
    outcome: Option<usize>,
    /// Where a search's rule was tried, and whether it matched.
    located: (usize, bool),
}

/// What an operation keeps until the one that closes its scope.
enum Scope {
    Named(Named),
    Frame(Option<Frame>),
    FirstVerdict(usize),
    Failure(Box<Findings>),
    Memo(Option<Attempt>),
    Entrance(Entrance),
    Longest(Box<Longest<()>>),
    Together(Together),
}

/// Those of one rule. A memo table's key is the precedence levels allowed.
#[derive(Default)]
struct Tables {
    memo: Memo<u64, ()>,
    seeds: Seeds<(), ()>,
    spare: Spare<()>,
}

/// One run of a program.
struct Run<'r, 'a, 'o> {
    machine: &'r mut Machine<'a, 'o>,
    program: &'a Program,
    state: &'r mut State,
    log: &'r mut ParseLog,
    tables: &'r mut [Tables],
    /// The present frame and offset. The inner loop has copies, and writes them back for the
    /// others.
    base: usize,
    pos: usize,
}

impl<'a> Machine<'a, '_> {
    /// Matches the rule at `entry`, with frames from `floor` up. Gives its end.
    fn run(
        &mut self,
        (program, entry): (&'a Program, Address),
        (state, log, tables): (&mut State, &mut ParseLog, &mut [Tables]),
        pos: usize,
        floor: usize,
    ) -> Option<usize> {
        let scopes: usize = self.scopes.len();
        let mut run = Run {
            machine: self,
            program,
            state,
            log,
            tables,
            base: floor + LINKAGE,
            pos,
        };
        run.make_room()?;
        run.machine.fuel -= 1;
        if run.machine.fuel < 0 {
            run.refuel()?;
        }
        // The first two operations end the run.
        run.machine.stack[floor..floor + LINKAGE].copy_from_slice(&[0, floor as u64, pos as u64]);
        let end: Option<usize> = run.execute(entry);
        // A limit leaves them open.
        self.scopes.truncate(scopes);
        end
    }
}

impl Program {
    fn new_tables(&self) -> Vec<Tables> {
        std::iter::repeat_with(Tables::default)
            .take(self.table_count)
            .collect()
    }
}
