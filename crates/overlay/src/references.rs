//! How an overlay refers to the types of the spec.

use tsp_unions_semantic::{DeclRef, Header, ModelId, Owner, Program, Syntax, Type};
use tsp_unions_unions::{Step, address, is_declaration};

use crate::Refusal;
use crate::code::Expr;

/// A reference to a type as it is, if it has a name.
pub(crate) fn reference(program: &Program, ty: Type) -> Option<Expr> {
    let (parent, member) = match ty {
        Type::EnumMember(id) => (Type::Enum(program[id].parent), Some(program[id].name.clone())),
        Type::Variant(id) => (Type::Union(program[id].parent), Some(program[id].name.clone()?)),
        _ => (ty, None),
    };
    let mut address = address(program, parent).filter(|_| !program.is_generic(ty))?;
    address.steps.extend(member.map(Step::Member));
    Some(Expr::Declared(address.root, address.steps))
}

/// `MergePatchUpdate<Order>`, if a model is the patch of one that has a name.
pub(crate) fn patch_reference(program: &Program, model: ModelId) -> Option<Expr> {
    let instance = &program
        [program[model].header.instance.filter(|_| program.is_patched(Type::Model(model)))?];
    let source = *instance.args.first().filter(|&&source| is_declaration(program, source))?;
    let usual = format!("{{name}}{}", program[instance.template].name.as_ref()?.text);
    let naming = instance.args.get(1).and_then(|&naming| program.string(naming));
    let args = [reference(program, source)?]
        .into_iter()
        .chain(naming.filter(|it| *it != usual).map(Expr::string));
    Some(Expr::Instance(Box::new(Expr::Declared(instance.template, Vec::new())), args.collect()))
}

pub(crate) fn unwritable(program: &Program, ty: Type) -> Refusal {
    match program.problem(ty) {
        Some(problem) => Refusal::Unresolved(problem.reason.clone()),
        None => Refusal::Unwritable(crate::names::plain(&program.display(ty))),
    }
}

/// The template that a type is the whole of, and its arguments.
pub(crate) fn template_of<'a>(
    program: &'a Program,
    header: &Header,
) -> Option<(DeclRef, &'a [Type])> {
    let instance = &program[header.instance?];
    let is_whole = header.syntax == Syntax::Decl(instance.template)
        || header.owner == Some(Owner::Alias(instance.template));
    (is_whole && program.is_statement(instance.template))
        .then_some((instance.template, &instance.args))
}
