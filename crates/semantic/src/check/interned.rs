//! The types that are the same type wherever they are written.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::*;

/// The string literals, arrays, records and tuples so far.
#[derive(Default)]
pub(super) struct Interned {
    texts: FxHashMap<SmolStr, TextId>,
    elements: FxHashMap<Type, ElementId>,
    tuples: FxHashMap<Box<[Type]>, TupleId>,
}

impl Interned {
    pub fn reserve(&mut self, texts: usize) {
        self.texts.reserve(texts);
    }

    pub fn text(&mut self, program: &mut Program, text: &SmolStr) -> TextId {
        if let Some(&id) = self.texts.get(text) {
            return id;
        }
        let id = program.arenas.texts.alloc(text.clone());
        self.texts.insert(text.clone(), id);
        id
    }

    /// `None` if it nests too deep.
    pub fn element(&mut self, program: &mut Program, ty: Type) -> Option<ElementId> {
        if let Some(&id) = self.elements.get(&ty) {
            return Some(id);
        }
        let nesting = nesting_around(program, &[ty])?;
        let id = program.arenas.elements.alloc(Element { ty, nesting });
        self.elements.insert(ty, id);
        Some(id)
    }

    /// `None` if it nests too deep.
    pub fn tuple(&mut self, program: &mut Program, items: Box<[Type]>) -> Option<TupleId> {
        let nesting = nesting_around(program, &items)?;
        let entry = self.tuples.entry(items.clone());
        Some(*entry.or_insert_with(|| program.arenas.tuples.alloc(Tuple { items, nesting })))
    }
}

fn nesting_around(program: &Program, items: &[Type]) -> Option<Nesting> {
    let nestings = items.iter().map(|&item| program.nesting(item));
    let nesting = nestings.fold(Nesting::default(), |outer, inner| Nesting {
        depth: outer.depth.max(inner.depth + 1),
        generic: outer.generic || inner.generic,
    });
    (nesting.depth <= limits::MAX_DEPTH).then_some(nesting)
}
