//! What exam timetabling adds to the searches: independent parts, and for each of them a bound, a
//! constructor, exact elimination, moves and neighbourhoods.

use std::sync::Arc;

use fastrand::Rng;
use slotsat_engines::{Annealer, MOST_PARTS, Search, Tabu};
use slotsat_frontend::parts::{self, Divided};
use slotsat_frontend::solve::{Constructor, Scope, Workers};
use slotsat_frontend::{Formulation, Job, Specialist, Use};
use slotsat_model::error::Result;
use smallvec::smallvec;

use super::eliminate::{self, Exact};
use super::formulate;
use super::improve::{Construction, Parts, Race, Recolouring, Shortener};
use super::instance::{Instance, Term};
use super::solution::{Place, Solution};
use super::task::Task;

pub(super) fn solve(instance: &Instance, job: &Job<Solution>) -> Result<()> {
    let whole = Task::whole(instance);
    let is_most_gainless = |item: &super::task::Item| {
        !item.open.contains(&true)
            || whole
                .venues
                .as_ref()
                .is_some_and(|venues| !venues.slots.iter().any(|slot| slot.admits(item)))
    };
    if whole.exams.iter().any(is_most_gainless) || whole.least_periods(instance) > whole.periods {
        return job.incumbent.refute();
    }
    let core = if job.settings.presolve == Some(false) { whole.clone() } else { whole.core() };
    let mut groups =
        if job.plan.components { core.components() } else { vec![(0..core.exams.len()).collect()] };
    let mut rest = groups.split_off(groups.len().min(MOST_PARTS - 1)).concat();
    rest.sort_unstable();
    groups.push(rest);
    let part = |group: &Vec<usize>| {
        let task = core.cut(group, &[]);
        let start = job
            .start
            .map(|start| task.exams.iter().map(|item| start.places[item.id.index()]).collect());
        Component { instance, task, start }
    };
    let parts = groups.iter().filter(|group| !group.is_empty()).map(part).collect();
    parts::solve(&Session { whole, parts }, job)
}

struct Session<'a> {
    whole: Task,
    parts: Vec<Component<'a>>,
}

/// Exams that share no student and no rule with the others.
struct Component<'a> {
    instance: &'a Instance,
    task: Task,
    /// Their places in the solution that the user gave.
    start: Option<Vec<Option<Place>>>,
}

impl<'a> Divided for Session<'a> {
    type Solution = Solution;
    type Part = Component<'a>;

    const UNIT: &'static str = "exams";

    fn parts(&self) -> &[Component<'a>] {
        &self.parts
    }

    fn costs(&self, part: &Component, places: &Vec<Place>) -> Vec<i128> {
        part.task.costs(places)
    }

    fn restrict(&self, part: &Component, solution: &Solution) -> Option<Vec<Place>> {
        part.task.exams.iter().map(|item| solution.places[item.id.index()]).collect()
    }

    fn assemble(&self, solutions: &[Arc<Vec<Place>>]) -> Solution {
        let mut places = vec![None; self.whole.exams.len()];
        for (part, own) in self.parts.iter().zip(solutions) {
            for (item, &place) in part.task.exams.iter().zip(&**own) {
                places[item.id.index()] = Some(place);
            }
        }
        self.whole.complete(&mut places);
        Solution::of(places)
    }
}

impl Component<'_> {
    fn greedy(&self, rng: Rng) -> Construction<'_> {
        let start = self.start.as_deref().unwrap_or_default();
        Construction::new(&self.task, start, self.task.periods, rng)
    }
}

