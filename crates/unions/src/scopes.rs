//! The languages that a decorator of the client library is meant for.

use tsp_unions_semantic::{Applied, Known, Program, Type};

/// The languages that a decorator is meant for.
pub(crate) enum Languages<'a> {
    All,
    /// `only` has the languages that are named plainly, and `except` those that are named with `!`.
    Listed {
        only: Vec<&'a str>,
        except: Vec<&'a str>,
    },
}

impl<'a> Languages<'a> {
    pub fn of(program: &'a Program, applied: &Applied, position: usize) -> Self {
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
    match Languages::of(program, alternate, 1) {
        Languages::Listed { only, .. } if only.contains(&ours) => Some(Reach::Named),
        Languages::Listed { except, .. } if except.is_empty() || except.contains(&ours) => None,
        _ => Some(Reach::General),
    }
}

/// Whether `@scope` leaves an operation or a property to the project's language.
///
/// The languages that its uses name add up, while a list of exceptions takes the place of the one before.
pub(crate) fn is_in_scope(program: &Program, ty: Type) -> bool {
    let ours = program.project().config.overlay.scope.as_str();
    let (mut is_limited, mut is_excepted) = (false, None);
    for id in program.decorators_of_kind(ty, Known::Scope) {
        if let Languages::Listed { only, except } = Languages::of(program, &program[id], 0) {
            if only.contains(&ours) {
                return true;
            }
            is_limited |= !only.is_empty();
            is_excepted = (!except.is_empty()).then(|| except.contains(&ours)).or(is_excepted);
        }
    }
    !is_excepted.unwrap_or(is_limited)
}
