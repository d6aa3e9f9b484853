//! Follows the edit of one file, so that the names of all others need not be entered again.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_project::FileId;
use tsp_unions_syntax::ast::{Ast, DeclId, Scope, ScopeId};

use super::{Found, NameKind, Symbol, Symbols};
use crate::DeclRef;

/// A statement that declares a name.
type Declared<'a> = (&'a SmolStr, ScopeId, NameKind, DeclId);

impl Symbols {
    /// Takes a file's old declarations out and puts its new ones in. Gives the names that have come or gone.
    ///
    /// `None` if more than that may have changed, in which case the symbols have to be bound anew.
    pub(crate) fn follow_edit(
        symbols: &mut Arc<Self>,
        file: FileId,
        old: &Ast,
        new: &Ast,
    ) -> Option<Vec<SmolStr>> {
        let mut pairs = old.scopes.values().zip(new.scopes.values());
        let has_same_scopes =
            old.scopes.len() == new.scopes.len() && pairs.all(|(old, new)| is_same_scope(old, new));
        has_same_scopes.then_some(())?;
        if declared(old).eq(declared(new)) {
            return Some(Vec::new());
        }

        let symbols = Arc::make_mut(symbols);
        let symbol = |decl| Found::One(Symbol::Decl(DeclRef { file, decl }));
        for (name, scope, kind, decl) in declared(old) {
            symbols.replace(file, (name, scope, kind), symbol(decl), Found::Nothing)?;
        }
        for (name, scope, kind, decl) in declared(new) {
            symbols.replace(file, (name, scope, kind), Found::Nothing, symbol(decl))?;
        }
        let [before, after] = [old, new].map(|ast| {
            declared(ast).map(|(name, scope, kind, _)| (name, scope, kind as u8)).collect()
        });
        let changed = FxHashSet::symmetric_difference(&before, &after);
        let changed: Vec<_> = changed.map(|&(name, ..)| name.clone()).collect();
        // A declaration can hide a namespace from a `using`.
        let hides = symbols.namespaces.values().any(|it| changed.contains(&it.name));
        (!hides).then_some(changed)
    }

    /// `None` if the name does not stand for `old`, as when it is declared twice.
    fn replace(
        &mut self,
        file: FileId,
        (name, scope, kind): (&SmolStr, ScopeId, NameKind),
        old: Found,
        new: Found,
    ) -> Option<()> {
        let namespace = self.namespace_of(file, scope);
        (std::mem::replace(self.entry(namespace, name, kind), new) == old).then_some(())?;
        if new == Found::Nothing {
            self.tables[kind as usize].get_mut(name)?.retain(|(id, _)| *id != namespace);
        }
        Some(())
    }
}

fn declared(ast: &Ast) -> impl Iterator<Item = Declared<'_>> {
    ast.scopes.values().flat_map(|scope| &scope.decls).filter_map(|&id| {
        let decl = &ast[id];
        Some((&decl.name.as_ref()?.text, decl.scope, NameKind::of(decl), id))
    })
}

/// Whether two namespace statements have the same name, place and `using` lines.
fn is_same_scope(old: &Scope, new: &Scope) -> bool {
    let spelling = |scope: &'_ Scope| {
        let usings = scope.usings.iter().map(|using| {
            using.path.0.iter().map(|segment| segment.name.text.clone()).collect::<Vec<_>>()
        });
        let path: Vec<_> = scope.path.iter().map(|name| name.text.clone()).collect();
        (scope.kind, scope.parent, path, usings.collect::<Vec<_>>())
    };
    spelling(old) == spelling(new)
}
