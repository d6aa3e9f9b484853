//! Namespaces, merged across files, and the rules by which a name is found from a scope.

use la_arena::{Arena, Idx, RawIdx};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsp_unions_project::{FileId, Project};
use tsp_unions_syntax::ast::{Ast, Decl, DeclKind, Path, ScopeId, ScopeKind};

mod edit;

use crate::DeclRef;

/// Every namespace of a project, and what each scope of each file can see.
#[derive(Clone, Debug)]
pub struct Symbols {
    /// The global namespace first.
    pub namespaces: Arena<Namespace>,
    standard: NamespaceId,
    lookups: Vec<Vec<Lookup>>,
    /// One for each [`NameKind`]. By name first, so that a search through many namespaces hashes once.
    tables: [FxHashMap<SmolStr, Meanings>; 2],
}

/// What a name stands for in each namespace that declares it, sorted by namespace.
type Meanings = SmallVec<[(NamespaceId, Found); 1]>;

/// A [`Namespace`].
pub type NamespaceId = Idx<Namespace>;

/// A namespace, merged from all its statements.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Namespace {
    /// Empty for the global namespace.
    pub name: SmolStr,
    /// `None` for the global namespace.
    pub parent: Option<NamespaceId>,
    /// The statements whose last name is this namespace.
    pub statements: Vec<(FileId, ScopeId)>,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A namespace.
    Namespace(NamespaceId),
    /// A declaration.
    Decl(DeclRef),
    /// `null`
    Null,
}

/// The outcome of looking a name up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// Exactly one thing.
    One(Symbol),
    /// Several: it is declared twice, or comes from two `using` statements.
    Ambiguous,
    /// Nothing.
    Nothing,
}

/// Decorators have names of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// A type, value or namespace.
    Plain,
    /// A name after `@` or `@@`.
    Decorator,
}

impl NameKind {
    fn of(decl: &Decl) -> Self {
        if matches!(decl.kind, DeclKind::Decorator) { Self::Decorator } else { Self::Plain }
    }
}

/// Where names are looked for from one scope, in order.
#[derive(Clone, Debug, Default)]
pub struct Lookup {
    /// The namespaces around the scope, innermost first, without the global one.
    pub levels: Vec<Level>,
    /// The file's own `using` statements, which rank with the global namespace.
    pub usings: Vec<NamespaceId>,
}

/// One namespace around a scope.
#[derive(Clone, Debug)]
pub struct Level {
    /// The namespace.
    pub namespace: NamespaceId,
    /// The `using` statements in its block.
    pub usings: Vec<NamespaceId>,
}

impl Symbols {
    /// The global namespace.
    pub const GLOBAL: NamespaceId = Idx::from_raw(RawIdx::from_u32(0));

    pub(crate) fn bind(project: &Project) -> Self {
        let (namespaces, lookups, tables) = Default::default();
        let mut symbols = Self { namespaces, standard: Self::GLOBAL, lookups, tables };
        let decls = project.files.iter().map(|file| file.document.ast().decls.len()).sum();
        symbols.tables[NameKind::Plain as usize].reserve(decls);
        symbols.namespaces.alloc(Namespace::default());
        *symbols.entry(Self::GLOBAL, &"global".into(), NameKind::Plain) =
            Found::One(Symbol::Namespace(Self::GLOBAL));
        symbols.standard = symbols.child(Self::GLOBAL, &"TypeSpec".into());
        *symbols.entry(symbols.standard, &"null".into(), NameKind::Plain) =
            Found::One(Symbol::Null);

        let declared: Vec<_> = project.iter().map(|(id, _)| symbols.declare(project, id)).collect();
        let lookups = project.files.iter().zip(declared);
        symbols.lookups = lookups
            .map(|(file, scopes)| symbols.lookups_of(file.document.ast(), &scopes))
            .collect();
        symbols
    }

    /// The namespace `TypeSpec`, which every file uses.
    pub fn standard(&self) -> NamespaceId {
        self.standard
    }

