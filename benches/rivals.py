"""RC2 or CP-SAT on a WCNF file, printing the Evaluation's o and s lines.

rivals.py rc2|cp-sat FILE SECONDS
"""

import gzip
import lzma
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

# A weight, or None if the clause is hard, and the literals.
Clause = tuple[int | None, list[int]]


def clauses(path: Path) -> Iterator[Clause]:
    top: int | None = None
    weighted = True
    opener = lzma.open if path.suffix == ".xz" else gzip.open if path.suffix == ".gz" else open
    with opener(path, "rb") as file:
        for line in file:
            words = line.split()
            if not words or words[0].startswith(b"c"):
                continue
            if words[0] == b"p":
                weighted, top = words[1] == b"wcnf", int(words[4]) if len(words) > 4 else None
                continue
            first = words.pop(0) if weighted else b"1"
            hard = first == b"h" or (top is not None and int(first) >= top)
            yield None if hard else int(first), list(map(int, words[:-1]))


def announce_start() -> None:
    """Starting Python and importing a solver is not held against its time."""
    print(f"c started {time.time()}", flush=True)


def announce_optimum() -> None:
    """Nor is shutting Python down."""
    print("s OPTIMUM FOUND", flush=True)
    os._exit(0)


def rc2(path: Path) -> None:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    announce_start()
    formula = WCNF()
    for weight, literals in clauses(path):
        if weight != 0:
            formula.append(literals, weight=weight)
    # The stratified variant needs weights that differ, and rc2.py makes the same choice.
    kind = RC2Stratified if len(set(formula.wght)) > 1 else RC2
    with kind(formula, adapt=True, exhaust=True, minz=True) as solver:
        if solver.compute() is not None:
            print(f"o {solver.cost}")
            announce_optimum()


def cp_sat(path: Path, deadline: float) -> None:
    from ortools.sat.python import cp_model

    announce_start()
    read = list(clauses(path))
    model = cp_model.CpModel()
    count = max((abs(literal) for _, literals in read for literal in literals), default=0)
    variables = [model.new_bool_var("") for _ in range(count)]
    paid, weights = [], []
    for weight, literals in read:
        members = [variables[n - 1] if n > 0 else ~variables[-n - 1] for n in literals]
        if weight is not None:
            paid.append(~members[0] if len(members) == 1 else model.new_bool_var(""))
            weights.append(weight)
            if len(members) == 1:
                continue
            members.append(paid[-1])
        model.add_bool_or(members)
    model.minimize(cp_model.LinearExpr.weighted_sum(paid, weights))

    class Printer(cp_model.CpSolverSolutionCallback):  # type: ignore[misc,unused-ignore]
        def on_solution_callback(self) -> None:
            print(f"o {round(self.objective_value)}", flush=True)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = max(0.0, deadline - time.monotonic())
    if solver.solve(model, Printer()) == cp_model.OPTIMAL:
        announce_optimum()


if __name__ == "__main__":
    if sys.argv[1] == "rc2":
        rc2(Path(sys.argv[2]))
    else:
        cp_sat(Path(sys.argv[2]), time.monotonic() + float(sys.argv[3]))
