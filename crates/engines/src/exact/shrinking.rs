//! Makes a conflict minimal by trying to do without its members: ever more at once while that
//! works, so that few checks are needed even if none names a smaller conflict.

use rustc_hash::FxHashSet;
use slotsat_encodings::Lit;
use slotsat_model::error::Result;

use crate::sat::Answer;

/// Returns the smallest conflict that it has come to. `report` gets each on the way, and whether it
/// is known to be minimal. It stops when `check` does not know.
pub fn shrink(
    mut open: Vec<Lit>,
    mut check: impl FnMut(&[Lit]) -> Result<Answer>,
    mut report: impl FnMut(&[Lit], bool),
) -> Result<Vec<Lit>> {
    let (mut needed, mut stride) = (Vec::new(), 1);
    loop {
        let conflict = [&needed[..], &open].concat();
        report(&conflict, open.is_empty());
        if open.is_empty() {
            return Ok(conflict);
        }
        let spared = stride.min(open.len());
        match check(&conflict[..conflict.len() - spared])? {
            Answer::Unknown => return Ok(conflict),
            Answer::Satisfiable if spared == 1 => needed.extend(open.pop()),
            Answer::Satisfiable => stride = spared / 2,
            Answer::Unsatisfiable(core) => {
                let (core, left) = (FxHashSet::from_iter(core), open.len() - spared);
                open.truncate(left);
                open.retain(|member| core.contains(member));
                stride = if open.len() < left { 1 } else { 2 * spared };
            }
        }
    }
}
