//! The type graph. A [`Type`] is a small handle; indexing a [`Program`](crate::Program) with the id in it gives the data.

use la_arena::Idx;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::ast::{DeclId, ExprId, MemberId};

use crate::attached::Inline;
use crate::{NamespaceId, Problem};

/// What an expression denotes. Aliases and constants are seen through. Equal handles are the same type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// A named or anonymous model.
    Model(ModelId),
    /// `T[]` or `Array<T>`
    Array(ElementId),
    /// `Record<T>`
    Record(ElementId),
    /// `[A, B]`
    Tuple(TupleId),
    /// A standard or custom scalar.
    Scalar(ScalarId),
    /// An enum.
    Enum(EnumId),
    /// `Enum.member`
    EnumMember(EnumMemberId),
    /// A `union` declaration or `A | B`.
    Union(UnionId),
    /// `Union.variant`
    Variant(VariantId),
    /// `Model.property`
    Property(PropertyId),
    /// An operation.
    Operation(OperationId),
    /// An interface.
    Interface(InterfaceId),
    /// A namespace.
    Namespace(NamespaceId),
    /// A string literal.
    String(TextId),
    /// An interpolated string, with its text if every part is a literal.
    StringTemplate(Option<TextId>),
    /// A number literal.
    Number(Number),
    /// `true` or `false`
    Boolean(bool),
    /// `null`
    Null,
    /// `void`
    Void,
    /// `never`
    Never,
    /// `unknown`
    Unknown,
    /// A parameter of a template, by its index, or anything reached through one.
    Parameter(DeclRef, u16),
    /// An object or array value.
    Value(ValueId),
    /// A value or function type that bears on no type.
    Opaque,
    /// Something that does not resolve.
    Unresolved(ProblemId),
}

/// A [`Model`].
pub type ModelId = Idx<Model>;
/// A [`Property`].
pub type PropertyId = Idx<Property>;
/// An [`Element`].
pub type ElementId = Idx<Element>;
/// A [`Tuple`].
pub type TupleId = Idx<Tuple>;
/// A [`Scalar`].
pub type ScalarId = Idx<Scalar>;
/// An [`Enum`].
pub type EnumId = Idx<Enum>;
/// An [`EnumMember`].
pub type EnumMemberId = Idx<EnumMember>;
/// A [`Union`].
pub type UnionId = Idx<Union>;
/// A [`Variant`].
pub type VariantId = Idx<Variant>;
/// An [`Operation`].
pub type OperationId = Idx<Operation>;
/// An [`Interface`].
pub type InterfaceId = Idx<Interface>;
/// The text of a string literal.
pub type TextId = Idx<SmolStr>;
/// A [`Value`].
pub type ValueId = Idx<Value>;
/// A [`Problem`].
pub type ProblemId = Idx<Problem>;
/// An [`Instance`].
pub type InstanceId = Idx<Instance>;

/// A number, compared by its bits so that it can be a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(u64);

impl Number {
    /// Wraps a number.
    pub fn new(value: f64) -> Self {
        // Adding zero turns -0 into 0.
        Self((value + 0.0).to_bits())
    }

    /// The number.
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A declaration in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclRef {
    /// The file.
    pub file: FileId,
    /// The declaration in its tree.
    pub decl: DeclId,
}

/// A member in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberRef {
    /// The file.
    pub file: FileId,
    /// The member in its tree.
    pub member: MemberId,
}

/// The syntax that a type comes from. All instances of a template share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Syntax {
    /// A declaration.
    Decl(DeclRef),
    /// An expression.
    Expr(FileId, ExprId),
}

impl Syntax {
    /// The file that it is written in.
    pub fn file(self) -> FileId {
        match self {
            Self::Decl(decl) => decl.file,
            Self::Expr(file, _) => file,
        }
    }
}

/// What every declared or written type has.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Header {
    /// `None` for an anonymous type.
    pub name: Option<SmolStr>,
    /// Where it is written.
    pub syntax: Syntax,
    /// The namespace that it is written in.
    pub namespace: NamespaceId,
    /// The innermost template around it, itself included, with that template's arguments.
    pub instance: Option<InstanceId>,
    /// What it is the whole right-hand side of, if it is an expression.
    pub owner: Option<Owner>,
    pub(crate) inline: Inline,
}

/// What a model or union expression is written as, which decides whether it can be referred to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// The value of an alias.
    Alias(DeclRef),
    /// The type of a property.
    Property(PropertyId),
    /// The parameters of an operation.
    Parameters(OperationId),
    /// The return type of an operation.
    Return(OperationId),
}

/// A template with its arguments.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// The template.
    pub template: DeclRef,
    /// One for each parameter, defaults included.
    pub args: Box<[Type]>,
    /// The instance of the interface around a templated operation.
    pub parent: Option<InstanceId>,
    /// Whether an argument still holds a template parameter, so that it describes no data.
    pub generic: bool,
    /// Whether this is the template as declared, with its own parameters for arguments.
    pub declared: bool,
    /// The name of the template, in one of the user's files, whose use first led to it.
    pub origin: Option<Location>,
    pub(crate) depth: u32,
}

