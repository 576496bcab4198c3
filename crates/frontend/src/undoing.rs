//! The last step of a repair: taking back the changes that were not needed.

use std::collections::BTreeMap;

use slotsat_engines::{AnySolution, Incumbent};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use crate::AnyProblem;

/// Gives one thing after another, and then each two, what `published` had for them. Whatever is then
/// a better repair is kept.
pub fn undo_changes(
    problem: &dyn AnyProblem,
    published: &AnySolution,
    incumbent: &Incumbent<AnySolution>,
    budget: &Budget,
) -> Result<()> {
    let (old, mut things) = (problem.picks(published), BTreeMap::<String, Vec<usize>>::new());
    for commitment in problem.commitments(published) {
        things
            .entry(commitment.what)
            .or_default()
            .extend(commitment.ways.iter().flatten().map(|it| it.decision()));
    }
    for decisions in things.values_mut() {
        decisions.sort_unstable();
        decisions.dedup();
    }
    'anew: while let Some((_, best)) = incumbent.best() {
        let now = problem.picks(&best);
        let differs = |&at: &usize| at < old.len().min(now.len()) && old[at] != now[at];
        let changed =
            things.values().map(|own| own.iter().copied().filter(differs).collect::<Vec<_>>());
        let changed: Vec<Vec<usize>> = changed.filter(|own| !own.is_empty()).collect();
        let pairs = (1..)
            .zip(&changed)
            .flat_map(|(next, own)| changed[next..].iter().map(move |it| [&own[..], it].concat()));
        for decisions in changed.iter().cloned().chain(pairs).take_while(|_| !budget.expired()) {
            let mut picks = now.clone();
            for at in decisions {
                picks[at].clone_from(&old[at]);
            }
            let tried = problem.decode(&picks).map(|it| problem.align(it, published));
            if let Some(tried) = tried.filter(|it| incumbent.judge(it).is_ok())
                && incumbent.offer(tried)?
            {
                continue 'anew;
            }
        }
        break;
    }
    Ok(())
}
