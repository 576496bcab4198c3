//! Each worker alone, under a work limit, on a weighted vertex cover whose optimum is known.

use std::sync::Arc;
use std::time::Instant;

use fastrand::Rng;
use slotsat_encodings::{Cnf, Lit, Sink};
use slotsat_model::Assignment;
use slotsat_model::budget::{Budget, Interrupt};
use smallvec::smallvec;

use super::common::formula::Formula;
use super::common::sharing::ClausePool;
use super::common::subproblem::{Decomposition, Listener, NEVER, Subproblem};
use super::exact::clusters::Clusters;
use super::exact::core_guided::CoreGuided;
use super::exact::dolls::Dolls;
use super::exact::ideal::Ideal;
use super::exact::linear::LinearSearch;
use super::learning::{Improver, NativeLinear};
use super::local::clause_weighting::{LocalSearch, Style};
use super::neighbourhoods::clauses::ClauseNeighbourhoods;
use super::*;
use crate::sat::Purpose;

/// A grid of nodes in columns of this many, each joined to the nodes beside, above and diagonally above it.
const ROWS: usize = 4;

struct Grid {
    weights: Vec<u64>,
    neighbours: Vec<Vec<usize>>,
}

impl Grid {
    fn new(columns: usize) -> Self {
        let mut rng = Rng::with_seed(7);
        let mut neighbours = vec![Vec::new(); ROWS * columns];
        for node in 0..ROWS * columns {
            let steps = if node % ROWS + 1 < ROWS { &[1, ROWS, ROWS + 1][..] } else { &[ROWS] };
            for other in steps.iter().map(|step| node + step).filter(|&it| it < ROWS * columns) {
                neighbours[node].push(other);
                neighbours[other].push(node);
            }
        }
        Self { weights: neighbours.iter().map(|_| rng.u64(1..=20)).collect(), neighbours }
    }

    /// By dynamic programming over the sets of nodes that each column leaves out of the cover.
    fn optimum(&self) -> u64 {
        let mut most = vec![(0_usize, 0)];
        for column in self.weights.chunks(ROWS) {
            let sets = (0..1_usize << ROWS).filter(|set| set & (set << 1) == 0);
            let extend = |set: usize| {
                let fits = most.iter().filter(|last| (last.0 | last.0 << 1) & set == 0);
                let own = (0..ROWS).filter(|row| set >> row & 1 == 1).map(|row| column[row]);
                (set, fits.map(|last| last.1).max().unwrap() + own.sum::<u64>())
            };
            most = sets.map(extend).collect();
        }
        self.weights.iter().sum::<u64>() - most.iter().map(|last| last.1).max().unwrap()
    }

    fn formula(&self) -> Formula {
        let lit = |node: usize| Lit::positive(node as u32 + 1);
        let mut hard = Cnf::with_variables(self.weights.len() as u32);
        for (node, others) in self.neighbours.iter().enumerate() {
            for &other in others.iter().filter(|&&other| other > node) {
                hard.clause(&[lit(node), lit(other)]);
            }
        }
        let costs = self.weights.iter().enumerate().map(|(node, &weight)| (weight, lit(node)));
        Formula::new(Arc::new(hard), Arc::new(Cnf::new()), costs.collect(), Vec::new())
    }

    /// The neighbours of `node` that the cover leaves out.
    fn outside<'a>(&'a self, node: usize, cover: &'a [bool]) -> impl Iterator<Item = usize> {
        self.neighbours[node].iter().copied().filter(|&other| !cover[other])
    }

    /// The ends of uncovered edges, and the weight of the cover.
    fn load(&self, cover: &[bool]) -> (usize, u64) {
        let (inside, outside): (Vec<_>, Vec<_>) = (0..cover.len()).partition(|&node| cover[node]);
        let open = outside.iter().map(|&node| self.outside(node, cover).count());
        (open.sum(), inside.iter().map(|&node| self.weights[node]).sum())
    }
}

struct Alone;

impl Listener for Alone {
    fn model(&self, _: Assignment) -> Result<()> {
        Ok(())
    }
    fn bound(&self, _: u64) -> Result<()> {
        Ok(())
    }
    fn cutoff(&self) -> u64 {
        NEVER
    }
}

pub(crate) fn budget(work: f64) -> Budget {
    Budget::new(Instant::now(), None, Some(work), Interrupt::new())
}

fn run<'a>(worker: impl Worker + 'a, budget: &Budget) {
    let mut portfolio = Portfolio::default();
    portfolio.add(worker);
    portfolio.run(1, budget).unwrap();
}

