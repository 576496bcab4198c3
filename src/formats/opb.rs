//! Reads OPB and WBO, with products of literals and several objectives.

use std::iter::Peekable;

use rustc_hash::FxHashMap;
use slotsat_encodings::Lit;

use super::source::{Source, excerpt};
use crate::error::{Error, Result};
use crate::model::{Expr, Model, Rule};

pub(crate) struct Opb {
    pub model: Model,
    /// The file's variables, as `x1` and the like, with their literals.
    pub names: Vec<(String, Lit)>,
    /// Each literal that stands for a product, with its factors.
    pub products: Vec<(Lit, Vec<Lit>)>,
    /// How many the file states, hard and soft.
    pub constraints: usize,
}

struct Reader<'a, I: Iterator<Item = &'a str>> {
    source: &'a Source,
    tokens: Peekable<I>,
    opb: Opb,
    variables: FxHashMap<&'a str, Lit>,
    products: FxHashMap<Vec<Lit>, Lit>,
}

pub(crate) fn recognises(text: &str) -> bool {
    let first = text.lines().map(str::trim_start).find(|line| !line.is_empty()).unwrap_or_default();
    ["*", "min:", "max:", "soft:"].iter().any(|start| first.starts_with(start))
        || first.contains('x')
            && first.trim_end().ends_with(';')
            && !first.starts_with(['c', '<', '{'])
}

/// Cuts a line into words, numbers and operators, which need no blanks between them.
fn tokens(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        line = line.trim_start_matches(|c: char| c.is_whitespace() || c == '*');
        let first = line.chars().next()?;
        let rest = &line[first.len_utf8()..];
        let run = |part: fn(char) -> bool| rest.find(|c| !part(c)).unwrap_or(rest.len());
        let more = match first {
            '<' | '>' => usize::from(rest.starts_with('=')),
            '+' | '-' | '0'..='9' => run(|c| c.is_ascii_digit() || c == '.'),
            '~' | '_' | 'a'..='z' | 'A'..='Z' => {
                let word = run(|c| c.is_ascii_alphanumeric() || c == '_');
                word + usize::from(rest[word..].starts_with(':'))
            }
            _ => 0,
        };
        let (token, rest) = line.split_at(first.len_utf8() + more);
        line = rest;
        Some(token)
    })
}

fn all_tokens(source: &Source) -> impl Iterator<Item = &str> {
    source.text.lines().filter(|line| !line.trim_start().starts_with('*')).flat_map(tokens)
}

fn is_literal(token: &str) -> bool {
    token.trim_start_matches('~').starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && !token.contains(':')
}

pub(crate) fn read(source: &Source) -> Result<Opb> {
    let mut reader = Reader {
        source,
        tokens: all_tokens(source).peekable(),
        opb: Opb { model: Model::new(), names: Vec::new(), products: Vec::new(), constraints: 0 },
        variables: FxHashMap::default(),
        products: FxHashMap::default(),
    };
    reader.declare_variables()?;
    let several = all_tokens(source).filter(|token| matches!(*token, "min:" | "max:")).count() > 1;
    let (mut line_of, mut constraints) = (source.line_counter(), 0);
    while let Some(&start) = reader.tokens.peek() {
        match start {
            "min:" | "max:" => reader.objective(start, several)?,
            "soft:" => reader.top()?,
            _ => {
                reader.opb.model.because(Rule::line(line_of(source.offset_of(start))));
                reader.constraint(start)?;
                constraints += 1;
            }
        }
        reader.expect(";", start)?;
        reader.opb.model.validate().map_err(|cause| source.fault_on(start, cause.to_string()))?;
    }
    if let Some((word, declared)) =
        header_field(source, "#constraint=").filter(|field| constraints < field.1)
    {
        let message =
            format!("the header declares {declared} constraints, but there are only {constraints}");
        return Err(source
            .fault_on(word, message)
            .help("if the file is not cut short, correct the header"));
    }
    Ok(Opb { constraints: constraints as usize, ..reader.opb })
}

fn header_field<'a>(source: &'a Source, key: &str) -> Option<(&'a str, u64)> {
    let word = source.text.lines().next()?.split_once(key)?.1.split_whitespace().next()?;
    Some((word, word.parse().ok()?))
}

