"""A planner's whole job: from a workbook to paper and calendars, checked by code of its own."""

import csv
import itertools
import subprocess
from collections import Counter, defaultdict
from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest
from icalendar import Calendar
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

QUICK = ["--threads", "1", "--work-limit", "1"]
ODD = '=Art, "&" <b>more</b>\nand; more'


def rows(path, sheet, skip=0):
    heading, *rest = list(openpyxl.load_workbook(path)[sheet].values)[skip:]
    return [dict(zip(heading, row, strict=True)) for row in rest]


def edit(path, sheet, change, to=None):
    book = openpyxl.load_workbook(path)
    change(book[sheet])
    book.save(to or path)


def template(kind):
    subprocess.run(["slotsat", "template", kind, "-o", "in.xlsx"], check=True)


def refusal(*arguments):
    done = subprocess.run(["slotsat", *arguments], capture_output=True, text=True)
    assert done.returncode == 2, done.stdout
    return done.stderr


def events(path):
    return {str(it["UID"]): it for it in Calendar.from_ical(Path(path).read_bytes()).events}


def printed(page, program):
    """The text of each sheet of paper, without blanks."""
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=path).new_page()
        tab.goto(Path(page).resolve().as_uri())
        tab.pdf(path="paper.pdf", prefer_css_page_size=True)
    return ["".join(sheet.extract_text().split()) for sheet in PdfReader("paper.pdf").pages]


@pytest.mark.parametrize(("kind", "column", "whom"), [("school", "E", "7A"), ("exams", "B", "S1")])
def test_a_template_goes_the_whole_way(slotsat, kind, column, whom):
    template(kind)
    solved = slotsat("solve", "in.xlsx", "-o", "first.csv", *QUICK)
    assert solved["warnings"] == []
    slotsat("view", "in.xlsx", "first.csv", "-o", "first.xlsx")
    assert slotsat("check", "in.xlsx", "first.xlsx")["cost"] == solved["cost"]

    # The second row gets the time of another, which breaks a rule.
    def copy_time(sheet):
        rivals = (row[0] for row in sheet.iter_rows(min_row=3))
        wanted = ("7A English #2", "Algebra", "Physics" if sheet["A2"].value == "Algebra" else "")
        other = next(cell.row for cell in rivals if cell.value in wanted)
        for letter in column, chr(ord(column) + 1):
            sheet[f"{letter}2"] = sheet[f"{letter}{other}"].value

    edit("first.xlsx", "Solution", copy_time, "edited.xlsx")
    assert slotsat("check", "in.xlsx", "edited.xlsx", code=1)["violations"]
    edit("edited.xlsx", "Solution", lambda sheet: sheet.delete_rows(3, 99), "pin.xlsx")
    flags = ["--repair", "edited.xlsx", "--pin", "pin.xlsx", "-o", "second.xlsx"]
    repaired = slotsat("solve", "in.xlsx", *flags, "--work-limit", "10")
    assert len(repaired["moved"]) == repaired["least_moved"] > 0
    pinned = list(rows("pin.xlsx", "Solution")[0].values())[:3]
    assert pinned in [list(row.values())[:3] for row in rows("second.xlsx", "Solution")]

    slotsat("view", "in.xlsx", "second.xlsx", "--changes", "first.xlsx", "-o", "page.html")
    assert '"changed":true' in Path("page.html").read_text()
    for name in "first", "second":
        flags = ["--for", whom, "--from", "2027-09-06"]
        assert (
            slotsat("view", "in.xlsx", f"{name}.xlsx", "-o", f"{name}.ics", *flags)["warnings"]
            == []
        )
    assert events("first.ics").keys() == events("second.ics").keys() != set()


def test_a_school_as_a_planner_keeps_it_is_solved_and_printed(slotsat, shared, program):
    path = shared("data/cases/planner/school.xlsx")
    read = slotsat("solve", path, "-o", "out.xlsx", "--work-limit", "3")["read"]
    assert "7 periods" in read["week"] and "gaps" in read["rules"]
    lessons, taken, lengths = rows("out.xlsx", "Solution"), Counter(), defaultdict(list)
    off = {row["Teacher"]: row["Days off"] or "" for row in rows(path, "Teachers")}
    types = {row["Room"]: row["Type"] for row in rows(path, "Rooms")}
    for it in lessons:
        name, _, group = it["class"].partition(" ")
        lengths[name, group or None, it["subject"], it["teacher"], types.get(it["room"])] += [
            it["length"]
        ]
        assert it["day"] not in off[it["teacher"]] and int(it["period"]) + it["length"] <= 8
        users = [
            it["teacher"],
            it["room"],
            *((name, own) for own in ([group] if group else ["Fr", "Sp"])),
        ]
        hours = range(int(it["period"]), int(it["period"]) + it["length"])
        taken.update(itertools.product(filter(None, users), [it["day"]], hours))
    assert set(taken.values()) == {1}
    for row in rows(path, "Lessons"):
        own = lengths.pop(
            (row["Class"], row["Group"], row["Subject"], row["Teacher"], row["Room type"])
        )
        assert (sum(own), own.count(2)) == (row["Periods"], row["Doubles"])
    assert not lengths

    slotsat("view", path, "out.xlsx", "-o", "page.html")
    sheets, classes = (
        printed("page.html", program),
        dict.fromkeys(it["Class"] for it in rows(path, "Lessons")),
    )
    for name, sheet in zip(classes, sheets, strict=True):
        wanted = Counter()
        for it in lessons:
            if it["class"].split()[0] == name:
                wanted[f"{it['subject']}{it['class']},{it['teacher']}".replace(" ", "")] += it[
                    "length"
                ]
        assert sheet.startswith(name) and {text: sheet.count(text) for text in wanted} == wanted


