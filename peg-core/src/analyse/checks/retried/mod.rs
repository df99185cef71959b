//! Warns of a recursive rule that is tried twice at one place, where a parse may not remember the
//! first try. That takes exponential time in the nesting.

mod common_prefix;
mod continuations;
mod obstacle;
mod search;

use crate::analyse::{Analysis, Graph};
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::Grammar;
use crate::ids::{PerRule, RuleId};
use common_prefix::CommonPrefixes;
use obstacle::Obstacles;
use search::Search;

pub fn warn(
    grammar: &Grammar,
    analysis: &Analysis,
    starts: &[RuleId],
    diagnostics: &mut Diagnostics,
) {
    let (rules, facts) = (&grammar.rules, &analysis.facts);
    let is_live: PerRule<bool> = facts.calls.reachable(starts.iter().copied());
    let is_memoised = |id: RuleId| {
        grammar.asks_for_memo(&rules[id].head) && facts.capture_reach_of_call(id).is_none()
    };
    // A cycle that passes through a table is cut there.
    let calls: Graph = facts
        .calls
        .with_edges_to(|callee| is_live[callee] && !is_memoised(callee));
    let (prefixes, obstacles) = (
        CommonPrefixes::new(rules, analysis, starts),
        Obstacles::new(rules, analysis),
    );
    for component in calls
        .components
        .iter()
        .filter(|component| calls.is_cyclic(component[0]))
    {
        if !component.iter().any(|&rule| obstacles.may_be_in(rule)) {
            continue;
        }
        // One `#[memo]` may mend them all, so the next is shown only if it is left after that.
        let first = Search::new(rules, facts, &calls, &prefixes, component).find(&mut |retry| {
            let mut lints = rules[retry.host].head.lints.clone();
            lints.allowed.extend(&rules[retry.rule].head.lints.allowed);
            let obstacle = obstacles
                .of(&retry)
                .filter(|_| !lints.allowed.contains(&Lint::RetriedRule))?;
            Some((retry, obstacle, lints))
        });
        if let Some((retry, obstacle, lints)) = first {
            let name: &str = &rules[retry.rule].head.name;
            let message = format!(
                "`{name}` is recursive and may be tried again at the same place from here, so \
                 nested input can take exponential time; {}",
                obstacle.advice(name)
            );
            diagnostics.warn(Lint::RetriedRule, &lints, retry.place, &message);
        }
    }
}
