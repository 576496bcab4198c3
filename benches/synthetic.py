"""Plain inputs of any size, in the formats that `slotsat generate` does not make."""

import json
import random
from collections.abc import Callable, Iterator
from pathlib import Path

from openpyxl import Workbook

SUBJECTS = 8
PERIODS_EACH = 3


def ring(size: int) -> list[list[int]]:
    """No three neighbours in a ring are all true, and each false one costs 1."""
    return [[(first + step) % size + 1 for step in range(3)] for first in range(size)]


def model(size: int, path: Path) -> None:
    names = [[f"x{number}" for number in triple] for triple in ring(size)]
    content = {
        "format": "slotsat-model",
        "version": 1,
        "variables": [{"type": "bool", "name": three[0]} for three in names],
        "constraints": [{"type": "count", "literals": three, "max": 2} for three in names],
        "objectives": [{"name": "cost", "minimise": [[1, f"!{three[0]}"] for three in names]}],
    }
    path.write_text(json.dumps(content))


def wcnf(size: int, path: Path) -> None:
    path.write_text("".join(f"h -{a} -{b} -{c} 0\n1 {a} 0\n" for a, b, c in ring(size)))


def opb(size: int, path: Path) -> None:
    costs = " ".join(f"+1 ~x{a}" for a, _, _ in ring(size))
    sums = "".join(f"+1 x{a} +1 x{b} +1 x{c} <= 2 ;\n" for a, b, c in ring(size))
    path.write_text(f"min: {costs} ;\n{sums}")


def flatzinc(size: int, path: Path) -> None:
    names = [f"x{a}" for a, _, _ in ring(size)]
    lines = [f"var 0..1: {name} :: output_var;" for name in names]
    lines.append(f"var 0..{size}: total :: output_var;")
    lines += [f"constraint int_lin_le([1,1,1],[x{a},x{b},x{c}],2);" for a, b, c in ring(size)]
    total = f"int_lin_eq([{'1,' * size}-1],[{','.join(names)},total],0)"
    lines += [f"constraint {total} :: defines_var(total);", "solve maximize total;"]
    path.write_text("\n".join(lines))


def courses(classes: int) -> Iterator[tuple[str, str, str]]:
    """Each class, subject and teacher. A teacher has one subject, in six classes."""
    for number in range(classes):
        for subject in range(SUBJECTS):
            yield f"c{number}", f"s{subject}", f"t{subject}-{number // 6}"


def fet(classes: int, path: Path) -> None:
    def tag(name: str, *content: object) -> str:
        return f"<{name}>{''.join(map(str, content))}</{name}>\n"

    def listed(plural: str, singular: str, names: list[str]) -> str:
        count = tag(f"Number_of_{plural}", len(names)) if plural in ["Days", "Hours"] else ""
        return tag(f"{plural}_List", count, *(tag(singular, tag("Name", it)) for it in names))

    activities: list[str] = []
    must = tag("Weight_Percentage", 100)
    rules = [tag("ConstraintBasicCompulsoryTime", must)]
    for students, subject, teacher in courses(classes):
        ids = range(len(activities) + 1, len(activities) + 1 + PERIODS_EACH)
        who = tag("Teacher", teacher), tag("Subject", subject), tag("Students", students)
        length = tag("Duration", 1), tag("Total_Duration", PERIODS_EACH)
        group = tag("Activity_Group_Id", ids[0])
        activities += [tag("Activity", *who, *length, tag("Id", it), group) for it in ids]
        members = [tag("Number_of_Activities", len(ids)), *(tag("Activity_Id", it) for it in ids)]
        apart = tag("Weight_Percentage", 95), *members, tag("MinDays", 1)
        rules.append(tag("ConstraintMinDaysBetweenActivities", *apart))
    years, subjects, teachers = (sorted(set(it)) for it in zip(*courses(classes), strict=True))
    size = tag("Number_of_Students", 25)
    parts = [
        tag("Mode", "Official"),
        listed("Days", "Day", [f"d{day}" for day in range(5)]),
        listed("Hours", "Hour", [f"h{hour}" for hour in range(6)]),
        listed("Subjects", "Subject", subjects),
        listed("Teachers", "Teacher", teachers),
        tag("Students_List", *(tag("Year", tag("Name", it), size) for it in years)),
        tag("Activities_List", *activities),
        tag("Time_Constraints_List", *rules),
        tag("Space_Constraints_List", tag("ConstraintBasicCompulsorySpace", must)),
    ]
    path.write_text(f'<fet version="6.8.5">\n{"".join(parts)}</fet>\n')


def write_workbook(sheets: dict[str, list[tuple[object, ...]]], path: Path) -> None:
    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def school_workbook(classes: int, path: Path) -> None:
    lessons = [(*course, PERIODS_EACH) for course in courses(classes)]
    write_workbook({"Lessons": [("Class", "Subject", "Teacher", "Periods"), *lessons]}, path)


def exam_workbook(exams: int, path: Path) -> None:
    """Each of 20 students for each exam sits 5 of the 12 exams that follow a random one."""
    rng = random.Random(0)
    firsts = [rng.randrange(exams) for _ in range(20 * exams)]
    enrolments = [
        (f"S{student}", f"E{(first + step) % exams}")
        for student, first in enumerate(firsts)
        for step in rng.sample(range(12), 5)
    ]
    sessions = [(f"2027-01-{day}", at, 180) for day in range(10, 30) for at in ["09:00", "14:00"]]
    sheets: dict[str, list[tuple[object, ...]]] = {
        "Enrolments": [("Student ID", "Exam"), *enrolments],
        "Sessions": [("Date", "Start", "Minutes"), *sessions],
    }
    write_workbook(sheets, path)


WRITERS: dict[str, Callable[[int, Path], None]] = {
    "model": model,
    "wcnf": wcnf,
    "opb": opb,
    "flatzinc": flatzinc,
    "fet": fet,
    "school-workbook": school_workbook,
    "exam-workbook": exam_workbook,
}
