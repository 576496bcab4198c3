//! What a heading says about its column.

use crate::spelling::key;

/// How a column names its students or exams, from the most to the least reliable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Id,
    Code,
    Number,
    Plain,
    Plural,
    Name,
}

/// What a heading calls an exam, from the most to the least explicit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Noun {
    Exam,
    Paper,
    Module,
    Course,
    Unit,
    Subject,
    Elective,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// `Student ID`, `Candidate`, `Pupil Name`.
    Student(Kind),
    /// An institution's own word for a student's number, such as `Matric No`.
    Registration,
    /// A student's number that may start anew in each class.
    Roll,
    /// `ID` or `Email`, which may be the student's or something else's.
    Handle,
    Name,
    /// `Surname`, `First Name`.
    NamePart,
    Exam(Noun, Kind),
    /// One of several columns of exams: `Course 1`, `Second Paper`.
    Series(Noun, Kind),
    /// What a course number may be unique within.
    Department,
    /// A bare `Number` or `Code`, which may complete a subject.
    Suffix,
    /// What a student's number may be unique within.
    Campus,
    Class,
    /// A number of students.
    Size,
    /// Known to name neither students nor exams.
    Detail,
    Unknown,
}

/// No heading that is known has more letters.
const LONGEST: usize = 40;
const STUDENTS: &str = "student candidate pupil learner examinee";
const NOUNS: [(&str, Noun); 7] = [
    ("examination exam", Noun::Exam),
    ("paper", Noun::Paper),
    ("module", Noun::Module),
    ("course crse", Noun::Course),
    ("unit", Noun::Unit),
    ("subject subj", Noun::Subject),
    ("elective option", Noun::Elective),
];
const KINDS: [(&str, Kind); 6] = [
    ("id idno idnumber identifier uid", Kind::Id),
    ("code ref", Kind::Code),
    ("number no nr num nbr numb", Kind::Number),
    ("", Kind::Plain),
    (
        "s list codes ids names titles senrolled enrolleds registereds sregistered staken",
        Kind::Plural,
    ),
    ("name title fullname", Kind::Name),
];
const ORDINALS: &str = "first second third fourth fifth sixth 1st 2nd 3rd 4th 5th 6th other \
    additional main core";
const REGISTERS: &str = "matric matriculation matrikel reg regd registration register admission \
    adm index hallticket";
/// Whole headings. Those of a student may also have a word such as `student` in front.
const PERSONAL: [(&str, Role); 4] = [
    ("emplid matrikelnummer matric usn prn upn uln sid", Role::Registration),
    (
        "id uid idno idnumber userid personid netid username login email emailaddress mail \
         enrolmentno enrollmentno enrolmentnumber enrollmentnumber",
        Role::Handle,
    ),
    ("name fullname", Role::Name),
    (
        "firstname first givenname givennames given forename forenames middlename lastname last \
         familyname family surname",
        Role::NamePart,
    ),
];
/// Headings that may have a word such as `code` after them.
const OTHERS: [(&str, Role); 6] = [
    ("dept department prefix courseprefix subjectprefix subjectarea discipline", Role::Department),
    ("catalog catalogue cat level", Role::Suffix),
    ("campus school college centre center institution faculty", Role::Campus),
    ("class form section group division batch branch stream programme program", Role::Class),
    (
        "size count headcount total enrolment enrollment enrolled enrolments enrollments entries",
        Role::Size,
    ),
    (
        "year term semester grade mark score credits units room seat date time status note \
         comment gender sex age phone row sl sr serial extratime resit paid active international \
         disability accommodation lecturer instructor teacher attempt type mode",
        Role::Detail,
    ),
];

/// A heading's letters and digits in lower case, with `#` spelt out.
pub(super) fn squashed(heading: &str) -> String {
    let mut plain = key(heading).to_lowercase().replace('#', "no");
    plain.retain(char::is_alphanumeric);
    plain
}

