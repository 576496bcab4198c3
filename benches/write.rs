//! The Rust half of `write.py`: builds a set of constraints, writes it as CNF, and prints the seconds.
//!
//! Arguments: `slotsat|rustsat CLASS ENCODING COPIES TERMS BOUND FILE`.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::Instant;

use rustsat::encodings::{am1, card, pb};
use rustsat::instances::{BasicVarManager, Cnf, ManageVars};
use rustsat::types::{Lit, Var};
use slotsat::{Expr, Format, Model, Options, at_most};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Case<'a> {
    class: &'a str,
    encoding: &'a str,
    copies: usize,
    terms: usize,
    bound: usize,
}

fn weight(term: usize) -> usize {
    1 + term * 7 % 23
}

fn with_slotsat(case: &Case, out: &mut impl Write) -> Result<()> {
    let mut model = Model::new();
    for _ in 0..case.copies {
        let lits = (0..case.terms).map(|_| model.boolean());
        let constraint = match case.class {
            "amo" => at_most(1, lits).with_amo(case.encoding.parse()?),
            "card" => at_most(case.bound, lits).with_card(case.encoding.parse()?),
            _ => Expr::weighted((0..).map(|term| weight(term) as i64).zip(lits))
                .at_most(case.bound as i64)
                .with_pb(case.encoding.parse()?),
        };
        model.require(constraint);
    }
    Ok(model.export(Format::Cnf, &Options::new(), out)?)
}

fn with_rustsat(case: &Case, out: &mut impl Write) -> Result<()> {
    type Into<'a> = (&'a mut Cnf, &'a mut BasicVarManager);
    fn one<E: am1::Encode + From<Vec<Lit>>>(lits: Vec<Lit>, (cnf, vars): Into) -> Result<()> {
        Ok(E::from(lits).encode(cnf, vars)?)
    }
    fn count(lits: Vec<Lit>, bound: usize, (cnf, vars): Into) -> Result<()> {
        use card::BoundUpper;
        let mut encoder = card::Totalizer::from(lits);
        encoder.encode_ub(bound..=bound, cnf, vars)?;
        encoder.enforce_ub(bound)?.into_iter().for_each(|unit| cnf.add_unit(unit));
        Ok(())
    }
    fn sum<E: pb::BoundUpper + FromIterator<(Lit, usize)>>(
        lits: Vec<Lit>,
        bound: usize,
        (cnf, vars): Into,
    ) -> Result<()> {
        let mut encoder: E = lits.into_iter().zip((0..).map(weight)).collect();
        encoder.encode_ub(bound..=bound, cnf, vars)?;
        encoder.enforce_ub(bound)?.into_iter().for_each(|unit| cnf.add_unit(unit));
        Ok(())
    }

    let (mut cnf, mut vars) = (Cnf::new(), BasicVarManager::from_next_free(Var::new(0)));
    for _ in 0..case.copies {
        let lits: Vec<Lit> = (0..case.terms).map(|_| vars.new_lit()).collect();
        let into = (&mut cnf, &mut vars);
        match (case.class, case.encoding) {
            ("amo", "pairwise") => one::<am1::Pairwise>(lits, into),
            ("amo", "ladder") => one::<am1::Ladder>(lits, into),
            ("amo", "bitwise") => one::<am1::Bitwise>(lits, into),
            ("card", "totalizer") => count(lits, case.bound, into),
            ("pb", "totalizer") => sum::<pb::GeneralizedTotalizer>(lits, case.bound, into),
            ("pb", "watchdog") => sum::<pb::DynamicPolyWatchdog>(lits, case.bound, into),
            ("pb", "adder") => sum::<pb::BinaryAdder>(lits, case.bound, into),
            _ => Err("rustsat has no such encoder".into()),
        }?;
    }
    Ok(cnf.write_dimacs(out, vars.n_used())?)
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [library, class, encoding, copies, terms, bound, file] = &*arguments else {
        eprintln!("this program is run by benches/write.py");
        return Ok(());
    };
    let case = Case {
        class,
        encoding,
        copies: copies.parse()?,
        terms: terms.parse()?,
        bound: bound.parse()?,
    };
    let mut out = BufWriter::with_capacity(1 << 17, File::create(file)?);
    let started = Instant::now();
    if library == "slotsat" {
        with_slotsat(&case, &mut out)
    } else {
        with_rustsat(&case, &mut out)
    }?;
    out.flush()?;
    println!("{}", started.elapsed().as_secs_f64());
    Ok(())
}
