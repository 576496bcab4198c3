//! Colours the Petersen graph with as few colours as possible.

use slotsat::{Choice, Error, Model, Options, all_different, implies};

const VERTICES: usize = 10;
const COLOURS: usize = 5;

fn main() -> Result<(), Error> {
    let mut model = Model::new();
    let colour: Vec<Choice> = (0..VERTICES).map(|_| model.choice(COLOURS)).collect();
    for i in 0..5 {
        for (a, b) in [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)] {
            model.require(all_different([colour[a], colour[b]]));
        }
    }

    let palette = model.objective("colours");
    let mut rows = Vec::new();
    for option in 0..COLOURS {
        let used = model.boolean();
        for vertex in &colour {
            model.require(implies([vertex.is(option)], used));
        }
        model.minimise(palette, used);
        rows.push(colour.iter().map(|vertex| vertex.is(option)).chain([used]).collect::<Vec<_>>());
    }
    // Two colours can trade places, each taking its `used` flag along.
    model.interchangeable_rows(rows);

    let outcome = model.solve(&Options::new())?;
    if let Some(best) = outcome.solution {
        let colours: Vec<usize> = colour.iter().map(|&vertex| best.choice(vertex)).collect();
        println!("{:?}: {} colours, {colours:?}", outcome.status, best.cost());
    }
    Ok(())
}
