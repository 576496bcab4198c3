//! The kinds of constraint that the tests try, with their fields.

/// A kind's name, then its fields, which `tiny` fills. A `*` stands for each of the four
/// sets of people. A `~` marks the kinds that FET lets be wishes, and a `2` or `4` those of the
/// modes with half days and with terms.
const KINDS: &str = "\
BreakTimes Break_Time
TeacherNotAvailableTimes Teacher Not_Available_Time
StudentsSetNotAvailableTimes Students Not_Available_Time
*MaxDaysPerWeek Max_Days_Per_Week
*IntervalMaxDaysPerWeek interval Max_Days_Per_Week
TeacherMinDaysPerWeek Teacher_Name Minimum_Days_Per_Week
TeachersMinDaysPerWeek Minimum_Days_Per_Week
*MaxGapsPerDay Max_Gaps
*MaxGapsPerWeek Max_Gaps
~*MaxHoursDaily Maximum_Hours_Daily
*MinHoursDaily Minimum_Hours_Daily Allow_Empty_Days
~*MaxHoursContinuously Maximum_Hours_Continuously
~*ActivityTagMaxHoursDaily tag Maximum_Hours_Daily
~*ActivityTagMaxHoursContinuously tag Maximum_Hours_Continuously
*ActivityTagMinHoursDaily tag Minimum_Hours_Daily Minimum_Days_Per_Week
*MaxSpanPerDay Max_Span exception
*MinRestingHours Minimum_Resting_Hours Circular
StudentsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour
StudentsSetEarlyMaxBeginningsAtSecondHour Students Max_Beginnings_At_Second_Hour
*MinGapsBetweenActivityTag Activity_Tag MinGaps
*MinGapsBetweenOrderedPairOfActivityTags First_Activity_Tag Second_Activity_Tag MinGaps
*MaxBuildingChangesPerDay Max_Building_Changes_Per_Day
*MaxBuildingChangesPerWeek Max_Building_Changes_Per_Week
*MinGapsBetweenBuildingChanges Min_Gaps_Between_Building_Changes
*MaxRoomChangesPerDay Max_Room_Changes_Per_Day
*MaxRoomChangesPerWeek Max_Room_Changes_Per_Week
*MinGapsBetweenRoomChanges Min_Gaps_Between_Room_Changes
~ActivityPreferredStartingTime Activity_Id Preferred_Day Preferred_Hour
~ActivityPreferredDay Activity_Id Preferred_Day
~ActivityPreferredStartingTimes Activity_Id Preferred_Starting_Time
~ActivityPreferredTimeSlots Activity_Id Preferred_Time_Slot
~ActivitiesPreferredStartingTimes filter Preferred_Starting_Time
~ActivitiesPreferredTimeSlots filter Preferred_Time_Slot
~SubactivitiesPreferredStartingTimes Component_Number filter Preferred_Starting_Time
~SubactivitiesPreferredTimeSlots Component_Number filter Preferred_Time_Slot
ActivityEndsStudentsDay Activity_Id
ActivityEndsTeachersDay Activity_Id
ActivityBeginsStudentsDay Activity_Id
ActivityBeginsTeachersDay Activity_Id
ActivitiesEndStudentsDay filter
ActivitiesEndTeachersDay filter
ActivitiesBeginStudentsDay filter
ActivitiesBeginTeachersDay filter
~ActivitiesSameStartingTime ids
~ActivitiesSameStartingHour ids
~ActivitiesSameStartingDay ids
~ActivitiesNotOverlapping ids
~MinDaysBetweenActivities Consecutive_If_Same_Day ids MinDays
~MaxDaysBetweenActivities ids MaxDays
~MinGapsBetweenActivities ids MinGaps
~TwoActivitiesConsecutive two
~TwoActivitiesGrouped two
~TwoActivitiesOrdered two
~TwoActivitiesOrderedIfSameDay two
~ThreeActivitiesGrouped three
~TwoSetsOfActivitiesOrdered sets
ActivitiesOccupyMaxTimeSlotsFromSelection ids Selected_Time_Slot Max_Number_of_Occupied_Time_Slots
ActivitiesOccupyMinTimeSlotsFromSelection ids Selected_Time_Slot Min_Number_of_Occupied_Time_Slots
ActivitiesMaxSimultaneousInSelectedTimeSlots ids Selected_Time_Slot Max_Number_of_Simultaneous_Activities
ActivitiesMinSimultaneousInSelectedTimeSlots ids Selected_Time_Slot Min_Number_of_Simultaneous_Activities Allow_Empty_Slots
~ActivityPreferredRoom Activity_Id Room
~ActivityPreferredRooms Activity_Id rooms
~SubjectPreferredRoom Subject Room
~SubjectPreferredRooms Subject rooms
~ActivityTagPreferredRoom Activity_Tag Room
~ActivityTagPreferredRooms Activity_Tag rooms
~SubjectActivityTagPreferredRoom Subject Activity_Tag Room
~SubjectActivityTagPreferredRooms Subject Activity_Tag rooms
~TeacherHomeRoom Teacher Room
~TeacherHomeRooms Teacher rooms
~StudentsSetHomeRoom Students Room
~StudentsSetHomeRooms Students rooms
~RoomNotAvailableTimes Room Not_Available_Time
TeacherRoomNotAvailableTimes Teacher Room Not_Available_Time
ActivitiesOccupyMaxDifferentRooms ids Max_Number_of_Different_Rooms
ActivitiesSameRoomIfConsecutive ids
2BasicCompulsoryTime
2~MinDaysBetweenActivities Consecutive_If_Same_Day ids MinDays
2~MinHalfDaysBetweenActivities Consecutive_If_Same_Day ids MinDays
2~MaxDaysBetweenActivities ids MaxDays
2~MaxHalfDaysBetweenActivities ids MaxDays
2~ActivitiesSameStartingDay ids
2~MinGapsBetweenActivities ids MinGaps
2~TwoActivitiesOrderedIfSameDay two
2~ActivityPreferredDay Activity_Id Preferred_Day
2*MaxDaysPerWeek Max_Days_Per_Week
2*MaxRealDaysPerWeek Max_Days_Per_Week
2TeacherMinRealDaysPerWeek Teacher_Name Minimum_Days_Per_Week
2*MinHoursDaily Minimum_Hours_Daily Allow_Empty_Days
2TeachersMinHoursDailyRealDays Minimum_Hours_Daily Allow_Empty_Days
2*MaxGapsPerRealDay Max_Gaps exception
2*MaxGapsPerWeekForRealDays Max_Gaps
2TeachersMaxGapsPerMorningAndAfternoon Max_Gaps
2TeachersMaxZeroGapsPerAfternoon
2~*MaxHoursDailyRealDays Maximum_Hours_Daily
2~*ActivityTagMaxHoursDailyRealDays tag Maximum_Hours_Daily
2*MaxSpanPerRealDay Max_Span exception
2*MinRestingHoursBetweenMorningAndAfternoon Minimum_Resting_Hours
2*MaxBuildingChangesPerRealDay Max_Building_Changes_Per_Day
2*MaxRoomChangesPerRealDay Max_Room_Changes_Per_Day
2*MaxMorningsPerWeek Max_Mornings_Per_Week
2*MaxAfternoonsPerWeek Max_Afternoons_Per_Week
2*MinMorningsPerWeek Min_Mornings_Per_Week
2*MinAfternoonsPerWeek Min_Afternoons_Per_Week
2*MorningIntervalMaxDaysPerWeek interval Max_Days_Per_Week
2*AfternoonIntervalMaxDaysPerWeek interval Max_Days_Per_Week
2*MinHoursPerMorning Minimum_Hours_Per_Morning Allow_Empty_Mornings
2*MinHoursPerAfternoon Minimum_Hours_Per_Afternoon Allow_Empty_Afternoons
2*MorningsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour
2*AfternoonsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour
2*MaxHoursPerAllAfternoons Maximum_Hours_Per_All_Afternoons
2*MaxThreeConsecutiveDays Allow_Afternoon_Morning_Afternoon_Morning_Exception
2TeachersMaxTwoConsecutiveMornings
2TeachersMaxTwoConsecutiveAfternoons
4ActivitiesMaxInATerm ids Max_Number_of_Activities_in_A_Term
4ActivitiesMinInATerm ids Min_Number_of_Activities_in_A_Term Allow_Empty_Terms
4ActivitiesOccupyMaxTerms ids Max_Number_of_Occupied_Terms
4MaxTermsBetweenActivities ids MaxTerms";

