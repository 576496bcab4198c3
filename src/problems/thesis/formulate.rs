//! Turns an instance into a model, after Dimitsas, "Improving Solver Performance in Scheduling
//! Problems through Symmetry-Aware Modeling", sections 5.4 to 5.6.

use std::collections::BTreeMap;

use slotsat_encodings::Lit;

use super::instance::Instance;
use super::solution::Session;
use crate::formats::map::Legend;
use crate::frontend::Problem;
use crate::model::{self, Cause, Expr, Model, Objective, Rule, at_most, at_most_one};

/// The kinds of rule that the user could change.
const SUPERVISION: u8 = 0;
const CAPACITY: u8 = 1;
const OVERLAP: u8 = 2;
const AVAILABILITY: u8 = 3;
const COMMITTEE: u8 = 4;

#[derive(Clone, Copy)]
pub(super) enum Scope<'a> {
    Whole,
    HardRules,
    /// Only the timetables that cost nothing.
    ZeroCost,
    /// A relaxation: stand-ins, free of cost and always at hand, replace the members who neither
    /// supervise nor oppose.
    StandIns,
    /// A feasible timetable, with only these sessions open to change.
    Around(&'a [Session], &'a [usize]),
}

struct Builder<'a> {
    instance: &'a Instance,
    scope: Scope<'a>,
    model: Model,
    /// By session: the literal of each member, and of each candidate.
    sits: Vec<Vec<Lit>>,
    defends: Vec<Vec<Lit>>,
}

pub(super) fn estimate(instance: &Instance) -> u64 {
    let sessions = instance.sessions.len();
    (sessions
        * (instance.members.len() * (sessions + 25)
            + instance.candidates.len() * (10 + instance.max_candidates.min(50)))) as u64
}

impl Instance {
    /// By member: the candidates that they supervise, and those that they could oppose.
    pub(super) fn roles(&self) -> Vec<(Vec<usize>, Vec<usize>)> {
        let mut roles = vec![(Vec::new(), Vec::new()); self.members.len()];
        for (index, candidate) in self.candidates.iter().enumerate() {
            roles[candidate.supervisor].0.push(index);
            candidate.opponents.iter().for_each(|&member| roles[member].1.push(index));
        }
        roles
    }
}

/// Two decisions for each session: its committee, and its candidates.
pub(super) fn build(instance: &Instance, scope: Scope, symmetry: bool) -> (Model, Legend) {
    let mut builder = Builder::new(instance, scope);
    builder.hard_rules();
    if !matches!(scope, Scope::HardRules) {
        builder.duties();
        builder.opponents();
    }
    if symmetry {
        builder.declare_symmetries();
    }
    let decisions = builder.sits.into_iter().zip(builder.defends).flat_map(<[_; 2]>::from);
    (
        builder.model,
        Legend(
            decisions
                .map(|lits| (0..).zip(lits).filter(|option| option.1 != Lit::FALSE).collect())
                .collect(),
        ),
    )
}

pub(super) fn describe(instance: &Instance, kind: u8, index: usize) -> String {
    match kind {
        SUPERVISION => format!(
            "{} defends before {}",
            instance.students[index], instance.faculty[instance.candidates[index].supervisor]
        ),
        CAPACITY => format!(
            "session {} takes {} candidates",
            instance.sessions[index], instance.max_candidates
        ),
        OVERLAP => format!("{} cannot be in sessions that overlap", instance.faculty[index]),
        AVAILABILITY => {
            format!("the sessions for which {} is unavailable", instance.faculty[index])
        }
        _ => {
            let (session, quota) =
                (index / instance.committee.len(), index % instance.committee.len());
            format!(
                "the number of members of level {} or higher in session {}",
                instance.committee[quota].level, instance.sessions[session]
            )
        }
    }
}

