//! A parsed query.

#[derive(Debug, PartialEq)]
pub struct Query<'a> {
    /// `None` is `*`.
    pub columns: Option<Vec<&'a str>>,
    pub table: &'a str,
    pub filter: Option<Condition<'a>>,
    pub limit: Option<u64>,
}

/// A chain of `AND` or `OR` is one list, so its length adds no depth.
#[derive(Debug, PartialEq)]
pub enum Condition<'a> {
    Any(Vec<Condition<'a>>),
    All(Vec<Condition<'a>>),
    Not(Box<Condition<'a>>),
    Compare(Operand<'a>, &'a str, Operand<'a>),
}

#[derive(Debug, PartialEq)]
pub enum Operand<'a> {
    Column(&'a str),
    Number(i64),
    Text(&'a str),
}

impl Condition<'_> {
    /// Joins the parts, unless there is only one.
    pub fn join(mut parts: Vec<Self>, list: fn(Vec<Self>) -> Self) -> Self {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            list(parts)
        }
    }
}
