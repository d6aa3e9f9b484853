//! The diff for a union that one existing type covers.

use tsp_unions_unions::{Analysis, Form, Site, Slot};

use crate::hazards;
use crate::proposal::Proposal;
use crate::replace::Target;
use crate::spell::Speller;
use crate::words::ticked;

/// The change for a union that an existing type covers.
pub(crate) fn propose(analysis: &Analysis, site: &Site, slot: &Slot) -> Result<Proposal, String> {
    let target = Target::new(analysis, site)?;
    let speller = Speller::beside(analysis.program(), target.statement);
    let ty = match slot.form {
        Form::Existing(ty) => speller.ty(ty),
        Form::Standard(name) => Some(speller.standard(name)),
        Form::Choices(_) | Form::Hierarchy(_) => None,
    };
    let ty = ty.ok_or("no type in the spec covers just its components")?;
    hazards::check(analysis, site, None)?;
    let summary =
        format!("Replace the union with {}, which holds every value that it does.", ticked(&ty));
    target.with_existing(analysis, &ty, summary)
}
