//! A school from a workbook. Its timetable is the table that `view` writes.

mod lessons;
mod rules;
mod week;

use std::io::{self, Write};

use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::workbook::is_workbook;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::sheet::{Book, Column};
use slotsat_model::error::Result;

use crate::lessons::school::School;
use crate::lessons::timetable::Timetable;
use crate::lessons::{Format, table};

pub(crate) type Instance = crate::lessons::Instance<Workbook>;

const CLASS: Column = "Class|Classes|Form";
const GROUP: Column = "Group|Set";
const SUBJECT: Column = "Subject";
const TEACHER: Column = "Teacher|Teachers|Staff";
const PERIODS: Column = "Periods|Periods per week|Hours|Hours per week|Lessons|Lessons per week";
const DOUBLES: Column = "Doubles|Double lessons";
const KIND: Column = "Room type|Type|Kind of room|Kind";
const ROOM: Column = "Room|Rooms|Home room";
const NOT_WHEN: Column = "Not available|Unavailable|Closed";
const DAYS_OFF: Column = "Days off|Day off";
const NEEDED: [Column; 4] = [CLASS, SUBJECT, TEACHER, PERIODS];

/// What the reader chose where the workbook is silent.
pub(crate) struct Workbook(Vec<(&'static str, String)>);

impl Format for Workbook {
    const NAME: &'static str = "school-workbook";
    const EXTENSIONS: &'static [&'static str] = &[];
    const SOLUTION_EXTENSION: &'static str = "csv";

    fn recognises(text: &str) -> bool {
        is_workbook(text) && Book::new(&Source::new("", text)).has(&NEEDED)
    }

    fn read(source: &Source) -> Result<(School, Self)> {
        let book = Book::new(source);
        let main = book.main("Lessons", &NEEDED)?;
        let lists = [
            book.named("Classes|Forms", &[CLASS])?,
            book.named("Teachers|Staff", &[lessons::TEACHER_NAME])?,
            book.named("Rooms", &[lessons::ROOM_NAME])?,
        ];
        let (stated_week, stated_rules) =
            (book.named("Week", &week::NEEDED)?, book.named("Rules", &rules::NEEDED)?);
        let (mut draft, mut chosen) = (lessons::Draft::read(main, lists)?, Vec::new());
        draft.school.warnings.extend(book.unread(&[
            (Some(main), &lessons::COLUMNS),
            (lists[0], &lessons::LISTS[0]),
            (lists[1], &lessons::LISTS[1]),
            (lists[2], &lessons::LISTS[2]),
            (stated_week, &week::COLUMNS),
            (stated_rules, &rules::COLUMNS),
        ]));
        chosen.extend(draft.set_week(stated_week)?.map(|words| ("week", words)));
        draft.add_basic_rules()?;
        chosen.extend(draft.add_rules(stated_rules)?.map(|words| ("rules", words)));
        Ok((draft.school, Self(chosen)))
    }

    fn reading(&self, counts: Reading) -> Reading {
        self.0.iter().fold(counts, |reading, (key, words)| reading.choice(key, &**words))
    }

    fn read_timetable(
        &self,
        school: &School,
        source: &Source,
        is_published: bool,
    ) -> Result<(Timetable, Vec<String>)> {
        table::read(school, source, is_published)
    }

    fn write(&self, school: &School, timetable: &Timetable, out: &mut dyn Write) -> io::Result<()> {
        table::of(school, timetable).write_csv(out)
    }
}
