//! Brings a [`Program`] up to date after an edit, by checking again only the statements that changed
//! and those that read them. The result is that of a whole check, but for the numbers in its handles.

mod relocate;
mod scope;

use std::mem::take;
use std::sync::Arc;

use tsp_unions_project::{FileId, Project};
use tsp_unions_syntax::Splice;

use self::relocate::relocate;
use self::scope::{Regions, Scope, has_unique_name};
use super::dependencies::Need;
use super::transforms::TRANSFORMS;
use super::{Checker, Env};
use crate::*;

/// What an edit has done to a [`Program`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Revision {
    /// The file that was edited.
    pub file: FileId,
    /// What may mean something else now.
    pub changed: Changed,
}

/// Which of the types from before a [`Revision`] may differ after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Changed {
    /// None, and no type has come or gone: only text has moved.
    Nothing,
    /// These models and unions, in their members, decorators or derived models.
    Types(Vec<Type>),
    /// Any of them.
    Anything,
}

pub(crate) fn revise(mut program: Program, project: &Arc<Project>) -> Option<(Program, Revision)> {
    let file = edited_file(program.project(), project)?;
    let (old, new) = (program.project().file(file).document.clone(), &project.file(file).document);
    let splice = Splice::between((old.text(), old.ast()), (new.text(), new.ast()))?;
    // Replaced types stay in the arenas, until a whole check clears them out.
    if program.arenas.len() > program.memory.arena_limit || !program.runaways.is_empty() {
        return None;
    }
    program.memory.budget = (program.memory.budget + super::allowance(new.ast()))
        .checked_sub(super::allowance(old.ast()))
        .filter(|&budget| budget > 0)?;
    let scope = Scope::of(&program, file, &splice, new.ast())?;

    let mut changed = forget(&mut program, &scope);
    relocate(&mut program, file, &splice, &scope.moved_names);
    program.project = project.clone();
    // One changed declaration that keeps its name keeps its id too.
    if scope.renames || splice.moves_decls() || splice.added.len() > 1 {
        program.symbols = Symbols::bind(project);
        scope.arrivals.iter().all(|&decl| has_unique_name(&program, decl)).then_some(())?;
    }
    let regions = scope.regions_after(file, &splice);
    let mut checker = Checker::new(project, program);
    checker.redo(&scope)?;
    let mut program = checker.finish();
    regions.is_self_contained(&program).then_some(())?;
    restore_order(&mut program, &regions);

    changed.extend(scope.decls.iter().filter_map(|redo| redo.shell));
    let models = program.models().filter(|&(id, _)| regions.holds(&program, Type::Model(id)));
    changed.extend(models.filter_map(|(_, model)| model.base.map(Type::Model)));
    let mut augments = program.augmentations.iter().filter(|it| regions.contains(it.location));
    let is_local = changed.iter().all(|ty| matches!(ty, Type::Model(_) | Type::Union(_)))
        && !scope.augments_outside
        && !augments.any(|it| regions.misses(&program, it.target));
    let changed = match is_local {
        _ if splice.removed.is_empty() && splice.added.is_empty() => Changed::Nothing,
        true => Changed::Types(changed),
        false => Changed::Anything,
    };
    Some((program, Revision { file, changed }))
}

/// The one file of the user's whose text differs, if all else is the same.
fn edited_file(old: &Project, new: &Project) -> Option<FileId> {
    let missing = |it: &'_ Project| {
        it.missing.iter().map(|it| (it.location.file, it.specifier.clone())).collect::<Vec<_>>()
    };
    let pairs = || old.iter().zip(&new.files);
    let is_same = Arc::ptr_eq(&old.config, &new.config)
        && missing(old) == missing(new)
        && old.files.len() == new.files.len()
        && pairs().all(|((_, a), b)| Arc::ptr_eq(&a.path, &b.path) && a.origin == b.origin);
    let mut edited = pairs().filter(|((_, a), b)| !Arc::ptr_eq(&a.document, &b.document));
    let ((id, file), _) = edited.next()?;
    (is_same && file.origin.is_project() && edited.next().is_none()).then_some(id)
}

/// Takes out all that the statements to redo have added. Gives the models that lose a derived one.
fn forget(program: &mut Program, scope: &Scope) -> Vec<Type> {
    let regions = &scope.regions;
    let (mut live, mut bases) = (take(&mut program.live), Vec::new());
    live.models.retain(|&id| {
        let is_gone = regions.holds(program, Type::Model(id));
        if let Some(base) = program[id].base.filter(|_| is_gone) {
            program.arenas.models[base].derived.retain(|&derived| derived != id);
            bases.push(Type::Model(base));
        }
        !is_gone
    });
    live.unions.retain(|&id| !regions.holds(program, Type::Union(id)));
    live.applied.retain(|&id| !regions.contains(program[id].location));
    program.live = live;
    program.references.retain(|reference| !regions.contains(reference.location));
    program.memory.dependencies.retain(|it| !it.reader.is_some_and(|at| regions.contains(at)));
    program.declarations.retain(|(decl, _)| !scope.forgotten.contains(decl));
    for &decl in &scope.forgotten {
        program.memory.declared.remove(&(decl, None));
    }
    bases
}

impl Checker<'_> {
    /// In the order of a whole check: shells, augments, and then what the statements hold.
    fn redo(&mut self, scope: &Scope) -> Option<()> {
        let mut attachments = take(&mut self.program.augments).into_list();
        scope.decls.iter().for_each(|redo| self.open(redo.decl, redo.shell));
        for &(file, index, old) in &scope.augments {
            let augment = &self.ast(file).augments[index];
            let env = Env { file, scope: augment.scope, instance: None };
            let applied = self.apply(&augment.decorator, env);
            if TRANSFORMS.has(self.program[applied].known) {
                self.depend(Need::Order, env, augment.span);
            }
            let augmentation = self.augmentation(augment, env, applied);
            *self.program.augmentations.iter_mut().find(|it| it.applied == old)? = augmentation;
            *attachments.iter_mut().find(|(_, id)| *id == old)? = (augmentation.target, applied);
        }
        for redo in &scope.decls {
            self.check_statement(redo.decl);
            self.drain();
        }
        self.drain();
        attachments.into_iter().for_each(|(target, id)| self.program.attach(target, id));
        Some(())
    }
}

/// Puts the statements that were checked again where a whole check lists them.
fn restore_order(program: &mut Program, regions: &Regions) {
    let mut declarations = take(&mut program.declarations);
    declarations.sort_by_key(|&(decl, _)| {
        let place =
            regions.touches(decl.file).then(|| (program[decl].scope, program[decl].span.start));
        (decl.file, place)
    });
    program.declarations = declarations;
}