/// The bound and the cost that a worker on clauses reaches from a poor cover, in thousandths of the optimum.
fn reach<W: Worker>(
    columns: usize,
    work: f64,
    worker: impl Fn(Subproblem<'static>, &Plan) -> W,
) -> (u64, u64) {
    let grid = Grid::new(columns);
    let whole = Decomposition::new(grid.formula(), false, Alone);
    let subproblem = whole.clone().first();
    subproblem.offer(Assignment::from_fn(grid.weights.len() as u32, |_| true)).unwrap();
    let start = 1000 * whole.gap().1 / grid.optimum();
    assert!(start > 1050, "the start leaves too little to gain: {start}");
    let plan = Plan { threads: 1, ..Plan::default() };
    run(worker(subproblem.clone(), &plan), &budget(work).until(subproblem.solved()));
    let (bound, cost) = whole.gap();
    (1000 * bound / grid.optimum(), (1000 * cost).div_ceil(grid.optimum()))
}

#[test]
fn core_guided_search_proves_the_optimum() {
    let worker = |part, plan: &_| CoreGuided::new(part, plan, Purpose::Proofs).unwrap();
    assert_eq!(reach(20, 5.0, worker), (1000, 1000));
}

#[test]
fn linear_search_proves_the_optimum() {
    let worker = |part, plan: &_| LinearSearch::new(part, plan, false).unwrap();
    assert_eq!(reach(7, 5.0, worker), (1000, 1000));
}

#[test]
fn search_by_clusters_of_weights_comes_near_the_optimum() {
    let (_, cost) = reach(10, 0.5, |part, plan| Clusters::new(part, plan).unwrap());
    assert!(cost <= 1030, "{cost}");
}

#[test]
fn the_solver_that_knows_the_objective_proves_the_optimum() {
    assert_eq!(reach(7, 5.0, |part, _| NativeLinear::new(part)), (1000, 1000));
}

#[test]
fn moves_on_that_solver_come_near_the_optimum() {
    let (_, cost) = reach(60, 0.3, |part, plan| Improver::new(part, plan.rng(0)));
    assert!(cost <= 1010, "{cost}");
}

#[test]
fn each_style_of_flipping_comes_near_the_optimum() {
    for style in Style::ALL {
        let (_, cost) = reach(60, 0.1, |part, plan| LocalSearch::new(part, style, plan.rng(0)));
        assert!(cost <= 1030, "{style:?}: {cost}");
    }
}

#[test]
fn neighbourhoods_of_clauses_come_near_the_optimum() {
    let worker = |part, plan: &Plan| Lns::new(ClauseNeighbourhoods::new(part, plan), plan.rng(0));
    let (_, cost) = reach(60, 1.0, worker);
    assert!(cost <= 1010, "{cost}");
}

/// Up to nine variables with random clauses and costs, and the optimum by brute force.
fn random_formula(seed: u64) -> (Formula, u64) {
    let mut rng = Rng::with_seed(seed);
    let variables = rng.u32(1..=9);
    let mut hard = Cnf::with_variables(variables);
    for _ in 0..rng.u32(..=3 * variables) {
        let lit = |rng: &mut Rng| Lit::positive(rng.u32(1..=variables)).with_sign(rng.u8(..4) > 0);
        hard.clause(&(0..rng.u8(2..=4)).map(|_| lit(&mut rng)).collect::<Vec<_>>());
    }
    let heaviest = rng.u64(1..=9);
    let cost = |var| (rng.u64(0..=heaviest), Lit::positive(var).with_sign(rng.u8(..5) > 0));
    let costs: Vec<_> = (1..=variables).map(cost).filter(|cost| cost.0 > 0).collect();
    let values = |bits: u32| Assignment::from_fn(variables, |lit| bits >> (lit.var() - 1) & 1 == 1);
    let models = (0..1 << variables).map(values).filter(|it| hard.iter().all(|c| it.satisfies(c)));
    let optimum = models.map(|values| values.weigh(&costs)).min().unwrap_or(NEVER);
    (Formula::new(Arc::new(hard), Arc::new(Cnf::new()), costs, Vec::new()), optimum)
}

#[test]
fn no_worker_on_clauses_claims_more_than_brute_force_finds() {
    let plan = Plan { threads: 1, ..Plan::default() };
    for (seed, kind) in (0..400).flat_map(|seed| (0..8).map(move |kind| (seed, kind))) {
        let (formula, optimum) = random_formula(seed);
        let whole = Decomposition::new(formula, false, Alone);
        let part = whole.clone().first();
        let mut worker: Box<dyn Worker> = match kind {
            0 => Box::new(NativeLinear::new(part.clone())),
            1 => match Dolls::new(part.clone()) {
                Some(dolls) => Box::new(dolls),
                None => continue,
            },
            2 => Box::new(Ideal::new(part.clone(), &plan).unwrap()),
            3 => Box::new(Improver::new(part.clone(), plan.rng(seed))),
            _ => Box::new(LocalSearch::new(part.clone(), Style::ALL[kind - 4], plan.rng(seed))),
        };
        for _ in 0..2 {
            let turn = budget(if kind < 3 { 1.0 } else { 1e-3 }).until(part.solved());
            if turn.expired() || worker.step(&turn).unwrap() == Progress::Finished {
                break;
            }
        }
        if let Some((cost, values)) = part.best() {
            assert!(part.formula().hard.iter().all(|clause| values.satisfies(clause)));
            assert_eq!(cost, values.weigh(&part.formula().costs), "seed {seed}, worker {kind}");
        }
        let (bound, cost) = whole.gap();
        assert!(bound <= optimum && optimum <= cost, "seed {seed}, worker {kind}");
        assert!(kind >= 2 || bound == cost, "seed {seed}, worker {kind}");
    }
}

/// Random clauses of three literals, dense enough for cores to need conflicts, and the optimum.
fn hard_formula(seed: u64) -> (Formula, u64) {
    const VARIABLES: u32 = 14;
    let (mut rng, mut hard) = (Rng::with_seed(seed), Cnf::with_variables(VARIABLES));
    for _ in 0..rng.u32(30..60) {
        hard.clause(&[0; 3].map(|_| Lit::positive(rng.u32(1..=VARIABLES)).with_sign(rng.bool())));
    }
    let costs: Vec<_> = (1..=VARIABLES).map(|var| (rng.u64(1..=9), Lit::positive(var))).collect();
    let values = |bits: u32| Assignment::from_fn(VARIABLES, |lit| bits >> (lit.var() - 1) & 1 == 1);
    let models = (0..1 << VARIABLES).map(values).filter(|it| hard.iter().all(|c| it.satisfies(c)));
    let optimum = models.map(|values| values.weigh(&costs)).min().unwrap_or(NEVER);
    (Formula::new(Arc::new(hard), Arc::new(Cnf::new()), costs, Vec::new()), optimum)
}

#[test]
fn provers_that_share_clauses_end_at_the_brute_force_optimum() {
    let (plan, mut shared) = (Plan::default(), 0);
    for seed in 0..150 {
        let ((formula, optimum), pool) = (hard_formula(seed), ClausePool::default());
        let whole = Decomposition::new(formula, false, Alone);
        let (part, mut rng) = (whole.clone().first(), Rng::with_seed(seed));
        let mut onlooker = pool.join(part.formula());
        let (mut linear, mut native) = (
            LinearSearch::new(part.clone(), &plan, false).unwrap(),
            NativeLinear::new(part.clone()),
        );
        linear.session.share_with(&pool);
        native.share_with(&pool);
        let mut workers: Vec<Box<dyn Worker>> = vec![Box::new(linear), Box::new(native)];
        for number in 0..5 {
            let mut cores = CoreGuided::numbered(part.clone(), &plan, number).unwrap();
            cores.session.share_with(&pool);
            workers.push(Box::new(cores));
        }
        while !part.solved().is_triggered() {
            let (turn, worker) =
                (budget(10.0).slice(1e-4).until(part.solved()), rng.usize(..workers.len()));
            if workers[worker].step(&turn).unwrap() == Progress::Finished {
                workers.remove(worker);
            }
        }
        assert_eq!(whole.gap(), (optimum, optimum), "seed {seed}");
        shared += onlooker.take().len();
    }
    assert!(shared > 300, "only {shared} clauses were passed on");
}

struct Cover<'a>(&'a Grid, Vec<bool>);