def test_a_registrar_with_too_few_sessions_gets_the_fewest_clashes_and_the_reason(slotsat, shared):
    path = shared("data/cases/planner/registrar.xlsx")
    shortage = slotsat("explain", path, "--time-limit", "2", code=3)["shortage"]
    assert "at least 20 sessions" in shortage and "there are 14" in shortage
    found = slotsat("solve", path, "-o", "out.xlsx", "--work-limit", "3", code=4)
    exams = {row["exam"]: row for row in rows("out.xlsx", "Solution")}
    minutes = {
        (str(it["Date"].date()), it["Start"]): it["Minutes"] for it in rows(path, "Sessions")
    }
    seats, taken, sat = (
        {it["Room"]: it["Seats"] for it in rows(path, "Rooms")},
        Counter(),
        Counter(),
    )
    for it in rows(path, "Enrolments", skip=2):
        exam = exams[it["Module Code"]]
        if it["Status"] == "Registered":
            sat[it["Student No"], exam["date"], exam["start"]] += 1
            taken[exam["rooms"], exam["date"], exam["start"]] += 1
    for it in rows(path, "Exams"):
        exam = exams[it["Module Code"]]
        assert it["Duration"] <= minutes[exam["date"], exam["start"]]
        assert exam["rooms"] == "PC Lab" or not it["Needs"]
    assert all(count <= sum(seats[it] for it in key[0].split("; ")) for key, count in taken.items())
    assert sum(count * (count - 1) // 2 for count in sat.values()) == found["levels"][0] > 0
    assert slotsat("solve", path, "--periods", "20", *QUICK)["problem"] == "exam"


def test_odd_names_stay_text_everywhere(slotsat, program):
    def rename(sheet):
        sheet["C2"] = ODD
        sheet["C2"].data_type = "s"

    template("school")
    edit("in.xlsx", "Lessons", rename)
    slotsat("solve", "in.xlsx", "-o", "out.csv", *QUICK)
    with open("out.csv", newline="") as table:
        assert f"'{ODD}" in [row["subject"] for row in csv.DictReader(table)]
    for name in "out.xlsx", "out.html":
        slotsat("view", "in.xlsx", "out.csv", "-o", name)
    cells = [it for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet for it in row]
    assert {it.data_type for it in cells if ODD in str(it.value)} == {"s"}
    assert "".join(ODD.split()) in printed("out.html", program)[0]
    slotsat(
        "view",
        "in.xlsx",
        "out.xlsx",
        "-o",
        "out.ics",
        "--from",
        "2027-09-08",
        "--until",
        "2027-12-17",
    )
    own = [it for it in events("out.ics").values() if it["SUMMARY"] == ODD]
    days = {row["day"] for row in rows("out.xlsx", "Solution") if row["subject"] == ODD}
    assert len(own) == 5 and {it.start.strftime("%a") for it in own} == days
    assert all(date(2027, 9, 8) <= it.start.date() < date(2027, 9, 15) for it in own)
    assert all((it.end - it.start).seconds == 45 * 60 for it in own)
    assert own[0]["RRULE"]["UNTIL"] == [datetime(2027, 12, 17, 23, 59)]


@pytest.mark.parametrize(
    ("kind", "sheet", "cell", "value", "words"),
    [
        ("school", "Lessons", "D2", "Ms Nroth", "there is no teacher `Ms Nroth`"),
        ("school", "Lessons", "E3", "five", "not a whole number"),
        ("school", "Lessons", "F3", 3, "from 0 to 2"),
        ("school", "Lessons", "G4", "Pool", "no room has the type"),
        ("school", "Lessons", "E2", "=2+3", "never calculated"),
        ("school", "Teachers", "B2", "Mon 9", "no time of this week"),
        ("school", "Rules", "A2", "No maths", "there is no rule"),
        ("exams", "Enrolments", "C2", "Pending", "not a status"),
        ("exams", "Enrolments", "D2", 25, "such as 25% or 15 min"),
        ("exams", "Enrolments", "B2", "Latin", "there is no exam `Latin`"),
        ("exams", "Sessions", "A2", "11/01/2027 or so", "is no date"),
        ("exams", "Sessions", "B3", "10:00", "begins before"),
        ("exams", "Exams", "B2", 2, "minutes from 10 on"),
    ],
)
def test_a_fault_is_named_with_its_sheet_and_cell(kind, sheet, cell, value, words):
    template(kind)
    edit("in.xlsx", sheet, lambda it: it.__setitem__(cell, value))
    said = refusal("solve", "in.xlsx")
    assert f"sheet `{sheet}`, cell {cell}: " in said and words in said


def test_what_cannot_be_written_or_read_back_is_refused(slotsat):
    template("school")
    assert "exists" in refusal("template", "school", "-o", "in.xlsx")
    slotsat("solve", "in.xlsx", "-o", "out.xlsx", *QUICK)
    for name in "a.pdf", "a.ods":
        assert "cannot write" in refusal("view", "in.xlsx", "out.xlsx", "-o", name)
    assert "nobody" in refusal("view", "in.xlsx", "out.xlsx", "-o", "a.ics", "--for", "9Z")
    edit("out.xlsx", "Solution", lambda it: it.__setitem__("D2", "Mr East"))
    assert "cell D2" in refusal("check", "in.xlsx", "out.xlsx")
