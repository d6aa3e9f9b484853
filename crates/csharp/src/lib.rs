//! Writes the C# that a project's overlays need: the only crate that knows C# syntax.
//! Works from the overlays as they stand, whoever wrote them. Returns edits, and writes nothing.

mod code;
mod custom;
mod design;
mod emit;
mod folder;
mod header;
mod needs;
mod scalar;
mod sdk;
mod shape;
mod value;

pub use design::{Cause, Design, File, Hindrance, Unserved};
pub use folder::{Change, ChangeKind, changes};
