//! What `@typespec/http` reports about decorators, requests, responses and routes.

mod bodies;
mod clashes;
mod decorators;
mod endpoints;
mod payload;
mod requests;
mod responses;
mod uri;

use rustc_hash::FxHashSet;
use tsp_unions_project::FileId;

pub(super) use self::decorators::check as check_decorator;
use self::endpoints::{Endpoint, Endpoints};
use self::requests::Request;
use crate::errors::pass::Pass;
use crate::errors::{CompilerError, ErrorCode};
use crate::*;

/// An error about the type that it is placed at.
struct Fault {
    code: ErrorCode,
    at: Type,
    message: String,
}

/// Checks the operations of a file. The library does so only after all else has passed.
pub(in crate::errors) fn check_file(pass: &Pass<'_>) {
    let (mut routes, mut answered) = (Vec::new(), FxHashSet::default());
    let endpoints = Endpoints::new(pass).in_file(pass.file);
    for endpoint in &endpoints {
        let mut faults = responses::check(pass, endpoint, &mut answered);
        if let Some(mut request) = Request::of(pass, endpoint) {
            faults.extend(request.take_faults(pass, endpoint));
            routes.push((endpoint, request));
        }
        faults.into_iter().for_each(|fault| pass.add(fault.error(pass.program, endpoint)));
    }
    clashes::find(pass, &routes, false).into_iter().for_each(|it| pass.add(it));
}

/// The operations whose route is taken only by operations of other files.
pub(in crate::errors) fn clashes_between(pass: &Pass<'_>, files: &[FileId]) -> Vec<CompilerError> {
    let mut finder = Endpoints::new(pass);
    let endpoints: Vec<_> = files.iter().flat_map(|&file| finder.in_file(file)).collect();
    if endpoints.iter().all(|endpoint| endpoint.cause.file == endpoints[0].cause.file) {
        return Vec::new();
    }
    let route = |endpoint| Some((endpoint, Request::of(pass, endpoint)?));
    let routes: Vec<_> = endpoints.iter().filter_map(route).collect();
    clashes::find(pass, &routes, true)
}

impl Fault {
    fn new(code: ErrorCode, at: Type, message: impl Into<String>) -> Self {
        Self { code, at, message: message.into() }
    }

    fn error(self, program: &Program, endpoint: &Endpoint) -> CompilerError {
        let at = program.location(written_as(program, self.at)).unwrap_or(endpoint.cause);
        CompilerError::new(self.code, at.file, at.span, self.message).blamed_on(endpoint.cause)
    }
}

/// The parameters that `op a is b` copies are placed where those of `b` are written.
fn written_as(program: &Program, ty: Type) -> Type {
    let Some(Owner::Parameters(operation)) = program.header(ty).and_then(|it| it.owner) else {
        return ty;
    };
    let first = std::iter::successors(Some(operation), |&id| program[id].is).last();
    first.and_then(|id| program[id].parameters).map_or(ty, Type::Model)
}
