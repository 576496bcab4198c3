//! What completes an instance whose file does not say everything. Decode maps store it.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::formats::source::Source;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Variant {
    /// A problem's own options, which only it understands. Each has the name of its flag, with `_`
    /// for `-`, and is `null` or `false` unless it was given.
    #[serde(flatten)]
    options: Map<String, Value>,
    /// The file that lies beside the instance's.
    pub companion: Option<Source>,
    /// Whether it comes from a decode map. The formula is written by then and no flag can be added,
    /// so a reader that would ask for one warns instead.
    #[serde(skip, default = "is_stored")]
    pub stored: bool,
}

fn is_stored() -> bool {
    true
}

impl Variant {
    /// `options` must be a struct with a field for each flag.
    pub fn new(options: &impl Serialize, companion: Option<Source>) -> Self {
        let Ok(Value::Object(options)) = serde_json::to_value(options) else {
            unreachable!("options are a struct of plain values");
        };
        Self { options, companion, stored: false }
    }

    /// The options, as the problem's own type.
    pub fn options<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(&self.options)
            .map_err(|cause| Error::Usage(format!("the stored options cannot be read: {cause}")))
    }

    /// Fails if any flag was given, since `inputs` state everything themselves.
    pub fn refuse(&self, inputs: &str) -> Result<()> {
        let is_given = |value: &Value| !matches!(value, Value::Null | Value::Bool(false));
        match self.options.iter().find(|option| is_given(option.1)) {
            Some((name, _)) => Err(Error::Usage(format!(
                "--{} does not apply to {inputs} files",
                name.replace('_', "-")
            ))),
            None => Ok(()),
        }
    }
}
