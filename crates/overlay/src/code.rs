//! The code of an overlay as a small tree, before its names are spelled for a file and it is formatted.

use smol_str::SmolStr;
use tsp_unions_semantic::{DeclRef, NamespaceId};
use tsp_unions_unions::Step;

/// A type or a value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    /// A declaration of the project, and the members to follow from it, as in `Order.lines::type`.
    Declared(DeclRef, Vec<Step>),
    /// A declaration of the standard library.
    Standard(&'static str),
    /// An enum of the client library and its member. The project need not import the library yet.
    ClientMember(&'static str, &'static str),
    /// One of the plan's own types.
    New(NewId),
    /// A literal or a keyword, as source.
    Literal(String),
    Array(Box<Expr>),
    Instance(Box<Expr>, Vec<Expr>),
    Tuple(Vec<Expr>),
    Union(Vec<Expr>),
    ObjectValue(Vec<(SmolStr, Expr)>),
    ArrayValue(Vec<Expr>),
}

/// The index of a [`NewType`] in its plan.
pub(crate) type NewId = usize;

impl Expr {
    pub fn string(text: &str) -> Self {
        Self::Literal(tsp_unions_syntax::quote_string(text))
    }

    pub fn instance(template: &'static str, args: Vec<Self>) -> Self {
        Self::Instance(Box::new(Self::Standard(template)), args)
    }

    /// The options without nesting or a second `null`, or the only one.
    pub fn union(options: impl IntoIterator<Item = Self>) -> Self {
        let null = Self::null();
        let (nulls, mut options): (Vec<_>, Vec<_>) = options
            .into_iter()
            .flat_map(|option| match option {
                Self::Union(inner) => inner,
                other => vec![other],
            })
            .partition(|option| *option == null);
        options.extend(nulls.into_iter().take(1));
        if options.len() == 1 { options.remove(0) } else { Self::Union(options) }
    }

    pub fn or_null(self, nullable: bool) -> Self {
        if nullable { Self::union([self, Self::null()]) } else { self }
    }

    /// Adds the plan's own types that it names to a list.
    pub fn new_types(&self, found: &mut Vec<NewId>) {
        match self {
            Self::New(id) => found.push(*id),
            Self::Array(element) => element.new_types(found),
            Self::Instance(_, items) | Self::Tuple(items) | Self::Union(items) => {
                items.iter().for_each(|item| item.new_types(found));
            }
            _ => {}
        }
    }

    fn null() -> Self {
        Self::Literal("null".to_owned())
    }
}

/// A model or a union that an overlay declares.
#[derive(Clone, Debug)]
pub(crate) struct NewType {
    pub name: String,
    pub namespace: NamespaceId,
    /// The namespaces inside `namespace` that have to be declared for it, outermost first.
    pub new_namespaces: Vec<SmolStr>,
    pub kind: NewKind,
    /// A `//` comment for maintainers, which stays out of the SDK's documentation.
    pub comment: Option<String>,
    pub annotations: Annotations,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum NewKind {
    Model { extends: Option<Expr> },
    Union,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    pub doc: Option<String>,
    pub decorators: Vec<Decorator>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Decorator {
    /// Its namespace, dotted, and its name.
    pub path: (&'static str, &'static str),
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum Member {
    Property(Property),
    Spread(Expr),
    Variant { doc: Option<String>, name: Option<SmolStr>, ty: Expr },
}

#[derive(Clone, Debug)]
pub(crate) struct Property {
    pub annotations: Annotations,
    pub name: SmolStr,
    pub optional: bool,
    pub ty: Expr,
    pub default: Option<Expr>,
}

impl Property {
    pub fn required(name: &str, ty: Expr) -> Self {
        Self {
            annotations: Annotations::default(),
            name: name.into(),
            optional: false,
            ty,
            default: None,
        }
    }
}
