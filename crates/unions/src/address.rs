//! How an augment decorator names a type.

use smol_str::SmolStr;
use tsp_unions_semantic::{DeclRef, Owner, Program, Syntax, Type, limits};
use tsp_unions_syntax::ast::ExprKind;

/// How long a way between types may be. Each level of nested models is two steps: a property, and its type.
pub(crate) const MAX_STEPS: usize = 2 * limits::MAX_DEPTH as usize;

/// How an augment names a type: a declaration, and the way on from it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Address {
    /// A statement in some namespace.
    pub root: DeclRef,
    /// What follows its name.
    pub steps: Vec<Step>,
}

/// One step of an [`Address`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// `.name`
    Member(SmolStr),
    /// `::type`, `::parameters` or `::returnType`
    Meta(&'static str),
}

/// How an augment names a model, union, property or operation, if it can. It cannot reach
/// through `[]`, `|` or a template instance, nor find a property that a template's argument brings.
pub fn address(program: &Program, mut ty: Type) -> Option<Address> {
    let mut steps = Vec::new();
    let root = loop {
        if steps.len() > MAX_STEPS {
            return None;
        }
        if let Type::Property(id) = ty {
            steps.push(program[id].bound.then(|| Step::Member(program[id].name.clone()))?);
            ty = Type::Model(program[id].model);
            continue;
        }
        let header = program
            .header(ty)
            .filter(|header| header.instance.is_none_or(|id| program[id].declared))?;
        let (step, parent) = match (header.owner, header.syntax, ty) {
            (Some(Owner::Parameters(id)), ..) => ("parameters", Type::Operation(id)),
            (None, Syntax::Decl(decl), Type::Operation(id)) if program[id].interface.is_some() => {
                steps.push(Step::Member(program[decl].name.as_ref()?.text.clone()));
                break program[id].interface?;
            }
            (None, Syntax::Decl(decl), _) => break decl,
            (_, Syntax::Expr(file, expr), _)
                if !matches!(
                    program.ast(file)[expr].kind,
                    ExprKind::Model(_) | ExprKind::Intersection(_)
                ) =>
            {
                return None;
            }
            (Some(Owner::Alias(alias)), ..) => break alias,
            (Some(Owner::Property(id)), ..) => ("type", Type::Property(id)),
            (Some(Owner::Return(id)), ..) => ("returnType", Type::Operation(id)),
            (None, ..) => return None,
        };
        steps.push(Step::Meta(step));
        ty = parent;
    };
    steps.reverse();
    program.is_statement(root).then_some(Address { root, steps })
}

/// Whether a type is a statement with a name of its own, and neither a template nor an instance of one.
pub fn is_declaration(program: &Program, ty: Type) -> bool {
    program.header(ty).is_some_and(|header| header.name.is_some() && header.instance.is_none())
        && address(program, ty).is_some_and(|address| address.steps.is_empty())
}
