//! Reads what a SAT, MaxSAT or pseudo-Boolean solver printed.

use std::collections::BTreeMap;

use slotsat_encodings::Lit;

use super::source::{Source, excerpt};
use crate::error::Result;
use crate::model::Assignment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Optimum,
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

pub(crate) struct Printed<'a> {
    source: &'a Source,
    pub verdict: Option<Verdict>,
    /// The last `o` line.
    pub cost: Option<i128>,
    /// The words of the last assignment's `v` lines.
    pub words: Option<Vec<&'a str>>,
}

impl<'a> Printed<'a> {
    pub fn read(source: &'a Source) -> Result<Self> {
        let mut printed = Self { source, verdict: None, cost: None, words: None };
        let mut in_assignment = false;
        for line in source.text.lines().map(str::trim) {
            let (kind, rest) = line.split_once([' ', '\t']).unwrap_or((line, &line[line.len()..]));
            match kind {
                "v" => {
                    let words = printed.words.get_or_insert_default();
                    if !std::mem::replace(&mut in_assignment, true) {
                        words.clear();
                    }
                    words.extend(rest.split_ascii_whitespace());
                }
                "o" => {
                    in_assignment = false;
                    let cost = rest.trim().parse().map_err(|_| {
                        source.fault_on(rest, format!("`{}` is not a cost", excerpt(rest)))
                    })?;
                    printed.cost = Some(cost);
                }
                "s" => {
                    in_assignment = false;
                    printed.verdict = Some(match rest.trim() {
                        "OPTIMUM FOUND" => Verdict::Optimum,
                        "SATISFIABLE" => Verdict::Satisfiable,
                        "UNSATISFIABLE" => Verdict::Unsatisfiable,
                        _ => Verdict::Unknown,
                    });
                }
                _ => {}
            }
        }
        Ok(printed)
    }

    /// The assignment of `variables` variables, from digits or from literals.
    pub fn values(&self, variables: u32) -> Result<Assignment> {
        let Some(words) = &self.words else {
            return Err(self
                .source
                .fault("there is no `v` line with an assignment")
                .help("ask the solver to print its model; RC2 needs -vv"));
        };
        let mut values = Assignment::all_false(variables);
        let is_digits =
            words.iter().all(|word| word.bytes().all(|byte| matches!(byte, b'0' | b'1')));
        if is_digits {
            let digits: Vec<u8> = words.iter().flat_map(|word| word.bytes()).collect();
            if digits.len() < variables as usize {
                let message = format!(
                    "the assignment has {} values, but there are {variables} variables",
                    digits.len()
                );
                return Err(self
                    .source
                    .fault_on(words.first().unwrap_or(&&*self.source.text), message));
            }
            return Ok(Assignment::from_fn(variables, |lit| {
                digits[lit.var() as usize - 1] == b'1'
            }));
        }
        let last = words.iter().rposition(|&word| word != "0").map_or(0, |last| last + 1);
        for word in words[..last].rsplit(|&word| word == "0").next().unwrap_or_default() {
            let lit = word.replacen('x', "", 1).parse().ok().and_then(Lit::from_dimacs);
            let lit = lit.ok_or_else(|| {
                self.source.fault_on(word, format!("`{}` is not a literal", excerpt(word)))
            })?;
            if lit.var() <= variables {
                values.set(lit);
            }
        }
        Ok(values)
    }
}

/// A sample of a QUBO as a `v` line; any other answer stays as it is. A sample is a list of zeros and
/// ones, bare or in JSON, or a JSON object from each variable's number to its value.
pub(crate) fn as_lines(answer: Source) -> Result<Source> {
    let text = answer.text.trim();
    let bits: Vec<u8> = if text.starts_with('{') {
        let sample: BTreeMap<usize, u8> = answer.json(text)?;
        if let Some((missing, _)) = sample.keys().enumerate().find(|(index, key)| index != *key) {
            return Err(answer.fault(format!("the sample has no value for variable {missing}")));
        }
        sample.into_values().collect()
    } else if text.starts_with('[') {
        answer.json(text)?
    } else if !text.is_empty() && text.chars().all(|c| c.is_whitespace() || "01,".contains(c)) {
        text.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect()
    } else {
        return Ok(answer);
    };
    if bits.iter().any(|&bit| bit > 1) {
        return Err(answer.fault("the sample has a value that is neither 0 nor 1"));
    }
    let digits: String = bits.into_iter().map(|bit| char::from(b'0' + bit)).collect();
    Ok(Source { text: format!("v {digits}"), ..answer })
}
