//! One SAT solver for many questions about a model. Its clauses and what it learns stay, and so do
//! the cores that need no assumption (Niskanen, Berg and Järvisalo, "Incremental Maximum
//! Satisfiability"). Nothing is hardened and no symmetry is broken, since any solution may be the
//! best one under some assumptions.

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_compile::lower::{Level, Lowered, Views};
use slotsat_encodings::{Lit, Sum};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Int, Lowering, Model, Rank};

use crate::common::memory::most_clauses;
use crate::sat::{Answer, Purpose, Solver};
use crate::{Plan, Recipient, work};

pub struct Incremental {
    solver: Box<dyn Solver>,
    views: Views,
    /// The variables of the model, and those with the integers' views too.
    variables: [u32; 2],
    /// The first is rewritten by the cores that hold without assumptions.
    levels: Vec<Rewritten>,
    /// Whether no more such cores are left.
    is_exhausted: bool,
    counters: Vec<Sum>,
    by_core: FxHashMap<Vec<Lit>, usize>,
    ranges: FxHashMap<(Int, i64, i64), Lit>,
}

/// A counter, and the number that it exceeds.
type Output = (usize, u64);

/// An objective as `bound` plus its terms.
#[derive(Clone, Default)]
struct Rewritten {
    bound: i128,
    terms: Vec<(u64, Lit, Option<Output>)>,
    places: FxHashMap<Lit, usize>,
    /// Outputs that are charged once the present terms give no more cores.
    pending: Vec<(u64, Output)>,
    /// Lighter terms are not assumed yet.
    stratum: u64,
}

impl Rewritten {
    fn new(level: &Level) -> Self {
        let mut own = Self { bound: level.offset, stratum: u64::MAX, ..Self::default() };
        for &(weight, lit) in &level.costs {
            own.charge(weight, lit, None);
        }
        own.descend();
        own
    }

    fn charge(&mut self, weight: u64, lit: Lit, output: Option<Output>) {
        let place = *self.places.entry(lit).or_insert(self.terms.len());
        match self.terms.get_mut(place) {
            Some(term) => term.0 += weight,
            None => self.terms.push((weight, lit, output)),
        }
    }

    /// Takes in lighter terms, and tells whether there were any.
    fn descend(&mut self) -> bool {
        let lighter =
            self.terms.iter().map(|term| term.0).filter(|&it| 0 < it && it < self.stratum);
        lighter.max().inspect(|heaviest| self.stratum = heaviest / 2 + 1).is_some()
    }

    fn avoided(&self) -> impl Iterator<Item = Lit> {
        self.terms.iter().filter(|term| term.0 >= self.stratum).map(|term| !term.1)
    }
}

impl Incremental {
    /// `None` if the clauses would not fit the memory or be more than `most`, or time runs out.
    pub fn new(
        model: &Model,
        (lowering, plan): (&Lowering, &Plan),
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let lowering = &Lowering { symmetry: false, ..lowering.clone() };
        let most = most.min(most_clauses(model, lowering));
        let Some(lowered) = Lowered::within(model, lowering, most, budget)? else {
            return Ok(None);
        };
        let mut solver = plan.backend.start(lowered.hard.variables(), Purpose::Quick, plan.seed)?;
        lowered.hard.iter().for_each(|clause| solver.clause(clause));
        budget.spend(lowered.clauses(), work::LOWER_CLAUSE + work::LOAD_CLAUSE);
        Ok(Some(Self {
            solver,
            variables: [model.variables(), model.variables() + lowered.views.added],
            levels: lowered.levels.iter().map(Rewritten::new).collect(),
            views: lowered.views,
            is_exhausted: false,
            counters: Vec::new(),
            by_core: FxHashMap::default(),
            ranges: FxHashMap::default(),
        }))
    }

    /// A literal that is true exactly if `int` is from `least` to `most`.
    pub fn within(&mut self, int: Int, least: i64, most: i64) -> Lit {
        let define = || self.views.within(int, (least, most), &mut *self.solver);
        *self.ranges.entry((int, least, most)).or_insert_with(define)
    }

    /// A literal that is true exactly if one of `lits` is.
    pub fn any(&mut self, lits: &[Lit]) -> Lit {
        slotsat_compile::lower::any(lits, &mut *self.solver)
    }

