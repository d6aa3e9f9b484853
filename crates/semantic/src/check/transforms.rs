//! The decorators and functions of the standard libraries that add, drop or change properties.

use rustc_hash::FxHashSet;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind, Path};

use super::patches::Unpatched;
use super::references::Named;
use super::{Checker, Env};
use crate::attached::Kinds;
use crate::decorators::VISIBILITY;
use crate::*;

pub(super) const TRANSFORMS: Kinds = Kinds::of(&[
    Known::WithOptionalProperties,
    Known::WithoutOmittedProperties,
    Known::WithPickedProperties,
    Known::WithVisibility,
    Known::WithVisibilityFilter,
    Known::WithLifecycleUpdate,
    Known::WithUpdateableProperties,
]);

/// Which phases of the lifecycle a property must be visible in to be kept.
#[derive(Default)]
struct Filter {
    all: Vec<String>,
    any: Option<Vec<String>>,
    none: Vec<String>,
}

impl Filter {
    fn any(phases: &[&str]) -> Self {
        Self {
            any: Some(phases.iter().map(|&phase| phase.to_owned()).collect()),
            ..Self::default()
        }
    }

    fn keeps(&self, visible: &[&str]) -> bool {
        let is_visible = |phase: &String| visible.contains(&phase.as_str());
        self.all.iter().all(is_visible)
            && self.any.as_ref().is_none_or(|any| any.iter().any(is_visible))
            && !self.none.iter().any(is_visible)
    }
}

/// A function that copies a model.
#[derive(Clone, Copy)]
enum Function {
    VisibilityFilter,
    LifecycleUpdate,
    MergePatch,
}

