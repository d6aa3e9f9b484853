//! The names in scope, and the members after `.` and `::`.

use tsp_unions_semantic::names::Definition;
use tsp_unions_semantic::{Found, NameKind, Program, Symbols};
use tsp_unions_syntax::ast::{ModifierKind, Name, Segment};
use tsp_unions_syntax::{LexemeKind, lexemes, name_value, quote_member_name, quote_name};

use super::{Completions, Item, Rank, Request, unimported};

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
            if declared.is_in_scope() && !parameters.contains(&name) {
                found.items.push(Item::named(names, definition, name, quote(name)));
            } else if declared.found == Found::Ambiguous && declared.namespace != Symbols::GLOBAL {
                // Two `using` statements bring this name, so only a full name tells which is meant.
                let path = request.program().symbols().path(declared.namespace);
                let path: String = path.iter().map(|it| quote_name(it) + ".").collect();
                let full = path + &quote_member_name(name);
                found.items.push(Item::named(names, definition, &full, full.clone()));
            } else {
                out_of_scope.push(declared);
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

/// With the cursor in the `Color` of `Color.red`, the other members of `Color`. Each takes the place
/// of both names.
pub fn add_other_endings(request: &Request<'_>, wanted: Wanted, items: &mut Vec<Item>) {
    let (typing, file) = (&request.typing, request.context.file());
    let document = &request.program().project().file(file).document;
    let next: Vec<_> = lexemes(document.text(), typing.word.start).take(3).collect();
    let [word, sign, ending] = next[..] else { return };
    let span = word.span.cover(ending.span);
    let is_dotted = [word.kind, ending.kind] == [LexemeKind::Name; 2] && sign.text == ".";
    if !is_dotted || span.start != typing.word.start || document.slice(span).contains(['\n', '\r'])
    {
        return;
    }
    let mut path = typing.qualifier().0.map(|(path, _)| path).unwrap_or_default();
    let name = Name { text: name_value(word.text).into(), span: word.span };
    path.push(Segment { name, meta: typing.frame().back(0) == "::" });
    let mut members = Vec::new();
    add_members(request, &path, ".", wanted, &mut members);
    items.extend(members.into_iter().map(|member| {
        let text = format!("{}.{}", word.text, member.insert.as_deref().unwrap_or(&member.label));
        let detail = Some(text.clone());
        Item { span: Some(span), detail, rank: Rank::Unfitting, ..member.writing(text) }
    }));
}

/// Whether a library keeps a declaration to itself.
fn is_hidden(program: &Program, definition: Definition) -> bool {
    let Definition::Decl(decl) = definition else { return false };
    !program.project().file(decl.file).origin.is_project() && {
        let modifiers = program.ast(decl.file).modifiers_of(program.name_location(decl).span);
        modifiers.iter().any(|modifier| modifier.kind == ModifierKind::Internal)
    }
}
