//! The properties of models: written, copied by `is`, spreads and `&`, and inherited.

use rustc_hash::FxHashSet;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind, MemberId, MemberKind};

use super::agenda::Pending;
use super::{Checker, Env, with_stack};
use crate::attached::Inline;
use crate::*;

impl Model {
    pub(super) fn new(header: Header) -> Self {
        Self {
            header,
            properties: Vec::new(),
            base: None,
            is: None,
            derived: Vec::new(),
            indexer: None,
            extends_indexer: false,
            incomplete: None,
            built_on: Default::default(),
            depth: 0,
        }
    }
}

impl Checker<'_> {
    pub(super) fn new_model(&mut self, header: Header) -> ModelId {
        self.program.arenas.models.alloc(Model::new(header))
    }

    pub(super) fn fill_model(&mut self, id: ModelId, env: Env) {
        match self.program[id].header.syntax {
            Syntax::Decl(decl) => {
                let DeclKind::Model { is, extends, members, .. } = &self.decl(decl).kind else {
                    return;
                };
                is.iter().for_each(|&expr| self.apply_is(id, expr, env));
                extends.iter().for_each(|&expr| self.apply_extends(id, expr, env));
                self.add_members(id, members, env);
                self.transform(id);
                if let Some(base) = self.program[id].base {
                    self.program.arenas.models[base].derived.push(id);
                }
            }
            Syntax::Expr(file, expr) => match &self.ast(file)[expr].kind {
                ExprKind::Model(members) => self.add_members(id, members, env),
                ExprKind::Intersection(operands) => {
                    let records =
                        operands.iter().filter_map(|&it| self.spread(id, it, env)).collect();
                    self.merge_records(id, records, env);
                    self.drop_duplicates(id);
                }
                ExprKind::Call { .. } => self.fill_call(id, env),
                _ => {}
            },
        }
    }

    fn apply_is(&mut self, id: ModelId, expr: ExprId, env: Env) {
        match self.source(expr, env) {
            Type::Model(source) => {
                self.copy_members(
                    id,
                    source,
                    self.program[source].properties.clone(),
                    !self.is_parameter(expr, env),
                );
                let Model { base, indexer, extends_indexer, .. } = self.program[source];
                let model = &mut self.program.arenas.models[id];
                (model.is, model.base, model.indexer, model.extends_indexer) =
                    (Some(source), base, indexer, extends_indexer);
            }
            indexer @ (Type::Array(_) | Type::Record(_)) => {
                self.program.arenas.models[id].indexer = Some(indexer)
            }
            other => self.mark_unfit(id, other, expr, env),
        }
    }

    fn apply_extends(&mut self, id: ModelId, expr: ExprId, env: Env) {
        match self.source(expr, env) {
            Type::Model(base) => {
                self.build_on(id, base);
                self.program.arenas.models[id].base = Some(base);
            }
            indexer @ (Type::Array(_) | Type::Record(_)) => {
                let model = &mut self.program.arenas.models[id];
                (model.indexer, model.extends_indexer) = (Some(indexer), true);
            }
            other => self.mark_unfit(id, other, expr, env),
        }
    }

    fn add_members(&mut self, model: ModelId, members: &[MemberId], env: Env) {
        let mut has_copies = self.program[model].is.is_some();
        let mut records = Vec::new();
        self.program.arenas.models[model].properties.reserve(members.len());
        for &member in members {
            let syntax = &self.ast(env.file)[member];
            match &syntax.kind {
                MemberKind::Property { name, optional, ty, .. } => {
                    let property = Property {
                        name: name.text.clone(),
                        ty: Type::Opaque,
                        optional: *optional,
                        default: None,
                        model,
                        syntax: MemberRef { file: env.file, member },
                        source: None,
                        bound: true,
                        inline: self.inline_decorators(&syntax.meta, env),
                    };
                    let id = self.defer_property(property, Pending::Written(env, *ty));
                    self.remember_member(member, Type::Property(id), env);
                }
                &MemberKind::Spread(expr) => {
                    records.extend(self.spread(model, expr, env));
                    if std::mem::replace(&mut has_copies, true)
                        && self.program[model].properties.len() > 4096
                    {
                        self.drop_duplicates(model);
                    }
                }
                _ => {}
            }
        }
        self.merge_records(model, records, env);
        if has_copies {
            self.drop_duplicates(model);
        }
    }

    /// Copies the properties of a source, and returns the element of the record that it is or spreads.
    fn spread(&mut self, id: ModelId, expr: ExprId, env: Env) -> Option<(ExprId, Type)> {
        let indexer = match self.source(expr, env) {
            Type::Model(source) => {
                self.copy_members(
                    id,
                    source,
                    self.program.all_properties(source),
                    !self.is_parameter(expr, env),
                );
                self.program[source].indexer.filter(|_| !self.program[source].extends_indexer)
            }
            record @ Type::Record(_) => Some(record),
            other => {
                self.mark_unfit(id, other, expr, env);
                None
            }
        };
        match indexer? {
            Type::Record(element) => Some((expr, self.program[element].ty)),
            _ => None,
        }
    }

    /// A model that spreads several records holds the union of their elements, which is placed at the last.
    fn merge_records(&mut self, id: ModelId, records: Vec<(ExprId, Type)>, env: Env) {
        let Some(&(last, mut element)) = records.last() else { return };
        if records.len() > 1 {
            element = self.union_of(last, records.into_iter().map(|(_, ty)| ty).collect(), env);
        }
        let span = self.ast(env.file)[last].span;
        let indexer = self.collection(Type::Record, element, env, span);
        let model = &mut self.program.arenas.models[id];
        match indexer {
            Type::Unresolved(problem) => model.incomplete = Some(problem),
            _ => (model.indexer, model.extends_indexer) = (Some(indexer), false),
        }
    }

    pub(super) fn copy_members(
        &mut self,
        model: ModelId,
        from: ModelId,
        properties: Vec<PropertyId>,
        bound: bool,
    ) {
        self.build_on(model, from);
        if self.program[model].header.instance.is_some() {
            self.instances.spend(properties.len());
        }
        for source in properties {
            let original = &self.program[source];
            let copy = Property {
                name: original.name.clone(),
                model,
                source: Some((source, from)),
                bound: bound && original.bound,
                inline: Inline::default(),
                ..*original
            };
            self.defer_property(copy, Pending::Copied(source));
        }
    }

    fn build_on(&mut self, id: ModelId, source: ModelId) {
        let Model { depth, incomplete, .. } = self.program[source];
        let model = &mut self.program.arenas.models[id];
        (model.depth, model.incomplete) =
            (model.depth.max(depth + 1), model.incomplete.or(incomplete));
        model.built_on.push(source);
    }

    fn mark_unfit(&mut self, id: ModelId, source: Type, expr: ExprId, env: Env) {
        let problem = self.unfit(source, TypeKind::Model, expr, env);
        let model = &mut self.program.arenas.models[id];
        model.incomplete = model.incomplete.or(problem);
    }

    /// The compiler refuses a repeated name. Keeping the first stops spreads that double from growing.
    fn drop_duplicates(&mut self, id: ModelId) {
        let arenas = &mut self.program.arenas;
        let mut names = FxHashSet::default();
        arenas.models[id]
            .properties
            .retain(|&property| names.insert(&arenas.properties[property].name));
    }

    pub(super) fn fill_property(&mut self, id: PropertyId) {
        let Some(pending) = self.agenda.begin_property(id) else { return };
        let (ty, default) = match pending {
            Pending::Active => return,
            Pending::Written(env, expr) => {
                let default = match self.ast(env.file)[self.program[id].syntax.member].kind {
                    MemberKind::Property { default, .. } => default,
                    _ => None,
                };
                (
                    self.evaluate_owned(expr, env, Owner::Property(id)),
                    default.map(|value| self.evaluate(value, env)),
                )
            }
            Pending::Copied(source) if self.agenda.is_active(source) => {
                // The original is waiting for this copy; its type is taken over once it is known.
                return self.agenda.add_property(id, pending);
            }
            Pending::Copied(source) => {
                with_stack(|| self.fill_property(source));
                (self.program[source].ty, self.program[source].default)
            }
        };
        let property = &mut self.program.arenas.properties[id];
        (property.ty, property.default) = (ty, default);
        self.agenda.finish_property(id);
    }
}
