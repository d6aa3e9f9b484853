//! The parameters of decorators, functions, initializers and templates, which say what they accept.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind};

use super::{Checker, Env};
use crate::*;

impl Checker<'_> {
    /// Has the signature of a declaration evaluated, if the user's code names it.
    pub(super) fn need_signature(&mut self, decl: DeclRef, user: Env) {
        if self.is_own(user.file) {
            self.agenda.add_signature(decl);
        }
    }

    pub(super) fn fill_signature(&mut self, decl: DeclRef) {
        let syntax = self.decl(decl);
        let interface = self.interfaces.get(&decl).copied();
        let outer = interface.and_then(|interface| self.declared_instance(interface, None));
        let instance = self.declared_instance(decl, outer);
        let env = Env { file: decl.file, scope: syntax.scope, instance };
        for param in &syntax.params {
            match param.constraint {
                Some(expr) if self.is_own(env.file) => {
                    let constraint = self.evaluate(expr, env);
                    self.program.constraints.push(constraint);
                }
                Some(expr) => self.evaluate_options(expr, env),
                None => {}
            }
            if let Some(default) = param.default.filter(|_| self.is_own(env.file)) {
                self.evaluate(default, env);
            }
        }
        match (&syntax.kind, &syntax.name) {
            (DeclKind::Decorator | DeclKind::Function { .. }, Some(name)) => {
                self.evaluate_parameters(name.span, env);
            }
            (DeclKind::Scalar { constructors, .. }, _) if !self.is_own(env.file) => {
                constructors.iter().for_each(|name| self.evaluate_parameters(name.span, env));
            }
            _ => {}
        }
    }

    /// Evaluates the types in the list of parameters that belongs to a name or a function type.
    pub(super) fn evaluate_parameters(&mut self, owner: Span, env: Env) {
        let Some(list) = self.ast(env.file).parameters_of(owner) else { return };
        let types = list.parameters.iter().filter_map(|parameter| parameter.ty);
        types.chain(list.returns).for_each(|expr| self.evaluate_options(expr, env));
    }

    /// In a signature, `A | valueof B` is a choice of constraints and not a union.
    fn evaluate_options(&mut self, expr: ExprId, env: Env) {
        match &self.ast(env.file)[expr].kind {
            ExprKind::Union(options) => {
                options.iter().for_each(|&option| self.evaluate_options(option, env));
            }
            _ => _ = self.evaluate(expr, env),
        }
    }
}
