//! The typed view of a file: plain data in arenas, which outlives the tree-sitter tree.

use std::ops::Index;

use la_arena::{Arena, Idx};
use smol_str::SmolStr;

use crate::Span;

/// Everything written in one file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Ast {
    /// The `import` statements, in order.
    pub imports: Vec<Import>,
    /// The file's own scope, always first, then each namespace statement in source order.
    pub scopes: Arena<Scope>,
    /// Statements, operations of interfaces, and declaration expressions.
    pub decls: Arena<Decl>,
    /// Properties, spreads, variants and enum members.
    pub members: Arena<Member>,
    /// Type and value expressions.
    pub exprs: Arena<Expr>,
    /// The `@@` statements, in order.
    pub augments: Vec<Augment>,
    /// Every directive again, each with all that it stands before.
    pub directives: Vec<(Span, Directive)>,
    /// The parameters of each `dec`, `fn`, `init` and function type, in order.
    pub parameter_lists: Vec<ParameterList>,
    /// Every `extern`, `internal` and `auto`, in order.
    pub modifiers: Vec<Modifier>,
    /// What the compiler's parser would refuse, in order.
    pub errors: Vec<SyntaxError>,
    /// From the first broken statement to the last. What was saved of one may have a shorter span.
    pub broken: Option<Span>,
}

/// A [`Scope`] of one file.
pub type ScopeId = Idx<Scope>;
/// A [`Decl`] of one file.
pub type DeclId = Idx<Decl>;
/// A [`Member`] of one file.
pub type MemberId = Idx<Member>;
/// An [`Expr`] of one file.
pub type ExprId = Idx<Expr>;

impl Ast {
    /// The scope of the file itself.
    pub const ROOT: ScopeId = Idx::from_raw(la_arena::RawIdx::from_u32(0));

    /// The parameters of a `dec`, `fn` or `init`, by the span of its name, or those of a function
    /// type, by its own span.
    pub fn parameters_of(&self, owner: Span) -> Option<&ParameterList> {
        let index = self.parameter_lists.binary_search_by_key(&owner, |list| list.owner).ok()?;
        self.parameter_lists.get(index)
    }

    /// The modifiers of a declaration, by the span of its name, or those of a namespace statement,
    /// by the span of its first name.
    pub fn modifiers_of(&self, name: Span) -> &[Modifier] {
        let rest = &self.modifiers[self.modifiers.partition_point(|it| it.owner < name.start)..];
        &rest[..rest.partition_point(|it| it.owner == name.start)]
    }
}

/// An identifier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// Without backticks, and with escapes decoded.
    pub text: SmolStr,
    /// As written, with any backticks.
    pub span: Span,
}

/// `import "path";`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    /// The decoded string.
    pub path: String,
    /// The string literal, quotes included.
    pub path_span: Span,
    /// The whole statement.
    pub span: Span,
}

/// The file, or one namespace statement.
#[derive(Clone, Debug, PartialEq)]
pub struct Scope {
    /// How it is written.
    pub kind: ScopeKind,
    /// `None` for the file.
    pub parent: Option<ScopeId>,
    /// `[A, B]` for `namespace A.B`; empty for the file.
    pub path: Vec<Name>,
    /// What stands before the statement.
    pub meta: Meta,
    /// The `using` statements written directly in it.
    pub usings: Vec<Using>,
    /// The declarations written directly in it, in order.
    pub decls: Vec<DeclId>,
    /// From its first annotation to its `}`, or to the end of the file if it has no block.
    pub span: Span,
}

/// How a [`Scope`] is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    /// The file, up to any `namespace A;`.
    File,
    /// `namespace A;`, which holds every later statement of the file.
    FileNamespace,
    /// `namespace A { … }`
    Block,
}

/// `using A.B;`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Using {
    /// The namespace.
    pub path: Path,
    /// The whole statement.
    pub span: Span,
}

/// The doc comment, directives and decorators before a declaration or member.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meta {
    /// The last `/** … */`, delimiters included.
    pub doc: Option<Span>,
    /// In source order.
    pub directives: Box<[Directive]>,
    /// In source order.
    pub decorators: Box<[Decorator]>,
}

/// `#suppress "rule" "reason"`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// The word after `#`.
    pub name: Name,
    /// Decoded strings and identifiers.
    pub args: Vec<Name>,
    /// From `#` to the end of the last argument.
    pub span: Span,
}

/// `@name(args)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decorator {
    /// The name, without `@`.
    pub path: Path,
    /// The arguments; for an augment, those after its target.
    pub args: Box<[ExprId]>,
    /// From `@` to the end of the name or the `)`.
    pub span: Span,
}

