//! The rarer operations: terminals, closures, captures, reports and recovery.

use super::{Observer, Run, Scope};
use crate::code::{Bound, ClosureCall, Rare, Register};
use crate::source::Condition;
use crate::{Context, Event};
use pegwright_core::input::Mode;
use pegwright_core::limits::EMPTY_ROUNDS;
use pegwright_runtime::__private::{Mark, ParseLog, Source, exact, folded_text, resume};
use std::ops::Range;

impl<'a> Run<'_, 'a, '_> {
    /// Gives whether it branches, or `None` if a limit has ended the run.
    pub(super) fn perform(&mut self, rare: &'a Rare) -> Option<bool> {
        let (input, pos): (&str, usize) = (self.machine.input, self.pos);
        let matched: bool = self.machine.outcome.is_some();
        match *rare {
            Rare::Literal(index) => {
                let literal: &[u8] = &self.machine.code.tables.literals[index as usize];
                self.charge(literal.len());
                return self.go_to(exact(input.as_bytes(), pos, literal));
            }
            Rare::Folded {
                ref text,
                skips_underscores,
            } => {
                // Underscores can make it read any distance.
                let end: Option<usize> = folded_text(input, pos, text, skips_underscores);
                self.charge(text.len() + self.underscores(text, skips_underscores));
                return self.go_to(end);
            }
            Rare::Start => return Some(pos != 0),
            Rare::BackReference {
                number,
                from_last,
                mode,
                records,
            } => {
                return self.back_reference(self.log.capture(number, from_last), mode, records);
            }
            Rare::Predicate { negated, ref call } => {
                return Some((self.ask(call, false) != 0) == negated);
            }
            Rare::Resume(index) => return self.resume(index),

            Rare::Copy { from, to } => {
                self.machine.stack[self.base + to as usize] = self.word(from)
            }
            Rare::Count { ref call, into } => {
                let count: usize = self.ask(call, true);
                self.set(into, count);
            }
            Rare::Increment(count) => self.set(count, self.get(count) + 1),
            Rare::IfAtLeast { count, bound } => return Some(self.get(count) >= self.number(bound)),
            Rare::IfStalled {
                start,
                count,
                min,
                first,
            } => {
                let needed: usize = min.map_or(EMPTY_ROUNDS, |min| {
                    self.number(min).clamp(first, EMPTY_ROUNDS)
                });
                return Some(pos == self.get(start) && self.get(count) >= needed);
            }
            Rare::Unpad { before, after } if pos == self.get(after) => self.pos = self.get(before),
            Rare::Unpad { .. } => {}
            Rare::Cut => self.state.cut(),

            Rare::Mark(first) => {
                let numbers: [usize; 3] = self.log.mark().to_numbers();
                (first..)
                    .zip(numbers)
                    .for_each(|(register, number)| self.set(register, number));
            }
            Rare::Rewind(mark) => self.log.rewind(self.mark(mark)),
            Rare::KeepCaptures(mark) => self.log.keep_captures(self.mark(mark)),
            Rare::OpenCapture(index) => self.set(index, self.log.open_capture()),
            Rare::CloseCapture { index, start } => {
                // It goes before the captures that it holds.
                self.charge(self.log.open_capture().saturating_sub(self.get(index)));
                self.log
                    .close_capture(self.get(index), self.get(start), pos);
            }
            Rare::DropCapture => self.log.drop_capture(),
            Rare::Locate => self.machine.located = (pos, false),
            Rare::Found => self.machine.located.1 = true,

            Rare::Record { set, at } => {
                let at: usize = at.map_or(pos, |at| self.get(at));
                match set {
                    Some(set) => self.log.tracker.expect(at, set as usize),
                    None => self.log.tracker.assertion(at),
                }
            }
            Rare::Unclosed { from, opened, pair } => {
                self.log
                    .tracker
                    .unclosed(self.get(from), self.get(opened), pair)
            }
            Rare::Mute(farthest) => {
                let outer: usize = self.log.tracker.mute();
                self.set(farthest, outer);
            }
            Rare::Unmute(farthest) => self.log.tracker.unmute(self.get(farthest)),

            Rare::Outcome { matched } => self.machine.outcome = matched.then_some(pos),
            Rare::Proceed => return self.go_to(self.machine.outcome),
            Rare::EnterNamed => self
                .machine
                .scopes
                .push(Scope::Named(self.log.tracker.enter_named(pos))),
            Rare::LeaveNamed { start, name } => {
                if let Some(Scope::Named(outer)) = self.machine.scopes.pop() {
                    self.log
                        .tracker
                        .leave_named(outer, self.get(start), name as usize, matched);
                }
            }
            Rare::EnterDescribed => self
                .machine
                .scopes
                .push(Scope::Frame(self.log.tracker.enter_described(pos))),
            Rare::LeaveDescribed { start, name } => {
                if let Some(Scope::Frame(outer)) = self.machine.scopes.pop() {
                    self.log.tracker.leave_described(
                        outer,
                        self.get(start),
                        name as usize,
                        matched,
                    );
                }
            }
            Rare::EnterSkip => self
                .machine
                .scopes
                .push(Scope::Frame(Some(self.log.tracker.enter_skip()))),
            Rare::LeaveSkip { start, nothing } => {
                if let Some(Scope::Frame(Some(outer))) = self.machine.scopes.pop() {
                    self.log
                        .tracker
                        .leave_skip(outer, self.get(start), nothing as usize, matched);
                }
            }
            Rare::EnterTrace(ref rule) => self.tell(Event::Try { rule, start: pos }),
            Rare::LeaveTrace { ref rule, start } => {
                let start: usize = self.get(start);
                self.tell(if matched {
                    Event::Match {
                        rule,
                        range: start..pos,
                    }
                } else {
                    Event::Fail { rule, start }
                });
            }
            Rare::Probe(number) => {
                if let Observer::Alternatives(is_taken) = &mut self.machine.observer {
                    is_taken[number] = true;
                }
            }

            Rare::EnterRecover { region } => self.machine.scopes.push(match region {
                Some(_) => Scope::FirstVerdict(self.state.next_verdict()),
                None => Scope::Frame(Some(self.log.tracker.isolate())),
            }),
            Rare::Recovered {
                region,
                start,
                resumes,
            } => match (self.machine.scopes.pop(), region) {
                (Some(Scope::FirstVerdict(first)), Some(region)) if resumes => {
                    self.log.matched(region, self.get(start)..pos, first)
                }
                (Some(Scope::Frame(Some(outer))), _) if resumes => self.log.keep_match(outer, pos),
                (Some(Scope::Frame(Some(outer))), _) => self.log.tracker.merge(outer),
                _ => {}
            },
            Rare::Catch {
                start,
                mark,
                resumes,
            } => return Some(!self.catch(self.get(start), self.mark(mark), resumes)),
            Rare::Skipped {
                region,
                start,
                resumes,
                matched,
            } => match (self.machine.scopes.pop(), region) {
                (Some(Scope::FirstVerdict(first)), Some(region)) if matched => {
                    if resumes {
                        self.log.recheck_previous(self.get(start));
                    }
                    self.log.caught(region, self.get(start), first);
                }
                (Some(Scope::Failure(failure)), _) if matched => self.log.recover(*failure),
                (Some(Scope::Failure(failure)), _) => self.log.tracker.replay(&failure),
                _ => {}
            },
            Rare::Abandon => drop(self.machine.scopes.pop()),
            _ => return Some(self.reuse(rare)),
        }
        Some(false)
    }

