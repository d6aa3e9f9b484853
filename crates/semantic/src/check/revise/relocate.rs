//! Points everything that refers to the syntax of an edited file at that file's new tree.

use rustc_hash::FxHashMap;
use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::{Span, Splice};

use crate::check::dependencies::Need;
use crate::program::Arenas;
use crate::*;

/// What refers to the replaced statements is left meaningless, and is never read again. Their names
/// are the exception: `moved_names` says where those are now.
pub(super) fn relocate(
    program: &mut Program,
    file: FileId,
    splice: &Splice,
    moved_names: &FxHashMap<Span, Span>,
) {
    let to = Move { file, splice };
    to.arenas(&mut program.arenas);
    for Reference { location, definition, .. } in &mut program.references {
        to.location(location);
        match (definition.file == file).then(|| moved_names.get(&definition.span)).flatten() {
            Some(&span) => definition.span = span,
            None => to.location(definition),
        }
    }
    for augmentation in program.augmentations.iter_mut().filter(|it| it.location.file == file) {
        to.location(&mut augmentation.location);
        augmentation.target_span = splice.span(augmentation.target_span);
    }
    let memory = &mut program.memory;
    for dependency in &mut memory.dependencies {
        dependency.reader.iter_mut().for_each(|at| to.location(at));
        if let Need::Contents(at) = &mut dependency.need {
            to.location(at);
        }
    }
    if splice.moves_decls() {
        program.declarations.iter_mut().for_each(|(decl, _)| *decl = to.decl(*decl));
        let declared: Vec<_> = memory.declared.extract_if(|key, _| key.0.file == file).collect();
        memory.declared.extend(declared.into_iter().map(|((it, of), ty)| ((to.decl(it), of), ty)));
        let parents: Vec<_> = memory.parents.extract_if(|decl, _| decl.file == file).collect();
        memory.parents.extend(parents.into_iter().map(|(a, b)| (to.decl(a), to.decl(b))));
    }
}

struct Move<'a> {
    file: FileId,
    splice: &'a Splice,
}

impl Move<'_> {
    fn arenas(&self, arenas: &mut Arenas) {
        // Every field is named, so that a new arena cannot be overlooked.
        let Arenas {
            models,
            properties,
            scalars,
            enums,
            enum_members,
            unions,
            variants,
            operations,
            interfaces,
            problems,
            instances,
            applied,
            elements: _,
            tuples: _,
            texts: _,
            values: _,
        } = arenas;
        models.values_mut().for_each(|it| self.header(&mut it.header));
        scalars.values_mut().for_each(|it| self.header(&mut it.header));
        enums.values_mut().for_each(|it| self.header(&mut it.header));
        unions.values_mut().for_each(|it| self.header(&mut it.header));
        properties.values_mut().for_each(|it| self.member(&mut it.syntax));
        enum_members.values_mut().for_each(|it| self.member(&mut it.syntax));
        variants.values_mut().flat_map(|it| &mut it.syntax).for_each(|it| self.member(it));
        problems.values_mut().for_each(|it| self.location(&mut it.location));
        instances.values_mut().flat_map(|it| &mut it.origin).for_each(|it| self.location(it));
        for operation in operations.values_mut() {
            self.header(&mut operation.header);
            operation.interface = operation.interface.map(|decl| self.decl(decl));
        }
        for interface in interfaces.values_mut() {
            self.header(&mut interface.header);
            interface.operations.values_mut().for_each(|(decl, _)| *decl = self.decl(*decl));
        }
        for applied in applied.values_mut() {
            applied.declaration = applied.declaration.map(|decl| self.decl(decl));
            if applied.location.file == self.file {
                self.location(&mut applied.location);
                applied.args.iter_mut().for_each(|arg| arg.expr = self.splice.expr(arg.expr));
            }
        }
    }

    fn header(&self, header: &mut Header) {
        match &mut header.syntax {
            Syntax::Decl(decl) => *decl = self.decl(*decl),
            Syntax::Expr(file, expr) if *file == self.file => *expr = self.splice.expr(*expr),
            Syntax::Expr(..) => {}
        }
        if let Some(Owner::Alias(decl)) = &mut header.owner {
            *decl = self.decl(*decl);
        }
    }

    fn decl(&self, decl: DeclRef) -> DeclRef {
        match decl.file == self.file {
            true => DeclRef { decl: self.splice.decl(decl.decl), ..decl },
            false => decl,
        }
    }

    fn member(&self, member: &mut MemberRef) {
        if member.file == self.file {
            member.member = self.splice.member(member.member);
        }
    }

    fn location(&self, at: &mut Location) {
        if at.file == self.file {
            at.span = self.splice.span(at.span);
        }
    }
}
