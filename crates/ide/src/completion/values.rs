//! What the expected type suggests: keys, literals, enum members and the names of arguments.

use tsp_unions_semantic::names::{Definition, Meaning};
use tsp_unions_semantic::{DeclRef, NameKind};
use tsp_unions_syntax::ast::{DeclKind, ExprKind};
use tsp_unions_syntax::{quote_member_name, quote_name, quote_string};

use super::{Item, ItemKind, Request, unimported};
use crate::Kind;
use crate::typing::Bracket;

/// The keys that `#{ … }` still lacks. In the body of a model, these are the properties of the model
/// that is expected there, or else those that it inherits and could override.
pub fn add_keys(request: &Request<'_>, items: &mut Vec<Item>) {
    let Request { names, typing, context, .. } = request;
    let mut keys = names.expected_keys(&typing.expected(names, context, request.depth() - 1));
    if typing.frame().bracket == Bracket::Model {
        keys.extend(base(request).iter().flat_map(|base| names.members(base, NameKind::Plain)));
    }
    let given = typing.given_names();
    let lacking = keys.into_iter().filter(|(name, _)| !given.iter().any(|it| it == name));
    items.extend(lacking.filter_map(|(name, property)| {
        Some(Item::named(names, property.definition()?, name, quote_member_name(name)))
    }));
}

/// The model after `extends`, if the cursor is in the body of a model that has one.
fn base(request: &Request<'_>) -> Option<Meaning> {
    let (file, head) = (request.context.file(), &request.typing.frames[request.depth() - 1].item);
    let keyword = head.iter().rfind(|lexeme| lexeme.text == "extends")?;
    let Definition::Decl(decl) = request.names.enclosing(file, keyword.span.start)? else {
        return None;
    };
    match request.program()[decl].kind {
        DeclKind::Model { extends, .. } => {
            Some(request.names.meaning_of_expression(file, extends?))
        }
        _ => None,
    }
}

/// The literals and the members of enums that the expected type lists.
pub fn add_literals(request: &Request<'_>, items: &mut Vec<Item>) {
    let (names, mut found) = (&request.names, Vec::new());
    for option in options(request) {
        match (names.syntax(&option), option.definition()) {
            (Some(ExprKind::String(Some(text))), _) => found.push(literal(quote_string(text))),
            (Some(ExprKind::Number(number)), _) => found.push(literal(number.to_string())),
            (_, Some(it @ Definition::Decl(decl))) if Kind::of(names, it) == Kind::Enum => {
                let members = names.members(&option, NameKind::Plain).into_values();
                found.extend(members.filter_map(|it| enum_member(request, decl, it.definition()?)));
            }
            (_, Some(it)) if Kind::of(names, it) == Kind::EnumMember => {
                found.extend(names.owner(it).and_then(|owner| enum_member(request, owner, it)));
            }
            (_, Some(it)) if names.has_full_name(it, "TypeSpec.boolean") => {
                let is_boolean = |item: &&mut Item| matches!(&*item.label, "true" | "false");
                items.iter_mut().filter(is_boolean).for_each(|it| it.rank = super::Rank::Fitting);
            }
            _ => {}
        }
    }
    items.extend(distinct(found));
}

/// The strings that the expected type lists, for a cursor between quotes.
pub fn strings(request: &Request<'_>) -> Vec<Item> {
    let found = options(request).into_iter().filter_map(|it| match request.names.syntax(&it)? {
        ExprKind::String(Some(text)) => {
            let quoted = quote_string(text);
            Some(literal(text.to_string()).writing(quoted[1..quoted.len() - 1].to_owned()))
        }
        _ => None,
    });
    distinct(found.collect())
}

/// `Name = ` for each parameter of a template that has no argument yet.
pub fn add_argument_names(request: &Request<'_>, items: &mut Vec<Item>) {
    let Request { names, typing, context, .. } = request;
    let (frame, given) = (typing.frame(), typing.given_names());
    if frame.bracket != Bracket::TemplateArguments || !frame.item.is_empty() {
        return;
    }
    let template = typing.callee(names, context, request.depth()).map(|it| it.definition);
    let Some(Definition::Decl(template)) = template else { return };
    let params = request.program()[template].params.iter().enumerate();
    for (index, param) in params.skip(frame.earlier.len() - given.len()) {
        let (name, definition) =
            (&*param.name.text, Definition::TemplateParameter(template, index));
        if !given.iter().any(|it| it == name) {
            let item = Item::named(names, definition, name, format!("{} = ", quote_name(name)));
            items.push(Item { detail: Some("named argument".to_owned()), ..item });
        }
    }
}

fn options(request: &Request<'_>) -> Vec<Meaning> {
    let Request { names, typing, context, .. } = request;
    names.options(&typing.expected(names, context, request.depth()))
}

fn literal(text: String) -> Item {
    Item::new(text, ItemKind::Literal).fitting()
}

fn enum_member(request: &Request<'_>, owner: DeclRef, member: Definition) -> Option<Item> {
    let steps = format!(".{}", quote_member_name(request.names.name(member)?));
    let item = unimported::reference(request, owner, &steps)?;
    Some(
        Item { kind: ItemKind::Name(Kind::EnumMember), definition: Some(member), ..item }.fitting(),
    )
}

fn distinct(mut items: Vec<Item>) -> Vec<Item> {
    items.sort_by(|a, b| a.label.cmp(&b.label));
    items.dedup_by(|a, b| a.label == b.label);
    items
}
