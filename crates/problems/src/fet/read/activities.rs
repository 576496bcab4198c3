//! The constraints on the times of activities.

use std::collections::BTreeSet;

use slotsat_compile::formats::xml::Element;
use slotsat_model::error::Result;

use super::super::fields::{Fields, HARD, Names, number};
use super::{Entry, MOST, Reader};
use crate::lessons::rules::{Demand, Limit, Relation, Spans, Where};
use crate::lessons::school::LessonId;

impl Reader {
    /// Whether the entry is one of these constraints.
    pub(super) fn on_activities(&mut self, entry: &mut Entry) -> Result<bool> {
        let prefixes = ["Activity", "Activities", "Subactivities"];
        let what =
            prefixes.into_iter().find_map(|it| entry.kind.strip_prefix(it)).unwrap_or_default();
        let (lessons, demands) = match what {
            "PreferredStartingTime"
            | "PreferredDay"
            | "PreferredStartingTimes"
            | "PreferredTimeSlots" => {
                let lessons = self.chosen(entry)?;
                let slots = if what.ends_with('s') {
                    self.slots(entry)?
                } else {
                    self.day_and_hour(entry)?
                };
                let make =
                    if what == "PreferredTimeSlots" { Demand::Within } else { Demand::Starts };
                (lessons.clone(), vec![make(lessons, self.marks(&slots, true))])
            }
            "EndsStudentsDay" | "EndStudentsDay" | "EndsTeachersDay" | "EndTeachersDay"
            | "BeginsStudentsDay" | "BeginStudentsDay" | "BeginsTeachersDay"
            | "BeginTeachersDay" => {
                let (lessons, make) = (
                    self.chosen(entry)?,
                    if what.starts_with("End") { Demand::Last } else { Demand::First },
                );
                let demand = |&lesson: &LessonId| {
                    let people =
                        if what.contains("Teachers") { &self.teachers } else { &self.subgroups };
                    let theirs =
                        people.iter().filter(|it| it.lessons.binary_search(&lesson).is_ok());
                    make(
                        lesson,
                        self.track(
                            theirs.flat_map(|it| &it.lessons).copied().collect(),
                            Vec::new(),
                        ),
                    )
                };
                let demands = lessons.iter().map(demand).collect();
                (lessons, demands)
            }
            _ if entry.kind == "TwoSetsOfActivitiesOrdered" => {
                let [firsts, seconds] = ["First_Activities_Ids_Set", "Second_Activities_Ids_Set"]
                    .map(|name| {
                        let set = Fields::new(entry.fields.one(name)?);
                        let lessons = self.lessons(&set.all("Activity_Id"));
                        set.finish().and(lessons)
                    });
                let (firsts, seconds) = (firsts?, seconds?);
                (
                    [&firsts[..], &seconds].concat(),
                    vec![Demand::Across(firsts, seconds, Relation::Before)],
                )
            }
            _ => return self.on_listed(entry),
        };
        self.add(entry, &self.named(&lessons), 1, demands);
        Ok(true)
    }

    /// The one activity that the entry names, or those that pass its filters.
    pub(super) fn chosen(&self, entry: &Entry) -> Result<Vec<LessonId>> {
        let fields = &entry.fields;
        if entry.kind.starts_with("Activity") && !entry.kind.starts_with("ActivityTag") {
            return self.lessons(&[fields.one("Activity_Id")?]);
        }
        let named =
            |name: &str, names: &Names| fields.optional(name)?.map(|it| names.find(it)).transpose();
        let counted =
            |name: &str| fields.optional(name)?.map(|it| number(it, 1..=MOST)).transpose();
        let (teacher, students) =
            (named("Teacher", &self.teacher_names)?, named("Students", &self.set_names)?);
        let (subject, tag) =
            (named("Subject", &self.subjects)?, named("Activity_Tag", &self.tags)?);
        let (duration, component) = (counted("Duration")?, counted("Component_Number")?);
        let subgroups: Option<&BTreeSet<usize>> = students.map(|set| &self.sets[set].1);
        let passes = |&lesson: &LessonId| {
            let activity = &self.activities[lesson];
            teacher.is_none_or(|it| activity.teachers.contains(&it))
                && subject.is_none_or(|it| it == activity.subject)
                && tag.is_none_or(|it| activity.tags.contains(&it))
                && duration.is_none_or(|it| it == self.school.lessons[lesson].duration)
                && component.is_none_or(|it| it == activity.component)
                && subgroups.is_none_or(|it| {
                    activity.sets.iter().any(|&set| !self.sets[set].1.is_disjoint(it))
                })
        };
        Ok(self.activities.ids().filter(passes).collect())
    }

    /// The slots on the entry's day and at its hour, either of which may be left open.
    fn day_and_hour(&self, entry: &Entry) -> Result<Vec<usize>> {
        let find = |end: &str, names: &Names| {
            entry.fields.ending(end)?.map(|it: &Element| names.find(it)).transpose()
        };
        let (day, hour, hours) =
            (find("Day", &self.days)?, find("Hour", &self.hours)?, self.hours.list.len());
        let fits = |slot: &usize| {
            day.is_none_or(|it| it == slot / hours) && hour.is_none_or(|it| it == slot % hours)
        };
        Ok((0..self.school.slots()).filter(fits).collect())
    }

