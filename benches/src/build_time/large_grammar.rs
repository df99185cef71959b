//! A command language of 200 rules in the manner of SQL: many keywords, statements that begin
//! alike, optional clauses, and expressions. Patterns are in rust-peg's spelling.

use crate::harness::random::Random;

const RULE_COUNT: usize = 200;

const VERBS: &str = "alter attach copy create declare delete describe drop explain grant insert \
                     lock merge rename revoke select show update";

const NOUNS: &str = "access alias archive backup cache channel check cluster collation column \
                     comment constraint cursor database default domain encoding event extension \
                     filter format function group index key language limit mapping method offset \
                     operator option order owner partition policy procedure range role rule \
                     schema sequence server session source storage table trigger view window";

/// Each level's name, its operators, and the level that binds next more tightly.
const LEVELS: [(&str, &str, &str); 5] = [
    ("expression", r#""||""#, "conjunction"),
    ("conjunction", r#""&&""#, "comparison"),
    (
        "comparison",
        r#""<=" / ">=" / "<>" / "<" / ">" / "=""#,
        "sum",
    ),
    ("sum", r#""+" / "-""#, "product"),
    ("product", r#""*" / "/" / "%""#, "unary"),
];

/// What may follow a clause's keyword: a pattern, the children it gives, and an example.
const CLAUSE_SHAPES: [(&str, &str, &str); 6] = [
    (
        "value:expression()",
        "vec![value]",
        "x.y + 2 * -f(z, 1) >= 4 && ok",
    ),
    ("items:expression() ++ comma()", "items", "a, (b - 1) / 2"),
    (
        r#""(" _ names:identifier() ++ comma() ")" _"#,
        "names",
        "(one, two)",
    ),
    (
        r#""=" _ value:(literal() / path())"#,
        "vec![value]",
        "= 'it''s' /* why */",
    ),
    (
        r#""(" _ settings:setting() ** comma() ")" _"#,
        "settings",
        "(a = 1.5, b = ?)",
    ),
    (
        r#""{" _ body:statement()* "}" _"#,
        "body",
        "{ -- nothing\n }",
    ),
];

/// The rules that hold no keyword and give a node: name, pattern, action.
const NODE_RULES: [(&str, &str, &str); 15] = [
    (
        "unary",
        r#"sign:$("-" / "!") _ operand:unary()"#,
        "Node::Branch(sign, vec![operand])",
    ),
    ("unary", "primary()", ""),
    (
        "primary",
        "literal() / call() / path() / group() / list()",
        "",
    ),
    ("literal", "number() / string() / placeholder()", ""),
    (
        "call",
        r#"name:identifier() "(" _ arguments:expression() ** comma() ")" _"#,
        r#"Node::chain(name, vec![("call", Node::Branch("arguments", arguments))])"#,
    ),
    (
        "path",
        "parts:identifier() ++ dot()",
        r#"Node::Branch("path", parts)"#,
    ),
    ("group", r#""(" _ inner:expression() ")" _"#, "inner"),
    (
        "list",
        r#""[" _ items:expression() ** comma() "]" _"#,
        r#"Node::Branch("list", items)"#,
    ),
    (
        "setting",
        r#"name:identifier() "=" _ value:expression()"#,
        r#"Node::Branch("setting", vec![name, value])"#,
    ),
    (
        "identifier",
        "!keyword() name:$(name_start() name_part()*) _",
        "Node::Leaf(name)",
    ),
    (
        "identifier",
        r#""`" name:$([^'`']+) "`" _"#,
        "Node::Leaf(name)",
    ),
    (
        "number",
        r#"digits:$(['0'..='9']+ ("." ['0'..='9']+)?) _"#,
        "Node::Leaf(digits)",
    ),
    (
        "string",
        r#""'" contents:$(([^'\''] / "''")*) "'" _"#,
        "Node::Leaf(contents)",
    ),
    ("placeholder", r#"name:$("?") _"#, "Node::Leaf(name)"),
    (
        "placeholder",
        r#"":" name:$(name_part()+) _"#,
        "Node::Leaf(name)",
    ),
];

const TOKEN_RULES: [(&str, &str); 7] = [
    ("comma", r#""," _"#),
    ("dot", r#""." _"#),
    ("name_start", "['a'..='z' | 'A'..='Z' | '_']"),
    ("name_part", "['a'..='z' | 'A'..='Z' | '0'..='9' | '_']"),
    ("line_comment", r#""--" [^'\n']*"#),
    ("block_comment", r#""/*" (!"*/" [_])* "*/""#),
    (
        "_",
        r"([' ' | '\t' | '\r' | '\n'] / line_comment() / block_comment())*",
    ),
];

const NODE: &str = "Node<'input>";
const NO_VALUE: &str = "()";

pub struct Rule {
    pub name: String,
    pub value_type: &'static str,
    /// Each is a pattern and its action, which may be empty.
    pub alternatives: Vec<(String, String)>,
}

#[derive(Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    /// A script that uses every statement and clause.
    pub example: String,
}

impl Grammar {
    pub fn generate() -> Self {
        let verbs: Vec<_> = VERBS.split(' ').collect();
        let nouns: Vec<_> = NOUNS.split(' ').collect();
        let mut grammar = Self::default();
        grammar.add(
            "script",
            NODE,
            "_ body:statement()*",
            r#"Node::Branch("script", body)"#,
        );
        grammar.add_statements(&verbs, &nouns);
        grammar.add_clauses(&nouns);
        grammar.add_expressions();
        grammar.add_tokens(verbs.iter().chain(&nouns));
        assert_eq!(grammar.rules.len(), RULE_COUNT);
        grammar
    }

    /// Adds an alternative to the named rule, which is made if it is new.
    fn add(&mut self, name: &str, value_type: &'static str, pattern: &str, action: &str) {
        let alternative = (pattern.to_owned(), action.to_owned());
        match self.rules.iter_mut().find(|rule| rule.name == name) {
            Some(rule) => rule.alternatives.push(alternative),
            None => self.rules.push(Rule {
                name: name.to_owned(),
                value_type,
                alternatives: vec![alternative],
            }),
        }
    }

    fn add_statements(&mut self, verbs: &[&'static str], nouns: &[&str]) {
        let mut random = Random::seeded();
        for (index, noun) in nouns.iter().enumerate() {
            let verb = verbs[index % verbs.len()];
            let clauses = [0, random.within(1..=20), random.within(21..=40)]
                .map(|step| (index + step) % nouns.len());
            let [a, b, c] = clauses.map(|clause| nouns[clause]);
            let name = format!("{verb}_{noun}");
            self.add("statement", NODE, &format!("{name}()"), "");
            self.add(
                &name,
                NODE,
                &format!(
                    "{verb}_word() {noun}_word() subject:path() a:{a}_clause() b:{b}_clause()? \
                     c:{c}_clause()? \";\" _"
                ),
                &format!("Node::statement({name:?}, [Some(subject), Some(a), b, c])"),
            );
            let clauses =
                clauses.map(|clause| format!("{} {}", nouns[clause], clause_shape(clause).2));
            self.example += &format!("{verb} {noun} shop.orders {};\n", clauses.join(" "));
        }
    }

    fn add_clauses(&mut self, nouns: &[&str]) {
        for (index, noun) in nouns.iter().enumerate() {
            let (pattern, children, _) = clause_shape(index);
            self.add(
                &format!("{noun}_clause"),
                NODE,
                &format!("{noun}_word() {pattern}"),
                &format!("Node::Branch({noun:?}, {children})"),
            );
        }
    }

    fn add_expressions(&mut self) {
        for (name, operators, operand) in LEVELS {
            let tail = format!("{name}_tail");
            self.add(
                name,
                NODE,
                &format!("first:{operand}() rest:{tail}()*"),
                "Node::chain(first, rest)",
            );
            self.add(
                &tail,
                "(&'input str, Node<'input>)",
                &format!("operator:$({operators}) _ operand:{operand}()"),
                "(operator, operand)",
            );
        }
        for (name, pattern, action) in NODE_RULES {
            self.add(name, NODE, pattern, action);
        }
    }

    fn add_tokens<'a>(&mut self, keywords: impl Iterator<Item = &'a &'a str>) {
        for keyword in keywords {
            let name = format!("{keyword}_word");
            self.add("keyword", NO_VALUE, &format!("{name}()"), "");
            self.add(&name, NO_VALUE, &format!("{keyword:?} !name_part() _"), "");
        }
        for (name, pattern) in TOKEN_RULES {
            self.add(name, NO_VALUE, pattern, "");
        }
    }
}

fn clause_shape(index: usize) -> (&'static str, &'static str, &'static str) {
    CLAUSE_SHAPES[index % CLAUSE_SHAPES.len()]
}
