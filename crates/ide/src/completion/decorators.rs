//! Puts the decorators that fit their target first.

use tsp_unions_semantic::NameKind;
use tsp_unions_semantic::names::{Definition, Meaning, Names};
use tsp_unions_syntax::LexemeKind;
use tsp_unions_syntax::ast::ExprKind;

use super::{Item, ItemKind, Rank, Request};
use crate::Kind;
use crate::typing::{Bracket, trailing_path};

/// The kinds of target, by their names in `TypeSpec.Reflection`.
const REFLECTION: [(&str, Kind); 10] = [
    ("Enum", Kind::Enum),
    ("EnumMember", Kind::EnumMember),
    ("Interface", Kind::Interface),
    ("Model", Kind::Model),
    ("ModelProperty", Kind::Property),
    ("Namespace", Kind::Namespace),
    ("Operation", Kind::Operation),
    ("Scalar", Kind::Scalar),
    ("Union", Kind::Union),
    ("UnionVariant", Kind::Variant),
];

/// Ranks the decorators among some items, which follow `sign`.
pub fn rank(request: &Request<'_>, sign: &str, items: &mut [Item]) {
    let target = if sign == "@" { target_ahead(request) } else { target_in_arguments(request) };
    let Some(target) = target else { return };
    for item in items.iter_mut().filter(|item| item.kind == ItemKind::Name(Kind::Decorator)) {
        match item.definition.map(|decorator| fits(&request.names, decorator, target)) {
            Some(true) if item.rank == Rank::Usual => item.rank = Rank::Fitting,
            Some(false) => item.rank = Rank::Unfitting,
            _ => {}
        }
    }
}

/// The kind of what an `@` stands before.
fn target_ahead(request: &Request<'_>) -> Option<Kind> {
    match request.typing.frame().bracket {
        Bracket::Model | Bracket::Parameters => return Some(Kind::Property),
        Bracket::Enum => return Some(Kind::EnumMember),
        Bracket::Union => return Some(Kind::Variant),
        Bracket::Interface => return Some(Kind::Operation),
        _ => {}
    }
    let keyword = request.typing.ahead().find_map(|lexeme| match lexeme.text {
        "alias" | "const" | "dec" | "fn" | "import" | "using" | "@@" => Some(None),
        "enum" => Some(Some(Kind::Enum)),
        "interface" => Some(Some(Kind::Interface)),
        "model" => Some(Some(Kind::Model)),
        "namespace" => Some(Some(Kind::Namespace)),
        "op" => Some(Some(Kind::Operation)),
        "scalar" => Some(Some(Kind::Scalar)),
        "union" => Some(Some(Kind::Union)),
        _ => None,
    });
    keyword.flatten()
}

/// The kind of the first argument of an `@@`, if that is written already.
fn target_in_arguments(request: &Request<'_>) -> Option<Kind> {
    let mut ahead = request.typing.ahead().skip_while(|lexeme| lexeme.kind == LexemeKind::Name);
    ahead.next().filter(|lexeme| lexeme.text == "(")?;
    let first: Vec<_> = ahead.take_while(|it| !matches!(it.text, "," | ")" | ";")).collect();
    let names = &request.names;
    let target = names.resolve(&request.context, &trailing_path(&first).0, NameKind::Plain)?;
    Some(Kind::of(names, names.follow(&target)?.definition()?))
}

fn fits(names: &Names<'_>, decorator: Definition, target: Kind) -> bool {
    let Some(decorator) = names.meaning(decorator) else { return true };
    let options = names.options(&names.expected_argument(&decorator, 0, None));
    options.is_empty() || options.iter().any(|option| admits(names, option, target))
}

/// Whether one option of the type of a decorator's target can be a target of some kind.
fn admits(names: &Names<'_>, option: &Meaning, target: Kind) -> bool {
    let Some(definition) = option.definition() else {
        return names.syntax(option) == Some(&ExprKind::Unknown) || target == Kind::Model;
    };
    let reflected = REFLECTION.into_iter().find(|&(name, _)| {
        names.name(definition) == Some(name)
            && names.has_full_name(definition, &format!("TypeSpec.Reflection.{name}"))
    });
    target == reflected.map_or_else(|| Kind::of(names, definition), |(_, kind)| kind)
}
