//! Makes the rules that answer what the runtime asks while it passes over wreckage.

use super::bare::bare;
use super::contexts::{self, Context};
use super::edges::{Edge, Exprs, resumed};
use super::pairs::enclosures;
use super::tokens::{Lexeme, Tokens};
use crate::analyse::Facts;
use crate::diagnostics::Place;
use crate::grammar::{ALL_LEVELS, Bound, ByteSet, Call, Count, Effects, Head, Node, Role};
use crate::ids::{Id, IdVec, PerRule, ResumeId, RuleId};
use crate::plan::{Expr, Kind, Repeat, Rule, Wrapper};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The runtime's, where each is explained.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Blank,
    Opaque,
    Instead,
    Follow,
    Start,
    Keyword,
    Whole,
    Terminator,
    Closer,
    Delimiter,
    Opens(u8),
    Closes(u8),
}

/// How one `#recover(e)` goes on.
pub struct Resumption {
    /// With the start of [`Plan::questions`](crate::plan::Plan::questions) that answers each.
    /// Nothing matches for the others.
    pub questions: Vec<(Question, RuleId)>,
    /// `#skip` applies there.
    pub skips: bool,
    /// A stream's next record may follow.
    pub is_in_record: bool,
}

impl Resumption {
    pub fn asks(&self, wanted: Question) -> bool {
        self.questions
            .iter()
            .any(|&(question, _)| question == wanted)
    }

    /// How many pairs of brackets it asks about.
    pub fn pairs(&self) -> u8 {
        (0..u8::MAX)
            .find(|&pair| !self.asks(Question::Opens(pair)))
            .unwrap_or(u8::MAX)
    }
}

const MOST_PAIRS: usize = 8;

struct Asker<'a> {
    tokens: Tokens<'a>,
    /// Tells the expressions apart by the order they are written in, which their addresses do not.
    order: BTreeMap<usize, usize>,
    calls: PerRule<usize>,
    opaque: Vec<&'a Expr>,
    brackets: Vec<[&'a Expr; 2]>,
    closers: Vec<&'a Expr>,
    /// The bare rules, and then those for the questions.
    made: PerRule<Rule>,
}

/// Numbers each `#recover(e)`, and gives the rules that its questions start from.
pub fn plan_resumptions(
    rules: &mut PerRule<Rule>,
    facts: &Facts,
    starts: &[RuleId],
    records: &[RuleId],
) -> (IdVec<ResumeId, Resumption>, PerRule<Rule>) {
    let resumes = |rule: &Rule| {
        rule.body
            .any(&|expr| matches!(expr.kind, Kind::Resume { .. }))
    };
    if !starts
        .iter()
        .any(|&start| facts.effects_of_call(start).has(Effects::RECOVERS))
        || !rules.iter().any(resumes)
    {
        return Default::default();
    }
    contexts::separate(rules, facts, starts);
    let facts = Facts::new(rules, facts.input);
    let is_live: PerRule<bool> = facts.calls.reachable(starts.iter().copied());
    let live: Vec<RuleId> = rules.ids().filter(|&rule| is_live[rule]).collect();
    let mut asker = Asker::new(Tokens::new(rules, &facts), &live);
    let (mut resumptions, mut numbers) = (IdVec::default(), BTreeMap::<usize, ResumeId>::new());
    for (recover, context) in contexts::find(&asker.tokens, &live, records) {
        if let Some((body, leaf)) = resumed(recover)
            && let Kind::Resume { blank, .. } = leaf.kind
        {
            numbers.insert(
                leaf.address(),
                resumptions.push(asker.resumption(body, blank, context)),
            );
        }
    }
    let made: PerRule<Rule> = asker.made;
    for rule in rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            if let (Some(&number), Kind::Resume { id, .. }) =
                (numbers.get(&expr.address()), &mut expr.kind)
            {
                *id = number;
            }
        });
    }
    (resumptions, made)
}

impl<'a> Asker<'a> {
    fn new(tokens: Tokens<'a>, live: &[RuleId]) -> Self {
        let rules: &'a PerRule<Rule> = tokens.rules;
        let (order, opaque, brackets, closers) = Default::default();
        let mut asker = Self {
            tokens,
            order,
            calls: rules.map(|_| 0),
            opaque,
            brackets,
            closers,
            made: rules.map(bare),
        };
        live.iter()
            .for_each(|&rule| rules[rule].body.walk(&mut |expr| asker.survey(expr)));
        asker
    }

