//! What the editor shows about unions.

mod card;
mod csharp_status;
mod hints;
mod inventory;
mod lenses;
mod pages;
mod table;
mod target;

pub use card::{Card, card};
pub use hints::{Hint, hints};
pub use inventory::{Entry, inventory};
pub use lenses::{Lens, lenses};
pub use pages::{Page, Subject, changeset};
pub(crate) use target::body;
