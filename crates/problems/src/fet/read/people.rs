//! The constraints on teachers and students. Most are one rule under four names: for a teacher, all
//! teachers, a set of students, and all students.

use slotsat_model::error::Result;

use super::super::fields::{HARD, number};
use super::{Entry, MOST, Person, Reader};
use crate::lessons::rules::Limit::{
    self, LeastHours, LeastRest, LeastTimeToMove, LeastUsed, MostGaps, MostGapsInAll, MostHours,
    MostInRow, MostLateStarts, MostLength, MostMoves, MostMovesInAll, MostUsed,
};
use crate::lessons::rules::Place::{Building, Room};
use crate::lessons::rules::{Demand, Relation, Spans, Where};
use crate::lessons::school::LessonId;
use Over::{
    Afternoons, AllAfternoons, Days, FourInRow, HalvesOfEachDay, Mornings, Nights, RealDays,
    ThreeInRow,
};

pub(super) const ABSENCES: [&str; 3] =
    ["BreakTimes", "TeacherNotAvailableTimes", "StudentsSetNotAvailableTimes"];

/// The spans that a limit is about. `Days` are half days in the mode of mornings and afternoons, and
/// all but it and `Nights` are for that mode only.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Over {
    Days,
    /// Each real day with the next.
    Nights,
    RealDays,
    Mornings,
    Afternoons,
    AllAfternoons,
    HalvesOfEachDay,
    FourInRow,
    /// Of the mornings, with 0, or of the afternoons.
    ThreeInRow(usize),
}

/// A limit from the constraint's number and its switch.
type Make = fn(usize, bool) -> Limit;

const MIN_HOURS: Make =
    |n, may_be_empty| LeastHours(n, if may_be_empty { Where::IfUsed } else { Where::Everywhere });

/// By the end of the constraint's name. `Interval` in a name narrows the hours, and `ActivityTag`
/// before it the activities.
const LIMITS: [(&str, Over, Make); 44] = [
    ("MaxDaysPerWeek", Days, |n, _| MostUsed(n)),
    ("IntervalMaxDaysPerWeek", Days, |n, _| MostUsed(n)),
    ("MinDaysPerWeek", Days, |n, _| LeastUsed(n)),
    ("MaxGapsPerDay", Days, MostGaps),
    ("MaxGapsPerWeek", Days, |n, _| MostGapsInAll(n)),
    ("MaxHoursDaily", Days, |n, _| MostHours(n)),
    ("MaxHoursDailyInInterval", Days, |n, _| MostHours(n)),
    ("MinHoursDaily", Days, MIN_HOURS),
    ("MaxHoursContinuously", Days, |n, _| MostInRow(n)),
    ("MaxSpanPerDay", Days, MostLength),
    ("EarlyMaxBeginningsAtSecondHour", Days, |n, _| MostLateStarts(n)),
    ("MinRestingHours", Nights, |n, _| LeastRest(n)),
    ("MaxBuildingChangesPerDay", Days, |n, _| MostMoves(Building, n)),
    ("MaxBuildingChangesPerWeek", Days, |n, _| MostMovesInAll(Building, n)),
    ("MinGapsBetweenBuildingChanges", Days, |n, _| LeastTimeToMove(Building, n)),
    ("MaxRoomChangesPerDay", Days, |n, _| MostMoves(Room, n)),
    ("MaxRoomChangesPerWeek", Days, |n, _| MostMovesInAll(Room, n)),
    ("MinGapsBetweenRoomChanges", Days, |n, _| LeastTimeToMove(Room, n)),
    ("MaxRealDaysPerWeek", RealDays, |n, _| MostUsed(n)),
    ("MinRealDaysPerWeek", RealDays, |n, _| LeastUsed(n)),
    ("MaxGapsPerRealDay", RealDays, MostGaps),
    ("MaxGapsPerWeekForRealDays", RealDays, |n, _| MostGapsInAll(n)),
    ("MaxHoursDailyRealDays", RealDays, |n, _| MostHours(n)),
    ("MinHoursDailyRealDays", RealDays, MIN_HOURS),
    ("MaxSpanPerRealDay", RealDays, MostLength),
    ("MinRestingHoursBetweenMorningAndAfternoon", RealDays, |n, _| LeastRest(n)),
    ("MaxBuildingChangesPerRealDay", RealDays, |n, _| MostMoves(Building, n)),
    ("MaxRoomChangesPerRealDay", RealDays, |n, _| MostMoves(Room, n)),
    ("MaxMorningsPerWeek", Mornings, |n, _| MostUsed(n)),
    ("MorningIntervalMaxDaysPerWeek", Mornings, |n, _| MostUsed(n)),
    ("MinMorningsPerWeek", Mornings, |n, _| LeastUsed(n)),
    ("MinHoursPerMorning", Mornings, MIN_HOURS),
    ("MorningsEarlyMaxBeginningsAtSecondHour", Mornings, |n, _| MostLateStarts(n)),
    ("MaxAfternoonsPerWeek", Afternoons, |n, _| MostUsed(n)),
    ("AfternoonIntervalMaxDaysPerWeek", Afternoons, |n, _| MostUsed(n)),
    ("MinAfternoonsPerWeek", Afternoons, |n, _| LeastUsed(n)),
    ("MinHoursPerAfternoon", Afternoons, MIN_HOURS),
    ("AfternoonsEarlyMaxBeginningsAtSecondHour", Afternoons, |n, _| MostLateStarts(n)),
    ("MaxZeroGapsPerAfternoon", Afternoons, |_, _| MostGaps(0, false)),
    ("MaxHoursPerAllAfternoons", AllAfternoons, |n, _| MostHours(n)),
    ("MaxGapsPerMorningAndAfternoon", HalvesOfEachDay, |n, _| MostGapsInAll(n)),
    ("MaxThreeConsecutiveDays", FourInRow, |_, _| MostUsed(3)),
    ("MaxTwoConsecutiveMornings", ThreeInRow(0), |_, _| MostUsed(2)),
    ("MaxTwoConsecutiveAfternoons", ThreeInRow(1), |_, _| MostUsed(2)),
];

