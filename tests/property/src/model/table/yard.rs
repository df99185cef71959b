//! The shunting-yard method: one pass over the tokens, with a stack and no recursion.

use super::{Fixity, Grouping, Table};

/// What still lacks its right side.
enum Waiting {
    Bracket,
    /// `begun` is its symbol, after its left operand if it has one.
    Operator {
        begun: String,
        rank: usize,
    },
}

struct Operand {
    text: String,
    /// The level of its outermost operator, unless that is in brackets.
    rank: Option<usize>,
    /// Whether that operator has a right side.
    is_open: bool,
}

struct Yard<'a> {
    table: &'a Table,
    stack: Vec<Waiting>,
}

impl Table {
    /// The sentence with brackets around each application, or `None` if it is to be refused.
    pub fn group(&self, sentence: &str) -> Option<String> {
        let mut yard = Yard {
            table: self,
            stack: Vec::new(),
        };
        let mut tokens = sentence.chars().filter(|&token| token != ' ').peekable();
        let mut operand = None;
        while let Some(token) = tokens.next() {
            let operand_follows = tokens.peek().is_some_and(|&next| match self.look_up(next) {
                Some((_, fixity)) => fixity == Fixity::Prefix,
                None => next != ')',
            });
            operand = match operand {
                None => yard.begin_operand(token)?,
                Some(left) => yard.continue_after(left, token, operand_follows)?,
            };
        }
        let whole = yard.reduce_all(operand?);
        yard.stack.is_empty().then_some(whole.text)
    }

    fn look_up(&self, token: char) -> Option<(usize, Fixity)> {
        let (rank, operator) = self
            .operators()
            .find(|(_, operator)| operator.symbol == token)?;
        Some((rank, operator.fixity))
    }
}

/// Each step gives `None` to refuse, and otherwise the operand that is then complete, if any.
impl Yard<'_> {
    fn begin_operand(&mut self, token: char) -> Option<Option<Operand>> {
        let waiting = match self.table.look_up(token) {
            Some((rank, Fixity::Prefix)) if !self.clash(self.waiting_rank(), rank) => {
                Waiting::Operator {
                    begun: token.into(),
                    rank,
                }
            }
            None if token == '(' => Waiting::Bracket,
            None if token != ')' => {
                return Some(Some(Operand {
                    text: token.into(),
                    rank: None,
                    is_open: false,
                }));
            }
            _ => return None,
        };
        self.stack.push(waiting);
        Some(None)
    }

    fn continue_after(
        &mut self,
        mut left: Operand,
        token: char,
        operand_follows: bool,
    ) -> Option<Option<Operand>> {
        if token == ')' {
            let text = self.reduce_all(left).text;
            self.stack.pop()?;
            return Some(Some(Operand {
                text,
                rank: None,
                is_open: false,
            }));
        }
        let (rank, fixity) = self.table.look_up(token)?;
        // After a clash, the operator may yet apply to a larger operand that binds tightly enough.
        let is_too_loose = |left: &Operand| left.is_open && left.rank < Some(rank);
        while self.clash(left.rank, rank) || self.yields_to_waiting(rank) || is_too_loose(&left) {
            left = self.reduce(&left)?;
        }
        let begun = format!("{}{token}", left.text);
        match (fixity, operand_follows) {
            (Fixity::Prefix, _) => None,
            (Fixity::Postfix, _) | (Fixity::InfixOrPostfix, false) => Some(Some(Operand {
                text: format!("({begun})"),
                rank: Some(rank),
                is_open: false,
            })),
            _ => {
                self.stack.push(Waiting::Operator { begun, rank });
                Some(None)
            }
        }
    }

    fn waiting_rank(&self) -> Option<usize> {
        match self.stack.last()? {
            Waiting::Operator { rank, .. } => Some(*rank),
            Waiting::Bracket => None,
        }
    }

    fn clash(&self, neighbour: Option<usize>, rank: usize) -> bool {
        neighbour == Some(rank) && self.table.levels[rank].grouping == Grouping::Never
    }

    fn yields_to_waiting(&self, rank: usize) -> bool {
        let groups_right = self.table.levels[rank].grouping == Grouping::Right;
        self.waiting_rank()
            .is_some_and(|waiting| waiting > rank || (waiting == rank && !groups_right))
    }

    /// Completes the operator on top of the stack, if there is one.
    fn reduce(&mut self, right: &Operand) -> Option<Operand> {
        let Waiting::Operator { begun, rank } = self.stack.last()? else {
            return None;
        };
        let whole = Operand {
            text: format!("({begun}{})", right.text),
            rank: Some(*rank),
            is_open: true,
        };
        self.stack.pop();
        Some(whole)
    }

    fn reduce_all(&mut self, mut operand: Operand) -> Operand {
        while let Some(larger) = self.reduce(&operand) {
            operand = larger;
        }
        operand
    }
}