    /// Goes back to the start of a `\recover` whose expression has failed, if it may.
    fn catch(&mut self, start: usize, mark: Mark, resumes: bool) -> bool {
        let scope: Option<Scope> = self.machine.scopes.pop();
        if !self.state.catch_cut() {
            return false;
        }
        let scope: Option<Scope> = if let Some(Scope::Frame(Some(outer))) = scope {
            if resumes {
                self.log.replay_previous(start);
            }
            Some(Scope::Failure(Box::new(
                self.log.failure(outer, start, mark),
            )))
        } else {
            self.log.rewind(mark);
            scope
        };
        self.machine.scopes.extend(scope);
        self.pos = start;
        true
    }

    fn resume(&mut self, index: usize) -> Option<bool> {
        let (code, bytes) = (self.machine.code, self.machine.input.as_bytes());
        let (resumption, questions) = (&code.resumptions[index], code.questions.as_ref()?);
        let (machine, floor) = (&mut *self.machine, self.base + self.program.largest_frame);
        let end: Option<usize> = resume(
            self.state,
            Some(bytes),
            bytes.len(),
            self.pos,
            resumption.settings,
            &mut |state, question, pos| {
                let &(_, entry) = resumption
                    .questions
                    .iter()
                    .find(|(asked, _)| *asked == question)?;
                let parts = (
                    state,
                    &mut ParseLog::silent(),
                    &mut questions.new_tables()[..],
                );
                machine.run((questions, entry), parts, pos, floor)
            },
        );
        self.go_to(end).filter(|_| !self.state.halted())
    }

