"""Another solver on a WCNF file, on one thread. It prints its result as JSON.

    wcnf_solvers.py aperture|uwrmaxsat|rc2|cp-sat FILE SECONDS

The clock starts once the solver has the formula. Aperture is `pip install aperture-solver`, and
UWrMaxSat is `pip install hermax`. UWrMaxSat and RC2 report only optima.
"""

import gzip
import importlib
import json
import lzma
import multiprocessing
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

# Takes a cost, and whether it is proved optimal.
Report = Callable[[int, bool], None]
Search = Callable[[Report], None]


def clauses(path: Path) -> Iterator[tuple[int | None, list[int]]]:
    """The weight of each clause, or None if it is hard, and its literals."""
    top, is_weighted = None, True
    opener = lzma.open if path.suffix == ".xz" else gzip.open if path.suffix == ".gz" else open
    with opener(path, "rb") as file:
        for words in map(bytes.split, file):
            if not words or words[0].startswith(b"c"):
                continue
            if words[0] == b"p":
                is_weighted, top = words[1] == b"wcnf", int(words[4]) if len(words) > 4 else None
                continue
            first = words.pop(0) if is_weighted else b"1"
            is_hard = first == b"h" or (top is not None and int(first) >= top)
            yield None if is_hard else int(first), list(map(int, words[:-1]))


class Formula:
    """Hard clauses, and what some literals cost if they are true."""

    def __init__(self, path: Path) -> None:
        read = list(clauses(path))
        self.variables = max((abs(lit) for _, clause in read for lit in clause), default=0)
        self.hard = [clause for weight, clause in read if weight is None]
        self.costs: dict[int, int] = {}
        for weight, clause in read:
            if weight and len(clause) == 1 and clause[0] not in self.costs:
                self.costs[-clause[0]] = self.costs.get(-clause[0], 0) + weight
            elif weight:
                self.variables += 1
                self.hard.append([*clause, self.variables])
                self.costs[self.variables] = weight


def aperture(formula: Formula) -> Search:
    library = importlib.import_module("aperture")
    solver = library.Solver()
    for _ in range(formula.variables):
        solver.new_var()
    for clause in formula.hard:
        solver.add_clause(library.lits(clause))
    costs = library.wlits([(weight, lit) for lit, weight in formula.costs.items()])

    def search(report: Report) -> None:
        def found(_: object) -> bool:
            report(solver.get_latest_maxsat_value(), False)
            return False

        if solver.solve_weighted_maxsat(library.lits([]), costs, False, found):
            report(solver.get_latest_maxsat_value(), solver.is_latest_maxsat_optimal())

    return search


def uwrmaxsat(formula: Formula) -> Search:
    solver = importlib.import_module("hermax.core").UWrMaxSATSolver()
    for clause in formula.hard:
        solver.add_clause(clause)
    for lit, weight in formula.costs.items():
        solver.add_soft_unit(-lit, weight)

    def search(report: Report) -> None:
        if solver.solve():
            report(sum(formula.costs.get(lit, 0) for lit in solver.get_model()), True)

    return search


def rc2(formula: Formula) -> Search:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    wcnf = WCNF()
    wcnf.extend(formula.hard)
    for lit, weight in formula.costs.items():
        wcnf.append([-lit], weight=weight)
    # The stratified variant needs weights that differ.
    kind = RC2Stratified if len(set(wcnf.wght)) > 1 else RC2
    solver = kind(wcnf, adapt=True, exhaust=True, minz=True)
    return lambda report: None if solver.compute() is None else report(solver.cost, True)


def cp_sat(formula: Formula) -> Search:
    from ortools.sat.python import cp_model

    model, solver, literals = cp_model.CpModel(), cp_model.CpSolver(), {}
    for var in range(1, formula.variables + 1):
        literals[var] = model.new_bool_var("")
        literals[-var] = ~literals[var]
    for clause in formula.hard:
        model.add_bool_or([literals[lit] for lit in clause])
    paid = [literals[lit] for lit in formula.costs]
    model.minimize(cp_model.LinearExpr.weighted_sum(paid, list(formula.costs.values())))
    solver.parameters.num_workers = 1

    def search(report: Report) -> None:
        class Reporter(cp_model.CpSolverSolutionCallback):  # type: ignore[misc,unused-ignore]
            def on_solution_callback(self) -> None:
                report(round(self.objective_value), False)

        if solver.solve(model, Reporter()) == cp_model.OPTIMAL:
            report(round(solver.objective_value), True)

    return search


SOLVERS = {"aperture": aperture, "uwrmaxsat": uwrmaxsat, "rc2": rc2, "cp-sat": cp_sat}


def work(solver: str, path: Path, pipe: Connection) -> None:
    """The libraries print, and hear no signal while they search, so this gets its own process."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    search = SOLVERS[solver](Formula(path))
    pipe.send(None)
    search(lambda cost, is_optimal: pipe.send((cost, is_optimal)))


def main(solver: str, path: str, seconds: str) -> None:
    ours, theirs = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=work, args=(solver, Path(path), theirs), daemon=True)
    child.start()
    theirs.close()
    costs, is_optimal, start = [], False, time.monotonic()
    try:
        ours.recv()
        start = time.monotonic()
        end = start + float(seconds)
        while not is_optimal and (left := end - time.monotonic()) > 0 and ours.poll(left):
            cost, is_optimal = ours.recv()
            costs.append(cost)
    except EOFError:
        child.join()
        if child.exitcode == 1:
            sys.exit(f"{solver} failed on {path}")
    taken = round(time.monotonic() - start, 3)
    child.kill()
    print(json.dumps({"cost": min(costs, default=None), "optimal": is_optimal, "seconds": taken}))


def solve(python: str, solver: str, path: Path, seconds: float) -> dict[str, Any]:
    """Runs this script with a Python that has the solver."""
    command = [python, __file__, solver, str(path), str(seconds)]
    done = subprocess.run(command, stdout=subprocess.PIPE, check=True)
    result: dict[str, Any] = json.loads(done.stdout)
    return result


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 4 and sys.argv[1] in SOLVERS else sys.exit(__doc__)
