//! Keeps the fixes of each diagnostic for as long as its analysis lives.
//!
//! An editor asks for them whenever the cursor moves, and again to resolve the one that is chosen.
//! A fix with C# is costly, because the project has to be resolved with the overlay in place.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tsp_unions_lint::{Diagnostic, Fix};
use tsp_unions_syntax::Span;
use tsp_unions_unions::Analysis;

/// A diagnostic's file, place, code and message.
type Key = (Arc<Path>, Span, String, String);

#[derive(Default)]
struct Planned(Mutex<FxHashMap<Key, Vec<Fix>>>);

/// The same as [`Diagnostic::fixes`], but they are planned only once.
pub fn fixes(analysis: &Analysis, diagnostic: &Diagnostic) -> Vec<Fix> {
    // Once the folder of C# has been read, a change in it outdates the project and so these fixes.
    analysis.project().csharp_folder();
    let Diagnostic { path, span, code, message, .. } = diagnostic;
    let key = (Arc::from(&**path), *span, code.clone(), message.clone());
    let planned = analysis.memo(Planned::default);
    let mut all = planned.0.lock().unwrap_or_else(PoisonError::into_inner);
    all.entry(key).or_insert_with(|| diagnostic.fixes(analysis)).clone()
}
