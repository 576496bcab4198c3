//! Helper literals for front ends. Constants fold, so a model that is mostly fixed stays small.

use slotsat_encodings::Lit;
use smallvec::SmallVec;

use super::Model;

impl Model {
    /// A literal that is true exactly if one of `lits` is.
    pub(crate) fn any(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let mut open: SmallVec<[Lit; 8]> =
            lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        match *open {
            [] => Lit::FALSE,
            [only] => only,
            _ if open.contains(&Lit::TRUE) => Lit::TRUE,
            _ => {
                let any = self.boolean();
                for &lit in &open {
                    self.define(&[!lit, any]);
                }
                open.push(!any);
                self.define(&open);
                any
            }
        }
    }

    /// A literal that is true if both of the pair are. It may be true otherwise too.
    pub(crate) fn implied(&mut self, pair: [Lit; 2]) -> Lit {
        match pair {
            [Lit::FALSE, _] | [_, Lit::FALSE] => Lit::FALSE,
            [Lit::TRUE, other] | [other, Lit::TRUE] => other,
            [a, b] => {
                let both = self.boolean();
                self.define(&[!a, !b, both]);
                both
            }
        }
    }
}