impl Landscape for Cover<'_> {
    type Solution = Vec<bool>;

    fn load(&mut self, cover: &Vec<bool>, _: usize) -> (f64, f64) {
        self.1.clone_from(cover);
        (10.0, 0.3)
    }

    /// A move takes a node out of the cover, and its neighbours in.
    fn sweep(&mut self, cooling: Cooling, rng: &mut Rng, budget: &Budget) {
        let Self(grid, cover) = self;
        for _ in 0..200 {
            let node = rng.usize(..cover.len());
            let added: u64 = grid.outside(node, cover).map(|other| grid.weights[other]).sum();
            if added as i64 - grid.weights[node] as i64 <= allowance(cooling.temperature, rng) {
                grid.neighbours[node].iter().for_each(|&other| cover[other] = true);
                cover[node] = false;
            }
        }
        budget.spend(200, 10_000);
    }

    fn cost(&self) -> i64 {
        self.0.load(&self.1).1 as i64
    }

    fn solution(&self) -> Vec<bool> {
        self.1.clone()
    }
}

impl Colouring for Cover<'_> {
    type Solution = Vec<bool>;

    fn colours(&self) -> Vec<usize> {
        self.1.iter().map(|&inside| inside.into()).collect()
    }

    fn total(&self) -> (i64, i64) {
        let (ends, weight) = self.0.load(&self.1);
        (ends as i64 / 2, weight as i64)
    }

    fn blame(&self, node: usize) -> (i64, i64) {
        let open = self.0.outside(node, &self.1).count() as i64;
        if self.1[node] { (0, self.0.weights[node] as i64) } else { (open, 0) }
    }

    fn alternatives(&self, node: usize, mut visit: impl FnMut(usize, (i64, i64))) {
        let sign = if self.1[node] { 1 } else { -1 };
        let open = self.0.outside(node, &self.1).count() as i64;
        visit((!self.1[node]).into(), (sign * open, -sign * self.0.weights[node] as i64));
    }

    fn recolour(&mut self, node: usize, colour: usize) {
        self.1[node] = colour == 1;
    }

    fn solution(&self) -> Vec<bool> {
        self.1.clone()
    }
}

