//! The decorators of `@typespec/versioning`.

use super::identify;
use crate::errors::ErrorCode;
use crate::errors::pass::Place;
use crate::errors::standard::Use;
use crate::*;

/// Each of these decorators, but for `@versioned`, starts with a version.
pub(super) fn check_decorator(decorator: Use<'_>) {
    let (place, program) = (decorator.place, decorator.place.program);
    let Some(&first) = decorator.args.first() else { return };
    let Some(Type::EnumMember(member)) = place.type_of(first) else { return };
    let versions = program[member].parent;
    if !may_list_versions(place, versions) {
        let name = place.show(Type::Enum(versions));
        let message = format!(
            "{} is no version, since the namespace of {name} has no `@versioned` that names it.",
            place.describe(first)
        );
        place.report(ErrorCode::VersionNotFound, place.focus(first), message);
    }
}

/// Whether a decorator on the namespace of an enum may declare that the enum lists its versions.
fn may_list_versions(place: Place<'_>, versions: EnumId) -> bool {
    let (program, certainty) = (place.program, place.certainty());
    let header = &program[versions].header;
    let may_be_it = |ty: Type| ty == Type::Enum(versions) || certainty.is_vague(ty);
    let may_declare = |applied: AppliedId| match identify(program, applied) {
        Some(("Versioning", "versioned")) => {
            place.relation().argument(applied, 0).is_none()
                && program[applied].arg(0).is_some_and(may_be_it)
        }
        Some(("Spector", "scenarioService")) => match program[applied].arg(1) {
            Some(Type::Model(options)) => {
                program.property(options, "versioned").is_some_and(|id| may_be_it(program[id].ty))
            }
            options => options.is_some(),
        },
        _ => false,
    };
    !program.project().file(header.syntax.file()).origin.is_project()
        || !certainty.knows_all_decorators()
        || program.decorators(Type::Namespace(header.namespace)).into_iter().any(may_declare)
}
