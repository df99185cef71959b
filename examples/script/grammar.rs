//! The grammar of the scripting language. Each `#[node]` rule gives a type of its syntax tree.

pegwright::grammar! {<
    pub mod script;
    #skip((#s / comment)*)

    // A statement that fails is recorded as an error, and parsing goes on with the next.
    #[node] program = #recover(statements:statement)*
    #[node] block = "{" #recover(statements:statement)* "}"

    // Past a `~` the statement can be nothing else, so no other alternative is tried.
    #[describe("a statement")]
    #[node(span)]
    statement
      = keyword<"let"> ~ name:name "=" value:expr ";"                     => Let
      / keyword<"fn"> ~ name:name "(" parameters:list<name> ")" body:block => Function
      / branches:branch|1.., keyword<"else">| (keyword<"else"> ~ otherwise:block)? => If
      / keyword<"while"> ~ condition:expr body:block                      => While
      / keyword<"return"> ~ @expr? ";"                                    => Return
      / name:name "=" !"=" ~ value:expr ";"                               => Assign
      / @expr ";"

    #[node] branch = keyword<"if"> ~ condition:expr body:block

    // Each alternative is a level of precedence, loosest first.
    #[describe("an expression")]
    #[node(span)]
    expr
      = #left(left:expr op:operator<"||"> right:expr => Binary)
      / #left(left:expr op:operator<"&&"> right:expr => Binary)
      / #nonassoc(left:expr op:operator<("==" / "!=" / "<=" / ">=" / "<" / ">")> right:expr => Binary)
      / #left(left:expr op:operator<("+" / "-")> right:expr => Binary)
      / #left(left:expr op:operator<("*" / "/" / "%")> right:expr => Binary)
      / #right(op:("-" / "!") operand:expr => Unary)
      / #right(left:expr op:operator<"^"> right:expr => Binary)
      / #left(callee:expr "(" arguments:list<expr> ")" => Call)
      / "(" @expr ")"
      / number
      / string
      / keyword<"true"> => True
      / keyword<"false"> => False
      / name

    #[describe("an operator")] operator<sign> = sign
    list<item> = item|.., ","|

    #[token]
    number "a number" -> f64 = [0-9]+ ("." [0-9]+)? { text().parse()? }

    #[token]
    string "a string" -> String
      = '"' @([^'"' '\\' "\r\n"] / "\\" @escape)* '"'

    escape = ['"' '\\'] / "n" { '\n' } / "t" { '\t' }

    name "a name" = $(!reserved (#xid_start / "_") #xid_continue*)

    reserved = keyword<("let" / "fn" / "if" / "else" / "while" / "return" / "true" / "false")>

    // Without the lookahead, `letter` would begin with `let`.
    #[token]
    keyword<word> = word !#xid_continue

    comment
      = "//" [^"\r\n"]*
      / "/*" (!"*/" .)* "*/"
      / "/*" { error("this comment is never closed") }
>}
