//! Reads OPB and WBO, with products of literals and several objectives.
//!
//! ```text
//! statement = ("min:" | "max:") term* [number] ";"
//!           | "soft:" [number] ";"
//!           | ["@" label] ["[" number "]"] term* relation number ";"
//! term      = number ["*"] literal (["*"] literal)*  |  [sign] literal
//! ```

mod header;
#[cfg(test)]
mod tests;
mod tokens;
mod variables;

use std::iter::Peekable;

use rustc_hash::FxHashMap;
use slotsat_encodings::Lit;

use super::number::whole;
use super::source::{Source, excerpt};
use crate::error::{Error, Result};
use crate::model::{Assignment, Expr, Model, Rule};
use header::Counts;
pub(crate) use tokens::is_numbered;
use tokens::{KEYWORDS, is_literal, is_number, is_sign, name_of, operators_in, tokens};
use variables::{Variable, Variables};

type Terms = Vec<(i128, Lit)>;

#[derive(Default)]
pub(crate) struct Opb {
    pub model: Model,
    /// The file's variables, as `x1` and the like, with their literals.
    pub names: Vec<(String, Lit)>,
    /// The variables that only the header counts, in rising order.
    pub unused: Vec<u32>,
    /// How many the file states, hard and soft.
    pub constraints: usize,
    /// Each literal that stands for a product, with its factors.
    products: Vec<(Lit, Vec<Lit>)>,
    /// For each `!=`: a literal that stands for the sum being above the bound, the sum, and the bound.
    sides: Vec<(Lit, Terms, i128)>,
    pub warnings: Vec<String>,
}

impl Opb {
    /// Extends values of the file's variables to the model's helpers.
    pub fn completed(&self, own: &Assignment) -> Assignment {
        let mut values = own.resized(self.model.variables());
        for (product, factors) in &self.products {
            values.set(product.with_sign(factors.iter().all(|&factor| own.holds(factor))));
        }
        for (above, terms, bound) in &self.sides {
            let sum: i128 =
                terms.iter().filter(|term| values.holds(term.1)).map(|term| term.0).sum();
            values.set(above.with_sign(sum > *bound));
        }
        values
    }
}

struct Reader<'a, I: Iterator<Item = &'a str>> {
    source: &'a Source,
    tokens: Peekable<I>,
    /// The first token of the current statement.
    start: &'a str,
    opb: Opb,
    counts: Counts,
    variables: FxHashMap<&'a str, Variable>,
    products: FxHashMap<Vec<Lit>, Lit>,
    has_declared_products: bool,
    /// The first factor that may be a stray word.
    lone_factor: Option<&'a str>,
}

pub(crate) fn recognises(text: &str) -> bool {
    let first = text.lines().map(str::trim_start).find(|line| !line.is_empty()).unwrap_or_default();
    first.starts_with('*')
        || KEYWORDS.iter().any(|keyword| first.starts_with(keyword))
        || !first.starts_with(['c', '<', '{'])
            && tokens(first).last() == Some(";")
            && first.contains(['=', '<', '>', '≥', '≤', '≠'])
}

pub(crate) fn read(source: &Source) -> Result<Opb> {
    let mut model = Model::new();
    let Variables { by_name, names, unused } = variables::declare(source, &mut model)?;
    let objectives = tokens(&source.text).filter(|&token| matches!(token, "min:" | "max:"));
    let mut reader = Reader {
        source,
        tokens: tokens(&source.text).peekable(),
        start: "",
        opb: Opb { model, names, unused, ..Opb::default() },
        counts: Counts {
            variables: by_name.len() as u64,
            objectives: objectives.count() as u64,
            ..Counts::default()
        },
        variables: by_name,
        products: FxHashMap::default(),
        has_declared_products: header::declares_products(source),
        lone_factor: None,
    };
    let (mut line_of, mut has_top) = (source.line_counter(), false);
    while let Some(&start) = reader.tokens.peek() {
        reader.start = start;
        let line = line_of(source.offset_of(start));
        match start {
            "min:" | "max:" => reader.objective(line)?,
            "soft:" if std::mem::replace(&mut has_top, true) => {
                return Err(source.fault_on(start, "there is a second `soft:`"));
            }
            "soft:" => reader.top()?,
            "preserved:" => {
                return Err(reader.bad(start, "is not supported").help("remove this statement"));
            }
            _ => reader.constraint(line)?,
        }
        reader.expect(";")?;
        reader.opb.model.validate().map_err(|cause| source.fault_on(start, cause.to_string()))?;
    }
    let Reader { mut opb, mut counts, lone_factor, .. } = reader;
    opb.constraints = counts.constraints as usize;
    counts.objectives += u64::from(has_top);
    header::compare(source, &counts, &mut opb.warnings)?;
    opb.warnings.extend(lone_factor.map(|name| {
        let (line, name) = (source.line_counter()(source.offset_of(name)), excerpt(name));
        format!("line {line}: `{name}` occurs only here, and is read as a factor of a product")
    }));
    Ok(opb)
}

