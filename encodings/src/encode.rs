//! Choosing an encoder for a constraint and running it under the constraint's guard.

use std::fmt::Debug;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::normalise::{Rest, normalise};
use crate::{Amo, AtMost, Card, Counters, Groups, IntEncoding, Linear, Lit, Overflow, Pb, Sink};

/// An encoding of your own. It needs no code for guards, lower bounds or odd terms.
///
/// ```
/// use slotsat_encodings::{AtMost, Cnf, Encoder, Encodings, Linear, Sink};
///
/// #[derive(Debug)]
/// struct EveryPair;
///
/// impl Encoder for EveryPair {
///     fn encode(&self, constraint: &AtMost, sink: &mut dyn Sink) -> bool {
///         if constraint.bound() > 1 {
///             return false;
///         }
///         for (i, &(_, a)) in constraint.terms().iter().enumerate() {
///             for &(_, b) in &constraint.terms()[..i] {
///                 sink.clause(&[!a, !b]);
///             }
///         }
///         true
///     }
/// }
///
/// let mut cnf = Cnf::new();
/// let one = Linear::count([(); 10].map(|()| cnf.fresh())).at_most(1);
/// Encodings::default().with_encoder(EveryPair).encode(&one, &mut cnf)?;
/// assert_eq!(cnf.len(), 45);
/// # Ok::<(), slotsat_encodings::Overflow>(())
/// ```
pub trait Encoder: Debug + Send + Sync {
    /// Writes clauses that can be satisfied exactly when `constraint` holds, and returns true; or
    /// writes nothing and returns false, to leave the constraint to the built-in encoders.
    fn encode(&self, constraint: &AtMost, sink: &mut dyn Sink) -> bool;
}

/// The encoder to use for each class of constraint. The default is `auto` for all.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Encodings {
    /// For at most one true literal.
    pub amo: Amo,
    /// For any other bound on the number of true literals.
    pub card: Card,
    /// For weights that differ.
    pub pb: Pb,
    /// For integers.
    pub int: IntEncoding,
    custom: Option<Arc<dyn Encoder>>,
}

impl Encodings {
    /// Sets the at-most-one encoding.
    #[must_use]
    pub fn with_amo(self, amo: Amo) -> Self {
        Self { amo, ..self }
    }

    /// Sets the cardinality encoding.
    #[must_use]
    pub fn with_card(self, card: Card) -> Self {
        Self { card, ..self }
    }

    /// Sets the pseudo-Boolean encoding.
    #[must_use]
    pub fn with_pb(self, pb: Pb) -> Self {
        Self { pb, ..self }
    }

    /// Sets the encoding of integers.
    #[must_use]
    pub fn with_int(self, int: IntEncoding) -> Self {
        Self { int, ..self }
    }

    /// Sets an encoder that is offered every constraint before the built-in ones.
    #[must_use]
    pub fn with_encoder(self, encoder: impl Encoder + 'static) -> Self {
        Self { custom: Some(Arc::new(encoder)), ..self }
    }

    /// Writes clauses for `constraint`.
    ///
    /// # Errors
    /// [`Overflow`] if the weights are too large. Nothing has been written then.
    pub fn encode(&self, constraint: &Linear, sink: &mut dyn Sink) -> Result<(), Overflow> {
        self.encode_knowing(constraint, &Groups::default(), sink)
    }

    /// Writes clauses for `constraint` that are right wherever `groups` hold.
    ///
    /// # Errors
    /// [`Overflow`] if the weights are too large. Nothing has been written then.
    pub fn encode_knowing(
        &self,
        constraint: &Linear,
        groups: &Groups,
        sink: &mut dyn Sink,
    ) -> Result<(), Overflow> {
        self.encode_sharing(constraint, groups, &mut Counters::default(), sink)
    }

