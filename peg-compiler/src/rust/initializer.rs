//! Splits an initializer into items, which stand in the module, and statements, which run before
//! each parse.

use super::names::{self, plain_name};
use super::statements::{Piece, pieces};
use super::walk::{EXIT_HELPERS, Nesting, PLACE_HELPERS, Walker, declared_names};
use super::{UserRust, Variable, without_pure};
use crate::tokens::type_end::type_length;
use crate::trees::{flatten, group, is_word, split_attributes, trees};
use pegwright_core::diagnostics::{Diagnostics, Place};
use pegwright_core::rust::Preamble;
use pegwright_core::syntax::attributes::MISPLACED_PURE;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use syn::Stmt;
use syn::visit_mut::VisitMut;

#[derive(Default)]
pub struct Initializer {
    pub items: TokenStream,
    pub statements: Vec<Statement>,
    /// With their types as written.
    pub variables: Vec<Variable>,
}

pub struct Statement {
    pub tokens: TokenStream,
    /// The name it declares, and each that it reads.
    pub(super) names: Vec<String>,
    /// It takes a reference to something.
    pub(super) borrows: bool,
}

impl UserRust {
    pub(super) fn read_preamble(&mut self, preamble: &[Preamble], diagnostics: &mut Diagnostics) {
        let mut all: Vec<(Piece, Place, bool)> = Vec::new();
        for written in preamble {
            let (code, place, items_only) = match written {
                Preamble::Use { line, attributes } => {
                    let (attributes, tokens) = (
                        attributes.iter().map(|&id| self.tokens(id)),
                        self.tokens(line.id),
                    );
                    (quote!(#(#[#attributes])* #tokens), line.place, true)
                }
                Preamble::Initializer(block) => {
                    let outer = trees(self.tokens(block.id));
                    let inner = group(outer.first(), Delimiter::Brace).filter(|_| outer.len() == 1);
                    (
                        inner.map_or_else(|| self.tokens(block.id), Group::stream),
                        block.place,
                        inner.is_some(),
                    )
                }
            };
            for piece in pieces(code) {
                if self.is_kept(&piece, place, diagnostics) {
                    all.push((piece, place, items_only));
                }
            }
        }
        for (piece, ..) in &all {
            if let Piece::Parsed(statement) = piece
                && let Stmt::Item(item) = &**statement
            {
                let names = declared_names(item, &self.environment);
                self.environment.declared.extend(names);
            }
        }
        let item_macros: Vec<String> = all
            .iter()
            .filter_map(|(piece, ..)| piece.item_macro_defined())
            .collect();
        for (piece, place, items_only) in all {
            let is_item = piece.is_item(items_only, &item_macros);
            let statement = self.walk_piece(piece, is_item);
            if is_item {
                let (is_pure, item) = without_pure(&trees(statement.tokens));
                if is_pure {
                    diagnostics.error(place, MISPLACED_PURE);
                }
                self.initializer.items.extend(item);
                continue;
            }
            let place = if place.is_in_text() {
                place
            } else {
                self.spans
                    .place_of(&trees(statement.tokens.clone()), &mut diagnostics.files)
            };
            if items_only {
                diagnostics.error(
                    place,
                    "`{{ … }}` holds items only; move this statement to a `{ … }` initializer",
                );
            }
            self.add_statement(statement, place, diagnostics);
        }
    }

    /// The rules must know which variables there are and which helpers are hidden, so a `#[cfg]` on
    /// those is decided here. Any other is left to rustc.
    fn is_kept(&mut self, piece: &Piece, place: Place, diagnostics: &mut Diagnostics) -> bool {
        let Piece::Parsed(statement) = piece else {
            return true;
        };
        let is_helper = |name: &String| {
            PLACE_HELPERS
                .iter()
                .chain(&EXIT_HELPERS)
                .any(|helper| helper == name)
        };
        let matters = match &**statement {
            Stmt::Item(item) => declared_names(item, &self.environment)
                .iter()
                .any(is_helper),
            other => matches!(other, Stmt::Local(_)),
        };
        let all = if matters {
            trees(statement.to_token_stream())
        } else {
            Vec::new()
        };
        let attributes = split_attributes(&all)
            .0
            .iter()
            .filter_map(|tree| group(Some(tree), Delimiter::Bracket));
        let mut conditions = attributes
            .map(Group::stream)
            .filter(|attribute| is_word(flatten(attribute.clone()).first(), "cfg"));
        conditions.all(|attribute| self.holds(attribute, place, diagnostics))
    }

    fn walk_piece(&self, piece: Piece, is_item: bool) -> Statement {
        let mut visible = self.header.parameter_names();
        visible.extend(
            self.initializer
                .variables
                .iter()
                .map(|variable| plain_name(&variable.name)),
        );
        let mut walker = Walker::new(
            &self.environment,
            if is_item { &[] } else { &visible },
            Nesting::Plain,
        );
        let tokens = match piece {
            Piece::Parsed(mut statement) => {
                walker.visit_stmt_mut(&mut statement);
                // As an item, `name! { … }` takes no `;`.
                if let (Stmt::Macro(call), true) = (&mut *statement, is_item) {
                    call.semi_token
                        .take_if(|_| matches!(call.mac.delimiter, syn::MacroDelimiter::Brace(_)));
                }
                statement.into_token_stream()
            }
            Piece::Unparsed(tokens) => {
                let names = names::in_tokens(tokens.clone())
                    .into_iter()
                    .map(|(name, _)| name)
                    .collect();
                return Statement {
                    tokens,
                    names,
                    borrows: true,
                };
            }
        };
        let names = walker
            .found
            .mentions
            .into_iter()
            .map(|mention| mention.name)
            .collect();
        Statement {
            tokens,
            names,
            borrows: walker.found.borrows,
        }
    }

    fn add_statement(
        &mut self,
        mut statement: Statement,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) {
        let (is_pure, written) = without_pure(&trees(statement.tokens.clone()));
        statement.tokens = written.into_iter().collect();
        let all = flatten(statement.tokens.clone());
        let (_, body) = split_attributes(&all);
        if is_word(body.first(), "let") && !is_word(body.get(1), "_") {
            let declaration = &body[1..][..type_length(&body[1..])];
            let declared = Variable::read(declaration)
                .map(|variable| {
                    vec![Variable {
                        is_pure,
                        ..variable
                    }]
                })
                .unwrap_or_else(|| {
                    diagnostics.error(
                        place,
                        "a `let` in the initializer needs a name and a type; write `let name: \
                         Type = …;`",
                    );
                    Variable::stand_ins(declaration)
                });
            for variable in declared {
                statement.names.push(plain_name(&variable.name));
                // A `let` that hides an earlier one may borrow from it.
                statement.borrows |= self
                    .initializer
                    .variables
                    .iter()
                    .any(|earlier| earlier.name == variable.name);
                self.initializer
                    .variables
                    .retain(|earlier| earlier.name != variable.name);
                self.initializer.variables.push(variable);
            }
            // It is the actions that change it.
            let written = &statement.tokens;
            statement.tokens = quote!(#[allow(unused_mut)] #written);
        } else if is_pure {
            diagnostics.error(place, MISPLACED_PURE);
        }
        self.initializer.statements.push(statement);
    }
}
