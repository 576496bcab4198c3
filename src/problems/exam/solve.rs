//! The way from an instance to a good timetable: a first one, then each component on its own.

use std::sync::Mutex;

use serde_json::json;
use smallvec::smallvec;

use super::eliminate::{self, Exact};
use super::formulate;
use super::improve::{Chains, Construction, Parts, Recolouring, Shortener};
use super::instance::{Instance, Term};
use super::solution::{Place, Solution};
use super::task::Task;
use crate::budget::{Budget, Interrupt};
use crate::error::Result;
use crate::frontend::improve::{Constructor, after_head_start};
use crate::frontend::{Job, Use};
use crate::model::{Assignment, Rank};
use crate::search::{
    Annealer, Claim, Decoding, Deferred, Engine, Incumbent, Lns, Plan, Portfolio, Progress, Search,
    Share, Status, Tabu, Worker,
};

/// Further components share the last part, since each part has workers of its own.
const MOST_PARTS: usize = 12;
/// A portfolio searches a part's exact model if that has at most this many clauses.
const EXACT_CLAUSES: u64 = 150_000;

type Best<'a> = Incumbent<'a, Vec<Place>>;

pub(super) fn solve<'a>(instance: &'a Instance, job: &'a Job<'a, Solution>) -> Result<()> {
    let whole = Task::whole(instance);
    let is_hopeless = |item: &super::task::Item| {
        !item.open.contains(&true)
            || whole
                .venues
                .as_ref()
                .is_some_and(|venues| !venues.slots.iter().any(|slot| slot.admits(item)))
    };
    if whole.exams.iter().any(is_hopeless) || whole.least_periods(instance) > whole.periods {
        return job.incumbent.refute();
    }
    let core = if job.settings.presolve == Some(false) { whole.clone() } else { whole.core() };
    let mut groups =
        if job.plan.components { core.components() } else { vec![(0..core.exams.len()).collect()] };
    let mut rest = groups.split_off(groups.len().min(MOST_PARTS - 1)).concat();
    rest.sort_unstable();
    groups.push(rest);
    let tasks: Vec<Task> =
        groups.iter().filter(|group| !group.is_empty()).map(|group| core.cut(group, &[])).collect();
    let best = |task| {
        Incumbent::new(&job.budget, move |places: &Vec<Place>| {
            Ok(job.lowering.ranking.rank(&Task::costs(task, places)))
        })
    };
    let parts: Vec<(&Task, Best)> = tasks.iter().map(|task| (task, best(task))).collect();
    let solver = Solver { whole: &whole, parts: &parts, job, merged: Mutex::new(None) };

    for (task, best) in &parts {
        if !matches!(job.plan.search, Search::Local | Search::Tabu) {
            best.prove(smallvec![task.bound(instance, &job.lowering.ranking.levels[0])])?;
        }
        solver.first_solution(task, best)?;
        solver.merge()?;
    }
    for (task, best) in parts.iter().rev() {
        solver.eliminate(task, best)?;
    }
    solver.merge()?;
    if job.incumbent.best().is_none() && job.plan.search != Search::Tabu {
        return Ok(());
    }
    let mut portfolio = Portfolio::default();
    for (task, best) in parts.iter().filter(|part| !part.1.settled.is_triggered()) {
        let weight = (task.exams.len() as f64 / core.exams.len() as f64).powf(1.5);
        for worker in solver.workers(task, best)? {
            portfolio.add(Member { solver: &solver, best, weight, worker });
        }
    }
    portfolio.run(job.plan.threads, &job.budget)?;
    solver.merge()
}

struct Solver<'a> {
    whole: &'a Task,
    parts: &'a [(&'a Task, Best<'a>)],
    job: &'a Job<'a, Solution>,
    /// The parts' ranks when they were last put together.
    merged: Mutex<Option<Vec<Rank>>>,
}

/// A worker on one part, whose results go to the whole.
struct Member<'a, 'b> {
    solver: &'b Solver<'a>,
    best: &'b Best<'a>,
    weight: f64,
    worker: Box<dyn Worker + 'b>,
}