    /// [`Encodings::encode_knowing`], using any counter that an earlier constraint has over the same
    /// literals. Pass the same sink with the same `counters`, and groups that only grow.
    ///
    /// # Errors
    /// [`Overflow`] if the weights are too large. Nothing has been written then.
    pub fn encode_sharing(
        &self,
        constraint: &Linear,
        groups: &Groups,
        counters: &mut Counters,
        sink: &mut dyn Sink,
    ) -> Result<(), Overflow> {
        let side = |bound: Option<i128>, flip: bool| {
            bound.map(|bound| normalise(&constraint.terms, bound, flip, groups)).transpose()
        };
        // The upper bound goes first, since its counter is the one that can use groups.
        let (sides, guard) =
            ([side(constraint.max, false)?, side(constraint.min, true)?], constraint.guard);
        counters.make_room();
        for side in sides.into_iter().flatten().filter(|_| guard != Lit::FALSE) {
            Guarded::run(guard, sink, |sink| {
                for lit in side.excluded {
                    sink.clause(&[!lit]);
                }
                if let Rest::Clause(lits) = &side.rest {
                    sink.clause(lits);
                }
            });
            if let Rest::AtMost(rest) = &side.rest {
                self.encode_normal(rest, guard, counters, sink);
            }
        }
        Ok(())
    }

    fn encode_normal(
        &self,
        rest: &AtMost,
        guard: Lit,
        counters: &mut Counters,
        sink: &mut dyn Sink,
    ) {
        let is_taken =
            |it: &Arc<dyn Encoder>| Guarded::run(guard, sink, |sink| it.encode(rest, sink));
        match rest.bound() {
            _ if self.custom.as_ref().is_some_and(is_taken) => {}
            _ if !rest.is_cardinality() => self.pb.encode(rest, guard, counters, sink),
            1 => Guarded::run(guard, sink, |sink| {
                // Members of one group count as one.
                let lits = rest.groups().map(|run| any_of(run.iter().map(|term| term.1), sink));
                self.amo.encode(&lits.collect::<Vec<_>>(), sink);
            }),
            _ => self.card.encode(rest, guard, counters, sink),
        }
    }
}

/// A literal that each of `lits` implies.
pub(crate) fn any_of(mut lits: impl Iterator<Item = Lit>, sink: &mut dyn Sink) -> Lit {
    let Some(first) = lits.next() else { return Lit::FALSE };
    let Some(second) = lits.next() else { return first };
    let any = sink.fresh();
    for lit in [first, second].into_iter().chain(lits) {
        sink.clause(&[!lit, any]);
    }
    any
}

/// Makes any encoding conditional.
///
/// A clause that holds one of the encoding's own variables positively is satisfied by making all
/// of those true, so it can stay unconditional. In counting encodings that is every clause but
/// the few that state the bound, and a broken bound then propagates to the guard.
pub(crate) struct Guarded<'a> {
    sink: &'a mut dyn Sink,
    guard: Lit,
    own: FxHashSet<Lit>,
    buffer: Vec<Lit>,
}

impl Guarded<'_> {
    pub fn run<T>(guard: Lit, sink: &mut dyn Sink, write: impl FnOnce(&mut dyn Sink) -> T) -> T {
        if guard == Lit::TRUE {
            return write(sink);
        }
        write(&mut Guarded { sink, guard, own: FxHashSet::default(), buffer: Vec::new() })
    }
}

impl Sink for Guarded<'_> {
    fn foresee(&mut self, clauses: u64) {
        self.sink.foresee(clauses);
    }

    fn fresh(&mut self) -> Lit {
        let lit = self.sink.fresh();
        self.own.insert(lit);
        lit
    }

    fn clause(&mut self, lits: &[Lit]) {
        if lits.contains(&self.guard) {
            return;
        }
        if lits.contains(&!self.guard) || lits.iter().any(|lit| self.own.contains(lit)) {
            return self.sink.clause(lits);
        }
        self.buffer.clear();
        self.buffer.extend(lits);
        self.buffer.push(!self.guard);
        self.sink.clause(&self.buffer);
    }
}
