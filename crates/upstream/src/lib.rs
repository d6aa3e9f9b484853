//! Works out the change to the base spec that would give a union a type, as a diff for its owners.
//! Knows nothing of diagnostics or of Markdown, and writes no file.

mod decision;
mod hazards;
mod hierarchy;
mod home;
mod one_type;
mod patch;
mod print;
mod proposal;
mod replace;
mod spell;
mod variants;
mod words;

pub use decision::{Decision, obstacle};
pub use proposal::Proposal;
use tsp_unions_unions::{Analysis, Category, Site};
pub use words::{Names, capitalised, type_name, union_source};

/// The diff for a union of the base spec, or what its owners have to decide before there can be one.
pub fn propose(analysis: &Analysis, site: &Site) -> Result<Proposal, Decision> {
    match (&site.verdict.category, &site.verdict.slots[..]) {
        (Category::Discriminated(tagged), _) => match &tagged.fault_alone() {
            Some(fault) => Err(decision::faulty_tag(analysis, site, tagged, fault)),
            None => hierarchy::propose(analysis, site, tagged)
                .map_err(|reason| decision::blocked(analysis, site, tagged, reason)),
        },
        (_, [slot]) => one_type::propose(analysis, site, slot)
            .map_err(|reason| decision::untagged(analysis, site, Some(reason))),
        _ => Err(decision::untagged(analysis, site, None)),
    }
}
