//! What a comparison comes to: how each configuration did, and whether the leader really leads.

use std::collections::BTreeMap;

use serde::Serialize;
use slotsat_frontend::report::table::{Cell, Table};

use super::comparison::{Row, varying};

/// A lead counts as real if chance would give one as large less often than this.
const SIGNIFICANCE: f64 = 0.05;
/// Instances that differ, up to which the paired test tries every way to swap the two. With more,
/// it tries as many ways as for this number.
const EXACT_PAIRS: u32 = 16;

#[derive(Serialize)]
pub(super) struct Verdict {
    /// The best score comes first.
    configurations: Vec<Standing>,
    /// For each instance and seed, the best of all configurations.
    virtual_best: Standing,
}

#[derive(Serialize)]
struct Standing {
    label: String,
    runs: usize,
    score: f64,
    /// The standard deviation of the score from seed to seed.
    spread: Option<f64>,
    solved: usize,
    proved: usize,
    par2: f64,
    /// The chance of a difference from the leader as large as this, were the two equally good.
    p_value: Option<f64>,
    /// By instance: the mean score.
    #[serde(skip)]
    scores: BTreeMap<String, f64>,
}

#[derive(Clone, Copy)]
struct Mark {
    score: f64,
    is_solved: bool,
    is_proved: bool,
    par2: f64,
}

/// By instance and seed.
type Marks<'a> = BTreeMap<(&'a str, Option<&'a String>), Mark>;

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), it| (sum + it, count + 1.0));
    sum / f64::max(count, 1.0)
}

fn rounded(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}

/// The flags that tell configurations apart. Seeds are repeats of one.
fn distinguishing(rows: &[Row]) -> Vec<&str> {
    varying(rows).into_iter().filter(|&flag| flag != "seed").collect()
}

impl Mark {
    /// Ranked objectives are scored at the first level where the run falls short of the best.
    fn of(row: &Row, rivals: &[&Row], limit: f64) -> Self {
        let has_solution = |row: &&Row| matches!(&*row.status, "optimal" | "feasible");
        let solved = || rivals.iter().copied().filter(has_solution);
        let is_ranked = solved().all(|row| row.levels.len() > 1);
        let rank =
            |row: &Row| if is_ranked { row.levels.clone() } else { Vec::from_iter(row.cost) };
        let best = solved().map(rank).min().unwrap_or_default();
        let short = best.into_iter().zip(rank(row)).find(|(best, own)| best != own);
        let score = short.map_or(1.0, |(best, own)| {
            let scale = 1.0 + best.abs() as f64;
            scale / (scale + (own - best) as f64)
        });
        let is_proved = matches!(&*row.status, "optimal" | "infeasible");
        let is_solved = is_proved || has_solution(&row);
        let par2 = row.seconds.filter(|_| is_proved).unwrap_or(2.0 * limit);
        Self { score: if is_solved { score } else { 0.0 }, is_solved, is_proved, par2 }
    }

    fn or_better(self, other: Self) -> Self {
        Self {
            score: self.score.max(other.score),
            is_solved: self.is_solved || other.is_solved,
            is_proved: self.is_proved || other.is_proved,
            par2: self.par2.min(other.par2),
        }
    }
}

impl Standing {
    fn new(label: String, marks: &Marks) -> Self {
        let (mut by_instance, mut by_seed) = (BTreeMap::new(), BTreeMap::new());
        for (&(instance, seed), mark) in marks {
            by_instance.entry(instance).or_insert_with(Vec::new).push(mark.score);
            by_seed.entry(seed).or_insert_with(Vec::new).push(mark.score);
        }
        let scores: BTreeMap<_, _> =
            by_instance.into_iter().map(|(name, all)| (name.to_owned(), mean(all))).collect();
        let seeds: Vec<f64> = by_seed.into_values().map(mean).collect();
        let middle = mean(seeds.iter().copied());
        let squares: f64 = seeds.iter().map(|score| (score - middle).powi(2)).sum();
        Self {
            label,
            runs: marks.len(),
            score: rounded(mean(scores.values().copied())),
            spread: (seeds.len() > 1).then(|| rounded((squares / (seeds.len() - 1) as f64).sqrt())),
            solved: marks.values().filter(|mark| mark.is_solved).count(),
            proved: marks.values().filter(|mark| mark.is_proved).count(),
            par2: rounded(mean(marks.values().map(|mark| mark.par2))),
            p_value: None,
            scores,
        }
    }
}

