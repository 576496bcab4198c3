"""An exam timetable from a registrar's workbook, written as a workbook and as a page."""

from pathlib import Path

import slotsat

workbook = Path(__file__).with_name("enrolments.xlsx")
result = slotsat.solve(workbook, periods=5, calendar=[3, 2], time_limit=10)

for row in result.rows:
    print(row)
result.view("exams.solution.xlsx")
result.view("exams.solution.html")
print(result.status, result.cost)
