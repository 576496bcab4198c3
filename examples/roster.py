"""Two weeks of shifts for a small ward."""

import slotsat

STAFF = ["A", "B", "C", "D", "E", "F"]
DAYS = 14
NEEDED = {"day": 2, "night": 1}
#: Who would like which day off.
WISHES = [("A", 5), ("A", 6), ("B", 5), ("C", 5), ("D", 5), ("E", 12), ("F", 0)]

model = slotsat.Model()
shift = {
    who: [model.choice(["off", *NEEDED], f"{who} {day}") for day in range(DAYS)] for who in STAFF
}

for day in range(DAYS):
    for kind, needed in NEEDED.items():
        model.require(sum(shift[who][day] == kind for who in STAFF) == needed, f"{kind} {day}")

for who, days in shift.items():
    works = [day != "off" for day in days]
    model.require(slotsat.runs(works, max=4), f"{who} works at most four days in a row")
    for today, tomorrow in zip(days, days[1:], strict=False):
        model.require((today == "night").implies(tomorrow != "day"), f"{who} rests after a night")
    model.prefer(sum(works) <= 7, weight=3, per_unit=True, name=f"{who} has a fair share")

for who, day in WISHES:
    model.prefer(shift[who][day] == "off", weight=2, name=f"{who} has day {day} off")

result = model.solve(time_limit=10)
for who, days in shift.items():
    print(who, " ".join({"off": ".", "day": "D", "night": "N"}[kind] for kind in result[days]))
print(result.status, result.cost, "broken:", result.broken)