/// `@@name(target, args);`
#[derive(Clone, Debug, PartialEq)]
pub struct Augment {
    /// Where it is written.
    pub scope: ScopeId,
    /// Its doc comment and directives.
    pub meta: Meta,
    /// What it applies.
    pub decorator: Decorator,
    /// What it applies to.
    pub target: ExprId,
    /// From `@@` to the `;`.
    pub span: Span,
}

/// A declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Decl {
    /// `None` only for an anonymous declaration expression.
    pub name: Option<Name>,
    /// What it declares.
    pub kind: DeclKind,
    /// The innermost namespace statement around it.
    pub scope: ScopeId,
    /// What stands before it.
    pub meta: Meta,
    /// Its template parameters.
    pub params: Box<[TemplateParam]>,
    /// From its first annotation to its last token.
    pub span: Span,
}

/// What a [`Decl`] declares.
#[derive(Clone, Debug, PartialEq)]
pub enum DeclKind {
    /// `model`
    Model {
        /// The type after `is`.
        is: Option<ExprId>,
        /// The type after `extends`.
        extends: Option<ExprId>,
        /// Properties and spreads.
        members: Vec<MemberId>,
        /// From `{` to `}`; `None` for `model A is B;`.
        body: Option<Span>,
    },
    /// `scalar`
    Scalar {
        /// The type after `extends`.
        extends: Option<ExprId>,
        /// The names of its `init` constructors.
        constructors: Vec<Name>,
        /// The types of the parameters of all of them.
        parameters: Vec<ExprId>,
    },
    /// `union`
    Union {
        /// The type after `extends`.
        extends: Option<ExprId>,
        /// Its variants.
        members: Vec<MemberId>,
    },
    /// `enum`
    Enum {
        /// Members and spreads.
        members: Vec<MemberId>,
    },
    /// `interface`
    Interface {
        /// The types after `extends`.
        extends: Vec<ExprId>,
        /// Its operations, which no [`Scope`] lists.
        operations: Vec<DeclId>,
    },
    /// `op`
    Operation(Signature),
    /// `alias`
    Alias(ExprId),
    /// `const`
    Const {
        /// The annotation after `:`.
        ty: Option<ExprId>,
        /// The expression after `=`.
        value: ExprId,
    },
    /// `dec`
    Decorator,
    /// `fn`
    Function {
        /// The type after `:`.
        returns: Option<ExprId>,
    },
}

/// What follows an operation's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signature {
    /// `(parameters): returns`
    Declared {
        /// An [`ExprKind::Model`] that spans the parentheses.
        parameters: ExprId,
        /// The return type.
        returns: ExprId,
    },
    /// `is Other`
    Is(ExprId),
}

/// `T extends Constraint = Default`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplateParam {
    /// Its name.
    pub name: Name,
    /// The type after `extends`.
    pub constraint: Option<ExprId>,
    /// The type after `=`.
    pub default: Option<ExprId>,
}

/// The parameters of a `dec`, `fn`, `init` or function type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParameterList {
    /// The name of the declaration, or all of the function type.
    pub owner: Span,
    /// The first of a decorator's is its target.
    pub parameters: Box<[Parameter]>,
    /// The type after `:` or `=>`.
    pub returns: Option<ExprId>,
}

/// `name?: ty` or `...name: ty`, in a [`ParameterList`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name.
    pub name: Name,
    /// The type after `:`, which may hold `valueof`.
    pub ty: Option<ExprId>,
    /// Whether it has `?`.
    pub optional: bool,
    /// Whether it has `...`, and so takes all further arguments.
    pub rest: bool,
    /// From its first token to its last.
    pub span: Span,
}

/// A word before the keyword of a declaration or namespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Modifier {
    /// Which word it is.
    pub kind: ModifierKind,
    /// The word.
    pub span: Span,
    /// Where the name of what it modifies starts.
    pub owner: u32,
}

/// What a [`Modifier`] says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModifierKind {
    /// `extern`: JavaScript implements it.
    Extern,
    /// `internal`: other packages cannot use it.
    Internal,
    /// `auto`: the compiler implements it.
    Auto,
}

/// An entry in the body of a model, union or enum, or in a parameter list.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    /// What it is.
    pub kind: MemberKind,
    /// What stands before it.
    pub meta: Meta,
    /// From its first annotation to its last token, without the `;` or `,`.
    pub span: Span,
}

