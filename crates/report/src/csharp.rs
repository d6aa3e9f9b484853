//! The C# that `fix --csharp` writes for a union, whether its overlay is only planned or is there already.

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_csharp::{Design, File};
use tsp_unions_overlay::{FileEdit, Planner, Safety, Strategy, strategies};
use tsp_unions_unions::{Analysis, Category, Language, Site};
use tsp_unions_upstream::Names;

/// One file of a C# design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CSharpFile {
    /// Such as `OrderPolicy.Union.cs`.
    pub name: String,
    /// Its source.
    pub text: String,
}

/// Whether a union's overlay needs C#, or the one that it would get does. It plans nothing.
pub fn has_csharp_design(analysis: &Analysis, site: &Site) -> bool {
    let may_need =
        site.verdict.slots.len() > 1 || matches!(site.verdict.category, Category::Discriminated(_));
    let is_served =
        || Design::cached(analysis).files.iter().any(|file| is_for(analysis, file, site));
    may_need
        && analysis.language() == Language::CSharp
        && (strategy(analysis, site).is_some() || (site.overlay.is_some() && is_served()))
}

/// The C# for a union's overlay, or for the one that it would get; nothing if that cannot be written.
/// It leaves out the files that all serializers share.
pub fn csharp_design(analysis: &Analysis, site: &Site) -> Vec<CSharpFile> {
    let mut planner = Planner::new(analysis);
    if let Some(strategy) = strategy(analysis, site)
        && planner.fix(site, strategy, Safety::Unsafe).is_err()
    {
        return Vec::new();
    }
    let mut files = Files::default();
    let own = files.design(analysis, &planner.finish().edits, &[site]).concat();
    own.into_iter().map(|index| files.all[index].clone()).collect()
}

/// The files of many designs. Unions that share a type share its file.
#[derive(Default)]
pub(crate) struct Files {
    pub all: Vec<CSharpFile>,
    by_text: FxHashMap<String, usize>,
    names: Names,
}

impl Files {
    /// Designs for some unions as they are after some edits. Gives the indices of each one's own files.
    pub fn design(
        &mut self,
        before: &Analysis,
        edits: &[FileEdit],
        sites: &[&Site],
    ) -> Vec<Vec<usize>> {
        if before.language() != Language::CSharp {
            return vec![Vec::new(); sites.len()];
        }
        let texts = edits.iter().map(|edit| (edit.path.clone(), edit.new_text()));
        let edited = (!edits.is_empty()).then(|| before.project().with_texts(texts).ok());
        let edited = edited.flatten().map(Analysis::new);
        let after = edited.as_ref().unwrap_or(before);

        let design = Design::of(after);
        let mut by_site = FxHashMap::<_, Vec<&File>>::default();
        for file in &design.files {
            let sites = file.causes.iter().filter_map(|cause| after.site_of(cause.union));
            for key in sites.map(|site| site.key).collect::<FxHashSet<_>>() {
                by_site.entry(key).or_default().push(file);
            }
        }
        let mut files_of = |site: &Site| {
            let own = by_site.get(&site.key).into_iter().flatten();
            own.map(|file| self.add(file)).collect::<Vec<_>>()
        };
        let indices: Vec<_> = sites
            .iter()
            .map(|site| same_site(before, site, after).map(&mut files_of).unwrap_or_default())
            .collect();
        if indices.iter().any(|own| !own.is_empty()) {
            let shared = design.files.iter().filter(|file| file.causes.is_empty());
            shared.for_each(|file| _ = self.add(file));
        }
        indices
    }

    fn add(&mut self, file: &File) -> usize {
        *self.by_text.entry(file.text.clone()).or_insert_with(|| {
            // Two projects may each have a class of one name.
            let (stem, ending) = file.name.split_once('.').unwrap_or((&file.name, "cs"));
            let name = format!("{}.{ending}", self.names.take_file(stem));
            self.all.push(CSharpFile { name, text: file.text.clone() });
            self.all.len() - 1
        })
    }
}

/// The best of a union's overlays that needs C#.
fn strategy(analysis: &Analysis, site: &Site) -> Option<Strategy> {
    let has_optional_tag = matches!(&site.verdict.category, Category::Discriminated(tagged)
        if tagged.cases.iter().any(|case| analysis.program()[case.property].optional));
    strategies(analysis, site).into_iter().find(|strategy| match strategy {
        Strategy::Hierarchy => has_optional_tag,
        other => matches!(other, Strategy::Wrapper | Strategy::Longhand),
    })
}

fn is_for(analysis: &Analysis, file: &File, site: &Site) -> bool {
    let mut sites = file.causes.iter().filter_map(|cause| analysis.site_of(cause.union));
    sites.any(|other| other.key == site.key)
}

/// Overlays are added at the end of a file, so a union keeps its place among those of its file.
fn same_site<'a>(before: &Analysis, site: &Site, after: &'a Analysis) -> Option<&'a Site> {
    let file = site.place.location.file;
    let index = before.sites_in(file).binary_search_by_key(&site.key, |other| other.key).ok()?;
    after.sites_in(after.project().file_at(&before.project().file(file).path)?).get(index)
}