/// What a line of [`KINDS`] says, for one set of people.
pub struct Kind {
    pub name: String,
    pub fields: Vec<&'static str>,
    pub mode: &'static str,
    pub can_be_wish: bool,
}

pub fn kinds() -> Vec<Kind> {
    let kinds = |line: &'static str| {
        let (mode, line) = match line.split_at(1) {
            ("2", rest) => ("Mornings_Afternoons", rest),
            ("4", rest) => ("Terms", rest),
            _ => ("Official", line),
        };
        let mut words = line.trim_start_matches('~').split(' ');
        let name = words.next().unwrap();
        let by_name =
            !(name.contains("Changes") || name.contains("GapsBetween") || name.contains("Early"));
        let teacher = if by_name { "Teacher_Name" } else { "Teacher" };
        let people = [
            ("Teachers", None),
            ("Teacher", Some(teacher)),
            ("Students", None),
            ("StudentsSet", Some("Students")),
        ];
        let people = if name.starts_with('*') { people.to_vec() } else { vec![("", None)] };
        people.into_iter().map(move |(prefix, field)| Kind {
            name: name.replace('*', prefix),
            fields: field.into_iter().chain(words.clone()).collect(),
            mode,
            can_be_wish: line.starts_with('~'),
        })
    };
    KINDS.lines().flat_map(kinds).collect()
}
