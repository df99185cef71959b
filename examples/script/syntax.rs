//! The syntax tree. Names borrow from the source.

use pegwright::Location;

pub type Block<'a> = Vec<Statement<'a>>;

pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub location: Location,
}

pub enum StatementKind<'a> {
    Let(&'a str, Expr<'a>),
    Assign(&'a str, Expr<'a>),
    Function {
        name: &'a str,
        parameters: Vec<&'a str>,
        body: Block<'a>,
    },
    If {
        branches: Vec<(Expr<'a>, Block<'a>)>,
        otherwise: Option<Block<'a>>,
    },
    While(Expr<'a>, Block<'a>),
    Return(Option<Expr<'a>>),
    Expr(Expr<'a>),
}

pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub location: Location,
}

pub enum ExprKind<'a> {
    Number(f64),
    String(String),
    Bool(bool),
    Name(&'a str),
    Unary(&'a str, Box<Expr<'a>>),
    Binary(&'a str, Box<Expr<'a>>, Box<Expr<'a>>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
}

impl<'a> Expr<'a> {
    pub fn unary(operator: &'a str, operand: Self, location: Location) -> Self {
        Self {
            kind: ExprKind::Unary(operator, Box::new(operand)),
            location,
        }
    }

    pub fn binary(left: Self, operator: &'a str, right: Self, location: Location) -> Self {
        Self {
            kind: ExprKind::Binary(operator, Box::new(left), Box::new(right)),
            location,
        }
    }

    pub fn call(callee: Self, arguments: Vec<Self>, location: Location) -> Self {
        Self {
            kind: ExprKind::Call(Box::new(callee), arguments),
            location,
        }
    }

    fn move_operands_to(&mut self, pending: &mut Vec<Self>) {
        match std::mem::replace(&mut self.kind, ExprKind::Bool(false)) {
            ExprKind::Unary(_, operand) => pending.push(*operand),
            ExprKind::Binary(_, left, right) => pending.extend([*left, *right]),
            ExprKind::Call(callee, arguments) => {
                pending.extend(arguments.into_iter().chain([*callee]))
            }
            ExprKind::Number(_) | ExprKind::String(_) | ExprKind::Bool(_) | ExprKind::Name(_) => {}
        }
    }
}

/// The parser's stack limit bounds nesting, but `1 + 1 + …` is parsed in a loop and gives a tree as
/// deep as the chain is long. The default drop would recurse through it.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.move_operands_to(&mut pending);
        while let Some(mut operand) = pending.pop() {
            operand.move_operands_to(&mut pending);
        }
    }
}
