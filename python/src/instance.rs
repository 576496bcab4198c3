//! Problems, their solutions and their exports.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;
use self_cell::self_cell;
use slotsat::{Error, Input, InstanceSolution, Status};

use crate::errors::{guarded, refused};
use crate::options::{Options, named, reading};

#[pyclass(frozen, module = "slotsat._native")]
pub struct Instance(slotsat::Instance);

#[pyclass(frozen, from_py_object, module = "slotsat._native")]
#[derive(Clone)]
pub struct Solution(pub InstanceSolution);

#[derive(FromPyObject)]
enum Given {
    Content(PyBackedBytes),
    File(PathBuf),
}

/// The proof's path, its formula's, and the bounds that it shows.
type Proof = (PathBuf, PathBuf, Option<i128>, Option<i128>);

#[pyclass(frozen, get_all, module = "slotsat._native")]
pub struct Outcome {
    status: String,
    solution: Option<Solution>,
    lower_bound: Option<i128>,
    moved: Option<usize>,
    conflict: Vec<usize>,
    conflict_is_minimal: bool,
    seconds: f64,
    improvements: Vec<(f64, i128)>,
    proof: Option<Proof>,
    warnings: Vec<String>,
}

/// The status, a conflict, whether it is minimal, the rules to drop, whether they are fewest, and a
/// shortage.
type Explanation = (String, Vec<String>, bool, Option<Vec<String>>, bool, Option<String>);

