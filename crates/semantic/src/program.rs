use std::ops::Index;
use std::sync::{Arc, OnceLock};

use la_arena::{Arena, Idx};
use smol_str::SmolStr;
use tsp_unions_project::{FileId, Location, Project};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, Decl};

use crate::attached::Augments;
use crate::dependencies::{Slice, StatementKind};
use crate::*;

/// The resolved types of a project. Every declaration of the user's files is in it, and those of libraries that they need.
#[derive(Debug)]
pub struct Program {
    pub(crate) project: Arc<Project>,
    pub(crate) symbols: Arc<Symbols>,
    /// The part that is resolved; `None` for the whole project.
    pub(crate) slice: Option<Arc<Slice>>,
    /// For a program that has only names: the same part with its types, once they are needed.
    deferred: Option<OnceLock<Arc<Program>>>,
    /// Whether a cycle has been met. Where it is reported depends on where the check entered it.
    pub(crate) has_cycle: bool,
    pub(crate) arenas: Arenas,
    /// Every model and every union, sorted by their syntax.
    pub(crate) models: Vec<ModelId>,
    pub(crate) unions: Vec<UnionId>,
    /// One for each file.
    pub(crate) meanings: Vec<meanings::Meanings>,
    pub(crate) augments: Augments,
    pub(crate) augmentations: Vec<Augmentation>,
    pub(crate) declarations: Vec<(DeclRef, Type)>,
    pub(crate) operations: Vec<OperationId>,
    pub(crate) references: Vec<Reference>,
    pub(crate) runaways: Vec<ProblemId>,
    pub(crate) constraints: Vec<Type>,
    pub(crate) stranded_arguments: Vec<(Type, ProblemId)>,
    pub(crate) versions: versions::Versions,
    pub(crate) patched: rustc_hash::FxHashSet<Type>,
    /// The elements of the collections of some standard scalars, by name, whether or not a file has one.
    pub(crate) standard_elements: Vec<(&'static str, ElementId)>,
}

/// A name in one of the user's files, and what it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name.
    pub location: Location,
    /// The name in the declaration, which for an alias is the alias and not its value.
    pub definition: Location,
    /// What it denotes.
    pub ty: Type,
}

macro_rules! arenas {
    ($($field:ident: $item:ty,)*) => {
        #[derive(Debug, Default)]
        pub(crate) struct Arenas {
            $(pub $field: Arena<$item>,)*
        }

        impl Arenas {
            pub fn shrink_to_fit(&mut self) {
                $(self.$field.shrink_to_fit();)*
            }
        }

        $(impl Index<Idx<$item>> for Program {
            type Output = $item;

            fn index(&self, id: Idx<$item>) -> &$item {
                &self.arenas.$field[id]
            }
        })*
    };
}

arenas! {
    models: Model,
    properties: Property,
    elements: Element,
    tuples: Tuple,
    scalars: Scalar,
    enums: Enum,
    enum_members: EnumMember,
    unions: Union,
    variants: Variant,
    operations: Operation,
    interfaces: Interface,
    texts: SmolStr,
    values: Value,
    problems: Problem,
    instances: Instance,
    applied: Applied,
}

impl Index<NamespaceId> for Program {
    type Output = Namespace;

    fn index(&self, id: NamespaceId) -> &Namespace {
        &self.symbols.namespaces[id]
    }
}

impl Index<DeclRef> for Program {
    type Output = Decl;

    fn index(&self, decl: DeclRef) -> &Decl {
        &self.ast(decl.file)[decl.decl]
    }
}

impl Program {
    /// Resolves a project. What does not resolve becomes [`Type::Unresolved`]; nothing fails.
    pub fn new(project: impl Into<Arc<Project>>) -> Self {
        let project = project.into();
        let symbols = Arc::new(Symbols::bind(&project));
        Self::empty(project, symbols, None).resolve()
    }

    /// Resolves only the part of a project that bears on one of the user's files, which takes a
    /// fraction of the time. All that it says of that file is what [`Self::new`] would say.
    ///
    /// `None` where that is not sure: the part has a cycle, passes a limit, or augments a library.
    pub fn around(dependencies: &Dependencies, file: FileId) -> Option<Self> {
        let program = Self { deferred: None, ..Self::names_around(dependencies, file)? };
        Some(program.resolve()).filter(Self::is_sure)
    }

