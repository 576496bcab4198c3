//! Core-guided search by OLL (Morgado, Dodaro and Marques-Silva, "Core-Guided MaxSAT with Soft
//! Cardinality Constraints").
//!
//! All costs are assumed away. Each refutation names a core of costs of which one must be paid, so
//! its least weight moves into the lower bound and a totalizer charges for paying more than one.
//! Around that are stratification, hardening, and the minimisation, exhaustion and at-most-one
//! detection of Ignatiev, Morgado and Marques-Silva, "RC2: an Efficient MaxSAT Solver". Totalizers
//! wait until no further core can be found without them (Berg and Järvisalo, "Weight-Aware Core
//! Extraction in SAT-Based MaxSAT Solving").

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_compile::formats::proof::Proof;
use slotsat_compile::lower::Level;
use slotsat_encodings::{Lit, Sum};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::exclusive;
use super::ledger::Ledger;
use super::tuning::{BOOST, BOOST_SECONDS, PACE_TOLERANCE, SIDE_CONFLICTS};
use crate::common::session::Session;
use crate::common::subproblem::{NEVER, Subproblem};
use crate::sat::{Answer, Purpose, Solver};
use crate::{Plan, Progress, Share, Worker, share};

/// A term of the rewritten objective.
struct Cost {
    lit: Lit,
    weight: u64,
    /// If it says that a counter exceeds a number: the counter and the number.
    counts: Option<(usize, u64)>,
}

/// Work put off until the current costs have no more cores.
enum Pending {
    /// A core got a counter: charge for its exceeding 1.
    Core(usize, u64),
    /// A counter was found to exceed a number: charge for exceeding the next.
    Step((usize, u64), u64),
}

/// How one of several searches of a formula differs from the others. Which cores are found first
/// decides how hard the later ones are, and no way suits all formulas.
#[derive(Clone, Copy)]
struct Variant {
    /// The seed of the order in which costs are assumed, unless it is the formula's.
    shuffle: Option<u64>,
    shrinks: bool,
    /// The greatest ratio of two weights that join the assumptions together.
    spread: u64,
}

const VARIANTS: [Variant; 4] = [
    Variant { shuffle: None, shrinks: true, spread: 2 },
    Variant { shuffle: Some(0), shrinks: true, spread: 16 },
    Variant { shuffle: None, shrinks: false, spread: 4 },
    Variant { shuffle: Some(0), shrinks: true, spread: 2 },
];

pub(crate) struct CoreGuided<'a> {
    pub session: Session<'a>,
    variant: Variant,
    purpose: Purpose,
    costs: Vec<Cost>,
    position: FxHashMap<Lit, usize>,
    counters: Vec<Sum>,
    /// With a proof, its counters stand in for those.
    ledger: Option<Ledger>,
    pending: Vec<Pending>,
    bound: u64,
    /// Costs lighter than this are not assumed yet. `None` before the start.
    stratum: Option<u64>,
    /// Seconds in the main calls, and in shrinking cores.
    spent: (f64, f64),
    /// Whether models that cost as much as the best one must stay.
    keeps_ties: bool,
}

impl<'a> CoreGuided<'a> {
    pub fn new(subproblem: Subproblem<'a>, plan: &Plan, purpose: Purpose) -> Result<Self> {
        Ok(Self {
            session: Session::new(subproblem, plan, purpose)?,
            variant: VARIANTS[0],
            purpose,
            costs: Vec::new(),
            position: FxHashMap::default(),
            counters: Vec::new(),
            ledger: None,
            pending: Vec::new(),
            bound: 0,
            stratum: None,
            spent: (0.0, 0.0),
            keeps_ties: false,
        })
    }

