//! JSON models as a problem.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::json;
use serde_json::value::RawValue;

use crate::error::Result;
use crate::formats::json::Entries;
use crate::formats::json_model::{self, Named};
use crate::formats::map::Legend;
use crate::formats::source::{Source, excerpt};
use crate::frontend::{Formulated, Problem, Provenance, Settings, Use};
use crate::model::Score;
use crate::model::{Assignment, Criterion, Model};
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
        let mut values = Assignment::all_false(self.model.variables());
        for (named, &value) in self.variables.iter().zip(solution) {
            if !named.variable.values().contains(&value) {
                let violations = vec![format!("`{}` cannot be {value}", named.name)];
                return Score {
                    objectives: vec![0; self.model.objectives.len()],
                    violations,
                    ..Score::default()
                };
            }
            named.variable.lits_at(value).into_iter().for_each(|lit| values.set(lit));
        }
        self.model.evaluate(&values).into()
    }

    /// One decision per variable: its value, counted from its least.
    fn formulate(&self, _: &Settings, _: Use) -> Result<Formulated<'_>> {
        let options = |named: &Named| {
            (0..).zip(named.variable.values().map(|value| named.variable.is(value))).collect()
        };
        Ok(Formulated {
            model: Cow::Borrowed(&self.model),
            legend: Legend(self.variables.iter().map(options).collect()),
            exact: true,
        })
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Vec<i64>> {
        let value = |(index, named): (usize, &Named)| match **picks.get(index)? {
            [pick] => named.variable.values().nth(pick as usize),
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
        let pick = |(named, &value): (&Named, &i64)| {
            vec![value.abs_diff(*named.variable.values().start()) as u32]
        };
        self.variables.iter().zip(solution).map(pick).collect()
    }
}
