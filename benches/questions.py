"""Follow-up questions: what-ifs against RC2, twelve queens against CP-SAT, and explanations.

    questions.py what-if FILE.wcnf...
    questions.py queens
    questions.py explain MODEL.json...

`explain` makes each model infeasible in two ways: by pinning random variables to random values, and
by a limit on the cost below the proved bound. It then gives `explain` ten times as long as `solve`
took to prove that, or 5 s. Other inputs get the limit on the cost only.
"""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from ortools.sat.python import cp_model
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import slotsat
from common import print_header, print_row

T = TypeVar("T")
WHAT_IFS, ASSUMED, QUEENS = 100, 3, 12


def timed(work: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def with_rc2(copies: list[Any], questions: list[list[int]]) -> list[int | None]:
    """RC2 takes no assumptions, so they become hard clauses. It edits its formula."""
    costs = []
    for formula, assumed in zip(copies, questions, strict=True):
        with RC2(formula) as solver:
            for literal in assumed:
                solver.add_clause([literal])
            costs.append(None if solver.compute() is None else solver.cost)
    return costs


def what_if(path: Path) -> None:
    formula, rng = WCNF(from_file=str(path)), random.Random(1)
    instance = slotsat.read(path)
    questions = [
        [rng.choice([-it, it]) for it in rng.sample(range(1, formula.nv + 1), ASSUMED)]
        for _ in range(WHAT_IFS)
    ]

    def cold(assumed: list[int]) -> int | None:
        changed = formula.copy()
        changed.extend([[literal] for literal in assumed])
        fresh = slotsat.read(changed)
        cost, seconds = timed(lambda: fresh.solve(threads=1).cost)
        cold_seconds.append(seconds)
        return cost

    cold_seconds: list[float] = []
    ours, seconds = timed(lambda: [instance.solve(assume=it, threads=1).cost for it in questions])
    copies = [formula.copy() for _ in questions]
    theirs, rival = timed(lambda: with_rc2(copies, questions))
    assert ours == theirs == list(map(cold, questions))
    times = (f"{it:.2f}" for it in (seconds, sum(cold_seconds), rival))
    print_row(path.name, len(formula.hard) + len(formula.soft), *times)


def queens() -> None:
    model, rival = slotsat.Model(), cp_model.CpModel()
    rows = [model.integer(0, QUEENS - 1) for _ in range(QUEENS)]
    theirs = [rival.new_int_var(0, QUEENS - 1, "") for _ in range(QUEENS)]
    for slope in (-1, 0, 1):
        model.require(slotsat.all_different(row + slope * at for at, row in enumerate(rows)))
        rival.add_all_different(row + slope * at for at, row in enumerate(theirs))
    found, seconds = timed(lambda: [result[rows] for result in model.solutions(rows)])
    print_row("slotsat", len(found), f"{seconds:.2f}")
    listed: list[list[int]] = []

    class Lister(cp_model.CpSolverSolutionCallback):  # type: ignore[misc, unused-ignore]
        def on_solution_callback(self) -> None:
            listed.append([self.value(row) for row in theirs])

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    _, seconds = timed(lambda: solver.solve(rival, Lister()))
    print_row("CP-SAT", len(listed), f"{seconds:.2f}")
    assert sorted(found) == sorted(listed)


def pinned(model: slotsat.Model, result: slotsat.ModelResult) -> Iterator[slotsat.Model]:
    """Copies with more and more variables pinned to the values of others."""
    rng, values = random.Random(1), result.values
    names = [name for name in values if not isinstance(model[name], slotsat.Bool)] or list(values)
    for count in (4, 16, 64, 256):
        trial = model.copy()
        for name in rng.sample(names, min(count, len(names))):
            variable = trial[name]
            if isinstance(variable, slotsat.Choice):
                trial.require(variable == rng.choice(variable.options), f"pin {name}")
            elif isinstance(variable, slotsat.Int):
                trial.require(variable == rng.randint(variable.min, variable.max), f"pin {name}")
            else:
                trial.require(variable if rng.random() < 0.5 else ~variable, f"pin {name}")
        yield trial


def explain(path: Path) -> None:
    def report(way: str, seconds: float, ask: Callable[[float], slotsat.Explanation]) -> None:
        found, taken = timed(lambda: ask(max(5, 10 * seconds)))
        size = len(found.conflict) if found.status == "infeasible" else found.status
        print_row(path.name, way, f"{seconds:.2f}", size, found.minimal, f"{taken:.2f}")

    instance = slotsat.read(path)
    model = slotsat.Model.load(path) if instance.problem == "model" else None
    result, seconds = timed(lambda: (model or instance).solve(time_limit=0.5))
    if result.lower_bound is not None:
        most = result.lower_bound - 1
        report(
            "cost", seconds, lambda it: (model or instance).explain(max_cost=most, time_limit=it)
        )
    if model and isinstance(result, slotsat.ModelResult) and result:
        for trial in pinned(model, result):
            outcome = trial.solve(time_limit=0.5)
            if outcome.status == "infeasible":
                return report("pins", outcome.seconds, lambda it: trial.explain(time_limit=it))  # noqa: B023


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("question", choices=["what-if", "queens", "explain"])
    parser.add_argument("files", nargs="*", type=Path)
    options = parser.parse_args()
    if options.question == "queens":
        print_header("Solver", "Solutions", "Seconds")
        return queens()
    if options.question == "what-if":
        print_header("Formula", "Clauses", "Assumptions, s", "Cold solves, s", "RC2, s")
    else:
        print_header("Input", "Variant", "Solve, s", "Conflict", "Minimal", "Explain, s")
    for path in options.files:
        (what_if if options.question == "what-if" else explain)(path)


if __name__ == "__main__":
    main()
