//! What stands around an expression that may be tried again.

use super::assembler::Label;
use super::body::{Body, Exits, Value};
use crate::code::{ALLOWED, Bound, Op, Rare, Register, Site, SiteInput};
use pegwright_core::grammar::Effects;
use pegwright_core::ids::Id;
use pegwright_core::plan::{self, Expr, Input};

/// A site whose code is being written.
pub(super) struct Open {
    site: Box<Site>,
    start: Register,
    gives_back_match: bool,
    /// Where a known match goes on.
    done: Label,
    /// Where the code inside leaves to.
    pub(super) inner: Exits,
}

impl<'a> Body<'a> {
    pub(super) fn site(&mut self, site: &plan::Site, body: &'a Expr, exits: Exits) -> Value {
        let start: Register = self.here();
        let open: Open = self.open_site(site, body, start, exits);
        let value: Value = self.expr(body, open.inner);
        self.close_site(open);
        value
    }

    pub(super) fn open_site(
        &mut self,
        planned: &plan::Site,
        body: &Expr,
        start: Register,
        exits: Exits,
    ) -> Open {
        let id: Bound = planned
            .cycle
            .map_or(Bound::Number(planned.id.index()), |cycle| {
                let into: Register = self.registers(1);
                self.out.rare(Rare::NameSite {
                    site: planned.id.index(),
                    cycle: cycle.index(),
                    into,
                });
                Bound::In(into)
            });
        let (effects, tracks): (Effects, bool) =
            (self.facts.effects(body), self.unit.program.tracks);
        let inputs = planned.context.iter().chain(&planned.context_of_code);
        let site = Box::new(Site {
            id,
            uses_log: tracks
                || effects.has(Effects::RECOVERS)
                || (planned.skips_match && effects.has(Effects::WRITES)),
            skips_match: planned.skips_match,
            context: inputs.filter_map(|&input| self.site_input(input)).collect(),
        });
        // Only a `\recover` goes on after a halt, and only a recheck has more to do after one.
        let outlives_halt: bool = tracks || self.unit.recovers;
        let (failure, done) = (
            self.either(outlives_halt && self.may_halt(body), exits),
            self.out.label(),
        );
        let known: Label = match planned.skips_match {
            true => self.out.aside(|out| {
                out.branch(Rare::Proceed, failure);
                out.jump(done);
            }),
            false => failure,
        };
        let recall = self.out.keep(Rare::RecallSite {
            site: site.clone(),
            start,
        });
        self.out.op(Op::RareIfRemembering(recall));
        self.out.jump(known);
        let mut ending = |is_halt: bool, to: Label| {
            self.after(
                Rare::SiteFailed {
                    site: site.clone(),
                    start,
                    is_halt,
                },
                to,
            )
        };
        let inner = Exits {
            fail: ending(false, exits.fail),
            halt: if outlives_halt {
                ending(true, exits.halt)
            } else {
                exits.halt
            },
        };
        Open {
            site,
            start,
            gives_back_match: planned.gives_back_match,
            done,
            inner,
        }
    }

    pub(super) fn close_site(
        &mut self,
        Open {
            site,
            start,
            gives_back_match,
            done,
            ..
        }: Open,
    ) {
        let matched = self.out.keep(Rare::SiteMatched(site.clone()));
        self.out.op(Op::RareIfRemembering(matched));
        if gives_back_match {
            self.out.rare(Rare::SiteGaveBack { site, start });
        }
        self.out.bind(done);
    }

    /// Value parameters have gone with the code.
    fn site_input(&self, input: Input) -> Option<SiteInput> {
        Some(match input {
            Input::AllowedLevels => SiteInput::Register(ALLOWED),
            Input::NextLevels => SiteInput::NextLevels,
            Input::Origin(slot) => SiteInput::Register(self.slots[&slot].origin),
            Input::Captures { first, last } => SiteInput::Captures { first, last },
            Input::Parameter(_) => return None,
        })
    }
}
