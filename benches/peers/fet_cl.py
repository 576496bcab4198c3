"""FET's own program, fet-cl, as a rival and as a second scorer.

A timetable is its school's file plus a lock on each activity's time and room. fet-cl cannot check
one, but it can solve that file. It refuses some broken timetables and searches for ever on others.
"""

import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, parse

VIEWS = "statistics dayshorizontal daysvertical timehorizontal timevertical subgroups groups years"
VIEWS += " teachers teachersfreeperiods rooms subjects"
TIME_LOCK, ROOM_LOCK = "ConstraintActivityPreferredStartingTime", "ConstraintActivityPreferredRoom"
LISTS = {TIME_LOCK: "Time_Constraints_List", ROOM_LOCK: "Space_Constraints_List"}


@dataclass
class Outcome:
    """The total of the soft conflicts, or the reason why there is none."""

    total: float | None = None
    reason: str = ""
    seconds: float = 0


def run(path: Path, seconds: int, out: Path) -> Outcome:
    command = ["fet-cl", f"--inputfile={path.resolve()}", f"--outputdir={out}", "--htmllevel=0"]
    command += [f"--timelimitseconds={seconds}"]
    command += [f"--writetimetables{view}=false" for view in VIEWS.split()]
    command += [f"--randomseeds{key}={i}" for i, key in enumerate((10, 11, 12, 20, 21, 22), 1)]
    start = time.monotonic()
    try:
        # It overruns its own limit on a locked activity that does not fit.
        done = subprocess.run(command, input=b"", capture_output=True, timeout=seconds + 1)
    except subprocess.TimeoutExpired:
        return Outcome(reason="stuck", seconds=seconds)
    text = (done.stdout + done.stderr).decode(errors="replace")
    taken = round(time.monotonic() - start, 2)
    if done.returncode or not re.search("(Simulation|Generation) successful", text):
        reason = "crashed" if done.returncode < 0 else "refused"
        return Outcome(reason="stuck" if "Time exceeded" in text else reason, seconds=taken)
    conflicts = next(out.glob("timetables/*/*soft_conflicts.txt")).read_text("utf-8", "replace")
    total = re.findall(r"Total soft conflicts: (\S+)", conflicts)[0]
    return Outcome(float(total.replace(",", "")), seconds=taken)


def solve(path: Path, seconds: int, timetable: Path) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        outcome = run(path, seconds, Path(folder))
        if outcome.total is not None:
            shutil.copy(next(Path(folder).glob("timetables/*/*_data_and_timetable.fet")), timetable)
    return outcome


def texts(node: Element, *tags: str) -> list[str]:
    return [it.text or "" for tag in tags for it in node.findall(tag)]


def active(root: Element, *paths: str) -> list[Element]:
    return [it for path in paths for it in root.findall(path) if it.findtext("Active") != "false"]


def rules(root: Element) -> list[Element]:
    return active(root, *(f"{name}/*" for name in LISTS.values()))


def weight(rule: Element) -> float:
    return float(texts(rule, "Weight_Percentage")[0])


def room_rules(root: Element) -> Iterator[tuple[str, list[Element], list[Element]]]:
    """Each activity, its rules on rooms, and those on home rooms, which count if it has none."""
    fields = {"Activity_Id": "Id", "Subject": "Subject", "Activity_Tag": "Activity_Tag"}
    wishes = [
        (rule, [(own, value) for tag, own in fields.items() for value in texts(rule, tag)])
        for rule in rules(root)
        if re.search("PreferredRooms?$", rule.tag)
    ]
    homes = [
        (rule, who, names)
        for rule in rules(root)
        for who in ("Teacher", "Students")
        if "HomeRoom" in rule.tag and (names := texts(rule, who))
    ]
    for activity in active(root, "Activities_List/Activity"):
        own = {tag: texts(activity, tag) for tag in (*fields.values(), "Teacher", "Students")}
        mine = [rule for rule, filters in wishes if all(it in own[tag] for tag, it in filters)]
        at_home = [rule for rule, who, names in homes if names == own[who] and not mine]
        yield own["Id"][0], mine, at_home


def check(school: Path, timetable: Path, seconds: int) -> Outcome:
    """Takes nothing but the locks from the timetable, so that no rule can go missing."""
    locks = [
        it for it in rules(parse(timetable).getroot()) if it.tag in LISTS and weight(it) == 100
    ]
    rooms = {it.findtext("Activity_Id"): texts(it, "Room") for it in locks if it.tag == ROOM_LOCK}
    starts = {}
    for lock in locks:
        if len(start := texts(lock, "Preferred_Day", "Preferred_Hour")) == 2:
            starts[lock.findtext("Activity_Id")] = start
    tree, home_cost = parse(school), 0.0
    # A lock on a room overrides the rules on home rooms, so those are checked here.
    for key, wishes, homes in room_rules(tree.getroot()):
        if key not in starts:
            return Outcome(reason=f"activity {key} has no time")
        if key not in rooms:
            if any(weight(it) == 100 for it in wishes + homes):
                return Outcome(reason=f"activity {key} has no room")
            continue
        away = [
            weight(it) for it in homes if rooms[key][0] not in texts(it, "Room", "Preferred_Room")
        ]
        if 100 in away:
            return Outcome(reason=f"activity {key} is not in its home room")
        home_cost += sum(away) / 100
    for lock in locks:
        tree.findall(LISTS[lock.tag])[0].append(lock)
    # FET keeps a rule of 99.9999% almost as if it were hard. So the weights are halved.
    for rule in rules(tree.getroot()):
        if weight(rule) < 100:
            rule.findall("Weight_Percentage")[0].text = f"{weight(rule) / 2:.9f}"
    with tempfile.TemporaryDirectory() as folder:
        locked, out = Path(folder, "locked.fet"), Path(folder, "out")
        tree.write(locked, encoding="UTF-8", xml_declaration=True, short_empty_elements=False)
        outcome = run(locked, seconds, out)
        if outcome.total is None:
            return outcome
        placed = parse(next(out.glob("timetables/*/*_activities.xml"))).getroot()
    for activity in placed:
        key, start, room = (
            texts(activity, "Id")[0],
            texts(activity, "Day", "Hour"),
            texts(activity, "Room"),
        )
        if all(start) and (start != starts.get(key, start) or room != rooms.get(key, room)):
            return Outcome(reason=f"FET moved activity {key}")
    return Outcome(round(2 * outcome.total + home_cost, 6), seconds=outcome.seconds)
