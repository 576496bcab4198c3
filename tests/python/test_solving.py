import io
import os
import runpy
import signal
import subprocess
import sys
from pathlib import Path

import pandas
import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import Solver

import slotsat
from slotsat import encodings


def test_the_examples_reach_their_optima():
    for name, cost in [("roster", 2), ("job_shop", 12)]:
        result = runpy.run_path(f"{name}.py")["result"]
        assert (result.status, result.cost) == ("optimal", cost)
    assert runpy.run_path("exams.py")["result"].status == "optimal"
    assert len(pandas.read_excel("exams.solution.xlsx")) == 10


def test_a_callback_stops_the_search_or_passes_on_its_exception():
    costs = []
    result = slotsat.solve(
        "campus.xml", time_limit=None, callback=lambda it: costs.append(it.cost) or True
    )
    assert len(costs) == 1 and result.cost <= costs[0]
    with pytest.raises(ZeroDivisionError):
        slotsat.solve("campus.xml", time_limit=None, callback=lambda _: 1 / 0)


def test_ctrl_c_gives_the_best_solution_and_progress_is_shown(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            if "cost" in text and "cost" not in self.getvalue():
                super().write(text)
                os.kill(os.getpid(), signal.SIGINT)
            return super().write(text)

    # A shell starts background jobs with Ctrl-C ignored, and this search has no other end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(sys, "stderr", Terminal())
    result = slotsat.solve("campus.xml", time_limit=None, output="timetable.xml")
    assert result.status == "feasible"
    assert slotsat.check("campus.xml", "timetable.xml").cost == result.cost


def test_a_start_outlives_changes_to_the_model():
    model = slotsat.Model()
    x, pick = model.integer(0, 9), model.choice([(1, 2), "b"])
    model.maximise(x)
    first = model.solve(start={x: 4, pick: "b"})
    assert first.improvements[0][1] == -4
    model.minimise(model.integer(2, 5), replace=False)
    assert model.solve(start=first).improvements[0][1] == -7


def test_an_export_is_solved_elsewhere_and_decoded_and_a_proof_is_written():
    model = slotsat.Model.load("workshop.json")
    export = model.encode("workshop.wcnf")
    decoded = export.decode(RC2(WCNF(from_file="workshop.wcnf")).compute())
    proved = model.solve(proof="workshop.pbp")
    assert decoded.cost == proved.cost == proved.proof.lower_bound + export.offset
    assert decoded.values.keys() == proved.values.keys()
    assert proved.proof.path.read_text().endswith("end pseudo-Boolean proof ;\n")


@pytest.mark.parametrize(
    "name",
    ["department.xml", "league.xml", "school.json", "defences.json", "courses.tim", "charging.txt"],
)
def test_each_problem_is_solved_checked_encoded_and_viewed(name):
    result = slotsat.solve(name, work_limit=0.3, threads=1, output="best")
    assert slotsat.view(name, "best", "page.html").cost == result.cost
    assert len(pandas.DataFrame(result.rows)) > 0
    assert "The cost is" in result._repr_html_()
    assert slotsat.encode(name).variables > 0


def test_enrolments_come_as_pairs_or_as_a_frame():
    pairs = [(1, "Art, Law"), (1, "Maths"), (2, "Maths"), (2, "Music")]
    frame = pandas.DataFrame(pairs, columns=["who", "what"])
    columns = {"student_column": "who", "exam_column": "what", "list_separator": "none"}
    results = [slotsat.solve(pairs, periods=3), slotsat.solve(frame, periods=3, **columns)]
    assert [(result.cost, len(result.rows)) for result in results] == [(16, 3)] * 2


def test_faults_are_typed():
    with open("bad.wcnf", "w") as file:
        file.write("h 1 0\nh x 0\n")
    with pytest.raises(slotsat.InputError) as caught:
        slotsat.solve("bad.wcnf")
    assert (caught.value.file, caught.value.place) == ("bad.wcnf", (2, 3))
    with pytest.raises(slotsat.FileError):
        slotsat.read("absent.xml")
    with pytest.raises(slotsat.UsageError, match="would be overwritten"):
        slotsat.solve("department.xml", output="department.xml")
    with pytest.raises(slotsat.UsageError, match="not one of"):
        slotsat.solve("department.xml", search="best")


def test_a_formula_of_pysat_is_solved():
    formula = WCNF()
    formula.append([1, 2])
    formula.extend([[-1], [-2], [3]], weights=[3, 2, 1])
    result = slotsat.solve(formula)
    assert (result.status, result.cost, result.model) == ("optimal", 2, [-1, 2, 3])


@pytest.mark.parametrize("pb", ["adder", "bdd", "totalizer", "watchdog"])
def test_an_encoding_has_exactly_the_right_models(pb):
    weights = [2, 3, 4, 5]
    clauses = encodings.between([1, -2, 3, 4], 5, 8, weights=weights, top=10, pb=pb)
    assert clauses.top > 10 and not any(4 < abs(it) <= 10 for clause in clauses for it in clause)
    solver = Solver(bootstrap_with=clauses)
    for bits in range(16):
        lits = [it if bits >> at & 1 else -it for at, it in enumerate([1, -2, 3, 4])]
        total = sum(weight for at, weight in enumerate(weights) if bits >> at & 1)
        assert solver.solve(lits) == (5 <= total <= 8)


def test_the_package_works_without_numpy_or_pandas():
    hide = "import sys; sys.modules.update(numpy=None, pandas=None); "
    subprocess.run([sys.executable, "-c", hide + Path("job_shop.py").read_text()], check=True)


def test_a_repair_changes_the_fewest_values():
    model = slotsat.Model()
    x, y, new = model.integer(0, 9, "x"), model.integer(0, 9, "y"), model.boolean("new")
    model.minimise(x + 3 * y - new)
    model.require(x + y >= 8)
    result = model.solve(repair={x: 1, y: 4})
    assert (result.status, result.moved, result[x], result[y]) == ("optimal", 1, 4, 4)
    assert result.cost == 15
    with pytest.raises(slotsat.UsageError, match="not both"):
        model.solve(start=result, repair=result)
