//! Kinds of rooms, a first guess at a timetable, and a lower bound.

use super::instance::Instance;

/// Rooms that suit the same teachers. The model chooses a kind, and any room of it will do.
pub(super) fn room_kinds(instance: &Instance) -> Vec<Vec<usize>> {
    let suited = |room: usize| {
        (0..instance.teachers.len())
            .map(|teacher| instance.suits(room, teacher))
            .collect::<Vec<_>>()
    };
    let mut rooms: Vec<_> = (0..instance.rooms.len()).map(|room| (suited(room), room)).collect();
    rooms.sort_unstable();
    rooms.chunk_by(|a, b| a.0 == b.0).map(|kind| kind.iter().map(|room| room.1).collect()).collect()
}

/// The number of lectures of each teacher, and then of each class.
pub(super) fn loads(instance: &Instance) -> Vec<usize> {
    let mut loads = vec![0; instance.teachers.len() + instance.classes.len()];
    for course in &instance.courses {
        loads[course.teacher] += course.count;
        loads[instance.teachers.len() + course.class] += course.count;
    }
    loads
}

/// Pairs of a course and a slot in which no teacher or class clashes, whatever the rooms. It is
/// complete unless one of them has more lectures than the week has slots (König's edge colouring).
pub(super) fn without_clashes(instance: &Instance) -> Vec<(usize, usize)> {
    let (slots, teachers) = (instance.slots().len(), instance.teachers.len());
    let ends = |course: usize| {
        [instance.courses[course].teacher, teachers + instance.courses[course].class]
    };
    let mut at: Vec<Vec<Option<usize>>> =
        vec![vec![None; slots]; teachers + instance.classes.len()];
    let lectures = instance
        .courses
        .iter()
        .enumerate()
        .flat_map(|(index, course)| std::iter::repeat_n(index, course.count));
    for (turn, course) in lectures.enumerate() {
        // Each lecture looks from another day, which spreads them over the week.
        let free = |end: usize| {
            (0..slots)
                .map(|slot| (slot + turn * (instance.periods + 1)) % slots)
                .find(|&slot| at[end][slot].is_none())
        };
        let [Some(first), Some(second)] = ends(course).map(free) else { continue };
        // The two slots trade along the path from the class, which frees the first for both.
        let (mut path, mut end, mut slot) = (Vec::new(), ends(course)[1], first);
        while let Some(next) = at[end][slot] {
            path.push((next, slot));
            (end, slot) = (ends(next).iter().sum::<usize>() - end, first + second - slot);
        }
        let mut set = |course: usize, slot: usize, value: Option<usize>| {
            for end in ends(course) {
                at[end][slot] = value;
            }
        };
        for &(next, slot) in &path {
            set(next, slot, None);
        }
        for &(next, slot) in &path {
            set(next, first + second - slot, Some(next));
        }
        set(course, first, Some(course));
    }
    at[..teachers]
        .iter()
        .flat_map(|week| {
            week.iter().enumerate().filter_map(|(slot, course)| Some(((*course)?, slot)))
        })
        .collect()
}

/// Each class's best week as if it were alone; `None` if some week cannot hold its lectures.
pub(super) fn bound(instance: &Instance) -> Option<usize> {
    let (periods, loads) = (instance.periods, loads(instance));
    loads.iter().all(|&load| load <= instance.slots().len()).then_some(())?;
    // With so many free periods in a stretch, there is one run more, and each has its allowance.
    let runs = |lectures: usize, stretch: usize| {
        lectures.saturating_sub((stretch - lectures + 1) * instance.max_consecutive)
    };
    let day = |lectures: usize| {
        let early = (lectures < periods).then(|| runs(lectures, periods - 1));
        usize::from(lectures == 1) + early.unwrap_or(usize::MAX).min(1 + runs(lectures, periods))
    };
    let mut week = vec![0];
    for _ in 0..instance.days {
        let best = |total: usize| {
            (0..=periods.min(total))
                .filter_map(|today| Some(day(today) + week.get(total - today)?))
                .min()
        };
        week = (0..week.len() + periods).filter_map(best).collect();
    }
    Some(loads[instance.teachers.len()..].iter().map(|&load| week[load]).sum())
}
