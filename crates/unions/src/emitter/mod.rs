//! What is particular to C# in classifying and describing a union. This file holds what the C#
//! emitter makes of one: a nullable, an enum, or else `BinaryData`.

mod language;
mod names;

use std::mem::take;

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Program, Type, UnionId, limits};

pub use self::language::Language;
pub use self::names::{GENERATED_MEMBERS, folded_name};
use crate::presence::{members, options, variants};

/// The scalars that make a union of literals an extensible enum. The emitter goes by name, so a
/// scalar derived from one of these does not count, and neither do `numeric`, `decimal` and `safeint`.
const OPEN_NUMBERS: [&str; 12] = [
    "float", "float32", "float64", "integer", "int8", "int16", "int32", "int64", "uint8", "uint16",
    "uint32", "uint64",
];

/// What a union itself becomes, whatever its variants are replaced by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emitted {
    /// This type, or null.
    Nullable(Type),
    /// An enum.
    Enum,
    /// Untyped bytes.
    BinaryData,
}

/// What the C# emitter makes of a union that has no alternate.
pub fn emitted(program: &Program, union: UnionId) -> Emitted {
    let variants = variants(program, union).map(|variant| program[variant].ty);
    match nullable(program, union) {
        Some(inner) => Emitted::Nullable(inner),
        None if is_enum(program, variants) => Emitted::Enum,
        None => Emitted::BinaryData,
    }
}

/// `T`, if the emitter takes a union for `T | null`.
pub(crate) fn nullable(program: &Program, union: UnionId) -> Option<Type> {
    let variants = || variants(program, union).map(|variant| program[variant].ty);
    only_non_null(options(program, union)).or_else(|| only_non_null(variants()))
}

/// `T`, if some types are `T` and `null`.
pub(crate) fn only_non_null(types: impl Iterator<Item = Type> + Clone) -> Option<Type> {
    let mut others = types.clone().filter(|&ty| ty != Type::Null);
    let only = others.next().filter(|_| others.next().is_none());
    only.filter(|_| types.into_iter().any(|ty| ty == Type::Null))
}

/// Whether the emitter makes an enum of a union of these variants.
pub(crate) fn is_enum(program: &Program, variants: impl Iterator<Item = Type>) -> bool {
    let mut kinds = Kinds::default();
    kinds.add_all(program, variants, 0) && kinds.strings != kinds.numbers
}

#[derive(Default)]
struct Kinds {
    strings: bool,
    numbers: bool,
    seen: FxHashSet<UnionId>,
}

impl Kinds {
    /// False at a variant that no enum can hold, or if there is no member.
    fn add_all(
        &mut self,
        program: &Program,
        variants: impl Iterator<Item = Type>,
        depth: u32,
    ) -> bool {
        let mut members = 0;
        for ty in variants {
            match self.add(program, ty, depth) {
                Some(added) => members += added,
                None => return false,
            }
        }
        members > 0
    }

    /// How many members a variant adds.
    fn add(&mut self, program: &Program, ty: Type, depth: u32) -> Option<usize> {
        match ty {
            Type::Null => return Some(0),
            Type::String(_) => self.strings = true,
            Type::Number(_) => self.numbers = true,
            Type::Enum(id) => {
                return members(program, id)
                    .map(|member| self.add(program, program[member].value, depth))
                    .sum();
            }
            Type::Scalar(id) => {
                match program[id].header.name.as_deref()? {
                    "string" => self.strings = true,
                    name if OPEN_NUMBERS.contains(&name) => self.numbers = true,
                    _ => return None,
                }
                return Some(0);
            }
            // The emitter takes a union that it meets twice for a cycle, even where there is none.
            Type::Union(id) if depth < limits::MAX_DEPTH && self.seen.insert(id) => {
                let outer = (take(&mut self.strings), take(&mut self.numbers));
                let mut members = 0;
                for variant in variants(program, id) {
                    members += self.add(program, program[variant].ty, depth + 1)?;
                }
                if self.strings && self.numbers {
                    return None;
                }
                // A nested union with no member, such as one of `string` alone, is passed over whole.
                self.strings = outer.0 || (self.strings && members > 0);
                self.numbers = outer.1 || (self.numbers && members > 0);
                return Some(members);
            }
            _ => return None,
        }
        Some(1)
    }
}
