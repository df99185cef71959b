//! The model's own syntax tree.

/// An index into [`Grammar::rules`]. The first rule is 0.
pub type RuleId = usize;

/// The name of a rule's value parameter.
pub const VALUE_PARAMETER: &str = "level";

#[derive(Clone, Debug)]
pub struct Grammar {
    pub input: InputKind,
    pub surface: Surface,
    pub submodules: Vec<Submodule>,
    pub state: State,
    pub skip: Option<Expr>,
    pub rules: Vec<Rule>,
}

/// Every input is modelled as characters; each stands for itself, one byte or one token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InputKind {
    Str,
    Bytes,
    Tokens,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surface {
    Tokens,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    PegJs,
    Classic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Submodule {
    Check,
    Prefix,
    Tree,
    Search,
}

/// What stateful code names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    Parameter,
    Static,
    ThreadLocal,
    /// A function of the initializer, which reaches a `static` through another.
    Function,
}

/// A rule. A parameterised one appears once for each list of arguments, under the same name.
#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    pub notation: Notation,
    pub public: bool,
    pub reporting: Reporting,
    pub token: bool,
    pub transparent: bool,
    pub collapse: bool,
    pub arguments: Vec<Expr>,
    pub takes_value: bool,
    pub returns: Returns,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reporting {
    Everything,
    DisplayName(String),
    Quiet,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Returns {
    /// No `->`, and no action in the value.
    Inferred,
    /// `-> Made`, the type that actions build.
    Made,
    /// No `->`; the actions take the type `Made` from a sibling alternative.
    MadeLikeSibling,
    /// `-> ()`
    Nothing,
    /// `#[node]`
    Node { has_span: bool },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Terminal(Terminal),
    /// A rule, and its value argument.
    Call(RuleId, Option<Amount>),
    /// A rule parameter, and what it stands for in this instance of the rule.
    Argument(usize, Box<Expr>),
    Sequence(Sequence),
    Choice(Vec<Expr>),
    /// One level of operators; only as an alternative of a rule's body.
    Level(Associativity, Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Lookahead(Polarity, Box<Expr>),
    Predicate(Polarity, Code),
    /// `$e`
    Text(Box<Expr>),
    Cut,
    Recover {
        attempt: Box<Expr>,
        skip: Box<Expr>,
    },
    Capture(Box<Expr>),
    DropCapture,
    /// `item{min,stop}`
    Until {
        item: Box<Expr>,
        min: usize,
        stop: Box<Expr>,
    },
    /// `@target` or `{@} target`
    Search {
        target: Box<Expr>,
        capture: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Terminal {
    Literal(String, Comparison),
    Class(Class),
    Any,
    Start,
    End,
    BackReference {
        number: usize,
        from_last: bool,
        comparison: Comparison,
    },
    /// `#call` of a function that matches one or two ASCII letters.
    Matcher,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Exact,
    IgnoreCase,
    IgnoreStyle,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub ranges: Vec<(char, char)>,
    pub inverted: bool,
    pub ignore_case: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Polarity {
    Positive,
    Negative,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sequence {
    pub parts: Vec<Part>,
    pub action: Option<Action>,
    /// It is an alternative of a `#[node]` rule, and builds this.
    pub variant: Option<Variant>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Variant {
    /// `=> Name`, with the labels as fields.
    Named(String),
    /// The same with no `=>`, in a rule that has no other alternative.
    Struct,
    /// Named after the one rule that it takes its value from.
    OfCall(String),
}

/// The first argument of `#into`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Collector {
    String,
    Cow,
    /// A block that gives the string `>`.
    Started,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub label: Option<String>,
    pub plucked: bool,
    pub expr: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Repeat {
    pub item: Expr,
    pub min: Amount,
    pub max: Option<Amount>,
    pub delimiter: Option<Expr>,
    pub collector: Option<Collector>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Amount {
    Fixed(usize),
    /// Computed from a label by [`crate::model::code::amount_from`].
    From(String),
    /// The same, moving the label.
    Consuming(String),
}

/// Rust code, which notes down that it ran and what it saw.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    pub id: usize,
    /// Whether it names the grammar's [`State`].
    pub stateful: bool,
    pub helper: Option<Helper>,
    pub labels: Vec<String>,
    /// What it does to one of `labels`, which belongs to a sequence around it.
    pub meddling: Option<(Meddling, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meddling {
    /// Sets a `Cell` in the value, which shows from then on.
    Mark,
    Move,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Helper {
    Text,
    Range,
    Offset,
    Location,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub code: Code,
    /// `Made`, or else `()`.
    pub makes_value: bool,
    /// What it does when [`crate::model::code::objects_to`] what it saw.
    pub objection: Option<Objection>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Objection {
    Fail,
    Error,
    Expected,
    QuestionMark,
}

impl Grammar {
    /// Every expression of every rule, nested ones included.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.rules.iter().flat_map(|rule| rule.body.descendants())
    }

    /// Whether it has a header parameter.
    pub fn takes_log(&self) -> bool {
        let mut all_code = self.expressions().filter_map(Expr::code);
        self.state == State::Parameter && all_code.any(|code| code.stateful)
    }

    pub fn recovers(&self) -> bool {
        self.expressions()
            .any(|expr| matches!(expr, Expr::Recover { .. }))
    }
}

impl Rule {
    pub fn has_levels(&self) -> bool {
        self.body
            .alternatives()
            .iter()
            .any(|expr| matches!(expr, Expr::Level(..)))
    }

    pub fn is_node(&self) -> bool {
        matches!(self.returns, Returns::Node { .. })
    }

    /// With those of each level in its place.
    pub fn operators(&self) -> Vec<&Expr> {
        let each = self.body.alternatives().iter();
        each.flat_map(|expr| match expr {
            Expr::Level(_, all) => all,
            _ => std::slice::from_ref(expr),
        })
        .collect()
    }

    pub fn has_parameters(&self) -> bool {
        self.takes_value || !self.arguments.is_empty()
    }
}

/// The children of an expression, by shared or by mutable reference.
macro_rules! children {
    ($expr:expr, $($borrow:tt)+) => {
        match $expr {
            Expr::Terminal(_) | Expr::Call(..) | Expr::Predicate(..) => Vec::new(),
            Expr::Cut | Expr::DropCapture => Vec::new(),
            Expr::Sequence(Sequence { parts, .. }) => {
                parts.into_iter().map(|part| $($borrow)+ part.expr).collect()
            }
            Expr::Choice(all) | Expr::Level(_, all) => all.into_iter().collect(),
            Expr::Repeat(repeat) => {
                let Repeat { item, delimiter, .. } = $($borrow)+ **repeat;
                std::iter::once(item).chain(delimiter).collect()
            }
            Expr::Argument(_, inner)
            | Expr::Optional(inner)
            | Expr::Lookahead(_, inner)
            | Expr::Text(inner)
            | Expr::Capture(inner)
            | Expr::Search { target: inner, .. } => vec![inner],
            Expr::Recover { attempt, skip } => vec![attempt, skip],
            Expr::Until { item, stop, .. } => vec![stop, item],
        }
    };
}

impl Expr {
    pub fn literal(text: &str) -> Self {
        Self::Terminal(Terminal::Literal(text.into(), Comparison::Exact))
    }

    /// A sequence without labels or an action.
    pub fn all_of(exprs: impl IntoIterator<Item = Self>) -> Self {
        let parts = exprs.into_iter().map(Part::bare).collect();
        Self::Sequence(Sequence {
            parts,
            action: None,
            variant: None,
        })
    }

    /// A choice, unless there is only one alternative.
    pub fn one_of(mut alternatives: Vec<Self>) -> Self {
        if alternatives.len() == 1 {
            alternatives.remove(0)
        } else {
            Self::Choice(alternatives)
        }
    }

    pub fn at_least(min: usize, item: Self) -> Self {
        let min = Amount::Fixed(min);
        Self::Repeat(Box::new(Repeat {
            item,
            min,
            max: None,
            delimiter: None,
            collector: None,
        }))
    }

    /// The direct children, in the order they are tried.
    pub fn children(&self) -> Vec<&Self> {
        children!(self, &)
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        children!(self, &mut)
    }

    /// This expression and all that is nested in it.
    pub fn descendants(&self) -> Vec<&Self> {
        let mut found = vec![self];
        let mut visited = 0;
        while let Some(expr) = found.get(visited) {
            found.extend(expr.children());
            visited += 1;
        }
        found
    }

    /// Anything but a choice or a level is its own only alternative.
    pub fn alternatives(&self) -> &[Self] {
        match self {
            Self::Choice(all) | Self::Level(_, all) => all,
            _ => std::slice::from_ref(self),
        }
    }

    /// The first part of a sequence; anything else is its own.
    pub fn first_part(&self) -> &Self {
        match self {
            Self::Sequence(sequence) => &sequence.parts[0].expr,
            _ => self,
        }
    }

    pub fn action(&self) -> Option<&Action> {
        match self {
            Self::Sequence(sequence) => sequence.action.as_ref(),
            _ => None,
        }
    }

    pub fn code(&self) -> Option<&Code> {
        match self {
            Self::Predicate(_, code) => Some(code),
            _ => self.action().map(|action| &action.code),
        }
    }

    /// The labels that code in this expression does more to than read.
    pub fn meddlings(&self) -> impl Iterator<Item = (Meddling, &str)> {
        self.descendants()
            .into_iter()
            .filter_map(|expr| match expr {
                Expr::Call(_, Some(Amount::Consuming(label))) => {
                    Some((Meddling::Move, label.as_str()))
                }
                _ => {
                    let (meddling, label) = expr.code()?.meddling.as_ref()?;
                    Some((*meddling, label.as_str()))
                }
            })
    }

    pub fn is_call_of(&self, rule: RuleId) -> bool {
        matches!(self, Self::Call(called, _) if *called == rule)
    }
}

impl Sequence {
    /// Whether the part is in the value, when there is no action.
    pub fn keeps(&self, part: &Part) -> bool {
        part.plucked || self.parts.iter().all(|other| !other.plucked)
    }
}

impl Part {
    pub fn bare(expr: Expr) -> Self {
        Self {
            label: None,
            plucked: false,
            expr,
        }
    }
}
