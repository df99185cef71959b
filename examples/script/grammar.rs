//! The grammar of the scripting language.

use crate::syntax::{Block, Expr, ExprKind, Statement, StatementKind};

pegwright::grammar! {<
    pub mod script;

    #skip((#s / comment)*)

    program = statements<(wreckage / "}")>

    block = "{" @statements<wreckage> "}"

    // A statement that fails is recorded as an error, and parsing goes on after what `skip`
    // matches.
    statements<skip> -> Block<'input>
      = attempts:#recover(statement, skip)* { attempts.into_iter().flatten().collect() }

    statement -> Statement<'input>
      = kind:statement_kind { Statement { kind, location: location() } }

    // Past a `~` the statement can be nothing else, so no other alternative is tried.
    statement_kind -> StatementKind<'input>
      = keyword<"let"> ~ name:name "=" value:expr ";" { StatementKind::Let(name, value) }
      / keyword<"fn"> ~ name:name "(" parameters:list<name> ")" body:block
        { StatementKind::Function { name, parameters, body } }
      / branches:branch|1.., keyword<"else">| otherwise:(keyword<"else"> ~ @block)?
        { StatementKind::If { branches, otherwise } }
      / keyword<"while"> ~ condition:expr body:block { StatementKind::While(condition, body) }
      / keyword<"return"> ~ value:expr? ";" { StatementKind::Return(value) }
      / name:name "=" !"=" ~ value:expr ";" { StatementKind::Assign(name, value) }
      / value:expr ";" { StatementKind::Expr(value) }

    branch = keyword<"if"> ~ @expr @block

    // Each alternative is a level of precedence, loosest first.
    expr -> Expr<'input>
      = #left(a:expr op:"||" b:expr { Expr::binary(a, op, b, location()) })
      / #left(a:expr op:"&&" b:expr { Expr::binary(a, op, b, location()) })
      / #nonassoc(a:expr op:("==" / "!=" / "<=" / ">=" / "<" / ">") b:expr { Expr::binary(a, op, b, location()) })
      / #left(a:expr op:("+" / "-") b:expr { Expr::binary(a, op, b, location()) })
      / #left(a:expr op:("*" / "/" / "%") b:expr { Expr::binary(a, op, b, location()) })
      / #right(op:("-" / "!") a:expr { Expr::unary(op, a, location()) })
      / #right(a:expr op:"^" b:expr { Expr::binary(a, op, b, location()) })
      / #left(callee:expr "(" arguments:list<expr> ")" { Expr::call(callee, arguments, location()) })
      / "(" @expr ")"
      / kind:atom { Expr { kind, location: location() } }

    atom -> ExprKind<'input>
      = value:number { ExprKind::Number(value) }
      / text:string { ExprKind::String(text) }
      / keyword<"true"> { ExprKind::Bool(true) }
      / keyword<"false"> { ExprKind::Bool(false) }
      / name:name { ExprKind::Name(name) }

    list<item> = item|.., ","|

    #[token]
    number "number" -> f64 = [0-9]+ ("." [0-9]+)? { text().parse()? }

    #[token]
    string "string" -> String
      = '"' characters:([^'"' '\\' "\r\n"] / "\\" @escape)* '"' { characters.into_iter().collect() }

    escape = ['"' '\\'] / "n" { '\n' } / "t" { '\t' }

    name "name" = $(!reserved (#xid_start / "_") #xid_continue*)

    reserved = keyword<("let" / "fn" / "if" / "else" / "while" / "return" / "true" / "false")>

    // Without the lookahead, `letter` would begin with `let`.
    #[token]
    keyword<word> = word !#xid_continue

    comment
      = "//" [^"\r\n"]*
      / "/*" (!"*/" .)* "*/"
      / "/*" { error("this comment is never closed") }

    // What is left of a broken statement: up to its `;` or through its blocks, but not past the `}`
    // around it.
    wreckage
      = scrap* (";" / braces (keyword<"else"> scrap* (";" / braces))*)
      / scrap+

    braces = "{" (scrap / ";" / braces)* "}"?
    scrap = string / [^";{}"]
>}
