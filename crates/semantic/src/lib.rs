//! What the names in a project mean: its namespaces, and the types that its declarations denote.
//! Does no I/O, and knows nothing of which unions are a problem.

mod attached;
mod check;
mod decorators;
mod dependencies;
mod display;
mod errors;
pub mod limits;
mod meanings;
pub mod names;
mod problem;
mod program;
mod revision;
mod symbols;
mod type_map;
mod types;
mod versions;

pub use decorators::{Applied, AppliedId, Argument, Augmentation, Known};
pub use dependencies::{Dependencies, may_have_overlays};
pub use errors::{CompilerError, ErrorCode, QuickFix};
pub use problem::{Problem, ProblemKind, TypeKind};
pub use program::{Program, Reference};
#[allow(deprecated)]
pub use revision::{Changed, Revision};
pub use symbols::{Found, Level, Lookup, NameKind, Namespace, NamespaceId, Symbol, Symbols};
pub use type_map::TypeMap;
pub use types::*;
