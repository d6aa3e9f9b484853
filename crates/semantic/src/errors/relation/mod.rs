//! Whether one type can be assigned to another, by the compiler's rules. What is not sure fits.

mod explain;
mod fields;
mod scalars;

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_syntax::ast::ExprKind;

pub(super) use self::fields::Field;
use super::certainty::Certainty;
use super::entity::Shape;
use super::pass::Allowance;
use crate::check::with_stack;
use crate::*;

pub(super) struct Relation<'a> {
    pub certainty: Certainty<'a>,
    program: &'a Program,
    /// A pair that is being compared counts as fitting, which ends the comparison of recursive types.
    known: RefCell<FxHashMap<(Shape, Type), bool>>,
    depth: Cell<u32>,
    comparisons: Allowance,
}

/// One reason why a type does not fit.
enum Mismatch<'a> {
    /// There is no finer reason.
    Whole,
    /// One is an array or a record, and the other is not.
    Indexer,
    Missing(&'a SmolStr),
    /// The target requires a property that is optional in the source.
    Optional(&'a SmolStr),
    Unexpected(Field<'a>),
    /// The type of a property does not fit this.
    InField(Field<'a>, Type),
    /// An element does not fit.
    InElement(Shape, Type),
}

impl<'a> Relation<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            certainty: Certainty::new(program),
            program,
            known: RefCell::default(),
            depth: Cell::new(0),
            comparisons: Allowance::new(2_000_000),
        }
    }

    pub fn fits(&self, source: Shape, target: Type) -> bool {
        let is_compound = |ty| {
            matches!(
                ty,
                Type::Model(_) | Type::Union(_) | Type::Array(_) | Type::Record(_) | Type::Tuple(_)
            )
        };
        let is_union = matches!(source, Shape::Type(Type::Union(_)));
        if let Some(answer) = self.at_a_glance(source, target) {
            return answer;
        } else if !is_compound(target) && !is_union {
            return self.mismatches(source, target).is_empty();
        } else if let Some(&known) = self.known.borrow().get(&(source, target)) {
            return known;
        }
        self.known.borrow_mut().insert((source, target), true);
        self.depth.set(self.depth.get() + 1);
        let fits = with_stack(|| self.mismatches(source, target).is_empty());
        self.depth.set(self.depth.get() - 1);
        self.known.borrow_mut().insert((source, target), fits);
        fits
    }

    /// Whether a type fits the union of some options.
    pub fn fits_any(&self, source: Shape, options: &[Type]) -> bool {
        let fits = |source| options.iter().any(|&option| self.fits(source, option));
        fits(source)
            || matches!(source, Shape::Type(Type::Union(id))
                if options.len() > 1 && self.variants(id).all(|ty| fits(ty.into())))
    }

    fn at_a_glance(&self, source: Shape, target: Type) -> Option<bool> {
        let is_trivial =
            target == Type::Unknown || [target, Type::Never].map(Shape::Type).contains(&source);
        let is_unsure = || {
            self.certainty.is_vague(target)
                || matches!(source, Shape::Type(ty) if self.certainty.is_vague(ty))
                || self.depth.get() > limits::MAX_DEPTH
                || !self.comparisons.take()
        };
        if is_trivial || is_unsure() {
            return Some(true);
        }
        let kind = self.reflected_kind(target)?;
        Some(self.kind_of(source) == kind)
    }

    fn mismatches(&self, source: Shape, target: Type) -> Vec<Mismatch<'a>> {
        let program = self.program;
        let fits = match (source, target) {
            (Shape::Type(Type::Unresolved(_)), Type::Unresolved(_)) => true,
            (_, Type::String(id) | Type::StringTemplate(Some(id))) => {
                source.is_string() && source.text(program).is_none_or(|text| text == *program[id])
            }
            (_, Type::StringTemplate(None)) => source.is_string(),
            (_, Type::Void | Type::Number(_)) => false,
            (Shape::Type(Type::Union(id)), _) => {
                self.variants(id).all(|ty| self.fits(ty.into(), target))
            }
            (_, Type::Scalar(id)) => self.fits_scalar(source, id),
            (Shape::Type(Type::Variant(variant)), Type::Union(id))
                if program[variant].parent == id =>
            {
                true
            }
            (_, Type::Union(id)) => {
                !self.certainty.knows_members(target)
                    || self.variants(id).any(|ty| self.fits(source, ty))
            }
            (Shape::Type(Type::EnumMember(member)), Type::Enum(id)) => program[member].parent == id,
            (_, Type::Tuple(id)) => match self.items(source) {
                Some(items) if items.len() == program[id].items.len() => {
                    return self
                        .first_misfit(items.into_iter().zip(program[id].items.iter().copied()));
                }
                _ => false,
            },
            (_, Type::Model(_) | Type::Array(_) | Type::Record(_)) => {
                return self.mismatches_with_model(source, target);
            }
            _ => false,
        };
        if fits { Vec::new() } else { vec![Mismatch::Whole] }
    }

    /// To the compiler, arrays and records are models too.
    fn mismatches_with_model(&self, source: Shape, target: Type) -> Vec<Mismatch<'a>> {
        let program = self.program;
        let source_element = source.as_type(program).and_then(|ty| program.array_element(ty));
        match (program.array_element(target), source_element, self.items(source)) {
            (Some(wanted), Some(element), _) => self.first_misfit([(element.into(), wanted)]),
            (Some(wanted), _, Some(items)) if self.admits_count(target, items.len()) => {
                self.first_misfit(items.into_iter().map(|item| (item, wanted)))
            }
            (None, Some(_), _) => vec![Mismatch::Indexer],
            (None, ..) if self.kind_of(source) == "Model" => {
                self.mismatches_in_fields(source, target)
            }
            _ => vec![Mismatch::Whole],
        }
    }

    fn first_misfit(&self, pairs: impl IntoIterator<Item = (Shape, Type)>) -> Vec<Mismatch<'a>> {
        let misfit = pairs.into_iter().find(|&(source, target)| !self.fits(source, target));
        misfit.map(|(source, target)| Mismatch::InElement(source, target)).into_iter().collect()
    }

    fn variants(&self, id: UnionId) -> impl Iterator<Item = Type> {
        self.program[id].variants.iter().map(|&variant| self.program[variant].ty)
    }

    /// The items of a tuple or an array value.
    fn items(&self, source: Shape) -> Option<Vec<Shape>> {
        match source {
            Shape::Type(Type::Tuple(id)) => {
                Some(self.program[id].items.iter().map(|&ty| ty.into()).collect())
            }
            Shape::List(at) => match &at.syntax(self.program).kind {
                ExprKind::ArrayValue(items) => {
                    Some(items.iter().map(|&item| self.shape_of_value(at.beside(item))).collect())
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The kind of type that a model of `TypeSpec.Reflection` stands for.
    pub fn reflected_kind(&self, ty: Type) -> Option<&'a str> {
        let Type::Model(id) = ty else { return None };
        let header = &self.program[id].header;
        let namespace = &self.program[header.namespace];
        let is_reflection = namespace.parent == Some(self.program.symbols().standard())
            && namespace.name == "Reflection";
        header.name.as_deref().filter(|_| is_reflection)
    }

    /// The name of the model of `TypeSpec.Reflection` that admits a type, or nothing.
    fn kind_of(&self, shape: Shape) -> &'a str {
        match shape {
            Shape::Object(_) => "Model",
            Shape::Text(_) | Shape::List(_) => "",
            Shape::Type(ty) => match ty {
                Type::Model(_) => self.reflected_kind(ty).unwrap_or("Model"),
                Type::Array(_) | Type::Record(_) => "Model",
                Type::Scalar(_) => "Scalar",
                Type::Enum(_) => "Enum",
                Type::EnumMember(_) => "EnumMember",
                Type::Union(_) => "Union",
                Type::Variant(_) => "UnionVariant",
                Type::Property(_) => "ModelProperty",
                Type::Operation(_) => "Operation",
                Type::Interface(_) => "Interface",
                Type::Namespace(_) => "Namespace",
                Type::StringTemplate(_) => "StringTemplate",
                _ => "",
            },
        }
    }
}
