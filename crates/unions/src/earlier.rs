//! What the analysis before an edit found, as far as it still holds.

use std::iter::from_fn;
use std::vec;

use rustc_hash::FxHashSet;
use tsp_unions_project::FileId;
use tsp_unions_semantic::{Changed, Known, Program, Revision, Type, TypeMap, UnionId};

use crate::analysis::Site;
use crate::classify::{Use, Verdict};
use crate::graph::Graph;
use crate::sites::Place;

pub(crate) struct Earlier {
    edited: FileId,
    indirect: FxHashSet<FileId>,
    /// Those that have not been taken yet.
    sites: vec::IntoIter<Site>,
    /// What holds something that has changed.
    affected: TypeMap<bool>,
    has_same_alternates: bool,
}

/// A verdict that still holds, if its union is still put to the same use.
pub(crate) struct Kept {
    pub union: UnionId,
    pub used_as: Use,
    pub verdict: Verdict,
}

impl Earlier {
    /// `program` and `graph` are those after the edit. `None` if anything may have changed.
    pub fn new(
        sites: Vec<Site>,
        indirect: FxHashSet<FileId>,
        revision: &Revision,
        program: &Program,
        graph: &Graph,
    ) -> Option<Self> {
        let affected = match &revision.changed {
            Changed::Nothing => TypeMap::default(),
            Changed::Types(types) => graph.around(types),
            Changed::Anything => return None,
        };
        // Responses are compared by their alternates, which they do not hold.
        let alternates = program.applied().filter(|(_, it)| it.known == Some(Known::AlternateType));
        let has_same_alternates =
            alternates.filter_map(|(_, it)| it.arg(0)).all(|ty| !affected.get(ty));
        let (edited, sites) = (revision.file, sites.into_iter());
        Some(Self { edited, indirect, sites, affected, has_same_alternates })
    }

    /// Whether a file's syntax showed all its places, and is the same.
    pub fn has_places(&self, file: FileId) -> bool {
        self.edited != file && !self.indirect.contains(&file)
    }

    /// The old places of a file, and what is kept for each. Every file has to be taken, in order.
    pub fn take(&mut self, file: FileId) -> impl Iterator<Item = (Place, Option<Kept>)> {
        from_fn(move || {
            self.sites.as_slice().first().filter(|site| site.place.location.file == file)?;
            let Site { place, union, verdict, basis, .. } = self.sites.next()?;
            let used_as = basis.filter(|&used_as| {
                (used_as == Use::Data || self.has_same_alternates)
                    && !self.affected.get(Type::Union(union))
            });
            Some((place, used_as.map(|used_as| Kept { union, used_as, verdict })))
        })
    }
}
