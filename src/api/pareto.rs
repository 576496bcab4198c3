//! The best trade-offs between objectives.
//!
//! What the solutions so far do not dominate is a union of boxes, each with an upper limit on every
//! objective (Klamroth, Lacour and Vanderpooten, "On the Representation of the Search Region in
//! Multi-Objective Optimization"). The searches take one box at a time, and either find a solution
//! in it or prove it empty. The front is complete when all boxes are empty.

use std::sync::Mutex;

use rustc_hash::FxHashMap;
use slotsat_engines::{AnySolution, Status, lock};
use slotsat_frontend::Restricted;
use slotsat_model::Score;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};
use slotsat_model::tuning::Span;

use super::listing::Subject;
use super::session::Session;
use super::{Options, Solution};

/// Part of the time for the best value of each objective alone.
const ENDS_PART: f64 = 0.3;
/// Part of the time for the first search of a box, within these seconds. Each further one doubles.
const BOX_PART: f64 = 0.03;
const BOX_SECONDS: Span<f64> = Span { least: 0.2, most: 10.0 };
const NO_LIMIT: i128 = i128::MAX;

/// Solutions of which none is at least as good as another in every objective. Made by
/// [`Model::pareto`](crate::Model::pareto) and [`Instance::pareto`](crate::Instance::pareto).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Front<S = Solution> {
    /// The names of the objectives.
    pub objectives: Vec<String>,
    /// The value of each objective, and a solution that has these values. The first objective rises.
    pub points: Vec<(Vec<i128>, S)>,
    /// Whether it is proved that each solution is matched or beaten by one of the points.
    pub complete: bool,
}

type Point = Vec<i128>;

fn is_within(point: &[i128], limits: &[i128]) -> bool {
    point.iter().zip(limits).all(|(own, limit)| own <= limit)
}

struct Region {
    points: Vec<(Point, AnySolution)>,
    boxes: Vec<Point>,
    /// The boxes that are known to have no solution.
    empty: Vec<Point>,
}

impl Region {
    fn add(&mut self, point: Point, solution: AnySolution) {
        let split: Vec<Point> =
            self.boxes.extract_if(.., |limits| is_within(&point, limits)).collect();
        for (limits, axis) in split.iter().flat_map(|it| (0..it.len()).map(move |axis| (it, axis)))
        {
            let mut part = limits.clone();
            part[axis] = point[axis] - 1;
            if !self.boxes.iter().chain(&self.empty).any(|other| is_within(&part, other)) {
                self.boxes.retain(|other| !is_within(other, &part));
                self.boxes.push(part);
            }
        }
        if !split.is_empty() {
            self.points.retain(|other| !is_within(&point, &other.0));
            self.points.push((point, solution));
        }
    }

    fn close(&mut self, limits: Point) {
        self.boxes.retain(|other| !is_within(other, &limits));
        self.empty.push(limits);
    }

    /// How far a box reaches along an axis beyond the last point before its limit.
    fn width(&self, limits: &[i128], axis: usize) -> i128 {
        let before = self.points.iter().map(|point| point.0[axis]).filter(|&it| it <= limits[axis]);
        before.max().filter(|_| limits[axis] != NO_LIMIT).map_or(0, |last| limits[axis] - last)
    }
}

