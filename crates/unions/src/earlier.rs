//! What the analysis before an edit found, as far as it still holds.

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::FileId;
use tsp_unions_semantic::{Changed, Known, Program, Revision, Type, UnionId};

use crate::analysis::Site;
use crate::classify::{Use, Verdict};
use crate::graph::Graph;
use crate::sites::Place;

#[derive(Default)]
pub(crate) struct Earlier {
    /// The file that was edited; `None` if nothing is known.
    edited: Option<FileId>,
    indirect: FxHashSet<FileId>,
    places: FxHashMap<FileId, Vec<Place>>,
    verdicts: FxHashMap<UnionId, (Use, Verdict)>,
}

impl Earlier {
    /// `program` and `graph` are those after the edit.
    pub fn new(
        sites: Vec<Site>,
        indirect: FxHashSet<FileId>,
        revision: &Revision,
        program: &Program,
        graph: &Graph,
    ) -> Self {
        let affected = match &revision.changed {
            Changed::Nothing => Some(graph.around(&[])),
            Changed::Types(types) => Some(graph.around(types)),
            Changed::Anything => None,
        };
        let is_same = |ty| affected.as_ref().is_some_and(|affected| !affected.get(ty));
        // Responses are compared by their alternates, which they do not hold.
        let alternates = program.applied().filter(|(_, it)| it.known == Some(Known::AlternateType));
        let has_same_alternates = alternates.filter_map(|(_, it)| it.arg(0)).all(is_same);
        let mut earlier = Self { edited: Some(revision.file), indirect, ..Self::default() };
        earlier.verdicts.reserve(sites.len());
        for Site { place, union, verdict, basis, .. } in sites {
            if let Some(used_as) = basis.filter(|&it| it == Use::Data || has_same_alternates)
                && is_same(Type::Union(union))
            {
                earlier.verdicts.insert(union, (used_as, verdict));
            }
            earlier.places.entry(place.location.file).or_default().push(place);
        }
        earlier
    }

    /// The places in a file, if its syntax showed them all and is the same.
    pub fn places(&mut self, file: FileId) -> Option<Vec<Place>> {
        (self.edited? != file && !self.indirect.contains(&file))
            .then(|| self.places.remove(&file).unwrap_or_default())
    }

    /// The verdict on a union that holds nothing that has changed, and the use that it is for.
    pub fn verdict(&mut self, union: UnionId) -> Option<(Use, Verdict)> {
        self.verdicts.remove(&union)
    }
}
