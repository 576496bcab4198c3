//! Reads a model from JSON. `docs/model.schema.json` describes the format.

mod constraints;

use std::cell::Cell;

use bytesize::ByteSize;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;
use slotsat_encodings::Lit;
use slotsat_model::error::Result;
pub use slotsat_model::json::Value;
use slotsat_model::json::{Names, Parsed, Span};
use slotsat_model::memory::available_memory;
use slotsat_model::{Choice, Expr, Int, Model, Rule, Variable};

use super::number::whole;
use super::source::Source;

/// Bytes for a term of a sum, with the copies that presolve and the engines make.
const TERM_BYTES: u64 = 128;
const FORMAT: &str = "slotsat-model";
const VERSION: u32 = 1;
/// The most values of all variables together, where an integer counts as one.
const MOST_VALUES: i128 = 1 << 26;

/// A variable as the file names it.
pub struct Named {
    pub name: String,
    pub variable: Variable,
    /// The names of a choice's options, if it has any.
    pub labels: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File<'a> {
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u32,
    #[serde(rename = "description")]
    _description: Option<String>,
    #[serde(borrow)]
    variables: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    constraints: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    objectives: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    symmetries: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    hints: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
enum VariableSpec {
    Bool { name: String },
    Choice { name: String, options: Options },
    Int { name: String, min: Option<i64>, max: Option<i64>, values: Option<Vec<Span>> },
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number of options or a list of their names")]
enum Options {
    Count(usize),
    Labels(Vec<String>),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ObjectiveSpec {
    name: String,
    #[serde(default)]
    minimise: Vec<(i64, String)>,
    #[serde(default)]
    constant: i64,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
enum SymmetrySpec {
    Variables { variables: Vec<String> },
    Rows { rows: Vec<Vec<String>> },
    Values { variables: Vec<String>, values: Vec<Value> },
    Reflection { variables: Vec<String> },
    Permutation { pairs: Vec<(String, String)> },
}

struct Builder {
    /// The terms that choices in sums have come to.
    spelt_out: Cell<u64>,
    model: Model,
    variables: Vec<Named>,
    index: FxHashMap<String, usize>,
    values: i128,
}

pub fn read(source: &Source) -> Result<(Model, Vec<Named>)> {
    source.check_label(&source.text, FORMAT, VERSION)?;
    let file: File = source.json(&source.text)?;
    let mut builder = Builder {
        spelt_out: Cell::new(0),
        model: Model::unmarked(),
        variables: Vec::new(),
        index: FxHashMap::default(),
        values: 0,
    };
    builder.each(source, &file.variables, |builder, spec| builder.count(&spec))?;
    builder.each(source, &file.variables, Builder::declare)?;
    builder.each(source, &file.objectives, |builder, spec| builder.objective(&spec))?;
    builder.each(source, &file.constraints, Builder::constraint)?;
    builder.each(source, &file.symmetries, Builder::symmetry)?;
    builder.each(source, &file.hints, |builder, hint: String| {
        builder.literal(&hint).map(|lit| builder.model.hint(lit))
    })?;
    Ok((builder.model, builder.variables))
}

impl Named {
    pub fn number(&self, value: &Value) -> Parsed<i64> {
        match value {
            Value::Bool(value) => Ok((*value).into()),
            Value::Number(number) => Ok(*number),
            Value::Label(label) => match self.labels.iter().position(|known| known == label) {
                Some(option) => Ok(option as i64),
                None => {
                    whole(label).ok_or_else(|| format!("`{}` has no value `{label}`", self.name))
                }
            },
        }
    }

    pub fn value(&self, number: i64) -> Value {
        match (self.variable, self.labels.get(number as usize)) {
            (Variable::Bool(_), _) => Value::Bool(number == 1),
            (_, Some(label)) => Value::Label(label.clone()),
            _ => Value::Number(number),
        }
    }
}

impl Builder {
    fn each<'a, T: Deserialize<'a>>(
        &mut self,
        source: &Source,
        entries: &[&'a RawValue],
        add: impl Fn(&mut Self, T) -> Parsed<()>,
    ) -> Result<()> {
        let mut line_of = source.line_counter();
        for entry in entries {
            let offset = source.offset_of(entry.get());
            self.model.because(Rule::line(line_of(offset)));
            let added = add(self, source.json(entry.get())?)
                .and_then(|()| self.model.validate().map_err(|cause| cause.to_string()));
            added.map_err(|message| source.fault_at(offset, message))?;
        }
        Ok(())
    }

    /// A short entry can ask for many options, so all are counted before any is made.
    fn count(&mut self, spec: &VariableSpec) -> Parsed<()> {
        self.values += match spec {
            VariableSpec::Choice { options: Options::Count(count), .. } => *count as i128,
            VariableSpec::Choice { options: Options::Labels(labels), .. } => labels.len() as i128,
            VariableSpec::Bool { .. } | VariableSpec::Int { .. } => 1,
        };
        if self.values > MOST_VALUES {
            return Err(format!(
                "the variables up to here have {} values in all, and the limit is {MOST_VALUES}",
                self.values
            ));
        }
        Ok(())
    }

    fn declare(&mut self, spec: VariableSpec) -> Parsed<()> {
        let (name, variable, labels) = match spec {
            VariableSpec::Bool { name } => (name, self.model.boolean().into(), Vec::new()),
            VariableSpec::Int { name, min, max, values } => {
                let values = match (min, max, values) {
                    (Some(min), Some(max), None) if min <= max => (min..=max).into(),
                    (Some(_), Some(_), None) => {
                        return Err(format!("`{name}` has a min above its max"));
                    }
                    (None, None, Some(values)) if !values.is_empty() => Span::all(&values)?,
                    _ => {
                        return Err(format!(
                            "`{name}` needs a `min` and a `max`, or else `values`"
                        ));
                    }
                };
                (name, self.model.integer_in(&values).into(), Vec::new())
            }
            VariableSpec::Choice { name, options: Options::Count(count) } => {
                (name, self.model.choice(count).into(), Vec::new())
            }
            VariableSpec::Choice { name, options: Options::Labels(labels) } => {
                (name, self.model.choice(labels.len()).into(), labels)
            }
        };
        if name.is_empty() || name.contains(['!', '=', '<', '>']) || name.trim() != name {
            return Err(format!(
                "`{name}` cannot be a name: it must not be empty, hold ! = < or >, or start or end with a blank"
            ));
        }
        if labels.iter().collect::<rustc_hash::FxHashSet<_>>().len() < labels.len() {
            return Err(format!("`{name}` lists an option twice"));
        }
        if self.index.insert(name.clone(), self.variables.len()).is_some() {
            return Err(format!("`{name}` is defined twice"));
        }
        self.variables.push(Named { name, variable, labels });
        Ok(())
    }

    fn named(&self, name: &str) -> Parsed<&Named> {
        self.index
            .get(name)
            .map(|&index| &self.variables[index])
            .ok_or_else(|| format!("there is no variable `{name}`"))
    }

    fn objective(&mut self, spec: &ObjectiveSpec) -> Parsed<()> {
        let known = self.model.objectives.len();
        let objective = self.model.objective(&spec.name);
        if self.model.objectives.len() == known {
            return Err(format!("objective `{}` is defined twice", spec.name));
        }
        let sum = self.sum(&spec.minimise)?;
        // An objective is no rule that an explanation could drop.
        self.model.because(Rule::family("constraints"));
        self.model.minimise(objective, sum + spec.constant);
        Ok(())
    }

    fn symmetry(&mut self, spec: SymmetrySpec) -> Parsed<()> {
        match spec {
            SymmetrySpec::Variables { variables } => {
                self.model.interchangeable(self.variables(&variables)?);
            }
            SymmetrySpec::Reflection { variables } => {
                self.model.reflection(self.variables(&variables)?);
            }
            SymmetrySpec::Rows { rows } => {
                let rows =
                    rows.iter().map(|row| self.variables(row)).collect::<Parsed<Vec<_>>>()?;
                self.model.interchangeable_rows(rows);
            }
            SymmetrySpec::Permutation { pairs } => {
                let pairs =
                    pairs.iter().map(|(from, to)| Ok((self.literal(from)?, self.literal(to)?)));
                let pairs = pairs.collect::<Parsed<Vec<_>>>()?;
                self.model.symmetry(pairs);
            }
            SymmetrySpec::Values { variables, values } => {
                let Some(first) = variables.first().map(|name| self.named(name)).transpose()?
                else {
                    return Ok(());
                };
                let choice = |name: &String| match self.named(name)? {
                    Named { variable: Variable::Choice(choice), labels, .. }
                        if *labels == first.labels =>
                    {
                        Ok(*choice)
                    }
                    _ => Err(format!(
                        "`{name}` is not a choice with the same options as `{}`",
                        first.name
                    )),
                };
                let choices = variables.iter().map(choice).collect::<Parsed<Vec<Choice>>>()?;
                let options = values
                    .iter()
                    .map(|value| Ok(first.number(value)? as usize))
                    .collect::<Parsed<Vec<_>>>()?;
                self.model.interchangeable_values(&choices, options);
            }
        }
        Ok(())
    }
}

/// Reads `flag`, `!flag`, `name=value`, `name!=value`, `name<=3` or `name>=3`: the position of its
/// variable, a range of values, and whether it says that the variable is inside that range.
pub fn comparison(
    text: &str,
    variables: &[Named],
    find: impl Fn(&str) -> Option<usize>,
) -> Parsed<(usize, (i64, i64), bool)> {
    let positive = text.strip_prefix('!').filter(|rest| !rest.starts_with('!'));
    let (is_inside, text) = (positive.is_none(), positive.unwrap_or(text));
    let find = |name: &str| find(name).ok_or_else(|| format!("there is no variable `{name}`"));
    let Some((left, value)) = text.split_once('=') else {
        let place = find(text)?;
        return match variables[place].variable {
            Variable::Bool(_) => Ok((place, (1, 1), is_inside)),
            _ => Err(format!("`{text}` is not a Boolean; write `{text}=VALUE`")),
        };
    };
    let name = left.trim_end_matches(['!', '<', '>']);
    let place = find(name.trim())?;
    let named = &variables[place];
    let value = named.number(&Value::Label(value.trim().into()))?;
    match (&left[name.len()..], named.variable) {
        ("" | "!", Variable::Choice(_)) if !named.variable.values().contains(&value) => {
            Err(format!("`{}` has no option {value}", named.name))
        }
        ("", _) => Ok((place, (value, value), is_inside)),
        ("!", _) => Ok((place, (value, value), !is_inside)),
        ("<", _) => Ok((place, (i64::MIN, value), is_inside)),
        (">", _) => Ok((place, (value, i64::MAX), is_inside)),
        _ => Err(format!("`{text}` is not a literal: it compares by =, !=, <= or >=")),
    }
}

impl Names for Builder {
    fn make_room(&self, terms: usize) -> Parsed<()> {
        self.spelt_out.set(self.spelt_out.get() + terms as u64);
        let bytes = self.spelt_out.get() * TERM_BYTES;
        if bytes <= available_memory() {
            return Ok(());
        }
        let (needed, free) = (ByteSize(bytes), ByteSize(available_memory()));
        Err(format!(
            "with a term for each option of each choice, the sums up to here need about {needed}, but {free} are free; use an integer in place of a large choice"
        ))
    }

    fn variable(&self, name: &str) -> Parsed<Variable> {
        Ok(self.named(name)?.variable)
    }

    fn number(&self, name: &str, value: &Value) -> Parsed<i64> {
        self.named(name)?.number(value)
    }

    fn literal(&mut self, text: &str) -> Parsed<Lit> {
        let (place, (least, most), is_inside) =
            comparison(text, &self.variables, |name| self.index.get(name).copied())?;
        let lit = match self.variables[place].variable {
            variable if least == most => variable.is(least),
            Variable::Int(int) if least == i64::MIN => int.at_most(most),
            Variable::Int(int) => int.at_least(least),
            variable => self.model.any(
                variable
                    .values()
                    .filter(|own| (least..=most).contains(own))
                    .map(|own| variable.is(own)),
            ),
        };
        Ok(lit.with_sign(is_inside))
    }

    fn alias(&mut self, sum: Expr) -> Int {
        self.model.variable(sum)
    }
}
