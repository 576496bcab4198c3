//! Taking things out of a model again, and limiting its cost.

use slotsat_encodings::Lit;

use crate::{Atom, Cause, Content, Model, Objective, RuleId, SoftCost, Stated, placeholder};

impl Model {
    /// A copy with the structural constraints and those for which `keep` holds. It declares no
    /// symmetry, since that may have rested on the others.
    pub fn retaining(&self, keep: impl Fn(&Stated) -> bool) -> Self {
        let mut copy = self.without_constraints();
        for stated in self.constraints().filter(|it| !it.is_structural() && keep(it)) {
            match (stated.content, stated.penalty) {
                (Content::Clause(lits), None) => copy.add_under(stated.rule, lits),
                (Content::Clause(lits), Some((penalty, objective))) => {
                    copy.push_soft(
                        lits,
                        SoftCost { weight: penalty.weight, objective, rule: stated.rule },
                    );
                }
                (Content::Whole(_), _) => copy.statements.push(stated.to_statement()),
            }
        }
        copy.aliases.clone_from(&self.aliases);
        copy.forget_symmetries();
        Self { mark: self.mark, ..copy }
    }

    /// Forgets all that was said of the solutions as a whole, before some of them are ruled out.
    pub fn forget_symmetries(&mut self) {
        (self.symmetries, self.breakers, self.ceiling) = (Vec::new(), Vec::new(), None);
    }

    /// Takes out every constraint with this name, and tells whether there was any.
    pub fn remove(&mut self, name: &str) -> bool {
        let has_name = |it: &Stated| matches!(&self.rules[it.rule.index()].cause, Cause::Named(own) if **own == *name);
        let is_known = self.constraints().any(|stated| has_name(&stated));
        if is_known {
            *self = self.retaining(|stated| !has_name(stated));
        }
        is_known
    }

    /// Takes out all that is charged to `objective`.
    pub fn clear(&mut self, objective: Objective) {
        if self.owns_objective(objective) {
            *self = self.retaining(|stated| stated.penalty.is_none_or(|it| it.1 != objective));
            let info = &mut self.objectives[objective.0 as usize];
            (info.offset, info.integers, info.floor) = (0, Vec::new(), None);
        }
    }

    pub fn limit(&mut self, objective: usize, most: i128) {
        let limit = &mut self.objectives[objective].limit;
        *limit = Some(limit.map_or(most, |known| known.min(most)));
    }

    /// Keeps the cost at or below `most`. All that is part of it moves to one objective.
    pub fn limit_cost(&mut self, most: i128) {
        let is_part: Vec<bool> =
            self.objectives.iter().map(|it| !it.criterion.overriding).collect();
        let Some(first) = is_part.iter().position(|&it| it) else {
            return self.add_under(RuleId::LIMITS, &[Lit::from(most >= 0)]);
        };
        let penalties =
            self.statements.iter_mut().filter_map(|it| Some(&mut it.penalty.as_mut()?.1));
        for objective in penalties.chain(self.soft_costs.iter_mut().map(|cost| &mut cost.objective))
        {
            if is_part[objective.0 as usize] {
                *objective = Objective(first as u32);
            }
        }
        let (mut offset, mut integers) = (0, Vec::new());
        for info in self.objectives.iter_mut().filter(|it| !it.criterion.overriding) {
            offset += std::mem::take(&mut info.offset);
            integers.append(&mut info.integers);
            info.floor = None;
        }
        (self.objectives[first].offset, self.objectives[first].integers) = (offset, integers);
        self.limit(first, most);
    }

    /// A caller's literal as one of the model's own, or else what its variable says of an integer.
    /// `None` if it is another model's.
    #[inline]
    pub fn interpret(&self, lit: Lit) -> Option<Result<Lit, Atom>> {
        let own = lit.unmarked();
        if own.var() <= self.variables && (lit == own || lit == own.marked(self.owner.mark)) {
            return Some(Ok(own));
        }
        placeholder::meaning(lit)
            .filter(|it| self.integers.get(it.int.index()) == Some(&it.int))
            .map(Err)
    }
}
