//! The public functions, and the small rules that start them.

use super::{Resolver, helper_rule, terminals};
use crate::grammar::{Entry, Expr, Kind, Role, Wrapper};
use crate::ids::RuleId;
use crate::syntax::ast;
use crate::syntax::rust::identifier;
use proc_macro2::{Ident, Span};
use quote::quote;

impl Resolver<'_> {
    pub(super) fn entries(&mut self) -> Vec<Entry> {
        let definitions = &self.gathered.definitions;
        let first = self.gathered.first_rule();
        let parse = Ident::new("parse", Span::call_site());
        let mut entries = vec![self.entry(parse, first, true)];
        if let (None, Some(definition)) = (first, definitions.first()) {
            self.diagnostics.error(
                definition.rule.name.place,
                "every rule has parameters, so `parse` has nowhere to start; add a rule without any",
            );
        }
        for (index, definition) in
            definitions.iter().enumerate().filter(|(_, definition)| definition.rule.visibility.is_some())
        {
            let ast::Name { text, place } = &definition.rule.name;
            let message = match identifier(text, place.first) {
                Some(_) if text == "parse" && Some(index) == first => continue,
                Some(_) if text == "parse" => {
                    "`parse` is the function for the first rule; rename this rule, or make it the first".into()
                }
                Some(_) if !definition.rule.parameters.is_empty() => {
                    format!("a rule with parameters cannot be `pub`; add a `pub` rule that calls `{text}<…>`")
                }
                Some(name) => {
                    entries.push(self.entry(name, Some(index), false));
                    continue;
                }
                None => format!(
                    "`{text}` cannot be the name of a Rust function; remove `pub`, or add a `pub` rule that calls it"
                ),
            };
            self.diagnostics.error(*place, message);
        }
        entries
    }

    /// With no definition to start from, `parse` still appears, so that its callers add no errors.
    fn entry(&mut self, name: Ident, definition: Option<usize>, is_parse: bool) -> Entry {
        let written = definition.map(|index| &self.gathered.definitions[index].rule);
        let place = written.map_or(crate::report::Place::of(name.span()), |rule| rule.name.place);
        let made = definition.and_then(|index| self.instances.get(&(index, Vec::new())).copied());
        let rule = made
            .unwrap_or_else(|| self.add(helper_rule("start".into(), Role::Helper, Expr::new(Kind::Invalid, place))));
        let call = || Expr::call(rule, Vec::new(), place);
        let header = self.header;
        let mut start = |goal: &str, body: Expr| -> RuleId {
            self.add(helper_rule(format!("{goal}_{}", self.rules[rule].head.name), Role::Start, body))
        };
        Entry {
            name,
            visibility: written
                .and_then(|rule| rule.visibility.clone())
                .filter(|_| !is_parse)
                .unwrap_or_else(|| quote!(pub)),
            attributes: written.map(|rule| rule.attributes.public.clone()).unwrap_or_default(),
            documented: written.is_some_and(|rule| rule.attributes.documented),
            rule,
            whole: start("whole", Expr::sequence([(call(), true), (terminals::end(place), false)], place)),
            prefix: header.with_prefix.then(|| start("prefix", call())),
            search: (header.with_search && is_parse)
                .then(|| start("search", Expr::new(Kind::Optional(Box::new(call())), place).wrapped(Wrapper::Located))),
        }
    }
}

impl super::gather::Gathered {
    /// Where `parse` starts: the first rule that needs no arguments.
    pub(super) fn first_rule(&self) -> Option<usize> {
        self.definitions.iter().position(|definition| definition.rule.parameters.is_empty())
    }
}