impl<'a> Builder<'a> {
    fn new(instance: &'a Instance, scope: Scope<'a>) -> Self {
        let (mut model, sessions, roles) =
            (instance.empty_model(), instance.sessions.len(), instance.roles());
        let mut sits = vec![Vec::new(); sessions];
        for (session, sits) in sits.iter_mut().enumerate() {
            sits.extend(instance.members.iter().enumerate().map(|(index, member)| match scope {
                Scope::Around(fixed, open) if !open.contains(&session) => {
                    fixed[session].committee.contains(&index).into()
                }
                Scope::HardRules => model.boolean(),
                Scope::StandIns if roles[index].0.len() + roles[index].1.len() == 0 => Lit::FALSE,
                _ => {
                    if member.available[session] {
                        model.boolean()
                    } else {
                        Lit::FALSE
                    }
                }
            }));
        }
        let mut defends = vec![vec![Lit::FALSE; instance.candidates.len()]; sessions];
        for (index, candidate) in instance.candidates.iter().enumerate() {
            let mut options: Vec<usize> = (0..sessions)
                .filter(|&session| sits[session][candidate.supervisor] != Lit::FALSE)
                .collect();
            if let Scope::Around(fixed, open) = scope {
                let own = fixed
                    .iter()
                    .position(|session| session.candidates.contains(&index))
                    .unwrap_or(0);
                options.retain(|session| {
                    *session == own || open.contains(&own) && open.contains(session)
                });
            }
            options
                .iter()
                .zip(model.choice(options.len()).lits())
                .for_each(|(&session, lit)| defends[session][index] = lit);
        }
        Self { instance, scope, model, sits, defends }
    }

    fn because(&mut self, family: &'static str, kind: u8, index: usize) {
        self.model.because(Rule { family, cause: Cause::Instance(kind, index as u32) });
    }

    fn hard_rules(&mut self) {
        let instance = self.instance;
        for (index, candidate) in instance.candidates.iter().enumerate() {
            self.because("supervision", SUPERVISION, index);
            self.sits.iter().zip(&self.defends).for_each(|(sits, defends)| {
                self.model.add(&[!defends[index], sits[candidate.supervisor]]);
            });
        }
        for (index, member) in instance.members.iter().enumerate() {
            self.because("availability", AVAILABILITY, index);
            self.sits
                .iter()
                .zip(&member.available)
                .for_each(|(sits, &available)| self.model.add(&[available.into(), !sits[index]]));
            self.because("overlaps", OVERLAP, index);
            for (session, others) in instance.overlaps.iter().enumerate() {
                others.iter().filter(|&&other| other > session).for_each(|&other| {
                    self.model.add(&[!self.sits[session][index], !self.sits[other][index]]);
                });
            }
        }
        for session in 0..instance.sessions.len() {
            self.because("capacity", CAPACITY, session);
            self.model.require(at_most(
                instance.max_candidates,
                self.defends[session].iter().copied().filter(|&lit| lit != Lit::FALSE),
            ));
            let mut present: Vec<(u32, Lit)> = instance
                .members
                .iter()
                .map(|member| member.level)
                .zip(self.sits[session].iter().copied())
                .collect();
            // More stand-ins of one level than the largest minimum are never needed.
            let needed = instance
                .committee
                .iter()
                .map(|quota| usize::from(quota.min))
                .max()
                .filter(|_| matches!(self.scope, Scope::StandIns));
            for level in instance
                .members
                .iter()
                .map(|member| member.level)
                .collect::<std::collections::BTreeSet<_>>()
            {
                present.extend((0..needed.unwrap_or(0)).map(|_| (level, self.model.boolean())));
            }
            for (index, quota) in instance.committee.iter().enumerate() {
                self.because("committees", COMMITTEE, session * instance.committee.len() + index);
                let counted = present
                    .iter()
                    .filter(|entry| entry.0 <= quota.level && entry.1 != Lit::FALSE)
                    .map(|entry| entry.1);
                self.model.require(model::count(
                    counted,
                    quota.min.into(),
                    quota.max.map_or(usize::MAX, Into::into),
                ));
            }
        }
    }

