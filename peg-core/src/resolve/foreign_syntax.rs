//! Other tools' spellings that read as a sequence here, and give themselves away by calling no
//! rule.

use super::Resolver;
use super::scope::Scope;
use crate::diagnostics::Place;
use crate::syntax::ast::{Kind, Part, Snippet};

impl Resolver<'_> {
    /// Where and what to tell the user. The braces of such a spelling hold no Rust, so rustc must
    /// not see them.
    pub(super) fn foreign_syntax(
        &self,
        parts: &[Part],
        action: Option<&Snippet>,
        scope: &Scope,
    ) -> Option<(Place, &'static str)> {
        parts.iter().enumerate().find_map(|(index, part)| {
            let Kind::Call(call) = &part.expr.kind else {
                return None;
            };
            let name = &call.name.text;
            let following = parts.get(index + 1).map(|next| &next.expr.kind);
            let message = match (name.as_str(), following) {
                ("_", None) if index == 0 && action.is_some() => {
                    "a rule's body has no braces, unlike pest's; for a silent rule, write \
                     `#[transparent] name = a b / c`"
                }
                ("quiet", Some(Kind::Predicate { negated: true, .. })) => {
                    "there is no `quiet!`; move what it holds to a rule marked `#[quiet]`"
                }
                ("precedence", Some(Kind::Predicate { negated: true, .. })) => {
                    "there is no `precedence!`; write each level as an alternative, loosest first: \
                     `e = #left(e \"+\" e) / operand`"
                }
                ("expected", Some(Kind::Lookahead { negated: true, .. })) => {
                    "there is no `expected!`; give the rule a display name: `number \"a number\" = \
                     …`"
                }
                _ => return None,
            };
            let is_defined = self.gathered.by_name.contains_key(name)
                || scope
                    .expressions
                    .iter()
                    .any(|(parameter, _)| parameter == name);
            (!is_defined && !self.gathered.is_incomplete).then_some((call.name.place, message))
        })
    }
}
