//! A value for each type, found without hashing.

use crate::Type;

/// A small value for each type of a program, which is the default until it is set.
///
/// Literals, values, intrinsics and template parameters always have the default.
#[derive(Clone, Debug, Default)]
pub struct TypeMap<V> {
    tables: [Vec<V>; 12],
}

impl<V: Copy + Default> TypeMap<V> {
    /// The value of a type.
    pub fn get(&self, ty: Type) -> V {
        let value = slot(ty).and_then(|(table, index)| self.tables[table].get(index));
        value.copied().unwrap_or_default()
    }

    /// Gives a type a value.
    pub fn set(&mut self, ty: Type, value: V) {
        let Some((table, index)) = slot(ty) else { return };
        let table = &mut self.tables[table];
        if index >= table.len() {
            table.resize((index + 1).next_power_of_two(), V::default());
        }
        table[index] = value;
    }
}

#[inline]
fn slot(ty: Type) -> Option<(usize, usize)> {
    let (table, id) = match ty {
        Type::Model(id) => (0, id.into_raw()),
        Type::Array(id) => (1, id.into_raw()),
        Type::Record(id) => (2, id.into_raw()),
        Type::Tuple(id) => (3, id.into_raw()),
        Type::Scalar(id) => (4, id.into_raw()),
        Type::Enum(id) => (5, id.into_raw()),
        Type::EnumMember(id) => (6, id.into_raw()),
        Type::Union(id) => (7, id.into_raw()),
        Type::Variant(id) => (8, id.into_raw()),
        Type::Property(id) => (9, id.into_raw()),
        Type::Operation(id) => (10, id.into_raw()),
        Type::Interface(id) => (11, id.into_raw()),
        _ => return None,
    };
    Some((table, id.into_u32() as usize))
}