impl Checker<'_> {
    /// Runs the decorators of a model that change its properties.
    pub(super) fn transform(&mut self, id: ModelId) {
        for applied in self.program.attached(Type::Model(id), TRANSFORMS) {
            let Some(known) = self.program[applied].known else { continue };
            self.fill_arguments(applied);
            let args: Vec<Type> = self.program[applied].args.iter().map(|arg| arg.ty).collect();
            match (known, args.first()) {
                (Known::WithOptionalProperties, _) => self.make_optional(id),
                (Known::WithoutOmittedProperties, Some(&keys)) => self.select(id, keys, false),
                (Known::WithPickedProperties, Some(&keys)) => self.select(id, keys, true),
                (Known::WithVisibility, _) => {
                    self.filter(id, &Filter { any: Some(self.phases(&args)), ..Filter::default() })
                }
                (Known::WithVisibilityFilter, Some(&filter)) => {
                    self.filter(id, &self.read_filter(filter))
                }
                (Known::WithLifecycleUpdate | Known::WithUpdateableProperties, _) => {
                    self.filter(id, &Filter::any(&["Update"]))
                }
                _ => {}
            }
        }
    }

    pub(super) fn call(
        &mut self,
        expr: ExprId,
        named: Named,
        callee: &Path,
        args: &[ExprId],
        env: Env,
    ) -> Type {
        if let Some(decl) = named.declaration() {
            self.need_signature(decl, env);
            if matches!(self.decl(decl).kind, DeclKind::Scalar { .. } | DeclKind::Alias(_)) {
                self.declared_type(decl, None);
            }
        }
        self.note(callee.0.last(), named, Type::Opaque, env);
        if self.function(named).is_some() {
            let model = self.new_model(self.expression_header(expr, env));
            return self.agenda.add_type(Type::Model(model), env);
        }
        let args: Vec<Type> = args.iter().map(|&arg| self.evaluate(arg, env)).collect();
        match named {
            Named::Type(ty @ Type::Unresolved(_)) => ty,
            Named::Decl(decl, _) if matches!(self.decl(decl).kind, DeclKind::Function { .. }) => {
                self.unresolved(env, callee.span(), ProblemKind::FunctionCall)
            }
            // `int32(1)` is the value of its argument.
            Named::Decl(..) => args.first().copied().unwrap_or(Type::Opaque),
            Named::Type(_) => Type::Opaque,
        }
    }

    pub(super) fn fill_call(&mut self, id: ModelId, env: Env) {
        let Syntax::Expr(file, expr) = self.program[id].header.syntax else { return };
        let ExprKind::Call { callee, args } = &self.ast(file)[expr].kind else { return };
        let named = self.walk(callee, env);
        let (Some(function), Some((&input, rest))) = (self.function(named), args.split_first())
        else {
            return;
        };
        let source = match self.source(input, env) {
            Type::Model(source) => source,
            other => {
                return self.program.arenas.models[id].incomplete =
                    self.unfit(other, TypeKind::Model, input, env);
            }
        };
        let rest: Vec<Type> = rest.iter().map(|&arg| self.evaluate(arg, env)).collect();
        self.copy_members(id, source, self.program.all_properties(source), false);

        let pattern = rest.iter().find_map(|&arg| self.program.string(arg)).unwrap_or("{name}");
        let name = self.program[source]
            .header
            .name
            .as_ref()
            .map(|name| pattern.replace("{name}", name).into());
        let indexer = self.program[source].indexer;
        let model = &mut self.program.arenas.models[id];
        (model.header.name, model.indexer) = (name, indexer);

        let filter = match function {
            Function::VisibilityFilter => {
                rest.first().map(|&filter| self.read_filter(filter)).unwrap_or_default()
            }
            Function::LifecycleUpdate => Filter::any(&["Update"]),
            Function::MergePatch => {
                self.make_optional(id);
                self.unpatched.push(Unpatched { model: id, source, env });
                let mode =
                    rest.iter().find_map(|&options| self.program.field(options, "visibilityMode"));
                match mode.and_then(|mode| self.program.string(mode)) {
                    Some("CreateOrUpdate") => Filter::any(&["Create", "Update"]),
                    _ => Filter::any(&["Update"]),
                }
            }
        };
        self.filter(id, &filter);
    }

    fn function(&self, named: Named) -> Option<Function> {
        let Named::Decl(decl, _) = named else { return None };
        if self.project.file(decl.file).origin.is_project() {
            return None;
        }
        let namespace = self.program.symbols().path(self.program.namespace_of(decl)).join(".");
        match (namespace.as_str(), self.decl(decl).name.as_ref()?.text.as_str()) {
            ("TypeSpec", "applyVisibilityFilter") => Some(Function::VisibilityFilter),
            ("TypeSpec", "applyLifecycleUpdate") => Some(Function::LifecycleUpdate),
            ("TypeSpec.Http.Private", "applyMergePatchTransform") => Some(Function::MergePatch),
            _ => None,
        }
    }

    fn make_optional(&mut self, id: ModelId) {
        let arenas = &mut self.program.arenas;
        arenas.models[id]
            .properties
            .iter()
            .for_each(|&property| arenas.properties[property].optional = true);
    }

    fn select(&mut self, id: ModelId, keys: Type, keep: bool) {
        let (mut names, mut seen, mut pending) =
            (FxHashSet::default(), FxHashSet::default(), vec![keys]);
        while let Some(key) = pending.pop() {
            self.fill(key);
            match key {
                Type::Union(union) if seen.insert(union) => {
                    pending.extend(&self.program[union].written)
                }
                Type::String(text) => drop(names.insert(self.program[text].clone())),
                Type::Unresolved(problem) => {
                    self.program.arenas.models[id].incomplete = Some(problem)
                }
                _ => {}
            }
        }
        let arenas = &mut self.program.arenas;
        arenas.models[id]
            .properties
            .retain(|&property| names.contains(&arenas.properties[property].name) == keep);
    }

    fn filter(&mut self, id: ModelId, filter: &Filter) {
        let mut kept = self.program[id].properties.clone();
        kept.retain(|&property| {
            for applied in self.program.attached(Type::Property(property), VISIBILITY) {
                self.fill_arguments(applied);
            }
            filter.keeps(&self.program.lifecycle(property))
        });
        self.program.arenas.models[id].properties = kept;
    }

    fn read_filter(&self, value: Type) -> Filter {
        let list = |name| match self.program.field(value, name)? {
            Type::Value(id) => match &self.program[id] {
                Value::Array(items) => Some(self.phases(items)),
                Value::Object(_) => None,
            },
            _ => None,
        };
        Filter {
            all: list("all").unwrap_or_default(),
            any: list("any"),
            none: list("none").unwrap_or_default(),
        }
    }

    fn phases(&self, members: &[Type]) -> Vec<String> {
        members
            .iter()
            .filter_map(|&member| self.program.lifecycle_phase(member))
            .map(str::to_owned)
            .collect()
    }
}
