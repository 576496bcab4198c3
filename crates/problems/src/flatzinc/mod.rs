//! FlatZinc, which MiniZinc compiles its models to.
//!
//! `text` and `json` read a file into an `instance`, with the help of `items` and `builtins`.
//! `bounds`, `classes` and `recover` work out what its variables are, and `formulate` states it.

mod bounds;
mod builtins;
mod classes;
mod formulate;
mod instance;
mod items;
mod json;
pub mod library;
mod picks;
mod recover;
mod score;
mod solution;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod variables;

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_engines::{Search, Status};
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::report::view::View;
use slotsat_frontend::{Commitment, Formulated, Problem, Provenance, Settings, Use, solve_alone};
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Cause, Criterion, Score};

use classes::GUESSED_REACH;
use formulate::{Formulation, formulate};
use instance::{FlatZinc, Operand};
pub use solution::SEPARATOR;
use solution::Solution;

/// Units of work, and wall time, for finding the variables that a solution file does not show.
const COMPLETION: (f64, Duration) = (20.0, Duration::from_mins(1));

pub(crate) struct Instance {
    flat: FlatZinc,
    formulation: Formulation,
    warnings: Vec<String>,
    /// The model in which each constraint can be dropped.
    plain: OnceLock<Formulation>,
}

fn criterion(flat: &FlatZinc) -> Criterion {
    Criterion { negated: flat.objective.is_some_and(|it| it.0 < 0), ..Criterion::new("objective") }
}

