//! What a run tells the runs of other processes, and hears from them.

use serde::{Deserialize, Serialize};
use slotsat_compile::formats::source::Source;
use slotsat_engines::PEERS;
use slotsat_model::error::{Error, Result};

use super::Run;

/// What a run has found and proved.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Standing {
    /// The levels of the best solution.
    best: Option<Vec<i128>>,
    bound: Vec<i128>,
    is_infeasible: bool,
}

impl Run {
    /// Its standing, with the best solution as a file if that beats what the other run has. The
    /// file is empty otherwise.
    pub(crate) fn tell(&self, other: &Standing) -> Result<(Standing, Vec<u8>)> {
        let (standing, best) = self.session.incumbent.read(|known| {
            let best = known.best.as_ref().map(|best| best.0.to_vec());
            let standing =
                Standing { best, bound: known.bound.to_vec(), is_infeasible: known.infeasible };
            (standing, known.best.clone())
        });
        let mut file = Vec::new();
        if let Some((rank, best)) = best
            && other.best.as_ref().is_none_or(|other| *rank < **other)
        {
            let score = self.instance.solvable.score(&best);
            super::InstanceSolution::new(&self.instance, best, score).write(&mut file)?;
        }
        Ok((standing, file))
    }

    /// Takes in what a run on the same problem has told. Its solution must pass the reader and the
    /// scorer, and cost no more than it says. Its bound is trusted.
    pub(crate) fn hear(&self, standing: &Standing, file: Vec<u8>) -> Result<()> {
        let incumbent = &self.session.incumbent;
        let hear = || {
            if !file.is_empty() {
                let source = Source::decode("the solution of another rank", file)?;
                let (solution, _) = self.instance.problem.read_solution(&source)?;
                let rank = incumbent.judge(&solution).ok();
                if rank.zip(standing.best.as_ref()).is_none_or(|(rank, said)| *rank > **said) {
                    return Err(Error::Solver(
                        "the scorer rejects a solution of another rank".into(),
                    ));
                }
                incumbent.offer(solution)?;
            }
            incumbent.prove(standing.bound[..].into())?;
            if standing.is_infeasible { incumbent.refute() } else { Ok(()) }
        };
        self.session.budget.credited(PEERS, hear).unwrap_or(Ok(()))
    }

    /// Whether nothing is left to find or to prove.
    pub(crate) fn is_settled(&self) -> bool {
        self.session.incumbent.settled.is_triggered()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Instance, Options, Status};

    fn prepared(file: &str) -> Run {
        let path = format!("{}/examples/{file}", env!("CARGO_MANIFEST_DIR"));
        Instance::read(path).unwrap().prepare(&Options::new().threads(1)).unwrap()
    }

    #[test]
    fn a_proved_optimum_settles_the_run_that_hears_of_it() {
        for file in ["department.xml", "workshop.json"] {
            let (prover, listener) = (prepared(file), prepared(file));
            prover.search().unwrap();
            let (standing, solution) = prover.tell(&Standing::default()).unwrap();
            listener.hear(&standing, solution).unwrap();
            assert!(listener.is_settled() && listener.outcome().status == Status::Optimal);
            assert!(listener.tell(&standing).unwrap().1.is_empty(), "it has nothing better");
        }
    }

    #[test]
    fn a_solution_that_costs_more_than_it_says_is_refused_with_its_bound() {
        let (prover, listener) = (prepared("workshop.json"), prepared("workshop.json"));
        prover.search().unwrap();
        let (mut standing, solution) = prover.tell(&Standing::default()).unwrap();
        standing.best.as_mut().unwrap()[0] -= 1;
        assert!(listener.hear(&standing, solution).is_err());
        assert_eq!(listener.outcome().status, Status::Unknown);
    }
}
