//! Which literals a scalar admits, and the bounds that decorators put on types.

use super::Relation;
use crate::errors::entity::{Shape, Written};
use crate::*;

impl<'a> Relation<'a> {
    pub(super) fn fits_scalar(&self, source: Shape, target: ScalarId) -> bool {
        let ty = Type::Scalar(target);
        match source {
            Shape::Type(Type::Scalar(id)) => {
                // The instances of `TypeRef` fit as their arguments do, which we do not follow.
                let is_reference = |id| self.program.is_standard(Type::Scalar(id), "TypeRef");
                self.program.scalar_lineage(id).any(|it| it == target || is_reference(it))
            }
            Shape::Type(Type::Boolean(_)) => self.extends(ty, "boolean"),
            Shape::Type(Type::Number(number)) => self.admits_number(target, number.get()),
            Shape::Type(Type::StringTemplate(_)) => self.extends(ty, "string"),
            _ => {
                source.is_string() && self.extends(ty, "string") && self.admits_text(target, source)
            }
        }
    }

    /// Whether a type is a scalar of the standard library, or one that extends it.
    pub fn extends(&self, ty: Type, standard: &str) -> bool {
        matches!(ty, Type::Scalar(id)
            if self.program.scalar_lineage(id).any(|it| self.program.is_standard(Type::Scalar(it), standard)))
    }

    /// Whether a type fits a scalar of the standard library, as its literals do too.
    pub fn fits_standard(&self, ty: Type, name: &str) -> bool {
        let is_simply = |ty| match ty {
            _ if self.certainty.is_vague(ty) => true,
            Type::Never | Type::Union(_) => true,
            Type::Number(_) => matches!(name, "numeric" | "integer"),
            Type::Boolean(_) => name == "boolean",
            _ => self.extends(ty, name) || Shape::Type(ty).is_string() && name == "string",
        };
        match ty {
            Type::Union(id) => self.variants(id).all(is_simply),
            _ => is_simply(ty),
        }
    }

    /// The nearest scalar of the standard library, from this one up.
    pub fn standard_base(&self, id: ScalarId) -> Option<ScalarId> {
        self.program.scalar_lineage(id).find(|&it| self.program[it].standard)
    }

    fn admits_number(&self, scalar: ScalarId, number: f64) -> bool {
        let ty = Type::Scalar(scalar);
        let base =
            self.standard_base(scalar).and_then(|id| self.program[id].header.name.as_deref());
        let is_whole_within =
            |least: f64, most: f64| number.fract() == 0.0 && (least..=most).contains(&number);
        let is_signed =
            |bits: i32| is_whole_within(-(2f64.powi(bits - 1)), 2f64.powi(bits - 1) - 1.0);
        let is_unsigned = |bits: i32| is_whole_within(0.0, 2f64.powi(bits) - 1.0);
        let is_in_range = match base.unwrap_or_default() {
            "int8" => is_signed(8),
            "int16" => is_signed(16),
            "int32" => is_signed(32),
            "int64" => is_signed(64),
            "uint8" => is_unsigned(8),
            "uint16" => is_unsigned(16),
            "uint32" => is_unsigned(32),
            "uint64" => is_unsigned(64),
            "safeint" => is_whole_within(1.0 - 2f64.powi(53), 2f64.powi(53) - 1.0),
            "integer" => number.is_infinite() || number.fract() == 0.0,
            "float32" => number.abs() <= 3.4e38,
            _ => self.extends(ty, "numeric"),
        };
        // Beyond this, two different numbers may be one `f64`.
        let is_exact = number.abs() < 2f64.powi(53);
        is_in_range
            && (self.program[scalar].standard
                || self.bound(ty, "minValue").is_none_or(|least| number >= least)
                    && self.bound(ty, "maxValue").is_none_or(|most| number <= most)
                    && self
                        .bound(ty, "minValueExclusive")
                        .is_none_or(|it| number > it || !is_exact)
                    && self
                        .bound(ty, "maxValueExclusive")
                        .is_none_or(|it| number < it || !is_exact))
    }

    fn admits_text(&self, scalar: ScalarId, text: Shape) -> bool {
        if self.program[scalar].standard {
            return true;
        }
        // The compiler counts as JavaScript does, and takes a bound of zero for none.
        let length = text.text(self.program).map_or(0, |text| text.encode_utf16().count()) as f64;
        let bound = |name| self.bound(Type::Scalar(scalar), name).filter(|&bound| bound != 0.0);
        bound("minLength").is_none_or(|least| length >= least)
            && bound("maxLength").is_none_or(|most| length <= most)
    }

    pub(super) fn admits_count(&self, array: Type, count: usize) -> bool {
        self.bound(array, "minItems").is_none_or(|least| count as f64 >= least)
            && self.bound(array, "maxItems").is_none_or(|most| count as f64 <= most)
    }

    /// The number that a standard decorator gives a type. A type does not inherit those of its base.
    fn bound(&self, ty: Type, decorator: &str) -> Option<f64> {
        let mut applied = self.program.decorators(ty).into_iter();
        self.argument(applied.rfind(|&id| self.standard_name(id) == Some(decorator))?, 0)?.number()
    }

    /// The name of a decorator, if the standard library declares it.
    pub fn standard_name(&self, applied: AppliedId) -> Option<&'a str> {
        let decl = self.program[applied].declaration?;
        let is_standard = self.program.namespace_of(decl) == self.program.symbols().standard();
        self.program[decl].name.as_ref().filter(|_| is_standard).map(|name| name.text.as_str())
    }

    /// The value of one argument of a decorator.
    pub fn argument(&self, applied: AppliedId, index: usize) -> Option<Shape> {
        let applied = &self.program[applied];
        let at = Written { file: applied.location.file, expr: applied.args.get(index)?.expr };
        Some(self.certainty.entity(at).value(self.program)?.exact)
    }
}
