//! Plans `@@alternateType` overlays, names their types, and turns them into TypeSpec text.
//! Returns edits and writes nothing; knows nothing of rules or of diagnostics.

mod assemble;
mod carry;
mod catalog;
mod code;
mod copy;
mod declare;
mod default_variant;
mod edit;
mod errors;
mod family;
mod file;
mod hierarchy;
mod house;
mod imports;
mod kin;
mod marks;
mod names;
mod pairing;
mod patch;
mod plan;
mod planner;
mod print;
mod reach;
mod repair;
mod reuse;
mod rewrite;
mod scope;
mod shapes;
mod stock;
mod strategy;
mod wrapper;

pub use edit::FileEdit;
pub use imports::{file_to_import, header_edits};
pub use pairing::{Gap, Replacement, gaps, replacements};
pub use plan::{Caveat, Change, Plan, Refusal, Snippet};
pub use planner::{Planner, Safety};
pub use reuse::NearFit;
pub use shapes::same_type;
pub use strategy::{Strategy, strategies};
