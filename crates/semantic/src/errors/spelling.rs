//! Finds the names that a misspelt one may have been meant as.

use tsp_unions_syntax::quote_name;

use super::{CompilerError, QuickFix};

const MAX_SUGGESTIONS: usize = 3;

/// Adds "Did you mean" and its fixes to an error that underlines a name.
pub(super) fn suggest<'a>(
    mut error: CompilerError,
    written: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> CompilerError {
    for (rank, name) in nearest(written, names).into_iter().enumerate() {
        if rank == 0 {
            error.message += &format!(" Did you mean `{name}`?");
        }
        error.fixes.push(QuickFix::respell(error.location.span, &quote_name(name)));
    }
    error
}

/// A slip is a letter that is wrong, missing, added or swapped with the next. Case does not count.
fn nearest<'a>(written: &str, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let allowed = (written.len() / 3).clamp(usize::from(written.len() > 2), 3);
    let (lowered, own_letters) = (written.to_lowercase(), letters(written));
    let may_be_near = |name: &&str| {
        name.len().abs_diff(written.len()) <= allowed
            && (letters(name) ^ own_letters).count_ones() as usize <= 2 * allowed
            && *name != written
            && name.len() <= 200
    };
    let slips = |name: &'a str| (strsim::osa_distance(&lowered, &name.to_lowercase()), name);
    let mut near: Vec<_> = names.into_iter().filter(may_be_near).map(slips).collect();
    near.retain(|&(slips, _)| slips <= allowed);
    near.sort_by_key(|&(slips, name)| (slips, strsim::osa_distance(written, name), name));
    near.dedup();
    near.into_iter().map(|(_, name)| name).take(MAX_SUGGESTIONS).collect()
}

/// One bit for each letter that a name has, which rules most names out at once.
fn letters(name: &str) -> u32 {
    name.bytes().fold(0, |set, byte| set | 1 << (byte % 32))
}
