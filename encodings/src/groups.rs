//! What is known about literals that exclude each other.

use crate::Lit;

/// Sets of literals of which at most one, or exactly one, is true.
///
/// This is knowledge, not a constraint: the caller encodes each group itself, unguarded and
/// without reference to these groups. A sum over members of a group then needs only the group's
/// heaviest term in its worst case, which shrinks or removes its encoding (Bofill, Coll, Suy and
/// Villaret, "SAT Encodings of Pseudo-Boolean Constraints with At-Most-One Relations").
#[derive(Clone, Debug, Default)]
pub struct Groups {
    /// By variable: its group and the literal that is the member.
    owner: Vec<Option<(u32, Lit)>>,
    groups: Vec<Group>,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub members: Vec<Lit>,
    pub exhaustive: bool,
}

impl Groups {
    /// Records that at most one of `lits` is true. A variable stays in the first group given for it.
    pub fn at_most_one(&mut self, lits: &[Lit]) {
        self.add(lits, false);
    }

    /// Records that exactly one of `lits` is true. A variable stays in the first group given for it.
    pub fn exactly_one(&mut self, lits: &[Lit]) {
        self.add(lits, true);
    }

    fn add(&mut self, lits: &[Lit], exhaustive: bool) {
        let id = self.groups.len() as u32;
        let mut members = Vec::new();
        for lit in lits.iter().filter(|lit| !lit.is_constant()).map(|lit| lit.unmarked()) {
            let var = lit.var() as usize;
            if self.owner.len() <= var {
                self.owner.resize(var + 1, None);
            }
            if self.owner[var].is_none() {
                self.owner[var] = Some((id, lit));
                members.push(lit);
            }
        }
        let exhaustive = exhaustive && members.len() == lits.len();
        self.groups.push(Group { members, exhaustive });
    }

    pub(crate) fn owner(&self, lit: Lit) -> Option<(u32, Lit)> {
        self.owner.get(lit.var() as usize).copied().flatten()
    }

    pub(crate) fn group(&self, id: u32) -> &Group {
        &self.groups[id as usize]
    }
}
