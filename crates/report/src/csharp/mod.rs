//! The C# that an unsafe overlay needs. It is designed from the project as it is with the overlay
//! in place, so its names are the overlay's whether that is only planned or was written long ago.

mod choices;
mod code;
mod codec;
mod names;
mod reader;
mod shorthand;
mod wrapper;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_overlay::{
    FileEdit, Planner, Replacement, Safety, Strategy, replacements, strategies,
};
use tsp_unions_semantic::Type;
use tsp_unions_unions::{Analysis, Category, Site, SiteId};

use crate::words::Names;
use names::Sdk;

/// One file of a C# design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CSharpFile {
    /// Such as `OrderPolicy.cs`.
    pub name: String,
    /// Its source.
    pub text: String,
}

/// Whether a union has a wrapper or a longhand for its overlay, or would get one. It plans nothing.
pub fn has_csharp_design(analysis: &Analysis, site: &Site) -> bool {
    let is_mixed =
        matches!(site.verdict.category.number(), Some(2 | 3)) && site.verdict.slots.len() > 1;
    is_mixed
        && (strategy(analysis, site).is_some()
            || (site.overlay.is_some() && is_served(analysis, site)))
}

/// The C# for a union's overlay, or for the one that it would get; nothing if that cannot be written.
pub fn csharp_design(analysis: &Analysis, site: &Site) -> Vec<CSharpFile> {
    let mut planner = Planner::new(analysis);
    if let Some(strategy) = strategy(analysis, site)
        && planner.fix(site, strategy, Safety::Unsafe).is_err()
    {
        return Vec::new();
    }
    let mut files = Files::default();
    files.design(analysis, &planner.finish().edits, &[site]);
    files.all
}

/// The files of many designs. Unions that share a type share its file.
#[derive(Default)]
pub(crate) struct Files {
    pub all: Vec<CSharpFile>,
    by_text: FxHashMap<String, usize>,
    names: Names,
}

impl Files {
    /// Designs for some unions as they are after some edits. Gives the indices of each one's files.
    pub fn design(
        &mut self,
        before: &Analysis,
        edits: &[FileEdit],
        sites: &[&Site],
    ) -> Vec<Vec<usize>> {
        let texts = edits.iter().map(|edit| (edit.path.clone(), edit.new_text()));
        let edited = (!edits.is_empty()).then(|| before.project().with_texts(texts).ok());
        let edited = edited.flatten().map(Analysis::new);
        let after = edited.as_ref().unwrap_or(before);

        let (mut by_site, mut seen) =
            (FxHashMap::<SiteId, Vec<_>>::default(), FxHashSet::default());
        for replacement in replacements(after) {
            if let Some(site) = after.site_of(replacement.union)
                && seen.insert((site.key, replacement.ty))
            {
                by_site.entry(site.key).or_default().push(replacement);
            }
        }
        let (sdk, mut by_wrapper) = (Sdk::new(after), FxHashMap::<Type, Vec<usize>>::default());
        let mut files_of = |site: &Site| {
            let mut files = Vec::new();
            for replacement in by_site.get(&site.key).into_iter().flatten() {
                let verdict = after.verdict(replacement.union);
                files.extend(match verdict.category {
                    Category::Discriminated(_) => Vec::new(),
                    _ if !replacement.properties.is_empty() => {
                        let design =
                            || self.add(wrapper::design(&sdk, site, replacement, &verdict));
                        by_wrapper.entry(replacement.ty).or_insert_with(design).clone()
                    }
                    Category::Shorthand(found) => {
                        self.add(shorthand::design(&sdk, site, replacement, found))
                    }
                    _ => Vec::new(),
                });
            }
            files
        };
        sites
            .iter()
            .map(|site| same_site(before, site, after).map(&mut files_of).unwrap_or_default())
            .collect()
    }

    /// Takes the name of each file's main type, and its text.
    fn add(&mut self, files: impl IntoIterator<Item = (String, String)>) -> Vec<usize> {
        let add = |(name, text): (String, String)| {
            *self.by_text.entry(text.clone()).or_insert_with(|| {
                self.all.push(CSharpFile { name: self.names.take_file(&name) + ".cs", text });
                self.all.len() - 1
            })
        };
        files.into_iter().map(add).collect()
    }
}

fn strategy(analysis: &Analysis, site: &Site) -> Option<Strategy> {
    let mut all = strategies(analysis, site).into_iter();
    all.find(|strategy| matches!(strategy, Strategy::Wrapper | Strategy::Longhand))
}

fn is_served(analysis: &Analysis, site: &Site) -> bool {
    let has_design = |replacement: &Replacement| match site.verdict.category {
        _ if !replacement.properties.is_empty() => true,
        Category::Shorthand(found) => {
            shorthand::longhand(analysis.program(), replacement, found).is_some()
        }
        _ => false,
    };
    replacements(analysis).iter().any(|replacement| {
        analysis.site_of(replacement.union).is_some_and(|other| other.key == site.key)
            && has_design(replacement)
    })
}

/// Overlays are added at the end of a file, so a union keeps its place among those of its file.
fn same_site<'a>(before: &Analysis, site: &Site, after: &'a Analysis) -> Option<&'a Site> {
    let file = site.place.location.file;
    let index = before.sites_in(file).binary_search_by_key(&site.key, |other| other.key).ok()?;
    after.sites_in(after.project().file_at(&before.project().file(file).path)?).get(index)
}
