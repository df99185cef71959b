//! Catching a failure and going on.

use super::assembler::Label;
use super::body::{Body, Exits};
use crate::code::{Rare, Register};
use pegwright_core::grammar::Node;
use pegwright_core::ids::{Id, RegionId, ResumeId};
use pegwright_core::plan::{Expr, Kind};

impl<'a> Body<'a> {
    pub(super) fn recover(
        &mut self,
        region: Option<RegionId>,
        [body, skip]: [&'a Expr; 2],
        exits: Exits,
    ) {
        let region: Option<u32> = region
            .filter(|_| !self.unit.program.tracks)
            .map(|region| region.index() as u32);
        let (start, mark): (Register, Register) = (self.here(), self.mark(None));
        // An error of `\recover(e)` takes in the match before it.
        let resumes: bool = skip.any(&|part| matches!(part.kind, Kind::Resume { .. }));
        let [failed, done]: [Label; 2] = [self.out.label(), self.out.label()];
        self.out.rare(Rare::EnterRecover { region });
        self.expr(body, Exits::both(failed));
        self.out.rare(Rare::Recovered {
            region,
            start,
            resumes,
        });
        self.out.jump(done);

        self.out.bind(failed);
        self.out.branch(
            Rare::Catch {
                start,
                mark,
                resumes,
            },
            exits.halt,
        );
        let of_skip = Exits {
            fail: self.after(
                Rare::Skipped {
                    region,
                    start,
                    resumes,
                    matched: false,
                },
                exits.fail,
            ),
            halt: self.after(Rare::Abandon, exits.halt),
        };
        self.expr(skip, of_skip);
        self.out.rare(Rare::Skipped {
            region,
            start,
            resumes,
            matched: true,
        });
        self.out.bind(done);
    }

    pub(super) fn resume(&mut self, id: ResumeId, exits: Exits) {
        self.out.branch(Rare::Resume(id.index()), exits.fail);
    }
}
