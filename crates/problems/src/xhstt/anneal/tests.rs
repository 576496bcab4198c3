//! The walk's costs against the scorer's, move by move.

use fastrand::Rng;
use slotsat_frontend::Problem;
use slotsat_frontend::testing::{generated, read};

use super::super::tests::tiny::{KINDS as CONSTRAINTS, random};
use super::super::{Instance, Solution};
use super::layout::Layout;
use super::moves::{KINDS, plan};
use super::times::Set;
use super::walk::Walk;
use super::week::Week;
use super::{blank, suits};

/// Returns how many moves of each kind were made. About half of the others are undone.
fn wander<const N: usize>(
    instance: &Instance,
    start: &Solution,
    moves: usize,
    text: &str,
) -> Vec<usize> {
    let (layout, mut rng) = (Layout::<N>::new(instance), Rng::with_seed(1));
    let (mut walk, mut made) =
        (Walk::new(Week::new(&layout, start, &mut rng), 1.0), vec![0; KINDS.len()]);
    walk.penalties.fill([2.0, 2.0]);
    for kind in (0..KINDS.len()).cycle().take(moves) {
        let (lesson, allowance) = (rng.usize(..layout.lessons.len()), [0.0, 1e9][rng.usize(..2)]);
        let before = walk.week.solution();
        let is_made = plan(&mut walk, (KINDS[kind], lesson), allowance, &mut rng).is_some()
            && walk.attempt(allowance, rng.usize(..));
        made[kind] += usize::from(is_made);
        let after = walk.week.solution();
        assert!(is_made || before == after, "{text}");
        for (event, parts) in instance.events.iter().zip(&after) {
            assert_eq!(parts.iter().map(|it| it.duration).sum::<usize>(), event.duration, "{text}");
            assert!(
                event.start.is_none() || parts.iter().all(|it| it.start == event.start),
                "{text}"
            );
        }
        let claimed = [walk.total.infeasibility, walk.total.objective].map(i128::from);
        assert_eq!(instance.score(&after).objectives, claimed, "{after:?}\n{text}");
    }
    made
}

#[test]
fn moves_keep_to_the_scorer_under_every_kind_of_constraint() {
    let mut made = vec![0; KINDS.len()];
    for (seed, kind) in (0..).zip(CONSTRAINTS.iter().flat_map(|kind| [kind; 20])) {
        let mut text = random(kind, &mut Rng::with_seed(seed));
        if seed % 4 == 3 {
            text = text.replace(">Quadratic<", ">SumSquares<").replace(">Step<", ">SumSteps<");
        }
        let instance: Instance = read(&text);
        if suits(&instance) {
            let wander = if seed % 5 == 0 { wander::<4> } else { wander::<1> };
            let own = wander(&instance, &blank(&instance), 150, &text);
            made.iter_mut().zip(own).for_each(|(all, own)| *all += own);
        }
    }
    assert!(made.iter().all(|&count| count > 50), "{made:?}");
}

#[test]
fn moves_keep_to_the_scorer_in_whole_schools() {
    let example: Instance = read(include_str!("../../../../../examples/hillside.xml"));
    let start = blank(&example);
    for (instance, start) in [generated(&[("classes", 3)], 1), (example, start)] {
        let made = wander::<1>(&instance, &start, 900, "");
        assert!(made.iter().sum::<usize>() > 100, "{made:?}");
    }
}

#[test]
fn sets_of_times_work_across_words() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let mut times = rng.choose_multiple(0..256, rng.clone().usize(..5));
        times.sort_unstable();
        let (set, time) = (Set::<4>::of(&times), rng.usize(..256));
        assert_eq!(set.iter().collect::<Vec<_>>(), times);
        assert_eq!(set.end(), times.last().map_or(0, |last| last + 1));
        assert_eq!(set.before(time).len(), times.iter().filter(|&&it| it < time).count());
        assert_eq!(set.after(time).first(), *times.iter().find(|&&it| it > time).unwrap_or(&256));
    }
}
