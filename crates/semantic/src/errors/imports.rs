//! `import` and `using` statements.

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::Location;
use tsp_unions_syntax::ast::{Ast, Scope, ScopeId, ScopeKind, Using};

use super::names::{Role, check_path};
use super::pass::{Pass, Place};
use super::{ErrorCode, QuickFix};
use crate::*;

pub(super) fn check_scope(place: Place<'_>, scope: &Scope) {
    for using in scope.usings.iter().filter(|using| place.is_sound(using.span)) {
        let mut symbol = None;
        if place.pass.fails(|| symbol = check_path(place, &using.path, Role::Using)) {
            continue;
        }
        let is_alias = |decl: DeclRef| {
            matches!(place.program[decl].kind, tsp_unions_syntax::ast::DeclKind::Alias(_))
        };
        if let (Some(Symbol::Decl(decl)), Some(last)) = (symbol, using.path.0.last()) {
            let what = if is_alias(decl) { "an alias" } else { "not a namespace" };
            let message = format!("`using` needs a namespace, and `{}` is {what}.", last.name.text);
            place.report(ErrorCode::UsingInvalidRef, last.name.span, message);
        }
    }
}

/// Runs last, when it is known which names the file uses.
pub(super) fn check_file(pass: &Pass<'_>) {
    let place = Place::new(pass, pass.file, Ast::ROOT);
    check_imports(place);

    let symbols = pass.program.symbols();
    let mut groups: FxHashMap<_, Vec<&Using>> = FxHashMap::default();
    for (id, scope) in place.ast.scopes.iter() {
        // Those before and after `namespace A;` are all the file's own.
        let holder = (scope.kind == ScopeKind::Block).then(|| symbols.namespace_of(pass.file, id));
        for using in &scope.usings {
            if let Some(namespace) = used_namespace(place, id, using) {
                groups.entry((holder, namespace)).or_default().push(using);
            }
        }
    }
    let usage = pass.usage.borrow();
    let knows_all_uses = !usage.has_unknown_name && place.ast.errors.is_empty();
    for ((_, namespace), usings) in groups {
        for using in &usings {
            let name = place.quote(using.path.span());
            let (code, message) = if usings.len() > 1 {
                (ErrorCode::DuplicateUsing, format!("{name} is used more than once."))
            } else if knows_all_uses && !usage.namespaces.contains(&namespace) {
                (ErrorCode::UnusedUsing, format!("Nothing in this file needs {name}."))
            } else {
                continue;
            };
            let fix = QuickFix::remove_statement(
                pass.program,
                "Remove the `using`",
                place.location(using.span),
            );
            pass.add(place.error(code, using.span, message).with_fix(fix));
        }
    }
}

fn used_namespace(place: Place<'_>, scope: ScopeId, using: &Using) -> Option<NamespaceId> {
    let symbols = place.program.symbols();
    let mut lookup = symbols.lookup(place.file, scope).clone();
    if scope == Ast::ROOT {
        // A `using` before `namespace A;` does not see into `A`.
        lookup.levels.clear();
    }
    let path = using.path.0.iter().map(|segment| segment.name.text.as_str());
    match symbols.find_path(&lookup, path, NameKind::Plain) {
        Found::One(Symbol::Namespace(namespace)) => Some(namespace),
        _ => None,
    }
}

fn check_imports(place: Place<'_>) {
    let project = place.program.project();
    let own_name = project.file(place.file).path.file_name().unwrap_or_default().to_string_lossy();
    let mut seen = FxHashSet::default();
    for import in &place.ast.imports {
        let literal = Location { file: place.file, span: import.path_span };
        let missing =
            project.missing.iter().find(|it| it.location == literal && project.fails_compiler(it));
        let (code, message) = if let Some(missing) = missing {
            (ErrorCode::ImportNotFound, missing.reason.clone())
        } else if import.path.strip_prefix("./") == Some(&own_name) {
            (ErrorCode::SelfImport, "The file imports itself.".to_owned())
        } else if !seen.insert(&import.path) {
            (
                ErrorCode::DuplicateImport,
                format!("{} is imported already.", place.quote(import.path_span)),
            )
        } else {
            continue;
        };
        let fix = QuickFix::remove_statement(
            place.program,
            "Remove the import",
            place.location(import.span),
        );
        place.pass.add(place.error(code, import.span, message).with_fix(fix));
    }
}
