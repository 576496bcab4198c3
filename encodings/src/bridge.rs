//! Runs the encoders of `rustsat` on our literals and sinks.
//!
//! The encoder sees its inputs as variables `0..n` and numbers its own after them. Those are drawn
//! from the sink when they first occur in a clause, so none is wasted.

use rustsat::OutOfMemory;
use rustsat::encodings::{CollectClauses, am1, card, pb};
use rustsat::instances::BasicVarManager;
use rustsat::types::{self, Clause, Var};

use crate::{Lit, Sink};

/// The largest total weight for which the weighted encoders of `rustsat` cannot overflow.
pub(crate) const MAX_TOTAL: u64 = usize::MAX as u64 / 8;

const INFALLIBLE: &str = "the collector never fails";
const ENCODED: &str = "the bound has just been encoded";

#[derive(Debug)]
pub(crate) struct Bridge {
    /// Our literal for each of the encoder's variables; a constant until it is drawn.
    outer: Vec<Lit>,
    variables: BasicVarManager,
}

struct Collector<'a> {
    outer: &'a mut Vec<Lit>,
    sink: &'a mut dyn Sink,
    buffer: Vec<Lit>,
    count: usize,
}

pub(crate) fn inputs(count: usize) -> impl Iterator<Item = types::Lit> {
    (0..count as u32).map(types::Lit::positive)
}

pub(crate) fn weighted_inputs(terms: &[(u64, Lit)]) -> impl Iterator<Item = (types::Lit, usize)> {
    inputs(terms.len()).zip(terms.iter().map(|&(weight, _)| weight as usize))
}

impl Bridge {
    pub fn new(lits: impl IntoIterator<Item = Lit>) -> Self {
        let outer: Vec<Lit> = lits.into_iter().collect();
        Self { variables: BasicVarManager::from_next_free(Var::new(outer.len() as u32)), outer }
    }

    /// Runs `encode` and translates the literals that it returns.
    fn run(
        &mut self,
        sink: &mut dyn Sink,
        encode: impl FnOnce(&mut Collector, &mut BasicVarManager) -> Vec<types::Lit>,
    ) -> Vec<Lit> {
        let mut collector =
            Collector { outer: &mut self.outer, sink, buffer: Vec::new(), count: 0 };
        let lits = encode(&mut collector, &mut self.variables);
        lits.into_iter().map(|lit| collector.translate(lit)).collect()
    }

    pub fn at_most_one<E: am1::Encode + FromIterator<types::Lit>>(
        lits: &[Lit],
        sink: &mut dyn Sink,
    ) {
        Self::new(lits.iter().copied()).run(sink, |collector, variables| {
            inputs(lits.len()).collect::<E>().encode(collector, variables).expect(INFALLIBLE);
            Vec::new()
        });
    }

    /// Literals that together keep the count at or below `bound`.
    pub fn bound_count(
        &mut self,
        encoder: &mut impl card::BoundUpperIncremental,
        bound: usize,
        sink: &mut dyn Sink,
    ) -> Vec<Lit> {
        self.run(sink, |collector, variables| {
            encoder.encode_ub_change(bound..=bound, collector, variables).expect(INFALLIBLE);
            encoder.enforce_ub(bound).expect(ENCODED)
        })
    }

    /// Literals that together keep the weight at or below `bound`.
    pub fn bound_weight(
        &mut self,
        encoder: &mut impl pb::BoundUpperIncremental,
        bound: usize,
        sink: &mut dyn Sink,
    ) -> Vec<Lit> {
        self.run(sink, |collector, variables| {
            encoder.encode_ub_change(bound..=bound, collector, variables).expect(INFALLIBLE);
            encoder.enforce_ub(bound).expect(ENCODED)
        })
    }
}

impl Collector<'_> {
    #[inline]
    fn translate(&mut self, lit: types::Lit) -> Lit {
        let index = lit.vidx();
        if self.outer.len() <= index {
            self.outer.resize(index + 1, Lit::TRUE);
        }
        if self.outer[index].is_constant() {
            self.outer[index] = self.sink.fresh();
        }
        self.outer[index].with_sign(lit.is_pos())
    }
}

impl CollectClauses for Collector<'_> {
    fn n_clauses(&self) -> usize {
        self.count
    }

    fn extend_clauses<T: IntoIterator<Item = Clause>>(
        &mut self,
        clauses: T,
    ) -> Result<(), OutOfMemory> {
        for clause in clauses {
            self.buffer.clear();
            for &lit in &clause {
                let lit = self.translate(lit);
                self.buffer.push(lit);
            }
            self.sink.clause(&self.buffer);
            self.count += 1;
        }
        Ok(())
    }
}
