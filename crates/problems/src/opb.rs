//! OPB and WBO files as a problem.

use std::io::{self, Write};

use slotsat_compile::formats::answer::{Printed, Variables};
use slotsat_compile::formats::opb::{self, Opb};
use slotsat_compile::formats::source::Source;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::report::view::View;
use slotsat_frontend::{Commitment, Fact, Formulated, Problem, Provenance, Settings, Use};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Criterion, Score};

use super::wcnf;

pub(crate) struct PseudoBoolean(Opb);

impl PseudoBoolean {
    fn variables(&self) -> u32 {
        self.0.names.len() as u32
    }
}

impl Problem for PseudoBoolean {
    const NAME: &'static str = "opb";
    const EXTENSIONS: &'static [&'static str] = &["opb", "wbo"];
    const SOLUTION_EXTENSION: &'static str = "txt";
    const SIMPLIFIES_EXPORT: Option<bool> = Some(false);

    /// The file's own variables, without those that stand for products.
    type Solution = Assignment;

    fn recognises(text: &str) -> bool {
        opb::recognises(text)
    }

    fn read(source: &Source) -> Result<Self> {
        opb::read(source).map(Self)
    }

    fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    fn criteria(&self) -> Vec<Criterion> {
        self.0.model.criteria()
    }

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Assignment, Vec<String>)> {
        let variables = Variables {
            count: self.variables(),
            unused: &self.0.unused,
            names: Some(&self.0.names),
            is_maximised: self.criteria().iter().any(|criterion| criterion.negated),
        };
        let best = Printed::read(source)?.best(&variables, |values| self.score(values).into())?;
        Ok((best.values, best.warnings))
    }

    fn write_solution(
        &self,
        solution: &Assignment,
        run: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        // The competition wants neither a cost nor an optimum for a decision problem.
        if self.0.model.objectives.is_empty() {
            writeln!(out, "s SATISFIABLE")?;
        } else {
            wcnf::write_verdict(run, out)?;
        }
        write!(out, "v")?;
        for (name, lit) in &self.0.names {
            write!(out, " {}{name}", if solution.holds(*lit) { "" } else { "-" })?;
        }
        writeln!(out)
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.0.names.len(), "variable", "variables")
            .count(self.0.constraints, "constraint", "constraints")
            .count(self.criteria().len(), "objective", "objectives")
    }

    fn score(&self, solution: &Assignment) -> Score {
        self.0.model.evaluate(&self.0.completed(solution)).into()
    }

    fn formulate(&self, _: &Settings, _: Use) -> Result<Formulated<'_>> {
        Ok(wcnf::formulated(&self.0.model, self.variables()))
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Assignment> {
        wcnf::decode(picks, self.variables())
    }

    fn variable_names(&self) -> Vec<String> {
        self.0.names.iter().map(|(name, _)| name.clone()).collect()
    }

    fn assumption(&self, text: &str) -> Result<Vec<Fact>> {
        let name = text.strip_prefix(['~', '-']).unwrap_or(text);
        let known = self.0.names.iter().find(|known| *known.0 == *name);
        let lit = known.map(|(_, lit)| lit.with_sign(name == text));
        Ok(vec![Fact::of(
            lit.ok_or_else(|| Error::Usage(format!("there is no variable `{name}`")))?,
        )])
    }

    fn commitments(&self, solution: &Assignment) -> Vec<Commitment> {
        let names = self.0.names.iter();
        names.map(|(name, lit)| wcnf::commitment(name.clone(), *lit, solution)).collect()
    }

    fn view(&self, solution: &Assignment) -> View {
        View::of_values(
            self.0
                .names
                .iter()
                .map(|(name, lit)| (name.clone(), u8::from(solution.holds(*lit)).to_string())),
        )
    }

    fn picks(&self, solution: &Assignment) -> Vec<Vec<u32>> {
        wcnf::picks(solution)
    }
}