/// The two-sided paired permutation test: how often turning some of the differences round gives a
/// sum at least as far from 0.
fn p_value(mut differences: Vec<f64>) -> f64 {
    differences.retain(|difference| difference.abs() > 1e-12);
    let observed = differences.iter().sum::<f64>().abs() - 1e-12;
    let is_exact = differences.len() <= EXACT_PAIRS as usize;
    let is_turned = |way: u32, pair: usize| {
        let hash = || xxhash_rust::xxh3::xxh3_64_with_seed(&way.to_le_bytes(), pair as u64);
        way > 0 && if is_exact { way >> pair & 1 == 1 } else { hash() & 1 == 1 }
    };
    mean((0..1 << EXACT_PAIRS).map(|way| {
        let turned = differences.iter().enumerate();
        let sum: f64 = turned.map(|(pair, &it)| if is_turned(way, pair) { -it } else { it }).sum();
        f64::from(u8::from(sum.abs() >= observed))
    }))
}

impl Verdict {
    /// `None` unless something was solved. `limit` is the seconds for each run.
    pub fn of(rows: &[Row], limit: f64) -> Option<Self> {
        rows.iter().find(|row| row.seconds.is_some())?;
        let (flags, mut all, mut best) = (distinguishing(rows), BTreeMap::new(), Marks::new());
        for rivals in rows.iter().collect::<Vec<_>>().chunk_by(|a, b| a.instance == b.instance) {
            for row in rivals {
                let (key, mark) =
                    ((&*row.instance, row.flags.get("seed")), Mark::of(row, rivals, limit));
                all.entry(row.label(&flags)).or_insert_with(Marks::new).insert(key, mark);
                best.entry(key).and_modify(|it| *it = mark.or_better(*it)).or_insert(mark);
            }
        }
        let mut configurations: Vec<Standing> =
            all.into_iter().map(|(label, marks)| Standing::new(label, &marks)).collect();
        configurations.sort_by(|a, b| b.score.total_cmp(&a.score).then(a.par2.total_cmp(&b.par2)));
        let (leader, others) = configurations.split_first_mut()?;
        for other in others {
            let pairs = leader.scores.iter().filter_map(|it| Some(it.1 - other.scores.get(it.0)?));
            other.p_value = Some(rounded(p_value(pairs.collect())));
        }
        Some(Self { configurations, virtual_best: Standing::new("virtual best".into(), &best) })
    }

    pub fn table(&self) -> Table {
        let fixed = |value: Option<f64>| Cell::number(value.map(|value| format!("{value:.3}")));
        let cells = |it: &Standing| {
            let counts = [it.runs, it.solved, it.proved].map(Some).map(Cell::number);
            let measures = [Some(it.score), it.spread, Some(it.par2), it.p_value].map(fixed);
            [Cell::text(&it.label)].into_iter().chain(counts).chain(measures).collect()
        };
        let header = ["configuration", "runs", "solved", "proved", "score", "spread", "PAR2", "p"];
        let best = (self.configurations.len() > 1).then_some(&self.virtual_best);
        Table::new(&header, self.configurations.iter().chain(best).map(cells))
            .without_empty_columns()
    }

    pub fn conclusion(&self) -> Option<String> {
        let (leader, others) = self.configurations.split_first().filter(|it| !it.1.is_empty())?;
        let close = others.iter().filter(|other| other.p_value >= Some(SIGNIFICANCE));
        let close: Vec<&str> = close.map(|other| &*other.label).collect();
        let test = format!("paired test over the instances, at {SIGNIFICANCE}");
        Some(if close.is_empty() {
            format!("{} really leads ({test}).", leader.label)
        } else {
            format!(
                "{} is first, but no better than chance against {} ({test}).",
                leader.label,
                close.join(" and ")
            )
        })
    }
}

/// The sets of configurations that differ in how they encode, but gave the same formulas.
pub(super) fn same_formulas(rows: &[Row], shaping: &[&str]) -> Vec<Vec<String>> {
    let flags: Vec<&str> = varying(rows).into_iter().filter(|it| shaping.contains(it)).collect();
    let mut formulas: BTreeMap<String, BTreeMap<&str, &str>> = BTreeMap::new();
    for row in rows {
        if let Some(fingerprint) = &row.fingerprint {
            formulas.entry(row.label(&flags)).or_default().insert(&row.instance, fingerprint);
        }
    }
    let mut labels: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (label, own) in formulas {
        labels.entry(own).or_default().push(label);
    }
    labels.into_values().filter(|equal| equal.len() > 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_paired_test_gives_the_chance_of_so_large_a_lead() {
        let is_near = |differences: &[f64], expected: f64| {
            (p_value(differences.into()) - expected).abs() < 0.005
        };
        assert!(is_near(&[], 1.0) && is_near(&[0.0, 0.3], 1.0) && is_near(&[0.1; 6], 2.0 / 64.0));
        assert!(is_near(&[0.3, 0.2, -0.1], 0.5));
        // The sign test: 15 or more of 20 on one side.
        assert!(is_near(&[&[1.0; 15][..], &[-1.0; 5]].concat(), 0.0414));
    }
}
