//! The inner loop.

use super::Run;
use super::fuel::BYTES_A_STEP;
use crate::code::{ALLOWED, Address, Index, LEVELS, LINKAGE, Op, Tables, Word};
use pegwright_runtime::__private::{Openings, Scanner, char_in, char_width, exact, folded_word};

/// Why the inner loop has stopped.
enum Pause {
    Done { matched: bool },
    OutOfFuel,
    OutOfStack,
    Rare(Index),
}

impl Run<'_, '_, '_> {
    pub(super) fn execute(&mut self, entry: Address) -> Option<usize> {
        let mut next: usize = entry as usize;
        loop {
            match self.proceed(&mut next) {
                Pause::Done { matched } => return matched.then_some(self.pos),
                Pause::OutOfFuel => self.refuel()?,
                Pause::OutOfStack => self.make_room()?,
                Pause::Rare(index) => {
                    let rare = &self.program.rare[index as usize];
                    // The jump that follows is its branch.
                    next += usize::from(!self.perform(rare)? && rare.branches());
                }
            }
        }
    }

    /// Runs the common operations. It makes no call that needs the whole of `self`, so that what it
    /// uses most can stay in the processor's registers.
    #[inline(never)]
    fn proceed(&mut self, next: &mut usize) -> Pause {
        let (ops, input): (&[Op], &str) = (&self.program.ops, self.machine.input);
        let (bytes, tables): (&[u8], &Tables) = (input.as_bytes(), &self.machine.code.tables);
        let (sets, stack): (&[Scanner], &mut [u64]) = (&tables.sets, &mut self.machine.stack);
        let fuel: &mut isize = &mut self.machine.fuel;
        let (mut pc, mut base, mut pos) = (*next, self.base, self.pos);

        macro_rules! register {
            ($register:expr) => {
                stack[base + $register as usize]
            };
        }
        macro_rules! has_next {
            ($set:expr) => {
                sets[$set as usize].has_next(bytes, pos)
            };
        }
        macro_rules! require {
            ($holds:expr, $fail:expr) => {
                if !$holds {
                    pc = $fail as usize;
                    continue;
                }
            };
        }
        macro_rules! take {
            ($end:expr, $fail:expr) => {
                match $end {
                    Some(end) => pos = end,
                    None => pc = $fail as usize,
                }
            };
        }
        macro_rules! run {
            ($set:expr) => {
                pos = run(&sets[$set as usize], bytes, pos, fuel)
            };
        }
        macro_rules! filter {
            ($table:expr, $bits:expr, $fail:expr) => {
                require!(
                    Openings(&tables.openings[$table as usize]).allow(bytes, pos, $bits),
                    $fail
                )
            };
        }
        macro_rules! dispatch {
            ($table:expr) => {{
                let column: usize = bytes.get(pos).map_or(256, |&byte| byte.into());
                pc = self.program.dispatches[$table as usize][column] as usize;
            }};
        }
        macro_rules! step {
            () => {
                *fuel -= 1;
                if *fuel < 0 {
                    break Pause::OutOfFuel;
                }
            };
        }

        let pause: Pause = loop {
            let op: &Op = &ops[pc];
            pc += 1;
            match *op {
                Op::Byte { byte, fail } => {
                    require!(bytes.get(pos) == Some(&byte), fail);
                    pos += 1;
                }
                Op::Set { set, fail } => {
                    require!(has_next!(set), fail);
                    pos += 1;
                }
                Op::Character { set, fail } => {
                    require!(has_next!(set), fail);
                    pos += char_width(bytes[pos]);
                }
                Op::Class { set, .. } if has_next!(set) => pos += 1,
                Op::Class { ranges, fail, .. } => take!(
                    char_in(input, pos, &tables.char_ranges[ranges as usize]),
                    fail
                ),
                Op::Word { word, fail } => {
                    take!(word_at(&tables.words[word as usize], bytes, pos), fail)
                }
                Op::FoldedWord { word, fail } => {
                    let Word { text, mask, bits } = &tables.words[word as usize];
                    take!(folded_word(input, pos, text, *mask, *bits), fail);
                }
                Op::Advance => pos += 1,
                Op::Peek { set, fail } => require!(has_next!(set), fail),
                Op::Refuse { set, fail } => require!(!has_next!(set), fail),
                Op::Skip { set } => pos += usize::from(has_next!(set)),
                Op::Run { set } => run!(set),
                Op::Run1 { set, fail } => {
                    let start: usize = pos;
                    run!(set);
                    require!(pos > start, fail);
                }
                Op::ShortBlank { single, first, to } => {
                    let end: usize = pos + usize::from(has_next!(single));
                    if !sets[first as usize].has_next(bytes, end) {
                        (pos, pc) = (end, to as usize);
                    }
                }
                Op::Dispatch { table } => dispatch!(table),
                Op::Filter { table, bits, fail } => filter!(table, bits, fail),
                Op::End { fail } => require!(pos >= bytes.len(), fail),

                Op::Jump { to } => pc = to as usize,
                Op::Again { to } => {
                    pc = to as usize;
                    step!();
                }
                Op::Save { offset } => register!(offset) = pos as u64,
                Op::Restore { offset, to } => (pos, pc) = (register!(offset) as usize, to as usize),
                Op::Moved { offset, fail } => require!(pos as u64 != register!(offset), fail),
                Op::Call { to, frame } => {
                    let linkage: usize = base + frame as usize;
                    stack[linkage..linkage + LINKAGE].copy_from_slice(&[
                        pc as u64,
                        base as u64,
                        pos as u64,
                    ]);
                    (pc, base) = (to as usize, linkage + LINKAGE);
                    if base + self.program.largest_frame > stack.len() {
                        break Pause::OutOfStack;
                    }
                    step!();
                }
                Op::Return => {
                    let linkage: &[u64] = &stack[base - LINKAGE..base];
                    (pc, base) = (linkage[0] as usize + 1, linkage[1] as usize);
                }
                Op::Fail => {
                    let linkage: &[u64] = &stack[base - LINKAGE..base];
                    (pc, base, pos) = (
                        linkage[0] as usize,
                        linkage[1] as usize,
                        linkage[2] as usize,
                    );
                }
                Op::Stop { matched } => break Pause::Done { matched },
                Op::IfHalted { to } => require!(!self.state.halted(), to),
                Op::Store { register, value } => register!(register) = value,
                Op::Allows { levels, fail } => {
                    require!(register!(ALLOWED) & register!(LEVELS) & levels != 0, fail)
                }

                Op::RecallLast { rule, start, to } => {
                    register!(start) = pos as u64;
                    if let Some(Some(end)) = self.state.last_match(rule as usize, pos) {
                        (pos, pc) = (end, to as usize);
                    }
                }
                Op::KeepLast { rule, start } => {
                    self.state
                        .keep_match(rule as usize, register!(start) as usize, Some(pos), None)
                }

                Op::RunThenByte { set, byte, fail } => {
                    run!(set);
                    require!(bytes.get(pos) == Some(&byte), fail);
                    pos += 1;
                }
                Op::ByteThenRun { byte, set, fail } => {
                    require!(bytes.get(pos) == Some(&byte), fail);
                    pos += 1;
                    run!(set);
                }
                Op::AdvanceThenRun { set } => {
                    pos += 1;
                    run!(set);
                }
                Op::SaveThenPeek { offset, set, fail } => {
                    register!(offset) = pos as u64;
                    require!(has_next!(set), fail);
                }
                Op::SaveThenByte { offset, byte, fail } => {
                    register!(offset) = pos as u64;
                    require!(bytes.get(pos) == Some(&byte), fail);
                    pos += 1;
                }
                Op::SaveThenRunThenByte {
                    offset,
                    set,
                    byte,
                    fail,
                } => {
                    register!(offset) = pos as u64;
                    run!(set);
                    require!(bytes.get(pos) == Some(&byte), fail);
                    pos += 1;
                }
                Op::SaveThenSet { offset, set, fail } => {
                    register!(offset) = pos as u64;
                    require!(has_next!(set), fail);
                    pos += 1;
                }
                Op::SaveThenWord { offset, word, fail } => {
                    register!(offset) = pos as u64;
                    take!(word_at(&tables.words[word as usize], bytes, pos), fail);
                }
                Op::SaveThenFilter {
                    offset,
                    table,
                    bits,
                    fail,
                } => {
                    register!(offset) = pos as u64;
                    filter!(table, bits, fail);
                }
                Op::SaveThenDispatch { offset, table } => {
                    register!(offset) = pos as u64;
                    dispatch!(table);
                }
                Op::RunThenPeek { run, set, fail } => {
                    run!(run);
                    require!(has_next!(set), fail);
                }

                Op::CountNodes { nodes } => register!(nodes) = self.log.node_count() as u64,
                Op::Prune { nodes } => self.log.prune(register!(nodes) as usize),
                Op::Node {
                    rule,
                    start,
                    nodes,
                    collapses,
                } => {
                    let (start, first) = (register!(start) as usize, register!(nodes) as usize);
                    match collapses {
                        true => self.log.collapsing_node(rule, start, pos, first),
                        false => self.log.node(rule, start, pos, first),
                    }
                }
                Op::RepeatNode => self.log.repeat_node(),
                Op::Reach => self.state.reach(pos),
                Op::Expect { set, to } => {
                    self.log.tracker.expect(pos, set as usize);
                    pc = to as usize;
                }
                Op::Rare(index) => break Pause::Rare(index),
                Op::RareIfRemembering(index) if self.state.remembers() => break Pause::Rare(index),
                Op::RareIfRemembering(index) => {
                    pc += usize::from(self.program.rare[index as usize].branches())
                }
            }
        };
        (*next, self.base, self.pos) = (pc, base, pos);
        pause
    }
}

/// Most runs of whitespace are empty or one byte long, and need no vector.
#[inline(always)]
fn run(set: &Scanner, bytes: &[u8], pos: usize, fuel: &mut isize) -> usize {
    if !set.has_next(bytes, pos) {
        return pos;
    }
    if !set.has_next(bytes, pos + 1) {
        return pos + 1;
    }
    let end: usize = set.scan(bytes, pos + 2);
    *fuel -= ((end - pos) / BYTES_A_STEP) as isize;
    end
}

#[inline(always)]
fn word_at(word: &Word, bytes: &[u8], pos: usize) -> Option<usize> {
    match bytes.get(pos..).and_then(<[u8]>::first_chunk) {
        Some(&next) => {
            (u64::from_le_bytes(next) & word.mask == word.bits).then_some(pos + word.text.len())
        }
        None => exact(bytes, pos, word.text.as_bytes()),
    }
}
