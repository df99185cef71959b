use super::syntax::{Binding, Block, Expr, Item, Operator, Statement, Type};

peg::parser! {
    pub grammar grammar() for str {
        pub rule program() -> Vec<Item<'input>> = _ items:item()* { items }

        rule item() -> Item<'input>
            = "import" end() path:identifier() ++ ("." _) ";" _ { Item::Import(path) }
            / "const" end() name:binding() "=" _ value:expression() ";" _
              { Item::Constant(name, value) }
            / "struct" end() name:identifier() "{" _ fields:binding() ** comma() "}" _
              { Item::Struct(name, fields) }
            / "enum" end() name:identifier() "{" _ variants:identifier() ** comma() "}" _
              { Item::Enum(name, variants) }
            / "fn" end() name:identifier() "(" _ parameters:binding() ** comma() ")" _
              result:("->" _ result:any_type() { result })? body:block()
              { Item::Function { name, parameters, result, body } }

        rule binding() -> Binding<'input>
            = name:identifier() declared:annotation() { (name, declared) }

        rule annotation() -> Type<'input> = ":" _ declared:any_type() { declared }

        rule any_type() -> Type<'input>
            = name:identifier() arguments:("<" _ types:any_type() ++ comma() ">" _ { types })?
              { Type::Named(name, arguments.unwrap_or_default()) }
            / "[" _ element:any_type() "]" _ { Type::List(Box::new(element)) }

        rule block() -> Block<'input> = "{" _ statements:statement()* "}" _ { statements }

        rule statement() -> Statement<'input>
            = "let" end() name:identifier() declared:annotation()? "=" _ value:expression() ";" _
              { Statement::Let(name, declared, value) }
            / if_statement()
            / "while" end() condition:expression() body:block()
              { Statement::While(condition, body) }
            / "for" end() name:identifier() "in" end() items:expression() body:block()
              { Statement::For(name, items, body) }
            / "return" end() value:expression()? ";" _ { Statement::Return(value) }
            / "break" end() ";" _ { Statement::Break }
            / "continue" end() ";" _ { Statement::Continue }
            / left:expression() assigned:("=" _ right:expression() { right })? ";" _
              { Statement::simple(left, assigned) }

        rule if_statement() -> Statement<'input>
            = "if" end() condition:expression() body:block() otherwise:else_clause()?
              { Statement::If(condition, body, otherwise) }

        rule else_clause() -> Block<'input>
            = "else" end() body:(block() / nested:if_statement() { vec![nested] }) { body }

        rule expression() -> Expr<'input> = precedence! {
            a:(@) "||" _ b:@ { Operator::Or.apply(a, b) }
            --
            a:(@) "&&" _ b:@ { Operator::And.apply(a, b) }
            --
            a:(@) "==" _ b:@ { Operator::Equal.apply(a, b) }
            a:(@) "!=" _ b:@ { Operator::Unequal.apply(a, b) }
            a:(@) "<=" _ b:@ { Operator::AtMost.apply(a, b) }
            a:(@) "<" _ b:@ { Operator::Less.apply(a, b) }
            a:(@) ">=" _ b:@ { Operator::AtLeast.apply(a, b) }
            a:(@) ">" _ b:@ { Operator::Greater.apply(a, b) }
            --
            a:(@) "+" _ b:@ { Operator::Add.apply(a, b) }
            a:(@) "-" _ b:@ { Operator::Subtract.apply(a, b) }
            --
            a:(@) "*" _ b:@ { Operator::Multiply.apply(a, b) }
            a:(@) "/" _ b:@ { Operator::Divide.apply(a, b) }
            a:(@) "%" _ b:@ { Operator::Remainder.apply(a, b) }
            --
            "!" _ operand:(@) { Expr::Not(Box::new(operand)) }
            "-" _ operand:(@) { Expr::Negate(Box::new(operand)) }
            --
            callee:(@) "(" _ arguments:expressions() ")" _ { Expr::Call(Box::new(callee), arguments) }
            list:(@) "[" _ index:expression() "]" _ { Expr::Index(Box::new([list, index])) }
            owner:(@) "." _ name:identifier() { Expr::Field(Box::new(owner), name) }
            --
            primary:primary() { primary }
        }

        rule primary() -> Expr<'input>
            = name:identifier() { Expr::Name(name) }
            / digits:$(['0'..='9']+ ("." ['0'..='9']+)?) _ { Expr::Number(digits) }
            / "\"" contents:$(([^ '"' | '\\' | '\n'] / escape())*) "\"" _ { Expr::String(contents) }
            / "true" end() { Expr::Bool(true) }
            / "false" end() { Expr::Bool(false) }
            / "nil" end() { Expr::Nil }
            / "[" _ items:expressions() "]" _ { Expr::List(items) }
            / "(" _ inner:expression() ")" _ { inner }

        rule expressions() -> Vec<Expr<'input>> = expression() ** comma()

        rule escape() = "\\" ['"' | '\\' | 'n' | 'r' | 't']
        rule comma() = "," _

        rule identifier() -> &'input str
            = quiet!{ !keyword() name:$(name_start() name_part()*) _ { name } }
            / expected!("identifier")
        rule name_start() = ['a'..='z' | 'A'..='Z' | '_']
        rule name_part() = ['a'..='z' | 'A'..='Z' | '0'..='9' | '_']

        rule keyword()
            = ("break" / "const" / "continue" / "else" / "enum" / "false" / "fn" / "for" / "if"
              / "import" / "in" / "let" / "nil" / "return" / "struct" / "true" / "while")
              !name_part()

        // The end of a keyword.
        rule end() = !name_part() _

        rule _ = quiet!{ ([' ' | '\t' | '\r' | '\n'] / "//" [^ '\n']* / "/*" (!"*/" [_])* "*/")* }
    }
}
