//! The constraints on rooms.

use slotsat_compile::formats::xml::Element;
use slotsat_model::error::Result;

use super::super::fields::HARD;
use super::{Entry, Reader};
use crate::lessons::rules::Demand;
use crate::lessons::school::{LessonId, RoomId};

impl Reader {
    /// Whether the entry is one of these constraints.
    pub(super) fn on_rooms(&mut self, entry: &mut Entry) -> Result<bool> {
        let fields = &entry.fields;
        let (whom, demands) = match entry.kind.trim_end_matches('s') {
            "ActivityPreferredRoom"
            | "SubjectPreferredRoom"
            | "ActivityTagPreferredRoom"
            | "SubjectActivityTagPreferredRoom" => {
                let (lessons, rooms) = (self.chosen(entry)?, self.wanted_rooms(entry)?);
                let real = self.listed_rooms(&fields.all("Real_Room"))?;
                let mut demands = vec![Demand::Rooms(lessons.clone(), rooms.clone())];
                for &lesson in &lessons {
                    self.preferred[lesson].0.extend(&rooms);
                    self.preferred[lesson].1 |= entry.weight == HARD;
                    demands.extend(
                        (!real.is_empty()).then(|| Demand::RealRooms(lesson, real.clone())),
                    );
                }
                (self.named(&lessons), demands)
            }
            "TeacherHomeRoom" | "StudentsSetHomeRoom" => {
                let is_teacher = entry.kind.starts_with("Teacher");
                let name = fields.one(if is_teacher { "Teacher" } else { "Students" })?;
                let owner =
                    if is_teacher { &self.teacher_names } else { &self.set_names }.find(name)?;
                let rooms = self.wanted_rooms(entry)?;
                let is_own = |&lesson: &LessonId| {
                    let activity = &self.activities[lesson];
                    *if is_teacher { &activity.teachers } else { &activity.sets } == [owner]
                        && !self.preferred[lesson].1
                };
                // A preferred room does in place of the home room.
                let demand = |lesson| {
                    Demand::Rooms(vec![lesson], [&rooms[..], &self.preferred[lesson].0].concat())
                };
                (name.content.clone(), self.activities.ids().filter(is_own).map(demand).collect())
            }
            "RoomNotAvailableTime" | "TeacherRoomNotAvailableTime" => {
                let teacher = entry
                    .kind
                    .starts_with("Teacher")
                    .then(|| self.teacher_names.find(fields.one("Teacher")?));
                let (only, name) = (
                    teacher.transpose()?.map(|it| self.teachers[it].lessons.clone()),
                    fields.one("Room")?,
                );
                (
                    name.content.clone(),
                    vec![Demand::Closed(
                        RoomId::at(self.rooms.find(name)?),
                        self.slots(entry)?,
                        only,
                    )],
                )
            }
            "ActivitiesOccupyMaxDifferentRoom" => {
                let lessons = self.lessons(&fields.all("Activity_Id"))?;
                (self.named(&lessons), vec![Demand::FewRooms(lessons, entry.limit()?)])
            }
            "ActivitiesSameRoomIfConsecutive" => {
                let lessons = self.lessons(&fields.all("Activity_Id"))?;
                (self.named(&lessons), vec![Demand::StayInRoom(lessons)])
            }
            _ => return Ok(false),
        };
        self.add(entry, &whom, 1, demands);
        Ok(true)
    }

    fn wanted_rooms(&self, entry: &Entry) -> Result<Vec<RoomId>> {
        if entry.kind.ends_with('s') {
            self.listed_rooms(&entry.fields.all("Preferred_Room"))
        } else {
            self.listed_rooms(&[entry.fields.one("Room")?])
        }
    }

    /// In rising order.
    fn listed_rooms(&self, names: &[&Element]) -> Result<Vec<RoomId>> {
        let mut rooms = names
            .iter()
            .map(|it| self.rooms.find(it).map(RoomId::at))
            .collect::<Result<Vec<_>>>()?;
        rooms.sort_unstable();
        Ok(rooms)
    }
}
