use oxc_allocator::Allocator;
use oxc_ast::AstKind;
use oxc_ast::ast::Program;
use oxc_ast_visit::Visit;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::SourceType;

pub fn parse<'a>(arena: &'a Allocator, text: &'a str) -> Option<Program<'a>> {
    let parsed = Parser::new(arena, text, SourceType::cjs())
        .with_options(ParseOptions::default())
        .parse();
    parsed.diagnostics.is_empty().then_some(parsed.program)
}

/// How often it finds each of [`super::COUNTED`].
pub fn census(text: &str) -> Option<Vec<usize>> {
    let mut census = Census(vec![0; super::COUNTED.len()]);
    census.visit_program(&parse(&Allocator::default(), text)?);
    Some(census.0)
}

struct Census(Vec<usize>);

impl<'a> Visit<'a> for Census {
    fn enter_node(&mut self, kind: AstKind<'a>) {
        let index: usize = match kind {
            AstKind::CallExpression(_) => 0,
            AstKind::BinaryExpression(_) | AstKind::LogicalExpression(_) => 1,
            AstKind::AssignmentExpression(_) => 2,
            AstKind::ConditionalExpression(_) => 3,
            AstKind::ReturnStatement(_) => 4,
            AstKind::IfStatement(_) => 5,
            AstKind::ObjectExpression(_) => 6,
            _ => return,
        };
        self.0[index] += 1;
    }
}
