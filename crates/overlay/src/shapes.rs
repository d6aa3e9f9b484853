//! Tells when two types mean the same, though they are written in different places.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_project::Origin;
use tsp_unions_semantic::{Known, ModelId, Program, Reference, Type, limits};
use tsp_unions_unions::{
    Analysis, Category, Emitted, Form, Slot, components, emitted, is_declaration, string_values,
};

/// Whether two types are the same, or are anonymous and made of the same.
pub fn same_type(program: &Program, a: Type, b: Type) -> bool {
    let mut shapes = Shapes::new(program);
    shapes.of(a) == shapes.of(b)
}

/// Whether a mention of a type is no use of it as data: it is the declared name, the target of an
/// augment, or the alternate of a union.
fn is_idle(program: &Program, name: &Reference) -> bool {
    let (at, mut augments) = (name.location, program.augmentations().iter());
    let around =
        augments.find(|it| it.location.file == at.file && it.location.span.contains(at.span));
    at == name.definition
        || around.is_some_and(|augment| {
            let replaced = core(program, program.referent(augment.target));
            let replaced = tsp_unions_unions::part_payload(program, replaced).unwrap_or(replaced);
            augment.target_span.contains(at.span) || matches!(replaced, Type::Union(_))
        })
}

fn strings(program: &Program, ty: Type) -> Option<Structure> {
    let (mut values, _) = string_values(program, ty)?;
    values.sort_unstable();
    Some(Structure::Strings(values))
}

/// A type without the arrays, records and `| null` around it.
pub(crate) fn core(program: &Program, mut ty: Type) -> Type {
    for _ in 0..limits::MAX_DEPTH {
        ty = match ty {
            Type::Array(id) | Type::Record(id) => program[id].ty,
            Type::Union(id) => match emitted(program, id) {
                Emitted::Nullable(inner) => inner,
                _ => break,
            },
            _ => break,
        };
    }
    ty
}

/// The one component of a union that has no other; any other type is itself.
pub(crate) fn sole(program: &Program, ty: Type) -> Type {
    match components(program, ty)[..] {
        [only] => only,
        _ => ty,
    }
}

/// Equal for types that mean the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape(usize);

pub(crate) struct Shapes<'a> {
    program: &'a Program,
    known: FxHashMap<Type, Shape>,
    /// What [`Self::in_sdk`] has answered.
    replaced: FxHashMap<Type, Shape>,
    /// What [`Self::is_unused`] has answered.
    unused: FxHashMap<Type, bool>,
    references: Option<FxHashMap<Type, Vec<&'a Reference>>>,
    /// The first type that had each shape.
    examples: FxHashMap<Shape, Type>,
    structures: IndexSet<Structure>,
}

#[derive(PartialEq, Eq, Hash)]
enum Structure {
    Itself(Type),
    Array(Shape),
    Record(Shape),
    Tuple(Vec<Shape>),
    Union(Vec<Shape>),
    /// A scalar of the standard library, by name.
    Standard(SmolStr),
    Strings(Vec<SmolStr>),
    Hierarchy(Vec<Shape>),
    Model(Vec<Shape>, Option<Shape>),
    Property {
        name: SmolStr,
        optional: bool,
        ty: Shape,
        decorators: Vec<(Known, Vec<Type>)>,
    },
}

impl<'a> Shapes<'a> {
    pub fn new(program: &'a Program) -> Self {
        let (known, replaced, unused, examples, structures) = Default::default();
        Self { program, references: None, known, replaced, unused, examples, structures }
    }

    pub fn of(&mut self, ty: Type) -> Shape {
        if let Some(&shape) = self.known.get(&ty) {
            return shape;
        }
        // If the type holds itself, the recursion finds this shape, and so the type equals only itself.
        let itself = self.intern(Structure::Itself(ty));
        self.known.insert(ty, itself);
        let structure = stacker::maybe_grow(64 * 1024, 1024 * 1024, || self.structure(ty));
        let shape = self.intern(structure);
        self.known.insert(ty, shape);
        self.examples.entry(shape).or_insert(ty);
        shape
    }

    /// The shape that a model would have if it had no name.
    pub fn of_properties(&mut self, model: ModelId) -> Shape {
        let structure = self.properties(model);
        self.intern(structure)
    }

    pub fn example(&self, shape: Shape) -> Option<Type> {
        self.examples.get(&shape).copied()
    }

