//! What exists in the version of the API that the emitter generates.

use rustc_hash::FxHashMap;

use crate::{EnumId, Known, Program, Type};

/// The version that counts for each enum of versions: its last, unless `@useDependency` names another.
#[derive(Debug, Default)]
pub(crate) struct Versions {
    /// The position of that other version in its enum.
    pinned: FxHashMap<EnumId, usize>,
    /// Whether anything can be missing from the version that counts.
    has_gaps: bool,
}

impl Versions {
    pub fn of(program: &Program) -> Self {
        let mut versions = Self::default();
        for (_, applied) in program.applied() {
            match applied.known {
                Some(Known::Removed) => versions.has_gaps = true,
                Some(Known::UseDependency) => {
                    for (list, index) in
                        applied.args.iter().filter_map(|arg| position(program, arg.ty))
                    {
                        // The last version of a service uses the latest of the versions that it names.
                        let pinned = versions.pinned.entry(list).or_default();
                        *pinned = index.max(*pinned);
                        versions.has_gaps = true;
                    }
                }
                _ => {}
            }
        }
        versions
    }
}

impl Program {
    /// Whether a type or member exists in the version that the emitter generates, by its own `@added` and `@removed`.
    #[inline]
    pub fn is_in_version(&self, ty: Type) -> bool {
        !self.versions.has_gaps || self.exists_in_counted_version(ty)
    }

    fn exists_in_counted_version(&self, ty: Type) -> bool {
        let changes = [Known::Added, Known::Removed].into_iter().flat_map(|known| {
            self.decorators_of_kind(ty, known).into_iter().filter_map(move |id| {
                let (list, index) = position(self, self[id].arg(0)?)?;
                let has_happened =
                    self.versions.pinned.get(&list).is_none_or(|&pinned| index <= pinned);
                Some((index, known == Known::Added, has_happened))
            })
        });
        let (past, future): (Vec<_>, Vec<_>) =
            changes.partition(|&(.., has_happened)| has_happened);
        match (past.iter().max(), future.iter().min()) {
            (Some(&(_, is_added, _)), _) => is_added,
            (None, Some(&(_, will_be_added, _))) => !will_be_added,
            (None, None) => true,
        }
    }
}

/// The enum of a version, and its position there.
fn position(program: &Program, version: Type) -> Option<(EnumId, usize)> {
    let Type::EnumMember(member) = version else { return None };
    let list = program[member].parent;
    Some((list, program[list].members.iter().position(|&other| other == member)?))
}