#[pyclass(frozen, module = "slotsat._native")]
pub struct Listing(Mutex<slotsat::Solutions<'static, InstanceSolution>>);

type Borrowing<'a> = slotsat::Decoder<'a, InstanceSolution>;

self_cell!(
    struct Held {
        owner: slotsat::Instance,
        #[not_covariant]
        dependent: Borrowing,
    }
);

#[pyclass(frozen, module = "slotsat._native")]
pub struct Decoder(Held);

fn word(status: Status) -> String {
    format!("{status:?}").to_lowercase()
}

impl From<slotsat::Outcome<InstanceSolution>> for Outcome {
    fn from(outcome: slotsat::Outcome<InstanceSolution>) -> Self {
        let improvements = outcome.statistics.improvements.iter();
        Self {
            status: word(outcome.status),
            solution: outcome.solution.map(Solution),
            lower_bound: outcome.lower_bound,
            moved: outcome.moved,
            conflict: outcome.conflict,
            conflict_is_minimal: outcome.conflict_is_minimal,
            seconds: outcome.statistics.time.as_secs_f64(),
            improvements: improvements.map(|&(at, cost)| (at.as_secs_f64(), cost)).collect(),
            proof: outcome.proof.map(|it| (it.proof, it.formula, it.lower_bound, it.upper_bound)),
            warnings: outcome.warnings,
        }
    }
}

#[pymethods]
impl Instance {
    /// Reads the file `name`, or what it would hold.
    #[new]
    fn new(name: PathBuf, content: Option<&[u8]>, keywords: &Bound<PyDict>) -> PyResult<Self> {
        let options = reading(keywords)?;
        guarded(keywords.py(), || match content {
            Some(content) => Input::new(&name.to_string_lossy(), content, &options)?.read(),
            None => Input::open(name, &options)?.read(),
        })
        .map(Self)
    }

    #[getter]
    fn problem(&self) -> &str {
        self.0.problem()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// A published solution may be from before the instance changed.
    fn solution(&self, py: Python, given: Given, is_published: bool) -> PyResult<Solution> {
        guarded(py, || match (given, is_published) {
            (Given::Content(content), false) => self.0.parse_solution(&*content),
            (Given::Content(content), true) => self.0.parse_published(&*content),
            (Given::File(path), false) => self.0.read_solution(path),
            (Given::File(path), true) => self.0.read_published(path),
        })
        .map(Solution)
    }

    /// `report` gets each better solution, on a search's thread. It must not fail.
    #[expect(clippy::needless_pass_by_value, reason = "it is kept while the lock is released")]
    fn solve(&self, py: Python, options: &Options, report: Py<PyAny>) -> PyResult<Outcome> {
        let tell = |better: &InstanceSolution| {
            Python::try_attach(|py| report.call1(py, (Solution(better.clone()),)).is_ok());
        };
        guarded(py, || self.0.solve_with(&options.inner, tell).map(Outcome::from))
    }

    fn explain(&self, py: Python, options: &Options) -> PyResult<Explanation> {
        let found = guarded(py, || self.0.explain(&options.inner))?;
        Ok((
            word(found.status),
            found.conflict,
            found.minimal,
            found.drop,
            found.smallest,
            found.shortage,
        ))
    }

    #[expect(clippy::needless_pass_by_value, reason = "Python's lists arrive as vectors")]
    fn solutions(
        &self,
        py: Python,
        names: Option<Vec<String>>,
        options: &Options,
    ) -> PyResult<Listing> {
        guarded(py, || {
            self.0.solutions(names.as_deref(), &options.inner).map(Mutex::new).map(Listing)
        })
    }

    #[expect(clippy::needless_pass_by_value, reason = "Python's lists arrive as vectors")]
    fn diverse(
        &self,
        py: Python,
        count: usize,
        names: Option<Vec<String>>,
        options: &Options,
    ) -> PyResult<Vec<Solution>> {
        let list =
            guarded(py, || self.0.diverse_solutions(count, names.as_deref(), &options.inner))?;
        Ok(list.solutions.into_iter().map(Solution).collect())
    }

    /// The solutions, whether the front is complete, and its page.
    #[expect(clippy::needless_pass_by_value, reason = "Python's lists arrive as vectors")]
    fn pareto(
        &self,
        py: Python,
        objectives: Vec<String>,
        title: &str,
        options: &Options,
    ) -> PyResult<(Vec<Solution>, bool, Vec<u8>)> {
        guarded(py, || {
            let (front, mut page) = (self.0.pareto(&objectives, &options.inner)?, Vec::new());
            front.write_page(title, &mut page)?;
            Ok((
                front.points.into_iter().map(|point| Solution(point.1)).collect(),
                front.complete,
                page,
            ))
        })
    }

    fn encode(&self, py: Python, format: &str, options: &Options) -> PyResult<(Vec<u8>, Decoder)> {
        let (format, mut text) = (named(format).map_err(refused)?, Vec::new());
        let held = guarded(py, || {
            Held::try_new(self.0.clone(), |instance| {
                instance.encode(format, &options.inner, &mut text)
            })
        })?;
        Ok((text, Decoder(held)))
    }
}

#[pymethods]
impl Listing {
    /// The solutions that come within so many seconds, or `None` at the end, and whether the list is
    /// complete.
    fn batch(
        &self,
        py: Python,
        seconds: f64,
        most: usize,
    ) -> PyResult<(Option<Vec<Solution>>, bool)> {
        guarded(py, || {
            let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            let found = all.batch(seconds, most).transpose()?;
            Ok((found.map(|found| found.into_iter().map(Solution).collect()), all.is_complete()))
        })
    }
}

#[pymethods]
impl Solution {
    #[getter]
    fn seconds(&self) -> f64 {
        self.0.time().as_secs_f64()
    }

    #[getter]
    fn lower_bound(&self) -> Option<i128> {
        self.0.lower_bound()
    }

    #[getter]
    fn cost(&self) -> i128 {
        self.0.cost()
    }

    #[getter]
    fn objectives(&self) -> Vec<(String, i128)> {
        self.0.objectives().to_vec()
    }

    #[getter]
    fn violations(&self) -> Vec<String> {
        self.0.violations().to_vec()
    }

    #[getter]
    fn broken(&self) -> Vec<(String, i128, i128)> {
        let all = self.0.broken().iter();
        all.map(|broken| (broken.name.clone(), broken.excess, broken.cost)).collect()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// Its file, or the `page`, `csv`, `xlsx` or `rows` that show it.
    fn written(&self, py: Python, form: &str, title: &str) -> PyResult<Vec<u8>> {
        let mut out = Vec::new();
        guarded(py, || match form {
            "file" => self.0.write(&mut out),
            "page" => self.0.write_page(title, &mut out),
            "csv" => self.0.write_csv(&mut out),
            "xlsx" => self.0.write_workbook(&mut out),
            "ics" => self.0.write_calendar(title, None, &mut out).map(drop),
            "rows" => self.0.write_rows(&mut out),
            _ => Err(Error::Usage(format!("there is no form `{form}`"))),
        })?;
        Ok(out)
    }
}

#[pymethods]
impl Decoder {
    #[getter]
    fn variables(&self) -> u32 {
        self.0.with_dependent(|_, decoder| decoder.variables())
    }

    #[getter]
    fn offset(&self) -> i128 {
        self.0.with_dependent(|_, decoder| decoder.offset())
    }

    fn decode(&self, py: Python, answer: &str) -> PyResult<Outcome> {
        guarded(py, || {
            self.0.with_dependent(|_, decoder| decoder.decode(answer).map(Outcome::from))
        })
    }
}