    /// The same part with no types yet, which takes next to no time. It serves [`Self::with_types`] and
    /// the questions of [`Names`](crate::names::Names) about scopes and members, which resolve the
    /// types if they need them.
    pub fn names_around(dependencies: &Dependencies, file: FileId) -> Option<Self> {
        let Dependencies { project, symbols, .. } = dependencies;
        let slice = project.file(file).origin.is_project().then(|| dependencies.slice(file))??;
        let program = Self::empty(project.clone(), symbols.clone(), Some(slice.into()));
        Some(Self { deferred: Some(OnceLock::new()), ..program })
    }

    /// For a program of [`Self::names_around`], what [`Self::around`] gives. Any other is returned as it is.
    pub fn with_types(self: &Arc<Self>) -> Option<Arc<Self>> {
        match self.resolve_deferred() {
            Some(typed) => typed.is_sure().then(|| typed.clone()),
            None => Some(self.clone()),
        }
    }

    /// This program, or its deferred types.
    pub(crate) fn typed(&self) -> &Self {
        self.resolve_deferred().map_or(self, |typed| typed)
    }

    fn resolve_deferred(&self) -> Option<&Arc<Self>> {
        let empty = || Self::empty(self.project.clone(), self.symbols.clone(), self.slice.clone());
        Some(self.deferred.as_ref()?.get_or_init(|| empty().resolve().into()))
    }

    fn is_sure(&self) -> bool {
        !self.has_cycle && self.runaways.is_empty()
    }

    /// The one file that it knows all about, if it was made by [`Self::around`].
    pub fn focus(&self) -> Option<FileId> {
        self.slice.as_ref().map(|slice| slice.file)
    }

    /// Whether a file is the user's, and one that it knows all about.
    pub fn covers(&self, file: FileId) -> bool {
        self.focus().is_none_or(|focus| focus == file)
            && self.project.file(file).origin.is_project()
    }

    /// Whether a statement is to be resolved. Those of libraries are, as far as they are needed.
    pub(crate) fn has_statement(&self, file: FileId, statement: StatementKind) -> bool {
        self.slice.as_ref().is_none_or(|slice| {
            slice.has(file, statement) || !self.project.file(file).origin.is_project()
        })
    }

    fn resolve(self) -> Self {
        check::check(&self.project.clone(), self)
    }

    fn empty(project: Arc<Project>, symbols: Arc<Symbols>, slice: Option<Arc<Slice>>) -> Self {
        Self {
            symbols,
            slice,
            deferred: None,
            has_cycle: false,
            project: Arc::clone(&project),
            arenas: Arenas::default(),
            models: Vec::new(),
            unions: Vec::new(),
            meanings: project.files.iter().map(|_| Default::default()).collect(),
            augments: Augments::default(),
            augmentations: Vec::new(),
            declarations: Vec::new(),
            operations: Vec::new(),
            references: Vec::new(),
            runaways: Vec::new(),
            constraints: Vec::new(),
            stranded_arguments: Vec::new(),
            versions: versions::Versions::default(),
            patched: Default::default(),
            standard_elements: Vec::new(),
        }
    }

    /// The files.
    pub fn project(&self) -> &Arc<Project> {
        &self.project
    }

    /// The namespaces and scopes.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// The syntax tree of a file.
    pub fn ast(&self, file: FileId) -> &Ast {
        self.project.file(file).document.ast()
    }

    /// The source text at a location.
    pub fn text(&self, location: Location) -> &str {
        self.project.file(location.file).document.slice(location.span)
    }

    /// The statements of the user's files and the operations of their interfaces, in order, with what each denotes.
    pub fn declarations(&self) -> &[(DeclRef, Type)] {
        &self.declarations
    }

    /// The operations that the user's files give the service: no templates, and inherited ones too.
    pub fn operations(&self) -> &[OperationId] {
        &self.operations
    }

    /// The `@@` statements of the user's files, in the order in which they run.
    pub fn augmentations(&self) -> &[Augmentation] {
        &self.augmentations
    }

