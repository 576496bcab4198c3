"""Aperture's Python module as a solver for `--external`: run_aperture.py FORMULA.wcnf

It prints an `o` line for each better solution. At SIGTERM or at the end, it prints the best.
"""

import importlib
import multiprocessing
import os
import signal
import sys
from multiprocessing.connection import Connection
from pathlib import Path


def search(path: Path, pipe: Connection) -> None:
    """The library prints, and hears no signal while it searches, so it has a process of its own."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    aperture = importlib.import_module("aperture")
    solver, lines = aperture.Solver(), path.read_text().splitlines()
    variables = next(int(it.split()[-1].rstrip(",")) for it in lines if it.startswith('c "nvars"'))
    for _ in range(variables):
        solver.new_var()
    costs = []
    for weight, *words in (line.split() for line in lines if line[0] != "c"):
        clause = list(map(int, words[:-1]))
        if weight != "h":
            clause.append(solver.new_var())
            costs.append((int(weight), clause[-1]))
        solver.add_clause(aperture.lits(clause))

    def report(_: object, is_optimal: bool = False) -> bool:
        true = {lit for lit in solver.get_latest_solution() if lit > 0}
        bits = "".join("01"[var in true] for var in range(1, variables + 1))
        pipe.send((solver.get_latest_maxsat_value(), bits, is_optimal))
        return False

    if solver.solve_weighted_maxsat(aperture.lits([]), aperture.wlits(costs), False, report):
        report(None, solver.is_latest_maxsat_optimal())


def main() -> None:
    ours, theirs = multiprocessing.Pipe(duplex=False)
    multiprocessing.Process(target=search, args=(Path(sys.argv[1]), theirs)).start()
    theirs.close()
    # The signal goes to the whole group, so the search ends and its pipe closes.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    model, is_optimal = None, False
    try:
        while True:
            cost, model, is_optimal = ours.recv()
            print("o", cost, flush=True)
    except (EOFError, OSError):
        verdict = "OPTIMUM FOUND" if is_optimal else "SATISFIABLE"
        print("s UNKNOWN" if model is None else f"s {verdict}\nv {model}")


if __name__ == "__main__":
    main()
