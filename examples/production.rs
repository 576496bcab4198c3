//! Plans a workshop's week with bounded integers, and writes the model as WCNF too.

use slotsat::{Error, Expr, Format, Model, Options, Pb};

fn main() -> Result<(), Error> {
    let mut model = Model::new();
    let [chairs, tables, shelves] = [(); 3].map(|()| model.integer(0..=20));
    model.require((chairs * 3 + tables * 8 + shelves * 5).at_most(100).named("wood"));
    model.require((chairs * 4 + tables * 5 + shelves * 2).at_most(80).named("hours"));
    model.require(Expr::from(chairs).at_least(tables * 2).with_pb(Pb::Bdd));
    let profit = model.objective("profit");
    model.maximise(profit, chairs * 20 + tables * 45 + shelves * 22);

    if let Some(best) = model.solve(&Options::new())?.solution {
        let plan = [chairs, tables, shelves].map(|count| best.integer(count));
        println!("{plan:?} chairs, tables and shelves earn {}", -best.objective(profit));
    }

    let mut wcnf = Vec::new();
    model.export(Format::Wcnf, &Options::new(), &mut wcnf)?;
    println!("as WCNF, the model takes {} bytes", wcnf.len());
    Ok(())
}