/// What `search` makes of the cover with every node, in thousandths of the optimum.
fn improve(
    work: f64,
    search: impl for<'a> Fn(Cover<'a>, &'a Incumbent<'a, Vec<bool>>, &Budget),
) -> u64 {
    let (grid, budget) = (Grid::new(20), budget(work));
    let incumbent = Incumbent::new(&budget, |cover: &Vec<bool>| match grid.load(cover) {
        (0, weight) => Ok(smallvec![weight.into()]),
        _ => Err("an edge is not covered".into()),
    });
    let all = vec![true; grid.weights.len()];
    incumbent.offer(all.clone()).unwrap();
    search(Cover(&grid, all), &incumbent, &budget);
    (1000 * incumbent.best().unwrap().0[0] as u64).div_ceil(grid.optimum())
}

#[test]
fn annealing_comes_near_the_optimum() {
    let cost = improve(1.0, |cover, incumbent, budget| {
        run(Annealer::new(cover, incumbent, false, 1, Rng::with_seed(1), budget), budget);
    });
    assert!(cost <= 1005, "{cost}");
}

#[test]
fn tabu_search_comes_near_the_optimum() {
    let cost = improve(0.01, |cover, incumbent, budget| {
        run(Tabu::new(cover, incumbent, Rng::with_seed(1)), budget);
    });
    assert!(cost <= 1040, "{cost}");
}

#[test]
fn a_worker_that_gains_gets_more_time_than_one_that_does_not() {
    struct Counter<'a>(&'a mut f64, Progress);
    impl Worker for Counter<'_> {
        fn name(&self) -> Option<&'static str> {
            None
        }

        fn step(&mut self, turn: &Budget) -> Result<Progress> {
            *self.0 += turn.remaining();
            turn.spend((turn.remaining() * 1e6) as usize, 1000);
            Ok(self.1)
        }
        fn share(&self, _: &Budget) -> Option<Share> {
            Some(Share { gaining: 10.0, stalled: 1.0 })
        }
    }
    let (mut gaining, mut stalled) = (0.0, 0.0);
    let mut portfolio = Portfolio::default();
    portfolio.add(Counter(&mut gaining, Progress::Gained));
    portfolio.add(Counter(&mut stalled, Progress::Nothing));
    portfolio.run(1, &budget(100.0)).unwrap();
    drop(portfolio);
    assert!(gaining > 8.0 * stalled && stalled > 5.0, "{gaining} and {stalled}");
}

#[test]
fn a_worker_that_waits_for_a_time_starts_then_or_when_no_other_can_run() {
    struct Until(f64);
    impl Shareable for Until {
        fn advance(&self, turn: &Budget) -> Result<Progress> {
            turn.spend(1, 1_000_000_000);
            Ok(if turn.now() < self.0 { Progress::Nothing } else { Progress::Finished })
        }
    }
    for (other_ends, expected) in [(3.0, 3.0), (50.0, 10.0)] {
        let (budget, started) = (budget(100.0), Mutex::new(None));
        let build = || {
            *lock(&started) = Some(budget.now().floor());
            Ok(Until(0.0))
        };
        let mut portfolio = Portfolio::default();
        portfolio.add(Deferred::new(|| Ok(Until(other_ends)), |_| Some(share::TABU)));
        let late = Deferred::new(build, |_| Some(share::CLAUSES));
        late.waiting(|budget| budget.now() < 10.0).join(2, &mut portfolio);
        portfolio.run(1, &budget).unwrap();
        assert_eq!(*lock(&started), Some(expected));
        assert!(!budget.expired());
    }
}
