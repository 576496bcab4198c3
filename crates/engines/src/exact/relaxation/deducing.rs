//! What the relaxation says of every solution that costs no more than a known one, as constraints
//! of the model.

use slotsat_encodings::Lit;
use slotsat_model::budget::Budget;
use slotsat_model::{Expr, Model, Ranking, RuleId, Statement, Variable};

use super::branch_and_cut::{BranchAndCut, has_stalled};
use super::root::{NONE, Root};
use super::tuning::{CUT_ROUNDS, HANDED_COEFFICIENT, HANDED_UNITS, MOST_ENTRIES, SIMPLEX_ROWS};
use crate::lp::{Program, Range, Relaxation, Row, Solver, Stop};

/// How many things of each kind were added to a model.
#[derive(Clone, Copy, Default)]
pub struct Deductions {
    pub fixed: usize,
    pub narrowed: usize,
    pub cuts: usize,
}

/// Keeps every solution that has the `settled` costs at the first levels and at most `most` at the
/// next. It also looks for the literals of `optimum`, one of those, that all of them share.
pub fn deduce(
    model: &mut Model,
    (ranking, settled): (&Ranking, &[i128]),
    (most, optimum): (Option<i128>, &[Lit]),
    budget: &Budget,
) -> Option<Deductions> {
    let relaxation = Relaxation::new(model, ranking, settled, MOST_ENTRIES)?;
    let (program, cutoff) = (&relaxation.program, most.map(|it| relaxation.program_cost(it + 1)));
    let root = Root::new(program, &program.ranges, budget);
    let mut root = root.filter(|root| root.program.rows.len() <= SIMPLEX_ROWS)?;
    let cutoff = cutoff.unwrap_or(NONE);
    tighten(&mut root, cutoff, &budget.slice(budget.remaining() / 2.0))?;
    // Those that cost go first: few best solutions differ in them, and they are worth the most.
    for costly in [true, false] {
        let flag = |&lit: &Lit| {
            let column =
                root.embedding.columns.binary_search(&Relaxation::boolean_column(lit)).ok()?;
            (costly == (root.program.costs[column] != 0))
                .then_some((column, lit.is_positive().into()))
        };
        if let Some(ranges) =
            common_values(&root.program, optimum.iter().filter_map(flag).collect(), cutoff, budget)
        {
            root.narrow(ranges, budget).then_some(())?;
            tighten(&mut root, cutoff, budget)?;
        }
    }

    let booleans = (1..=model.variables()).map(|var| Variable::from(Lit::positive(var)));
    let variables: Vec<Variable> =
        booleans.chain(model.integers.iter().map(|&it| it.into())).collect();
    let mut made = Deductions::default();
    let ranges = root.embedding.ranges.iter().zip(&program.ranges);
    for (&variable, (&(low, high), _)) in variables.iter().zip(ranges).filter(|it| it.1.0 != it.1.1)
    {
        *if low == high { &mut made.fixed } else { &mut made.narrowed } += 1;
        match variable {
            Variable::Int(int) => model.narrow(int, low, high),
            _ => model.lemma(&[variable.is(low)]),
        }
    }
    for row in binding_cuts(&root).cloned().chain(reduced_costs(&root, cutoff, variables.len())) {
        let term = |&(column, weight): &(u32, i64)| {
            Some((weight, *variables.get(root.embedding.columns[column as usize])?))
        };
        if let Some(terms) = row.terms.iter().map(term).collect::<Option<Vec<_>>>() {
            let constraint =
                Expr::weighted(terms).between(row.low.map(Into::into), row.high.map(Into::into));
            model.push(Statement { constraint, rule: RuleId::LEMMAS, penalty: None });
            made.cuts += 1;
        }
    }
    Some(made)
}

/// Adds cuts and fixes columns in turns. `None` if no solution is left.
fn tighten(root: &mut Root, cutoff: i128, budget: &Budget) -> Option<()> {
    let mut objectives = Vec::new();
    while root.solve(budget) == Stop::Solved {
        objectives.push(root.simplex.objective());
        if root.can_shrink(cutoff) {
            root.shrink(cutoff, budget).then_some(())?;
        } else if objectives.len() > CUT_ROUNDS
            || has_stalled(&objectives, cutoff)
            || budget.expired()
            || !root.renew_cuts(true, budget)
        {
            break;
        }
    }
    root.solve(&budget.overtime(0.1));
    root.shrink(cutoff, budget).then(|| _ = root.solve(&budget.overtime(0.1)))
}

/// Ranges that fix the `candidates`, columns of 0 or 1 with a value, on which all solutions below
/// `cutoff` agree. Each search asks for one that differs in a candidate, until there is none.
fn common_values(
    program: &Program,
    mut candidates: Vec<(usize, i64)>,
    cutoff: i128,
    budget: &Budget,
) -> Option<Vec<Range>> {
    let (mut asked, occurrences) = (program.clone(), program.transposed());
    candidates.retain(|candidate| !occurrences[candidate.0].is_empty());
    while !candidates.is_empty() {
        let terms = candidates.iter().map(|it| (it.0 as u32, i128::from(1 - 2 * it.1))).collect();
        let least = 1 - candidates.iter().map(|it| i128::from(it.1)).sum::<i128>();
        asked.rows.truncate(program.rows.len());
        asked.rows.push(Row::new(terms, (Some(least), None), &program.ranges)?);
        let mut search = BranchAndCut::new(&asked, &asked.ranges, budget);
        search.lower_cutoff(cutoff, budget);
        let Some(values) = search.advance(budget) else {
            let mut ranges = program.ranges.clone();
            for (column, value) in candidates {
                ranges[column] = (value, value);
            }
            return search.is_finished().then_some(ranges);
        };
        candidates.retain(|&(column, value)| values[column] == value);
    }
    None
}

/// Those that the bound rests on, unless their numbers would take many clauses.
fn binding_cuts(root: &Root) -> impl Iterator<Item = &Row> {
    let rows = root.program.rows.iter().zip(root.simplex.multipliers());
    let is_small = |row: &Row| row.terms.iter().all(|term| term.1.abs() <= HANDED_COEFFICIENT);
    rows.filter(move |(row, dual)| row.is_cut && dual.abs() > 1e-6 && is_small(row)).map(|it| it.0)
}

/// The row that keeps the reduced costs of the first `columns` of the whole program within the gap.
fn reduced_costs(root: &Root, cutoff: i128, columns: usize) -> Option<Row> {
    let (costs, mut most) = root.certificate.as_ref()?.coarse(cutoff, HANDED_UNITS)?;
    let mut terms = Vec::new();
    for (column, cost) in costs.into_iter().enumerate() {
        if root.embedding.columns[column] < columns {
            let (low, high) = root.program.ranges[column];
            most += cost * i128::from(if cost > 0 { low } else { high });
            terms.push((column as u32, cost));
        }
    }
    Row::new(terms, (None, Some(most)), &root.program.ranges).filter(|row| !row.is_redundant())
}
