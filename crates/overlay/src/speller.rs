//! Spells names so that they mean the right thing in one scope, and notes what the file must import.

use std::cell::RefCell;
use std::collections::BTreeSet;

use smol_str::SmolStr;
use tsp_unions_project::FileId;
use tsp_unions_semantic::{
    DeclRef, Found, Known, Level, Lookup, NameKind, NamespaceId, Program, Symbol, Symbols,
};
use tsp_unions_syntax::ast::{Ast, Scope as Statement, ScopeKind};
use tsp_unions_syntax::{quote_member_name, quote_name};
use tsp_unions_unions::Step;

use crate::code::{NewId, NewType};

/// The library of `@@alternateType`, which a project need not import yet.
pub(crate) const CLIENT_LIBRARY: &str = "@azure-tools/typespec-client-generator-core";

/// Spells names for one scope of an overlay file, by what that scope can see.
#[derive(Clone)]
pub(crate) struct Speller<'a> {
    program: &'a Program,
    new_types: &'a [NewType],
    lookup: Lookup,
    /// The names that will be in sight once the client library is imported. It is empty if the program
    /// has that library already, or if the file has no `using` for it.
    future_names: Vec<SmolStr>,
    mentions: &'a RefCell<Mentions>,
    qualifies: bool,
    /// Whether it is in the namespace that the plan is the first to declare.
    is_in_new_namespace: bool,
}

/// What the code of one file refers to.
#[derive(Default)]
pub(crate) struct Mentions {
    pub files: BTreeSet<FileId>,
    pub new_types: BTreeSet<NewId>,
    /// The namespaces, by their names, that had to be written out.
    pub qualifiers: BTreeSet<Vec<SmolStr>>,
    /// The namespace that the plan is the first to declare, if the file needs a `using` for it.
    pub new_namespaces: Option<Vec<SmolStr>>,
    /// The namespaces of decorators, dotted.
    pub libraries: BTreeSet<&'static str>,
    /// How many references there have been to what is `#deprecated`.
    deprecated: usize,
}

impl<'a> Speller<'a> {
    /// The scope at the end of a file, which need not be part of the program.
    pub fn at_end(
        program: &'a Program,
        new_types: &'a [NewType],
        ast: Option<&Ast>,
        mentions: &'a RefCell<Mentions>,
    ) -> Self {
        let mut scope = Self {
            program,
            new_types,
            lookup: Lookup::default(),
            future_names: Vec::new(),
            mentions,
            qualifies: true,
            is_in_new_namespace: false,
        };
        for statement in ast
            .iter()
            .flat_map(|ast| ast.scopes.values())
            .filter(|scope| scope.kind != ScopeKind::Block)
        {
            if let Some(namespace) = scope.namespace_of(statement) {
                scope.enter(namespace);
            }
            for using in &statement.usings {
                scope.assume_using(
                    &using
                        .path
                        .0
                        .iter()
                        .map(|segment| segment.name.text.clone())
                        .collect::<Vec<_>>(),
                );
            }
        }
        scope
    }

    /// The same file, as seen from another of its scopes.
    pub fn with_lookup(&self, lookup: &Lookup) -> Self {
        let mut usings = lookup.usings.clone();
        usings.extend(&self.lookup.usings);
        Self { lookup: Lookup { levels: lookup.levels.clone(), usings }, ..self.clone() }
    }

    /// A scope for people to read, in which no name has its namespace.
    pub fn unqualified(self) -> Self {
        Self { qualifies: false, ..self }
    }

    /// Moves into a namespace.
    pub fn enter(&mut self, namespace: NamespaceId) {
        let levels = self
            .symbols()
            .ancestors(namespace)
            .map(|namespace| Level { namespace, usings: Vec::new() });
        self.lookup.levels = levels.collect();
    }

    /// The namespace that a declaration here goes into.
    pub fn namespace(&self) -> NamespaceId {
        self.lookup.levels.first().map_or(Symbols::GLOBAL, |level| level.namespace)
    }

