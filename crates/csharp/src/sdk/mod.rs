//! The SDK that the generator makes of a project: which types it has, and what it calls them.

mod clients;
mod contents;
mod names;
mod spelling;

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{AppliedId, Known, ModelId, Program, PropertyId, Type, limits};
use tsp_unions_unions::{Analysis, Emitted};

pub(crate) use self::contents::Contents;
pub(crate) use self::names::Class;
pub(crate) use self::spelling::identifier;
use crate::custom::Custom;

/// The decorators that take a property out of the JSON.
pub(crate) const METADATA: &[Known] =
    &[Known::Query, Known::Header, Known::Path, Known::Cookie, Known::StatusCode];

pub(crate) struct Sdk<'a> {
    pub analysis: &'a Analysis,
    pub program: &'a Program,
    pub contents: Contents,
    custom: Custom,
    /// The models that we write the serializer of. They keep the name that the spec gives them.
    wrappers: FxHashSet<ModelId>,
    /// How many types the emitter would give each name.
    name_counts: FxHashMap<String, usize>,
    /// The names of all types and inner namespaces in C#.
    taken: FxHashSet<String>,
    /// The names of the outermost namespaces.
    roots: FxHashSet<String>,
    /// The parts of namespaces that the generator changes because a client has that name.
    clashing: FxHashSet<String>,
    classes: RefCell<FxHashMap<Type, Option<Rc<Class>>>>,
}

/// A type as the emitter sees it.
#[derive(Clone, Copy)]
pub(crate) struct Resolved {
    pub ty: Type,
    pub is_nullable: bool,
    /// The first overlay that was followed on the way.
    pub overlay: Option<AppliedId>,
}

/// Follows overlays, references to members and `| null`.
pub(crate) fn resolve(analysis: &Analysis, ty: Type) -> Resolved {
    let program = analysis.program();
    let mut found = Resolved { ty, is_nullable: false, overlay: None };
    for _ in 0..limits::MAX_DEPTH {
        let overlay = analysis.alternate(found.ty);
        // An alternate that is a value names an external type, which a property cannot have.
        let is_heeded = |alternate: &Type| match (*alternate, found.ty) {
            (Type::Value(_), Type::Property(_)) => false,
            _ => *alternate != found.ty,
        };
        found.ty = match (overlay.and_then(|id| program[id].arg(0)).filter(is_heeded), found.ty) {
            (Some(alternate), _) => {
                found.overlay = found.overlay.or(overlay);
                alternate
            }
            (None, Type::Property(id)) => program[id].ty,
            (None, Type::Variant(id)) => program[id].ty,
            (None, Type::Union(id)) => {
                found.is_nullable |= program[id].written.contains(&Type::Null);
                match analysis.emitted(id) {
                    Emitted::Nullable(inner) => inner,
                    _ => break,
                }
            }
            _ => break,
        };
    }
    found
}

/// What an array or a record holds, and whether it is an array.
pub(crate) fn collection(program: &Program, ty: Type) -> Option<(Type, bool)> {
    match ty {
        Type::Record(id) => Some((program[id].ty, false)),
        _ => program.array_element(ty).map(|item| (item, true)),
    }
}

impl<'a> Sdk<'a> {
    pub fn new(
        analysis: &'a Analysis,
        contents: Contents,
        custom: Custom,
        wrappers: FxHashSet<ModelId>,
    ) -> Self {
        let (name_counts, taken, roots, clashing, classes) = Default::default();
        let program = analysis.program();
        let mut sdk = Self {
            analysis,
            program,
            contents,
            custom,
            wrappers,
            name_counts,
            taken,
            roots,
            clashing,
            classes,
        };
        sdk.clashing = sdk.clashing_clients();
        sdk.count_names();
        sdk
    }

    pub fn resolve(&self, ty: Type) -> Resolved {
        resolve(self.analysis, ty)
    }

    pub fn is_dynamic(&self, model: ModelId) -> bool {
        self.contents.dynamic.contains(&Type::Model(model))
    }

    pub fn is_read_only(&self, property: PropertyId) -> bool {
        self.program.lifecycle(property)[..] == ["Read"]
    }

    /// Whether a plain name may mean a type or a namespace of the SDK.
    pub fn is_taken(&self, name: &str) -> bool {
        self.roots.contains(name) || self.hides_root(name)
    }

    /// Whether a plain name may mean something other than the outermost namespace of that name.
    pub fn hides_root(&self, name: &str) -> bool {
        self.taken.contains(name) || self.custom.declares(name)
    }
}

/// The properties that a model has in JSON, inherited ones first.
pub(crate) fn json_properties(analysis: &Analysis, model: ModelId) -> Vec<PropertyId> {
    let program = analysis.program();
    let mut properties = program.inherited_first(model);
    properties.retain(|&id| {
        contents::is_kept(analysis, id)
            && program.decorator_among(Type::Property(id), METADATA).is_none()
    });
    properties
}
