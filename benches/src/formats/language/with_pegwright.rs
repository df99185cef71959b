//! A rule for each level of precedence, and tokens that take the space after them.

use super::syntax::{Block, Expr, Item, Operator, Statement, Type};

pegwright::grammar! {<
    #[with(check)]
    pub mod grammar;

    program = _ @item*

    item = import / constant / structure / enumeration / function

    import -> Item<'input>
      = IMPORT path:identifier|1.., "." _| ";" _ { Item::Import(path) }

    constant -> Item<'input>
      = CONST name:binding "=" _ value:expression ";" _ { Item::Constant(name, value) }

    structure -> Item<'input>
      = STRUCT name:identifier "{" _ fields:bindings "}" _ { Item::Struct(name, fields) }

    enumeration -> Item<'input>
      = ENUM name:identifier "{" _ variants:identifier|.., comma| "}" _ {
            Item::Enum(name, variants)
        }

    function -> Item<'input>
      = FN name:identifier "(" _ parameters:bindings ")" _ result:result_type? body:block {
            Item::Function { name, parameters, result, body }
        }

    bindings    = binding|.., comma|
    binding     = @identifier @annotation
    annotation  = ":" _ @any_type
    result_type = "->" _ @any_type

    any_type = named_type / list_type

    named_type -> Type<'input>
      = name:identifier arguments:type_arguments? {
            Type::Named(name, arguments.unwrap_or_default())
        }

    type_arguments = "<" _ @any_type|1.., comma| ">" _

    list_type -> Type<'input>
      = "[" _ element:any_type "]" _ { Type::List(Box::new(element)) }

    block = "{" _ @statement* "}" _

    statement
      = let_statement / if_statement / while_statement / for_statement
      / return_statement / break_statement / continue_statement / simple_statement

    let_statement -> Statement<'input>
      = LET name:identifier declared:annotation? "=" _ value:expression ";" _ {
            Statement::Let(name, declared, value)
        }

    if_statement -> Statement<'input>
      = IF condition:expression body:block otherwise:else_clause? {
            Statement::If(condition, body, otherwise)
        }

    else_clause -> Block<'input>
      = ELSE @(block / nested:if_statement { vec![nested] })

    while_statement -> Statement<'input>
      = WHILE condition:expression body:block { Statement::While(condition, body) }

    for_statement -> Statement<'input>
      = FOR name:identifier IN items:expression body:block { Statement::For(name, items, body) }

    return_statement -> Statement<'input>
      = RETURN value:expression? ";" _ { Statement::Return(value) }

    break_statement -> Statement<'input>
      = BREAK ";" _ { Statement::Break }

    continue_statement -> Statement<'input>
      = CONTINUE ";" _ { Statement::Continue }

    simple_statement -> Statement<'input>
      = left:expression assigned:("=" _ @expression)? ";" _ { Statement::simple(left, assigned) }

    expression -> Expr<'input>
      = a:expression "||" _ b:conjunction { Operator::Or.apply(a, b) }
      / conjunction

    conjunction -> Expr<'input>
      = a:conjunction "&&" _ b:comparison { Operator::And.apply(a, b) }
      / comparison

    comparison -> Expr<'input>
      = a:comparison operator:comparison_operator _ b:sum { operator.apply(a, b) }
      / sum

    sum -> Expr<'input>
      = a:sum operator:sum_operator _ b:product { operator.apply(a, b) }
      / product

    product -> Expr<'input>
      = a:product operator:product_operator _ b:unary { operator.apply(a, b) }
      / unary

    comparison_operator -> Operator
      = "==" { Operator::Equal }
      / "!=" { Operator::Unequal }
      / "<=" { Operator::AtMost }
      / "<" { Operator::Less }
      / ">=" { Operator::AtLeast }
      / ">" { Operator::Greater }

    sum_operator -> Operator
      = "+" { Operator::Add }
      / "-" { Operator::Subtract }

    product_operator -> Operator
      = "*" { Operator::Multiply }
      / "/" { Operator::Divide }
      / "%" { Operator::Remainder }

    unary -> Expr<'input>
      = "!" _ operand:unary { Expr::Not(Box::new(operand)) }
      / "-" _ operand:unary { Expr::Negate(Box::new(operand)) }
      / postfix

    postfix -> Expr<'input>
      = callee:postfix "(" _ arguments:expressions ")" _ { Expr::Call(Box::new(callee), arguments) }
      / list:postfix "[" _ index:expression "]" _ { Expr::Index(Box::new([list, index])) }
      / owner:postfix "." _ name:identifier { Expr::Field(Box::new(owner), name) }
      / primary

    primary -> Expr<'input>
      = name:identifier { Expr::Name(name) }
      / literal
      / "[" _ items:expressions "]" _ { Expr::List(items) }
      / "(" _ @expression ")" _

    expressions = expression|.., comma|

    literal -> Expr<'input>
      = digits:number { Expr::Number(digits) }
      / contents:string { Expr::String(contents) }
      / TRUE { Expr::Bool(true) }
      / FALSE { Expr::Bool(false) }
      / NIL { Expr::Nil }

    number "number" = @$([0-9]+ ("." [0-9]+)?) _
    string "string" = '"' @$([^'"' '\\' '\n'] / escape)* '"' _
    escape          = "\\" ['"' '\\' "nrt"]
    comma           = "," _

    identifier "identifier" = !keyword @$(name_start name_part*) _
    name_start              = [a-zA-Z_]
    name_part               = [a-zA-Z0-9_]

    keyword
      = ("break" / "const" / "continue" / "else" / "enum" / "false" / "fn" / "for" / "if"
        / "import" / "in" / "let" / "nil" / "return" / "struct" / "true" / "while") !name_part

    BREAK    = "break" !name_part _
    CONST    = "const" !name_part _
    CONTINUE = "continue" !name_part _
    ELSE     = "else" !name_part _
    ENUM     = "enum" !name_part _
    FALSE    = "false" !name_part _
    FN       = "fn" !name_part _
    FOR      = "for" !name_part _
    IF       = "if" !name_part _
    IMPORT   = "import" !name_part _
    IN       = "in" !name_part _
    LET      = "let" !name_part _
    NIL      = "nil" !name_part _
    RETURN   = "return" !name_part _
    STRUCT   = "struct" !name_part _
    TRUE     = "true" !name_part _
    WHILE    = "while" !name_part _

    #[quiet]
    _ = (whitespace / line_comment / block_comment)*

    whitespace    = [" \t\r\n"]
    line_comment  = "//" (!"\n" .)*
    block_comment = "/*" (!"*/" .)* "*/"
>}
