//! Which workers search a formula.

use slotsat_model::error::Result;

use super::tuning::{LEARNING_LITERALS, LINEAR_TERMS, LOCAL_LITERALS, SECOND_LITERALS};
use crate::common::engine::Workers;
use crate::common::sharing::ClausePool;
use crate::common::subproblem::Subproblem;
use crate::exact::clusters::Clusters;
use crate::exact::core_guided::CoreGuided;
use crate::exact::dolls::Dolls;
use crate::exact::first_model::FirstModel;
use crate::exact::ideal::Ideal;
use crate::exact::linear::LinearSearch;
use crate::learning::{Improver, NativeLinear};
use crate::local::clause_weighting::{LocalSearch, Style};
use crate::neighbourhoods::clauses::ClauseNeighbourhoods;
use crate::{Lns, Plan, Search, Worker};

/// What a thread beyond the first adds to a mixed search.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Addition {
    Improver,
    Cores,
    Neighbourhoods,
}

const ADDITIONS: [Addition; 5] = {
    use Addition::{Cores, Improver, Neighbourhoods};
    [Improver, Cores, Cores, Improver, Neighbourhoods]
};

/// How many workers of a kind the threads have, the first included. Only neighbourhoods need no
/// copy of the clauses, so a large formula gets more of nothing else.
fn copies(kind: Addition, threads: usize, literals: usize) -> usize {
    let kinds =
        if literals < SECOND_LITERALS { &ADDITIONS[..] } else { &[Addition::Neighbourhoods] };
    1 + kinds.iter().cycle().take(threads - 1).filter(|&&added| added == kind).count()
}

pub(super) fn workers<'a>(subproblem: &Subproblem<'a>, plan: &Plan) -> Result<Workers<'a>> {
    let (formula, part) = (subproblem.formula(), || subproblem.clone());
    let mut workers = Workers::new();
    let mut add = |worker: Box<dyn Worker + 'a>| workers.push(worker);
    let (search, literals) = (plan.search, formula.hard.literals());
    let mixed = matches!(search, Search::Auto | Search::Model | Search::Maxsat);
    if mixed || search == Search::Local || !formula.hints.is_empty() {
        add(Box::new(FirstModel::new(part(), plan)?));
    }
    let (copies, pool) = (|kind| copies(kind, plan.threads, literals), ClausePool::default());
    let pool = (plan.threads > 1).then_some(&pool);
    let core_searches = match search {
        Search::Core => (LEARNING_LITERALS / (literals + 1)).clamp(1, plan.threads),
        _ if mixed => copies(Addition::Cores),
        _ => 0,
    };
    for number in 0..core_searches {
        let mut cores = CoreGuided::numbered(part(), plan, number)?;
        pool.inspect(|pool| cores.session.share_with(pool));
        add(Box::new(cores));
    }
    if mixed && (1..LINEAR_TERMS).contains(&formula.costs.len()) || search == Search::Linear {
        let mut linear = LinearSearch::new(part(), plan, mixed)?;
        pool.inspect(|pool| linear.session.share_with(pool));
        add(Box::new(linear));
    }
    if search == Search::Clusters {
        add(Box::new(Clusters::new(part(), plan)?));
    }
    if mixed && literals < SECOND_LITERALS && !formula.costs.is_empty() {
        let mut native = NativeLinear::new(part());
        pool.inspect(|pool| native.share_with(pool));
        add(Box::new(native));
        add(Box::new(Ideal::new(part(), plan)?));
    }
    let is_full = matches!(search, Search::Auto | Search::Model);
    if let Some(dolls) = is_full.then(|| Dolls::new(part())).flatten() {
        add(Box::new(dolls));
    }
    // Each style keeps tables as large as the formula, so a large one gets only the last.
    let styles = &Style::ALL[if literals < SECOND_LITERALS { 0 } else { 3 }..];
    let flippers = match search {
        Search::Local => styles.len().max(plan.threads),
        _ if is_full && literals < LOCAL_LITERALS => styles.len(),
        _ => 0,
    };
    for (copy, &style) in styles.iter().cycle().take(flippers).enumerate() {
        add(Box::new(LocalSearch::new(part(), style, plan.rng(300 + copy as u64))));
    }
    for copy in
        (0..copies(Addition::Improver) as u64).filter(|_| mixed && literals < LEARNING_LITERALS)
    {
        add(Box::new(Improver::new(part(), plan.rng(600 + copy))));
    }
    for copy in (0..copies(Addition::Neighbourhoods) as u64).filter(|_| mixed) {
        add(Box::new(Lns::new(ClauseNeighbourhoods::new(part(), plan), plan.rng(100 + copy))));
    }
    Ok(workers)
}
