//! What the check found each piece of syntax to mean, as it is written.

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;
use tsp_unions_project::FileId;
use tsp_unions_syntax::ast::{DeclId, ExprId, MemberId, Name};

use crate::{DeclRef, MemberRef, Program, Type};

/// The tables that lead from the syntax of one file to types.
#[derive(Debug, Default)]
pub(crate) struct Meanings {
    pub exprs: ArenaMap<ExprId, Meaning>,
    pub decls: ArenaMap<DeclId, Type>,
    pub members: ArenaMap<MemberId, Type>,
    /// What stands before each `.` or `::`, unless it is a namespace, by the offset of the name after it.
    pub holders: FxHashMap<u32, Type>,
}

impl Meanings {
    pub fn shrink_to_fit(&mut self) {
        self.exprs.shrink_to_fit();
        self.decls.shrink_to_fit();
        self.members.shrink_to_fit();
    }
}

/// What an expression means.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub ty: Type,
    /// What the last name of a reference or a call stands for, if that is a declaration.
    pub declaration: Option<DeclRef>,
}

impl Program {
    /// What an expression denotes as it is written: in a template, with the parameters left open.
    ///
    /// `None` for what was never evaluated: the literals given to most decorators, and what the user's
    /// files do not need of a library. The parameters of a `dec`, `fn` or `init` and the constraints
    /// of a template are evaluated when the user's files declare or use it. If such a type is a union,
    /// only its options may have been.
    pub fn type_of(&self, file: FileId, expr: ExprId) -> Option<Type> {
        Some(self.meanings(file).exprs.get(expr)?.ty)
    }

    /// The type of a declaration as it is written, if it was evaluated. Those of the user's files are.
    pub fn type_of_declaration(&self, decl: DeclRef) -> Option<Type> {
        self.meanings(decl.file).decls.get(decl.decl).copied()
    }

    /// The property, variant or enum member that is written at a place, if it was evaluated.
    pub fn type_of_member(&self, member: MemberRef) -> Option<Type> {
        self.meanings(member.file).members.get(member.member).copied()
    }

    /// The declaration that a reference or a call names, which for an alias is the alias itself.
    pub fn declaration_of(&self, file: FileId, expr: ExprId) -> Option<DeclRef> {
        self.meanings(file).exprs.get(expr)?.declaration
    }

    /// The type in which a name after `.` or `::` is looked for, unless that is a namespace.
    pub fn holder_of(&self, file: FileId, name: &Name) -> Option<Type> {
        self.meanings(file).holders.get(&name.span.start).copied()
    }

    pub(crate) fn meanings(&self, file: FileId) -> &Meanings {
        &self.meanings[file.0 as usize]
    }
}
