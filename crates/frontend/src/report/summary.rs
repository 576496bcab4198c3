//! The result of one command, for people or as one JSON object.

use std::fmt::Write;

use serde::{Serialize, Serializer};
use slotsat_compile::formats::export::Size;
use slotsat_compile::formats::proof::Certificate;
use slotsat_engines::Status;
use slotsat_model::{Broken, Criterion, Ranking, Score};

/// The most entries of a list that are shown as text.
const SHOWN: usize = 20;
/// About the most improvements, or bounds, that the JSON lists.
const LISTED: usize = 200;

/// A difference between a published solution and its repair.
#[derive(Serialize)]
pub struct Change {
    pub what: String,
    pub from: String,
    pub to: String,
}

/// Keys that do not apply are left out.
#[derive(Default, Serialize)]
pub struct Summary {
    pub problem: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<Status>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<i128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_per_student: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<i128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub components: Option<Components>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub levels: Option<Vec<i128>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub violations: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub broken: Vec<Broken>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moved: Option<Vec<Change>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_moved: Option<usize>,
    #[serde(flatten)]
    pub size: Option<Size>,
    #[serde(flatten)]
    pub details: serde_json::Map<String, serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offset: Option<i128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map: Option<String>,
    /// Pairs of seconds and cost.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub improvements: Vec<(f64, i128)>,
    /// Pairs of seconds and lower bound.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bounds: Vec<(f64, i128)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof_formula: Option<String>,
    /// The bounds on the formula's optimum that the proof shows. Null is infinity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof_bounds: Option<[Option<i128>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak_memory_bytes: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encode_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_solution_seconds: Option<f64>,
    pub seconds: f64,
}

/// Names and values, as a JSON object in their own order.
pub struct Components(pub Vec<(String, i128)>);

impl Serialize for Components {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

pub fn milliseconds(seconds: f64) -> f64 {
    (seconds * 1000.0).round() / 1000.0
}

/// How far a cost may be above the optimum, as a part of the cost.
pub fn gap(cost: i128, bound: i128) -> f64 {
    ((cost - bound) as f64 / (cost.abs().max(bound.abs()).max(1) as f64) * 1e6).round() / 1e6
}

/// Whether a bound leaves a gap that would be shown as 100% or more.
pub fn is_useless(gap: f64) -> bool {
    gap >= 0.9995
}

/// Evenly spaced entries of a history, with its first and its last.
pub fn thinned(history: &[(f64, i128)]) -> Vec<(f64, i128)> {
    let step = history.len().div_ceil(LISTED);
    let entries = history.iter().enumerate();
    let listed = entries.filter(|(index, _)| index % step == 0 || index + 1 == history.len());
    listed.map(|(_, &(at, value))| (milliseconds(at), value)).collect()
}

pub fn cost(criteria: &[Criterion], objectives: &[i128]) -> i128 {
    criteria.iter().zip(objectives).filter(|pair| !pair.0.overriding).map(|pair| pair.1).sum()
}

fn in_words(value: &serde_json::Value) -> String {
    if let Some(text) = value.as_str() {
        return text.into();
    }
    value.to_string().replace(['{', '}', '"'], "").replace([':', '_'], " ").replace(',', ", ")
}

impl Summary {
    pub fn new(problem: &'static str) -> Self {
        Self { problem, ..Self::default() }
    }

    /// Fills in the cost and its parts; the levels too if a lexicographic ranking is given.
    pub fn set_score(
        &mut self,
        criteria: &[Criterion],
        score: Score,
        lexicographic: Option<&Ranking>,
    ) {
        let named = criteria.iter().zip(&score.objectives).filter(|pair| !pair.0.overriding);
        self.components = Some(Components(
            named.map(|(criterion, &value)| (criterion.name.clone(), value)).collect(),
        ));
        self.cost = Some(cost(criteria, &score.objectives));
        let own_terms = criteria
            .iter()
            .zip(&score.objectives)
            .map(|(criterion, &value)| if criterion.negated { -value } else { value });
        self.levels = match self.cost {
            Some(cost) if Criterion::tolerate(criteria) => Some(vec![score.objectives[0], cost]),
            _ => lexicographic.map(|it| it.rank(&own_terms.collect::<Vec<_>>()).to_vec()),
        };
        if !score.violations.is_empty() {
            self.violations = Some(score.violations);
        }
        let per_student = |(cost, students): (i128, usize)| {
            (cost as f64 / students.max(1) as f64 * 1e4).round() / 1e4
        };
        self.cost_per_student = self.cost.zip(score.students).map(per_student);
        self.broken = score.broken;
    }

