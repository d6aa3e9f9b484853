//! Records what each statement needs of others, so that an edit can redo only what it affects.

use tsp_unions_project::Location;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Decl, DeclKind};

use super::{Checker, Env};
use crate::*;

/// Something that some code needs. Naming a model, union, enum or scalar needs nothing: its handle
/// stays the same whatever it holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dependency {
    /// `None` in a library or a template.
    pub reader: Option<Location>,
    pub need: Need,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Need {
    /// What the statement around a place holds, as a spread or the use of an alias does.
    Contents(Location),
    /// A name that is not declared.
    Name,
    /// Something that depends on the order of the whole check: a template instance, a model of a
    /// library, a cycle. Such code is never checked apart from the rest.
    Order,
}

/// Whether a statement of the user's can be checked again on its own.
pub(super) fn is_revisable(decl: &Decl) -> bool {
    has_shell(decl) || decl.params.is_empty() && is_transparent(decl)
}

/// Whether a statement denotes one type of its own.
pub(super) fn has_shell(decl: &Decl) -> bool {
    use DeclKind::*;
    decl.params.is_empty()
        && matches!(decl.kind, Model { .. } | Union { .. } | Enum { .. } | Scalar { .. })
}

fn is_transparent(decl: &Decl) -> bool {
    matches!(decl.kind, DeclKind::Alias(_) | DeclKind::Const { .. })
}

impl Checker<'_> {
    pub(super) fn depend(&mut self, need: Need, env: Env, span: Span) {
        let reader = self.is_plain(env).then_some(Location { file: env.file, span });
        if reader.is_some() || !matches!(need, Need::Order) {
            self.memory.dependencies.push(Dependency { reader, need });
        }
    }

    /// Records the use of a declaration's name.
    pub(super) fn depend_on_name(&mut self, decl: DeclRef, env: Env, span: Span) {
        let syntax = self.decl(decl);
        let need = match (self.is_own(decl.file), &syntax.kind) {
            (true, _) if has_shell(syntax) && self.is_own(env.file) => return,
            (true, _) if is_revisable(syntax) => Need::Contents(self.program.name_location(decl)),
            (false, DeclKind::Scalar { .. } | DeclKind::Enum { .. }) if has_shell(syntax) => return,
            _ if self.collection_kind(decl).is_some() => return,
            _ => Need::Order,
        };
        self.depend(need, env, span);
    }

    /// Records a look at the members of a type.
    pub(super) fn depend_on_contents(&mut self, ty: Type, env: Env, span: Span) {
        let Some(header) = self.program.header(ty) else { return };
        if header.instance.is_some() || self.is_filling(ty) {
            self.depend(Need::Order, env, span);
        } else if let Some(at) = self.program.location(ty).filter(|at| self.is_own(at.file)) {
            self.depend(Need::Contents(at), env, span);
        }
    }

    fn is_plain(&self, env: Env) -> bool {
        self.is_own(env.file) && env.instance.is_none()
    }
}
