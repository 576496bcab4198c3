//! JSON models as a problem.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::json;
use serde_json::value::RawValue;
use slotsat_compile::formats::json::Entries;
use slotsat_compile::formats::json_model::{self, Named};
use slotsat_compile::formats::map::{self, Legend};
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::lower::set_bits;
use slotsat_engines::Status;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::report::view::View;
use slotsat_frontend::{Commitment, Fact, Formulated, Problem, Provenance, Settings, Use};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Criterion, Model, Score, Variable};

const FORMAT: &str = "slotsat-solution";
const VERSION: u32 = 1;
/// The value of a variable that a published solution does not know. No domain reaches it.
const UNSET: i64 = i64::MIN;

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

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Vec<i64>, Vec<String>)> {
        let mut values = values(source)?;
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
            None => Ok((solution, Vec::new())),
        }
    }

    /// Variables may have come and gone, and so may the options of a choice.
    fn read_published(&self, source: &Source) -> Result<(Vec<i64>, Vec<String>)> {
        let (mut values, mut warnings) = (values(source)?, Vec::new());
        let value = |named: &Named| {
            let Some(text) = values.remove(&named.name) else { return Ok(UNSET) };
            Ok(named.number(&source.json(text.get())?).unwrap_or_else(|why| {
                warnings.push(format!("{why}, so it is chosen anew"));
                UNSET
            }))
        };
        let solution = self.variables.iter().map(value).collect::<Result<_>>()?;
        if let Some(name) = values.keys().next() {
            let (count, name) = (values.len(), excerpt(name));
            warnings.push(format!("the model lacks {count} of these variables, such as `{name}`"));
        }
        Ok((solution, warnings))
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
        let values = self.variables.iter().zip(solution).filter(|it| *it.1 != UNSET);
        let values = values.map(value).collect();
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

    fn variable_names(&self) -> Vec<String> {
        self.variables.iter().map(|named| named.name.clone()).collect()
    }

    fn assumption(&self, text: &str) -> Result<Vec<Fact>> {
        let find = |name: &str| self.variables.iter().position(|named| named.name == name);
        let (place, (least, most), inside) =
            json_model::comparison(text, &self.variables, find).map_err(Error::Usage)?;
        Ok(match self.variables[place].variable {
            Variable::Int(int) => {
                vec![Fact::Range(self.variables.len() + int.index(), least, most, inside)]
            }
            _ if least == most
                && !inside
                && let Ok(value) = u32::try_from(least) =>
            {
                vec![Fact::NotPicked(place, value)]
            }
            variable => {
                let values =
                    variable.values().filter(|value| (least..=most).contains(value) == inside);
                values.map(|value| Fact::Picked(place, value as u32)).collect()
            }
        })
    }

    fn commitments(&self, solution: &Vec<i64>) -> Vec<Commitment> {
        let commitment = |(index, (named, &number)): (usize, (&Named, &i64))| {
            let fact = match named.variable {
                Variable::Int(int) => Fact::Equals(self.variables.len() + int.index(), number),
                _ => Fact::Picked(index, u32::try_from(number).unwrap_or(u32::MAX)),
            };
            Commitment::new(named.name.clone(), in_words(named, number), [fact])
        };
        let values = self.variables.iter().zip(solution).enumerate();
        values.filter(|it| *it.1.1 != UNSET).map(commitment).collect()
    }

    fn view(&self, solution: &Vec<i64>) -> View {
        View::of_values(
            self.variables
                .iter()
                .zip(solution)
                .map(|(named, &number)| (named.name.clone(), in_words(named, number))),
        )
    }

    fn picks(&self, solution: &Vec<i64>) -> Vec<Vec<u32>> {
        let pick = |(named, &value): (&Named, &i64)| match named.variable {
            Variable::Int(_) => Vec::new(),
            variable if variable.values().contains(&value) => vec![value as u32],
            _ => vec![0],
        };
        let values = self.assignment(solution);
        let integers = values.integers().iter().map(|&value| set_bits(value).collect());
        self.variables.iter().zip(solution).map(pick).chain(integers).collect()
    }
}

/// The text of each value in a solution file, by name.
fn values(source: &Source) -> Result<BTreeMap<String, &RawValue>> {
    #[derive(serde::Deserialize)]
    struct File<'a> {
        #[serde(borrow)]
        values: Entries<String, &'a RawValue>,
    }
    source.check_label(&source.text, FORMAT, VERSION)?;
    Ok(source.json::<File>(&source.text)?.values.0)
}

fn in_words(named: &Named, number: i64) -> String {
    named.labels.get(number as usize).cloned().unwrap_or_else(|| number.to_string())
}

impl JsonModel {
    fn assignment(&self, solution: &[i64]) -> Assignment {
        let mut values = self.model.blank();
        for (named, &value) in self.variables.iter().zip(solution) {
            let (least, most) = named.variable.values().into_inner();
            values.set_value(named.variable, value.min(most).max(least));
        }
        self.model.complete_aliases(&mut values);
        values
    }
}
