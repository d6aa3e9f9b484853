//! Words the reasons why a type does not fit, each at the innermost text that is to blame.

use tsp_unions_project::Location;
use tsp_unions_syntax::Span;

use super::{Field, Mismatch, Relation};
use crate::errors::entity::Shape;
use crate::errors::{CompilerError, ErrorCode, spelling};
use crate::problem::excerpt;
use crate::{Syntax, Type, limits};

/// The text that an error is about.
#[derive(Clone, Copy)]
struct Blamed {
    extent: Location,
    /// The part of it that is underlined.
    focus: Span,
    depth: u32,
}

impl Blamed {
    /// The compiler moves an error inwards only as long as it stays within the text.
    fn narrowed(self, extent: Location, focus: Span) -> Option<Self> {
        let is_inside = extent.file == self.extent.file && self.extent.span.contains(extent.span);
        is_inside.then_some(Self { extent, focus, ..self })
    }

    fn error(self, code: ErrorCode, message: String) -> CompilerError {
        CompilerError::new(code, self.extent.file, self.focus, message)
    }
}

impl Relation<'_> {
    /// The errors for a type that is written in `extent`, and does not fit.
    pub fn explain(
        &self,
        source: Shape,
        target: Type,
        extent: Location,
        focus: Span,
    ) -> Vec<CompilerError> {
        let mut errors = Vec::new();
        if !self.fits(source, target) {
            self.add_errors(source, target, Blamed { extent, focus, depth: 0 }, &mut errors);
        }
        errors
    }

    fn add_errors(
        &self,
        source: Shape,
        target: Type,
        outer: Blamed,
        errors: &mut Vec<CompilerError>,
    ) {
        let outer = Blamed { depth: outer.depth + 1, ..outer };
        let (given, wanted) = (self.show(source), self.show(target.into()));
        let whole =
            || outer.error(ErrorCode::Unassignable, format!("{given} does not fit {wanted}."));
        let is_simple =
            self.at_a_glance(source, target).is_some() || outer.depth > limits::MAX_DEPTH;
        let mismatches =
            if is_simple { vec![Mismatch::Whole] } else { self.mismatches(source, target) };
        let is_array = |ty| self.program.array_element(ty).is_some();
        let has_fields =
            self.kind_of(source) == "Model" && !source.as_type(self.program).is_some_and(is_array);
        let blamed = match has_fields {
            true => self.text_of(source).and_then(|(extent, focus)| outer.narrowed(extent, focus)),
            false => Some(outer),
        };
        let Some(blamed) = blamed else { return errors.push(whole()) };
        for mismatch in mismatches {
            let at = |field: Field<'_>| blamed.narrowed(field.extent, field.name_span);
            errors.push(match mismatch {
                Mismatch::Whole => whole(),
                Mismatch::Indexer => blamed.error(
                    ErrorCode::MissingIndex,
                    format!(
                        "{given} does not fit {wanted}: only one of them is an array, or a record."
                    ),
                ),
                Mismatch::Missing(name) => blamed.error(
                    ErrorCode::MissingProperty,
                    format!("The property `{name}` is missing, which {wanted} requires."),
                ),
                Mismatch::Optional(name) => blamed.error(
                    ErrorCode::PropertyRequired,
                    format!("The property `{name}` is optional here, but {wanted} requires it."),
                ),
                Mismatch::Unexpected(field) => {
                    self.unexpected(field, target, at(field).unwrap_or(blamed))
                }
                Mismatch::InField(field, ty) => match at(field) {
                    Some(inner) => {
                        self.add_errors(field.shape, ty, inner, errors);
                        continue;
                    }
                    None => blamed.error(
                        ErrorCode::PropertyUnassignable,
                        format!(
                            "The property `{}` does not fit {}.",
                            field.name,
                            self.show(ty.into())
                        ),
                    ),
                },
                Mismatch::InElement(element, ty) => {
                    self.add_errors(element, ty, blamed, errors);
                    continue;
                }
            });
        }
    }

    fn unexpected(&self, field: Field<'_>, target: Type, blamed: Blamed) -> CompilerError {
        let message = format!("{} has no property `{}`.", self.show(target.into()), field.name);
        let names = self.properties(target).into_iter().map(|id| self.program[id].name.as_str());
        spelling::suggest(blamed.error(ErrorCode::UnexpectedProperty, message), field.name, names)
    }

    /// All the text of a model or an object value, and the part of it to underline.
    fn text_of(&self, source: Shape) -> Option<(Location, Span)> {
        let program = self.program;
        match source {
            Shape::Object(at) => Some((at.location(program), at.syntax(program).span)),
            Shape::Type(ty) => {
                let at = program.location(ty)?;
                Some(match program.header(ty)?.syntax {
                    Syntax::Decl(decl) => (Location { span: program[decl].span, ..at }, at.span),
                    Syntax::Expr(..) => (at, at.span),
                })
            }
            _ => None,
        }
    }

    /// A type or a value, in backticks.
    pub fn show(&self, shape: Shape) -> String {
        let text = match shape {
            Shape::Type(ty) => self.program.display(ty).replace('`', ""),
            Shape::Text(at) | Shape::Object(at) | Shape::List(at) => {
                let whole = self.program.text(at.location(self.program));
                let start = excerpt(whole);
                if start.len() < whole.len() { start + "…" } else { start }
            }
        };
        format!("`{text}`")
    }
}
