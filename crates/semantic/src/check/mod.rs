//! Builds a [`Program`]. Evaluating an expression gives an empty type at once, and fills it on demand
//! or from a queue, so types may refer to each other in any order, and only true cycles are problems.

mod agenda;
mod declarations;
mod decorators;
mod expressions;
mod instances;
mod interned;
mod models;
mod patches;
mod references;
mod signatures;
mod templates;
mod transforms;

use std::mem::take;

use la_arena::Arena;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_project::{File, FileId, Location, Origin, Project};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, Decl, DeclKind, ExprId, ScopeId};

use self::agenda::{Agenda, Work};
use self::instances::Instances;
use self::interned::Interned;
use crate::dependencies::StatementKind;
use crate::meanings::Meanings;
use crate::*;

pub(crate) fn check(project: &Project, program: Program) -> Program {
    let mut checker = Checker::new(project, program);
    let files = checker.files();
    let allowances = files.iter().map(|&(_, file)| allowance(file.document.ast()));
    checker.instances = Instances::with_budget(limits::MAX_EXPANSION + allowances.sum::<usize>());
    checker.make_room();
    for &(file, source) in files.iter().filter(|(_, file)| file.origin.is_project()) {
        for &decl in source.document.ast().scopes.values().flat_map(|scope| &scope.decls) {
            if checker.program.has_statement(file, StatementKind::Declaration(decl)) {
                checker.declare(DeclRef { file, decl });
            }
        }
    }
    checker.bind_augments();
    for (id, file) in files {
        checker.check_file(id, file.origin);
    }
    checker.add_standard_elements();
    checker.drain();
    checker.patch_types();
    checker.finish()
}

/// What a file adds to the limit on the expansion of templates.
fn allowance(ast: &Ast) -> usize {
    10 * ast.exprs.len()
}

/// Evaluates syntax into the types of `program`. Each sibling module adds the methods for one kind
/// of syntax, and they call each other as that syntax nests. The bookkeeping that they share is
/// behind the methods of [`Agenda`], [`Instances`] and [`Interned`], which evaluate nothing.
struct Checker<'a> {
    project: &'a Project,
    program: Program,
    /// The type of each declaration in each instance; `None` while an alias or constant is being evaluated.
    declared: FxHashMap<(DeclRef, Option<InstanceId>), Option<Type>>,
    /// The interface of each operation written in one.
    interfaces: FxHashMap<DeclRef, DeclRef>,
    agenda: Agenda,
    instances: Instances,
    interned: Interned,
    known: FxHashMap<DeclRef, Known>,
    /// What templates refer to as `Model.property::type`.
    borrowed: Vec<Type>,
    unpatched: Vec<patches::Unpatched>,
    /// The members of each type that has been asked for one by name.
    members: FxHashMap<Type, FxHashMap<SmolStr, Type>>,
}

/// Where an expression is evaluated.
#[derive(Clone, Copy)]
struct Env {
    file: FileId,
    scope: ScopeId,
    instance: Option<InstanceId>,
}

impl<'a> Checker<'a> {
    fn new(project: &'a Project, program: Program) -> Self {
        Self {
            project,
            known: decorators::known_declarations(&program),
            program,
            declared: FxHashMap::default(),
            interfaces: FxHashMap::default(),
            agenda: Agenda::default(),
            instances: Instances::default(),
            interned: Interned::default(),

            borrowed: Vec::new(),
            unpatched: Vec::new(),
            members: FxHashMap::default(),
        }
    }

    /// The libraries, and those of the user's files that have a statement to resolve.
    fn files(&self) -> Vec<(FileId, &'a File)> {
        let slice = self.program.slice.as_ref();
        let is_needed = |&(id, file): &(FileId, &File)| {
            !file.origin.is_project() || slice.is_none_or(|slice| slice.touches(id))
        };
        self.project.iter().filter(is_needed).collect()
    }

