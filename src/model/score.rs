//! What a problem's scorer says of a solution.

use super::{Broken, Evaluation, Rank, Ranking};

#[derive(Clone, Debug, Default)]
pub(crate) struct Score {
    /// The weighted value of each of the problem's criteria.
    pub objectives: Vec<i128>,
    /// The hard rules that are broken, in words.
    pub violations: Vec<String>,
    pub broken: Vec<Broken>,
    /// Where results are compared by their cost per student: the number of students.
    pub students: Option<usize>,
}

impl Score {
    /// The rank of a feasible solution, or else its first violation.
    pub fn rank(self, ranking: &Ranking) -> Result<Rank, String> {
        self.violations.into_iter().next().map_or(Ok(ranking.rank(&self.objectives)), Err)
    }
}

impl From<Evaluation> for Score {
    fn from(evaluation: Evaluation) -> Self {
        Self {
            objectives: evaluation.objectives,
            violations: evaluation.violations,
            broken: evaluation.broken,
            students: None,
        }
    }
}
