//! Works out which statements an edit can affect.

use std::mem::discriminant;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::{FileId, Location, Project};
use tsp_unions_syntax::ast::{Ast, Decl, DeclId};
use tsp_unions_syntax::{Span, Splice};

use crate::check::dependencies::{Need, has_shell, is_revisable};
use crate::*;

/// Past this many statements, a whole check is about as quick.
const MAX_STATEMENTS: usize = 256;

/// What has to be checked again.
pub(super) struct Scope {
    /// All of it, in the old text.
    pub regions: Regions,
    /// The declarations in the regions, by their old ids.
    pub forgotten: FxHashSet<DeclRef>,
    /// The declarations to check.
    pub decls: Vec<Redo>,
    /// The augments to check: each by its index in its file, with the decorator that it has applied.
    pub augments: Vec<(FileId, usize, AppliedId)>,
    /// Whether one of those decorates something outside the regions.
    pub augments_outside: bool,
    /// Where the name of each changed declaration that is still there has gone.
    pub moved_names: FxHashMap<Span, Span>,
    /// Whether some declaration has come or gone.
    pub renames: bool,
    /// Those that have come.
    pub arrivals: Vec<DeclRef>,
}

/// A declaration to check, by its new id.
pub(super) struct Redo {
    pub decl: DeclRef,
    /// The handle by which other types know it.
    pub shell: Option<Type>,
}

impl Scope {
    /// `None` if the edit may affect something that cannot be checked on its own.
    pub fn of(program: &Program, file: FileId, splice: &Splice, new: &Ast) -> Option<Self> {
        let old = program.ast(file);
        let (removed, added) = (&splice.removed, &splice.added);
        // A template's id is inside its parameters, which may be anywhere.
        let is_later_template = |it: &Decl| !it.params.is_empty() && it.span.end > splice.old.start;
        let is_possible = removed.len() + added.len() <= MAX_STATEMENTS
            && removed.iter().all(|&id| is_revisable(&old[id]))
            && added.iter().all(|&id| is_revisable(&new[id]))
            && !(splice.moves_decls() && old.decls.values().any(is_later_template));
        is_possible.then_some(())?;

        let mut scope = Self {
            regions: Regions::new(program.project()),
            forgotten: removed.iter().map(|&decl| DeclRef { file, decl }).collect(),
            decls: Vec::new(),
            augments: Vec::new(),
            augments_outside: false,
            moved_names: FxHashMap::default(),
            renames: false,
            arrivals: Vec::new(),
        };
        scope.regions.add(Location { file, span: splice.old })?;
        let departures = scope.pair(program, file, splice, new)?;
        scope.renames = !departures.is_empty() || !scope.arrivals.is_empty();

        let include = |scope: &mut Self, at| scope.include(program, at, file, splice);
        if !departures.is_empty() {
            for reference in
                program.references.iter().filter(|it| departures.contains(&it.definition))
            {
                include(&mut scope, reference.location)?;
            }
        }
        let mut known = 0;
        while std::mem::replace(&mut known, scope.regions.count) < known {
            for dependency in &program.memory.dependencies {
                let is_affected = match dependency.need {
                    Need::Contents(at) => scope.regions.contains(at),
                    Need::Name => !scope.arrivals.is_empty(),
                    Need::Order => false,
                };
                if is_affected {
                    include(&mut scope, dependency.reader?)?;
                }
            }
        }
        let mut redone =
            program.augmentations.iter().filter(|it| scope.regions.contains(it.location));
        scope.augments_outside = redone.any(|it| scope.regions.misses(program, it.target));
        scope.regions.is_self_contained(program).then_some(scope)
    }

    /// Matches the changed declarations with their old selves. Gives the names of those that are gone.
    fn pair(
        &mut self,
        program: &Program,
        file: FileId,
        splice: &Splice,
        new: &Ast,
    ) -> Option<FxHashSet<Location>> {
        let identity = |it: &Decl| {
            (it.name.as_ref().map(|name| name.text.clone()), it.scope, discriminant(&it.kind))
        };
        let mut left: Vec<_> = splice.removed.iter().map(|&decl| DeclRef { file, decl }).collect();
        left.iter().all(|&decl| program.is_statement(decl)).then_some(())?;
        for &id in &splice.added {
            let decl = DeclRef { file, decl: id };
            let index = left.iter().position(|&old| identity(&program[old]) == identity(&new[id]));
            let old = index.map(|index| left.swap_remove(index));
            match old {
                Some(old) => {
                    let name = new[id].name.as_ref()?.span;
                    self.moved_names.insert(program.name_location(old).span, name);
                }
                None => self.arrivals.push(decl),
            }
            self.decls.push(Redo { decl, shell: old.and_then(|old| shell(program, old)) });
        }
        left.iter().all(|&decl| has_unique_name(program, decl)).then_some(())?;
        Some(left.into_iter().map(|decl| program.name_location(decl)).collect())
    }

