//! Whether an expression is a type or a value. The check does not tell them apart, as unions do
//! not depend on it.

use std::borrow::Cow;

use smallvec::SmallVec;
use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::ast::{DeclKind, Expr, ExprId, ExprKind, Path, TemplatePart};
use tsp_unions_syntax::string_value;

use super::certainty::Certainty;
use crate::*;

/// How many constants are followed from one to the next.
const MAX_CONSTANTS: u32 = 32;

/// An expression in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Written {
    pub file: FileId,
    pub expr: ExprId,
}

/// What an expression is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Entity {
    /// It is [`Type::Unresolved`] only if the compiler does not resolve it either.
    Type(Type),
    /// A literal, an enum member or a variant, which is a type or a value as its place requires.
    Literal(Shape),
    Value(Typed),
    /// A parameter of a template that has no arguments yet, by its index.
    Parameter(DeclRef, usize),
    /// Nothing is reported about it.
    Unsure,
}

/// The two types of a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Typed {
    /// The annotation of a constant, or else the same as `exact`.
    pub declared: Shape,
    pub exact: Shape,
}

/// A type, or the type of a value that the check has left as syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Type(Type),
    /// A string without interpolation.
    Text(Written),
    /// `#{ … }`
    Object(Written),
    /// `#[ … ]`
    List(Written),
}

/// What a parameter accepts: `A | valueof B` has one type and one value.
#[derive(Clone, Debug, Default)]
pub(super) struct Constraint {
    pub types: SmallVec<[Type; 2]>,
    pub values: SmallVec<[Type; 1]>,
}

impl Written {
    pub fn syntax(self, program: &Program) -> &Expr {
        &program.ast(self.file)[self.expr]
    }

    pub fn location(self, program: &Program) -> Location {
        Location { file: self.file, span: self.syntax(program).span }
    }

    /// Another expression of the same file.
    pub fn beside(self, expr: ExprId) -> Self {
        Self { expr, ..self }
    }
}

impl From<Type> for Shape {
    fn from(ty: Type) -> Self {
        Self::Type(ty)
    }
}

impl From<Shape> for Typed {
    fn from(shape: Shape) -> Self {
        Self { declared: shape, exact: shape }
    }
}

impl Shape {
    /// It fits everything, and so is never reported.
    pub const UNSURE: Self = Self::Type(Type::Opaque);

    pub fn as_type(self, program: &Program) -> Option<Type> {
        match self {
            Self::Type(ty) => Some(ty),
            Self::Text(at) => program.type_of(at.file, at.expr),
            Self::Object(_) | Self::List(_) => None,
        }
    }

    pub fn is_string(self) -> bool {
        matches!(self, Self::Text(_) | Self::Type(Type::String(_) | Type::StringTemplate(_)))
    }

    pub fn text(self, program: &Program) -> Option<Cow<'_, str>> {
        match self {
            Self::Type(Type::String(id) | Type::StringTemplate(Some(id))) => {
                Some(Cow::Borrowed(&program[id]))
            }
            Self::Text(at) => Some(match &at.syntax(program).kind {
                ExprKind::String(Some(text)) => Cow::Borrowed(text),
                _ => Cow::Owned(string_value(program.text(at.location(program)))),
            }),
            _ => None,
        }
    }

    pub fn number(self) -> Option<f64> {
        match self {
            Self::Type(Type::Number(number)) => Some(number.get()),
            _ => None,
        }
    }
}

impl Entity {
    /// Whether it is a name that does not resolve, which is reported where it is written.
    pub fn is_broken(self) -> bool {
        matches!(self, Self::Type(Type::Unresolved(_)))
    }

    /// The value that it is, or can stand for.
    pub fn value(self, program: &Program) -> Option<Typed> {
        match self {
            Self::Value(value) => Some(value),
            Self::Literal(Shape::Type(variant @ Type::Variant(_))) => {
                let held = program.referent(variant);
                is_literal(held).then(|| Shape::Type(held).into())
            }
            Self::Literal(shape) => Some(shape.into()),
            _ => None,
        }
    }
}

impl Constraint {
    /// That of a parameter with no type.
    pub fn any_type() -> Self {
        Self { types: [Type::Unknown].into_iter().collect(), ..Self::default() }
    }

    /// What each argument of a rest parameter must be.
    pub fn of_elements(mut self, program: &Program) -> Self {
        for ty in self.types.iter_mut().chain(&mut self.values) {
            *ty = program.array_element(*ty).unwrap_or(Type::Opaque);
        }
        self
    }
}

fn is_literal(ty: Type) -> bool {
    use Type::*;
    matches!(
        ty,
        String(_) | StringTemplate(_) | Number(_) | Boolean(_) | Null | EnumMember(_) | Variant(_)
    )
}