    /// The second duty costs 1, the third 3 more, the fourth 5 more.
    fn duties(&mut self) {
        self.model.because(Rule::family("duties"));
        let weight = u64::from(self.instance.weights.duties);
        for member in (0..self.instance.members.len()).filter(|_| weight > 0) {
            let lits: Vec<Lit> = self
                .sits
                .iter()
                .map(|sits| sits[member])
                .filter(|&lit| lit != Lit::FALSE)
                .collect();
            if matches!(self.scope, Scope::ZeroCost) {
                self.model.require(at_most_one(lits));
                continue;
            }
            let (mut terms, mut previous) =
                (lits.iter().map(|&lit| (1, lit)).collect::<Vec<_>>(), Lit::TRUE);
            for further in 1..lits.len() as u64 {
                let reached = self.model.boolean();
                self.model.add(&[!reached, previous]);
                self.model.add_soft(&[!reached], weight * (2 * further - 1), Objective(0));
                terms.push((-1, reached));
                previous = reached;
            }
            self.model.require(Expr::of_terms(terms).between(None, Some(1)));
        }
    }

    /// Candidates with the same opponents share the literal for one of those being present.
    fn opponents(&mut self) {
        self.model.because(Rule::family("opponents"));
        let (mut present, weight) = (BTreeMap::new(), self.instance.weights.opponents.into());
        for (index, candidate) in self
            .instance
            .candidates
            .iter()
            .enumerate()
            .filter(|entry| weight > 0 && !entry.1.opponents.is_empty())
        {
            let unopposed = if matches!(self.scope, Scope::ZeroCost) {
                Lit::FALSE
            } else {
                self.model.boolean()
            };
            for (session, defends) in
                self.defends.iter().enumerate().filter(|entry| entry.1[index] != Lit::FALSE)
            {
                let opposed = present.entry((session, &candidate.opponents)).or_insert_with(|| {
                    self.model
                        .any(candidate.opponents.iter().map(|&member| self.sits[session][member]))
                });
                self.model.add(&[!defends[index], *opposed, unopposed]);
            }
            self.model.add_soft(&[!unopposed], weight, Objective(1));
        }
    }

    /// Candidates, members and sessions that nothing tells apart.
    fn declare_symmetries(&mut self) {
        fn declare<K: Ord>(model: &mut Model, rows: impl Iterator<Item = (K, Vec<Lit>)>) {
            let mut alike: BTreeMap<K, Vec<Vec<Lit>>> = BTreeMap::new();
            rows.for_each(|(key, row)| alike.entry(key).or_default().push(row));
            for rows in alike.into_values() {
                model.swap_neighbours(rows);
            }
        }
        let (instance, roles) = (self.instance, self.instance.roles());
        let column =
            |table: &[Vec<Lit>], index: usize| table.iter().map(|row| row[index]).collect();
        declare(
            &mut self.model,
            instance
                .candidates
                .iter()
                .enumerate()
                .map(|(index, candidate)| (candidate, column(&self.defends, index))),
        );
        let members = instance.members.iter().zip(&roles).enumerate();
        declare(
            &mut self.model,
            members.map(|(index, (member, roles))| {
                ((member.level, &member.available, roles), column(&self.sits, index))
            }),
        );
        // Twins either overlap each other or do not; each session is in one kind of class at most.
        for together in [false, true] {
            let session = |session: usize| {
                let mut overlaps: Vec<usize> = instance.overlaps[session]
                    .iter()
                    .copied()
                    .chain(together.then_some(session))
                    .collect();
                overlaps.sort_unstable();
                let available: Vec<bool> =
                    instance.members.iter().map(|member| member.available[session]).collect();
                ((overlaps, available), [&self.sits[session][..], &self.defends[session]].concat())
            };
            declare(&mut self.model, (0..instance.sessions.len()).map(session));
        }
    }
}
