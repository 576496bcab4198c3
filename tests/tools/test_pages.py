"""Both kinds of page in headless Chromium."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser(program):
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser):
    """Opens a file, and afterwards checks that it made no other request and had no error."""
    page, opened, requests, faults = browser.new_page(), [], [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))

    def open_file(name):
        opened.append(Path(name).resolve().as_uri())
        page.goto(opened[-1])
        return page

    yield open_file
    assert (requests, faults) == (opened, [])


def test_a_timetable_is_shown_by_room_course_and_student(slotsat, show):
    cost = slotsat("solve", "department.xml", "-o", "best.xml")["cost"]
    slotsat("view", "department.xml", "best.xml", "-o", "page.html")
    page = show("page.html")
    expect(page.locator("#verdict")).to_have_text(f"Feasible. The cost is {cost}.")
    page.select_option("#group", label="room lab")
    expect(page.locator(".event")).to_contain_text(["physics-lab"])
    page.select_option("#facet", label="course")
    expect(page.locator(".event")).to_have_count(4)
    page.select_option("#facet", label="student")
    expect(page.locator(".event")).to_have_count(6)
    page.locator(".event", has_text="physics-lab").click()
    expect(page.locator("#detail")).to_contain_text("room lab")


def test_violations_are_marked_and_names_stay_text(slotsat, show):
    escaped = MARKUP.replace("<", "&lt;")
    text = Path("department.xml").read_text().replace('"physics-lab"', f'"{escaped}"')
    Path("odd.xml").write_text(text)
    slotsat("solve", "odd.xml", "-o", "best.xml")
    closed = '<unavailable days="11111" start="0" length="288" weeks="11"/><travel'
    Path("odd.xml").write_text(text.replace("<travel", closed))
    slotsat("view", "odd.xml", "best.xml", "-o", "page.html")
    page = show("page.html")
    expect(page.locator(".violations")).to_contain_text(MARKUP)
    expect(page.locator(".event.hard")).to_contain_text(MARKUP)
    expect(page.locator("img")).to_have_count(0)


def test_a_comparison_has_plots_and_a_table_that_sorts(slotsat, show):
    shutil.copy("department.xml", MARKUP)
    formulations = ["--formulation", "direct,compact,linked"]
    runs = slotsat("compare", "department.xml", MARKUP, *formulations, "--html", "page.html")[
        "runs"
    ]
    page = show("page.html")
    assert page.locator("svg").count() >= 4
    expect(page.locator("img")).to_have_count(0)
    table = page.locator("table", has_text="hard clauses")
    column = table.locator("th").all_text_contents().index("hard clauses")
    cells = table.locator(f"td:nth-child({column + 1})")
    clauses = [str(count) for count in sorted(run["hard_clauses"] for run in runs)]
    for order in [clauses, clauses[::-1]]:
        page.get_by_role("button", name="hard clauses").click()
        expect(cells).to_have_text(order)


def test_a_school_week_has_numbered_periods(slotsat, show):
    slotsat("solve", "school.json", "-o", "best.json")
    slotsat("view", "school.json", "best.json", "-o", "page.html")
    page = show("page.html")
    expect(page.locator(".event")).to_have_count(3)
    expect(page.locator(".hours .hour")).to_have_text(list("01234"))