    /// A clause that holds unless `int` has `value`.
    pub fn differs(&self, int: Int, value: i64) -> Vec<Lit> {
        self.views.differs(int, value)
    }

    /// Adds a clause for good.
    pub fn require(&mut self, clause: &[Lit]) {
        self.solver.simplified(clause);
    }

    /// Whether `assumed` can hold. They may be constants.
    pub fn check(&mut self, assumed: &[Lit], budget: &Budget) -> Result<Answer> {
        if assumed.contains(&Lit::FALSE) {
            return Ok(Answer::Unsatisfiable(vec![Lit::FALSE]));
        }
        let open: Vec<Lit> = assumed.iter().copied().filter(|&lit| lit != Lit::TRUE).collect();
        self.solver.solve(&open, None, budget)
    }

    /// The solution that the last call has found.
    pub fn solution(&self) -> Assignment {
        self.views.read(self.solver.model(self.variables[1])).resized(self.variables[0])
    }

    /// Searches for the best solution in which `assumed` hold. It is `Satisfiable` once that is
    /// proved. Half of the time may go to cores that serve later calls too.
    pub fn optimise(
        &mut self,
        assumed: &[Lit],
        recipient: &dyn Recipient,
        budget: &Budget,
    ) -> Result<Answer> {
        if !self.is_exhausted {
            let (mut first, half) =
                (std::mem::take(&mut self.levels[0]), budget.slice(budget.remaining() / 2.0));
            let answer = self.minimise(&mut first, &[], None, &half);
            self.levels[0] = first;
            self.is_exhausted = answer? != Answer::Unknown;
        }
        let (mut assumed, mut rank) = (assumed.to_vec(), Rank::new());
        for index in 0..self.levels.len() {
            let mut level = self.levels[index].clone();
            let answer = self.minimise(&mut level, &assumed, Some(recipient), budget)?;
            if let Answer::Unsatisfiable(_) = answer {
                return Ok(answer);
            }
            rank.push(level.bound);
            recipient.prove(rank.clone())?;
            if answer == Answer::Unknown {
                return Ok(answer);
            }
            // The best solutions at this level are those that pay for none of its terms.
            assumed.extend(level.avoided());
        }
        Ok(Answer::Satisfiable)
    }

    fn minimise(
        &mut self,
        level: &mut Rewritten,
        assumed: &[Lit],
        recipient: Option<&dyn Recipient>,
        budget: &Budget,
    ) -> Result<Answer> {
        let given: FxHashSet<Lit> = assumed.iter().copied().collect();
        while !budget.expired() {
            let all: Vec<Lit> = assumed.iter().copied().chain(level.avoided()).collect();
            match self.check(&all, budget)? {
                Answer::Unknown => break,
                Answer::Unsatisfiable(core) if core.iter().all(|lit| given.contains(lit)) => {
                    return Ok(Answer::Unsatisfiable(core));
                }
                Answer::Unsatisfiable(core) => {
                    let costs = core.into_iter().filter(|lit| !given.contains(lit));
                    self.take_core(level, costs.map(|lit| !lit).collect());
                }
                Answer::Satisfiable => {
                    recipient.map(|it| it.offer(&self.solution())).transpose()?;
                    if level.pending.is_empty() && !level.descend() {
                        return Ok(Answer::Satisfiable);
                    }
                    for (weight, (counter, number)) in std::mem::take(&mut level.pending) {
                        if let [within] = *self.counters[counter].at_most(number, &mut *self.solver)
                        {
                            level.charge(weight, !within, Some((counter, number)));
                        }
                    }
                }
            }
        }
        Ok(Answer::Unknown)
    }

    fn take_core(&mut self, level: &mut Rewritten, mut core: Vec<Lit>) {
        core.sort_unstable();
        core.dedup();
        let weight = core.iter().map(|lit| level.terms[level.places[lit]].0).min().unwrap_or(0);
        level.bound += i128::from(weight);
        for lit in &core {
            let term = &mut level.terms[level.places[lit]];
            term.0 -= weight;
            level.pending.extend(term.2.map(|(counter, number)| (weight, (counter, number + 1))));
        }
        if core.len() > 1 {
            let counter = *self.by_core.entry(core).or_insert_with_key(|core| {
                self.counters.push(Sum::count(core));
                self.counters.len() - 1
            });
            level.pending.push((weight, (counter, 1)));
        }
    }
}