    /// The search with this number among several. Each number gives another.
    pub fn numbered(subproblem: Subproblem<'a>, plan: &Plan, number: usize) -> Result<Self> {
        let seed = if number == 0 { plan.seed } else { plan.rng(800 + number as u64).u64(..) };
        let mut variant = VARIANTS[number % VARIANTS.len()];
        variant.shuffle = (variant.shuffle.is_some() || number >= VARIANTS.len()).then_some(seed);
        Ok(Self { variant, ..Self::new(subproblem, &Plan { seed, ..*plan }, Purpose::Proofs)? })
    }

    pub fn logging(subproblem: Subproblem<'a>, plan: &Plan, proof: Arc<Proof>) -> Result<Self> {
        let mut search = Self::new(subproblem, plan, Purpose::Proofs)?;
        search.session.solver.log_to(&proof)?;
        Ok(Self { ledger: Some(Ledger::new(proof)), ..search })
    }

    /// A search whose clauses keep every best model. `wrap` can put a solver around its own.
    pub fn keeping_ties(
        subproblem: Subproblem<'a>,
        plan: &Plan,
        wrap: impl FnOnce(Box<dyn Solver>) -> Box<dyn Solver>,
    ) -> Result<Self> {
        let mut search = Self::new(subproblem, plan, Purpose::Proofs)?;
        search.session.solver = wrap(search.session.solver);
        Ok(Self { keeps_ties: true, ..search })
    }

    /// The bound and further costs that together equal the objective, under the solver's clauses. `None`
    /// before the search has begun, or if there is no model.
    pub fn rewritten(mut self, budget: &Budget) -> Result<Option<Level>> {
        if self.stratum.is_none() || self.bound == NEVER {
            return Ok(None);
        }
        self.relax(budget)?;
        self.assumptions();
        let (room, mut costs) = (self.room(), Vec::new());
        for Cost { lit, weight, counts } in std::mem::take(&mut self.costs) {
            costs.extend((weight > 0).then_some((weight, lit)));
            // An output of a counter stands for all later ones, which are not charged yet.
            let Some((counter, first)) = counts.filter(|_| weight > 0) else { continue };
            for further in 1.. {
                let Some(later) = self.exceeds(counter, first + further) else { break };
                if weight.saturating_mul(further + 1) >= room {
                    self.session.solver.clause(&[!later]);
                    break;
                }
                costs.push((weight, later));
            }
        }
        Ok(Some(Level { costs, offset: self.bound.into() }))
    }

    /// No model of use pays this much beyond the bound.
    fn room(&self) -> u64 {
        match self.session.subproblem.target() {
            NEVER => NEVER,
            target => (target + u64::from(self.keeps_ties)).saturating_sub(self.bound),
        }
    }

    fn begin(&mut self, turn: &Budget) {
        let subproblem = self.session.subproblem.clone();
        let mut costs = subproblem.formula().costs.clone();
        if let Some(seed) = self.variant.shuffle {
            fastrand::Rng::with_seed(seed).shuffle(&mut costs);
        }
        for (weight, lit) in costs {
            self.charge(lit, weight, None);
        }
        for clique in exclusive::cliques(subproblem.formula(), turn) {
            self.pay_all_but_one(clique.clone());
        }
        // With no solution yet, the first call assumes nothing and finds one.
        self.stratum = Some(NEVER);
        if subproblem.target() != NEVER {
            self.descend();
        }
    }

    fn charge(&mut self, lit: Lit, weight: u64, counts: Option<(usize, u64)>) {
        let at = *self.position.entry(lit).or_insert(self.costs.len());
        match self.costs.get_mut(at) {
            Some(cost) => cost.weight += weight,
            None => self.costs.push(Cost { lit, weight, counts }),
        }
    }

    fn weight(&self, lit: Lit) -> u64 {
        self.costs[self.position[&lit]].weight
    }

