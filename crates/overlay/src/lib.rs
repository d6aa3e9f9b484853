//! Plans `@@alternateType` overlays, names their types, and turns them into TypeSpec text.
//! Returns edits and writes nothing; knows nothing of rules or of diagnostics.

mod access;
mod assemble;
mod builder;
mod carry;
mod catalog;
mod code;
mod copy;
mod default_variant;
mod draft;
mod edit;
mod family;
mod file;
mod hierarchy;
mod house;
mod imports;
mod key;
mod kin;
mod marks;
mod names;
mod pairing;
mod places;
mod plan;
mod planner;
mod print;
mod reach;
mod references;
mod repair;
mod reuse;
mod rewrite;
mod shapes;
mod speller;
mod stock;
mod strategy;
mod wrapper;

pub use edit::FileEdit;
pub use imports::{file_to_import, header_edits};
pub use pairing::{Gap, Replacement, gaps, replacements};
pub use plan::{Caveat, Change, Plan, Refusal, Safety, Snippet};
pub use planner::Planner;
pub use reuse::NearFit;
pub use shapes::same_type;
pub use strategy::{Strategy, strategies};