    /// The shape of a type once its unions have their overlays: two that get the same type in the SDK are equal.
    pub fn in_sdk(&mut self, analysis: &Analysis, ty: Type) -> Shape {
        if let Some(&shape) = self.replaced.get(&ty) {
            return shape;
        }
        let written = self.of(ty);
        self.replaced.insert(ty, written);
        let shape = stacker::maybe_grow(64 * 1024, 1024 * 1024, || self.replace(analysis, ty));
        self.replaced.insert(ty, shape.unwrap_or(written));
        shape.unwrap_or(written)
    }

    /// The shape in the SDK of each alternative of a union, sorted so that their written order does not
    /// matter.
    pub fn slots(&mut self, analysis: &Analysis, slots: &[Slot]) -> Vec<Shape> {
        let shapes = slots.iter().map(|slot| {
            let structure = match &slot.form {
                Form::Existing(ty) => return self.in_sdk(analysis, *ty),
                Form::Standard(name) => Structure::Standard((*name).into()),
                Form::Choices(choices) => {
                    let mut values: Vec<_> = choices.iter().map(|it| it.value.clone()).collect();
                    values.sort_unstable();
                    Structure::Strings(values)
                }
                Form::Hierarchy(tagged) => match tagged.base {
                    Some(base) => return self.of(Type::Model(base)),
                    None => Structure::Hierarchy(self.set(slot.components.iter().copied())),
                },
            };
            self.intern(structure)
        });
        let mut shapes: Vec<_> = shapes.collect();
        shapes.sort_unstable();
        shapes
    }

    /// Whether a declared type is named only by augment decorators that make it no model's alternate.
    pub fn is_unused(&mut self, ty: Type) -> bool {
        /// After so many questions, one pass over all the references is cheaper than one for each.
        const FEW: usize = 8;
        if let Some(&is_unused) = self.unused.get(&ty) {
            return is_unused;
        }
        let program = self.program;
        let is_idle = |name: &Reference| is_idle(program, name);
        let is_unused = if self.unused.len() < FEW {
            program.references().iter().filter(|name| name.ty == ty).all(is_idle)
        } else {
            let references = self.references.get_or_insert_with(|| {
                let mut by_type = FxHashMap::<_, Vec<_>>::default();
                program
                    .references()
                    .iter()
                    .for_each(|name| by_type.entry(name.ty).or_default().push(name));
                by_type
            });
            references.get(&ty).into_iter().flatten().copied().all(is_idle)
        };
        self.unused.insert(ty, is_unused);
        is_unused
    }

    fn replace(&mut self, analysis: &Analysis, ty: Type) -> Option<Shape> {
        let program = self.program;
        let structure = match ty {
            Type::Array(id) => Structure::Array(self.in_sdk(analysis, program[id].ty)),
            Type::Record(id) => Structure::Record(self.in_sdk(analysis, program[id].ty)),
            Type::Scalar(id) => {
                let name = program[id].header.name.clone()?;
                program.is_standard(ty, &name).then_some(Structure::Standard(name))?
            }
            Type::Enum(_) => strings(program, ty)?,
            Type::Union(id) if emitted(program, id) == Emitted::Enum => strings(program, ty)?,
            Type::Union(id) if emitted(program, id) == Emitted::BinaryData => {
                // An alternate from the base may narrow the union, and then it is that type.
                let alternate = analysis.alternate(ty).and_then(|id| program[id].arg(0));
                let origin =
                    |ty| Some(program.project().file(program.header(ty)?.syntax.file()).origin);
                if let Some(alternate) = alternate.filter(|&it| origin(it) != Some(Origin::Overlay))
                {
                    return Some(self.in_sdk(analysis, alternate));
                }
                let verdict = analysis.verdict(id);
                if matches!(verdict.category, Category::Correct(_) | Category::Unresolved(_)) {
                    return None;
                }
                let mut shapes = self.slots(analysis, &verdict.slots);
                shapes.extend(verdict.nullable.then(|| self.of(Type::Null)));
                match shapes[..] {
                    [only] => return Some(only),
                    _ => Structure::Union(shapes),
                }
            }
            _ => return None,
        };
        Some(self.intern(structure))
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
                self.properties(id)
            }
            _ => Structure::Itself(ty),
        }
    }

    fn properties(&mut self, model: ModelId) -> Structure {
        let model = &self.program[model];
        let mut properties: Vec<_> = model.properties.iter().map(|&id| self.property(id)).collect();
        properties.sort_unstable();
        Structure::Model(properties, model.indexer.map(|indexer| self.of(indexer)))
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

/// The decorators that put a parameter outside the body.
pub(crate) const METADATA: &[Known] = &[Known::Query, Known::Header, Known::Path, Known::Cookie];
