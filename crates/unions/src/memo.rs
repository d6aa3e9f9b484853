//! Results that later layers work out from an analysis, kept for as long as the analysis lives.

use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// At most one value of each type.
#[derive(Debug, Default)]
pub(crate) struct Memo(Mutex<FxHashMap<TypeId, Arc<dyn Any + Send + Sync>>>);

impl Memo {
    pub fn get_or_make<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> Arc<T> {
        let values = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = values().get(&TypeId::of::<T>()).cloned();
        known.and_then(|value| value.downcast().ok()).unwrap_or_else(|| {
            // The lock is not held here, since `make` may ask for a value of another type.
            let value = Arc::new(make());
            values().insert(TypeId::of::<T>(), value.clone());
            value
        })
    }
}
