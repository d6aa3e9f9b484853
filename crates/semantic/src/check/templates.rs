//! Template instances: arguments, defaults, and the limits on expansion.

use tsp_unions_project::Location;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, TemplateArg};

use super::{Checker, Env};
use crate::*;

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
        let mut fits = true;
        for (position, arg) in args.iter().enumerate() {
            let ty = self.evaluate(arg.value, env);
            let index = match &arg.name {
                Some(name) => params.iter().position(|param| param.name.text == name.text),
                None => Some(position),
            };
            match index.and_then(|index| given.get_mut(index)) {
                Some(slot) => *slot = Some(ty),
                None => fits = false,
            }
        }
        if !params.is_empty() {
            self.need_signature(decl, env);
        }
        if !fits {
            return self.unresolved(env, span, ProblemKind::WrongArguments);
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
        let instance = self.declared_instance(decl, parent);
        let env = Env { file: decl.file, scope: self.decl(decl).scope, instance };
        if !self.decl(decl).params.is_empty() {
            self.need_signature(decl, env);
        }
        let span = self.program.name_location(decl).span;
        self.type_in(decl, instance).unwrap_or_else(|| self.circular(env, span))
    }

    /// The instance of a template that has its own parameters for arguments; `parent` for no template.
    pub(super) fn declared_instance(
        &mut self,
        decl: DeclRef,
        parent: Option<InstanceId>,
    ) -> Option<InstanceId> {
        let count = self.decl(decl).params.len();
        if count == 0 {
            return parent;
        }
        let args = (0..=u16::MAX).take(count).map(|index| Type::Parameter(decl, index)).collect();
        let instance = Instance::new(&self.program, decl, parent, args, 0);
        Some(self.instances.intern(&mut self.program, instance))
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
        if let Some(instance) = self.instances.find(&key) {
            return Ok(instance);
        }
        let depth = env.instance.map_or(0, |id| self.program[id].depth) + 1;
        let location = Location { file: env.file, span };
        if let Some(problem) = self.instances.refusal(&mut self.program, template, depth, location)
        {
            return Err(Type::Unresolved(problem));
        }

        let origin = match self.is_own(env.file) {
            true => Some(location),
            false => env.instance.and_then(|id| self.program[id].origin),
        };
        let decl = self.decl(template);
        let mut args = Vec::with_capacity(key.2.len());
        for (param, &given) in decl.params.iter().zip(&key.2) {
            args.push(match (given, param.default) {
                (Some(ty), _) => ty,
                (None, Some(default)) => {
                    // A default sees the arguments before it.
                    let so_far = Instance::new(
                        &self.program,
                        template,
                        parent,
                        args.as_slice().into(),
                        depth,
                    );
                    let so_far = self.program.arenas.instances.alloc(Instance { origin, ..so_far });
                    self.evaluate(
                        default,
                        Env { file: template.file, scope: decl.scope, instance: Some(so_far) },
                    )
                }
                (None, None) => {
                    return Err(self.unresolved(env, span, ProblemKind::WrongArguments));
                }
            });
        }
        let instance = Instance::new(&self.program, template, parent, args.into(), depth);
        let instance = self.instances.intern(&mut self.program, instance);
        let first = &mut self.program.arenas.instances[instance].origin;
        *first = first.or(origin);
        self.instances.add_key(key, instance);
        Ok(instance)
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
}
