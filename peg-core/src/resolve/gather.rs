//! Follows the includes, and collects one definition for each name.

use crate::diagnostics::{Diagnostics, LintLevels, did_you_mean};
use crate::input::Mode;
use crate::limits;
use crate::load::{Loaded, Loader};
use crate::rust::{Preamble, RustReader};
use crate::syntax;
use crate::syntax::ast::{Expr, Include, Item, Rule};
use crate::syntax::token::Actions;
use crate::written::Settings;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Gathered {
    pub definitions: Vec<Definition>,
    pub by_name: BTreeMap<String, usize>,
    pub preamble: Vec<Preamble>,
    pub skip: Option<Expr>,
    /// Some rules may be missing, so an unknown name may be no mistake of its own.
    pub is_incomplete: bool,
}

pub struct Definition {
    pub rule: Rule,
    pub context: Context,
}

/// What a rule takes from the grammar and the includes around it.
#[derive(Clone)]
pub struct Context {
    pub mode: Mode,
    pub lints: LintLevels,
    pub is_from_file: bool,
    ignore_actions: bool,
    depth: usize,
}

struct Gatherer<'a> {
    gathered: Gathered,
    settings: &'a Settings,
    loader: &'a mut dyn Loader,
    rust: &'a mut dyn RustReader,
    /// The files being read, outermost first: each one's identity and its name.
    open_files: Vec<(String, String)>,
    diagnostics: &'a mut Diagnostics,
}

pub fn gather(
    settings: &Settings,
    items: Vec<Item>,
    loader: &mut dyn Loader,
    rust: &mut dyn RustReader,
    diagnostics: &mut Diagnostics,
) -> Gathered {
    // The header's lint attributes reach rustc on the module.
    let lints = LintLevels {
        allowed: settings.allowed.clone(),
        ..LintLevels::default()
    };
    let mut gatherer = Gatherer {
        gathered: Gathered::default(),
        settings,
        loader,
        rust,
        open_files: Vec::new(),
        diagnostics,
    };
    gatherer.items(
        items,
        Context {
            mode: if settings.ignores_case {
                Mode::IgnoreCase
            } else {
                Mode::Verbatim
            },
            lints,
            is_from_file: false,
            ignore_actions: false,
            depth: 0,
        },
    );
    let gathered = gatherer.gathered;
    if gathered.definitions.is_empty() && diagnostics.errors.is_empty() {
        diagnostics.error(
            settings.place,
            "this grammar has no rules; write one, such as `start = \"hello\"`",
        );
    }
    gathered
}

impl Definition {
    /// Adds what an `#[override]` without an arrow says.
    fn amend(&mut self, head: Rule) {
        self.context = self.context.with_lints(&head.attributes.lints);
        self.rule.visibility = head.visibility.or(self.rule.visibility);
        self.rule.display_name = head.display_name.or(self.rule.display_name.take());
        self.rule.attributes.add_all(head.attributes);
    }
}

impl Context {
    fn with_lints(&self, more: &LintLevels) -> Self {
        let mut inner = self.clone();
        inner.lints.allowed.extend(&more.allowed);
        inner.lints.attributes.extend(more.attributes.clone());
        inner
    }
}

