//! A problem in a SAT solver that stays from one question to the next.

use slotsat_compile::formats::map::Legend;
use slotsat_encodings::Lit;
use slotsat_engines::{Incremental, Plan};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Int, Lowering};

use crate::{Fact, Formulated, Restricted, Settings, Solvable, Use};

pub struct Loaded {
    pub solver: Incremental,
    pub legend: Legend,
    /// Whether it has every solution of the problem.
    pub exact: bool,
    integers: Vec<Int>,
}

impl Loaded {
    /// `None` as for [`Incremental::new`].
    pub fn new(
        problem: &Restricted,
        (settings, lowering, plan): (&Settings, &Lowering, &Plan),
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Formulated { model, legend, exact } = problem.formulate(settings, Use::Solve)?;
        let solver = Incremental::new(&model, (lowering, plan), most, budget)?;
        Ok(solver.map(|solver| Self { solver, legend, exact, integers: model.integers.clone() }))
    }

    pub fn lit(&mut self, fact: Fact) -> Lit {
        match fact.as_range() {
            Ok((decision, least, most, inside)) => self
                .solver
                .within(self.integers[decision - self.legend.0.len()], least, most)
                .with_sign(inside),
            Err((decision, value, is_picked)) => {
                self.legend.lit(decision, value).with_sign(is_picked)
            }
        }
    }

    /// Adds to a clause the literals of which one is true unless `fact` holds.
    pub fn deny(&mut self, fact: Fact, clause: &mut Vec<Lit>) {
        if let Fact::Equals(decision, value) = fact {
            clause
                .extend(self.solver.differs(self.integers[decision - self.legend.0.len()], value));
        } else {
            clause.push(!self.lit(fact));
        }
    }
}