    /// Takes on a `using` at the top of a file, unless it could change what a name in its `texts` means.
    pub fn try_using(&mut self, path: &[SmolStr], texts: &[&str]) -> bool {
        let top = Lookup { levels: Vec::new(), ..self.lookup.clone() };
        let found =
            self.symbols().find_path(&top, path.iter().map(SmolStr::as_str), NameKind::Plain);
        let names: Vec<_> = match found {
            Found::One(Symbol::Namespace(id))
                if self.symbols().path(id) == path && !self.is_used(id) =>
            {
                let kinds = [NameKind::Plain, NameKind::Decorator].into_iter();
                kinds
                    .flat_map(|kind| {
                        let names = self.symbols().names(kind).filter(|&(home, _)| home == id);
                        names.map(move |(_, name)| (name.clone(), kind))
                    })
                    .collect()
            }
            Found::Nothing
                if is_client_namespace(path)
                    && self.future_names.is_empty()
                    && self.top_level_is_plain(&top, path) =>
            {
                client_names()
                    .into_iter()
                    .flat_map(|name| [(name.clone(), NameKind::Plain), (name, NameKind::Decorator)])
                    .collect()
            }
            _ => return false,
        };
        let is_taken = |name: &SmolStr, kind| {
            self.symbols().find(&top, name, kind) != Found::Nothing
                || self.future_names.contains(name)
        };
        if names.iter().any(|(name, kind)| {
            is_taken(name, *kind) && texts.iter().any(|text| mentions(text, name))
        }) {
            return false;
        }
        self.assume_using(path);
        true
    }

    pub fn declared(&self, decl: DeclRef, steps: &[Step]) -> String {
        self.mentions.borrow_mut().files.insert(decl.file);
        let is_deprecated = self.program[decl]
            .meta
            .directives
            .iter()
            .any(|directive| directive.name.text == "deprecated");
        self.mentions.borrow_mut().deprecated += usize::from(is_deprecated);
        let name = self.program[decl].name.as_ref().map_or("", |name| &name.text);
        let mut text = self.spell(self.program.namespace_of(decl), name, NameKind::Plain);
        for step in steps {
            text += &match step {
                Step::Member(name) => format!(".{}", quote_member_name(name)),
                Step::Meta(name) => format!("::{name}"),
            };
        }
        text
    }

    /// Prints something, and says whether that named what is `#deprecated`.
    pub fn watching_deprecated(&self, print: impl FnOnce() -> String) -> (String, bool) {
        let before = self.mentions.borrow().deprecated;
        let text = print();
        (text, self.mentions.borrow().deprecated > before)
    }

    pub fn standard(&self, name: &str) -> String {
        self.spell(self.symbols().standard(), name, NameKind::Plain)
    }

    /// A new name is unique in the whole program, so it is enough that its namespace is in sight.
    pub fn new_type(&self, id: NewId) -> String {
        self.mentions.borrow_mut().new_types.insert(id);
        let NewType { name, namespace, new_namespaces, .. } = &self.new_types[id];
        if !new_namespaces.is_empty() {
            if self.qualifies && !self.is_in_new_namespace {
                let path = self
                    .symbols()
                    .path(*namespace)
                    .into_iter()
                    .chain(new_namespaces.iter().cloned());
                self.mentions.borrow_mut().new_namespaces = Some(path.collect());
            }
            return quote_name(name);
        }
        let in_levels =
            |level: &Level| level.namespace == *namespace || level.usings.contains(namespace);
        if *namespace == Symbols::GLOBAL
            || self.lookup.usings.contains(namespace)
            || self.lookup.levels.iter().any(in_levels)
        {
            return quote_name(name);
        }
        self.qualified(*namespace, name)
    }

    pub fn decorator(&self, (namespace, name): (&'static str, &'static str)) -> String {
        self.of_library(namespace, name, NameKind::Decorator)
    }

    pub fn client_type(&self, name: &str) -> String {
        self.of_library(Known::AlternateType.path().0, name, NameKind::Plain)
    }

    /// Moves into the namespace that the plan is the first to declare, and says whether it was there already.
    pub fn enter_new_namespace(&mut self) -> bool {
        std::mem::replace(&mut self.is_in_new_namespace, true)
    }

    fn of_library(&self, namespace: &'static str, name: &str, kind: NameKind) -> String {
        self.mentions.borrow_mut().libraries.insert(namespace);
        let path: Vec<SmolStr> = namespace.split('.').map(SmolStr::from).collect();
        let from_top = ["global"].into_iter().chain(namespace.split('.'));
        if let Found::One(Symbol::Namespace(id)) =
            self.symbols().find_path(&Lookup::default(), from_top, NameKind::Plain)
            && self.symbols().member(id, name, kind) != Found::Nothing
        {
            return self.spell(id, name, kind);
        }
        if !self.future_names.is_empty()
            && self.symbols().find(&self.lookup, name, kind) == Found::Nothing
        {
            return name.to_owned();
        }
        let prefix = if self.top_level_is_plain(&self.lookup, &path) { "" } else { "global." };
        self.mentions.borrow_mut().qualifiers.insert(path);
        format!("{prefix}{namespace}.{name}")
    }