/// The names that hold their own number.
const NUMBERED: [&str; 3] = ["MaxZero", "MaxTwo", "MaxThree"];

impl Reader {
    /// Whether the entry is one of these constraints.
    pub(super) fn on_people(&mut self, entry: &mut Entry) -> Result<bool> {
        if entry.kind == ABSENCES[0] {
            let slots = self.slots(entry)?;
            for &slot in slots.iter().filter(|_| entry.weight == HARD) {
                self.school.breaks[slot] = true;
            }
            let demand =
                Demand::Within(self.school.lessons.ids().collect(), self.marks(&slots, false));
            self.add(entry, "", 1, vec![demand]);
            return Ok(true);
        }
        let prefixes = ["Teachers", "Teacher", "StudentsSet", "Students"];
        let Some((whom, rest)) =
            prefixes.into_iter().find_map(|it| Some((it, entry.kind.strip_prefix(it)?)))
        else {
            return Ok(false);
        };
        let (plain, are_teachers) =
            (rest.trim_start_matches("ActivityTag"), whom.starts_with("Teacher"));
        let row = LIMITS
            .iter()
            .find(|row| row.0 == plain && (self.halves == 2 || matches!(row.1, Days | Nights)));
        let is_pause = ["MinGapsBetweenActivityTag", "MinGapsBetweenOrderedPairOfActivityTags"]
            .contains(&rest);
        if row.is_none() && !is_pause && !ABSENCES.contains(&entry.kind) {
            return Ok(false);
        }
        let people: Vec<usize> = match whom {
            "Teachers" => (0..self.teachers.len()).collect(),
            "Teacher" => vec![self.teacher_names.find(entry.fields.one("Teacher")?)?],
            "Students" => (0..self.subgroups.len()).collect(),
            _ => self.sets[self.set_names.find(entry.fields.one("Students")?)?]
                .1
                .iter()
                .copied()
                .collect(),
        };
        if ABSENCES.contains(&entry.kind) {
            self.absence(entry, are_teachers, &people)?;
            return Ok(true);
        }
        let all = if are_teachers { &self.teachers } else { &self.subgroups };
        let mut people: Vec<Person> = people.into_iter().map(|it| all[it].clone()).collect();
        if plain != rest || rest == "MinGapsBetweenActivityTag" {
            let tag = self.tags.find(entry.fields.one("Activity_Tag")?)?;
            for person in &mut people {
                (person.lessons, person.name) = (
                    self.tagged(person, tag),
                    format!("{} in {}", person.name, self.tags.list[tag]),
                );
            }
        }
        match row {
            Some(&(_, over, make)) => self.limits(entry, people, (over, make), are_teachers)?,
            None => self.pauses(entry, people)?,
        }
        Ok(true)
    }

    fn tagged(&self, person: &Person, tag: usize) -> Vec<LessonId> {
        person
            .lessons
            .iter()
            .copied()
            .filter(|&it| self.activities[it].tags.contains(&tag))
            .collect()
    }

    fn absence(&mut self, entry: &Entry, are_teachers: bool, people: &[usize]) -> Result<()> {
        let (slots, mut lessons) = (self.slots(entry)?, Vec::new());
        for &person in people {
            let person =
                &mut if are_teachers { &mut self.teachers } else { &mut self.subgroups }[person];
            person.absent.extend(slots.iter().filter(|_| entry.weight == HARD));
            lessons.extend(&person.lessons);
        }
        lessons.sort_unstable();
        lessons.dedup();
        let named = entry.fields.element.children.iter().find(|it| it.name.starts_with(['T', 'S']));
        let demand = Demand::Within(lessons, self.marks(&slots, false));
        self.add(entry, named.map_or("", |it| &it.content), 1, vec![demand]);
        Ok(())
    }

