//! Resolves decorators, and attaches augments to their targets.

use rustc_hash::FxHashMap;
use tsp_unions_project::Location;
use tsp_unions_syntax::ast::{Augment, Decorator, ExprId, ExprKind, Meta, TemplatePart};

use super::references::Named;
use super::transforms::TRANSFORMS;
use super::{Checker, Env};
use crate::attached::Inline;
use crate::decorators::VISIBILITY;
use crate::dependencies::StatementKind;
use crate::*;

/// The declaration of each known decorator that the project has.
pub(super) fn known_declarations(program: &Program) -> FxHashMap<DeclRef, Known> {
    let declaration = |known: Known| {
        let (namespace, name) = known.path();
        let path = ["global"].into_iter().chain(namespace.split('.')).chain([name]);
        match program.symbols().find_path(&Lookup::default(), path, NameKind::Decorator) {
            Found::One(Symbol::Decl(decl)) => Some((decl, known)),
            _ => None,
        }
    };
    Known::ALL.iter().copied().filter_map(declaration).collect()
}

impl Checker<'_> {
    pub(super) fn bind_augments(&mut self) {
        let mut augments = Vec::new();
        for (file, source) in self.files() {
            let ast = source.document.ast();
            for (scope, statement) in
                ast.scopes.iter().filter(|(_, scope)| !scope.meta.decorators.is_empty())
            {
                let applied =
                    self.inline_decorators(&statement.meta, Env { file, scope, instance: None });
                let namespace = Type::Namespace(self.program.symbols().namespace_of(file, scope));
                applied.ids().rev().for_each(|id| self.program.attach(namespace, id));
            }
            for (index, augment) in ast.augments.iter().enumerate() {
                if !self.program.has_statement(file, StatementKind::Augment(index)) {
                    continue;
                }
                let env = Env { file, scope: augment.scope, instance: None };
                let applied = self.apply(&augment.decorator, env);
                if source.origin.is_project() || self.program[applied].known.is_some() {
                    augments.push((augment, env, applied));
                }
            }
        }

        // Finding a target fills models, so the augments that decide their properties go first.
        augments.sort_by_key(|&(_, _, applied)| match self.program[applied].known {
            known if TRANSFORMS.has(known) => 0,
            known if VISIBILITY.has(known) => 1,
            _ => 2,
        });
        for (augment, env, applied) in augments {
            let augmentation = self.augmentation(augment, env, applied);
            self.program.attach(augmentation.target, applied);
            if self.is_as_written(env) {
                self.program.augmentations.push(augmentation);
            }
        }
        self.program.augmentations.sort_by_key(|augmentation| augmentation.applied);
    }

    /// Finds the target of an augment.
    pub(super) fn augmentation(
        &mut self,
        augment: &Augment,
        env: Env,
        applied: AppliedId,
    ) -> Augmentation {
        Augmentation {
            applied,
            target: self.augment_target(augment.target, env),
            target_span: self.ast(env.file)[augment.target].span,
            location: Location { file: env.file, span: augment.span },
            scope: env.scope,
        }
    }

    pub(super) fn inline_decorators(&mut self, meta: &Meta, env: Env) -> Inline {
        let mut inline = Inline::default();
        for decorator in &meta.decorators {
            let id = self.apply(decorator, env);
            inline.push(id, self.program[id].known);
        }
        inline
    }

    pub(super) fn apply(&mut self, decorator: &Decorator, env: Env) -> AppliedId {
        let symbols = self.program.symbols();
        let path = decorator.path.0.iter().map(|segment| segment.name.text.as_str());
        let declaration =
            match symbols.find_path(symbols.lookup(env.file, env.scope), path, NameKind::Decorator)
            {
                Found::One(Symbol::Decl(decl)) => Some(decl),
                _ => None,
            };
        if let Some(decl) = declaration {
            self.note(decorator.path.0.last(), Named::Decl(decl, None), Type::Opaque, env);
            self.need_signature(decl, env);
        }
        let known = declaration.and_then(|decl| self.known.get(&decl).copied());
        let id = self.program.arenas.applied.alloc(Applied {
            declaration,
            known,
            args: decorator.args.iter().map(|&expr| Argument { ty: Type::Opaque, expr }).collect(),
            location: Location { file: env.file, span: decorator.span },
        });
        if !decorator.args.is_empty() && (needs_literals(known) || self.is_as_written(env)) {
            self.agenda.add_arguments(id, env);
        }
        id
    }

    pub(super) fn fill_arguments(&mut self, id: AppliedId) {
        let Some(env) = self.agenda.take_arguments(id) else { return };
        for index in 0..self.program[id].args.len() {
            let expr = self.program[id].args[index].expr;
            self.program.arenas.applied[id].args[index].ty =
                match needs_literals(self.program[id].known) {
                    true => self.evaluate(expr, env),
                    false => self.evaluate_names(expr, env),
                };
        }
    }

    /// Resolves the names in an argument, and skips its literals.
    fn evaluate_names(&mut self, expr: ExprId, env: Env) -> Type {
        match &self.ast(env.file)[expr].kind {
            ExprKind::String(_) | ExprKind::Number(_) | ExprKind::Boolean(_) => {}
            ExprKind::ObjectValue(entries) => {
                entries.iter().for_each(|entry| _ = self.evaluate_names(entry.value, env))
            }
            ExprKind::ArrayValue(items) => {
                items.iter().for_each(|&item| _ = self.evaluate_names(item, env))
            }
            ExprKind::Template(parts) => {
                for part in parts {
                    if let TemplatePart::Expr(expr) = part {
                        self.evaluate_names(*expr, env);
                    }
                }
            }
            _ => return self.evaluate(expr, env),
        }
        Type::Opaque
    }
}

fn needs_literals(known: Option<Known>) -> bool {
    !matches!(known, None | Some(Known::Doc | Known::Example))
}
