//! Writes one draft of a sentence, from left to right and without recursion.
//!
//! It keeps the bytes that must not come next. In `"let" ![a-z] " "* [a-z]+`, the lookahead rules
//! out letters. If the loop then writes no space, the name is stuck, and the loop is given a round
//! after all.
//!
//! What a `&e` writes is taken back and *promised*: the parts after it have to write that text
//! again.

use super::recipe::{Kind, NodeId, Recipe};
use super::shape::MOST_STEPS;
use arbitrary::Unstructured;
use pegwright_core::grammar::ByteSet;

/// Nodes visited for a draft before it is finished in the cheapest way.
const STEPS_AT_LEISURE: usize = 5_000;
const MOST_BYTES: usize = 1 << 20;
/// How many rounds a loop may have beyond those it must.
const MOST_EXTRA_ROUNDS: usize = 4;

/// What a draft should reach.
#[derive(Default)]
pub(super) struct Aim<'a> {
    /// Nodes to pass through, from the start down.
    pub(super) path: &'a [NodeId],
    /// For each alternative, whether to prefer it.
    pub(super) is_wanted: &'a [bool],
}

#[derive(Default)]
pub(super) struct Draft {
    pub(super) text: String,
    /// The numbers of those that it was written with.
    pub(super) alternatives: Vec<usize>,
}

#[derive(Clone, Copy)]
enum Task {
    /// With a budget for recursive choices and rounds, and its index in the aim's path if it lies
    /// on that.
    Write {
        id: NodeId,
        budget: u32,
        on_path: Option<usize>,
    },
    /// A loop ends that could have gone on with this node. It had no round if `is_unused`.
    Stop {
        next: NodeId,
        is_unused: bool,
    },
    EndLookahead {
        start: usize,
    },
    EndCapture {
        slot: usize,
        start: usize,
    },
}

struct Writer<'a, 'u> {
    recipe: &'a Recipe,
    bytes: &'a mut Unstructured<'u>,
    aim: &'a Aim<'a>,
    draft: Draft,
    /// The next is last.
    tasks: Vec<Task>,
    steps: usize,
    captures: Vec<String>,
    /// The text that must come next.
    promised: String,
    /// The bytes that must not come next.
    banned: ByteSet,
    /// The loops left out since the last byte, each with what was banned before it.
    left_out: Vec<(NodeId, ByteSet)>,
}

/// `None` if it got stuck.
pub(super) fn write(
    recipe: &Recipe,
    bytes: &mut Unstructured<'_>,
    most_budget: u32,
    aim: &Aim<'_>,
) -> Option<Draft> {
    let mut writer = Writer {
        recipe,
        bytes,
        aim,
        draft: Draft::default(),
        tasks: Vec::new(),
        steps: 0,
        captures: Vec::new(),
        promised: String::new(),
        banned: ByteSet::EMPTY,
        left_out: Vec::new(),
    };
    let (budget, on_path) = (
        writer.up_to(most_budget as usize) as u32,
        (!aim.path.is_empty()).then_some(0),
    );
    writer.tasks.push(Task::Write {
        id: recipe.start,
        budget,
        on_path,
    });
    while let Some(task) = writer.tasks.pop() {
        writer.steps += 1;
        if writer.steps + writer.tasks.len() > MOST_STEPS || writer.draft.text.len() > MOST_BYTES {
            return None;
        }
        writer.perform(task)?;
    }
    Some(writer.draft)
}

