//! Tells when two types mean the same, though they are written in different places.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::{Known, Program, Type};
use tsp_unions_unions::is_declaration;

/// Whether two types are the same, or are anonymous and made of the same.
pub fn same_type(program: &Program, a: Type, b: Type) -> bool {
    let mut shapes = Shapes::new(program);
    shapes.of(a) == shapes.of(b)
}

/// Equal for types that mean the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape(usize);

pub(crate) struct Shapes<'a> {
    program: &'a Program,
    known: FxHashMap<Type, Shape>,
    structures: IndexSet<Structure>,
}

#[derive(PartialEq, Eq, Hash)]
enum Structure {
    Itself(Type),
    Array(Shape),
    Record(Shape),
    Tuple(Vec<Shape>),
    Union(Vec<Shape>),
    Model(Vec<Shape>, Option<Shape>),
    Property { name: SmolStr, optional: bool, ty: Shape, decorators: Vec<(Known, Vec<Type>)> },
}

impl<'a> Shapes<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, known: FxHashMap::default(), structures: IndexSet::new() }
    }

    pub fn of(&mut self, ty: Type) -> Shape {
        if let Some(&shape) = self.known.get(&ty) {
            return shape;
        }
        // A type that holds itself meets this, and so equals only itself.
        let itself = self.intern(Structure::Itself(ty));
        self.known.insert(ty, itself);
        let structure = stacker::maybe_grow(64 * 1024, 1024 * 1024, || self.structure(ty));
        let shape = self.intern(structure);
        self.known.insert(ty, shape);
        shape
    }

    /// The shapes of some types, in an order that does not depend on theirs.
    pub fn set(&mut self, types: impl IntoIterator<Item = Type>) -> Vec<Shape> {
        let mut shapes: Vec<_> = types.into_iter().map(|ty| self.of(ty)).collect();
        shapes.sort_unstable();
        shapes.dedup();
        shapes
    }

    fn structure(&mut self, ty: Type) -> Structure {
        let program = self.program;
        match ty {
            Type::Array(id) => Structure::Array(self.of(program[id].ty)),
            Type::Record(id) => Structure::Record(self.of(program[id].ty)),
            Type::Tuple(id) => {
                Structure::Tuple(program[id].items.iter().map(|&item| self.of(item)).collect())
            }
            Type::Union(id) if program[id].is_expression() => Structure::Union(
                self.set(program[id].variants.iter().map(|&variant| program[variant].ty)),
            ),
            Type::Model(id)
                if program[id].header.name.is_none() && !is_declaration(program, ty) =>
            {
                let mut properties: Vec<_> = program[id]
                    .properties
                    .iter()
                    .map(|&property| self.property(property))
                    .collect();
                properties.sort_unstable();
                Structure::Model(properties, program[id].indexer.map(|indexer| self.of(indexer)))
            }
            _ => Structure::Itself(ty),
        }
    }

    fn property(&mut self, id: tsp_unions_semantic::PropertyId) -> Shape {
        let program = self.program;
        let applied = program.decorators(Type::Property(id)).into_iter().map(|id| &program[id]);
        let decorators = applied.filter_map(|applied| {
            let known =
                applied.known.filter(|known| !matches!(known, Known::Doc | Known::Example))?;
            Some((known, applied.args.iter().map(|arg| arg.ty).collect()))
        });
        let (name, optional) = (program[id].name.clone(), program[id].optional);
        let structure = Structure::Property {
            name,
            optional,
            decorators: decorators.collect(),
            ty: self.of(program[id].ty),
        };
        self.intern(structure)
    }

    fn intern(&mut self, structure: Structure) -> Shape {
        Shape(self.structures.insert_full(structure).0)
    }
}
