//! The way from an instance to a good timetable: a first one, then a portfolio or UniCorT's stages.

use smallvec::smallvec;

use super::improve::{self, Construction, Parts, Timetabler};
use super::instance::{CourseId, Instance, StudentId};
use super::restrict::Frame;
use super::solution::{Placement, Solution};
use super::task::Task;
use super::{STUDENT, formulate, sectioning};
use crate::budget::{Budget, Interrupt};
use crate::error::Result;
use crate::frontend::improve::{Constructor, after_head_start};
use crate::frontend::{Job, Use};
use crate::model::Assignment;
use crate::search::{
    Annealer, Claim, Decoding, Deferred, Engine, Lns, Plan, Portfolio, Search, Share, subsolve,
};

/// A portfolio searches the exact model if that has at most this many clauses, and otherwise the
/// timetable without students if that has.
const EXACT_CLAUSES: u64 = 1_000_000;
const RELAXED_CLAUSES: u64 = 6_000_000;

pub(super) fn solve<'a>(instance: &'a Instance, job: &'a Job<'a, Solution>) -> Result<()> {
    let task = Task::whole(instance, job.settings);
    if task.classes.iter().any(|domain| domain.times.is_empty() || domain.rooms.is_empty()) {
        return job.incumbent.refute();
    }
    let solver = Solver { task: &task, job };
    // The default search can do without a solver, unless a formulation was asked for.
    let optional = job.plan.search == Search::Auto && job.settings.formulation == "compact";
    if job.plan.search != Search::Local && !optional {
        formulate::admit(&task.hard_rules(), job.settings, Use::Solve)?;
    }
    if job.incumbent.best().is_none() {
        solver.first_solution()?;
    }
    match job.plan.search {
        _ if job.incumbent.best().is_none() || job.budget.expired() => Ok(()),
        Search::Auto | Search::Maxsat | Search::Local => solver.portfolio(),
        _ if job.settings.stages && solver.has_sectioning() => solver.stages(),
        _ => job.whole_model(instance, &job.plan)?.run(&job.budget),
    }
}

#[derive(Clone, Copy)]
struct Solver<'a> {
    task: &'a Task<'a>,
    job: &'a Job<'a, Solution>,
}

impl<'a> Solver<'a> {
    fn has_sectioning(self) -> bool {
        let mut courses = self.task.attendees.iter().flat_map(|attendee| &attendee.courses);
        courses.any(|&course| self.task.menus.has_choice(course))
    }

    /// Some sectioning, if there is one. It does not depend on the timetable.
    fn any_sectioning(self) -> Result<Option<Solution>> {
        let (task, job) = (self.task, self.job);
        let mut solution = job.start.cloned().unwrap_or_else(|| Solution::empty(task.instance));
        (solution.misplaced, solution.defects) = (Vec::new(), Vec::new());
        let failed = sectioning::section(task, &mut solution);
        if failed.is_empty() {
            return Ok(Some(solution));
        }
        let part = Task { attendees: task.attendees_of(&failed, &solution), ..task.clone() };
        let (model, decisions) = formulate::sectioning_rules(&part);
        let found = subsolve(job.lower(&model)?, None, &job.plan, &job.budget)?;
        match found.best {
            Some((_, values)) => part.apply(&decisions.read(&values), &mut solution),
            None if found.complete => return job.incumbent.refute().map(|()| None),
            None => return Ok(None),
        }
        Ok(Some(solution))
    }

    fn first_solution(self) -> Result<()> {
        let (task, job) = (self.task, self.job);
        let Some(sectioned) = self.any_sectioning()? else { return Ok(()) };
        let found = Interrupt::new();
        let complete = |placements: Vec<Option<Placement>>| {
            found.trigger();
            let mut solution = Solution {
                placements,
                ..job.start.map_or_else(|| Solution::empty(task.instance), |_| sectioned.clone())
            };
            if !sectioning::section(task, &mut solution).is_empty() {
                solution.attends.clone_from(&sectioned.attends);
            }
            solution
        };
        let mut construction = Construction::new(task, job.start, job.plan.rng(10), &job.budget);
        let (hints, hard) = (construction.places().to_vec(), task.hard_rules());
        let by_sat = || {
            let (mut model, decisions) = formulate::build(&hard, job.settings.formulation);
            decisions.hint(hints.iter().copied(), &[], &mut model);
            let (hard, complete) = (&hard, &complete);
            let decode = move |values: &Assignment| {
                let places = hard.classes.iter().zip(decisions.read(values).places);
                Some(complete(
                    places.map(|(domain, place)| Some(domain.placement(place))).collect(),
                ))
            };
            let recipient = Decoding { incumbent: job.incumbent, claim: Claim::Bounds, decode };
            Engine::new(
                job.lower(&model)?,
                &Plan { components: false, ..job.plan_for(Search::Core) },
                recipient,
                &job.budget,
            )
        };
        let budget = job.budget.until(&found);
        if !matches!(job.plan.search, Search::Auto | Search::Local) {
            return by_sat()?.run(&budget);
        }
        let mut portfolio = Portfolio::default();
        let deliver = |placements| job.incumbent.offer(complete(placements));
        portfolio.add(Constructor(move |turn: &Budget| {
            construction.advance(turn).map(deliver).transpose()
        }));
        if job.plan.search == Search::Auto
            && formulate::admit(&hard, job.settings, Use::Solve).is_ok()
        {
            portfolio.add(Deferred::new(
                by_sat,
                after_head_start(formulate::estimate(&hard, job.settings.formulation), &budget),
            ));
        }
        portfolio.run(job.plan.threads, &budget)
    }

