//! What students of small schools and of post-enrolment courses dislike: a day's last period, a lone
//! event, and long runs. These are the three criteria, in that order.

use slotsat_encodings::Lit;
use slotsat_model::{Model, Objective};

/// Charges `size` students for a day, given whether they are busy in each of its periods.
pub(crate) fn dislikes(day: &[Lit], max_consecutive: usize, size: u64, model: &mut Model) {
    model.add_soft(&[!day[day.len() - 1]], size, Objective(0));
    let alone = |period: usize| {
        day.iter()
            .enumerate()
            .map(|(other, &lit)| lit.with_sign(other != period))
            .collect::<Vec<_>>()
    };
    let cases: Vec<Vec<Lit>> = (0..day.len())
        .filter(|&period| day[period] != Lit::FALSE)
        .map(alone)
        .filter(|case| !case.contains(&Lit::TRUE))
        .collect();
    if let [only] = &*cases {
        model.add_soft(only, size, Objective(1));
    } else if !cases.is_empty() {
        let lone = model.boolean();
        for case in cases {
            model.define(&[case, vec![lone]].concat());
        }
        model.add_soft(&[!lone], size, Objective(1));
    }
    for run in day.windows(max_consecutive + 1).filter(|run| !run.contains(&Lit::FALSE)) {
        model.add_soft(&run.iter().map(|&lit| !lit).collect::<Vec<_>>(), size, Objective(2));
    }
}
