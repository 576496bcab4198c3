//! Learning from a conflict: resolution up to the first unique implication point.
//!
//! An event is explained only as far as the conflict needs it. If a start was pushed to 40 and the
//! conflict needs 31, the literals that give 31 are weaker and the clause is more general.

use super::Solver;
use super::form::Bound;
use super::trail::{Conflict, Event, Reason};
use super::tuning::{MINIMISE_DEPTH, MINIMISE_TERMS};

const UNSET: i32 = i32::MIN;

/// What is known of an event during one analysis.
#[derive(Clone, Copy)]
struct Mark {
    /// The value that the conflict needs of it.
    needed: i32,
    /// Up to this value it follows from the clause's other literals.
    implied: i32,
    /// An attempt to show that has failed.
    failed: bool,
}

const BLANK: Mark = Mark { needed: UNSET, implied: UNSET, failed: false };

#[derive(Default)]
pub(super) struct Analysis {
    marks: Vec<Mark>,
    marked: Vec<usize>,
    /// The needed events of earlier levels.
    earlier: Vec<usize>,
    /// For each view, its latest event among those.
    strongest: Vec<Option<u32>>,
    /// For each level, whether it has one of those.
    has_level: Vec<bool>,
    literals: Vec<Bound>,
    clause: Vec<Bound>,
}

impl Solver {
    /// Appends literals that held before `position` and imply `bound`.
    pub(super) fn explain(
        &self,
        bound: Bound,
        reason: Reason,
        position: usize,
        out: &mut Vec<Bound>,
    ) {
        match reason {
            Reason::Decision => unreachable!("a decision has no explanation"),
            Reason::Clause(place) => {
                let others = self.clauses.literals(place).iter().filter(|it| it.view != bound.view);
                out.extend(others.map(|&literal| !literal));
            }
            Reason::Implied(premise) => out.push(premise),
            Reason::Edge { from, index } => {
                out.extend(self.edges.explain(from, index, bound.value));
            }
            Reason::Blocked { from, index, room } => {
                out.extend(self.edges.explain_blocked(from, index, room));
            }
            Reason::Linear { index, term } => {
                self.rows.explain((index, term), bound, position, &self.trail, out);
            }
            Reason::Noted { start, end } => {
                out.extend(&self.trail.notes[start as usize..end as usize]);
            }
            Reason::Pushed { side, task, time } => {
                let push = (side as usize % 2, task as usize, time);
                self.propagators[side as usize / 2].rule.explain(
                    push,
                    bound,
                    position,
                    &self.trail,
                    out,
                );
            }
        }
    }

    /// Learns a clause, jumps back and asserts it. Returns false if the conflict needs no decision.
    pub(super) fn learn(&mut self, Conflict { mut bound, reason }: Conflict) -> bool {
        if self.trail.level() == self.trail.base {
            return false;
        }
        let mut analysis = std::mem::take(&mut self.analysis);
        analysis.marks.resize(analysis.marks.len().max(self.trail.events.len()), BLANK);
        analysis.strongest.resize(2 * self.trail.variables(), None);
        analysis.has_level.clear();
        analysis.has_level.resize(self.trail.level() + 1, false);
        if matches!(reason, Reason::Edge { .. } | Reason::Pushed { .. }) {
            bound.value = self.trail.upper(bound.view) + 1;
        }
        analysis.literals.clear();
        analysis.literals.push(!bound);
        self.explain(bound, reason, self.trail.events.len(), &mut analysis.literals);
        let causes = analysis.literals.iter().filter_map(|&literal| self.trail.cause(literal));
        let Some(latest) = causes.max() else { return false };
        self.trail.begin_walk();
        let asserted = self.resolve(latest, &mut analysis);
        self.trail.end_walk();
        let glue = self.minimise(asserted, &mut analysis);
        for index in analysis.marked.drain(..) {
            analysis.marks[index] = BLANK;
        }
        let level = analysis.earlier.last().map_or(0, |&index| self.trail.events[index].level);
        self.backtrack(self.trail.base.max(level as usize));
        let reason = match analysis.clause.len() {
            1 => Reason::Decision,
            _ => Reason::Clause(self.clauses.learn(&analysis.clause, glue)),
        };
        self.analysis = analysis;
        self.branching.decay();
        self.trail.set(!asserted, reason).is_ok()
    }

    /// After a search whose assumptions failed: some of them, each made as weak as it can be, that
    /// cannot all hold.
    pub fn core(&mut self) -> Vec<Bound> {
        if self.is_refuted {
            return Vec::new();
        }
        let failed = self.assumptions[self.cursor.assumed];
        let Some(latest) = self.trail.cause(!failed) else {
            return vec![failed.view.at_least(self.domain(failed.view).1 + 1)];
        };
        let mut analysis = std::mem::take(&mut self.analysis);
        analysis.marks.resize(analysis.marks.len().max(self.trail.events.len()), BLANK);
        analysis.literals.clear();
        analysis.marks[latest].needed = self.trail.events[latest].bound.value;
        let mut core = vec![!self.trail.events[latest].bound];
        self.trail.begin_walk();
        for position in (0..=latest).rev() {
            self.trail.pass(position);
            let Mark { needed, .. } = std::mem::replace(&mut analysis.marks[position], BLANK);
            let Event { bound, reason, .. } = self.trail.events[position];
            match reason {
                _ if needed == UNSET => continue,
                Reason::Decision => core.push(bound.view.at_least(needed)),
                _ => self.explain(
                    bound.view.at_least(needed),
                    reason,
                    position,
                    &mut analysis.literals,
                ),
            }
            self.trail.ticks += 6 * analysis.literals.len();
            for literal in analysis.literals.drain(..) {
                if let Some(cause) = self.trail.cause(literal) {
                    analysis.marks[cause].needed = analysis.marks[cause].needed.max(literal.value);
                }
            }
        }
        self.trail.end_walk();
        self.trail.ticks += latest;
        self.analysis = analysis;
        core
    }

