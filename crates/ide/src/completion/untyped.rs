//! The targets that `@@alternateType(` is most likely meant for: those of the untyped unions.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::names::Definition;
use tsp_unions_semantic::{Known, Syntax, Type};
use tsp_unions_syntax::quote_member_name;
use tsp_unions_unions::{Address, Analysis, Remedy, Site, Step, address};

use super::{Item, ItemKind, Rank, Request, unimported};
use crate::Kind;
use crate::typing::{Bracket, Typing, trailing_path};
use crate::words::one_line;

const MAX_DETAIL: usize = 60;

/// Whether the cursor is in the first argument of an augment that is spelled `alternateType`.
pub fn is_in_target(typing: &Typing<'_>) -> bool {
    let [.., statement, arguments] = &typing.frames[..] else { return false };
    let (path, before) = trailing_path(&statement.item);
    arguments.bracket == Bracket::Arguments
        && arguments.earlier.is_empty()
        && before.last().is_some_and(|sign| sign.text == "@@")
        && path.last().is_some_and(|last| last.name.text == Known::AlternateType.path().1)
}

/// Adds each target whole. After a dot, it ranks the members that are there already.
pub fn add(request: &Request<'_>, items: &mut Vec<Item>) {
    let Some(analysis) = request.surroundings.analysis.filter(|_| is_in_target(&request.typing))
    else {
        return;
    };
    let (is_qualified, mut seen) = (request.typing.qualifier().0.is_some(), FxHashSet::default());
    for site in analysis.sites() {
        for target in targets(analysis, site).into_iter().filter(|&target| seen.insert(target)) {
            let Some(definition) = definition(analysis, target) else { continue };
            let listed = items
                .iter()
                .position(|item| item.definition == Some(definition) && item.rank == Rank::Usual);
            let item = match listed {
                Some(index) => Some(items.swap_remove(index)),
                None if is_qualified => None,
                None => whole(request, analysis, target, definition),
            };
            let detail = Some(written(analysis, site));
            items.extend(item.map(|item| Item { detail, ..item }.fitting()));
        }
    }
}

/// Where an overlay for a union would go. One that only upstream can put right may still get a type.
fn targets(analysis: &Analysis, site: &Site) -> Vec<Type> {
    match &site.remedy {
        Remedy::Overlay(targets) => targets.clone(),
        _ if !site.is_open() => Vec::new(),
        _ if matches!(site.place.syntax, Syntax::Decl(_)) => vec![Type::Union(site.written)],
        _ => {
            let holders = analysis.uses(site.union).into_iter().map(|(holder, _)| holder);
            holders.filter(|holder| matches!(holder, Type::Property(_))).collect()
        }
    }
}

fn definition(analysis: &Analysis, target: Type) -> Option<Definition> {
    let program = analysis.program();
    if let Type::Property(id) = target {
        return Some(Definition::Member(program[id].syntax));
    }
    match program.header(target)?.syntax {
        Syntax::Decl(decl) => Some(Definition::Decl(decl)),
        Syntax::Expr(..) => address(program, target).map(|it| Definition::Decl(it.root)),
    }
}

/// The whole name of a target, such as `Order.shipping::type.deposit`.
fn whole(
    request: &Request<'_>,
    analysis: &Analysis,
    target: Type,
    definition: Definition,
) -> Option<Item> {
    let Address { root, steps, .. } = address(analysis.program(), target)?;
    let steps = steps.iter().map(|step| match step {
        Step::Member(name) => format!(".{}", quote_member_name(name)),
        Step::Meta(name) => format!("::{name}"),
    });
    let item = unimported::reference(request, root, &steps.collect::<String>())?;
    let kind = ItemKind::Name(Kind::of(&request.names, definition));
    Some(Item { kind, definition: Some(definition), ..item })
}

/// The union on one line.
fn written(analysis: &Analysis, site: &Site) -> String {
    one_line(&analysis.program().display(Type::Union(site.union)), MAX_DETAIL)
}
