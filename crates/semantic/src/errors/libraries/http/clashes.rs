//! Operations of one service that have the same verb and path.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::endpoints::Endpoint;
use super::requests::Request;
use super::{CompilerError, ErrorCode, Fault};
use crate::errors::pass::Pass;
use crate::*;

pub(super) type Route<'a> = (&'a Endpoint<'a>, Request<'a>);

/// The errors of the routes that have a rival. With `between_files`, only of those that have none in their own file.
pub(super) fn find(
    pass: &Pass<'_>,
    routes: &[Route<'_>],
    between_files: bool,
) -> Vec<CompilerError> {
    let mut groups = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
    for route @ (endpoint, request) in routes {
        if let Some(path) = &request.path {
            groups.entry((endpoint.service, request.verb, path)).or_default().push(route);
        }
    }
    let mut errors = Vec::new();
    for ((_, verb, path), group) in groups.into_iter().filter(|(_, group)| group.len() > 1) {
        let sure = group.into_iter().filter(|(_, request)| request.payload.is_sure(pass));
        let group: Vec<_> = sure.map(|&(endpoint, _)| endpoint).collect();
        for (code, one, other) in rivals(&group) {
            let in_file = || group.iter().copied().filter(|it| it.cause.file == one.cause.file);
            if between_files && rival(code, one, in_file()).is_some() {
                continue;
            }
            let message = match code {
                ErrorCode::DuplicateOperation => "More than one operation has the route",
                _ => {
                    "Either all or none must have `@sharedRoute`, of the operations with the route"
                }
            };
            let message = format!("{message} `{} {path}`.", verb.to_uppercase());
            let fault = Fault::new(code, Type::Operation(one.operation), message);
            let mut error = fault.error(pass.program, one);
            error.related.push((other.cause, "Another such operation".to_owned()));
            errors.push(error);
        }
    }
    errors
}

/// Each error of an operation in a group, with another operation that causes it.
fn rivals<'a>(group: &[&'a Endpoint<'a>]) -> Vec<(ErrorCode, &'a Endpoint<'a>, &'a Endpoint<'a>)> {
    // The first two of each kind are enough to find a rival for every one.
    let first =
        |is_shared| group.iter().copied().filter(move |it| it.is_shared == is_shared).take(2);
    let few: Vec<_> = first(false).chain(first(true)).collect();
    let codes = [ErrorCode::DuplicateOperation, ErrorCode::SharedInconsistency];
    let pairs = group.iter().flat_map(|&one| codes.map(|code| (code, one)));
    pairs
        .filter_map(|(code, one)| Some((code, one, rival(code, one, few.iter().copied())?)))
        .collect()
}

fn rival<'a>(
    code: ErrorCode,
    one: &Endpoint<'_>,
    mut others: impl Iterator<Item = &'a Endpoint<'a>>,
) -> Option<&'a Endpoint<'a>> {
    others.find(|other| match code {
        ErrorCode::DuplicateOperation => {
            !one.is_shared
                && !other.is_shared
                && (one.operation, one.cause) != (other.operation, other.cause)
        }
        _ => one.is_shared != other.is_shared,
    })
}