    /// Adds the statement around a place.
    fn include(
        &mut self,
        program: &Program,
        at: Location,
        edited: FileId,
        splice: &Splice,
    ) -> Option<()> {
        if self.regions.contains(at) {
            return Some(());
        }
        let file = at.file;
        let (span, statement) = statement_at(program.ast(file), at.span)?;
        match statement {
            Statement::Decl(id) => {
                let old = DeclRef { file, decl: id };
                is_revisable(&program[old]).then_some(())?;
                let decl = if file == edited { splice.decl(id) } else { id };
                self.forgotten.insert(old);
                self.decls.push(Redo { decl: DeclRef { file, decl }, shell: shell(program, old) });
            }
            Statement::Augment(index) => {
                let mut all = program.augmentations.iter();
                let old = all.find(|it| it.location == Location { file, span })?;
                self.augments.push((file, index, old.applied));
            }
        }
        self.regions.add(Location { file, span })
    }

    /// The regions in the new text.
    pub fn regions_after(&self, file: FileId, splice: &Splice) -> Regions {
        let mut regions = self.regions.clone();
        for span in &mut regions.by_file[file.0 as usize] {
            *span = if *span == splice.old { splice.new } else { splice.span(*span) };
        }
        regions
    }
}

/// Whether nothing else has a declaration's name, so that it hides nothing and clashes with nothing.
pub(super) fn has_unique_name(program: &Program, decl: DeclRef) -> bool {
    let name = program[decl].name.as_ref();
    program.is_statement(decl) && name.is_some_and(|name| program.symbols.is_unique(&name.text))
}

fn shell(program: &Program, decl: DeclRef) -> Option<Type> {
    (*program.memory.declared.get(&(decl, None))?).filter(|_| has_shell(&program[decl]))
}

/// Some whole statements.
#[derive(Clone)]
pub(super) struct Regions {
    by_file: Vec<Vec<Span>>,
    count: usize,
}

impl Regions {
    fn new(project: &Project) -> Self {
        Self { by_file: vec![Vec::new(); project.files.len()], count: 0 }
    }

    /// `None` past the limit.
    fn add(&mut self, at: Location) -> Option<()> {
        self.by_file[at.file.0 as usize].push(at.span);
        self.count += 1;
        (self.count <= MAX_STATEMENTS).then_some(())
    }

    pub fn touches(&self, file: FileId) -> bool {
        !self.by_file[file.0 as usize].is_empty()
    }

    pub fn contains(&self, at: Location) -> bool {
        self.by_file[at.file.0 as usize].iter().any(|span| span.contains(at.span))
    }

    /// Whether a type is written in them.
    pub fn holds(&self, program: &Program, ty: Type) -> bool {
        program.header(ty).is_some_and(|header| self.touches(header.syntax.file()))
            && program.location(ty).is_some_and(|at| self.contains(at))
    }

    /// Whether an augment's target is something, and belongs to a statement outside them.
    pub fn misses(&self, program: &Program, target: Type) -> bool {
        let holder = match target {
            Type::Unresolved(_) => return false,
            Type::Property(id) => Type::Model(program[id].model),
            Type::Variant(id) => Type::Union(program[id].parent),
            _ => target,
        };
        !self.holds(program, holder)
    }

    /// Whether neither they nor any statement that they read depends on the order of the check.
    pub fn is_self_contained(&self, program: &Program) -> bool {
        let (mut reached, mut known) = (self.clone(), 0);
        while std::mem::replace(&mut known, reached.count) < known {
            for dependency in &program.memory.dependencies {
                if !dependency.reader.is_some_and(|at| reached.contains(at)) {
                    continue;
                }
                let is_fine = match dependency.need {
                    Need::Contents(at) if !reached.contains(at) => {
                        statement_at(program.ast(at.file), at.span)
                            .and_then(|(span, _)| reached.add(Location { span, ..at }))
                            .is_some()
                    }
                    Need::Contents(_) | Need::Name => true,
                    Need::Order => false,
                };
                if !is_fine {
                    return false;
                }
            }
        }
        true
    }
}

enum Statement {
    Decl(DeclId),
    Augment(usize),
}

fn statement_at(ast: &Ast, inner: Span) -> Option<(Span, Statement)> {
    let decls =
        ast.scopes.values().filter(|scope| scope.span.contains(inner)).filter_map(|scope| {
            let &id =
                scope.decls.get(scope.decls.partition_point(|&id| ast[id].span.end < inner.end))?;
            Some((ast[id].span, Statement::Decl(id)))
        });
    let index = ast.augments.partition_point(|augment| augment.span.end < inner.end);
    let augment = ast.augments.get(index).map(|it| (it.span, Statement::Augment(index)));
    decls.chain(augment).find(|(span, _)| span.contains(inner))
}