impl<S> Subject<'_, S> {
    /// With no `names`, all objectives take part.
    pub fn pareto(&self, names: &[String], options: &Options) -> Result<Front<S>> {
        let criteria = &self.setup.criteria;
        let all = criteria.iter().filter(|it| !it.overriding).map(|it| it.name.clone());
        let objectives: Vec<String> = if names.is_empty() { all.collect() } else { names.into() };
        let ranking =
            self.setup.ranking(&*self.restricted.problem, Some(&objectives))?.lowering.ranking;
        let chosen =
            ranking.levels.iter().flatten().copied().filter(|&it| !criteria[it].overriding);
        let axes: Vec<usize> = chosen.take(objectives.len()).collect();
        if axes.len() < 2
            || objectives.iter().zip(&axes).any(|(name, &it)| *name != criteria[it].name)
        {
            return Err(Error::Usage("trade-offs need two objectives or more".into()));
        }
        let (budget, whole) = (options.budget(), vec![NO_LIMIT; axes.len()]);
        let mut region =
            Region { points: Vec::new(), boxes: vec![whole.clone()], empty: Vec::new() };
        let seconds = BOX_SECONDS.clamp(BOX_PART * budget.remaining());
        let for_end =
            Some(ENDS_PART * budget.remaining() / axes.len() as f64).filter(|it| it.is_finite());
        let mut is_easy = true;
        for first in (0..axes.len()).take_while(|_| !budget.expired()) {
            let turn = budget.within(for_end.unwrap_or(seconds));
            is_easy &= self.explore(&mut region, (&axes, first), whole.clone(), &turn)?;
        }
        let mut tries = FxHashMap::<Point, i32>::default();
        while !budget.expired() {
            let size = |limits: &Point| {
                (0..axes.len()).map(|it| region.width(limits, it) as f64 + 1.0).product::<f64>()
            };
            let rated =
                region.boxes.iter().map(|it| (tries.get(it).copied().unwrap_or(0), size(it), it));
            let Some((count, _, limits)) =
                rated.min_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)))
            else {
                break;
            };
            let mut limits = limits.clone();
            tries.insert(limits.clone(), count + 1);
            // Where time may run out, points from the middle of a gap tell more than its next one.
            if !is_easy && count == 0 {
                limits[0] -= region.width(&limits, 0) / 2;
            }
            let turn = budget.within(seconds * 2_f64.powi(count));
            is_easy &= self.explore(&mut region, (&axes, 1), limits, &turn)?;
        }
        region.points.sort_by(|a, b| a.0.cmp(&b.0));
        let points =
            region.points.into_iter().map(|(point, it)| (point, self.published(it))).collect();
        Ok(Front { objectives, points, complete: region.boxes.is_empty() })
    }

    /// Searches within `limits`, ranking the axes from `first` on. Tells whether it came to an end.
    fn explore(
        &self,
        region: &mut Region,
        (axes, first): (&[usize], usize),
        mut limits: Point,
        budget: &Budget,
    ) -> Result<bool> {
        let bounded =
            axes.iter().copied().zip(limits.iter().copied()).filter(|it| it.1 != NO_LIMIT);
        let problem =
            Restricted { limits: bounded.collect(), ..self.restricted.clone() }.solvable();
        let order = axes.iter().cycle().skip(first).take(axes.len());
        let order: Vec<String> = order.map(|&it| self.setup.criteria[it].name.clone()).collect();
        let mut setup = self.setup.ranking(&*problem, Some(&order))?;
        let level = setup.lowering.ranking.level_of(axes[first]);
        setup.tolerance = Some((level + axes.len(), 0.0));
        let excess = |point: &Point| {
            point.iter().zip(&limits).map(|it| it.0.saturating_sub(*it.1).max(0)).sum::<i128>()
        };
        let nearest = region.points.iter().min_by_key(|it| (excess(&it.0), it.0[first]));
        let found = Mutex::new(Vec::new());
        let listener = Box::new(|solution: &AnySolution, score: Score, _| {
            let point: Point = axes.iter().map(|&it| score.objectives[it]).collect();
            lock(&found).extend(score.violations.is_empty().then(|| (point, solution.clone())));
        });
        let session =
            Session::new(problem, setup, budget, nearest.map(|it| it.1.clone()), Some(listener))?;
        session.search()?;
        for (point, solution) in lock(&found).drain(..).rev() {
            region.add(point, solution);
        }
        let (status, bound) =
            session.incumbent.read(|known| (known.verdict(), known.bound.clone()));
        if status == Status::Infeasible {
            region.close(limits);
        } else if let Some(least) = bound.get(level).filter(|_| level == 0) {
            limits[first] = limits[first].min(least - 1);
            region.close(limits);
        }
        Ok(session.incumbent.settled.is_triggered())
    }
}