    /// What a scope of a file can see.
    pub fn lookup(&self, file: FileId, scope: ScopeId) -> &Lookup {
        &self.lookups[file.0 as usize][index(scope)]
    }

    /// The namespace that a scope declares things in.
    pub fn namespace_of(&self, file: FileId, scope: ScopeId) -> NamespaceId {
        let level = self.lookup(file, scope).levels.first().filter(|_| scope != Ast::ROOT);
        level.map_or(Self::GLOBAL, |level| level.namespace)
    }

    /// A name declared directly in a namespace.
    pub fn member(&self, namespace: NamespaceId, name: &str, kind: NameKind) -> Found {
        among(self.meanings(name, kind), [namespace])
    }

    /// Each name that is declared, with the namespace that it is directly in, in no order.
    pub fn names(&self, kind: NameKind) -> impl Iterator<Item = (NamespaceId, &SmolStr)> {
        let table = self.tables[kind as usize].iter();
        table.flat_map(|(name, meanings)| meanings.iter().map(move |&(id, _)| (id, name)))
    }

    /// Finds an unqualified name.
    pub fn find(&self, lookup: &Lookup, name: &str, kind: NameKind) -> Found {
        let meanings = self.meanings(name, kind);
        for level in &lookup.levels {
            let found = match among(meanings, [level.namespace]) {
                Found::Nothing => among(meanings, level.usings.iter().copied()),
                found => found,
            };
            if found != Found::Nothing {
                return found;
            }
        }
        let usings = lookup.usings.iter().copied();
        among(meanings, [Self::GLOBAL, self.standard].into_iter().chain(usings))
    }