impl Certainty<'_> {
    /// What an expression is, whatever template it may be in.
    pub fn entity(&self, at: Written) -> Entity {
        self.entity_within(at, MAX_CONSTANTS)
    }

    fn entity_within(&self, at: Written, steps: u32) -> Entity {
        let program = self.program;
        let evaluated = || program.type_of(at.file, at.expr);
        let ty = match &at.syntax(program).kind {
            ExprKind::String(_) => return Entity::Literal(Shape::Text(at)),
            ExprKind::ObjectValue(_) => return Entity::Value(Shape::Object(at).into()),
            ExprKind::ArrayValue(_) => return Entity::Value(Shape::List(at).into()),
            &ExprKind::Number(number) => Type::Number(Number::new(number)),
            &ExprKind::Boolean(value) => Type::Boolean(value),
            ExprKind::Template(parts) => return self.interpolated(at, parts),
            ExprKind::Call { callee, .. } => return self.called(at, callee),
            ExprKind::Reference { .. } => match program.declaration_of(at.file, at.expr) {
                Some(decl) if self.is_partial_outline(decl.file) => return Entity::Unsure,
                Some(decl) => match program[decl].kind {
                    DeclKind::Const { ty, value } => return self.constant(decl, ty, value, steps),
                    DeclKind::Function { .. } => return Entity::Value(Shape::UNSURE.into()),
                    DeclKind::Alias(value)
                        if self.is_value(Written { file: decl.file, expr: value }) =>
                    {
                        return Entity::Unsure;
                    }
                    _ => evaluated().unwrap_or(Type::Opaque),
                },
                None => evaluated().unwrap_or(Type::Opaque),
            },
            // The check gives `typeof` of a call or of a template parameter only roughly.
            &ExprKind::TypeOf(value) => match self.entity_within(at.beside(value), steps) {
                Entity::Value(value) => value.declared.as_type(program).unwrap_or(Type::Opaque),
                _ => Type::Opaque,
            },
            _ => evaluated().unwrap_or(Type::Opaque),
        };
        match ty {
            _ if self.is_vague(ty) => Entity::Unsure,
            _ if is_literal(ty) => Entity::Literal(ty.into()),
            _ => Entity::Type(ty),
        }
    }

    /// Whether an expression is a constant or makes a value.
    fn is_value(&self, at: Written) -> bool {
        let named =
            self.program.declaration_of(at.file, at.expr).map(|decl| &self.program[decl].kind);
        match at.syntax(self.program).kind {
            ExprKind::Call { .. } => !matches!(named, Some(DeclKind::Function { .. })),
            _ => matches!(named, Some(DeclKind::Const { .. })),
        }
    }

    fn constant(&self, decl: DeclRef, ty: Option<ExprId>, value: ExprId, steps: u32) -> Entity {
        let at = Written { file: decl.file, expr: value };
        let value = steps
            .checked_sub(1)
            .and_then(|steps| self.entity_within(at, steps).value(self.program));
        let Some(value) = value else { return Entity::Unsure };
        let annotation = ty.map(|ty| self.program.type_of(decl.file, ty).unwrap_or(Type::Opaque));
        Entity::Value(Typed { declared: annotation.map_or(value.declared, Shape::Type), ..value })
    }

    fn interpolated(&self, at: Written, parts: &[TemplatePart]) -> Entity {
        let shape = match self.program.type_of(at.file, at.expr) {
            Some(ty @ Type::StringTemplate(_)) => Shape::Type(ty),
            _ => Shape::Type(Type::StringTemplate(None)),
        };
        let has_value = parts.iter().any(|part| match part {
            TemplatePart::Expr(expr) => self.is_value(at.beside(*expr)),
            TemplatePart::Text(_) => false,
        });
        if has_value { Entity::Value(shape.into()) } else { Entity::Literal(shape) }
    }

    fn called(&self, at: Written, callee: &Path) -> Entity {
        let program = self.program;
        let named = program.declaration_of(at.file, at.expr);
        let holder = callee.0.last().and_then(|last| program.holder_of(at.file, &last.name));
        match (named.and_then(|decl| program.type_of_declaration(decl)), holder) {
            (Some(scalar @ Type::Scalar(_)), _) | (None, Some(scalar @ Type::Scalar(_))) => {
                // The exact type of `int32(1)` is that of its argument, which the check has kept.
                let argument = program.type_of(at.file, at.expr).filter(|_| named.is_some());
                let exact = argument.unwrap_or(scalar).into();
                Entity::Value(Typed { declared: scalar.into(), exact })
            }
            _ => Entity::Unsure,
        }
    }

    /// Reads the type of a parameter.
    pub fn constraint(&self, at: Written) -> Constraint {
        let mut constraint = Constraint::default();
        self.add_options(at, &mut constraint);
        constraint
    }

    /// That of a template's parameter, if it has one.
    pub fn constraint_of(&self, template: DeclRef, index: usize) -> Option<Constraint> {
        let expr = self.program[template].params[index].constraint?;
        Some(self.constraint(Written { file: template.file, expr }))
    }

    fn add_options(&self, at: Written, constraint: &mut Constraint) {
        let ty = |expr| match self.program.type_of(at.file, expr) {
            None | Some(Type::Unresolved(_)) => Type::Opaque,
            Some(ty) => ty,
        };
        match &at.syntax(self.program).kind {
            ExprKind::Union(options) => {
                options.iter().for_each(|&option| self.add_options(at.beside(option), constraint));
            }
            &ExprKind::ValueOf(inner) => constraint.values.push(ty(inner)),
            _ => constraint.types.push(ty(at.expr)),
        }
    }
}
