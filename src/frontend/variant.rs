//! What completes an instance whose file does not say everything. Decode maps store it.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::formats::source::Source;

/// What a student's exams cost for being close to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Spacing {
    /// 16, 8, 4, 2 and 1 for one to five periods apart
    Proximity,
    /// 1 for any two periods in a row
    #[serde(rename = "second-order-1")]
    #[value(name = "second-order-1")]
    SecondOrder1,
    /// 3 for two in a row on one day, and 1 overnight
    #[serde(rename = "second-order-2")]
    #[value(name = "second-order-2")]
    SecondOrder2,
    /// 2 for two in a row on one day, but 1 across lunch
    #[serde(rename = "second-order-3")]
    #[value(name = "second-order-3")]
    SecondOrder3,
    /// 1 for two in a row on one day
    SameDay,
    /// Nothing
    None,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Variant {
    pub periods: Option<usize>,
    pub seats: Option<u64>,
    pub calendar: Option<Vec<usize>>,
    pub spacing: Option<Spacing>,
    pub fewest_periods: bool,
    pub rules: Option<Source>,
    /// The file that lies beside the instance's.
    pub companion: Option<Source>,
}

impl Variant {
    /// Fails if any flag was given, since `inputs` state everything themselves.
    pub fn refuse(&self, inputs: &str) -> Result<()> {
        let given = [
            ("periods", self.periods.is_some()),
            ("seats", self.seats.is_some()),
            ("calendar", self.calendar.is_some()),
            ("spacing", self.spacing.is_some()),
            ("fewest-periods", self.fewest_periods),
            ("rules", self.rules.is_some()),
        ];
        let refusal =
            |(flag, _)| Err(Error::Usage(format!("--{flag} does not apply to {inputs} files")));
        given.into_iter().find(|flag| flag.1).map_or(Ok(()), refusal)
    }
}