impl Worker for Member<'_, '_> {
    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        if self.best.settled.is_triggered() {
            return Ok(Progress::Finished);
        }
        let progress = self.worker.step(&turn.until(&self.best.settled))?;
        self.solver.merge().map(|()| progress)
    }

    fn share(&self, budget: &Budget) -> Option<Share> {
        self.worker.share(budget).map(|share| Share {
            gaining: share.gaining * self.weight,
            stalled: share.stalled * self.weight,
        })
    }
}

impl<'a> Solver<'a> {
    /// Hands the parts' solutions, bounds and refutations to the whole.
    fn merge(&self) -> Result<()> {
        let (job, Ok(mut merged)) = (self.job, self.merged.lock()) else { return Ok(()) };
        let states: Vec<_> = self
            .parts
            .iter()
            .map(|part| {
                part.1.read(|known| (known.status(), known.best.clone(), known.bound.clone()))
            })
            .collect();
        if states.iter().any(|known| known.0 == Status::Infeasible) {
            return job.incumbent.refute();
        }
        let ranks: Option<Vec<Rank>> =
            states.iter().map(|known| Some(known.1.as_ref()?.0.clone())).collect();
        if ranks.is_some() && ranks != *merged {
            let mut places = vec![None; self.whole.exams.len()];
            for ((task, _), (_, own)) in
                self.parts.iter().zip(states.iter().filter_map(|known| known.1.as_ref()))
            {
                task.exams
                    .iter()
                    .zip(&**own)
                    .for_each(|(item, &place)| places[item.id.index()] = Some(place));
            }
            self.whole.complete(&mut places);
            job.incumbent.offer(Solution::of(places))?;
            *merged = ranks;
        }
        if self.parts.len() > 1 {
            let is_single = job.lowering.ranking.levels.len() == 1;
            let parts = self.parts.iter().zip(&states).map(|((task, _), (status, best, bound))| {
                let cost = best.as_ref().map(|best| best.0.iter().sum::<i128>());
                json!({"exams": task.exams.len(), "status": status, "cost": cost, "lower_bound": bound.first().filter(|_| is_single)})
            });
            job.note("parts", parts.collect());
        }
        let add = |sum: Rank, known: &(_, _, Rank)| {
            sum.iter().zip(&known.2).map(|(a, b)| a + b).collect()
        };
        job.incumbent
            .prove(states.iter().fold(smallvec![0; job.lowering.ranking.levels.len()], add))
    }