    /// Replaces the literals of the level of `position` by their reasons until one is left.
    fn resolve(&mut self, mut position: usize, analysis: &mut Analysis) -> Bound {
        let (level, mut open) = (self.trail.events[position].level, 0);
        analysis.earlier.clear();
        position += 1;
        loop {
            self.trail.ticks += 6 * analysis.literals.len();
            for literal in analysis.literals.drain(..) {
                let Some(cause) = self.trail.cause(literal) else { continue };
                debug_assert!(cause < position, "an explanation has a literal that came later");
                let mark = &mut analysis.marks[cause];
                if mark.needed == UNSET {
                    analysis.marked.push(cause);
                    self.branching.bump(literal);
                    if self.trail.events[cause].level == level {
                        open += 1;
                    } else {
                        analysis.earlier.push(cause);
                    }
                }
                mark.needed = mark.needed.max(literal.value);
            }
            loop {
                position -= 1;
                self.trail.pass(position);
                if analysis.marks[position].needed != UNSET {
                    break;
                }
            }
            let event = self.trail.events[position];
            let needed = event.bound.view.at_least(analysis.marks[position].needed);
            open -= 1;
            if open == 0 {
                return needed;
            }
            match event.reason {
                Reason::Clause(place) => self.clauses.bump(place),
                Reason::Linear { index, .. } => self.trail.ticks += self.rows.length(index),
                _ => {}
            }
            self.explain(needed, event.reason, position, &mut analysis.literals);
        }
    }

    /// Writes the clause without the literals that the others imply, and counts its levels.
    fn minimise(&mut self, asserted: Bound, analysis: &mut Analysis) -> u32 {
        let mut earlier = std::mem::take(&mut analysis.earlier);
        earlier.sort_unstable();
        for &index in &earlier {
            analysis.strongest[self.trail.events[index].bound.view.index()] = Some(index as u32);
            analysis.has_level[self.trail.events[index].level as usize] = true;
        }
        let (all, marked) = (earlier.clone(), analysis.marked.len());
        // Each literal may rest on earlier ones only, so that no two rest on each other.
        earlier.retain(|&index| {
            let view = self.trail.events[index].bound.view;
            let literal = view.at_least(analysis.marks[index].needed);
            view != asserted.view
                && analysis.strongest[view.index()] == Some(index as u32)
                && !self.follows(literal, index, (index, 0), analysis)
        });
        self.trail.ticks += 20 * (all.len() + analysis.marked.len() - marked);
        for index in all {
            analysis.strongest[self.trail.events[index].bound.view.index()] = None;
        }
        analysis.clause.clear();
        analysis.clause.push(!asserted);
        for &index in earlier.iter().rev() {
            let view = self.trail.events[index].bound.view;
            analysis.clause.push(!view.at_least(analysis.marks[index].needed));
        }
        let level = |index: usize| self.trail.events[index].level;
        let glue = earlier.chunk_by(|&a, &b| level(a) == level(b)).count() as u32 + 1;
        analysis.earlier = earlier;
        glue
    }

    /// Whether the reason of `literal`, whose event is `index`, follows from the clause's literals
    /// before the event `limit`.
    fn follows(
        &self,
        literal: Bound,
        index: usize,
        (limit, depth): (usize, usize),
        analysis: &mut Analysis,
    ) -> bool {
        let event = &self.trail.events[index];
        let is_hopeless = analysis.marks[index].failed || !analysis.has_level[event.level as usize];
        let is_dear = match event.reason {
            Reason::Decision => true,
            Reason::Linear { index, .. } => self.rows.length(index) > MINIMISE_TERMS,
            _ => false,
        };
        if is_hopeless || depth > MINIMISE_DEPTH || is_dear {
            return false;
        }
        let first = analysis.literals.len();
        self.explain(literal, event.reason, index, &mut analysis.literals);
        let follows = (first..analysis.literals.len()).all(|place| {
            let premise = analysis.literals[place];
            let Some(cause) = self.trail.cause(premise) else { return true };
            let is_given = analysis.strongest[premise.view.index()].is_some_and(|given| {
                (given as usize) < limit && analysis.marks[given as usize].needed >= premise.value
            });
            is_given
                || analysis.marks[cause].implied >= premise.value
                || self.follows(premise, cause, (limit, depth + 1), analysis)
        });
        analysis.literals.truncate(first);
        analysis.marked.push(index);
        let mark = &mut analysis.marks[index];
        if follows {
            mark.implied = mark.implied.max(literal.value);
        } else {
            mark.failed = true;
        }
        follows
    }
}
