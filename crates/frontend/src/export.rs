//! The model that is written for other solvers.

use slotsat_compile::formats::export::Format;
use slotsat_encodings::Lit;
use slotsat_model::Lowering;
use slotsat_model::error::Result;
use slotsat_model::presolve::{Depth, Presolved, help_other_solvers, presolve};

use super::{Formulated, Settings, Solvable, Use};

fn purpose(format: Format) -> Use {
    if format == Format::Qubo { Use::Qubo } else { Use::Export }
}

impl dyn Solvable + '_ {
    /// The model to write as `format`.
    pub fn formulate_export(
        &self,
        settings: &Settings,
        lowering: &Lowering,
        format: Format,
    ) -> Result<Formulated<'_>> {
        let formulated = self.formulate(settings, purpose(format))?;
        let Some(default) = self.simplifies_export() else {
            return Ok(formulated);
        };
        formulated.for_format(lowering, format, settings.presolve.unwrap_or(default))
    }

    /// The model to make deductions on: simplified, but with no symmetry looked for yet.
    pub fn formulate_plainly(
        &self,
        settings: &Settings,
        lowering: &Lowering,
        format: Format,
    ) -> Result<Formulated<'_>> {
        self.formulate(settings, purpose(format))?
            .presolved(&Lowering { symmetry: false, ..lowering.clone() }, true)
    }
}

impl Formulated<'_> {
    /// The same problem with its symmetries found, and simplified too if `simplify` is set.
    pub fn for_format(self, lowering: &Lowering, format: Format, simplify: bool) -> Result<Self> {
        let symmetry = lowering.symmetry && format != Format::Qubo;
        let mut presolved = self.presolved(&Lowering { symmetry, ..lowering.clone() }, simplify)?;
        if simplify && format.is_clausal() {
            help_other_solvers(presolved.model.to_mut());
        }
        Ok(presolved)
    }

    fn presolved(mut self, lowering: &Lowering, simplify: bool) -> Result<Self> {
        self.model.validate()?;
        let depth = if simplify { Depth::Export } else { Depth::SymmetryOnly };

        let Presolved { model, way_back, .. } = presolve(self.model, lowering, depth, usize::MAX);
        let lits = self.legend.0.iter_mut().flatten().map(|option| &mut option.1);
        lits.for_each(|lit: &mut Lit| *lit = way_back.lit(*lit));
        Ok(Self { model, ..self })
    }
}
