//! Which `@alternateType` the emitter uses for a type.

use tsp_unions_semantic::{Applied, AppliedId, Known, Program, Type};

use crate::emitter::part_payload;

/// Why the emitter accepts an `@alternateType` and then takes no notice of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ignored {
    /// It is on a part of a multipart body.
    MultipartPart,
    /// It is on the `@body` property of a response.
    ResponseBody,
    /// It is on a union that operations split into separate responses.
    SplitResponses,
}

/// The languages that a decorator is meant for.
enum Scope<'a> {
    All,
    /// With `except`, every language but those; `only` lists those that are named without `!`.
    Listed {
        only: Vec<&'a str>,
        except: Vec<&'a str>,
    },
}

impl<'a> Scope<'a> {
    fn of(program: &'a Program, applied: &Applied, position: usize) -> Self {
        let scope = applied.arg(position).map(|arg| program.field(arg, "scope").unwrap_or(arg));
        let Some(text) =
            scope.and_then(|scope| program.string(scope)).filter(|text| !text.is_empty())
        else {
            return Self::All;
        };
        if let Some((group, _)) = text.split_once("!(").and_then(|(_, rest)| rest.split_once(')')) {
            return Self::Listed {
                only: Vec::new(),
                except: group.split(',').map(str::trim).collect(),
            };
        }
        let names = || text.split(',').map(str::trim);
        Self::Listed {
            only: names().filter(|name| !name.starts_with('!')).collect(),
            except: names().filter_map(|name| name.strip_prefix('!')).collect(),
        }
    }
}

/// How the scope of a decorator includes the project's language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reach {
    /// It names the language, and so beats one that does not.
    Named,
    /// It is for all languages, or for all but some others.
    General,
}

/// How the scope of an `@alternateType` includes the project's language, if it does.
pub fn reach(program: &Program, alternate: &Applied) -> Option<Reach> {
    let ours = program.project().config.overlay.scope.as_str();
    match Scope::of(program, alternate, 1) {
        Scope::Listed { only, .. } if only.contains(&ours) => Some(Reach::Named),
        Scope::Listed { except, .. } if except.is_empty() || except.contains(&ours) => None,
        _ => Some(Reach::General),
    }
}

/// The use of a scoped decorator with one argument that wins on a type, for the project's language.
///
/// One that names the language beats one for all, in either order. One with `!` forgets those before it,
/// except for the languages that it leaves out.
pub(crate) fn winner(program: &Program, ty: Type, known: Known) -> Option<AppliedId> {
    let ours = program.project().config.overlay.scope.as_str();
    let (mut named, mut general, mut excluded) = (None, None, false);
    for id in program.decorators_of_kind(ty, known) {
        match Scope::of(program, &program[id], 1) {
            Scope::All => general = Some(id),
            Scope::Listed { only, except } => {
                if !except.is_empty() {
                    (general, excluded) = (Some(id), except.contains(&ours));
                    named = named.filter(|_| excluded);
                }
                if only.contains(&ours) {
                    named = Some(id);
                }
            }
        }
    }
    named.or(general.filter(|_| !excluded))
}

/// The `@access`, `@clientName` or `@clientNamespace` that holds for a type in the project's language.
pub fn client_decorator(program: &Program, ty: Type, known: Known) -> Option<AppliedId> {
    winner(program, ty, known)
}

/// Whether a type is `HttpPart<T>` or an array of them.
pub(crate) fn is_part(program: &Program, ty: Type) -> bool {
    part_payload(program, program.array_element(ty).unwrap_or(ty)).is_some()
}