    pub fn set_proof(&mut self, certificate: &Certificate) {
        self.proof = Some(certificate.proof.display().to_string());
        self.proof_formula = Some(certificate.formula.display().to_string());
        self.proof_bounds = Some([certificate.lower_bound, certificate.upper_bound]);
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        let mut line = |label: &str, value: Option<String>| {
            if let Some(value) = value {
                _ = writeln!(text, "{label:<12} {value}");
            }
        };
        let list = |items: Vec<String>| {
            let more = items
                .len()
                .checked_sub(SHOWN + 1)
                .map(|more| format!("and {} more (--json lists all)", more + 1));
            let lines = [items.len().to_string()]
                .into_iter()
                .chain(items.into_iter().take(SHOWN))
                .chain(more);
            lines.map(|line| line.replace(char::is_control, " ")).collect::<Vec<_>>().join("\n  ")
        };
        let parts = self.components.as_ref().filter(|parts| parts.0.len() > 1).map(|parts| {
            format!(
                " ({})",
                parts
                    .0
                    .iter()
                    .map(|(name, value)| format!("{name} {value}"))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        });
        line("status", self.status.map(|status| format!("{status:?}").to_lowercase()));
        line("cost", self.cost.map(|cost| format!("{cost}{}", parts.unwrap_or_default())));
        line("per student", self.cost_per_student.map(|cost| cost.to_string()));
        line("levels", self.levels.as_ref().map(|levels| format!("{levels:?}")));
        let bound = self.lower_bound.map(|bound| match self.gap {
            Some(gap) if is_useless(gap) => "no useful bound".into(),
            Some(gap) => format!("{bound} (gap {:.1}%)", 100.0 * gap),
            None => bound.to_string(),
        });
        line("lower bound", bound);
        line("violations", self.violations.clone().filter(|found| !found.is_empty()).map(list));
        let broken =
            self.broken.iter().map(|broken| format!("{}: costs {}", broken.name, broken.cost));
        line("broken", (!self.broken.is_empty()).then(|| list(broken.collect())));
        let counts = self.moved.as_ref().map(Vec::len).zip(self.least_moved);
        line(
            "changes",
            counts.map(|(made, least)| format!("{made}, and at least {least} are needed")),
        );
        let moved = |change: &Change| format!("{}: {} -> {}", change.what, change.from, change.to);
        line("moved", self.moved.as_ref().map(|changes| list(changes.iter().map(moved).collect())));
        for (key, value) in &self.details {
            line(
                &key.replace('_', " "),
                Some(value.as_array().map_or_else(
                    || in_words(value),
                    |items| list(items.iter().map(in_words).collect()),
                )),
            );
        }
        let size = |size: &Size| {
            format!(
                "{} variables, {} hard and {} soft clauses",
                size.variables, size.hard_clauses, size.soft_clauses
            )
        };
        line("formula", self.size.as_ref().map(size));
        line(
            "exact",
            self.exact
                .filter(|exact| !exact)
                .map(|_| "no: its optimum need not be the problem's".into()),
        );
        line("offset", self.offset.filter(|&offset| offset != 0).map(|offset| offset.to_string()));
        line("written to", self.file.clone());
        let check = self.proof_formula.as_ref().zip(self.proof.as_ref());
        line(
            "check with",
            check.map(|(formula, proof)| shell_words::join(["veripb", formula, proof])),
        );
        line("decode map", self.map.clone());
        let first = self
            .first_solution_seconds
            .map(|first| format!(", first solution after {first:.2} s"))
            .unwrap_or_default();
        line("time", Some(format!("{:.2} s{first}", self.seconds)));
        text
    }
}