impl Gatherer<'_> {
    fn items(&mut self, items: Vec<Item>, mut context: Context) {
        for item in items {
            if !item
                .conditions()
                .iter()
                .all(|condition| self.rust.is_enabled(condition, self.diagnostics))
            {
                continue;
            }
            match item {
                Item::Rule(rule) => self.define(Definition {
                    context: context.with_lints(&rule.attributes.lints),
                    rule: *rule,
                }),
                Item::Include(include) => {
                    if let Err(message) = self.include(&include, &context) {
                        self.gathered.is_incomplete = true;
                        self.diagnostics.error(include.place, message);
                    }
                }
                Item::Lost => self.gathered.is_incomplete = true,
                Item::Use(line, attributes) => self.gathered.preamble.push(Preamble::Use {
                    line,
                    attributes: attributes.public,
                }),
                Item::Initializer(code, _) => {
                    self.gathered.preamble.push(Preamble::Initializer(code))
                }
                Item::DefaultMode(mode, _) => context.mode = mode,
                Item::Skip(skip, _) if self.gathered.skip.is_some() => {
                    self.diagnostics.error(
                        skip.place,
                        "a grammar has only one `skip`; join the two with `/`",
                    );
                }
                Item::Skip(skip, _) => self.gathered.skip = Some(skip),
            }
        }
    }

    fn define(&mut self, mut definition: Definition) {
        let (name, overrides) = (
            definition.rule.name.clone(),
            definition.rule.attributes.overrides,
        );
        let Some(&index) = self.gathered.by_name.get(&name.text) else {
            if overrides && !self.gathered.is_incomplete {
                let near =
                    did_you_mean(&name.text, self.gathered.by_name.keys().map(String::as_str));
                let fix = near.map_or_else(
                    || {
                        if definition.rule.keeps_body {
                            "move this after the include".into()
                        } else {
                            "remove `#[override]`, or move the rule after the include".into()
                        }
                    },
                    |near| format!("did you mean `{near}`?"),
                );
                self.diagnostics.error(
                    name.place,
                    format!(
                        "there is no earlier rule `{}` to override; {fix}",
                        name.text
                    ),
                );
            }
            self.gathered
                .by_name
                .insert(name.text, self.gathered.definitions.len());
            return self.gathered.definitions.push(definition);
        };
        let earlier = &mut self.gathered.definitions[index];
        if definition.rule.keeps_body {
            earlier.amend(definition.rule);
        } else if overrides {
            definition.rule.visibility = definition
                .rule
                .visibility
                .or(earlier.rule.visibility.take());
            definition.context.is_from_file |= earlier.context.is_from_file;
            *earlier = definition;
        } else if definition.rule.body.place != name.place {
            // Otherwise it is a head with no body, which has had its error.
            let first = self.diagnostics.files.position(earlier.rule.name.place);
            let fix = if earlier.context.depth > definition.context.depth {
                "mark this one `#[override]` to replace it"
            } else {
                "rename one, or join them with `/`"
            };
            self.diagnostics.error(
                name.place,
                format!(
                    "the rule `{}` is defined twice, first at {first}; {fix}",
                    name.text
                ),
            );
        }
    }

    fn include(&mut self, include: &Include, outer: &Context) -> Result<(), String> {
        if outer.depth >= limits::INCLUDE_DEPTH
            || self.diagnostics.files.text_count() >= limits::INCLUDES
        {
            return Err(format!(
                "a grammar can have {} includes, nested {} deep; this is one too many",
                limits::INCLUDES,
                limits::INCLUDE_DEPTH
            ));
        }
        let mut context = outer.with_lints(&include.attributes.lints);
        context.depth += 1;
        context.is_from_file |= include.is_file;
        context.ignore_actions |= include.attributes.ignore_actions;
        let (name, text) = if include.is_file {
            (include.argument.clone(), self.open(&include.argument)?)
        } else {
            (
                self.settings
                    .text_name
                    .clone()
                    .unwrap_or_else(|| "#text".into()),
                include.argument.clone(),
            )
        };
        let file = self.diagnostics.files.add_text(name, &text, include.place);
        let actions: Actions = match (self.settings.runs_no_code, context.ignore_actions) {
            (true, _) => Actions::DroppedButConditions,
            (false, true) => Actions::Dropped,
            (false, false) => Actions::Kept,
        };
        let items = syntax::read_text(
            file,
            self.settings.input,
            actions,
            &context.lints,
            self.rust,
            self.diagnostics,
        );
        self.items(items, context);
        if include.is_file {
            self.open_files.pop();
        }
        Ok(())
    }

    fn open(&mut self, name: &str) -> Result<String, String> {
        let Loaded { identity, text } = self
            .loader
            .load(name)
            .map_err(|reason| format!("cannot include `{name}`: {reason}"))?;
        if let Some(first) = self
            .open_files
            .iter()
            .position(|(open, _)| *open == identity)
        {
            let names: Vec<&str> = self.open_files[first..]
                .iter()
                .map(|(_, name)| name.as_str())
                .chain([name])
                .collect();
            return Err(format!(
                "these files include each other: {}; remove one of the includes",
                names.join(" -> ")
            ));
        }

        self.open_files.push((identity, name.into()));
        Ok(text)
    }
}
