//! Exports that can read another solver's answer.

use std::fmt;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use slotsat_compile::formats::answer::{Printed, Variables, Verdict, Worth, as_lines};
use slotsat_compile::formats::export::Format;
use slotsat_compile::formats::exported::Exported;
use slotsat_compile::formats::map::{Legend, Map};
use slotsat_compile::formats::source::Source;
use slotsat_engines::{AnySolution, Status};
use slotsat_frontend::Solvable;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Ranking, Score};

use super::options::Setup;
use super::outcome::status_of;
use super::tailoring::Tailored;
use super::{
    Input, Instance, InstanceSolution, Options, Outcome, ReadOptions, Solution, Statistics,
};

/// Turns what a solver printed for an exported formula into a solution.
///
/// Made by [`Model::encode`](crate::Model::encode), [`Instance::encode`] and [`Decoder::open`].
pub struct Decoder<'a, S = Solution> {
    problem: Arc<dyn Solvable + 'a>,
    legend: Legend,
    variables: u32,
    formula: Exported,
    offset: i128,
    keeps_solutions: bool,
    /// How solutions are ranked, and what the file multiplies each level by.
    levels: (Ranking, Vec<u64>),
    /// The formula's file, if it is known.
    path: Option<PathBuf>,
    publish: Box<dyn Fn(AnySolution, Score) -> S + Send + Sync + 'a>,
}

impl<S> fmt::Debug for Decoder<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { variables, offset, .. } = self;
        f.debug_struct("Decoder")
            .field("variables", variables)
            .field("offset", offset)
            .finish_non_exhaustive()
    }
}

pub(super) fn unwritten(source: std::io::Error) -> Error {
    Error::failed("write the export", source)
}

impl Decoder<'static, InstanceSolution> {
    /// Opens a formula that [`Instance::export`] or `slotsat encode` wrote, with its map beside it.
    /// Returns the instance that the map holds, too.
    ///
    /// # Errors
    /// If a file cannot be read, or the two do not belong together.
    pub fn open(formula: impl AsRef<Path>) -> Result<(Self, Instance)> {
        let (path, map) = (formula.as_ref(), Map::read(formula.as_ref())?);
        let input = Input::of(map.source(), &ReadOptions::new().problem(&map.problem))?;
        let variant = serde_json::from_value(map.variant.clone())
            .map_err(|cause| input.source.fault(format!("its map cannot be read: {cause}")))?;
        let instance = Instance::of(input, variant)?;
        let (own, formula) = (instance.clone(), Exported::read(path, map.variables)?);
        let decoder = Self {
            problem: instance.solvable.clone(),
            legend: map.legend(),
            variables: map.variables,
            offset: formula.offset,
            formula,
            keeps_solutions: map.keeps_solutions,
            levels: (Ranking::weighted(&instance.solvable.criteria()), Vec::new()),
            path: Some(path.into()),
            publish: Box::new(move |solution, score| InstanceSolution::new(&own, solution, score)),
        };
        Ok((decoder, instance))
    }
}

impl<'a, S> Decoder<'a, S> {
    /// Writes the formula to `out`.
    pub(super) fn write(
        problem: &Arc<dyn Solvable + 'a>,
        (setup, options): (&Setup, &Options),
        format: Format,
        out: &mut dyn Write,
        publish: impl Fn(AnySolution, Score) -> S + Send + Sync + 'a,
    ) -> Result<Self> {
        let (tailored, lowering) =
            (Tailored::new(problem, setup, options, format)?, &setup.lowering);
        let (formulated, export, notes) =
            (&tailored.formulated, tailored.export(lowering)?, &tailored.notes);
        let (variables, mut formula) = (export.size.variables as u32, Exported::default());
        if format == Format::Opb {
            let mut text = Vec::new();
            export
                .write(notes, &mut text)
                .and_then(|()| out.write_all(&text))
                .map_err(unwritten)?;
            formula = Exported::parse(&*text, variables).map_err(unwritten)?;
        } else {
            export.write(notes, out).map_err(unwritten)?;
        }
        out.flush().map_err(unwritten)?;
        Ok(Self {
            problem: problem.clone(),
            legend: export.legend(&formulated.legend),
            variables,
            formula,
            offset: export.offset,
            keeps_solutions: formulated.exact,
            levels: (lowering.ranking.clone(), export.scales.clone()),
            path: None,
            publish: Box::new(publish),
        })
    }

