//! Template instances: arguments, defaults, and the limits on expansion.

use tsp_unions_project::Location;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, TemplateArg};

use super::{Checker, Env};
use crate::*;

/// A template, the instance around it, and the arguments that were given.
pub(super) type Key = (DeclRef, Option<InstanceId>, Box<[Option<Type>]>);

impl Checker<'_> {
    /// The type that a reference to a declaration denotes.
    pub(super) fn instantiate(
        &mut self,
        decl: DeclRef,
        parent: Option<InstanceId>,
        args: &[TemplateArg],
        env: Env,
        span: Span,
    ) -> Type {
        let params = &self.decl(decl).params;
        let mut given = vec![None; params.len()];
        for (position, arg) in args.iter().enumerate() {
            let ty = self.evaluate(arg.value, env);
            let index = match &arg.name {
                Some(name) => params.iter().position(|param| param.name.text == name.text),
                None => Some(position),
            };
            match index.and_then(|index| given.get_mut(index)) {
                Some(slot) => *slot = Some(ty),
                None => return self.wrong_arguments(env, span),
            }
        }
        if let (Some(wrap), [Some(element)]) = (self.collection_kind(decl), &given[..]) {
            return self.collection(wrap, *element, env, span);
        }
        let instance = match params.is_empty() {
            true => parent,
            false => match self.instance(decl, parent, given.into(), env, span) {
                Ok(instance) => Some(instance),
                Err(unresolved) => return unresolved,
            },
        };
        self.type_in(decl, instance).unwrap_or_else(|| self.circular(env, span))
    }

    /// The type of a declaration as it is written, with a template's parameters left open.
    pub(super) fn declared_type(&mut self, decl: DeclRef, parent: Option<InstanceId>) -> Type {
        let count = self.decl(decl).params.len();
        let mut env = Env { file: decl.file, scope: self.decl(decl).scope, instance: parent };
        if count > 0 {
            let args: Box<[Type]> =
                (0..=u16::MAX).take(count).map(|index| Type::Parameter(decl, index)).collect();
            let key = (decl, parent, args.iter().copied().map(Some).collect());
            let is_new = !self.expansion.instances.contains_key(&key);
            env.instance = Some(self.intern_instance(key, args, 0));
            if is_new && self.is_as_written(env) {
                for param in &self.decl(decl).params {
                    let constraint = param.constraint.map(|expr| self.evaluate(expr, env));
                    self.program.constraints.extend(constraint);
                    param.default.iter().for_each(|&expr| _ = self.evaluate(expr, env));
                }
            }
        }
        let span = self.program.name_location(decl).span;
        self.type_in(decl, env.instance).unwrap_or_else(|| self.circular(env, span))
    }

    /// The argument that a name stands for, if it is a template parameter.
    pub(super) fn argument(&self, name: &str, env: Env) -> Option<Type> {
        let instances = std::iter::successors(env.instance, |&id| self.program[id].parent);
        instances.map(|id| &self.program[id]).find_map(|instance| {
            let index = self
                .decl(instance.template)
                .params
                .iter()
                .position(|param| param.name.text == name)?;
            instance.args.get(index).copied()
        })
    }

    pub(super) fn instance(
        &mut self,
        template: DeclRef,
        parent: Option<InstanceId>,
        given: Box<[Option<Type>]>,
        env: Env,
        span: Span,
    ) -> Result<InstanceId, Type> {
        let key = (template, parent, given);
        if let Some(&instance) = self.expansion.instances.get(&key) {
            return Ok(instance);
        }
        let depth = env.instance.map_or(0, |id| self.program[id].depth) + 1;
        self.check_limits(template, depth, env, span)?;

        let origin = match self.is_own(env.file) {
            true => Some(Location { file: env.file, span }),
            false => env.instance.and_then(|id| self.program[id].origin),
        };
        let decl = self.decl(template);
        let mut args = Vec::with_capacity(key.2.len());
        for (param, &given) in decl.params.iter().zip(&key.2) {
            args.push(match (given, param.default) {
                (Some(ty), _) => ty,
                (None, Some(default)) => {
                    // A default sees the arguments before it.
                    let so_far = self.new_instance(template, parent, args.as_slice().into(), depth);
                    self.program.arenas.instances[so_far].origin = origin;
                    self.evaluate(
                        default,
                        Env { file: template.file, scope: decl.scope, instance: Some(so_far) },
                    )
                }
                (None, None) => return Err(self.wrong_arguments(env, span)),
            });
        }
        let full_key = (template, parent, args.iter().copied().map(Some).collect());
        let instance = self.intern_instance(full_key, args.into(), depth);
        let first = &mut self.program.arenas.instances[instance].origin;
        *first = first.or(origin);
        self.expansion.instances.insert(key, instance);
        Ok(instance)
    }

    fn check_limits(
        &mut self,
        template: DeclRef,
        depth: u32,
        env: Env,
        span: Span,
    ) -> Result<(), Type> {
        if let Some(&problem) = self.expansion.runaway.get(&template) {
            return Err(Type::Unresolved(problem));
        }
        let limit = if depth > limits::MAX_DEPTH {
            format!("is instantiated deeper than the limit of {} levels", limits::MAX_DEPTH)
        } else if self.expansion.budget == 0 && depth > 1 {
            "expands past the limit of 500,000 types and members".to_owned()
        } else {
            return Ok(());
        };
        let reason = format!("the template `{}` {limit}", self.excerpt(env, span));
        let problem = self.problem(env, span, reason);
        self.expansion.runaway.insert(template, problem);
        self.program.runaways.push(problem);
        Err(Type::Unresolved(problem))
    }

    fn intern_instance(&mut self, key: Key, args: Box<[Type]>, depth: u32) -> InstanceId {
        if let Some(&instance) = self.expansion.instances.get(&key) {
            return instance;
        }
        let instance = self.new_instance(key.0, key.1, args, depth);
        self.expansion.instances.insert(key, instance);
        instance
    }

    fn new_instance(
        &mut self,
        template: DeclRef,
        parent: Option<InstanceId>,
        args: Box<[Type]>,
        depth: u32,
    ) -> InstanceId {
        let outer = parent.map(|id| &self.program[id]);
        let generic = outer.is_some_and(|outer| outer.generic)
            || args.iter().any(|&arg| self.program.is_generic(arg));
        let declared = outer.is_none_or(|outer| outer.declared)
            && args.len() == self.decl(template).params.len()
            && args
                .iter()
                .zip(0..=u16::MAX)
                .all(|(&arg, index)| arg == Type::Parameter(template, index));
        self.program.arenas.instances.alloc(Instance {
            template,
            args,
            parent,
            generic,
            declared,
            origin: None,
            depth,
        })
    }

    /// `Array` and `Record` are built into the compiler, whatever their declarations say.
    pub(super) fn collection_kind(&self, decl: DeclRef) -> Option<fn(ElementId) -> Type> {
        let syntax = self.decl(decl);
        if syntax.params.len() != 1 || !matches!(syntax.kind, DeclKind::Model { .. }) {
            return None;
        }
        let wrap: fn(ElementId) -> Type = match syntax.name.as_ref()?.text.as_str() {
            "Array" => Type::Array,
            "Record" => Type::Record,
            _ => return None,
        };
        (self.program.namespace_of(decl) == self.program.symbols().standard()).then_some(wrap)
    }

    fn wrong_arguments(&mut self, env: Env, span: Span) -> Type {
        let reason = format!("`{}` is given the wrong template arguments", self.excerpt(env, span));
        self.unresolved(env, span, reason)
    }
}
