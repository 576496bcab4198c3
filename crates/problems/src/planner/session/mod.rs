//! A session of exams from a workbook, with dates, lengths and rooms.
//!
//! Where no timetable is free of clashes, a registrar still needs one. So the clashes are counted
//! first of all, and the timetable with the fewest is given, marked as breaking a rule.

mod formulate;
mod read;
mod score;
mod shortage;
mod solution;
#[cfg(test)]
mod tests;
mod view;

use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::workbook::is_workbook;
use slotsat_frontend::report::dates::{self, Date, WEEKDAYS};
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::sheet::Book;
use slotsat_frontend::{Commitment, Fact, Formulated, Problem, Settings, Shortage, Use, reasons};
use slotsat_model::error::Result;
use slotsat_model::ids::{ById, id};
use slotsat_model::{Cause, Criterion};

use super::cells::Weight;
use solution::{Place, Solution};

id!(ExamId);
id!(StudentId);
id!(RoomId);
id!(SlotId);

reasons! { Clashes(StudentId), Days(StudentId), Length(ExamId), Seats(RoomId), Shut(RoomId), Closed(SlotId), Split(ExamId), Rest(StudentId) }

/// The rules of the sheet `Rules`, each with its usual limit and weight.
const RULES: [(&str, usize, Weight); 4] = [
    ("Clashes", 0, Weight::Must),
    ("Exams per day", 1, Weight::Wish(10)),
    ("Exams on days in a row", 0, Weight::Wish(1)),
    ("Rooms per exam", 1, Weight::Wish(5)),
];
/// Their positions. That of a rule's criterion is one more.
const CLASHES: usize = 0;
const PER_DAY: usize = 1;
const IN_A_ROW: usize = 2;
const SPLIT: usize = 3;

pub(crate) struct Instance {
    exams: ById<ExamId, Exam>,
    students: ById<StudentId, Student>,
    /// In the order of time.
    slots: ById<SlotId, Slot>,
    /// It is empty if exams need no rooms.
    rooms: ById<RoomId, Room>,
    rules: [(usize, Weight); RULES.len()],
    warnings: Vec<String>,
    /// What the reader left out or chose.
    remarks: Vec<(&'static str, String)>,
}

struct Exam {
    name: String,
    size: usize,
    /// In minutes, or 0 if it lasts as long as its session. `longest` is with the most extra time.
    minutes: u32,
    longest: u32,
    /// The rooms that have what it needs.
    rooms: Vec<RoomId>,
}

struct Student {
    name: String,
    /// In rising order.
    exams: Vec<ExamId>,
}

/// One of the sessions.
struct Slot {
    date: Date,
    start: u32,
    minutes: u32,
    /// When the next session of the day begins, which extra time may last until.
    until: u32,
    is_closed: bool,
}

struct Room {
    name: String,
    seats: usize,
    is_shared: bool,
    closed: Vec<Date>,
}

impl Slot {
    fn day(&self) -> String {
        format!("{} {}", &WEEKDAYS[self.date.weekday()][..3], self.date)
    }

