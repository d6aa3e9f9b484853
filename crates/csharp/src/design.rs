//! All the C# that a project needs, and what cannot be written.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use tsp_unions_semantic::{AppliedId, ModelId, UnionId};
use tsp_unions_unions::Analysis;

use crate::custom::Custom;
use crate::emit;
use crate::header::with_header;
use crate::needs::Needs;
use crate::sdk::{Class, Contents, Sdk};

/// The files that every serializer uses.
const RUNTIME: [(&str, &str); 2] = [
    ("JsonShape.Union.cs", include_str!("../runtime/JsonShape.cs")),
    ("UnionJson.Union.cs", include_str!("../runtime/UnionJson.cs")),
];

/// The C# for the overlays of a project, apart from what the team has written itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Design {
    /// One for each class, and then those that they share.
    pub files: Vec<File>,
    /// The overlays whose C# cannot be written.
    pub unserved: Vec<Unserved>,
    /// The service that the files say they are for.
    pub(crate) service: String,
}

/// One file of a [`Design`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Such as `OrderApproval.Union.cs`.
    pub name: String,
    /// Its source, with `\n` for line ends.
    pub text: String,
    /// The overlays that need it. The shared files have none.
    pub causes: Vec<Cause>,
}

/// A union, and the overlay that stands for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cause {
    /// The union.
    pub union: UnionId,
    /// The `@alternateType`.
    pub overlay: AppliedId,
}

/// An overlay whose C# cannot be written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unserved {
    /// The overlay.
    pub cause: Cause,
    /// Why not.
    pub hindrance: Hindrance,
}

/// Why some C# cannot be written. Its message is a clause that can follow "because".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Hindrance {
    /// The generator makes up this type's name, in a way that cannot be foreseen.
    #[error("it is not sure what the generator calls `{0}`")]
    Unnamed(String),
    /// There is no code for this type.
    #[error("no reader can be written for `{0}`")]
    Unsupported(String),
    /// A shorthand is a whole body, or an additional property.
    #[error("the generator has no hook for reading a value that is not in a property")]
    NoProperty,
    /// The generator has further copies of this model.
    #[error("the generator makes copies of `{0}` that a hook would not reach")]
    Transformed(String),
    /// The property that a shorthand fills.
    #[error("the generated class has no way to set `{0}` alone")]
    Unfillable(String),
    /// This wrapper is part of a hierarchy, or is a record too.
    #[error("the wrapper `{0}` has a base, derived models or additional properties")]
    Inherits(String),
    /// The team has declared this type or member as something else.
    #[error("your own C# declares `{0}` differently")]
    Customized(String),
    /// A multipart model has been replaced.
    #[error("a replaced multipart model is sent as JSON, so this overlay has to be removed")]
    Multipart,
}

impl Design {
    /// The same as [`Self::of`], but made only once for each analysis.
    pub fn cached(analysis: &Analysis) -> Arc<Self> {
        analysis.memo(|| Self::of(analysis))
    }

    /// Designs for the overlays that are in effect, with regard to the project's folder of custom C# if it has one.
    pub fn of(analysis: &Analysis) -> Self {
        let contents = Contents::of(analysis);
        let mut needs = Needs::of(analysis, &contents);
        let custom = analysis.project().csharp_folder().map(Custom::read).unwrap_or_default();
        let sdk = Sdk::new(analysis, contents, custom, needs.wrappers.keys().copied().collect());
        let mut written = write_all(&sdk, &mut needs);

        let mut design = Self { service: sdk.service_name(), ..Self::default() };
        written.sort_by(|(a, ..), (b, ..)| (&a.name, &a.namespace).cmp(&(&b.name, &b.namespace)));
        let mut taken: FxHashSet<_> = RUNTIME.iter().map(|(name, _)| name.to_lowercase()).collect();
        for (class, body, causes) in written {
            // Some file systems take two names that differ only in case for one.
            let mut stem = class.name.trim_start_matches('@').to_owned();
            while !taken.insert(format!("{stem}.Union.cs").to_lowercase()) {
                stem.push('_');
            }
            let text = with_header(Some(&design.service), &body);
            design.files.push(File {
                name: format!("{stem}.Union.cs"),
                text,
                causes: causes.into_iter().collect(),
            });
        }
        if !design.files.is_empty() {
            let shared = |(name, body): (&str, _)| File {
                name: name.to_owned(),
                text: with_header(None, body),
                causes: Vec::new(),
            };
            design.files.extend(RUNTIME.map(shared));
        }
        let mut seen = FxHashSet::default();
        needs.unserved.retain(|(cause, _)| seen.insert(*cause));
        design.unserved = needs
            .unserved
            .into_iter()
            .map(|(cause, hindrance)| Unserved { cause, hindrance })
            .collect();
        design
    }
}

/// Each class that gets a part, its text, and why. What cannot be written is added to `needs.unserved`.
fn write_all(sdk: &Sdk<'_>, needs: &mut Needs) -> Vec<(Rc<Class>, String, IndexSet<Cause>)> {
    needs.lenient.retain(|&property, _| !sdk.is_read_by_hand(property));
    let hooked: FxHashSet<_> = needs.lenient.values().flat_map(|(_, causes)| causes).collect();
    needs.longhands.retain(|_, (_, causes)| causes.iter().any(|cause| hooked.contains(cause)));
    loop {
        let (mut written, mut failed, mut hindered) = (Vec::new(), Vec::new(), Vec::new());
        for (model, causes) in classes(sdk.analysis, needs) {
            match emit::part(sdk, needs, model, &mut hindered) {
                Ok(part) => written.extend(part.map(|(class, body)| (class, body, causes))),
                Err(hindrance) => {
                    hindered.extend(causes.iter().map(|&cause| (cause, hindrance.clone())));
                    failed.push(model);
                }
            }
        }
        needs.unserved.extend(hindered);
        // Code that calls the reader of a longhand cannot be built without it, so it is written again.
        let lost = failed.iter().filter_map(|model| needs.longhands.shift_remove(model));
        let lost: FxHashSet<_> = lost.flat_map(|(_, causes)| causes).collect();
        if lost.is_empty() {
            return written;
        }
        needs.lenient.retain(|_, (_, causes)| !causes.iter().any(|cause| lost.contains(cause)));
    }
}

/// Each model whose class needs a part from us, and why.
fn classes(analysis: &Analysis, needs: &Needs) -> IndexMap<ModelId, IndexSet<Cause>> {
    let program = analysis.program();
    let wrappers = needs.wrappers.iter().map(|(&model, causes)| (model, causes));
    let longhands = needs.longhands.iter().map(|(&model, (_, causes))| (model, causes));
    let holders = needs.lenient.iter().map(|(&id, (_, causes))| (program[id].model, causes));
    let hierarchies = needs.untagged.iter().map(|(&model, (_, causes))| (model, causes));
    let mut classes: IndexMap<_, IndexSet<_>> = IndexMap::new();
    for (model, causes) in wrappers.chain(longhands).chain(holders).chain(hierarchies) {
        classes.entry(model).or_default().extend(causes);
    }
    classes
}
