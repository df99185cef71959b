//! The tree that every parser of the language builds.

#[derive(PartialEq)]
pub enum Item<'a> {
    Import(Vec<&'a str>),
    Constant(Binding<'a>, Expr<'a>),
    Struct(&'a str, Vec<Binding<'a>>),
    Enum(&'a str, Vec<&'a str>),
    Function {
        name: &'a str,
        parameters: Vec<Binding<'a>>,
        result: Option<Type<'a>>,
        body: Block<'a>,
    },
}

pub type Binding<'a> = (&'a str, Type<'a>);
pub type Block<'a> = Vec<Statement<'a>>;

#[derive(PartialEq)]
pub enum Type<'a> {
    Named(&'a str, Vec<Type<'a>>),
    List(Box<Type<'a>>),
}

#[derive(PartialEq)]
pub enum Statement<'a> {
    Let(&'a str, Option<Type<'a>>, Expr<'a>),
    If(Expr<'a>, Block<'a>, Option<Block<'a>>),
    While(Expr<'a>, Block<'a>),
    For(&'a str, Expr<'a>, Block<'a>),
    Return(Option<Expr<'a>>),
    Break,
    Continue,
    Assign(Expr<'a>, Expr<'a>),
    Evaluate(Expr<'a>),
}

impl<'a> Statement<'a> {
    pub fn simple(left: Expr<'a>, assigned: Option<Expr<'a>>) -> Self {
        match assigned {
            Some(right) => Self::Assign(left, right),
            None => Self::Evaluate(left),
        }
    }
}

#[derive(PartialEq)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Name(&'a str),
    List(Vec<Expr<'a>>),
    Not(Box<Expr<'a>>),
    Negate(Box<Expr<'a>>),
    Binary(Operator, Box<[Expr<'a>; 2]>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    Index(Box<[Expr<'a>; 2]>),
    Field(Box<Expr<'a>>, &'a str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    pub fn apply<'a>(self, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        Expr::Binary(self, Box::new([left, right]))
    }
}
