//! The public functions, and the small rules that start them.

use super::gather::Gathered;
use super::{Resolver, helper_rule, terminals};
use crate::diagnostics::Place;
use crate::grammar::{Entry, Expr, Kind, Role, Wrapper};
use crate::ids::RuleId;
use crate::ids::{DefinitionId, Id};
use crate::syntax::ast;

impl Resolver<'_> {
    pub(super) fn entries(&mut self) -> Vec<Entry> {
        let definitions = &self.gathered.definitions;
        let chosen = self
            .settings
            .start
            .as_ref()
            .and_then(|name| self.gathered.by_name.get(name));
        let first: Option<usize> = chosen.copied().or(self.gathered.first_rule());

        let mut entries = vec![self.entry(first, true)];
        if let (None, Some(definition)) = (first, definitions.first()) {
            self.diagnostics.error(
                definition.rule.name.place,
                "every rule has parameters, so `parse` has nowhere to start; add a rule without \
                 any",
            );
        }
        for (index, definition) in definitions
            .iter()
            .enumerate()
            .filter(|(_, definition)| definition.rule.visibility.is_some())
        {
            let ast::Name { text, place } = &definition.rule.name;
            let message = match self.rust.is_identifier(text) {
                true if text == "parse" && Some(index) == first => continue,
                true if text == "parse" => "`parse` is the function for the first rule; rename \
                                            this rule, or make it the first"
                    .into(),
                true if !definition.rule.parameters.is_empty() => {
                    format!(
                        "a rule with parameters cannot be `pub`; add a `pub` rule that calls \
                         `{text}<…>`"
                    )
                }
                true => {
                    entries.push(self.entry(Some(index), false));
                    continue;
                }
                false => format!(
                    "`{text}` cannot be the name of a Rust function; remove `pub`, or add a `pub` \
                     rule that calls it"
                ),
            };
            self.diagnostics.error(*place, message);
        }
        entries
    }

    /// With no definition to start from, `parse` still appears, so that its callers add no errors.
    fn entry(&mut self, definition: Option<usize>, is_default: bool) -> Entry {
        let written = definition.map(|index| &self.gathered.definitions[index].rule);
        let place = written.map_or(Place::WHOLE, |rule| rule.name.place);
        let made = definition.and_then(|index| self.instances.get(&(index, Vec::new())).copied());
        let rule = made.unwrap_or_else(|| {
            self.add(helper_rule(
                "start".into(),
                Role::Helper,
                Expr::new(Kind::Invalid, place),
            ))
        });
        let call = || Expr::call(rule, Vec::new(), place);
        let settings = self.settings;
        // By way of a rule of its own, a record gets its own copy of a `#recover(e)`, which may go
        // on at the next record.
        let record: RuleId = if settings.with_stream {
            self.add(helper_rule(
                format!("record_{}", self.rules[rule].head.name),
                Role::Helper,
                call(),
            ))
        } else {
            rule
        };
        let mut start = |goal: &str, body: Expr| -> RuleId {
            self.add(helper_rule(
                format!("{goal}_{}", self.rules[rule].head.name),
                Role::Start,
                body,
            ))
        };
        Entry {
            definition: definition.map(DefinitionId::new),
            is_default,
            rule,
            whole: start(
                "whole",
                Expr::sequence([(call(), true), (terminals::end(place), false)], place),
            ),
            prefix: (settings.with_prefix || settings.with_stream)
                .then(|| start("prefix", Expr::call(record, Vec::new(), place))),
            search: (settings.with_search && is_default).then(|| {
                start(
                    "search",
                    Expr::new(Kind::Optional(Box::new(call())), place).wrapped(Wrapper::Located),
                )
            }),
        }
    }
}

impl Gathered {
    /// Where `parse` starts: the first rule that needs no arguments.
    pub(super) fn first_rule(&self) -> Option<usize> {
        self.definitions
            .iter()
            .position(|definition| definition.rule.parameters.is_empty())
    }
}