impl Problem for Instance {
    const NAME: &'static str = "flatzinc";
    const EXTENSIONS: &'static [&'static str] = &["fzn"];
    const SOLUTION_EXTENSION: &'static str = "txt";
    const SIMPLIFIES_EXPORT: Option<bool> = Some(true);

    type Solution = Solution;

    fn recognises(text: &str) -> bool {
        text::recognises(text) || json::recognises(text)
    }

    fn read(source: &Source) -> Result<Self> {
        let is_json = source.text.trim_start().starts_with('{');
        let flat = if is_json { json::read(source) } else { text::read(source) }?;
        let formulation = formulate(&flat, true);
        let warning = |&var| {
            let (name, count) =
                (excerpt(&flat.variables[var].name), formulation.classes.guessed.len());
            format!(
                "no bound could be found for {count} of the variables, such as `{name}`. Each is searched up to {GUESSED_REACH} from 0 or from its other bound, so nothing can be proved; give them domains"
            )
        };
        let warnings = formulation.classes.guessed.first().map(warning).into_iter().collect();
        Ok(Self { flat, formulation, warnings, plain: OnceLock::new() })
    }

    forward!(warnings);

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.flat.variables.len(), "variable", "variables")
            .count(self.flat.constraints.len(), "constraint", "constraints")
            .count(self.criteria().len(), "objective", "objectives")
    }

    fn criteria(&self) -> Vec<Criterion> {
        self.flat.objective.map(|_| criterion(&self.flat)).into_iter().collect()
    }

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        let given = solution::read(&self.flat, source, true)?;
        let fits = |(it, value): (&instance::Declared, &Option<i64>)| {
            value.is_none_or(|own| it.domain.contains(own))
        };
        if given.iter().all(Option::is_some) || !self.flat.variables.iter().zip(&given).all(fits) {
            return Ok((given, Vec::new()));
        }
        let mut pinned = self.flat.clone();
        for (declared, value) in pinned.variables.iter_mut().zip(&given) {
            if let Some(value) = *value {
                declared.domain = [value].into();
            }
        }
        let rest = formulate(&pinned, true);
        let budget =
            Budget::new(Instant::now(), Some(COMPLETION.1), Some(COMPLETION.0), Interrupt::new());
        let (status, best) = solve_alone(&rest.model, Search::Auto, &budget)?;
        let is_proved = rest.classes.guessed.is_empty()
            && matches!(status, Status::Optimal | Status::Infeasible);
        match best.and_then(|best| picks::decode(&pinned, &rest.legend().picks(&best.1))) {
            Some(whole) if is_proved => Ok((whole, Vec::new())),
            Some(whole) => Ok((
                whole,
                vec![
                    "the variables that it does not show may have better values than were found"
                        .into(),
                ],
            )),
            None if is_proved => Ok((given, Vec::new())),
            None => Err(source
                .fault("no values were found in time for the variables that it does not show")),
        }
    }

    /// A published solution need not fit the model any more, and only what it shows is kept.
    fn read_published(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        Ok((solution::read(&self.flat, source, false)?, Vec::new()))
    }

    fn write_solution(
        &self,
        solution: &Solution,
        run: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        solution::write(&self.flat, solution, run.status, out)
    }

    fn score(&self, solution: &Solution) -> Score {
        score::score(&self.flat, solution)
    }

    fn formulate(&self, _: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        let own = match purpose {
            Use::Explain if !self.warnings.is_empty() => {
                return Err(Error::Usage(self.warnings.concat()));
            }
            Use::Explain => self.plain.get_or_init(|| formulate(&self.flat, false)),
            _ => &self.formulation,
        };
        own.model.validate()?;
        let exact = own.classes.guessed.is_empty();
        Ok(Formulated { model: Cow::Borrowed(&own.model), legend: own.legend(), exact })
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Solution> {
        picks::decode(&self.flat, picks)
    }

    fn picks(&self, solution: &Solution) -> Vec<Vec<u32>> {
        self.formulation.picks(solution)
    }

    fn describe_reason(&self, cause: &Cause) -> Option<String> {
        let Cause::Line(line) = *cause else { return None };
        let constraints = &self.flat.constraints;
        let own = constraints
            .get(constraints.partition_point(|it| it.line < line))
            .filter(|it| it.line == line)?;
        let operands = own.relation.operands().into_iter().chain(own.control.operand());
        let mut names: Vec<&str> = operands
            .filter_map(Operand::var)
            .map(|var| &*self.flat.variables[var].name)
            .take(5)
            .collect();
        names.iter_mut().skip(4).for_each(|name| *name = "...");
        Some(format!(
            "`{}` on line {line}, with {}",
            own.name,
            if names.is_empty() { "constants".into() } else { names.join(", ") }
        ))
    }

    fn view(&self, solution: &Solution) -> View {
        let shown = |(name, cell, is_bool)| {
            (name, solution::in_words(solution::value(cell, solution), is_bool))
        };
        View::of_values(self.cells().map(shown))
    }

    fn commitments(&self, solution: &Solution) -> Vec<Commitment> {
        let (classes, mut seen) = (&self.formulation.classes, FxHashSet::default());
        seen.extend(self.flat.objective.map(|objective| classes.of(objective.1)));
        let commitment = |(name, cell, is_bool): (String, Operand, bool)| {
            let value = solution::value(cell, solution).filter(|_| seen.insert(classes.of(cell)));
            let fact = self.formulation.fact(cell, value?)?;
            Some(Commitment::new(name, solution::in_words(value, is_bool), [fact]))
        };
        self.cells().filter_map(commitment).collect()
    }
}

impl Instance {
    /// Each value that solutions show, with its name and whether it is a Boolean.
    fn cells(&self) -> impl Iterator<Item = (String, Operand, bool)> {
        self.flat.outputs.iter().flat_map(|output| {
            (0_i64..).zip(output.cells.iter()).map(|(mut rest, &cell)| {
                let mut indices = Vec::new();
                for &(first, last) in output.shape.iter().rev() {
                    indices.insert(0, (first + rest % (last - first + 1)).to_string());
                    rest /= last - first + 1;
                }
                let place = if indices.is_empty() {
                    String::new()
                } else {
                    format!("[{}]", indices.join(","))
                };
                (format!("{}{place}", output.name), cell, output.is_bool)
            })
        })
    }
}
