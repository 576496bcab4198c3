//! The vocabulary of school rules. Each says how its *excess* is counted. That must be 0 for a hard
//! rule, and each unit of it costs a wish's weight.

use std::sync::Arc;

use super::school::{LessonId, RoomId, TrackId};

pub(crate) struct Rule {
    /// In the school's own names.
    pub words: String,
    /// `None` if it is hard.
    pub price: Option<Price>,
    /// Their excesses add up.
    pub demands: Vec<Demand>,
}

#[derive(Clone, Copy)]
pub(crate) struct Price {
    pub criterion: usize,
    pub weight: u64,
}

/// Lists of slots in rising order, such as the days of the week.
pub(crate) type Spans = Arc<[Vec<usize>]>;

#[derive(Clone)]
pub(crate) enum Demand {
    /// One lesson at a time. Each further one in a slot counts.
    Alone(TrackId),
    /// The lessons start only in the slots that are true. Each other lesson counts.
    Starts(Vec<LessonId>, Arc<[bool]>),
    /// The lessons take only the slots that are true. Each other hour counts.
    Within(Vec<LessonId>, Arc<[bool]>),
    /// For each two of the lessons, in their order.
    Among(Vec<LessonId>, Relation),
    /// For each of the first lessons with each of the second.
    Across(Vec<LessonId>, Vec<LessonId>, Relation),
    /// Three lessons follow each other in some order, with only breaks between them. It counts once.
    Trio([LessonId; 3]),
    /// The track has no lesson later on the lesson's day, or none earlier. It counts once.
    Last(LessonId, TrackId),
    First(LessonId, TrackId),
    Week(TrackId, Spans, Limit),
    /// The lessons are in one of the rooms. Each other lesson counts, also one without a room.
    Rooms(Vec<LessonId>, Vec<RoomId>),
    /// The lesson's room stands for these real rooms, in rising order. It counts once.
    RealRooms(LessonId, Vec<RoomId>),
    /// One lesson at a time in a real room. Each further one in a slot counts.
    RoomAlone(RoomId),
    /// Each lesson in the room with more students than this counts.
    Seats(RoomId, usize),
    /// The room is not used in these slots, by these lessons or else by any. Each hour counts.
    Closed(RoomId, Vec<usize>, Option<Vec<LessonId>>),
    /// The lessons are in at most so many rooms. Each further room counts.
    FewRooms(Vec<LessonId>, usize),
    /// Where one of the lessons ends as another begins, and both have rooms, those are the same.
    /// Each other pair counts.
    StayInRoom(Vec<LessonId>),
}

/// Between two lessons. It counts once unless said.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    SameStart,
    SameDay,
    SameHour,
    /// The distance in days is from `least` to `most`, where `fold` of the week's days count as one.
    /// Each day outside counts.
    Days {
        least: usize,
        most: usize,
        fold: usize,
    },
    /// On one day, with `fold` as above, one begins as the other ends.
    TouchIfSameDay {
        fold: usize,
    },
    /// Each hour that they share counts.
    Apart,
    /// On one day, the hours between them. Each hour too few counts.
    LeastGap(usize),
    /// The same, but only where the first comes first.
    LeastGapAfter(usize),
    /// The second follows the first on one day, with only breaks between them.
    Follows,
    /// The same in either order.
    Together,
    /// The first ends before the second begins.
    Before,
    BeforeIfSameDay,
}

/// On a track in some spans. A span is *used* if the track has a lesson in it. Each unit beyond a
/// limit counts, unless said.
#[derive(Clone, Copy)]
pub(crate) enum Limit {
    /// In each span. A span beyond it counts once.
    MostHours(usize),
    /// In each span, or only in those that are used.
    LeastHours(usize, Where),
    /// The lessons that touch each span.
    MostLessons(usize),
    LeastLessons(usize, Where),
    MostUsed(usize),
    LeastUsed(usize),
    /// The spans of which both halves are used.
    MostFull(usize),
    /// Free hours between lessons in each span. With `true`, one span may have one more.
    MostGaps(usize, bool),
    /// The same in all spans together.
    MostGapsInAll(usize),
    /// The hours from the first lesson to the last of each span, with `true` as above.
    MostLength(usize, bool),
    /// Hours without a pause. A longer run counts once.
    MostInRow(usize),
    /// Used spans begin in their first hour, but so many may begin in the second.
    MostLateStarts(usize),
    /// Free hours around the middle of each span, between lessons of its halves. A span counts once.
    LeastRest(usize),
    /// Changes of place in each span, or in all together. Lessons without a place are passed over.
    MostMoves(Place, usize),
    MostMovesInAll(Place, usize),
    /// The hours between two hours at different places. Each such pair counts.
    LeastTimeToMove(Place, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Where {
    Everywhere,
    IfUsed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Room,
    Building,
}