    /// The number of variables in the file.
    #[must_use]
    pub fn variables(&self) -> u32 {
        self.variables
    }

    /// What must be added to a cost in the file.
    #[must_use]
    pub fn offset(&self) -> i128 {
        self.offset
    }

    /// Reads the `s` and `v` lines of a SAT, MaxSAT or pseudo-Boolean solver, or a sample of a QUBO.
    ///
    /// A claim that the solution is optimal cannot be checked, so its status is `Feasible`. A claim
    /// that there is none is passed on as `Infeasible`.
    ///
    /// # Errors
    /// If the answer cannot be read, or its assignment breaks a hard constraint.
    pub fn decode(&self, answer: &str) -> Result<Outcome<S>> {
        self.decode_source(Source::new("the solver's answer", answer))
    }

    /// [`Decoder::decode`] for an answer in a file, which may be compressed.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn decode_file(&self, answer: impl AsRef<Path>) -> Result<Outcome<S>> {
        self.decode_source(Source::read(answer.as_ref())?)
    }

    fn decode_source(&self, answer: Source) -> Result<Outcome<S>> {
        let answer = as_lines(answer)?;
        let mut printed = Printed::read(&answer)?;
        let outcome = |status, solution, warnings| {
            let (lower_bound, proof, moved, statistics) = (None, None, None, Statistics::default());
            let (conflict, conflict_is_minimal) = (Vec::new(), false);
            Ok(Outcome {
                status,
                solution,
                lower_bound,
                proof,
                moved,
                least_moved: None,
                conflict,
                conflict_is_minimal,
                warnings,
                statistics,
            })
        };
        match printed.verdict.filter(|_| !printed.has_model()) {
            Some(Verdict::Unsatisfiable) if self.keeps_solutions => {
                return outcome(Status::Infeasible, None, Vec::new());
            }
            Some(Verdict::Unsatisfiable | Verdict::Unknown) => {
                return outcome(Status::Unknown, None, Vec::new());
            }
            _ => {}
        }
        // Without the file's costs, an `o` line cannot be compared with anything.
        printed.cost = printed.cost.filter(|_| self.formula.has_costs);
        let variables = Variables::numbered(self.variables, &self.formula.unused);
        let best = printed.best(&variables, |values| self.worth(values))?;
        let wrong = |why: &str| {
            let fault = answer.fault(format!("this assignment is no solution: {why}"));
            let help =
                |path: &PathBuf| format!("check that the solver was run on {}", path.display());
            self.path.iter().map(help).fold(fault, Error::help)
        };
        let solution = self.problem.decode(&self.legend.picks(&best.values));
        let solution = solution.ok_or_else(|| wrong("it gives a decision no value, or several"))?;
        let score = self.problem.score(&solution);
        if let Some(violation) = score.fault() {
            return Err(wrong(violation));
        }
        outcome(status_of(&score), Some((self.publish)(solution, score)), best.warnings)
    }

    /// By this, the best is chosen where a solver has printed several assignments.
    fn worth(&self, values: &Assignment) -> Worth {
        let Some(solution) = self.problem.decode(&self.legend.picks(values)) else {
            return Worth { is_infeasible: true, cost: i128::MAX };
        };
        let (score, (ranking, scales)) = (self.problem.score(&solution), &self.levels);
        let scales = scales.iter().map(|&scale| i128::from(scale)).chain(std::iter::repeat(1));
        let cost = if self.formula.has_costs {
            self.formula.cost(values)
        } else {
            let levels = ranking.rank(&score.objectives).into_iter().zip(scales);
            levels.fold(0, |sum: i128, (value, scale)| {
                sum.saturating_add(value.saturating_mul(scale))
            })
        };
        Worth { is_infeasible: !score.violations.is_empty(), cost }
    }
}
