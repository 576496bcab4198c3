//! CNF, WCNF and MCNF files as a problem.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

use slotsat_compile::formats::answer::{Printed, Variables};
use slotsat_compile::formats::map::Legend;
use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::wcnf::{self, Layout};
use slotsat_encodings::Lit;
use slotsat_engines::Status;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::report::view::View;
use slotsat_frontend::{Commitment, Fact, Formulated, Problem, Provenance, Settings, Subject, Use};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Criterion, Model, Rule, Score};

pub struct Wcnf {
    model: Model,
    layout: Layout,
    path: PathBuf,
    warnings: Vec<String>,
}

/// A model whose solutions are assignments of its first `variables` variables. The one decision is
/// the set of those that are true.
pub(super) fn formulated(model: &Model, variables: u32) -> Formulated<'_> {
    Formulated { model: Cow::Borrowed(model), legend: Legend::of_variables(variables), exact: true }
}

/// The assignment of `variables` variables that [`formulated`]'s decision describes.
pub(super) fn decode(picks: &[Vec<u32>], variables: u32) -> Option<Assignment> {
    let mut values = Assignment::all_false(variables);
    for &var in picks.first()? {
        values.set(Lit::positive((var <= variables).then_some(var)?));
    }
    Some(values)
}

pub(super) fn picks(values: &Assignment) -> Vec<Vec<u32>> {
    vec![values.lits().filter(|lit| lit.is_positive()).map(Lit::var).collect()]
}

/// That the literal called `name` keeps its value in `solution`.
pub(super) fn commitment(name: String, lit: Lit, solution: &Assignment) -> Commitment {
    let holds = solution.holds(lit);
    Commitment::new(name, u8::from(holds).to_string(), [Fact::of(lit.with_sign(holds))])
}

/// The `o` and `s` lines of the competitions.
pub(super) fn write_verdict(run: Provenance, out: &mut dyn Write) -> io::Result<()> {
    let status = if run.status == Status::Optimal { "OPTIMUM FOUND" } else { "SATISFIABLE" };
    writeln!(out, "o {}\ns {status}", run.cost)
}

pub fn v_line(values: &Assignment) -> String {
    let digits: String =
        values.lits().map(|lit| if lit.is_positive() { '1' } else { '0' }).collect();
    if digits.is_empty() { "v\n".into() } else { format!("v {digits}\n") }
}

impl Problem for Wcnf {
    const NAME: &'static str = "wcnf";
    const EXTENSIONS: &'static [&'static str] = &["wcnf", "cnf", "mcnf"];
    const SOLUTION_EXTENSION: &'static str = "txt";
    const SIMPLIFIES_EXPORT: Option<bool> = Some(false);

    type Solution = Assignment;

    forward!(warnings);

    fn recognises(text: &str) -> bool {
        wcnf::recognises(text)
    }

    fn read(source: &Source) -> Result<Self> {
        let (model, layout, warnings) = wcnf::read(source)?;
        Ok(Self { model, layout, path: source.name.clone().into(), warnings })
    }

    fn criteria(&self) -> Vec<Criterion> {
        self.model.criteria()
    }

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Assignment, Vec<String>)> {
        let mut is_used = vec![false; self.model.variables() as usize + 1];
        for lit in self.model.hard.iter().chain(self.model.soft.iter()).flatten() {
            is_used[lit.var() as usize] = true;
        }
        let count = self.model.variables();
        let unused: Vec<u32> = (1..=count).filter(|&var| !is_used[var as usize]).collect();
        let best = Printed::read(source)?
            .best(&Variables::numbered(count, &unused), |values| self.score(values).into())?;
        Ok((best.values, best.warnings))
    }

    fn write_solution(
        &self,
        solution: &Assignment,
        run: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        write_verdict(run, out)?;
        out.write_all(v_line(solution).as_bytes())
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.model.variables() as usize, "variable", "variables")
            .count(self.layout.lines.len(), "hard clause", "hard clauses")
            .count(self.model.soft_costs.len(), "soft clause", "soft clauses")
            .count(self.criteria().len(), "objective", "objectives")
    }

    fn score(&self, solution: &Assignment) -> Score {
        self.model.evaluate(solution).into()
    }

    fn formulate(&self, _: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        let mut formulated = formulated(&self.model, self.model.variables());
        if purpose == Use::Explain {
            let mut model = self.model.retaining(|stated| stated.penalty.is_some());
            for (clause, &line) in self.model.hard.iter().zip(&self.layout.lines) {
                model.because(Rule::line(line as usize));
                model.add(clause);
            }
            formulated.model = Cow::Owned(model);
        }
        Ok(formulated)
    }

    fn subject(&self) -> Option<Subject<'_>> {
        let Self { model, layout, path, .. } = self;
        (model.objectives.len() <= 1).then_some(Subject { model, layout, path })
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Assignment> {
        decode(picks, self.model.variables())
    }

    fn variable_names(&self) -> Vec<String> {
        (1..=self.model.variables()).map(|var| var.to_string()).collect()
    }

    fn assumption(&self, text: &str) -> Result<Vec<Fact>> {
        let (lit, most) = (text.parse().ok().and_then(Lit::from_dimacs), self.model.variables());
        let unknown =
            || Error::Usage(format!("`{text}` is not a literal of the variables 1 to {most}"));
        Ok(vec![Fact::of(lit.filter(|lit| lit.var() <= most).ok_or_else(unknown)?)])
    }

    fn commitments(&self, solution: &Assignment) -> Vec<Commitment> {
        let variables = solution.lits().map(|lit| Lit::positive(lit.var()));
        variables.map(|lit| commitment(lit.var().to_string(), lit, solution)).collect()
    }

    fn view(&self, solution: &Assignment) -> View {
        View::of_values(
            solution
                .lits()
                .map(|lit| (lit.var().to_string(), u8::from(lit.is_positive()).to_string())),
        )
    }

    fn picks(&self, solution: &Assignment) -> Vec<Vec<u32>> {
        picks(solution)
    }
}