    fn name(&self) -> String {
        format!("{} {}", self.day(), dates::clock(self.start))
    }
}

impl Problem for Instance {
    const NAME: &'static str = "exam-workbook";
    const FORMULATIONS: &'static [&'static str] = &["strict", "lenient"];
    const EXTENSIONS: &'static [&'static str] = &[];
    const SOLUTION_EXTENSION: &'static str = "csv";

    const IS_TABULAR: bool = true;

    type Solution = Solution;

    forward!(read, warnings, write_solution, score, view);

    fn recognises(text: &str) -> bool {
        is_workbook(text) && {
            let source = Source::new("", text);
            let book = Book::new(&source);
            book.has(&read::ENROLMENTS[..2])
                && matches!(book.named(read::SESSIONS_NAME, &[]), Ok(Some(_)) | Err(_))
        }
    }

    fn reading(&self) -> Reading {
        let counts = Reading::default()
            .count(self.exams.len(), "exam", "exams")
            .count(self.students.len(), "student", "students")
            .count(self.students.iter().map(|it| it.exams.len()).sum(), "enrolment", "enrolments")
            .count(self.slots.iter().filter(|it| !it.is_closed).count(), "session", "sessions")
            .count(self.rooms.len(), "room", "rooms");
        self.remarks.iter().fold(counts, |reading, (key, words)| reading.choice(key, &**words))
    }

    fn criteria(&self) -> Vec<Criterion> {
        let rules =
            RULES.iter().map(|rule| Criterion::new(&rule.0.to_lowercase().replace(' ', "_")));
        [Criterion::infeasibility()].into_iter().chain(rules).collect()
    }

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        solution::read(self, source, false)
    }

    fn read_published(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        solution::read(self, source, true)
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        settings.admit(purpose, Self::FORMULATIONS, |_| formulate::estimate(self))?;
        let is_strict = settings.formulation == Self::FORMULATIONS[0] || purpose == Use::Explain;
        Ok(Formulated::exact(formulate::build(self, is_strict, purpose)))
    }

    fn lenient(&self, settings: &Settings) -> Option<Settings> {
        let [strict, lenient] = [0, 1].map(|at| Self::FORMULATIONS[at]);
        (settings.formulation == strict)
            .then(|| Settings { formulation: lenient, ..settings.clone() })
    }

    /// For each exam: its session, and the set of its rooms.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Solution> {
        let place = |picks: &[Vec<u32>]| {
            let (&[slot], mut rooms) =
                (&*picks[0], picks[1].iter().copied().map(RoomId).collect::<Vec<_>>())
            else {
                return None;
            };
            rooms.sort_unstable();
            let exists = (slot as usize) < self.slots.len()
                && rooms.iter().all(|it| it.index() < self.rooms.len());
            exists.then_some(Some(Place { slot: SlotId(slot), rooms }))
        };
        picks.get(..2 * self.exams.len())?.chunks(2).map(place).collect()
    }

    fn picks(&self, solution: &Solution) -> Vec<Vec<u32>> {
        let picks =
            |place: &Place| [vec![place.slot.0], place.rooms.iter().map(|room| room.0).collect()];
        solution.iter().flat_map(|place| place.as_ref().map(picks).unwrap_or_default()).collect()
    }

    fn shortage(&self) -> Option<Shortage> {
        shortage::find(self)
    }

    fn describe_reason(&self, cause: &Cause) -> Option<String> {
        let sits = |student: StudentId| {
            let names: Vec<&str> =
                self.students[student].exams.iter().map(|&it| &*self.exams[it].name).collect();
            format!("student {} sits {}", self.students[student].name, names.join(", "))
        };
        Some(match Reason::of(cause)? {
            Reason::Clashes(student) => sits(student),
            Reason::Days(student) => {
                format!("{}, and at most {} in a day", sits(student), self.rules[PER_DAY].0)
            }
            Reason::Rest(student) => format!("{}, and none on days in a row", sits(student)),
            Reason::Length(exam) => {
                format!("exam {} lasts {} minutes", self.exams[exam].name, self.exams[exam].minutes)
            }
            Reason::Split(exam) => {
                format!("exam {} has at most {} rooms", self.exams[exam].name, self.rules[SPLIT].0)
            }
            Reason::Seats(room) => {
                format!("room {} has {} seats", self.rooms[room].name, self.rooms[room].seats)
            }
            Reason::Shut(room) => format!("room {} is closed on some days", self.rooms[room].name),
            Reason::Closed(slot) => format!("session {} is closed", self.slots[slot].name()),
        })
    }

    fn commitments(&self, solution: &Solution) -> Vec<Commitment> {
        let commitment = |(exam, place): (ExamId, &Option<Place>)| {
            let Place { slot, rooms } = place.as_ref()?;
            let (first, mut value) = (2 * exam.index(), self.slots[*slot].name());
            let mut facts = vec![Fact::Picked(first, slot.0)];
            for (id, room) in self.rooms.entries().filter(|_| !rooms.is_empty()) {
                facts.push(if rooms.contains(&id) { Fact::Picked } else { Fact::NotPicked }(
                    first + 1,
                    id.0,
                ));
                value.extend(rooms.contains(&id).then(|| format!(", {}", room.name)));
            }
            Some(Commitment::new(format!("exam {}", self.exams[exam].name), value, facts))
        };
        solution.entries().filter_map(commitment).collect()
    }
}
