//! What the decorators of the HTTP library check as they run.

use super::endpoints::VERBS;
use crate::errors::ErrorCode;
use crate::errors::libraries::identify;
use crate::errors::standard::Use;
use crate::*;

pub(in crate::errors::libraries) fn check(decorator: Use<'_>) {
    match decorator.name {
        "server" => check_server(decorator),
        name if VERBS.contains(&name) => check_verb(decorator),
        _ => {}
    }
}

/// Only the verbs that are written before the operation itself count.
fn check_verb(decorator: Use<'_>) {
    let program = decorator.place.program;
    let Some(header) = program.header(decorator.target.ty) else { return };
    let is_verb = |&id: &AppliedId| matches!(identify(program, id), Some(("Http", name)) if VERBS.contains(&name));
    if header.inline.ids().filter(is_verb).count() > 1 {
        decorator.report(ErrorCode::HttpVerbDuplicate, "is not the only verb of this operation");
    }
}

fn check_server(decorator: Use<'_>) {
    let (place, program) = (decorator.place, decorator.place.program);
    let Some(url) = decorator.text(0) else { return };
    let declared: &[PropertyId] = match decorator.args.get(2).map(|&arg| place.type_of(arg)) {
        None => &[],
        Some(Some(ty @ Type::Model(id))) if place.certainty().knows_members(ty) => {
            &program[id].properties
        }
        Some(_) => return,
    };
    let closed = url.split_inclusive('}').filter_map(|part| part.strip_suffix('}'));
    for (_, name) in closed.filter_map(|part| part.split_once('{')) {
        if !name.is_empty() && declared.iter().all(|&id| program[id].name != name) {
            let message =
                format!("The URL has `{{{name}}}`, but the server has no such parameter.");
            place.report(ErrorCode::MissingServerParam, place.focus(decorator.args[0]), message);
        }
    }
}
