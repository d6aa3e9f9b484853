//! The meaning of each kind of expression.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tsp_unions_syntax::ast::{ExprId, ExprKind, ObjectEntry, TemplatePart};
use tsp_unions_syntax::{Span, string_value};

use super::{Checker, Env, with_stack};
use crate::attached::Inline;
use crate::meanings::Meaning;
use crate::*;

impl Checker<'_> {
    pub(super) fn evaluate(&mut self, id: ExprId, env: Env) -> Type {
        let expr = &self.ast(env.file)[id];
        if env.instance.is_some() {
            self.instances.spend(1);
        }
        let mut declaration = None;
        let ty = with_stack(|| match &expr.kind {
            ExprKind::Reference { path, args } => {
                let named = self.walk(path, env);
                declaration = named.declaration();
                self.reference(named, path, args, env)
            }
            ExprKind::Union(options) => {
                let written = options.iter().map(|&option| self.evaluate(option, env)).collect();
                self.union_of(id, written, env)
            }
            ExprKind::Model(_) | ExprKind::Intersection(_) => {
                let model = self.new_model(self.expression_header(id, env));
                self.agenda.add_type(Type::Model(model), env)
            }
            ExprKind::Array(element) => {
                let element = self.evaluate(*element, env);
                self.collection(Type::Array, element, env, expr.span)
            }
            ExprKind::Tuple(items) => self.tuple(items, env, expr.span),
            ExprKind::Declaration(decl) => {
                self.declared_type(DeclRef { file: env.file, decl: *decl }, env.instance)
            }
            ExprKind::String(Some(text)) => Type::String(self.text(text)),
            ExprKind::String(None) => {
                let text = string_value(self.project.file(env.file).document.slice(expr.span));
                Type::String(self.text(&text.into()))
            }
            ExprKind::Template(parts) => self.string_template(parts, env, expr.span),
            ExprKind::Number(value) => Type::Number(Number::new(*value)),
            ExprKind::Boolean(value) => Type::Boolean(*value),
            ExprKind::Void => Type::Void,
            ExprKind::Never => Type::Never,
            ExprKind::Unknown => Type::Unknown,
            ExprKind::ValueOf(inner) => self.evaluate(*inner, env),
            ExprKind::TypeOf(value) => self.type_of(*value, env),
            ExprKind::ObjectValue(entries) => self.object_value(entries, env),
            ExprKind::ArrayValue(items) => {
                let items = items.iter().map(|&item| self.evaluate(item, env)).collect();
                Type::Value(self.program.arenas.values.alloc(Value::Array(items)))
            }
            ExprKind::Call { callee, args } => {
                let named = self.walk(callee, env);
                declaration = named.declaration();
                self.call(id, named, callee, args, env)
            }
            ExprKind::FunctionType => {
                if self.is_as_written(env) {
                    self.evaluate_parameters(expr.span, env);
                }
                Type::Opaque
            }
            ExprKind::Error => self.unresolved(env, expr.span, ProblemKind::SyntaxError),
        });
        self.record(id, Meaning { ty, declaration }, env);
        ty
    }

    /// Keeps the meaning of an expression for [`Program::type_of`] and the compiler's errors.
    pub(super) fn record(&mut self, expr: ExprId, meaning: Meaning, env: Env) {
        self.meanings(env).map(|meanings| meanings.exprs.insert(expr, meaning));
    }

    /// Evaluates the whole right-hand side of something, which can then be used to name an anonymous type.
    pub(super) fn evaluate_owned(&mut self, expr: ExprId, env: Env, owner: Owner) -> Type {
        let ty = self.evaluate(expr, env);
        let header = match ty {
            Type::Model(id) => &mut self.program.arenas.models[id].header,
            Type::Union(id) => &mut self.program.arenas.unions[id].header,
            _ => return ty,
        };
        if header.syntax == Syntax::Expr(env.file, expr) {
            header.owner.get_or_insert(owner);
        }
        ty
    }

    pub(super) fn expression_header(&self, expr: ExprId, env: Env) -> Header {
        Header {
            name: None,
            syntax: Syntax::Expr(env.file, expr),
            namespace: self.program.symbols().namespace_of(env.file, env.scope),
            instance: env.instance,
            owner: None,
            inline: Inline::default(),
        }
    }

    pub(super) fn collection(
        &mut self,
        wrap: fn(ElementId) -> Type,
        ty: Type,
        env: Env,
        span: Span,
    ) -> Type {
        let element = self.interned.element(&mut self.program, ty);
        element.map_or_else(|| self.unresolved(env, span, ProblemKind::TooDeep), wrap)
    }

    fn tuple(&mut self, items: &[ExprId], env: Env, span: Span) -> Type {
        let items = items.iter().map(|&item| self.evaluate(item, env)).collect();
        let tuple = self.interned.tuple(&mut self.program, items);
        tuple.map_or_else(|| self.unresolved(env, span, ProblemKind::TooDeep), Type::Tuple)
    }

    pub(super) fn union_of(&mut self, expr: ExprId, written: Vec<Type>, env: Env) -> Type {
        let header = self.expression_header(expr, env);
        let union =
            Union { header, written: Vec::new(), variants: Vec::new(), incomplete: None, depth: 0 };
        let parent = self.program.arenas.unions.alloc(union);

        let (mut variants, mut inlined) = (Vec::with_capacity(written.len()), FxHashSet::default());
        let (mut depth, mut incomplete) = (0, None);
        for &ty in &written {
            match ty {
                Type::Never => {}
                Type::Union(inner) if self.program[inner].is_expression() => {
                    let inner = &self.program[inner];
                    depth = depth.max(inner.depth + 1);
                    incomplete = incomplete.or(inner.incomplete);
                    variants
                        .extend(inner.variants.iter().filter(|&&variant| inlined.insert(variant)));
                }
                _ => {
                    let variant =
                        Variant { name: None, ty, parent, syntax: None, inline: Inline::default() };
                    variants.push(self.program.arenas.variants.alloc(variant));
                }
            }
            if variants.len() > limits::MAX_COMPONENTS {
                break;
            }
        }
        let span = self.ast(env.file)[expr].span;
        if incomplete.is_none() && variants.len() > limits::MAX_COMPONENTS {
            incomplete = Some(self.problem(env, span, ProblemKind::TooManyComponents));
        } else if incomplete.is_none() && depth > limits::MAX_DEPTH {
            incomplete = Some(self.problem(env, span, ProblemKind::TooDeep));
        }
        if incomplete.is_some() {
            variants = Vec::new();
        }
        let union = &mut self.program.arenas.unions[parent];
        (union.written, union.variants, union.depth, union.incomplete) =
            (written, variants, depth, incomplete);
        Type::Union(parent)
    }

    fn string_template(&mut self, parts: &[TemplatePart], env: Env, span: Span) -> Type {
        let mut text = Some(String::new());
        for part in parts {
            let piece = match part {
                TemplatePart::Text(piece) => Some(piece.to_string()),
                TemplatePart::Expr(expr) => match self.evaluate(*expr, env) {
                    ty @ (Type::Unresolved(_) | Type::Parameter(..)) => return ty,
                    Type::String(id) | Type::StringTemplate(Some(id)) => {
                        Some(self.program[id].to_string())
                    }
                    ty @ (Type::Number(_) | Type::Boolean(_)) => Some(self.program.display(ty)),
                    _ => None,
                },
            };
            text = text.zip(piece).map(|(text, piece)| text + &piece);
            if text.as_ref().is_some_and(|text| text.len() > limits::MAX_STRING) {
                return self.unresolved(env, span, ProblemKind::StringTooLong);
            }
        }
        Type::StringTemplate(text.map(|text| self.text(&text.into())))
    }

    fn object_value(&mut self, entries: &[ObjectEntry], env: Env) -> Type {
        let mut fields = IndexMap::new();
        for entry in entries {
            match (&entry.name, self.evaluate(entry.value, env)) {
                (Some(name), value) => drop(fields.insert(name.text.clone(), value)),
                (None, Type::Value(spread)) => {
                    if let Value::Object(spread) = &self.program[spread] {
                        fields.extend(spread.iter().map(|(name, &value)| (name.clone(), value)));
                    }
                }
                (None, _) => {}
            }
        }
        Type::Value(self.program.arenas.values.alloc(Value::Object(fields)))
    }
}