    /// The resolved names in the user's files, in no order.
    pub fn references(&self) -> &[Reference] {
        &self.references
    }

    /// Where a template passed a limit. It has no further instances, so unions in it may go unseen.
    pub fn runaways(&self) -> impl Iterator<Item = &Problem> {
        self.runaways.iter().map(|&id| &self[id])
    }

    /// The constraints on the parameters of the user's templates.
    pub fn constraints(&self) -> &[Type] {
        &self.constraints
    }

    /// The arguments given to templates that do not resolve, each with the reason.
    pub fn stranded_arguments(&self) -> &[(Type, ProblemId)] {
        &self.stranded_arguments
    }

    /// Every model, anonymous ones and template instances included.
    pub fn models(&self) -> impl Iterator<Item = (ModelId, &Model)> {
        self.models.iter().map(|&id| (id, &self[id]))
    }

    /// Every union, template instances included.
    pub fn unions(&self) -> impl Iterator<Item = (UnionId, &Union)> {
        self.unions.iter().map(|&id| (id, &self[id]))
    }

    /// Every use of a decorator, in no order.
    pub fn applied(&self) -> impl Iterator<Item = (AppliedId, &Applied)> {
        self.arenas.applied.iter()
    }

    /// The name and origin of a model, scalar, enum, union, operation or interface.
    pub fn header(&self, ty: Type) -> Option<&Header> {
        Some(match ty {
            Type::Model(id) => &self[id].header,
            Type::Scalar(id) => &self[id].header,
            Type::Enum(id) => &self[id].header,
            Type::Union(id) => &self[id].header,
            Type::Operation(id) => &self[id].header,
            Type::Interface(id) => &self[id].header,
            _ => return None,
        })
    }

    pub(crate) fn member_syntax(&self, ty: Type) -> Option<MemberRef> {
        match ty {
            Type::Property(id) => Some(self[id].syntax),
            Type::EnumMember(id) => Some(self[id].syntax),
            Type::Variant(id) => self[id].syntax,
            _ => None,
        }
    }

    /// Where a type is written: the name of a declaration or member, or a whole expression.
    pub fn location(&self, ty: Type) -> Option<Location> {
        if let Some(MemberRef { file, member }) = self.member_syntax(ty) {
            let member = &self.ast(file)[member];
            return Some(Location {
                file,
                span: member.name().map_or(member.span, |name| name.span),
            });
        }
        Some(match ty {
            Type::Namespace(id) => {
                let &(file, scope) = self[id].statements.first()?;
                Location { file, span: self.ast(file)[scope].path.last()?.span }
            }
            _ => match self.header(ty)?.syntax {
                Syntax::Decl(decl) => self.name_location(decl),
                Syntax::Expr(file, expr) => Location { file, span: self.ast(file)[expr].span },
            },
        })
    }

    /// The name of a declaration, or all of an anonymous one.
    pub fn name_location(&self, decl: DeclRef) -> Location {
        let span: Span = self[decl].name.as_ref().map_or(self[decl].span, |name| name.span);
        Location { file: decl.file, span }
    }

    /// The namespace that a declaration is written in.
    pub fn namespace_of(&self, decl: DeclRef) -> NamespaceId {
        self.symbols.namespace_of(decl.file, self[decl].scope)
    }

    /// Whether a declaration is a statement that its namespace lists, so that a qualified name finds it.
    pub fn is_statement(&self, decl: DeclRef) -> bool {
        self[decl].name.as_ref().is_some_and(|name| {
            self.symbols.member(self.namespace_of(decl), &name.text, NameKind::Plain)
                == Found::One(Symbol::Decl(decl))
        })
    }

    /// Whether a type is the standard library's declaration of a name.
    pub fn is_standard(&self, ty: Type, name: &str) -> bool {
        self.header(ty).is_some_and(|header| {
            header.namespace == self.symbols.standard() && header.name.as_deref() == Some(name)
        })
    }

    /// Whether a type still holds a template parameter, or is written in a template that is not instantiated.
    pub fn is_generic(&self, ty: Type) -> bool {
        self.nesting(ty).generic
    }