/// Whether `word` is in a list of words with blanks between them.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

pub(super) fn kind(word: &str) -> Option<Kind> {
    KINDS.iter().find(|entry| is_among(word, entry.0)).map(|entry| entry.1)
}

/// What is left of `plain` without each of the words that it holds.
fn remainders<'a>(plain: &'a str, words: &'a str) -> impl Iterator<Item = String> + 'a {
    words.split(' ').filter_map(|word| plain.split_once(word)).map(|(a, b)| [a, b].concat())
}

fn student(plain: &str) -> Option<Role> {
    let personal = |word: &str| {
        let is_numbered = |words| remainders(word, words).any(|rest| is_id(&rest));
        let listed = PERSONAL.iter().find(|entry| is_among(word, entry.0)).map(|entry| entry.1);
        listed
            .or_else(|| is_numbered(REGISTERS).then_some(Role::Registration))
            .or_else(|| (word == "roll" || is_numbered("roll")).then_some(Role::Roll))
    };
    let counts = "count total nos sno noofs numberofs nums numbers totals scount stotal";
    let qualified = |rest: String| {
        let size = is_among(&rest, counts).then_some(Role::Size);
        kind(&rest).map(Role::Student).or(size).or_else(|| personal(&rest))
    };
    remainders(plain, STUDENTS).find_map(qualified).or_else(|| personal(plain))
}

fn is_id(word: &str) -> bool {
    kind(word).is_some_and(|kind| kind <= Kind::Number)
}

fn exam(heading: &str, plain: &str) -> Option<Role> {
    let last = heading.rsplit([' ', '_', '-']).next().unwrap_or_default();
    let letter = (last.len() == 1 && last != heading).then(|| squashed(last));
    NOUNS.iter().find_map(|&(words, noun)| {
        remainders(plain, words).find_map(|rest| {
            let unnumbered = [
                Some(rest.replace(|c: char| c.is_ascii_digit(), "")),
                letter.as_ref().and_then(|letter| rest.strip_suffix(letter)).map(String::from),
            ];
            let mut rests = unnumbered.into_iter().flatten().chain(remainders(&rest, ORDINALS));
            let series = rests.find_map(|rest| kind(&rest)).map(|kind| Role::Series(noun, kind));
            kind(&rest).map(|kind| Role::Exam(noun, kind)).or(series)
        })
    })
}

pub(super) fn role(heading: &str) -> Role {
    let plain = squashed(heading);
    let other = || {
        let fits = |word: &str| plain.strip_prefix(word).and_then(kind).is_some();
        OTHERS.iter().find(|entry| entry.0.split(' ').any(fits)).map(|entry| entry.1)
    };
    match &*plain {
        _ if plain.len() > LONGEST || !plain.contains(char::is_alphabetic) => Role::Unknown,
        // These count credits, and rows.
        "units" | "sno" => Role::Detail,
        _ => student(&plain)
            .or_else(|| exam(heading, &plain))
            .or_else(other)
            .or_else(|| is_id(&plain).then_some(Role::Suffix))
            .unwrap_or(Role::Unknown),
    }
}

impl Role {
    /// Whether the column is surely about students.
    pub fn is_student(self) -> bool {
        matches!(self, Self::Student(_) | Self::Registration | Self::Roll)
    }

    pub fn may_be_student(self) -> bool {
        self.is_student() || matches!(self, Self::Handle | Self::Name | Self::NamePart)
    }

    pub fn is_exam(self) -> bool {
        matches!(self, Self::Exam(..) | Self::Series(..))
    }

    pub fn is_plural(self) -> bool {
        matches!(self, Self::Student(Kind::Plural) | Self::Exam(_, Kind::Plural))
    }

    /// Whether the word heads students or exams, and could hardly be a name, as `Course 1` could.
    pub fn is_key(self) -> bool {
        self.may_be_student() || matches!(self, Self::Exam(..))
    }
}
