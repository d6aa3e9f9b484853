//! Follows dotted names, and sees through aliases, constants and template parameters.

use tsp_unions_project::FileId;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind, Path, Segment, Signature, TemplateArg};

use super::{Context, Definition, Names};
use crate::{DeclRef, NameKind};

/// What a name or an expression stands for, with the template arguments that led to it.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub(super) what: What,
    /// Where the names inside it are looked up.
    pub(super) context: Context,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum What {
    Named(Definition),
    /// An expression in the file of the context.
    Written(ExprId),
}

impl Meaning {
    pub(super) fn named(definition: Definition, context: &Context) -> Self {
        Self { what: What::Named(definition), context: context.clone() }
    }

    pub(super) fn written(expr: ExprId, context: &Context) -> Self {
        Self { what: What::Written(expr), context: context.clone() }
    }

    /// `None` for an expression that has no name.
    pub fn definition(&self) -> Option<Definition> {
        match self.what {
            What::Named(definition) => Some(definition),
            What::Written(_) => None,
        }
    }

    pub(super) fn decl(&self) -> Option<DeclRef> {
        match self.what {
            What::Named(Definition::Decl(decl)) => Some(decl),
            _ => None,
        }
    }
}

impl<'a> Names<'a> {
    /// A definition as it is declared, with the parameters of its templates left open.
    pub fn meaning(&self, definition: Definition) -> Option<Meaning> {
        let at = *self.locations(definition).first()?;
        Some(Meaning::named(definition, &self.context_at(at.file, at.span.start)))
    }

    /// What an expression stands for.
    pub fn meaning_of_expression(&self, file: FileId, expr: ExprId) -> Meaning {
        Meaning::written(expr, &self.context_at(file, self.program.ast(file)[expr].span.start))
    }

    /// The syntax of a meaning that is an expression and has no name.
    pub fn syntax(&self, meaning: &Meaning) -> Option<&'a ExprKind> {
        match meaning.what {
            What::Named(_) => None,
            What::Written(expr) => Some(self.kind(expr, &meaning.context)),
        }
    }

    /// What a dotted name means. `kind` is that of its last part.
    pub fn resolve(&self, context: &Context, path: &[Segment], kind: NameKind) -> Option<Meaning> {
        let kind_at = |index: usize| if index + 1 == path.len() { kind } else { NameKind::Plain };
        let first = self.find(context, &path.first()?.name.text, kind_at(0))?;
        let mut rest = path.iter().enumerate().skip(1);
        rest.try_fold(first, |parent, (index, segment)| self.next(&parent, segment, kind_at(index)))
    }

    /// What one more part of a dotted name means.
    pub(super) fn next(
        &self,
        parent: &Meaning,
        segment: &Segment,
        kind: NameKind,
    ) -> Option<Meaning> {
        let name = segment.name.text.as_str();
        if !segment.meta {
            return self.member(parent, name, kind);
        }
        let is_it = |it: &Meaning| it.definition().and_then(|it| self.name(it)) == Some(name);
        self.meta_members(parent).into_iter().find(is_it)
    }

    /// What can follow `::`.
    pub fn meta_members(&self, parent: &Meaning) -> Vec<Meaning> {
        let find = || {
            let parent = self.follow(parent)?;
            let named = |definition| Meaning::named(definition, &parent.context);
            Some(match parent.definition()? {
                Definition::Member(member) => {
                    self.expression(Definition::TypeOf(member))?;
                    vec![named(Definition::TypeOf(member))]
                }
                Definition::Decl(decl) => match self.program[decl].kind {
                    DeclKind::Operation(Signature::Is(source)) => {
                        self.meta_members(&Meaning::written(source, &parent.context))
                    }
                    DeclKind::Operation(_) => {
                        [Definition::ParametersOf(decl), Definition::ReturnTypeOf(decl)]
                            .map(named)
                            .into()
                    }
                    _ => return None,
                },
                _ => return None,
            })
        };
        self.step(find).unwrap_or_default()
    }

    /// Sees through all that only stands for something else, such as an alias.
    /// A template parameter that has no argument stands for its constraint.
    pub fn follow(&self, meaning: &Meaning) -> Option<Meaning> {
        let context = &meaning.context;
        let written = |expr| self.follow(&Meaning::written(expr, context));
        self.step(|| match meaning.what {
            What::Named(Definition::Decl(decl)) => match self.program[decl].kind {
                DeclKind::Alias(value) | DeclKind::Const { value, .. } => written(value),
                _ => Some(meaning.clone()),
            },
            What::Named(Definition::TemplateParameter(decl, index)) => {
                let parameter = self.program[decl].params.get(index)?;
                match context.argument(decl, index) {
                    Some(Some(argument)) => self.follow(argument),
                    Some(None) => written(parameter.default.or(parameter.constraint)?),
                    None => written(parameter.constraint?),
                }
            }
            What::Named(definition) => match self.expression(definition) {
                Some((_, expr)) => written(expr),
                None => Some(meaning.clone()),
            },
            What::Written(expr) => match self.kind(expr, context) {
                ExprKind::Reference { path, args } => {
                    self.follow(&self.instance(path, args, context)?)
                }
                &ExprKind::ValueOf(inner) | &ExprKind::TypeOf(inner) => written(inner),
                &ExprKind::Declaration(decl) => {
                    let decl = DeclRef { file: context.file, decl };
                    Some(Meaning::named(Definition::Decl(decl), &self.enter(context, decl)))
                }
                _ => Some(meaning.clone()),
            },
        })
    }

    /// What a reference means, with its template arguments.
    pub(super) fn instance(
        &self,
        path: &Path,
        args: &[TemplateArg],
        context: &Context,
    ) -> Option<Meaning> {
        let named = self.resolve(context, &path.0, NameKind::Plain)?;
        let Some(decl) = named.decl().filter(|&decl| !self.program[decl].params.is_empty()) else {
            return Some(named);
        };
        let mut arguments = vec![None; self.program[decl].params.len()];
        for (position, arg) in args.iter().enumerate() {
            if let Some(index) = self.parameter_index(decl, position, arg) {
                arguments[index] = Some(Meaning::written(arg.value, context));
            }
        }
        Some(Meaning { context: named.context.with_arguments(decl, arguments), ..named })
    }

    /// The parameter of a template that an argument is for.
    pub(super) fn parameter_index(
        &self,
        template: DeclRef,
        position: usize,
        arg: &TemplateArg,
    ) -> Option<usize> {
        let params = &self.program[template].params;
        match &arg.name {
            Some(name) => params.iter().position(|param| param.name.text == name.text),
            None => (position < params.len()).then_some(position),
        }
    }

    pub(super) fn kind(&self, expr: ExprId, context: &Context) -> &'a ExprKind {
        &self.program.ast(context.file)[expr].kind
    }
}
