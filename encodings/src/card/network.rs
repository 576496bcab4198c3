//! A cardinality network: Batcher's odd-even merge sort for any length, built as a circuit of
//! which only the gates that feed the forbidden output become clauses.

use crate::{Lit, Sink};

/// Inputs are wires `0..n`, and gate `g` drives wire `n + g`.
type Wire = u32;

enum Gate {
    Or(Wire, Wire),
    And(Wire, Wire),
}

struct Circuit {
    inputs: Wire,
    gates: Vec<Gate>,
}

pub(super) fn encode(lits: &[Lit], bound: usize, sink: &mut dyn Sink) {
    let mut circuit = Circuit { inputs: lits.len() as Wire, gates: Vec::new() };
    let output = circuit.sort(0, circuit.inputs, bound + 1)[bound] as usize;
    let mut needed = vec![false; lits.len() + circuit.gates.len()];
    needed[output] = true;
    for (index, gate) in circuit.gates.iter().enumerate().rev() {
        if needed[lits.len() + index] {
            let (Gate::Or(a, b) | Gate::And(a, b)) = *gate;
            needed[a as usize] = true;
            needed[b as usize] = true;
        }
    }
    let mut wires = lits.to_vec();
    for gate in &circuit.gates {
        if !needed[wires.len()] {
            wires.push(Lit::FALSE);
            continue;
        }
        let out = sink.fresh();
        match *gate {
            Gate::Or(a, b) => {
                sink.clause(&[!wires[a as usize], out]);
                sink.clause(&[!wires[b as usize], out]);
            }
            Gate::And(a, b) => sink.clause(&[!wires[a as usize], !wires[b as usize], out]),
        }
        wires.push(out);
    }
    sink.clause(&[!wires[output]]);
}

impl Circuit {
    /// The first `keep` of the inputs `from..to`, sorted with the true ones first.
    fn sort(&mut self, from: Wire, to: Wire, keep: usize) -> Vec<Wire> {
        if to - from == 1 {
            return vec![from];
        }
        let middle = from.midpoint(to);
        let (left, right) = (self.sort(from, middle, keep), self.sort(middle, to, keep));
        let mut merged = self.merge(&left, &right);
        merged.truncate(keep);
        merged
    }

    fn merge(&mut self, left: &[Wire], right: &[Wire]) -> Vec<Wire> {
        match (left, right) {
            ([], rest) | (rest, []) => return rest.to_vec(),
            (&[a], &[b]) => return self.compare(a, b).to_vec(),
            _ => {}
        }
        let alternate = |wires: &[Wire], skip: usize| -> Vec<Wire> {
            wires.iter().copied().skip(skip).step_by(2).collect()
        };
        let even = self.merge(&alternate(left, 0), &alternate(right, 0));
        let odd = self.merge(&alternate(left, 1), &alternate(right, 1));
        let pairs = odd.len().min(even.len() - 1);
        let mut merged = vec![even[0]];
        for index in 0..pairs {
            merged.extend(self.compare(even[index + 1], odd[index]));
        }
        merged.extend(&even[pairs + 1..]);
        merged.extend(&odd[pairs..]);
        merged
    }

    fn compare(&mut self, a: Wire, b: Wire) -> [Wire; 2] {
        let first = self.inputs + self.gates.len() as Wire;
        self.gates.extend([Gate::Or(a, b), Gate::And(a, b)]);
        [first, first + 1]
    }
}