/// What a [`Member`] is. A name written as a string is decoded.
#[derive(Clone, Debug, PartialEq)]
pub enum MemberKind {
    /// `name?: ty = default`
    Property {
        /// Its name.
        name: Name,
        /// Whether it has `?`.
        optional: bool,
        /// Its type.
        ty: ExprId,
        /// The value after `=`.
        default: Option<ExprId>,
    },
    /// `...Source`, in a model or an enum.
    Spread(ExprId),
    /// `name: ty` or `ty`, in a union.
    Variant {
        /// Its name.
        name: Option<Name>,
        /// Its type.
        ty: ExprId,
    },
    /// `name: value` or `name`, in an enum.
    EnumMember {
        /// Its name.
        name: Name,
        /// A string or a number.
        value: Option<ExprId>,
    },
}

impl Member {
    /// Its name, if it has one.
    pub fn name(&self) -> Option<&Name> {
        match &self.kind {
            MemberKind::Property { name, .. } | MemberKind::EnumMember { name, .. } => Some(name),
            MemberKind::Variant { name, .. } => name.as_ref(),
            MemberKind::Spread(_) => None,
        }
    }
}

/// A type or a value.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// From its first token to its last, with a leading `|` and the parentheses of its operands.
    /// Those around it are left out, except that a union has them, as in the compiler.
    pub span: Span,
}

/// What an [`Expr`] is. Parentheses have no node.
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// `A.B::type<Args>`. `null` is a reference too.
    Reference {
        /// The name.
        path: Path,
        /// The template arguments.
        args: Box<[TemplateArg]>,
    },
    /// Two or more options joined by `|`. One in parentheses stays a union of its own.
    Union(Box<[ExprId]>),
    /// Two or more operands joined by `&`.
    Intersection(Box<[ExprId]>),
    /// `T[]`
    Array(ExprId),
    /// `[A, B]`
    Tuple(Box<[ExprId]>),
    /// `{ … }`
    Model(Box<[MemberId]>),
    /// A `model`, `enum`, `union` or `scalar` written where a type is expected.
    Declaration(DeclId),
    /// A string without interpolation: escapes decoded, and triple-quoted text unindented.
    /// `None` for a long one passed to a decorator: see [`string_value`](crate::string_value).
    String(Option<SmolStr>),
    /// A string with `${…}`.
    Template(Box<[TemplatePart]>),
    /// A number.
    Number(f64),
    /// `true` or `false`
    Boolean(bool),
    /// `void`
    Void,
    /// `never`
    Never,
    /// `unknown`
    Unknown,
    /// `valueof T`
    ValueOf(ExprId),
    /// `typeof value`
    TypeOf(ExprId),
    /// `#{ … }`
    ObjectValue(Box<[ObjectEntry]>),
    /// `#[ … ]`
    ArrayValue(Box<[ExprId]>),
    /// `callee(args)`
    Call {
        /// A scalar, a constructor or a function.
        callee: Path,
        /// The arguments.
        args: Box<[ExprId]>,
    },
    /// `fn(…) => T`
    FunctionType,
    /// Missing, or damaged by a syntax error.
    Error,
}

/// A dotted name. It is never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path(pub Box<[Segment]>);

impl Path {
    /// From the first segment to the last.
    pub fn span(&self) -> Span {
        let ends = self.0.first().zip(self.0.last());
        ends.map(|(first, last)| first.name.span.cover(last.name.span)).unwrap_or_default()
    }
}

/// One name in a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The name.
    pub name: Name,
    /// Whether `::` stands before it.
    pub meta: bool,
}

/// `Name = value` or `value`, between `<` and `>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplateArg {
    /// The parameter that it names.
    pub name: Option<Name>,
    /// The argument.
    pub value: ExprId,
}

/// A piece of an interpolated string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TemplatePart {
    /// Decoded text.
    Text(SmolStr),
    /// `${…}`
    Expr(ExprId),
}

/// `name: value`, or `...value`, in an object value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ObjectEntry {
    /// `None` for a spread.
    pub name: Option<Name>,
    /// The value, or what is spread.
    pub value: ExprId,
}

/// Something that the compiler's parser refuses, or a limit that the file exceeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// What is wrong, as a sentence.
    pub message: String,
    /// Where.
    pub span: Span,
    /// Whether the fault is the file's or a limit of ours.
    pub kind: ErrorKind,
}

/// What a [`SyntaxError`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The compiler refuses it too.
    Invalid,
    /// The file may be valid, but some of it was left unread.
    Limit,
}

macro_rules! index_by {
    ($($field:ident: $node:ty),*) => {$(
        impl Index<Idx<$node>> for Ast {
            type Output = $node;

            fn index(&self, id: Idx<$node>) -> &$node {
                &self.$field[id]
            }
        }
    )*};
}
index_by!(scopes: Scope, decls: Decl, members: Member, exprs: Expr);