    fn symbols(&self) -> &'a Symbols {
        self.program.symbols()
    }

    /// Whether a namespace needs no `using`: a second one would make all its names ambiguous.
    fn is_used(&self, namespace: NamespaceId) -> bool {
        namespace == self.symbols().standard() || self.lookup.usings.contains(&namespace)
    }

    fn namespace_of(&self, statement: &Statement) -> Option<NamespaceId> {
        statement.path.iter().try_fold(Symbols::GLOBAL, |parent, name| {
            match self.symbols().member(parent, &name.text, NameKind::Plain) {
                Found::One(Symbol::Namespace(id)) => Some(id),
                _ => None,
            }
        })
    }

    fn assume_using(&mut self, path: &[SmolStr]) {
        match self.symbols().find_path(
            &self.lookup,
            path.iter().map(SmolStr::as_str),
            NameKind::Plain,
        ) {
            Found::One(Symbol::Namespace(id)) => self.lookup.usings.push(id),
            _ if is_client_namespace(path) => self.future_names = client_names(),
            _ => {}
        }
    }

    /// Whether the first name of a path that is not declared yet will mean the global one.
    fn top_level_is_plain(&self, lookup: &Lookup, path: &[SmolStr]) -> bool {
        let global = |first| self.symbols().member(Symbols::GLOBAL, first, NameKind::Plain);
        path.first().is_some_and(|first| {
            self.symbols().find(lookup, first, NameKind::Plain) == global(first)
        })
    }

    fn spell(&self, namespace: NamespaceId, name: &str, kind: NameKind) -> String {
        match self.means(name, kind, self.symbols().member(namespace, name, kind)) {
            true => quote_name(name),
            false => self.qualified(namespace, name),
        }
    }

    /// With as few of its namespaces as find it.
    fn qualified(&self, namespace: NamespaceId, name: &str) -> String {
        if !self.qualifies {
            return quote_name(name);
        }
        let path = self.symbols().path(namespace);
        let mut ancestors = self.symbols().ancestors(namespace);
        let found = ancestors.position(|id| {
            self.means(&self.program[id].name, NameKind::Plain, Found::One(Symbol::Namespace(id)))
        });
        let parts = match found {
            Some(steps) => path[path.len() - 1 - steps..].to_vec(),
            None => std::iter::once("global".into()).chain(path.iter().cloned()).collect(),
        };
        self.mentions.borrow_mut().qualifiers.insert(path);
        let mut parts = parts.iter().map(SmolStr::as_str).chain([name]);
        let first = parts.next().map(quote_name);
        first.into_iter().chain(parts.map(quote_member_name)).collect::<Vec<_>>().join(".")
    }

    fn means(&self, name: &str, kind: NameKind, wanted: Found) -> bool {
        let is_inner = || {
            self.lookup
                .levels
                .iter()
                .any(|level| self.symbols().member(level.namespace, name, kind) == wanted)
        };
        self.symbols().find(&self.lookup, name, kind) == wanted
            && (!self.future_names.iter().any(|other| other == name) || is_inner())
    }
}

fn is_client_namespace(path: &[SmolStr]) -> bool {
    path.join(".") == Known::AlternateType.path().0
}

/// What the client library declares, by our outline of it.
pub(crate) fn client_names() -> Vec<SmolStr> {
    let Some(outline) = tsp_unions_project::outline(CLIENT_LIBRARY) else { return Vec::new() };
    let ast = outline.ast();
    let namespaces = ast
        .scopes
        .values()
        .filter(|scope| scope.kind == ScopeKind::Block)
        .flat_map(|scope| &scope.path);
    ast.decls
        .values()
        .filter_map(|decl| decl.name.as_ref())
        .chain(namespaces)
        .map(|name| name.text.clone())
        .collect()
}

/// Whether a text may use a name as the start of a reference.
fn mentions(text: &str, name: &str) -> bool {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(name).any(|(at, _)| {
        !text[..at].ends_with(|c| is_part(c) || c == '.')
            && !text[at + name.len()..].starts_with(is_part)
    })
}

pub(crate) const CSHARP_LIBRARY: &str = "@typespec/http-client-csharp";