    /// An engine on the timetable alone. Its solutions take the best sectioning so far.
    fn relaxation(self, plan: &Plan, budget: &Budget) -> Result<Engine<'a>> {
        let (task, job) = (self.task.without_students(), self.job);
        let (mut model, decisions) = formulate::build(&task, job.settings.formulation);
        formulate::declare_symmetries(&task, &decisions, &mut model);
        if let Some(choices) = job.incumbent.best().and_then(|best| task.choices(&best.1)) {
            decisions.hint(choices.places.into_iter().map(Some), &[], &mut model);
        }
        let decode = move |values: &Assignment| {
            let mut solution = (*job.incumbent.best()?.1).clone();
            task.apply(&decisions.read(values), &mut solution);
            Some(solution)
        };
        Engine::new(
            job.lower(&model)?,
            plan,
            Decoding { incumbent: job.incumbent, claim: Claim::Bounds, decode },
            budget,
        )
    }

    /// Whether a model of `task` is worth searching beside others, and would fit in memory.
    fn affords(self, task: &Task, most: u64) -> bool {
        self.job.affords(formulate::estimate(task, self.job.settings.formulation), most)
    }

    fn portfolio(self) -> Result<()> {
        let (task, job) = (self.task, self.job);
        let Some((rank, first)) = job.incumbent.best() else { return Ok(()) };
        let (search, mut portfolio) = (job.plan.search, Portfolio::default());
        for copy in 0..job.plan.threads as u64 {
            if search != Search::Maxsat {
                let landscape =
                    Timetabler::new(task, &job.lowering.ranking, job.settings.student_swaps);
                portfolio.add(Annealer::new(
                    landscape,
                    job.incumbent,
                    job.start.is_some(),
                    job.plan.rng(20 + copy),
                    &job.budget,
                ));
            }
            if search != Search::Local {
                portfolio.add(Lns::new(
                    Parts::new(task, job, (rank.clone(), &first)),
                    job.plan.rng(1000 + copy),
                ));
            }
        }
        if search == Search::Local {
            return portfolio.run(job.plan.threads, &job.budget);
        }
        job.incumbent.prove(smallvec![0])?;
        let plan = Plan { threads: 1, ..job.plan_for(Search::Core) };
        let exact =
            job.settings.student_clusters != Some(true) && self.affords(task, EXACT_CLAUSES);
        if exact || self.affords(&task.without_students(), RELAXED_CLAUSES) {
            let prover = move || {
                if exact {
                    job.whole_model(task.instance, &plan)
                } else {
                    self.relaxation(&plan, &job.budget)
                }
            };
            portfolio.add(Deferred::new(prover, |_: &Budget| {
                Some(Share { gaining: 1.0, stalled: 0.3 })
            }));
        }
        portfolio.run(job.plan.threads, &job.budget)
    }

    /// UniCorT: the timetable, then the sectioning around it, then moves and swaps of students. Any
    /// time that is left goes to the whole model.
    fn stages(self) -> Result<()> {
        let (task, job) = (self.task, self.job);
        formulate::admit(&task.without_students(), job.settings, Use::Solve)?;
        let budget = job.budget.within(0.6 * job.budget.remaining());
        self.relaxation(&job.plan, &budget)?.run(&budget)?;
        if task.instance.weights[STUDENT] > 0 {
            self.section(&job.budget.within(0.8 * job.budget.remaining()))?;
        }
        if let Some((_, best)) = job.incumbent.best().filter(|_| job.settings.student_swaps) {
            let budget = job.budget.within(0.9 * job.budget.remaining());
            job.incumbent.offer(improve::swap_students(
                task,
                &best,
                &mut job.plan.rng(30),
                &budget,
            ))?;
        }
        if !job.budget.expired() && self.affords(task, 4 * EXACT_CLAUSES) {
            job.whole_model(task.instance, &job.plan)?.run(&job.budget)?;
        }
        Ok(())
    }

    /// Sections all students again around the best timetable.
    fn section(self, budget: &Budget) -> Result<()> {
        let (whole, job) = (self.task, self.job);
        let Some((_, best)) = job.incumbent.best() else { return Ok(()) };
        let open = |(index, student): (usize, &super::instance::Student)| {
            let courses: Vec<CourseId> = student
                .courses
                .iter()
                .copied()
                .filter(|&course| whole.menus.has_choice(course))
                .collect();
            (!courses.is_empty()).then(|| (StudentId::at(index), courses))
        };
        let students: Vec<_> =
            whole.instance.students.iter().enumerate().filter_map(open).collect();
        let mut task = Frame::new(whole, (*best).clone()).cut(&[], &students);
        if job.settings.student_clusters != Some(false) {
            task.cluster_students();
        }
        let (mut model, decisions) = formulate::build(&task, "compact");
        if let Some(choices) = task.choices(&best) {
            decisions.hint(std::iter::empty(), &choices.classes, &mut model);
        }
        let decode = |values: &Assignment| {
            let mut solution = (*best).clone();
            task.apply(&decisions.read(values), &mut solution);
            Some(solution)
        };
        Engine::new(
            job.lower(&model)?,
            &job.plan,
            Decoding { incumbent: job.incumbent, claim: Claim::Nothing, decode },
            budget,
        )?
        .run(budget)
    }
}
