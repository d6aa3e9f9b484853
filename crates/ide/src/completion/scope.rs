//! The names in scope, and the members after `.` and `::`.

use tsp_unions_semantic::names::Definition;
use tsp_unions_semantic::{NameKind, Program};
use tsp_unions_syntax::ast::{ModifierKind, Segment};
use tsp_unions_syntax::{quote_member_name, quote_name};

use super::{Completions, Item, Request, unimported};

/// The names that make sense at a place. Each takes in namespaces, which can lead to the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Expressions,
    Decorators,
    Namespaces,
}

impl Wanted {
    fn kinds(self) -> &'static [NameKind] {
        match self {
            Self::Decorators => &[NameKind::Decorator, NameKind::Plain],
            _ => &[NameKind::Plain],
        }
    }

    fn admits(self, kind: NameKind, definition: Definition) -> bool {
        self == Self::Expressions
            || kind == NameKind::Decorator
            || matches!(definition, Definition::Namespace(_))
    }
}

/// The names that can start a reference, in scope or not.
pub fn add_names(request: &Request<'_>, wanted: Wanted, found: &mut Completions) {
    let (names, context) = (&request.names, &request.context);
    let mut parameters = Vec::new();
    for parameter in names.template_parameters(context).filter(|_| wanted == Wanted::Expressions) {
        let name = names.name(parameter).unwrap_or_default();
        found.items.push(Item::named(names, parameter, name, quote_name(name)).fitting());
        parameters.push(name);
    }
    let quote = if wanted == Wanted::Decorators { quote_member_name } else { quote_name };
    let mut out_of_scope = Vec::new();
    for &kind in wanted.kinds() {
        for declared in names.declared(context, kind) {
            let (name, definition) = (declared.name.as_str(), declared.definition);
            if !wanted.admits(kind, definition) || is_hidden(request.program(), definition) {
                continue;
            }
            match declared.is_in_scope() && !parameters.contains(&name) {
                true => found.items.push(Item::named(names, definition, name, quote(name))),
                false => out_of_scope.push(declared),
            }
        }
    }
    unimported::add(request, wanted, &out_of_scope, found);
}

/// What can follow a dotted name and a sign, which is `.` or `::`.
pub fn add_members(
    request: &Request<'_>,
    path: &[Segment],
    sign: &str,
    wanted: Wanted,
    items: &mut Vec<Item>,
) {
    let names = &request.names;
    let Some(parent) = names.resolve(&request.context, path, NameKind::Plain) else { return };
    for &kind in wanted.kinds() {
        let members = match sign {
            "::" => names.meta_members(&parent),
            _ => names.members(&parent, kind).into_values().collect(),
        };
        let definitions = members.iter().filter_map(|member| member.definition());
        let shown =
            definitions.filter(|&it| wanted.admits(kind, it) && !is_hidden(request.program(), it));
        items.extend(shown.filter_map(|definition| {
            let name = names.name(definition)?;
            Some(Item::named(names, definition, name, quote_member_name(name)))
        }));
    }
}

/// Whether a library keeps a declaration to itself.
fn is_hidden(program: &Program, definition: Definition) -> bool {
    let Definition::Decl(decl) = definition else { return false };
    !program.project().file(decl.file).origin.is_project() && {
        let modifiers = program.ast(decl.file).modifiers_of(program.name_location(decl).span);
        modifiers.iter().any(|modifier| modifier.kind == ModifierKind::Internal)
    }
}
