//! Finds the unions of a project, and says of each what it is, what C# gets, and what can fix it.
//! Pure: it knows nothing of diagnostics, and writes no overlay.

mod alternates;
mod analysis;
mod assess;
mod classify;
mod components;
mod direction;
mod edges;
mod emitter;
mod envelope;
mod explain;
mod graph;
mod http;
mod idle;
mod inventory;
mod mixture;
mod nesting;
mod objects;
mod overrides;
mod paging;
mod presence;
mod reader;
mod responses;
mod shape;
mod shorthand;
mod sites;
mod slots;
mod tags;
mod targets;
mod transport;
pub mod words;

pub use alternates::{Flaw, Ignored, Reach, client_decorator, flaw, reach};
pub use analysis::{Analysis, Remedy, Site, SiteId, Tier};
pub use classify::{Category, Correct, Verdict};
pub use components::{ComponentKind, components, flatten, object_model};
pub use direction::{Direction, usages};
pub use emitter::{Emitted, carried, emitted, part_payload};
pub use envelope::Envelope;
pub use inventory::Inventory;
pub use mixture::Mixture;
pub use presence::{is_left_out, options};
pub use reader::{Case, Check, Constant, Reader};
pub use shape::{JsonShape, json_shape};
pub use shorthand::{Confidence, Shorthand};
pub use sites::{Place, Role};
pub use slots::{Choice, Form, Slot};
pub use tags::{TagCase, TagFault, Tagged, string_values, subtypes};
pub use targets::{Address, Obstacle, Step, address, is_declaration};
pub use transport::{array_form, is_exploded, is_parameter, request_body, response_bodies};

type FxIndexMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
type FxIndexSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