impl<'a, I: Iterator<Item = &'a str>> Reader<'a, I> {
    /// Creates the variables in the order of their numbers, with any that only the header counts.
    fn declare_variables(&mut self) -> Result<()> {
        let used = all_tokens(self.source)
            .filter(|token| is_literal(token))
            .map(|token| token.trim_start_matches('~'));
        self.variables = used.map(|name| (name, Lit::FALSE)).collect();
        let mut names: Vec<String> = self.variables.keys().map(|&name| name.into()).collect();
        if let Some((word, declared)) = header_field(self.source, "#variable=") {
            if declared > names.len() as u64 + (1 << 22) {
                return Err(self.source.fault_on(
                    word,
                    format!(
                        "the header declares {declared} variables, but only {} occur",
                        names.len()
                    ),
                ));
            }
            let unused = (1..=declared)
                .map(|number| format!("x{number}"))
                .filter(|name| !self.variables.contains_key(&**name));
            names.extend(unused.take((declared as usize).saturating_sub(names.len())));
        }
        names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        for name in names {
            let lit = self.opb.model.boolean();
            self.variables.get_mut(&*name).into_iter().for_each(|known| *known = lit);
            self.opb.names.push((name, lit));
        }
        Ok(())
    }

    fn unexpected(&mut self, wanted: &str, start: &str) -> Error {
        match self.tokens.peek() {
            Some(token) => self
                .source
                .fault_on(token, format!("expected {wanted}, found `{}`", excerpt(token))),
            None => {
                self.source.fault_on(start, format!("expected {wanted} before the end of the file"))
            }
        }
    }

    fn expect(&mut self, wanted: &str, start: &str) -> Result<()> {
        self.tokens
            .next_if_eq(&wanted)
            .map(drop)
            .ok_or_else(|| self.unexpected(&format!("`{wanted}`"), start))
    }

    /// A whole number, with its sign attached or apart. A sign alone is 1.
    fn number(&mut self) -> Result<Option<i128>> {
        let sign = self.tokens.next_if(|&token| token == "+" || token == "-");
        let factor = if sign == Some("-") { -1 } else { 1 };
        let is_number = |token: &&str| {
            token.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
        };
        let Some(token) = self.tokens.next_if(is_number) else { return Ok(sign.map(|_| factor)) };
        match token.parse::<i128>() {
            Ok(number) if number.unsigned_abs() < 1 << 96 => Ok(Some(factor * number)),
            _ if token.contains('.') => Err(self
                .source
                .fault_on(token, format!("`{}` is not a whole number", excerpt(token)))),
            _ => Err(self.source.fault_on(
                token,
                format!("the coefficient {} is too large: the limit is 2^96", excerpt(token)),
            )),
        }
    }

    fn terms(&mut self) -> Result<Vec<(i128, Lit)>> {
        let mut terms = Vec::new();
        loop {
            let weight = self.number()?;
            let mut factors = Vec::new();
            while let Some(token) = self.tokens.next_if(|token| is_literal(token)) {
                factors.push(
                    self.variables[token.trim_start_matches('~')]
                        .with_sign(!token.starts_with('~')),
                );
            }
            if weight.is_none() && factors.is_empty() {
                return Ok(terms);
            }
            terms.push((weight.unwrap_or(1), self.product(factors)));
        }
    }

    fn product(&mut self, mut factors: Vec<Lit>) -> Lit {
        factors.sort_unstable();
        factors.dedup();
        if factors.len() < 2 {
            return factors.pop().unwrap_or(Lit::TRUE);
        }
        *self.products.entry(factors).or_insert_with_key(|factors| {
            let model = &mut self.opb.model;
            let product = model.boolean();
            for &factor in factors {
                model.define(&[!product, factor]);
            }
            model.define(
                &factors.iter().map(|&factor| !factor).chain([product]).collect::<Vec<_>>(),
            );
            self.opb.products.push((product, factors.clone()));
            product
        })
    }

    fn objective(&mut self, start: &str, several: bool) -> Result<()> {
        self.tokens.next();
        let terms = self.terms()?;
        let model = &mut self.opb.model;
        if terms.iter().map(|term| term.0.unsigned_abs()).sum::<u128>()
            > crate::lower::MAX_TOTAL_WEIGHT.into()
        {
            return Err(self.source.fault_on(start, "the coefficients of this objective are too large: they add up to more than 2^64 - 2"));
        }
        let objective = model.objective(&if several {
            format!("o{}", model.objectives.len() + 1)
        } else {
            "cost".into()
        });
        model.objectives[objective.0 as usize].criterion.negated = start == "max:";
        model.because(Rule::family("objective"));
        model.minimise(objective, Expr::of_terms(terms) * if start == "max:" { -1 } else { 1 });
        Ok(())
    }

    fn top(&mut self) -> Result<()> {
        self.tokens.next();
        let limit = self.number()?.map(|top| top - 1);
        let objective = self.opb.model.objective("cost");
        self.opb.model.objectives[objective.0 as usize].limit = limit;
        Ok(())
    }

    fn constraint(&mut self, start: &str) -> Result<()> {
        let mut weight = None;
        if self.tokens.next_if_eq(&"[").is_some() {
            let number = self.number()?.and_then(|number| u64::try_from(number).ok());
            weight = Some(number.ok_or_else(|| {
                self.source.fault_on(start, "this weight is not between 0 and 2^64 - 1")
            })?);
            self.expect("]", start)?;
        }
        let terms = self.terms()?;
        let relation = self.tokens.next_if(|token| [">=", "<=", "=", ">", "<"].contains(token));
        let relation =
            relation.ok_or_else(|| self.unexpected("a term, `>=`, `<=` or `=`", start))?;
        let bound = self.number()?.ok_or_else(|| self.unexpected("a whole number", start))?;
        let (min, max) = match relation {
            ">=" => (Some(bound), None),
            ">" => (Some(bound + 1), None),
            "<=" => (None, Some(bound)),
            "<" => (None, Some(bound - 1)),
            _ => (Some(bound), Some(bound)),
        };
        let constraint = Expr::of_terms(terms).between(min, max);
        match weight {
            None => self.opb.model.require(constraint),
            Some(weight) => self.opb.model.prefer(constraint, weight),
        }
        Ok(())
    }
}
