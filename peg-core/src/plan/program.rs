//! One program of a plan, and the bookkeeping that the steps which change it share.

use super::{Expr, Kind, Wrapper};
use crate::analyse::{Concern, Conversion, Facts, Graph, Identities, Rereading, Type};
use crate::grammar::{ALL_LEVELS, AsRule, Call, Effects, Head, Node, Role};
use crate::ids::{CycleId, Id, PerRule, RegionId, RuleId, SiteId, SlotId};
use crate::input::InputKind;
use std::collections::BTreeMap;
use std::rc::Rc;

pub struct Program {
    pub product: Product,
    pub rules: PerRule<Rule>,
    /// Where each of the core form's start rules is among `rules`.
    pub starts: BTreeMap<RuleId, RuleId>,
    /// In a recheck, the rule that stands for each `#recover`'s expression.
    pub regions: BTreeMap<RegionId, RuleId>,
    pub identities: Rc<Identities>,
    /// It records expectations.
    pub tracks: bool,
    pub facts: Facts,
    /// How many rules it began with.
    pub(super) written_rules: usize,
    pub(super) slot_count: usize,
    pub(super) site_count: usize,
}

/// What a program is run for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Product {
    Values,
    Tree,
    /// Only whether the input matches. It runs no code that has no bearing on that.
    Check,
    /// Only how much of the input a match looks at. It is a check that also leaves out the actions
    /// which can only end the parse.
    Extent,
    /// What was expected, once another program has failed. It runs none of the user's code: code
    /// that is left in it stands for the verdict that the other program logged.
    Expectations,
}

#[derive(Clone)]
pub struct Rule {
    pub head: Rc<Head>,
    /// The rule of the core form, or a copy that `for_errors` made of one. It can have two variants
    /// here: one gives its value, one only matches.
    pub origin: RuleId,
    pub ty: Type,
    pub body: Expr,
    /// It has a memo table.
    pub memo: bool,
    /// The left-recursive cycle it grows in, unless a loop does that.
    pub cycle: Option<CycleId>,
    /// It gives its value.
    pub valued: bool,
    /// It does so by filling a place that the caller provides.
    pub returns_in_place: bool,
    /// It is plainly tried twice at one place.
    pub is_retried: bool,
    /// It keeps its last match if that is given back.
    pub has_spare: bool,
    pub checks_stack: bool,
    /// It is one small level of a tower of operators.
    pub is_level: bool,
    pub inlining: Inlining,
}

/// What a back end that compiles a rule should do with its calls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inlining {
    AsItLikes,
    Always,
    Never,
}

impl AsRule for Rule {
    type Expr = Expr;

    fn body(&self) -> &Expr {
        &self.body
    }

    fn own_effects(&self) -> Effects {
        Effects::HALTS.when(self.checks_stack) | Effects::TABLES.when(self.has_spare)
    }
}

impl Program {
    pub(super) fn new(
        rules: PerRule<Rule>,
        starts: &[RuleId],
        product: Product,
        tracks: bool,
        input: InputKind,
        identities: Rc<Identities>,
    ) -> Self {
        let starts = starts.iter().map(|&start| (start, start)).collect();
        let facts = Facts::new(&PerRule::<Rule>::default(), input);
        let mut program = Self {
            product,
            written_rules: rules.len(),
            rules,
            starts,
            tracks,
            facts,
            slot_count: 0,
            site_count: 0,
            regions: BTreeMap::new(),
            identities,
        };
        program.refresh();
        program
    }

    /// The rule that matches the run which a search may pass over after a miss, if there is one.
    pub fn leading_run(&self) -> Option<RuleId> {
        self.starts.get(&super::leading_run::key()).copied()
    }

    /// Whether it is a recheck so large that the time to build it matters more than its speed.
    pub(super) fn is_compact(&self) -> bool {
        self.product == Product::Expectations && self.tracks && self.is_large()
    }

    /// Whether copies of its rules would add much to the time it takes to build.
    pub(super) fn is_large(&self) -> bool {
        self.written_rules > 64
    }

    /// What its rules do between them.
    pub fn effects(&self) -> Effects {
        self.starts.values().fold(Effects::NONE, |all, &start| {
            all | self.facts.effects_of_call(start)
        })
    }

    /// Drops the rules that nothing calls any more, and works the facts out again.
    pub(super) fn refresh(&mut self) {
        let is_live = Graph::of_calls(&self.rules)
            .reachable(self.starts.values().chain(self.regions.values()).copied());
        if is_live.contains(&false) {
            let rules = std::mem::take(&mut self.rules)
                .into_vec()
                .into_iter()
                .zip(is_live.iter());
            let new_id: PerRule<RuleId> = rules
                .map(|(rule, &is_live)| {
                    if is_live {
                        self.rules.push(rule)
                    } else {
                        RuleId::new(0)
                    }
                })
                .collect();
            for rule in self.rules.iter_mut() {
                rule.body
                    .for_each_call_mut(&mut |call| call.rule = new_id[call.rule]);
            }
            self.starts
                .values_mut()
                .chain(self.regions.values_mut())
                .for_each(|start| *start = new_id[*start]);
        }
        self.facts = Facts::new(&self.rules, self.facts.input);
    }

    /// How often each rule is called.
    pub(super) fn count_uses(&self) -> PerRule<usize> {
        let mut uses = self.rules.map(|_| 0);
        self.rules
            .iter()
            .flat_map(|rule| rule.body.callees())
            .for_each(|callee| uses[callee] += 1);
        uses
    }

    /// Makes a rule of a `part` of `host` that gives no value and needs nothing from around it.
    /// Gives that and its call. The facts lack it until the next refresh.
    pub(super) fn outline(&mut self, host: RuleId, part: &str, body: Expr) -> (RuleId, Expr) {
        let (host, place): (&Rule, _) = (&self.rules[host], body.place);
        let head = Head {
            lints: host.head.lints.clone(),
            ..Head::new(format!("{part}_of_{}", host.head.name), Role::Helper, place)
        };
        let rule = Rule {
            head: Rc::new(head),
            ty: Type::Unit,
            body,
            memo: false,
            cycle: None,
            valued: false,
            is_retried: false,
            has_spare: false,
            ..*host
        };
        let rule: RuleId = self.rules.push(rule);
        let call = Call {
            rule,
            arguments: Vec::new(),
            levels: ALL_LEVELS,
        };
        (rule, Expr::new(Kind::Call(call), place))
    }

    pub(super) fn new_slot(&mut self) -> SlotId {
        self.slot_count += 1;
        SlotId::new(self.slot_count)
    }

    pub(super) fn new_site(&mut self) -> SiteId {
        self.site_count += 1;
        SiteId::new(self.site_count)
    }

    /// Which of its expressions have their text read again.
    pub(super) fn rereading(&self, concern: Concern) -> Rereading<'_, Rule> {
        let is_located = |expr: &Expr| {
            matches!(
                expr.kind,
                Kind::Wrap(Wrapper::Value(Conversion::Located), _)
            )
        };
        let search: Option<RuleId> = self
            .starts
            .values()
            .copied()
            .find(|&start| self.rules[start].body.any(&is_located));
        Rereading::new(&self.rules, &self.facts, concern, search)
    }

    /// Changes each rule's body, callees first. The facts stay true of a body that matches the
    /// same.
    pub(super) fn change_bodies(&mut self, mut change: impl FnMut(&mut Self, RuleId, &mut Expr)) {
        for rule in self.facts.calls.components.concat() {
            let mut body = self.rules[rule].body.take();
            change(self, rule, &mut body);
            self.rules[rule].body = body;
        }
    }
}
