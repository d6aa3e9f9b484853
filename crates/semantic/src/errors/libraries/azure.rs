//! What the operation templates of the Azure libraries demand of the resource that they are given.

use tsp_unions_project::{Location, Origin};
use tsp_unions_syntax::ast::{DeclKind, Decorator, ExprId, ExprKind, Path, Signature};

use super::{identify, is_plain, rest};
use crate::errors::entity::Entity;
use crate::errors::pass::Place;
use crate::errors::{CompilerError, ErrorCode};
use crate::*;

/// How many templates are followed, each of which `is` the next.
const MAX_CHAIN: usize = 8;

/// A template, with the model that each of its parameters is given, where that is known.
struct Link {
    template: DeclRef,
    models: Vec<Option<ModelId>>,
}

/// Checks the reference `expr` to a template, which is given `entities`.
pub(in crate::errors) fn check_operation(
    place: Place<'_>,
    expr: ExprId,
    template: DeclRef,
    entities: &[Entity],
) {
    let program = place.program;
    if !is_library_operation(program, template) || place.template.is_some() {
        return;
    }
    let model = |entity: &Entity| match *entity {
        Entity::Type(Type::Model(id)) => Some(id),
        _ => None,
    };
    let first = Link { template, models: entities.iter().map(model).collect() };
    let links = std::iter::successors(Some(first), |link| link.next(program));
    // An operation has the decorators of all the templates that it comes from.
    let mut names = Vec::new();
    for link in links.take(MAX_CHAIN) {
        names.push(program.name_location(link.template));
        for decorator in &program[link.template].meta.decorators {
            let Some((code, message)) = link.fault(place, decorator) else { continue };
            let Some(own) = operation_that_is(place, expr) else { return };
            let in_library =
                names.iter().filter(|_| code == ErrorCode::TemplateTypeConstraintNoMet);
            for at in in_library.chain([&own]) {
                let error = CompilerError::new(code, at.file, at.span, message.clone());
                place.pass.add(error.blamed_on(own));
            }
        }
    }
}

impl Link {
    fn next(&self, program: &Program) -> Option<Self> {
        let DeclKind::Operation(Signature::Is(source)) = program[self.template].kind else {
            return None;
        };
        let ExprKind::Reference { path, args } = &program.ast(self.template.file)[source].kind
        else {
            return None;
        };
        let template = resolve(program, self.template, path, NameKind::Plain)?;
        let models = program[template].params.iter().enumerate().map(|(index, param)| {
            let named = args
                .iter()
                .find(|it| it.name.as_ref().is_some_and(|it| it.text == param.name.text));
            let arg = named.or(args.get(index).filter(|it| it.name.is_none()))?;
            self.model(program, arg.value)
        });
        is_library_operation(program, template).then(|| Self { template, models: models.collect() })
    }

    /// The model that an expression in the template stands for, if it is just a parameter.
    fn model(&self, program: &Program, expr: ExprId) -> Option<ModelId> {
        let ExprKind::Reference { path, .. } = &program.ast(self.template.file)[expr].kind else {
            return None;
        };
        let [only] = &*path.0 else { return None };
        let params = &program[self.template].params;
        self.models[params.iter().position(|param| param.name.text == only.name.text)?]
    }

    fn fault(&self, place: Place<'_>, decorator: &Decorator) -> Option<(ErrorCode, String)> {
        let (program, name) = (place.program, &decorator.path.0.last()?.name.text);
        matches!(name.as_str(), "enforceConstraint" | "ensureResourceType").then_some(())?;
        let model = self.model(program, *decorator.args.first()?)?;
        let declared = resolve(program, self.template, &decorator.path, NameKind::Decorator)?;
        let outermost = program.symbols().ancestors(program.namespace_of(declared)).last()?;
        (program[outermost].name == "Azure" && place.certainty().knows_all_decorators())
            .then_some(())?;
        let shown = || place.show(Type::Model(model));
        if name == "ensureResourceType" {
            return rest::lacks_key(place, model).then(|| {
                let message = format!(
                    "{} is used as a resource, so it needs a property with `@key`.",
                    shown()
                );
                (ErrorCode::InvalidResourceType, message)
            });
        }
        let base = self.declared_model(program, *decorator.args.get(1)?)?;
        is_surely_no(place, model, base).then(|| {
            let message = format!(
                "{} is used as a resource, so it must come from a template such as `TrackedResource`.",
                shown()
            );
            (ErrorCode::TemplateTypeConstraintNoMet, message)
        })
    }

    /// The model that an expression in the template names, perhaps by way of aliases.
    fn declared_model(&self, program: &Program, expr: ExprId) -> Option<DeclRef> {
        let (mut decl, mut expr) = (self.template, expr);
        for _ in 0..MAX_CHAIN {
            let ExprKind::Reference { path, .. } = &program.ast(decl.file)[expr].kind else {
                break;
            };
            decl = resolve(program, decl, path, NameKind::Plain)?;
            match program[decl].kind {
                DeclKind::Alias(value) => expr = value,
                _ => return Some(decl),
            }
        }
        None
    }
}

/// Whether a model does not extend `base`, and has no decorator that could excuse it.
fn is_surely_no(place: Place<'_>, model: ModelId, base: DeclRef) -> bool {
    let program = place.program;
    let is_plainly_declared = |id: ModelId| {
        matches!(program[id].header.syntax, Syntax::Decl(decl) if decl != base)
            && program[id].header.instance.is_none()
            && program[id].incomplete.is_none_or(|problem| place.certainty().is_real(problem))
    };
    let is_harmless = |applied| {
        is_plain(program, applied) && identify(program, applied) != Some(("Rest", "parentResource"))
    };
    program.lineage(model).all(|id| {
        std::iter::successors(Some(id), |&it| program[it].is).all(is_plainly_declared)
            && program.decorators(Type::Model(id)).into_iter().all(is_harmless)
    })
}

/// What is evaluated of a library depends on the other files, so its names are looked up here.
fn resolve(program: &Program, within: DeclRef, path: &Path, kind: NameKind) -> Option<DeclRef> {
    let lookup = program.symbols().lookup(within.file, program[within].scope);
    let names = path.0.iter().map(|segment| segment.name.text.as_str());
    match program.symbols().find_path(lookup, names, kind) {
        Found::One(Symbol::Decl(decl)) => Some(decl),
        _ => None,
    }
}

fn is_library_operation(program: &Program, decl: DeclRef) -> bool {
    matches!(program[decl].kind, DeclKind::Operation(_))
        && program.project().file(decl.file).origin == Origin::Library
}

/// The name of the operation that has an expression after its `is`.
fn operation_that_is(place: Place<'_>, expr: ExprId) -> Option<Location> {
    place.pass.searches.take().then_some(())?;
    let kind = DeclKind::Operation(Signature::Is(expr));
    let (decl, _) = place.ast.decls.iter().find(|(_, decl)| decl.kind == kind)?;
    Some(place.program.name_location(DeclRef { file: place.file, decl }))
}
