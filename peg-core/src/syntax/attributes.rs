//! Attributes on rules and includes, and the lint attributes that headers have too.

use super::ast::{Attributes, Name, Snippet};
use super::rust_literal::Quoted;
use super::text::split_at_commas;
use crate::diagnostics::{Diagnostics, Lint, LintLevels, did_you_mean};

pub const MISPLACED_PURE: &str = "`#[pure]` goes on a header parameter or an initializer's `let`";

const ON_RULES: [&str; 8] = [
    "node",
    "describe",
    "quiet",
    "memo",
    "token",
    "transparent",
    "collapse",
    "override",
];

/// What an attribute stands before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Rule,
    Include,
    Use,
    /// The initializer, the skip or a default mode.
    Other,
}

/// An attribute's name, and each of its arguments without spaces: `allow` and `["a", "b::c"]` for
/// `allow(a, b :: c)`.
pub fn parts(attribute: &Snippet) -> (String, Vec<String>) {
    let text = split_at_commas(&attribute.text).concat();
    let (name, rest) = text.split_at(
        text.find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(text.len()),
    );
    let inside = rest
        .trim()
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .unwrap_or_default();
    (
        name.into(),
        split_at_commas(inside)
            .iter()
            .map(|argument| argument.split_whitespace().collect())
            .collect(),
    )
}

/// Takes `attribute` if it sets a lint level. It is kept for rustc only if it names a lint of
/// rustc's.
pub fn lint(attribute: &Snippet, levels: &mut LintLevels) -> bool {
    let (level, arguments) = parts(attribute);
    let allows = matches!(level.as_str(), "allow" | "expect");
    if !allows && !matches!(level.as_str(), "warn" | "deny" | "forbid") {
        return false;
    }
    for name in &arguments {
        let covered = Lint::named(name)
            .or(matches!(name.as_str(), "dead_code" | "unused").then_some(Lint::UnusedRule));
        levels.allowed.retain(|&lint| Some(lint) != covered);
        levels.allowed.extend(covered.filter(|_| allows));
    }
    if arguments
        .iter()
        .any(|name| Lint::named(name).is_none() && !name.starts_with("reason"))
    {
        levels.attributes.push(attribute.id);
    }
    true
}

pub fn add(
    attributes: &mut Attributes,
    attribute: &Snippet,
    target: Target,
    diagnostics: &mut Diagnostics,
) {
    if matches!(target, Target::Rule | Target::Include) && lint(attribute, &mut attributes.lints) {
        return;
    }
    let (name, arguments) = parts(attribute);
    match (name.as_str(), target) {
        ("cfg", _) if arguments.len() == 1 => attributes.conditions.push(attribute.clone()),
        ("cfg", _) => diagnostics.error(
            attribute.place,
            "`#[cfg]` takes one condition; write `#[cfg(feature = \"name\")]`",
        ),
        (_, Target::Use) => attributes.public.push(attribute.id),
        ("ignore_actions", Target::Include) => attributes.ignore_actions = true,
        ("doc", Target::Include | Target::Other) => {}
        ("quiet", Target::Rule) => attributes.quiet = true,
        ("memo", Target::Rule) => attributes.memo = true,
        ("token", Target::Rule) => attributes.token = true,
        ("node", Target::Rule) => {
            attributes.node = true;
            attributes.span |= arguments == ["span"];
            if attribute.text.trim() != "node" && arguments != ["span"] {
                diagnostics.error(
                    attribute.place,
                    "write `#[node]`, or `#[node(span)]` to add a `span`",
                );
            }
        }
        ("derive", Target::Rule) => attributes.for_type.push(attribute.clone()),
        ("describe", Target::Rule) => match description(attribute) {
            Some(text) => {
                attributes.description = Some(Name {
                    text,
                    place: attribute.place,
                })
            }
            None => diagnostics.error(
                attribute.place,
                "`#[describe]` takes one string; write `#[describe(\"an expression\")]`",
            ),
        },
        ("transparent", Target::Rule) => attributes.transparent = true,
        ("collapse", Target::Rule) => attributes.collapse = true,
        ("override", Target::Rule) => attributes.overrides = true,
        ("doc" | "deprecated" | "inline", Target::Rule) => {
            attributes.documented |= name == "doc";
            attributes.public.push(attribute.id);
        }
        (_, Target::Rule) if attributes.node && is_foreign(&name) => {
            attributes.for_type.push(attribute.clone())
        }
        _ => diagnostics.error(attribute.place, misplaced(&name, target)),
    }
}

fn description(attribute: &Snippet) -> Option<String> {
    let (_, inside) = attribute.text.trim().strip_suffix(')')?.split_once('(')?;
    let [only] = &split_at_commas(inside)[..] else {
        return None;
    };
    let quoted = Quoted::read(only)
        .filter(|quoted| quoted.suffix.is_empty() && only.starts_with(['"', 'r']))?;
    quoted.string().filter(|text| !text.is_empty())
}

/// Whether it is for rustc or a derive macro, as `serde` is, rather than one of ours.
pub fn is_foreign(name: &str) -> bool {
    let others = [
        "with",
        "limits",
        "trace",
        "pure",
        "ignore_actions",
        "cache",
        "cache_left_rec",
        "cfg",
    ];
    !others.contains(&name) && did_you_mean(name, ON_RULES).is_none()
}

fn misplaced(name: &str, target: Target) -> String {
    match name {
        "with" | "limits" | "trace" => {
            format!(
                "`#[{name}]` belongs on the header; move it before the `mod name;` that starts \
                 the grammar"
            )
        }
        _ if target == Target::Other => "this attribute belongs to nothing; put it just before a \
                                         rule, an include or the header"
            .into(),
        _ if target == Target::Include => {
            format!(
                "`#[{name}]` cannot stand before an include; only `#[ignore_actions]`, `#[cfg]` \
                 and lint attributes can"
            )
        }
        "ignore_actions" => "`#[ignore_actions]` belongs before an `#include` or `#text`".into(),
        "pure" => MISPLACED_PURE.into(),
        "cache" => "unknown attribute `cache`; write `#[memo]`".into(),
        "cache_left_rec" => "left recursion needs no attribute; remove this one".into(),
        _ => match did_you_mean(name, ON_RULES) {
            Some(known) => format!("unknown attribute `{name}`; did you mean `#[{known}]`?"),
            None => format!(
                "unknown attribute `{name}`; a rule takes `{}`, `cfg`, doc comments and lint \
                 attributes",
                ON_RULES.join("`, `")
            ),
        },
    }
}

pub fn is_override(attribute: &Snippet) -> bool {
    attribute.text.trim() == "override"
}

impl Attributes {
    /// Takes on those of an `#[override]` that keeps the rule's body.
    pub fn add_all(&mut self, more: Self) {
        self.quiet |= more.quiet;
        self.memo |= more.memo;
        self.token |= more.token;
        self.transparent |= more.transparent;
        self.collapse |= more.collapse;
        self.description = more.description.or(self.description.take());
        self.node |= more.node;
        self.span |= more.span;
        self.for_type.extend(more.for_type);
        self.documented |= more.documented;
        self.public.extend(more.public);
    }
}
