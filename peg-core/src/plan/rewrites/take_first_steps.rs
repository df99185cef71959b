//! Takes the usual character without a call, where a rule also allows rarer things.
//!
//! ```text
//! before:  name = start part*               start = [a-z] / "\\u" hex|4|
//! after:   name = ([a-z] / start) part*
//! ```

use super::scan_runs;
use crate::grammar::{ByteSet, CharSet, Node, Terminal};
use crate::plan::{Expr, Kind, Program};

pub fn rewrite(body: &mut Expr, program: &Program) {
    if program.tracks {
        return;
    }
    body.rewrite(&mut |expr| {
        let Kind::Sequence(sequence) = &mut expr.kind else {
            return;
        };
        for call in sequence.parts.iter_mut().map(|part| &mut part.expr) {
            if call.valued || !matches!(call.kind, Kind::Call(_)) {
                continue;
            }
            let usual: ByteSet = scan_runs::single_steps(call, program) & ByteSet::ASCII;
            if !usual.is_empty() {
                let codes = usual
                    .ranges()
                    .into_iter()
                    .map(|(first, last)| (first.into(), last.into()));
                let class: Expr =
                    call.like(Kind::Terminal(Terminal::Class(CharSet::from_codes(codes))));
                let rest: Expr = call.take();
                call.kind = Kind::Choice(vec![class, rest]);
            }
        }
    });
}
