//! JSON models as a problem.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::json;
use serde_json::value::RawValue;

use crate::error::Result;
use crate::formats::json::Entries;
use crate::formats::json_model::{self, Named};
use crate::formats::map::{self, Legend};
use crate::formats::source::{Source, excerpt};
use crate::frontend::{Formulated, Problem, Provenance, Settings, Use};
use crate::lower::set_bits;
use crate::model::{Assignment, Criterion, Model, Score, Variable};
use crate::report::reading::Reading;
use crate::report::view::View;
use crate::search::Status;

const FORMAT: &str = "slotsat-solution";
const VERSION: u32 = 1;

pub(crate) struct JsonModel {
    model: Model,
    variables: Vec<Named>,
    /// How many the file lists.
    constraints: usize,
}

impl Problem for JsonModel {
    const NAME: &'static str = "model";
    const EXTENSIONS: &'static [&'static str] = &["json"];
    const SOLUTION_EXTENSION: &'static str = "json";
    const SIMPLIFIES_EXPORT: Option<bool> = Some(true);

    /// The value of each variable, in the file's order.
    type Solution = Vec<i64>;

    fn recognises(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains("\"slotsat-model\"")
    }

    fn read(source: &Source) -> Result<Self> {
        #[derive(serde::Deserialize)]
        struct Listed {
            #[serde(default)]
            constraints: Vec<serde::de::IgnoredAny>,
        }
        let (model, variables) = json_model::read(source)?;
        let constraints = source.json::<Listed>(&source.text)?.constraints.len();
        Ok(Self { model, variables, constraints })
    }

    fn criteria(&self) -> Vec<Criterion> {
        self.model.criteria()
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.variables.len(), "variable", "variables")
            .count(self.constraints, "constraint", "constraints")
            .count(self.criteria().len(), "objective", "objectives")
    }

    fn read_solution(&self, source: &Source) -> Result<Vec<i64>> {
        #[derive(serde::Deserialize)]
        struct File<'a> {
            #[serde(borrow)]
            values: Entries<String, &'a RawValue>,
        }
        source.check_label(&source.text, FORMAT, VERSION)?;
        let File { values: Entries(mut values) } = source.json(&source.text)?;
        let value = |named: &Named| {
            let text = values
                .remove(&named.name)
                .ok_or_else(|| source.fault(format!("`{}` has no value", named.name)))?
                .get();
            named.number(&source.json(text)?).map_err(|message| source.fault_on(text, message))
        };
        let solution = self.variables.iter().map(value).collect::<Result<_>>()?;
        match values.first_key_value() {
            Some((name, text)) => Err(source
                .fault_on(text.get(), format!("the model has no variable `{}`", excerpt(name)))),
            None => Ok(solution),
        }
    }

    fn write_solution(
        &self,
        solution: &Vec<i64>,
        run: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        #[derive(serde::Serialize)]
        struct File {
            format: &'static str,
            version: u32,
            status: Status,
            cost: i128,
            values: serde_json::Map<String, serde_json::Value>,
        }
        let value =
            |(named, &number): (&Named, &i64)| (named.name.clone(), json!(named.value(number)));
        let values = self.variables.iter().zip(solution).map(value).collect();
        serde_json::to_writer_pretty(
            &mut *out,
            &File { format: FORMAT, version: VERSION, status: run.status, cost: run.cost, values },
        )?;
        writeln!(out)
    }

    fn score(&self, solution: &Vec<i64>) -> Score {
        let outside = |(named, value): &(&Named, &i64)| !named.variable.values().contains(value);
        match self.variables.iter().zip(solution).find(outside) {
            Some((named, value)) => Score {
                objectives: vec![0; self.model.objectives.len()],
                violations: vec![format!("`{}` cannot be {value}", named.name)],
                ..Score::default()
            },
            None => self.model.evaluate(&self.assignment(solution)).into(),
        }
    }

    /// One decision per variable: its value, counted from its least. That of an integer is empty,
    /// since the legend has the model's integers at its end. Older maps fill it.
    fn formulate(&self, _: &Settings, _: Use) -> Result<Formulated<'_>> {
        let options = |named: &Named| match named.variable {
            Variable::Int(_) => Vec::new(),
            variable => (0..).zip(variable.values().map(|value| variable.is(value))).collect(),
        };
        Ok(Formulated {
            model: Cow::Borrowed(&self.model),
            legend: Legend(self.variables.iter().map(options).collect()),
            exact: true,
        })
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Vec<i64>> {
        let value = |(index, named): (usize, &Named)| match (&**picks.get(index)?, named.variable) {
            (&[pick], variable) => variable.values().nth(pick as usize),
            ([], Variable::Int(int)) => {
                map::integer(picks.get(self.variables.len() + int.index())?)
            }
            _ => None,
        };
        self.variables.iter().enumerate().map(value).collect()
    }

    fn view(&self, solution: &Vec<i64>) -> View {
        let value = |named: &Named, number: i64| {
            named.labels.get(number as usize).cloned().unwrap_or_else(|| number.to_string())
        };
        View::of_values(
            self.variables
                .iter()
                .zip(solution)
                .map(|(named, &number)| (named.name.clone(), value(named, number))),
        )
    }

    fn picks(&self, solution: &Vec<i64>) -> Vec<Vec<u32>> {
        let pick = |(named, &value): (&Named, &i64)| match named.variable {
            Variable::Int(_) => Vec::new(),
            _ => vec![value as u32],
        };
        let values = self.assignment(solution);
        let integers = values.integers().iter().map(|&value| set_bits(value).collect());
        self.variables.iter().zip(solution).map(pick).chain(integers).collect()
    }
}

impl JsonModel {
    fn assignment(&self, solution: &[i64]) -> Assignment {
        let mut values = self.model.blank();
        for (named, &value) in self.variables.iter().zip(solution) {
            values.set_value(named.variable, value);
        }
        self.model.complete(&mut values);
        values
    }
}
