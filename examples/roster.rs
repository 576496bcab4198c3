//! A week's roster for four nurses: first cover the shifts, and only then grant wishes.

use std::time::Duration;

use slotsat::{Choice, Error, Model, Options, Penalty, at_least, at_most, clause, implies};

const DAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const SHIFTS: [&str; 4] = ["off", "early", "late", "night"];
const OFF: usize = 0;
const EARLY: usize = 1;
const NIGHT: usize = 3;

fn main() -> Result<(), Error> {
    let mut model = Model::new();
    let (cover, wishes) = (model.objective("cover"), model.objective("wishes"));
    let roster: [[Choice; 7]; 4] = [(); 4].map(|()| DAYS.map(|_| model.choice(SHIFTS.len())));

    for (nurse, week) in roster.iter().enumerate() {
        model.require(at_most(5, week.map(|day| !day.is(OFF))));
        for days in week.windows(2) {
            model.require(implies([days[0].is(NIGHT)], !days[1].is(EARLY)));
        }
        let wish = clause([week[6].is(OFF)]).named(format!("nurse {nurse} is off on Sunday"));
        model.prefer(wish, Penalty::once(1).on(wishes));
    }
    for (day, day_name) in DAYS.iter().enumerate() {
        for (shift, name) in SHIFTS.iter().enumerate().skip(1) {
            let staffed = at_least(1, roster.map(|week| week[day].is(shift)));
            model.prefer(
                staffed.named(format!("{day_name} {name}")),
                Penalty::per_unit(1).on(cover),
            );
        }
    }
    model.interchangeable_rows(roster);

    let options = Options::new().lexicographic([cover, wishes]).time_limit(Duration::from_secs(10));
    let outcome = model.solve(&options)?;
    println!("{:?}", outcome.status);
    if let Some(best) = outcome.solution {
        for week in roster {
            println!("{}", week.map(|day| format!("{:6}", SHIFTS[best.choice(day)])).concat());
        }
        for broken in best.broken() {
            println!("not met: {}", broken.name);
        }
    }
    Ok(())
}