impl Writer<'_, '_> {
    /// Zero once the bytes have run out.
    fn up_to(&mut self, most: usize) -> usize {
        self.bytes.int_in_range(0..=most as u32).unwrap_or(0) as usize
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.up_to(count - 1) == count - 1
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> Option<T> {
        all.get(self.up_to(all.len().checked_sub(1)?)).copied()
    }

    fn is_hurried(&self) -> bool {
        self.steps > STEPS_AT_LEISURE || self.bytes.is_empty()
    }

    /// Whether it can come next, if need be after a blank.
    fn can_start(&self, id: NodeId) -> bool {
        let needs: ByteSet = self.recipe.nodes[id].needs;
        needs == ByteSet::ALL || !self.banned.covers(needs) || !self.left_out.is_empty()
    }

    /// Only ASCII is ever known to be banned, so the other ways to start do not count.
    fn wants_blank(&self, id: NodeId) -> bool {
        let needs: ByteSet = self.recipe.nodes[id].needs;
        let telling: ByteSet = if needs.meets(ByteSet::ASCII) {
            needs & ByteSet::ASCII
        } else {
            needs
        };
        needs != ByteSet::ALL && self.banned.covers(telling) && !self.left_out.is_empty()
    }

    fn perform(&mut self, task: Task) -> Option<()> {
        match task {
            Task::Write { id, .. }
                if !self.recipe.shapes[id].can_be_written() || !self.can_start(id) =>
            {
                return None;
            }
            Task::Write { id, .. } if self.wants_blank(id) => self.part_with_blank(task)?,
            Task::Write {
                id,
                budget,
                on_path,
            } => self.write(id, budget, on_path)?,
            Task::Stop { next, .. }
                if self.is_promised(self.recipe.shapes[next].takes)
                    && self.recipe.nodes[next].can_fail =>
            {
                self.tasks.extend([
                    task,
                    Task::Write {
                        id: next,
                        budget: 0,
                        on_path: None,
                    },
                ]);
            }
            Task::EndLookahead { start } => {
                let seen: String = self.draft.text.split_off(start);
                self.promised.insert_str(0, &seen);
                if !seen.is_empty() {
                    self.ban_anew();
                }
            }
            Task::Stop { next, is_unused } => {
                let is_free: bool = is_unused && self.promised.is_empty();
                self.left_out.extend(is_free.then_some((next, self.banned)));
                self.ban_start_of(next);
            }
            Task::EndCapture { slot, start } => {
                *self.captures.get_mut(slot)? = self.draft.text[start..].into()
            }
        }
        Some(())
    }

    /// A node that takes whatever comes is decided by something else, such as a precedence level.
    fn ban_start_of(&mut self, id: NodeId) {
        if self.recipe.nodes[id].can_fail {
            self.banned = self.banned | self.recipe.shapes[id].takes;
        }
    }

    /// Gives a round to the last loop that was left out, and then tries `stuck` again.
    fn part_with_blank(&mut self, stuck: Task) -> Option<()> {
        let (id, banned) = self.left_out.pop()?;
        self.banned = banned;
        self.tasks.extend([
            stuck,
            Task::Stop {
                next: id,
                is_unused: false,
            },
            Task::Write {
                id,
                budget: 0,
                on_path: None,
            },
        ]);
        Some(())
    }

    fn write(&mut self, id: NodeId, budget: u32, on_path: Option<usize>) -> Option<()> {
        let node = &self.recipe.nodes[id];
        self.draft.alternatives.extend(node.alternative);
        let onward: Option<(NodeId, usize)> =
            on_path.and_then(|at| Some((*self.aim.path.get(at + 1)?, at + 1)));
        match &node.kind {
            Kind::Text { text, ignores_case } => match *ignores_case && self.one_in(3) {
                true => self.put(&text.to_ascii_uppercase())?,
                false => self.put(text)?,
            },
            Kind::Class(ranges) => {
                let member: char = self.member(ranges, node.first)?;
                self.put(member.encode_utf8(&mut [0; 4]))?;
            }
            Kind::Sequence(parts) => self.share(parts, budget, onward),
            Kind::Choice(alternatives) => {
                let chosen: NodeId = onward
                    .map(|(child, _)| child)
                    .or_else(|| self.choose(alternatives, budget))?;
                for &earlier in alternatives.iter().take_while(|&&one| one != chosen) {
                    self.ban_start_of(earlier);
                }
                let spent: u32 = self.recipe.shapes[chosen].is_recursive.into();
                self.share(&[chosen], budget.saturating_sub(spent), onward);
            }
            &Kind::Repeat {
                item,
                delimiter,
                min,
                max,
            } => self.repeat((item, delimiter), (min, max), budget, onward),
            Kind::Lookahead {
                negated: true,
                body,
            } => self.ban_start_of(*body),
            Kind::Lookahead { body, .. } => {
                self.tasks.push(Task::EndLookahead {
                    start: self.draft.text.len(),
                });
                self.share(&[*body], 0, onward);
            }
            Kind::End => self.banned = ByteSet::ALL,
            Kind::Capture(body) => {
                self.tasks.push(Task::EndCapture {
                    slot: self.captures.len(),
                    start: self.draft.text.len(),
                });
                self.captures.push(String::new());
                self.share(&[*body], budget, onward);
            }
            Kind::DropCapture => drop(self.captures.pop()),
            &Kind::BackReference { number, from_last } => {
                let index = if from_last {
                    self.captures.len().checked_sub(number)
                } else {
                    number.checked_sub(1)
                };
                self.put(&self.captures.get(index?)?.clone())?;
            }
        }
        Some(())
    }

    fn put(&mut self, text: &str) -> Option<()> {
        if !text.is_empty() {
            let is_kept: bool = text.starts_with(&self.promised);
            self.promised = if is_kept {
                ""
            } else {
                self.promised.strip_prefix(text)?
            }
            .into();
            self.draft.text.push_str(text);
            self.ban_anew();
        }
        Some(())
    }

    fn ban_anew(&mut self) {
        self.banned = self
            .promised
            .bytes()
            .next()
            .map_or(ByteSet::EMPTY, |next| !ByteSet::of(next));
        self.left_out.clear();
    }

    fn is_promised(&self, bytes: ByteSet) -> bool {
        self.promised
            .bytes()
            .next()
            .is_some_and(|next| bytes.contains(next))
    }

    /// Mostly one that is easy to read.
    fn member(&mut self, ranges: &[(char, char)], first: ByteSet) -> Option<char> {
        if let Some(next) = self.promised.chars().next() {
            return Some(next);
        }
        let allowed: ByteSet = first - self.banned;
        let among = |last: u8, least: u8| {
            (least..=last)
                .filter(move |&byte| allowed.contains(byte))
                .map(char::from)
        };
        let readable: Vec<char> = among(b'~', b' ').collect();
        if !readable.is_empty() && !self.one_in(16) {
            return self.pick(&readable);
        }
        let (low, high) = self.pick(ranges)?;
        let code: u32 = u32::from(low) + self.up_to(high as usize - low as usize) as u32;
        let any: char = char::from_u32(code).unwrap_or(low);
        let is_banned: bool = any.is_ascii() && !allowed.contains(any as u8);
        among(0x7F, 0).find(|_| is_banned).or(Some(any))
    }

    fn choose(&mut self, alternatives: &[NodeId], budget: u32) -> Option<NodeId> {
        let (nodes, shapes) = (&self.recipe.nodes, &self.recipe.shapes);
        let mut open: Vec<NodeId> = alternatives.to_vec();
        open.retain(|&one| shapes[one].can_be_written() && self.can_start(one));
        open.sort_by_key(|&one| shapes[one].cost);
        let cheapest: NodeId = *open.first()?;
        if self.is_hurried() {
            return Some(cheapest);
        }
        if budget == 0 {
            open.retain(|&one| one == cheapest || !shapes[one].is_recursive);
        }
        let is_wanted = |&one: &NodeId| {
            nodes[one]
                .alternative
                .is_some_and(|number| self.aim.is_wanted.get(number) == Some(&true))
        };
        let wanted: Vec<NodeId> = open.iter().copied().filter(is_wanted).collect();
        // Small choices, such as that of a blank, mostly take their first alternative.
        if !wanted.is_empty() && budget > 0 && self.one_in(2) {
            self.pick(&wanted)
        } else if budget == 0 && !self.one_in(2) {
            alternatives.iter().copied().find(|one| open.contains(one))
        } else {
            self.pick(&open)
        }
    }

    fn repeat(
        &mut self,
        (item, delimiter): (NodeId, Option<NodeId>),
        (min, max): (usize, usize),
        budget: u32,
        onward: Option<(NodeId, usize)>,
    ) {
        let shapes = &self.recipe.shapes;
        let needed: usize = onward
            .map_or(0, |(child, _)| if child == item { 1 } else { 2 })
            .max(min);
        let is_possible: bool = shapes[item].can_be_written()
            && delimiter.is_none_or(|one| shapes[one].can_be_written());
        let extra: usize =
            match is_possible && !self.is_hurried() && (needed > 0 || self.can_start(item)) {
                true => self.up_to(
                    MOST_EXTRA_ROUNDS
                        .min(budget as usize)
                        .min(max.saturating_sub(needed)),
                ),
                false => 0,
            };
        let rounds: usize = needed.saturating_add(extra).min(MOST_STEPS);
        if rounds < max && is_possible && (rounds == 0 || delimiter.is_none()) {
            let is_unused: bool = rounds == 0 && !shapes[item].is_recursive;
            self.tasks.push(Task::Stop {
                next: item,
                is_unused,
            });
        }
        let each =
            (0..rounds).flat_map(|round| delimiter.filter(|_| round > 0).into_iter().chain([item]));
        self.share(
            &each.collect::<Vec<NodeId>>(),
            budget - extra as u32,
            onward,
        );
    }

    /// Queues these parts. The recursive ones share the budget, and each of the others may get a
    /// little.
    fn share(&mut self, parts: &[NodeId], budget: u32, onward: Option<(NodeId, usize)>) {
        let shapes = &self.recipe.shapes;
        let recursive: Vec<usize> = (0..parts.len())
            .filter(|&index| shapes[parts[index]].is_recursive)
            .collect();
        let mut budgets: Vec<u32> = vec![0; parts.len()];
        for (index, &part) in parts.iter().enumerate() {
            budgets[index] = match (shapes[part].is_recursive, recursive.is_empty()) {
                (true, _) => 0,
                (false, true) if parts.len() <= MOST_EXTRA_ROUNDS => budget,
                (false, true) => budget / 2,
                (false, false) => u32::from(self.one_in(3)) * 2,
            };
        }
        // In two lots, so that it is not spread too thin to reach the foot of a tower of operators.
        for lot in [budget / 4, budget - budget / 4] {
            if let Some(index) = self.pick(&recursive) {
                budgets[index] += lot;
            }
        }
        let next: Option<usize> =
            onward.and_then(|(child, _)| parts.iter().position(|&part| part == child));
        let tasks = parts
            .iter()
            .zip(budgets)
            .enumerate()
            .map(|(index, (&id, budget))| Task::Write {
                id,
                budget,
                on_path: onward.filter(|_| next == Some(index)).map(|(_, at)| at),
            });
        self.tasks.extend(tasks.rev());
    }
}
