//! What the JavaScript of the official libraries reports, as far as the answer is certain.

pub(super) mod azure;
pub(super) mod http;
mod rest;
mod versioning;

use super::standard::Use;
use crate::*;

/// The libraries whose decorators only note something down, apart from those that the rules here follow.
const PLAIN: &[&str] = &[
    STANDARD,
    "Events",
    "Http",
    "JsonSchema",
    "OpenAPI",
    "SSE",
    "Spector",
    "Streams",
    "Versioning",
    "Xml",
    CLIENTS,
];

const STANDARD: &str = "TypeSpec";
/// It stands for all the libraries of the client generators.
const CLIENTS: &str = "ClientGenerator";

/// Checks a use of a decorator that fits its signature, and that `decl` declares.
pub(super) fn check(decorator: Use<'_>, decl: DeclRef) {
    match library_of(decorator.place.program, decl) {
        Some("Http") => http::check_decorator(decorator),
        Some("Rest") => rest::check_decorator(decorator),
        Some("Versioning") => versioning::check_decorator(decorator),
        _ => {}
    }
}

/// The library that has a declaration, by the name of its namespace within `TypeSpec`.
fn library_of(program: &Program, decl: DeclRef) -> Option<&str> {
    if program.project().file(decl.file).origin.is_project() {
        return None;
    }
    let symbols = program.symbols();
    let mut inner = None;
    for id in symbols.ancestors(program.namespace_of(decl)) {
        match (program[id].name.as_str(), inner) {
            (STANDARD, Some("HttpClient")) | ("Azure", Some(CLIENTS)) => return Some(CLIENTS),
            _ if id == symbols.standard() => return Some(inner.unwrap_or(STANDARD)),
            (name, _) => inner = Some(name),
        }
    }
    None
}

/// The library and the name of a decorator, if it is an official one.
fn identify(program: &Program, applied: AppliedId) -> Option<(&str, &str)> {
    let decl = program[applied].declaration?;
    Some((library_of(program, decl)?, &program[decl].name.as_ref()?.text))
}

/// Whether a decorator is sure to have no effect on routes, keys or versions beyond those that we follow.
fn is_plain(program: &Program, applied: AppliedId) -> bool {
    identify(program, applied).is_some_and(|(library, name)| match library {
        "Rest" => matches!(name, "segment" | "resource" | "parentResource"),
        // Which copies of a member an augment reaches depends on how its target is spelled.
        "Http" => !is_augment(program, applied),
        _ => PLAIN.contains(&library),
    })
}

fn is_augment(program: &Program, applied: AppliedId) -> bool {
    let augments = program.augmentations();
    let found = augments.binary_search_by_key(&applied, |augment| augment.applied);
    found.is_ok_and(|index| !matches!(augments[index].target, Type::Namespace(_)))
}

fn has_only_plain_decorators(program: &Program, ty: Type) -> bool {
    program.decorators(ty).into_iter().all(|applied| is_plain(program, applied))
}
