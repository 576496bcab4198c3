"""slotsat and other MaxSAT solvers side by side on WCNF files.

    maxsat.py [--seconds 20] [--jobs 2] [--solvers slotsat,uwrmaxsat] [--python PROGRAM]
              [--reference TSV] [--results FILE] FILE...

The solvers are slotsat, slotsat:THREADS and those of peers/wcnf_solvers.py, which run in --python.
Only slotsat's time includes reading the file. An answer counts only if it came in time.

The reference has the columns file, family, best_known and proved. Without one, costs are scored
against the best of the run. Runs are kept in --results, and are not repeated.
"""

import argparse
import csv
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from statistics import mean

from common import SLOTSAT, print_header, print_row
from peers import wcnf_solvers


@dataclass
class Result:
    cost: int | None
    proved: bool = False
    seconds: float = 0
    bound: int = 0

    def __str__(self) -> str:
        cost = "-" if self.cost is None else str(self.cost)
        if self.proved:
            return f"{cost} proved in {self.seconds:.2f} s"
        return f"{cost} (bound {self.bound})" if self.bound else cost


@dataclass
class Row:
    family: str
    best: int
    results: dict[str, Result]

    def score(self, solver: str) -> float:
        """The Evaluation's anytime score. Beating the best known cost earns no more than 1."""
        cost = self.results[solver].cost
        return 0.0 if cost is None else min(1.0, (1 + self.best) / (1 + cost))


def run_protocol(command: list[object], seconds: float) -> Result:
    """Run a program that prints the Evaluation's lines."""
    with tempfile.TemporaryFile("w+") as output:
        started = time.time()
        child = subprocess.Popen(list(map(str, command)), stdout=output, start_new_session=True)
        while child.poll() is None and time.time() - started < seconds:
            time.sleep(0.005)
        ended = time.time()
        if child.poll() is None:
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()
        output.seek(0)
        lines = output.read().splitlines()
    costs = [int(line[2:]) for line in lines if line.startswith("o ")]
    bound = max((int(line[5:]) for line in lines if line.startswith("c LB ")), default=0)
    return Result(costs[-1] if costs else None, "s OPTIMUM FOUND" in lines, ended - started, bound)


def run(solver: str, path: Path, seconds: float, python: str) -> Result:
    name, _, threads = solver.partition(":")
    if name == "slotsat":
        flags = ["--threads", threads] if threads else []
        return run_protocol([SLOTSAT, "maxsat", path, seconds, *flags], seconds)
    answer = wcnf_solvers.solve(python, solver, path, seconds)
    return Result(answer["cost"], answer["optimal"], answer["seconds"])


def run_once(solver: str, path: Path, arguments: argparse.Namespace) -> Result:
    key = [solver, path.name, arguments.seconds]
    if arguments.results and arguments.results.exists():
        for line in map(json.loads, arguments.results.read_text().splitlines()):
            if line["key"] == key:
                return Result(**line["result"])
    result = run(solver, path, arguments.seconds, arguments.python)
    if arguments.results:
        with arguments.results.open("a") as file:
            print(json.dumps({"key": key, "result": asdict(result)}), file=file)
    return result


def make_row(name: str, results: dict[str, Result], known: dict[str, str] | None) -> Row:
    """Report any claim that a cost or the reference contradicts."""
    costs = [result.cost for result in results.values() if result.cost is not None]
    best = int(known["best_known"]) if known else min(costs, default=0)
    least = min([best, *costs])
    for solver, result in results.items():
        if (result.cost or 0 if result.proved else result.bound) > least:
            print(f"{name}: the bound of {solver} is above a known cost", file=sys.stderr)
    if known and known["proved"] == "yes" and least < best:
        print(f"{name}: {least} is below the proved optimum {best}", file=sys.stderr)
    return Row(known["family"] if known else "all", best, results)


def summarise(rows: list[Row]) -> None:
    solvers = list(rows[0].results)
    print()
    print_header("score", *solvers)
    for family in dict.fromkeys(row.family for row in rows):
        members = [row for row in rows if row.family == family]
        print_row(family, *(f"{mean(row.score(name) for row in members):.3f}" for name in solvers))
    print_row("all files", *(f"{mean(row.score(name) for row in rows):.4f}" for name in solvers))
    print_row("optima proved", *(sum(row.results[name].proved for row in rows) for name in solvers))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--solvers", default="slotsat,rc2,cp-sat")
    parser.add_argument("--python", default=sys.executable)
    parser.add_argument("--reference", type=Path)
    parser.add_argument("--results", type=Path)
    arguments = parser.parse_args()
    solvers = arguments.solvers.split(",")
    reference: dict[str, dict[str, str]] = {}
    if arguments.reference:
        with arguments.reference.open() as file:
            reference = {row["file"]: row for row in csv.DictReader(file, delimiter="\t")}
    print_header("file", "best", *solvers)
    rows = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        pending = [
            {solver: pool.submit(run_once, solver, path, arguments) for solver in solvers}
            for path in arguments.files
        ]
        for path, futures in zip(arguments.files, pending, strict=True):
            results = {solver: future.result() for solver, future in futures.items()}
            rows.append(make_row(path.name, results, reference[path.name] if reference else None))
            print_row(path.name, rows[-1].best, *results.values())
    summarise(rows)


if __name__ == "__main__":
    main()