/// A model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Model {
    /// Its name and origin.
    pub header: Header,
    /// Those written in it and those copied by `is` and spreads, without inherited ones.
    pub properties: Vec<PropertyId>,
    /// The model after `extends`.
    pub base: Option<ModelId>,
    /// The model after `is`, whose decorators it copies.
    pub is: Option<ModelId>,
    /// The models that extend it.
    pub derived: Vec<ModelId>,
    /// The [`Type::Array`] that it is, or the [`Type::Record`] that it is, spreads or extends.
    pub indexer: Option<Type>,
    /// Whether the indexer comes from `extends`, in which case a spread of the model drops it.
    pub extends_indexer: bool,
    /// Why some of its properties may be missing.
    pub incomplete: Option<ProblemId>,
    /// The models that it is, extends or spreads.
    pub(crate) built_on: SmallVec<[ModelId; 4]>,
    pub(crate) depth: u32,
}

/// A property or a parameter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Property {
    /// Its name in TypeSpec.
    pub name: SmolStr,
    /// Its type.
    pub ty: Type,
    /// Whether it may be absent.
    pub optional: bool,
    /// Its default value.
    pub default: Option<Type>,
    /// The model that holds it.
    pub model: ModelId,
    /// Where it is first written.
    pub syntax: MemberRef,
    /// The property that it is a copy of, and the model whose spread brought it.
    pub source: Option<(PropertyId, ModelId)>,
    /// Whether the compiler finds it by name before it instantiates templates, as an augment needs.
    pub bound: bool,
    pub(crate) inline: Inline,
}

/// What an array or a record holds.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    /// The type of each item.
    pub ty: Type,
    pub(crate) nesting: Nesting,
}

/// A tuple.
#[derive(Clone, Debug)]
pub struct Tuple {
    /// The types of its items.
    pub items: Box<[Type]>,
    pub(crate) nesting: Nesting,
}

/// Facts about all that is inside a type, kept so that finding them takes no recursion.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Nesting {
    pub depth: u32,
    pub generic: bool,
}

/// A scalar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scalar {
    /// Its name and origin.
    pub header: Header,
    /// The scalar after `extends`.
    pub base: Option<ScalarId>,
    /// Whether the standard library declares it.
    pub standard: bool,
    /// Why its bases are not all known.
    pub incomplete: Option<ProblemId>,
    pub(crate) depth: u32,
}

/// An enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enum {
    /// Its name and origin.
    pub header: Header,
    /// Its members, spread ones included.
    pub members: Vec<EnumMemberId>,
    /// Why some of its members may be missing.
    pub incomplete: Option<ProblemId>,
    pub(crate) depth: u32,
}

/// A member of an enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EnumMember {
    /// Its name.
    pub name: SmolStr,
    /// A string or a number; its name if none is written.
    pub value: Type,
    /// The enum that holds it.
    pub parent: EnumId,
    /// Where it is first written.
    pub syntax: MemberRef,
    pub(crate) inline: Inline,
}

/// A union.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Union {
    /// Its name and origin.
    pub header: Header,
    /// The type of each option, as written.
    pub written: Vec<Type>,
    /// Its variants as the compiler has them: in `A | B`, other such expressions are inlined and `never` is gone.
    pub variants: Vec<VariantId>,
    /// The limit that it exceeds, in which case it has no variants.
    pub incomplete: Option<ProblemId>,
    pub(crate) depth: u32,
}

impl Union {
    /// Whether it is written with `|`.
    pub fn is_expression(&self) -> bool {
        matches!(self.header.syntax, Syntax::Expr(..))
    }
}

/// A variant of a union.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// Its name.
    pub name: Option<SmolStr>,
    /// Its type.
    pub ty: Type,
    /// The union that it is written in.
    pub parent: UnionId,
    /// Where it is written, in a declaration.
    pub syntax: Option<MemberRef>,
    pub(crate) inline: Inline,
}

/// An operation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Operation {
    /// Its name and origin.
    pub header: Header,
    /// The interface that it is written in.
    pub interface: Option<DeclRef>,
    /// A model with a property for each parameter, unless the signature does not resolve.
    pub parameters: Option<ModelId>,
    /// Its return type.
    pub returns: Type,
    /// The operation after `is`, whose decorators it copies.
    pub is: Option<OperationId>,
    pub(crate) depth: u32,
}

/// An interface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interface {
    /// Its name and origin.
    pub header: Header,
    /// Each operation, inherited ones included, with the instance of the interface that declares it.
    pub(crate) operations: indexmap::IndexMap<SmolStr, (DeclRef, Option<InstanceId>)>,
    /// Those of them that are no templates, if it is one of the user's statements and no template itself.
    pub(crate) served: Vec<OperationId>,
    /// Why some of its operations may be missing.
    pub(crate) incomplete: Option<ProblemId>,
    pub(crate) depth: u32,
}

impl Interface {
    /// How many operations it has, inherited ones included.
    pub fn operation_count(&self) -> usize {
        self.operations.len()
    }
}

/// An object or array value.
#[derive(Clone, Debug)]
pub enum Value {
    /// `#{ … }`
    Object(indexmap::IndexMap<SmolStr, Type>),
    /// `#[ … ]`
    Array(Vec<Type>),
}