    fn construction(&self, task: &'a Task, purpose: u64) -> Construction<'a> {
        let start: Vec<_> = self
            .job
            .start
            .iter()
            .flat_map(|start| task.exams.iter().map(|item| start.places[item.id.index()]))
            .collect();
        Construction::new(task, &start, task.periods, self.job.plan.rng(purpose))
    }

    fn first_solution(&self, task: &'a Task, best: &'a Best<'a>) -> Result<()> {
        let (job, construction, hard) = (self.job, self.construction(task, 10), task.hard_rules());
        let hints = construction.places().to_vec();
        if let Some(places) = hints.iter().copied().collect() {
            return best.offer(places).map(drop);
        }
        let (found, mut portfolio) = (Interrupt::new(), Portfolio::default());
        let by_sat = || {
            let (mut model, decisions) = formulate::build(&hard, job.settings.formulation);
            for term in &task.criteria {
                model.objective(term.name());
            }
            decisions.hint(hints, &mut model);
            let found = &found;
            let decode = move |values: &Assignment| {
                Some(decisions.read(values)).inspect(|_| found.trigger())
            };
            let plan = Plan { components: false, ..job.plan_for(Search::Core) };
            Engine::new(
                job.lower(&model)?,
                &plan,
                Decoding { incumbent: best, claim: Claim::Bounds, decode },
                &job.budget,
            )
        };
        let (budget, fits) = (
            job.budget.until(&found).until(&best.settled),
            formulate::admit(&hard, job.settings, Use::Solve),
        );
        match job.plan.search {
            Search::Tabu => return Ok(()),
            Search::Auto
                if fits.is_ok() && formulate::estimate(&hard, Use::Solve) < 30 * EXACT_CLAUSES =>
            {
                portfolio.add(Deferred::new(
                    by_sat,
                    after_head_start(formulate::estimate(&hard, Use::Solve), &budget),
                ));
            }
            Search::Auto | Search::Local => {}
            _ => return fits.and_then(|()| by_sat()?.run(&budget)),
        }
        for copy in 0..job.plan.threads as u64 {
            let (mut construction, found) = (self.construction(task, 10 + copy), &found);
            let deliver = move |places| best.offer(places).inspect(|_| found.trigger());
            portfolio.add(Constructor(move |turn: &Budget| {
                construction.advance(turn).map(deliver).transpose()
            }));
        }
        portfolio.run(job.plan.threads, &budget)
    }

    fn eliminate(&self, task: &Task, best: &Best) -> Result<()> {
        let job = self.job;
        if job.plan.search != Search::Auto
            || job.lowering.ranking.levels.len() > 1
            || job.settings.presolve == Some(false)
            || best.settled.is_triggered()
        {
            return Ok(());
        }
        match eliminate::solve(task, job.settings.memory_limit, &job.budget) {
            Some(Exact::Optimum(places)) => {
                let rank = job.lowering.ranking.rank(&task.costs(&places));
                best.offer(places).and_then(|_| best.prove(rank))
            }
            Some(Exact::Infeasible) => best.refute(),
            None => Ok(()),
        }
    }

    /// An engine on a part's exact model.
    fn engine(&self, task: &Task, best: &'a Best<'a>, plan: &Plan) -> Result<Engine<'a>> {
        let (mut model, decisions) = formulate::build(task, self.job.settings.formulation);
        if self.job.settings.symmetry {
            decisions.break_symmetries(task, &mut model);
        }
        decisions
            .hint(best.best().iter().flat_map(|best| best.1.iter().copied().map(Some)), &mut model);
        let decode = move |values: &Assignment| Some(decisions.read(values));
        Engine::new(
            self.job.lower(&model)?,
            plan,
            Decoding { incumbent: best, claim: Claim::Bounds, decode },
            &self.job.budget,
        )
    }

    fn workers<'b>(
        &'b self,
        task: &'a Task,
        best: &'a Best<'a>,
    ) -> Result<Vec<Box<dyn Worker + 'b>>> {
        let (job, search) = (self.job, self.job.plan.search);
        let mut workers: Vec<Box<dyn Worker>> = Vec::new();
        let (is_local, is_mixed) = (
            matches!(search, Search::Auto | Search::Local),
            matches!(search, Search::Auto | Search::Maxsat),
        );
        for copy in 0..job.plan.threads as u64 {
            if search == Search::Tabu {
                let colouring = Recolouring::new(
                    task,
                    self.construction(task, copy).places(),
                    &mut job.plan.rng(100 + copy),
                );
                workers.push(Box::new(Tabu::new(colouring, best, job.plan.rng(200 + copy))));
            }
            if is_local && task.criteria != [Term::Periods] {
                let chains = Chains::new(task, &job.lowering.ranking);
                workers.push(Box::new(Annealer::new(
                    chains,
                    best,
                    job.start.is_some(),
                    job.plan.rng(300 + copy),
                    &job.budget,
                )));
            }
            if is_local && task.criterion(Term::Periods).is_some() {
                workers.push(Box::new(Shortener::new(task, best, job.plan.rng(400 + copy))));
            }
            if is_mixed {
                workers.push(Box::new(Lns::new(
                    Parts::new(task, job, best),
                    job.plan.rng(500 + copy),
                )));
            }
        }
        let share = match search {
            Search::Local | Search::Tabu => return Ok(workers),
            _ if is_mixed && formulate::estimate(task, Use::Solve) > EXACT_CLAUSES => {
                return Ok(workers);
            }
            Search::Auto => Share { gaining: 0.6, stalled: 0.3 },
            _ => Share { gaining: 20.0, stalled: 10.0 },
        };
        formulate::admit(task, job.settings, Use::Solve)?;
        let plan = if search == Search::Auto { job.plan_for(Search::Core) } else { job.plan };
        workers.push(Box::new(Deferred::new(
            move || self.engine(task, best, &plan),
            move |_: &Budget| Some(share),
        )));
        Ok(workers)
    }
}
