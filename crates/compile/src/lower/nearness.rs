//! An order of the variables in which those that share short constraints are near each other. The
//! nodes of a counter then speak of variables that belong together (after Reeves and others, "The
//! Impact of Literal Sorting on Cardinality Constraint Encodings").

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use slotsat_encodings::{Cnf, Lit, Sink};
use slotsat_model::collections::Lists;
use slotsat_model::{Model, Operand};

use super::tuning::{NEAR_LITERALS, ORDERED_LITERALS};

/// By variable: its place. It is empty if the model is too large.
pub(super) fn places(model: &Model) -> Vec<u32> {
    let mut links = Cnf::new();
    let mut link = |lits: &[Lit]| {
        if (2..=NEAR_LITERALS).contains(&lits.len()) && links.literals() <= ORDERED_LITERALS {
            links.clause(lits);
        }
    };
    model.hard.iter().chain(model.soft.iter()).for_each(&mut link);
    for statement in &model.statements {
        let mut lits = Vec::new();
        statement.constraint.body.visit(&mut |operand| {
            if let Operand::Lit(lit) = operand {
                lits.push(lit);
            }
        });
        link(&lits);
    }
    if links.literals() > ORDERED_LITERALS {
        return Vec::new();
    }
    let size = model.variables() as usize + 1;
    let occurrences = Lists::gather(size, |add| {
        for (index, lits) in links.iter().enumerate() {
            for lit in lits {
                add(lit.var() as usize, index);
            }
        }
    });
    // The variable that is most tied to those before it comes next, and of equals the first.
    let (mut places, mut ties) = (vec![u32::MAX; size], vec![0; size]);
    let mut is_used = vec![false; links.len()];
    let mut open: BinaryHeap<_> = (0..size).map(|var| (0, Reverse(var))).collect();
    let mut place = 0;
    while let Some((_, Reverse(var))) = open.pop() {
        if places[var] == u32::MAX {
            (places[var], place) = (place, place + 1);
            for &index in &occurrences[var] {
                let lits =
                    if std::mem::replace(&mut is_used[index], true) { &[] } else { &links[index] };
                for other in lits.iter().map(|lit| lit.var() as usize) {
                    ties[other] += NEAR_LITERALS.pow(2) / lits.len().pow(2);
                    open.extend(
                        (places[other] == u32::MAX).then_some((ties[other], Reverse(other))),
                    );
                }
            }
        }
    }
    places
}