    pub(crate) fn nesting(&self, ty: Type) -> Nesting {
        let header = match ty {
            Type::Array(id) | Type::Record(id) => return self[id].nesting,
            Type::Tuple(id) => return self[id].nesting,
            Type::Parameter(..) => return Nesting { depth: 0, generic: true },
            Type::Property(id) => Some(&self[self[id].model].header),
            Type::Variant(id) => Some(&self[self[id].parent].header),
            _ => self.header(ty),
        };
        Nesting {
            depth: 0,
            generic: header.and_then(|header| header.instance).is_some_and(|id| self[id].generic),
        }
    }

    /// The text of a string literal or a string enum member.
    pub fn string(&self, ty: Type) -> Option<&str> {
        match ty {
            Type::String(id) | Type::StringTemplate(Some(id)) => Some(&self[id]),
            Type::EnumMember(id) => self.string(self[id].value),
            _ => None,
        }
    }

    /// Sees through `Model.property` and `Union.variant` to the type that they hold.
    pub fn referent(&self, mut ty: Type) -> Type {
        for _ in 0..limits::MAX_DEPTH {
            ty = match ty {
                Type::Property(id) => self[id].ty,
                Type::Variant(id) => self[id].ty,
                _ => break,
            };
        }
        ty
    }

    /// The element of `T[]`, or of a model that `is` one.
    pub fn array_element(&self, ty: Type) -> Option<Type> {
        match ty {
            Type::Array(id) => Some(self[id].ty),
            Type::Model(id) => match self[id].indexer {
                Some(Type::Array(element)) if !self[id].extends_indexer => Some(self[element].ty),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether a type is a merge patch, a union of such patches, or a property to which a patch gives another type.
    ///
    /// Such a union or property has the decorators of its original, though it is not the same in JSON.
    pub fn is_patched(&self, ty: Type) -> bool {
        !self.patched.is_empty() && self.patched.contains(&ty)
    }

    /// What `string[]` and `Record<string>` hold, and likewise for the numbers that can cover others.
    pub fn standard_element(&self, name: &str) -> Option<ElementId> {
        self.standard_elements.iter().find(|(other, _)| *other == name).map(|&(_, id)| id)
    }

    /// A model and those that it extends, nearest first.
    pub fn lineage(&self, model: ModelId) -> impl Iterator<Item = ModelId> {
        std::iter::successors(Some(model), |&id| self[id].base)
    }

    /// A scalar and those that it extends, nearest first.
    pub fn scalar_lineage(&self, scalar: ScalarId) -> impl Iterator<Item = ScalarId> {
        std::iter::successors(Some(scalar), |&id| self[id].base)
    }

    /// A property and those that it is a copy of, nearest first.
    pub fn sources(&self, property: PropertyId) -> impl Iterator<Item = PropertyId> {
        std::iter::successors(Some(property), |&id| self[id].source.map(|(source, _)| source))
    }

    /// A model's properties, then the inherited ones that it does not override.
    pub fn all_properties(&self, model: ModelId) -> Vec<PropertyId> {
        if self[model].base.is_none() {
            return self[model].properties.clone();
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let properties = self.lineage(model).flat_map(|id| &self[id].properties);
        properties.copied().filter(|&id| seen.insert(&self[id].name)).collect()
    }

    /// The same as [`Self::all_properties`], with the inherited ones first.
    pub fn inherited_first(&self, model: ModelId) -> Vec<PropertyId> {
        let mut properties = self.all_properties(model);
        let own = properties.iter().take_while(|&&id| self[id].model == model).count();
        properties.rotate_left(own);
        properties
    }

    /// A property of a model, own or inherited.
    pub fn property(&self, model: ModelId, name: &str) -> Option<PropertyId> {
        self.lineage(model)
            .flat_map(|id| &self[id].properties)
            .copied()
            .find(|&id| self[id].name == name)
    }

    /// Why a type's own members or bases are not all known.
    pub fn problem(&self, ty: Type) -> Option<&Problem> {
        let id = match ty {
            Type::Unresolved(id) => Some(id),
            Type::Model(id) => self[id].incomplete,
            Type::Scalar(id) => self[id].incomplete,
            Type::Enum(id) => self[id].incomplete,
            Type::Union(id) => self[id].incomplete,
            _ => None,
        };
        id.map(|id| &self[id])
    }
}