    /// Sorts the types by their syntax, since they were made in the order in which they were needed.
    fn finish(mut self) -> Program {
        let Program { arenas, models, unions, .. } = &mut self.program;
        *models = arenas.models.iter().map(|(id, _)| id).collect();
        *unions = arenas.unions.iter().map(|(id, _)| id).collect();
        models.sort_by_key(|&id| arenas.models[id].header.syntax);
        unions.sort_by_key(|&id| arenas.unions[id].header.syntax);
        for &base in &*models {
            let mut derived = take(&mut arenas.models[base].derived);
            derived.sort_by_key(|&id| (arenas.models[id].header.syntax, id));
            arenas.models[base].derived = derived;
        }
        // The compiler may give a template its own copy of an anonymous model, without the augments on its properties.
        for ty in take(&mut self.borrowed) {
            if let Type::Model(id) = ty
                && matches!(arenas.models[id].header.owner, Some(Owner::Property(_)))
            {
                arenas.models[id]
                    .properties
                    .iter()
                    .for_each(|&id| arenas.properties[id].bound = false);
            }
        }

        // The server keeps the program of a whole project, and that of a slice only for a moment.
        if self.program.slice.is_none() {
            self.program.arenas.shrink_to_fit();
            self.program.references.shrink_to_fit();
            self.program.meanings.iter_mut().for_each(Meanings::shrink_to_fit);
        }
        self.program.index_decorators();
        self.program.versions = versions::Versions::of(&self.program);
        self.program
    }

    /// `plainDate[] | utcDateTime[]` is covered by `string[]`, which no file need name.
    fn add_standard_elements(&mut self) {
        for name in ["string", "int32", "int64", "integer", "float64", "decimal", "numeric"] {
            let symbols = self.program.symbols();
            if let Found::One(Symbol::Decl(decl)) =
                symbols.member(symbols.standard(), name, NameKind::Plain)
            {
                let scalar = self.declared_type(decl, None);
                let env = Env { file: decl.file, scope: self.decl(decl).scope, instance: None };
                if let Type::Array(id) = self.collection(Type::Array, scalar, env, Span::default())
                {
                    self.program.standard_elements.push((name, id));
                }
            }
        }
    }

    /// Sizes the tables by the user's files, since growing them step by step costs a sixth of the check.
    fn make_room(&mut self) {
        let own = || self.project.files.iter().filter(|file| file.origin.is_project());
        let count = |of: fn(&Ast) -> usize| own().map(|file| of(file.document.ast())).sum();
        let (decls, members, exprs): (usize, usize, usize) = match &self.program.slice {
            // A statement has about so many of each.
            Some(slice) => (slice.len(), 4 * slice.len(), 8 * slice.len()),
            None => (
                count(|it| it.decls.len()),
                count(|it| it.members.len()),
                count(|it| it.exprs.len()),
            ),
        };
        let arenas = &mut self.program.arenas;
        (arenas.models, arenas.unions) = (Arena::with_capacity(decls), Arena::with_capacity(decls));
        arenas.properties = Arena::with_capacity(members);
        arenas.variants = Arena::with_capacity(members);
        arenas.applied = Arena::with_capacity(members);
        self.program.references.reserve(exprs);
        self.declared.reserve(decls);
        self.interned.reserve(decls);
    }

    fn check_file(&mut self, file: FileId, origin: Origin) {
        let ast = self.ast(file);
        for (scope, statements) in ast.scopes.iter() {
            if origin.is_project() {
                self.note_usings(Env { file, scope, instance: None });
            }
            for &decl in &statements.decls {
                if !self.program.has_statement(file, StatementKind::Declaration(decl)) {
                    continue;
                }
                let decl = DeclRef { file, decl };
                if origin.is_project() {
                    self.check_statement(decl);
                } else if let Decl {
                    kind: DeclKind::Model { extends: Some(_), .. }, params, ..
                } = self.decl(decl)
                    && params.is_empty()
                    && origin == Origin::Library
                {
                    // A discriminated base stands for its derived models, though nothing names them.
                    self.declared_type(decl, None);
                }
                self.drain();
            }
        }
    }