impl Specialist for Component<'_> {
    type Solution = Vec<Place>;

    // Elimination settles the parts that can be proved, and cores make little of proximity costs.
    const IS_PROVABLE: bool = false;

    fn clauses(&self, scope: Scope, _: &Job<Vec<Place>>) -> Option<u64> {
        match scope {
            Scope::Whole => Some(formulate::estimate(&self.task, Use::Solve)),
            Scope::HardRules => Some(formulate::estimate(&self.task.hard_rules(), Use::Solve)),
            Scope::Relaxation => None,
        }
    }

    fn formulate<'a>(
        &'a self,
        scope: Scope,
        job: &'a Job<'a, Vec<Place>>,
    ) -> Result<Formulation<'a, Vec<Place>>> {
        let hard = (scope == Scope::HardRules).then(|| self.task.hard_rules());
        let task = hard.as_ref().unwrap_or(&self.task);
        formulate::admit(task, job.settings, Use::Solve)?;
        let (mut model, decisions) = formulate::build(task, job.settings.formulation);
        if hard.is_some() {
            for term in &self.task.criteria {
                model.objective(term.name());
            }
        } else if job.settings.symmetry {
            decisions.break_symmetries(task, &mut model);
        }
        let hints = match job.incumbent.best() {
            Some((_, best)) => best.iter().copied().map(Some).collect(),
            None => self.greedy(job.plan.rng(10)).places().to_vec(),
        };
        decisions.hint(hints, &mut model);
        Ok(Formulation::new(model, move |values| Some(decisions.read(values))))
    }

    fn prepare(&self, job: &Job<Vec<Place>>) -> Result<()> {
        if !matches!(job.plan.search, Search::Local | Search::Tabu) {
            let bound = self.task.bound(self.instance, &job.lowering.ranking.levels[0]);
            job.incumbent.prove(smallvec![bound])?;
        }
        match self.greedy(job.plan.rng(10)).places().iter().copied().collect() {
            Some(places) => job.incumbent.offer(places).map(drop),
            None => Ok(()),
        }
    }

    fn constructor<'a>(
        &'a self,
        _: &'a Job<'a, Vec<Place>>,
        rng: Rng,
    ) -> Constructor<'a, Vec<Place>> {
        let mut construction = self.greedy(rng);
        Box::new(move |turn| construction.advance(turn))
    }

    fn shortcut(&self, job: &Job<Vec<Place>>) -> Result<()> {
        let ranking = &job.lowering.ranking;
        if job.plan.search != Search::Auto
            || ranking.levels.len() > 1
            || job.settings.presolve == Some(false)
        {
            return Ok(());
        }
        match eliminate::solve(&self.task, job.settings.memory_limit, &job.budget) {
            Some(Exact::Optimum(places)) => {
                let rank = ranking.rank(&self.task.costs(&places));
                job.incumbent.offer(places).and_then(|_| job.incumbent.prove(rank))
            }
            Some(Exact::Infeasible) => job.incumbent.refute(),
            None => Ok(()),
        }
    }

    fn moves<'a>(&'a self, job: &'a Job<'a, Vec<Place>>, mut rng: Rng) -> Workers<'a> {
        let (task, mut workers) = (&self.task, Workers::new());
        if job.plan.search == Search::Tabu {
            let colouring = Recolouring::new(task, self.greedy(rng.fork()).places(), &mut rng);
            return vec![Box::new(Tabu::new(colouring, job.incumbent, rng))];
        }
        if task.criteria != [Term::Periods] {
            let (moves, warm) = (Race::new(task, &job.lowering.ranking), self.start.is_some());
            let annealer = Annealer::new(
                moves,
                job.incumbent,
                warm,
                job.plan.threads,
                rng.fork(),
                &job.budget,
            );
            workers.push(Box::new(annealer));
        }
        if task.criterion(Term::Periods).is_some() {
            workers.push(Box::new(Shortener::new(task, job.incumbent, rng)));
        }
        workers
    }

    fn neighbourhoods<'a>(&'a self, job: &'a Job<'a, Vec<Place>>, rng: Rng) -> Workers<'a> {
        let parts = Parts::new(&self.task, job.settings.formulation, &job.lowering.ranking);
        vec![job.neighbourhoods(parts, rng)]
    }

    fn size(&self) -> usize {
        self.task.exams.len()
    }
}