    /// At most one of these costs can be avoided. The lightest is used up in each round.
    fn pay_all_but_one(&mut self, mut clique: Vec<Lit>) {
        clique.sort_by_key(|&lit| Reverse(self.weight(lit)));
        let mut paid = 0;
        let mut layers = Vec::new();
        for size in (2..=clique.len()).rev() {
            let weight = self.weight(clique[size - 1]) - paid;
            paid += weight;
            self.bound += weight * (size as u64 - 1);
            layers.push(weight);
        }
        // `all` says that the costs so far are all paid.
        let mut all = clique[0];
        self.costs[self.position[&all]].weight -= paid;
        let mut logged = None;
        for (last, weight) in (1..clique.len()).zip(layers.into_iter().rev()) {
            let lit = clique[last];
            self.costs[self.position[&lit]].weight = 0;
            let more = self.session.solver.fresh();
            let clause = [!all, !lit, more];
            logged =
                self.ledger.as_ref().map(|it| it.clique(&clique[..=last], logged, weight, clause));
            self.session.solver.clause(&clause);
            self.session.solver.keep(more);
            self.charge(more, weight, None);
            all = more;
        }
    }

    /// Takes in the next lighter costs, and tells whether there were any.
    fn descend(&mut self) -> bool {
        let stratum = self.stratum.unwrap_or(NEVER);
        let lighter = self
            .costs
            .iter()
            .map(|cost| cost.weight)
            .filter(|&weight| 0 < weight && weight < stratum);
        let spread = self.variant.spread;
        lighter.max().inspect(|heaviest| self.stratum = Some(heaviest / spread + 1)).is_some()
    }

    /// Forbids each cost that alone would reach the target, and assumes away the heavy others.
    fn assumptions(&mut self) -> Vec<Lit> {
        let room = self.room();
        let stratum = self.stratum.unwrap_or(NEVER);
        let mut assumptions = Vec::new();
        let is_forbidden = |cost: &Cost| cost.weight >= room.max(1);
        if let Some(ledger) = self.ledger.as_ref().filter(|_| self.costs.iter().any(is_forbidden)) {
            ledger.proof.derive_slack();
            for cost in self.costs.iter().filter(|cost| is_forbidden(cost)) {
                ledger.proof.implied([!cost.lit]);
            }
        }
        for cost in self.costs.iter_mut().filter(|cost| cost.weight > 0) {
            if cost.weight >= room {
                self.session.solver.clause(&[!cost.lit]);
                cost.weight = 0;
            } else if cost.weight >= stratum {
                assumptions.push(!cost.lit);
            }
        }
        assumptions
    }

    /// Drops assumptions, lightest first, that the core does not need.
    fn shrink(&mut self, mut core: Vec<Lit>, turn: &Budget) -> Result<Vec<Lit>> {
        let started = turn.now();
        let slack = if self.purpose == Purpose::Quick { 0.001 } else { 0.5 };
        let budget =
            turn.overtime((slack + 3.0 * self.spent.0 - self.spent.1).clamp(slack / 50.0, 5.0));
        core.sort_by_key(|&lit| Reverse(self.weight(!lit)));
        let mut needed = Vec::new();
        while self.variant.shrinks && needed.len() + core.len() > 1 && !budget.expired() {
            let Some(candidate) = core.pop() else { break };
            let rest = [&needed[..], &core].concat();
            match self.session.solver.solve(&rest, Some(SIDE_CONFLICTS), &budget)? {
                Answer::Unsatisfiable(smaller) => {
                    let smaller: FxHashSet<Lit> = smaller.into_iter().collect();
                    core.retain(|lit| smaller.contains(lit));
                    needed.retain(|lit| smaller.contains(lit));
                }
                _ => needed.push(candidate),
            }
        }
        self.spent.1 += turn.now() - started;
        needed.append(&mut core);
        Ok(needed)
    }

