//! The excess of the limits on one track's week.

use super::super::rules::{Limit, Place, Where};
use super::super::school::{LessonId, Track};
use super::Judge;

/// A slot of a span.
#[derive(Clone, Copy)]
struct Hour {
    lesson: Option<LessonId>,
    is_excused: bool,
}

fn is_busy(hour: &Hour) -> bool {
    hour.lesson.is_some()
}

fn busy(hours: &[Hour]) -> usize {
    hours.iter().filter(|hour| is_busy(hour)).count()
}

/// From the first lesson to the last.
fn trimmed(hours: &[Hour]) -> &[Hour] {
    let ends = hours.iter().position(is_busy).zip(hours.iter().rposition(is_busy));
    ends.map_or(&[], |(first, last)| &hours[first..=last])
}

fn idle<'a>(hours: impl IntoIterator<Item = &'a Hour>) -> usize {
    hours.into_iter().filter(|hour| !is_busy(hour) && !hour.is_excused).count()
}

impl Judge<'_> {
    pub(super) fn week(&mut self, track: &Track, spans: &[Vec<usize>], limit: Limit) {
        let mut week = vec![Hour { lesson: None, is_excused: false }; self.school.slots()];
        for &slot in &track.excused {
            week[slot].is_excused = true;
        }
        for &lesson in &track.lessons {
            for slot in self.times[lesson].clone() {
                week[slot].lesson = Some(lesson);
            }
        }
        // Each span has an excess of its own, and an amount towards a limit on all together.
        let (mut total, mut counted) = (0, Vec::new());
        for span in spans {
            let hours: Vec<Hour> = span.iter().map(|&slot| week[slot]).collect();
            let touches =
                |lesson: &LessonId| span.iter().any(|it| self.times[*lesson].contains(it));
            let lessons: Vec<LessonId> = match limit {
                Limit::MostLessons(_) | Limit::LeastLessons(..) => {
                    track.lessons.iter().copied().filter(touches).collect()
                }
                _ => hours.iter().filter_map(|hour| hour.lesson).collect(),
            };
            let (excess, amount) = self.span(&hours, lessons.len(), limit);
            self.charge(excess, &lessons);
            total += amount;
            counted.extend(lessons.into_iter().filter(|_| amount > 0));
        }
        let excess = match limit {
            Limit::LeastUsed(least) => least.saturating_sub(total),
            Limit::MostGaps(..) | Limit::MostLength(..) => total.saturating_sub(1),
            Limit::MostUsed(most)
            | Limit::MostFull(most)
            | Limit::MostGapsInAll(most)
            | Limit::MostLateStarts(most)
            | Limit::MostMovesInAll(_, most) => total.saturating_sub(most),
            _ => 0,
        };
        self.charge(excess, &counted);
    }

    fn span(&self, hours: &[Hour], lessons: usize, limit: Limit) -> (usize, usize) {
        let (is_used, (early, late)) = (lessons > 0, hours.split_at(hours.len() / 2));
        let lacking = |least: usize, place: Where, own: usize| {
            if is_used || place == Where::Everywhere { least.saturating_sub(own) } else { 0 }
        };
        let capped = |own: usize, most: usize, may_pass: bool| {
            (own.saturating_sub(most + usize::from(may_pass)), usize::from(may_pass && own > most))
        };
        match limit {
            Limit::MostHours(most) => ((busy(hours) > most).into(), 0),
            Limit::LeastHours(least, place) => (lacking(least, place, busy(hours)), 0),
            Limit::MostLessons(most) => (lessons.saturating_sub(most), 0),
            Limit::LeastLessons(least, place) => (lacking(least, place, lessons), 0),
            Limit::MostUsed(_) | Limit::LeastUsed(_) => (0, is_used.into()),
            Limit::MostFull(_) => (0, (busy(early) > 0 && busy(late) > 0).into()),
            Limit::MostGaps(most, may_pass) => capped(idle(trimmed(hours)), most, may_pass),
            Limit::MostGapsInAll(_) => (0, idle(trimmed(hours))),
            Limit::MostLength(most, may_pass) => capped(trimmed(hours).len(), most, may_pass),
            Limit::MostInRow(most) => {
                (hours.split(|it| !is_busy(it)).filter(|run| run.len() > most).count(), 0)
            }
            Limit::MostLateStarts(_) => {
                let waited =
                    if is_used { idle(hours.iter().take_while(|it| !is_busy(it))) } else { 0 };
                ((waited > 1).into(), (waited > 0).into())
            }
            Limit::LeastRest(least) => {
                let free = early.iter().rev().position(is_busy).zip(late.iter().position(is_busy));
                (free.is_some_and(|(before, after)| before + after < least).into(), 0)
            }
            Limit::MostMoves(place, most) => (self.moves(hours, place).saturating_sub(most), 0),
            Limit::MostMovesInAll(place, _) => (0, self.moves(hours, place)),
            Limit::LeastTimeToMove(place, least) => {
                let places = self.places(hours, place);
                let hurried = |&(from, here): &(usize, usize)| {
                    places
                        .iter()
                        .filter(|it| from < it.0 && it.0 <= from + least && it.1 != here)
                        .count()
                };
                (places.iter().map(hurried).sum(), 0)
            }
        }
    }

    /// The position of each hour that has a place, with that place.
    fn places(&self, hours: &[Hour], place: Place) -> Vec<(usize, usize)> {
        let of = |(position, hour): (usize, &Hour)| {
            let room = self.timetable[hour.lesson?].room?;
            Some((
                position,
                if place == Place::Room {
                    room.index()
                } else {
                    self.school.rooms[room].building?
                },
            ))
        };
        hours.iter().enumerate().filter_map(of).collect()
    }

    fn moves(&self, hours: &[Hour], place: Place) -> usize {
        self.places(hours, place).windows(2).filter(|pair| pair[0].1 != pair[1].1).count()
    }
}