    fn survey(&mut self, expr: &'a Expr) {
        self.order.insert(expr.address(), self.order.len());
        match &expr.kind {
            Kind::Call(call) => self.calls[call.rule] += 1,
            _ if self.tokens.is_opaque(expr) => self.opaque.push(expr),
            Kind::Sequence(sequence) => {
                for [(first, opener), (last, closer)] in enclosures(expr, &self.tokens) {
                    let token = |index: usize| {
                        self.tokens
                            .first(&[&sequence.parts[index].expr])
                            .0
                            .tokens
                            .into_values()
                            .next()
                    };
                    let (Some(first), Some(last)) = (token(first), token(last)) else {
                        continue;
                    };
                    let is_new = |[known, _]: &[&'a Expr; 2]| {
                        self.tokens
                            .lexeme(known)
                            .is_none_or(|known| known.text != opener.text)
                    };
                    let is_bracket: bool = opener.is_closed_by(&closer);
                    if is_bracket
                        && self.brackets.iter().all(is_new)
                        && self.brackets.len() < MOST_PAIRS
                    {
                        self.brackets.push([first, last]);
                    }
                    self.closers
                        .extend((is_bracket || closer.is_word()).then_some(last));
                }
            }
            _ => {}
        }
    }

    fn resumption(
        &mut self,
        body: &'a Expr,
        skip: Option<RuleId>,
        mut context: Context<'a>,
    ) -> Resumption {
        let (tokens, place) = (&self.tokens, body.place);
        let lexemes = |all: &Exprs<'a>, test: &dyn Fn(&Lexeme) -> bool| {
            let passes =
                |token: &&'a Expr| tokens.lexeme(token).is_some_and(|lexeme| test(&lexeme));
            all.values()
                .copied()
                .filter(passes)
                .collect::<Vec<&'a Expr>>()
        };
        let closers: Vec<Rc<str>> = self
            .closers
            .iter()
            .filter_map(|closer| Some(tokens.lexeme(closer)?.text))
            .collect();
        let (first, last) = (
            tokens.first(&[body]).0,
            tokens.edge(&[body], true, &|_| true).0,
        );
        context.instead.recovering.remove(&body.address());
        let again = Edge {
            recovering: context.follow.recovering.clone(),
            ..Edge::default()
        };
        // `true` also starts an expression, which is called from many places.
        let own: Vec<RuleId> = body.callees();
        let is_private = |rule: RuleId| {
            self.calls[rule] <= 1
                || own.contains(&rule)
                || tokens.lexeme(tokens.body(rule)).is_some()
        };
        let private: Exprs<'a> = tokens.edge(&[body], false, &is_private).0.tokens;
        let keywords: Vec<&Expr> = lexemes(&private, &|lexeme| {
            lexeme.is_word() || (lexeme.is_pattern && !lexeme.text.contains('('))
        });
        let own_last: Exprs<'a> = tokens.edge(&[body], true, &is_private).0.tokens;
        let is_sign = |lexeme: &Lexeme| {
            !lexeme.is_word()
                && !closers.contains(&lexeme.text)
                && !lexeme.text.contains(['"', '\'', '('])
        };
        let mut terminators: Vec<&Expr> = lexemes(&own_last, &is_sign);
        let ends_line = |token: &&'a Expr| {
            let bytes: ByteSet = tokens.facts.first_set(*token).bytes;
            token.any(&|inner| matches!(inner.kind, Kind::Terminal(_)))
                && bytes.contains(b'\n')
                && !bytes.contains(b' ')
        };
        terminators.extend(last.tokens.values().copied().filter(ends_line));
        let blanks: Exprs<'a> = first.with(&last).with(&context.follow).blanks;
        let blank = |more: &Exprs<'a>| {
            skip.map(|rule| {
                Expr::new(
                    Kind::Call(Call {
                        rule,
                        arguments: Vec::new(),
                        levels: ALL_LEVELS,
                    }),
                    place,
                )
            })
            .or_else(|| self.all_of(more, place))
        };
        let instead: Option<Expr> = self
            .any_of(
                tokens.flattened(&context.instead).into_values().collect(),
                place,
            )
            .map(|direct| {
                let after_blanks = self.all_of(&context.instead.blanks, place).map(|blanks| {
                    Expr::sequence([(blanks, false), (direct.clone(), false)], place)
                });
                Expr::new(
                    Kind::Choice([direct].into_iter().chain(after_blanks).collect()),
                    place,
                )
            });
        let repeats: bool = !again.recovering.is_empty();
        let listed = [
            (Question::Opaque, self.opaque.clone()),
            (
                Question::Follow,
                context.follow.tokens.values().copied().collect(),
            ),
            (
                Question::Start,
                tokens.flattened(&again).into_values().collect(),
            ),
            (
                Question::Keyword,
                if repeats { keywords } else { Vec::new() },
            ),
            (Question::Terminator, terminators),
            (
                Question::Closer,
                [
                    self.closers.clone(),
                    lexemes(&context.follow.tokens, &Lexeme::is_word),
                ]
                .concat(),
            ),
            (
                Question::Delimiter,
                context.delimiter.tokens.values().copied().collect(),
            ),
        ];
        let brackets = (0..)
            .zip(&self.brackets)
            .flat_map(|(pair, &[opener, closer])| {
                [
                    (Question::Opens(pair), vec![opener]),
                    (Question::Closes(pair), vec![closer]),
                ]
            });
        let mut answers: Vec<(Question, Option<Expr>)> = vec![
            (Question::Blank, blank(&blanks)),
            (Question::Instead, instead),
            (Question::Whole, repeats.then(|| body.clone())),
        ];
        answers.extend(
            listed
                .into_iter()
                .chain(brackets)
                .map(|(question, all)| (question, self.any_of(all, place))),
        );
        let questions = answers
            .into_iter()
            .filter_map(|(question, answer)| Some((question, self.rule(question, answer?))))
            .collect();
        Resumption {
            questions,
            skips: skip.is_some(),
            is_in_record: context.is_in_record,
        }
    }

    /// A choice of them, in which `elseif` comes before `else`.
    fn any_of(&self, mut all: Vec<&'a Expr>, place: Place) -> Option<Expr> {
        let length = |token: &'a Expr| {
            self.tokens
                .lexeme(token)
                .map_or(0, |lexeme| lexeme.text.len())
        };
        all.sort_by_cached_key(|token| {
            (
                std::cmp::Reverse(length(token)),
                self.order.get(&token.address()).copied(),
            )
        });
        let mut distinct: Vec<Expr> = Vec::new();
        for token in all {
            if !distinct.iter().any(|earlier| earlier.is_same_match(token)) {
                distinct.push(token.clone());
            }
        }
        (!distinct.is_empty()).then(|| Expr::new(Kind::Choice(distinct), place))
    }

    /// As much as these blanks match between them.
    fn all_of(&self, blanks: &Exprs<'a>, place: Place) -> Option<Expr> {
        let each: Vec<Expr> = self
            .any_of(blanks.values().copied().collect(), place)?
            .into_alternatives();
        let repeat = Repeat {
            item: Expr::sequence(each.into_iter().map(|blank| (blank, false)), place),
            delimiter: None,
            count: Count {
                min: Bound::Number(0),
                max: None,
            },
            may_stall: true,
            scan: None,
            notes_reach: false,
            keeps_delimiter: false,
            collection: None,
            start: None,
        };
        Some(Expr::new(Kind::Repeat(Box::new(repeat)), place))
    }

    /// A rule with this body. Many are the same for every `#recover`.
    fn rule(&mut self, question: Question, mut body: Expr) -> RuleId {
        // These belong to the rule that it was taken from.
        body.rewrite(&mut |expr| {
            if let Kind::Wrap(Wrapper::EndOperand(_) | Wrapper::Operator(_), inner) = &mut expr.kind
            {
                *expr = inner.take();
            }
        });
        let head = Rc::new(Head::new(
            format!("{question:?}").to_lowercase(),
            Role::Start,
            body.place,
        ));
        let rule: Rule = bare(&Rule {
            head,
            body,
            ..self.made[RuleId::new(0)].clone()
        });
        let mut earlier = self.made.entries().skip(self.tokens.rules.len());
        let same: Option<RuleId> = earlier
            .find(|(_, other)| other.body.is_same_match(&rule.body))
            .map(|(id, _)| id);
        drop(earlier);
        same.unwrap_or_else(|| self.made.push(rule))
    }
}