    fn back_reference(
        &mut self,
        capture: Option<Range<usize>>,
        mode: Mode,
        records: bool,
    ) -> Option<bool> {
        let (input, pos): (&str, usize) = (self.machine.input, self.pos);
        let wanted: Option<&str> = capture.clone().and_then(|range| input.get(range));
        self.charge(wanted.map_or(0, |wanted| {
            wanted.len() + self.underscores(wanted, mode == Mode::IgnoreStyle)
        }));
        let end: Option<usize> = wanted.and_then(|wanted| match mode {
            Mode::Verbatim => exact(input.as_bytes(), pos, wanted.as_bytes()),
            _ => folded_text(input, pos, wanted, mode == Mode::IgnoreStyle),
        });
        if end.is_none() && records {
            self.log.missed_capture(Source::Text(input), pos, capture);
        }
        self.go_to(end)
    }

    /// At least as many as a comparison with `wanted` passes over here, if it `skips` them.
    fn underscores(&self, wanted: &str, skips: bool) -> usize {
        let (rest, mut others): (&[u8], usize) = (&self.machine.input.as_bytes()[self.pos..], 0);
        let is_in_reach = |&&byte: &&u8| {
            others += usize::from(byte != b'_');
            skips && others <= 3 * wanted.len()
        };
        rest.iter().take_while(is_in_reach).count()
    }

    /// What a closure gives, with 1 for `true`.
    fn ask(&mut self, call: &ClosureCall, is_count: bool) -> usize {
        let ClosureCall::Run {
            condition,
            labels,
            logs,
        } = call
        else {
            return if is_count {
                self.state.replay_count()
            } else {
                self.state.replay_verdict().into()
            };
        };
        let labels: Vec<(&str, Range<usize>)> = labels
            .iter()
            .map(|(name, text)| (&**name, self.get(*text)..self.get(text + 1)))
            .collect();
        let condition: &Condition = &self.machine.code.tables.conditions[*condition];
        let (Condition::Predicate(written, _) | Condition::Count(written, _)) = condition;
        let context = Context {
            rule: &written.rule,
            code: &written.code,
            input: self.machine.input,
            offset: self.pos,
            labels: &labels,
        };
        match condition {
            Condition::Predicate(_, holds) if *logs => {
                self.state.log_verdict(holds(&context)).into()
            }
            Condition::Predicate(_, holds) => holds(&context).into(),
            Condition::Count(_, count) if *logs => self.state.log_count(count(&context)),
            Condition::Count(_, count) => count(&context),
        }
    }

    fn tell(&mut self, event: Event<'_>) {
        if let Observer::Rules(observe) = &mut self.machine.observer {
            observe(event);
        }
    }

    /// Goes on at `end`, or branches if there is none.
    fn go_to(&mut self, end: Option<usize>) -> Option<bool> {
        self.pos = end.unwrap_or(self.pos);
        Some(end.is_none())
    }

    pub(super) fn word(&self, register: Register) -> u64 {
        self.machine.stack[self.base + register as usize]
    }

    pub(super) fn get(&self, register: Register) -> usize {
        self.word(register) as usize
    }

    pub(super) fn set(&mut self, register: Register, value: usize) {
        self.machine.stack[self.base + register as usize] = value as u64;
    }

    pub(super) fn number(&self, bound: Bound) -> usize {
        match bound {
            Bound::Number(number) => number,
            Bound::In(register) => self.get(register),
        }
    }

    fn mark(&self, first: Register) -> Mark {
        Mark::from_numbers([first, first + 1, first + 2].map(|register| self.get(register)))
    }
}