    fn limits(
        &mut self,
        entry: &mut Entry,
        people: Vec<Person>,
        (over, make): (Over, Make),
        are_teachers: bool,
    ) -> Result<()> {
        let days = entry
            .kind
            .ends_with("TagMinHoursDaily")
            .then(|| entry.fields.optional("Minimum_Days_Per_Week"));
        let days = days.transpose()?.flatten().map(|it| number(it, 0..=MOST)).transpose()?;
        let limit =
            if NUMBERED.iter().any(|it| entry.kind.contains(it)) { 0 } else { entry.limit()? };
        let allows = entry.allows()? || days.is_some();
        let mut limits: Vec<(Spans, Limit)> = self
            .over(entry, over, allows)?
            .into_iter()
            .map(|it| (it, make(limit, allows)))
            .collect();
        limits.extend(days.map(|days| (self.spans(1), LeastUsed(days))));
        if self.halves == 2 && !are_teachers && !allows && entry.kind.ends_with("MinHoursDaily") {
            // It is the real days that may not be empty.
            limits = vec![(self.spans(1), make(limit, true)), (self.spans(2), make(1, false))];
        }
        let minds_absence =
            matches!(make(0, false), MostGaps(..) | MostGapsInAll(_) | MostLateStarts(_));
        for (person, copies) in alike(people, minds_absence) {
            let is_excused = |slot: &usize| {
                minds_absence && (self.school.breaks[*slot] || person.absent.contains(slot))
            };
            let track = self.track(
                person.lessons.clone(),
                (0..self.school.slots()).filter(is_excused).collect(),
            );
            let demands =
                limits.iter().map(|(spans, limit)| Demand::Week(track, spans.clone(), *limit));
            self.add(entry, &person.name, copies, demands.collect());
        }
        Ok(())
    }

    /// The lists of spans, of which each has the limit for itself.
    fn over(&self, entry: &Entry, over: Over, allows: bool) -> Result<Vec<Spans>> {
        let (mut days, hours) = (self.spans(1).to_vec(), self.hours.list.len());
        if entry.kind.contains("Interval") {
            let first = self.hours.find(entry.fields.one("Interval_Start_Hour")?)?;
            let end = entry
                .fields
                .optional("Interval_End_Hour")?
                .map_or(Ok(hours), |it| self.hours.find(it))?;
            for day in &mut days {
                day.retain(|slot| (first..end).contains(&(slot % hours)));
            }
        }
        let half = |first: usize| days.iter().skip(first).step_by(2).cloned().collect::<Spans>();
        Ok(match over {
            Days => vec![days.into()],
            Nights => {
                let (days, is_circular) =
                    (self.spans(self.halves), entry.fields.flag("Circular")? == Some(true));
                let next = days.iter().cycle().skip(1).take(days.len() - usize::from(!is_circular));
                vec![days.iter().zip(next).map(|(day, next)| [&day[..], next].concat()).collect()]
            }
            RealDays => vec![self.spans(2)],
            Mornings => vec![half(0)],
            Afternoons => vec![half(1)],
            AllAfternoons => vec![[half(1).concat()].into()],
            HalvesOfEachDay => days.chunks(2).map(Spans::from).collect(),
            FourInRow => {
                days.windows(4).step_by(1 + usize::from(allows)).map(Spans::from).collect()
            }
            ThreeInRow(first) => half(first).windows(3).map(Spans::from).collect(),
        })
    }

    fn pauses(&mut self, entry: &mut Entry, people: Vec<Person>) -> Result<()> {
        let tag = |name: &str| self.tags.find(entry.fields.one(name)?);
        let tags = if entry.kind.ends_with("Tags") {
            Some([tag("First_Activity_Tag")?, tag("Second_Activity_Tag")?])
        } else {
            None
        };
        let least = entry.limit()?;
        for (person, copies) in alike(people, false) {
            let demand = match tags.map(|tags| tags.map(|tag| self.tagged(&person, tag))) {
                Some([firsts, seconds]) => {
                    Demand::Across(firsts, seconds, Relation::LeastGapAfter(least))
                }
                None => Demand::Among(person.lessons, Relation::LeastGap(least)),
            };
            self.add(entry, &person.name, copies, vec![demand]);
        }
        Ok(())
    }
}

/// The first of all who have the same activities, and perhaps the same absences, with their number.
fn alike(mut people: Vec<Person>, by_absence: bool) -> Vec<(Person, u64)> {
    for person in people.iter_mut().filter(|_| !by_absence) {
        person.absent.clear();
    }
    people.sort_by(|a, b| (&a.lessons, &a.absent).cmp(&(&b.lessons, &b.absent)));
    let groups = people.chunk_by(|a, b| (&a.lessons, &a.absent) == (&b.lessons, &b.absent));
    groups.map(|group| (group[0].clone(), group.len() as u64)).collect()
}