    fn check_statement(&mut self, decl: DeclRef) {
        let ty = self.declared_type(decl, None);
        self.program.declarations.push((decl, ty));
        if declarations::is_own_type(self.decl(decl)) {
            self.fill(ty);
        }
        match (ty, &self.decl(decl).kind) {
            (Type::Operation(id), DeclKind::Operation(_)) if !self.program.is_generic(ty) => {
                self.program.operations.push(id);
            }
            (Type::Interface(id), DeclKind::Interface { .. }) => {
                self.fill(ty);
                for (_, (operation, instance)) in self.program[id].operations.clone() {
                    let is_own = self.interfaces.get(&operation) == Some(&decl);
                    if !is_own && !self.decl(operation).params.is_empty() {
                        continue;
                    }
                    let member = self.declared_type(operation, instance);
                    if is_own {
                        self.program.declarations.push((operation, member));
                    }
                    if let Type::Operation(operation) = member
                        && !self.program.is_generic(member)
                        && !self.program.is_generic(ty)
                    {
                        self.program.operations.push(operation);
                        self.program.arenas.interfaces[id].served.push(operation);
                    }
                }
            }
            _ => {}
        }
    }

    fn drain(&mut self) {
        while let Some(work) = self.agenda.next() {
            match work {
                Work::Fill(ty) => self.fill(ty),
                Work::Arguments(applied) => self.fill_arguments(applied),
                Work::Signature(decl) => self.fill_signature(decl),
            }
        }
    }

    /// Evaluates what an empty type left for later, if that has not begun.
    fn fill(&mut self, ty: Type) {
        match ty {
            Type::Property(id) => return self.fill_property(id),
            Type::Variant(id) => return self.fill_variant(id),
            _ => {}
        }
        let Some(env) = self.agenda.begin_type(ty) else { return };
        with_stack(|| match ty {
            Type::Model(id) => self.fill_model(id, env),
            Type::Union(id) => self.fill_union(id, env),
            Type::Enum(id) => self.fill_enum(id, env),
            Type::Scalar(id) => self.fill_scalar(id, env),
            Type::Operation(id) => self.fill_operation(id, env),
            Type::Interface(id) => self.fill_interface(id, env),
            _ => {}
        });
        self.agenda.finish_type(ty);
    }

    /// Evaluates and fills what a type is built from, such as its base or a spread.
    fn source(&mut self, expr: ExprId, env: Env) -> Type {
        let ty = self.evaluate(expr, env);
        let span = self.ast(env.file)[expr].span;
        if self.agenda.is_filling(ty) {
            return self.circular(env, span);
        }
        self.fill(ty);
        let depth = match ty {
            Type::Model(id) => self.program[id].depth,
            Type::Enum(id) => self.program[id].depth,
            Type::Scalar(id) => self.program[id].depth,
            Type::Operation(id) => self.program[id].depth,
            Type::Interface(id) => self.program[id].depth,
            _ => 0,
        };
        if depth >= limits::MAX_DEPTH {
            self.unresolved(env, span, ProblemKind::TooDeep)
        } else {
            ty
        }
    }

    fn ast(&self, file: FileId) -> &'a Ast {
        self.project.file(file).document.ast()
    }

    fn decl(&self, decl: DeclRef) -> &'a Decl {
        &self.ast(decl.file)[decl.decl]
    }

    fn text(&mut self, text: &SmolStr) -> TextId {
        self.interned.text(&mut self.program, text)
    }

    fn problem(&mut self, env: Env, span: Span, kind: ProblemKind) -> ProblemId {
        self.program.add_problem(kind, Location { file: env.file, span })
    }

    fn unresolved(&mut self, env: Env, span: Span, kind: ProblemKind) -> Type {
        Type::Unresolved(self.problem(env, span, kind))
    }

    fn circular(&mut self, env: Env, span: Span) -> Type {
        self.program.has_cycle = true;
        self.unresolved(env, span, ProblemKind::Circular)
    }

    /// Whether an expression is evaluated here exactly once, as the user wrote it.
    fn is_as_written(&self, env: Env) -> bool {
        self.is_own(env.file) && env.instance.is_none_or(|id| self.program[id].declared)
    }

    /// Where to keep what some syntax means, unless this is an instance of the template around it.
    fn meanings(&mut self, env: Env) -> Option<&mut Meanings> {
        let is_declared = env.instance.is_none_or(|id| self.program[id].declared);
        is_declared.then(|| &mut self.program.meanings[env.file.0 as usize])
    }

    fn is_own(&self, file: FileId) -> bool {
        self.project.file(file).origin.is_project()
    }
}

/// A chain of aliases may be as long as the file, so the stack grows with it.
pub(crate) fn with_stack<R>(run: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, run)
}