    /// Finds a dotted name whose every part but the last is a namespace.
    pub fn find_path<'a>(
        &self,
        lookup: &Lookup,
        path: impl IntoIterator<Item = &'a str>,
        kind: NameKind,
    ) -> Found {
        let mut path = path.into_iter().peekable();
        let mut found = None;
        while let Some(name) = path.next() {
            let kind = if path.peek().is_none() { kind } else { NameKind::Plain };
            found = Some(match found {
                None => self.find(lookup, name, kind),
                Some(Found::One(Symbol::Namespace(namespace))) => {
                    self.member(namespace, name, kind)
                }
                Some(_) => return Found::Nothing,
            });
        }
        found.unwrap_or(Found::Nothing)
    }

    /// The names of a namespace and those around it, outermost first.
    pub fn path(&self, namespace: NamespaceId) -> Vec<SmolStr> {
        let mut path: Vec<_> =
            self.ancestors(namespace).map(|id| self.namespaces[id].name.clone()).collect();
        path.reverse();
        path
    }

    /// A namespace and those around it, innermost first, without the global one.
    pub fn ancestors(&self, namespace: NamespaceId) -> impl Iterator<Item = NamespaceId> {
        std::iter::successors(Some(namespace), |&id| self.namespaces[id].parent)
            .filter(|&id| id != Self::GLOBAL)
    }

    fn meanings(&self, name: &str, kind: NameKind) -> &[(NamespaceId, Found)] {
        self.tables[kind as usize].get(name).map_or(&[], |meanings| meanings)
    }

    /// What a name stands for in a namespace, for the caller to set.
    fn entry(&mut self, namespace: NamespaceId, name: &SmolStr, kind: NameKind) -> &mut Found {
        let meanings = self.tables[kind as usize].entry(name.clone()).or_default();
        let index = meanings.partition_point(|&(id, _)| id < namespace);
        if meanings.get(index).is_none_or(|&(id, _)| id != namespace) {
            meanings.insert(index, (namespace, Found::Nothing));
        }
        &mut meanings[index].1
    }

    fn child(&mut self, parent: NamespaceId, name: &SmolStr) -> NamespaceId {
        let existing = self.member(parent, name, NameKind::Plain);
        if let Found::One(Symbol::Namespace(id)) = existing {
            return id;
        }
        let id = self.namespaces.alloc(Namespace {
            name: name.clone(),
            parent: Some(parent),
            ..Default::default()
        });
        let found = if existing == Found::Nothing {
            Found::One(Symbol::Namespace(id))
        } else {
            Found::Ambiguous
        };
        *self.entry(parent, name, NameKind::Plain) = found;
        id
    }

    /// Enters a file's declarations, and returns the namespace of each of its scopes.
    fn declare(&mut self, project: &Project, file: FileId) -> Vec<NamespaceId> {
        let ast = project.file(file).document.ast();
        let is_project = project.file(file).origin.is_project();
        let mut namespaces = Vec::with_capacity(ast.scopes.len());
        for (id, scope) in ast.scopes.iter() {
            let parent = scope.parent.map_or(Self::GLOBAL, |parent| namespaces[index(parent)]);
            let namespace =
                scope.path.iter().fold(parent, |parent, name| self.child(parent, &name.text));
            namespaces.push(namespace);
            self.namespaces[namespace].statements.push((file, id));
            for &decl in &scope.decls {
                let Some(name) = &ast[decl].name else { continue };
                let found = self.entry(namespace, &name.text, NameKind::of(&ast[decl]));
                *found = match *found {
                    Found::Nothing => Found::One(Symbol::Decl(DeclRef { file, decl })),
                    _ if is_project => Found::Ambiguous,
                    // A library installed twice declares everything twice, to the same effect.
                    first => first,
                };
            }
        }
        namespaces
    }

    fn lookups_of(&self, ast: &Ast, namespaces: &[NamespaceId]) -> Vec<Lookup> {
        let levels_between = |inner, outer| {
            let between = self.ancestors(inner).take_while(move |&id| id != outer);
            between.map(|namespace| Level { namespace, usings: Vec::new() })
        };

        // A `using` before `namespace A;` is resolved globally, and one after it from inside `A`.
        let mut file = Lookup::default();
        for (id, scope) in ast.scopes.iter().filter(|(_, scope)| scope.kind != ScopeKind::Block) {
            file.levels = levels_between(namespaces[index(id)], Self::GLOBAL).collect();
            for using in &scope.usings {
                file.usings.extend(self.used(&file, &using.path));
            }
        }

        let mut lookups: Vec<Lookup> = Vec::with_capacity(ast.scopes.len());
        for (id, scope) in ast.scopes.iter() {
            let (ScopeKind::Block, Some(parent)) = (scope.kind, scope.parent) else {
                lookups.push(file.clone());
                continue;
            };
            let mut lookup = lookups[index(parent)].clone();
            lookup
                .levels
                .splice(0..0, levels_between(namespaces[index(id)], namespaces[index(parent)]));
            for using in &scope.usings {
                let used = self.used(&lookup, &using.path);
                if let Some(level) = lookup.levels.first_mut() {
                    level.usings.extend(used);
                }
            }
            lookups.push(lookup);
        }
        if lookups.is_empty() {
            lookups.push(file);
        }
        lookups
    }

    fn used(&self, lookup: &Lookup, path: &Path) -> Option<NamespaceId> {
        match self.find_path(
            lookup,
            path.0.iter().map(|segment| segment.name.text.as_str()),
            NameKind::Plain,
        ) {
            Found::One(Symbol::Namespace(namespace)) => Some(namespace),
            _ => None,
        }
    }
}

/// What a name stands for in some namespaces that rank alike.
fn among(
    meanings: &[(NamespaceId, Found)],
    namespaces: impl IntoIterator<Item = NamespaceId>,
) -> Found {
    let find = |namespace| meanings.binary_search_by_key(&namespace, |&(id, _)| id).ok();
    let found = namespaces.into_iter().filter_map(find).map(|index| meanings[index].1);
    found.reduce(|a, b| if a == b { a } else { Found::Ambiguous }).unwrap_or(Found::Nothing)
}

fn index(scope: ScopeId) -> usize {
    scope.into_raw().into_u32() as usize
}