    fn on_listed(&mut self, entry: &mut Entry) -> Result<bool> {
        let is_listed = [
            "Activities",
            "MinDays",
            "MinHalfDays",
            "MinGaps",
            "Max",
            "TwoActivities",
            "ThreeActivities",
        ];
        if !is_listed.iter().any(|it| entry.kind.starts_with(it)) || entry.kind.contains("Room") {
            return Ok(false);
        }
        let mut ids = entry.fields.all("Activity_Id");
        let count = [("Two", 2), ("Three", 3)].into_iter().find(|it| entry.kind.starts_with(it.0));
        for place in ["First", "Second", "Third"].into_iter().take(count.map_or(0, |it| it.1)) {
            ids.push(entry.fields.one(&format!("{place}_Activity_Id"))?);
        }
        let lessons = self.lessons(&ids)?;
        let demand = if let Some(relation) = self.relation(entry)? {
            Demand::Among(lessons.clone(), relation)
        } else if entry.kind == "ThreeActivitiesGrouped" {
            let Ok(trio) = lessons[..].try_into() else { return Ok(true) };
            Demand::Trio(trio)
        } else if let Some((spans, limit)) = self.selection(entry)? {
            Demand::Week(self.track(lessons.clone(), Vec::new()), spans, limit)
        } else {
            return Ok(false);
        };
        if let Demand::Among(_, Relation::Days { least: 1.., fold, .. }) = demand {
            self.spread(entry, &lessons, fold)?;
        }
        self.add(entry, &self.named(&lessons), 1, vec![demand]);
        Ok(true)
    }

    fn relation(&self, entry: &mut Entry) -> Result<Option<Relation>> {
        let fold = if entry.kind.contains("HalfDays") { 1 } else { self.halves };
        Ok(Some(match (entry.kind, self.term) {
            ("ActivitiesSameStartingTime", _) => Relation::SameStart,
            ("ActivitiesSameStartingHour", _) => Relation::SameHour,
            ("ActivitiesSameStartingDay", _) => Relation::SameDay,
            ("ActivitiesNotOverlapping", _) => Relation::Apart,
            ("MinDaysBetweenActivities" | "MinHalfDaysBetweenActivities", _) => {
                Relation::Days { least: entry.limit()?, most: usize::MAX, fold }
            }
            ("MaxDaysBetweenActivities" | "MaxHalfDaysBetweenActivities", _) => {
                Relation::Days { least: 0, most: entry.limit()?, fold }
            }
            ("MaxTermsBetweenActivities", Some(fold)) => {
                Relation::Days { least: 0, most: entry.limit()?, fold }
            }
            ("MinGapsBetweenActivities", _) => Relation::LeastGap(entry.limit()?),
            ("TwoActivitiesConsecutive", _) => Relation::Follows,
            ("TwoActivitiesGrouped", _) => Relation::Together,
            ("TwoActivitiesOrdered", _) => Relation::Before,
            ("TwoActivitiesOrderedIfSameDay", _) => Relation::BeforeIfSameDay,
            _ => return Ok(None),
        }))
    }

    /// What FET keeps to even where it breaks a wish for days between activities.
    fn spread(&mut self, entry: &Entry, lessons: &[LessonId], fold: usize) -> Result<()> {
        let are_consecutive = entry.fields.flag("Consecutive_If_Same_Day")?.unwrap_or(true);
        let (mut demands, track) = (Vec::new(), self.track(lessons.into(), Vec::new()));
        demands.extend(
            (lessons.len() > 2)
                .then(|| Demand::Week(track, self.spans(fold), Limit::MostLessons(2))),
        );
        demands.extend(
            are_consecutive
                .then(|| Demand::Among(lessons.into(), Relation::TouchIfSameDay { fold })),
        );
        if entry.weight < HARD && !demands.is_empty() {
            let (how, line) = (
                if are_consecutive { ", and those in a row," } else { "" },
                entry.fields.element.line,
            );
            self.require(
                format!("at most two on a day{how} of {}, line {line}", self.named(lessons)),
                demands,
            );
        }
        Ok(())
    }

    /// A limit on the listed activities in some times or in terms.
    fn selection(&self, entry: &mut Entry) -> Result<Option<(Spans, Limit)>> {
        let place = if entry.allows()? { Where::IfUsed } else { Where::Everywhere };
        let slots = self.slots(entry)?;
        let (each, all) = (slots.iter().map(|&slot| vec![slot]).collect(), [slots].into());
        Ok(Some(match (entry.kind, self.term.map(|days| self.spans(days))) {
            ("ActivitiesOccupyMaxTimeSlotsFromSelection", _) => {
                (all, Limit::MostHours(entry.limit()?))
            }
            ("ActivitiesOccupyMinTimeSlotsFromSelection", _) => {
                (all, Limit::LeastHours(entry.limit()?, place))
            }
            ("ActivitiesMaxSimultaneousInSelectedTimeSlots", _) => {
                (each, Limit::MostLessons(entry.limit()?))
            }
            ("ActivitiesMinSimultaneousInSelectedTimeSlots", _) => {
                (each, Limit::LeastLessons(entry.limit()?, place))
            }
            ("ActivitiesMaxInATerm", Some(terms)) => (terms, Limit::MostLessons(entry.limit()?)),
            ("ActivitiesMinInATerm", Some(terms)) => {
                (terms, Limit::LeastLessons(entry.limit()?, place))
            }
            ("ActivitiesOccupyMaxTerms", Some(terms)) => (terms, Limit::MostUsed(entry.limit()?)),
            _ => return Ok(None),
        }))
    }
}