fn starts_factor(token: &str) -> bool {
    token == "*" || is_literal(token)
}

impl<'a, I: Iterator<Item = &'a str>> Reader<'a, I> {
    /// A fault of one token, which the message starts with.
    fn bad(&self, token: &str, predicate: &str) -> Error {
        self.source.fault_on(token, format!("`{}` {predicate}", excerpt(token)))
    }

    fn unexpected(&mut self, wanted: &str) -> Error {
        let (place, message) = match self.tokens.peek() {
            Some(&token) => (token, format!("expected {wanted}, found `{}`", excerpt(token))),
            None => (self.start, format!("expected {wanted} before the end of the file")),
        };
        self.source.fault_on(place, message)
    }

    fn expect(&mut self, wanted: &str) -> Result<()> {
        let token = self.tokens.next_if_eq(&wanted);
        token.map(drop).ok_or_else(|| self.unexpected(&format!("`{wanted}`")))
    }

    fn next_is(&mut self, test: fn(&str) -> bool) -> bool {
        self.tokens.peek().is_some_and(|token| test(token))
    }

    /// A sign that stands apart, as 1 or -1. Programs print `a + -2 b`, but a `-` before another
    /// sign is more likely a stray dash.
    fn sign(&mut self) -> Result<Option<i128>> {
        match self.tokens.next_if(|token| is_sign(token)) {
            Some(sign @ "-") if self.next_is(|token| token.starts_with(['+', '-'])) => {
                Err(self.bad(sign, "stands before another sign").help("write one sign"))
            }
            sign => Ok(sign.map(|sign| if sign == "-" { -1 } else { 1 })),
        }
    }

    fn magnitude(&mut self) -> Result<Option<i128>> {
        let Some(token) = self.tokens.next_if(|token| is_number(token)) else { return Ok(None) };
        match whole::<i128>(token) {
            Some(number) if number.unsigned_abs() < 1 << 96 => Ok(Some(number)),
            _ if token.parse::<f64>().is_ok_and(|number| number.abs() > 1e28) => {
                Err(self.bad(token, "is too large: the limit is 2^96"))
            }
            _ => Err(self.bad(token, "is not a whole number").help(
                "put a blank between a coefficient and its variable, and scale fractions up",
            )),
        }
    }

    /// A whole number, with its sign attached or apart.
    fn number(&mut self) -> Result<i128> {
        let sign = self.sign()?.unwrap_or(1);
        Ok(sign * self.magnitude()?.ok_or_else(|| self.unexpected("a whole number"))?)
    }

    fn literal(&mut self) -> Result<(&'a str, Lit)> {
        let token = self.tokens.next_if(|token| is_literal(token));
        let token = token.ok_or_else(|| self.unexpected("a variable"))?;
        let name = name_of(token);
        if !is_numbered(name) {
            let operators = operators_in(name).ok_or_else(|| {
                self.bad(token, "is not a variable's name")
                    .help("a name has letters, digits and _ - ^ [ ] { }; put blanks between terms")
            })?;
            // `x1-2 x2` and `x1-x2` are more likely two terms, and `x1^2` a power.
            let is_variable = |part: &str| self.variables.contains_key(part) || is_numbered(part);
            let precedes_factor = self.tokens.peek().is_some_and(|next| is_literal(next));
            let is_doubtful = |&at: &usize| {
                is_variable(&name[..at])
                    || is_variable(&name[at + 1..])
                    || precedes_factor
                        && self.variables[name].occurs_once
                        && whole::<i128>(&name[at + 1..]).is_some()
            };
            if operators.iter().any(is_doubtful) {
                return Err(self
                    .bad(token, "could be one name or an expression")
                    .help("put blanks between terms, or rename the variable with _"));
            }
        }
        Ok((name, self.variables[name].lit.with_sign(name == token)))
    }

    /// One literal, or the product of several.
    fn factors(&mut self) -> Result<Lit> {
        self.tokens.next_if_eq(&"*");
        let (name, lit) = self.literal()?;
        self.times_rest(name, lit)
    }

    /// The product of the literal that has just been read and of any that follow it.
    fn times_rest(&mut self, first: &str, lit: Lit) -> Result<Lit> {
        if !self.next_is(starts_factor) {
            return Ok(lit);
        }
        let mut factors = vec![lit];
        while self.next_is(starts_factor) {
            let star = self.tokens.next_if_eq(&"*");
            let (name, lit) = self.literal()?;
            factors.push(lit);
            let Variable { is_certain: false, occurs_once, .. } = self.variables[name] else {
                continue;
            };
            let is_apart = |star: &str| {
                self.source.text[..self.source.offset_of(star)].ends_with(char::is_whitespace)
            };
            let is_word = name.len() > 1 && name.chars().all(char::is_alphabetic);
            let is_doubtful = occurs_once && star.is_some_and(is_apart)
                || is_word && is_numbered(first) && star.is_none_or(is_apart);
            if is_doubtful && !self.has_declared_products {
                return Err(self.bad(name, "could be a factor or a stray word").help(
                    "a comment starts with `*` at the start of a line or after `;`; write a product like +1 a*b",
                ));
            }
            self.lone_factor = self.lone_factor.or(occurs_once.then_some(name));
        }
        Ok(self.product(factors))
    }

    fn product(&mut self, mut factors: Vec<Lit>) -> Lit {
        factors.sort_unstable();
        factors.dedup();
        if let [lit] = *factors {
            return lit;
        }
        self.counts.has_products = true;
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

    /// A literal with no coefficient, as in `a + b`. Without a sign before it, it could be a label, a
    /// stray word, or a remark at the end of the line before.
    fn bare_term(&mut self, is_signed: bool) -> Result<Lit> {
        let (name, lit) = self.literal()?;
        if let Some(&next) = self.tokens.peek().filter(|&&next| !is_signed && next != ";") {
            let gap = self.source.offset_of(name)..self.source.offset_of(next);
            let ends_line = self.source.text[gap].contains('\n');
            let is_doubtful = if self.variables[name].is_certain {
                ends_line && is_number(next)
            } else {
                ends_line || is_number(next)
            };
            if is_doubtful || is_literal(next) {
                return Err(self
                    .bad(name, "has no coefficient")
                    .help("write each term like +1 x1"));
            }
        }
        self.times_rest(name, lit)
    }

    /// The terms of a sum, and a number after them that has no variable.
    fn terms(&mut self) -> Result<(Terms, Option<i128>)> {
        let mut terms = Vec::new();
        loop {
            let sign = self.sign()?;
            let factor = sign.unwrap_or(1);
            match self.magnitude()? {
                Some(weight) if self.next_is(starts_factor) => {
                    terms.push((factor * weight, self.factors()?));
                }
                Some(_) if self.next_is(|next| is_number(next) || is_sign(next)) => {
                    return Err(self.unexpected("a variable"));
                }
                Some(constant) => return Ok((terms, Some(factor * constant))),
                None if sign.is_some() || self.next_is(is_literal) => {
                    terms.push((factor, self.bare_term(sign.is_some())?));
                }
                None => return Ok((terms, None)),
            }
        }
    }

    fn objective(&mut self, line: usize) -> Result<()> {
        let is_negated = self.tokens.next() == Some("max:");
        let (mut terms, constant) = self.terms()?;
        if let Some(constant) = constant.filter(|&constant| constant != 0) {
            terms.push((constant, Lit::TRUE));
            self.opb.warnings.push(format!(
                "line {line}: the objective ends in {constant} with no variable, which is read as a constant"
            ));
        }
        let model = &mut self.opb.model;
        if terms.iter().map(|term| term.0.unsigned_abs()).sum::<u128>()
            > crate::lower::MAX_TOTAL_WEIGHT.into()
        {
            return Err(self.source.fault_on(self.start, "the coefficients of this objective are too large: they add up to more than 2^64 - 2"));
        }
        let objective = model.objective(&if self.counts.objectives > 1 {
            format!("o{}", model.objectives.len() + 1)
        } else {
            "cost".into()
        });
        model.objectives[objective.0 as usize].criterion.negated = is_negated;
        model.because(Rule::family("objective"));
        model.minimise(objective, Expr::of_terms(terms) * if is_negated { -1 } else { 1 });
        Ok(())
    }

    fn top(&mut self) -> Result<()> {
        self.tokens.next();
        let limit =
            if self.next_is(|token| token == ";") { None } else { Some(self.number()? - 1) };
        if limit.is_some() && self.counts.objectives > 0 {
            return Err(self
                .bad(self.start, "could limit the soft constraints alone, or the objective too")
                .help("write the objective's terms as soft constraints, or remove the limit"));
        }
        let objective = self.opb.model.objective("cost");
        self.opb.model.objectives[objective.0 as usize].limit = limit;
        Ok(())
    }

    /// The weight in brackets that makes a constraint soft.
    fn weight(&mut self) -> Result<Option<u64>> {
        let Some(bracket) = self.tokens.next_if_eq(&"[") else { return Ok(None) };
        let weight = u64::try_from(self.number()?).map_err(|_| {
            self.source.fault_on(bracket, "this weight is not between 0 and 2^64 - 1")
        })?;
        self.counts.soft += 1;
        self.expect("]").map(|()| Some(weight))
    }

    fn constraint(&mut self, line: usize) -> Result<()> {
        self.opb.model.because(Rule::line(line));
        self.counts.constraints += 1;
        let is_label = |name: &str| is_literal(name) && operators_in(name).is_some();
        self.tokens.next_if(|token| token.strip_prefix('@').is_some_and(is_label));
        let weight = self.weight()?;
        let (terms, constant) = self.terms()?;
        // An empty sum may be written as 0.
        if constant.is_some_and(|constant| constant != 0 || !terms.is_empty()) {
            return Err(self.unexpected("a variable"));
        }
        let relations = [">=", "≥", "<=", "≤", "=", ">", "<", "!=", "≠"];
        let relation = self.tokens.next_if(|token| relations.contains(token));
        let relation =
            relation.ok_or_else(|| self.unexpected("a term, `>=`, `<=`, `=` or `!=`"))?;
        let bound = self.number()?;
        let model = &mut self.opb.model;
        let (min, max, guard) = match relation {
            ">=" | "≥" => (Some(bound), None, Lit::TRUE),
            ">" => (Some(bound + 1), None, Lit::TRUE),
            "<=" | "≤" => (None, Some(bound), Lit::TRUE),
            "<" => (None, Some(bound - 1), Lit::TRUE),
            "=" => (Some(bound), Some(bound), Lit::TRUE),
            _ => (Some(bound + 1), None, model.boolean()),
        };
        self.counts.equalities += u64::from(relation == "=");
        let mut state = |terms: Terms, min, max, guard| {
            let constraint = Expr::of_terms(terms).between(min, max).only_if(guard);
            match weight {
                None => model.require(constraint),
                Some(weight) => model.prefer(constraint, weight),
            }
        };
        // For `!=`, the guard chooses whether the sum lies above the bound or below it.
        if guard != Lit::TRUE {
            state(terms.clone(), None, Some(bound - 1), !guard);
            self.opb.sides.push((guard, terms.clone(), bound));
        }
        state(terms, min, max, guard);
        Ok(())
    }
}