    fn take_core(&mut self, core: &[Lit]) {
        let lits: Vec<Lit> = core.iter().map(|&assumed| !assumed).collect();
        let Some(weight) = lits.iter().map(|&lit| self.weight(lit)).min() else {
            self.ledger.iter().for_each(|ledger| ledger.proof.refute());
            self.bound = NEVER;
            return;
        };
        self.ledger.iter_mut().for_each(|it| it.core(&lits, weight, &*self.session.solver));
        self.session.add_core(&lits);
        self.bound = self.bound.saturating_add(weight);
        for lit in &lits {
            let cost = &mut self.costs[self.position[lit]];
            cost.weight -= weight;
            self.pending.extend(cost.counts.map(|counts| Pending::Step(counts, weight)));
        }
        if lits.len() > 1 {
            self.pending.push(Pending::Core(self.counters.len(), weight));
            self.counters.push(Sum::count(&lits));
        }
    }

    /// The literal for "the counter exceeds `number`", unless it cannot.
    fn exceeds(&mut self, counter: usize, number: u64) -> Option<Lit> {
        let solver = &mut *self.session.solver;
        let lit = match &mut self.ledger {
            Some(ledger) => ledger.exceeds(counter, number as usize, solver)?,
            None => !*self.counters[counter].at_most(number, solver).first()?,
        };
        self.session.solver.keep(lit);
        Some(lit)
    }

    fn relax(&mut self, turn: &Budget) -> Result<()> {
        let budget = turn.overtime(1.0);
        for pending in std::mem::take(&mut self.pending) {
            let (counter, mut number, weight, exhaust) = match pending {
                Pending::Step((counter, number), weight) => (counter, number + 1, weight, false),
                Pending::Core(counter, weight) => {
                    (counter, 1, weight, self.purpose != Purpose::Quick)
                }
            };
            while let Some(lit) = self.exceeds(counter, number) {
                let forced = exhaust
                    && !budget.expired()
                    && matches!(
                        self.session.solver.solve(&[!lit], Some(SIDE_CONFLICTS), &budget)?,
                        Answer::Unsatisfiable(_)
                    );
                if !forced {
                    self.charge(lit, weight, Some((counter, number)));
                    break;
                }
                if let Some(ledger) = &mut self.ledger {
                    ledger.core(&[lit], weight, &*self.session.solver);
                }
                self.bound = self.bound.saturating_add(weight);
                number += 1;
            }
        }
        Ok(())
    }
}

impl Worker for CoreGuided<'_> {
    fn name(&self) -> Option<&'static str> {
        Some("cores")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        if !self.session.load(turn) {
            return Ok(Progress::Gained);
        }
        let (before, began) = (self.bound, turn.now());
        if self.stratum.is_none() {
            self.begin(turn);
        }
        self.session.trade();
        while !turn.expired() {
            let assumptions = self.assumptions();
            let started = turn.now();
            let (answer, _) = self.session.solve(&assumptions, None, turn)?;
            self.spent.0 += turn.now() - started;
            match answer {
                Answer::Unknown => break,
                Answer::Unsatisfiable(core) => {
                    let core = self.shrink(core, turn)?;
                    self.take_core(&core);
                }
                Answer::Satisfiable if !self.pending.is_empty() => self.relax(turn)?,
                // With every cost assumed away, the model just handed in costs the bound.
                Answer::Satisfiable => _ = self.descend(),
            }
            self.session.subproblem.raise(self.bound)?;
        }
        self.session.trade();
        let gap = self.session.subproblem.target().saturating_sub(self.bound) as f64;
        let pace = (self.bound - before) as f64 / (turn.now() - began).max(1e-6);
        let time_left = turn.overtime(f64::INFINITY).remaining();
        Ok(Progress::gained_if(self.bound > before && PACE_TOLERANCE * pace * time_left >= gap))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let has_solution = self.session.subproblem.target() != NEVER;
        let boosted = if has_solution { BOOST_SECONDS } else { BOOST_SECONDS / 10.0 };
        let boost = if self.spent.0 + self.spent.1 < boosted { BOOST } else { 1.0 };
        Some(share::CORE_GUIDED.times(boost))
    }
}
