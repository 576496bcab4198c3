//! Keyword options as the library's.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::ValueEnum;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyString};
use slotsat::{Encodings, Interrupt, ReadOptions};

use crate::errors::refused;
use crate::instance::Solution;

const COUNT: &str = "a whole number from 0";
const SWITCH: &str = "True or False";

#[pyclass(frozen, module = "slotsat._native")]
pub struct Options {
    pub inner: slotsat::Options,
    pub encodings: Encodings,
    interrupt: Interrupt,
}

/// The value of a flag of the command line.
pub fn named<T: ValueEnum>(name: &str) -> Result<T, String> {
    T::from_str(name, false).map_err(|_| {
        let known = T::value_variants().iter().filter_map(T::to_possible_value);
        let known: Vec<String> = known.map(|value| value.get_name().into()).collect();
        format!("`{name}` is not one of: {}", known.join(", "))
    })
}

fn parsed<T: FromStr<Err: Display>>(value: impl Display) -> Result<T, String> {
    value.to_string().parse().map_err(|cause: T::Err| cause.to_string())
}

fn taken<T: for<'a, 'py> FromPyObject<'a, 'py>>(
    value: &Bound<PyAny>,
    kind: &str,
) -> Result<T, String> {
    value.extract().map_err(|_| format!("{value:?} is not {kind}"))
}

fn amount(value: &Bound<PyAny>) -> Result<f64, String> {
    let number: f64 = taken(value, "a number")?;
    if number >= 0.0 { Ok(number) } else { Err(format!("{number} is not 0 or more")) }
}

/// Gives `set` each keyword whose value is not `None`.
fn each(
    keywords: &Bound<PyDict>,
    mut set: impl FnMut(&str, &Bound<PyAny>) -> Result<(), String>,
) -> PyResult<()> {
    keywords.iter().filter(|entry| !entry.1.is_none()).try_for_each(|(key, value)| {
        set(&key.to_string(), &value).map_err(|why| refused(format!("{key}: {why}")))
    })
}

/// Several items may be given as such, or as one text with commas between them.
pub fn reading(keywords: &Bound<PyDict>) -> PyResult<ReadOptions> {
    let mut all = ReadOptions::new();
    each(keywords, |key, value| {
        let items = value.try_iter().ok().filter(|_| !value.is_instance_of::<PyString>());
        let items = items.map(|it| it.map_while(Result::ok).map(|item| item.to_string()));
        let text = items.map_or_else(|| value.to_string(), |it| it.collect::<Vec<_>>().join(","));
        let count = |it: &str| parsed(it).map_err(|_| format!("`{it}` is not {COUNT}"));
        let options = all.clone();
        all = match key {
            _ if value.is(PyBool::new(value.py(), false)) => options,
            "problem" => options.problem(text),
            "periods" => options.periods(count(&text)?),
            "seats" => options.seats(count(&text)? as u64),
            "calendar" => {
                options.calendar(text.split(',').map(count).collect::<Result<Vec<_>, _>>()?)
            }
            "spacing" => options.spacing(named(&text)?),
            "fewest_periods" => options.fewest_periods(taken(value, SWITCH)?),
            "rules" => options.rules(taken::<PathBuf>(value, "a path")?),
            "student_column" => options.student_column(text),
            "exam_column" => options.exam_column(text),
            "sheet" => options.sheet(text),
            "list_separator" => options.list_separator(text),
            "instance" => options.instance(text),
            "solution_group" => options.solution_group(text),
            _ => return Err("there is no such option for reading".into()),
        };
        Ok(())
    })?;
    Ok(all)
}

impl Options {
    fn set(&mut self, key: &str, value: &Bound<PyAny>) -> Result<(), String> {
        let (options, encodings) = (self.inner.clone(), &mut self.encodings);
        match key {
            "amo" => encodings.amo = parsed(value)?,
            "card" => encodings.card = parsed(value)?,
            "pb" => encodings.pb = parsed(value)?,
            "int_encoding" => encodings.int = parsed(value)?,
            _ => {}
        }
        self.inner = match key {
            "amo" | "card" | "pb" | "int_encoding" => options.encodings(encodings.clone()),
            // A limit that is too long to be held is none.
            "time_limit" => (Duration::try_from_secs_f64(amount(value)?).into_iter())
                .fold(options, slotsat::Options::time_limit),
            "work_limit" => options.work_limit(amount(value)?),
            "memory_limit" => options.memory_limit(taken(value, "a number of bytes")?),
            "threads" => options.threads(taken::<usize>(value, COUNT)?.min(256)),
            "seed" => options.seed(taken(value, COUNT)?),
            "search" => options.search(named(&value.to_string())?),
            "solver" => options.backend(named(&value.to_string())?),
            "presolve" => options.presolve(taken(value, SWITCH)?),
            "symmetry" => options.symmetry(taken(value, SWITCH)?),
            "components" => options.components(taken(value, SWITCH)?),
            "stages" => options.stages(taken(value, SWITCH)?),
            "student_swaps" => options.student_swaps(taken(value, SWITCH)?),
            "student_clusters" => options.student_clusters(taken(value, SWITCH)?),
            "qaoa_depth" => match taken(value, COUNT)? {
                layers @ 1..=20 => options.qaoa_depth(layers),
                layers => return Err(format!("{layers} is not from 1 to 20")),
            },
            "external" => options.external(parsed(taken::<String>(value, "a command, as text")?)?),
            "formulation" => options.formulation(value.to_string()),
            "order" => {
                options.lexicographic_by_name(taken::<Vec<String>>(value, "a list of names")?)
            }
            "strengthen" => options.strengthen(
                Duration::try_from_secs_f64(amount(value)?).map_err(|it| it.to_string())?,
            ),
            "max_cost" => options.max_cost(taken(value, "a whole number")?),
            "shuffle" => options.shuffle(taken(value, COUNT)?),
            "assume" => {
                options.assume(taken::<Vec<String>>(value, "a list")?.iter().map(String::as_str))
            }
            "gap" => options.gap(amount(value)?),
            "log" => options.log(taken(value, SWITCH)?),
            "proof" => options.proof(taken::<PathBuf>(value, "a path")?),
            "start" => options.start(&taken::<Solution>(value, "a solution")?.0),
            "pin" => options.pin(&taken::<Solution>(value, "a solution")?.0),
            "repair" => options.repair(&taken::<Solution>(value, "a solution")?.0),
            _ => return Err("there is no such option".into()),
        };
        Ok(())
    }
}

#[pymethods]
impl Options {
    /// A value of `None` leaves the default.
    #[new]
    fn new(keywords: &Bound<PyDict>) -> PyResult<Self> {
        let interrupt = Interrupt::new();
        let inner = slotsat::Options::new().interrupt(&interrupt);
        let mut options = Self { inner, encodings: Encodings::default(), interrupt };
        each(keywords, |key, value| options.set(key, value))?;
        Ok(options)
    }

    /// Stops whatever runs with these options.
    fn interrupt(&self) {
        self.interrupt.trigger();
    }
}
