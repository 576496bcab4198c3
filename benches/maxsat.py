"""slotsat, RC2 and CP-SAT side by side on WCNF files, one thread each.

    maxsat.py [--seconds 30] [--jobs 2] [--solvers slotsat,rc2,cp-sat] FILE...

Every solver gets the same wall time, reading included. All run as processes that print the
Evaluation's lines, and an answer counts only if it was printed in time.
"""

import argparse
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from common import SLOTSAT, geometric_mean, print_header, print_row

RIVALS = Path(__file__).with_name("rivals.py")


@dataclass
class Result:
    cost: int | None
    proved: bool
    seconds: float

    def __str__(self) -> str:
        cost = "-" if self.cost is None else str(self.cost)
        return f"{cost} proved in {self.seconds:.2f} s" if self.proved else cost


def run(solver: str, path: Path, seconds: float) -> Result:
    program = [str(SLOTSAT), "maxsat"] if solver == "slotsat" else [sys.executable, RIVALS, solver]
    with tempfile.TemporaryFile("w+") as output:
        started = time.time()
        child = subprocess.Popen(
            [*map(str, program), str(path), str(seconds)], stdout=output, start_new_session=True
        )
        while child.poll() is None and time.time() - started < seconds:
            time.sleep(0.001)
        ended = time.time()
        if child.poll() is None:
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()
        output.seek(0)
        lines = output.read().splitlines()
    costs = [int(line[2:]) for line in lines if line.startswith("o ")]
    started = next((float(line[10:]) for line in lines if line.startswith("c started ")), started)
    return Result(costs[-1] if costs else None, "s OPTIMUM FOUND" in lines, ended - started)


def summarise(solvers: list[str], rows: list[list[Result]]) -> None:
    print()
    print_header("solver", "optima proved", "anytime score", "slotsat's time over its own")
    for column, solver in enumerate(solvers):
        scores = []
        for row in rows:
            best = min((result.cost for result in row if result.cost is not None), default=0)
            cost = row[column].cost
            scores.append(0.0 if cost is None else (1 + best) / (1 + cost))
        both = [row for row in rows if row[0].proved and row[column].proved]
        ratio = geometric_mean(row[0].seconds / row[column].seconds for row in both)
        proved = sum(row[column].proved for row in rows)
        print_row(solver, proved, f"{sum(scores) / len(rows):.4f}", f"{ratio:.2f} on {len(both)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--solvers", default="slotsat,rc2,cp-sat")
    arguments = parser.parse_args()
    solvers = arguments.solvers.split(",")
    print_header("file", *solvers)
    rows = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        pending = [
            [pool.submit(run, solver, path, arguments.seconds) for solver in solvers]
            for path in arguments.files
        ]
        for path, futures in zip(arguments.files, pending, strict=True):
            row = [future.result() for future in futures]
            print_row(path.name, *row)
            costs = [result.cost for result in row if result.cost is not None]
            if any(result.proved and result.cost != min(costs) for result in row):
                print(f"the solvers contradict each other on {path}", file=sys.stderr)
            rows.append(row)
    summarise(solvers, rows)


if __name__ == "__main__":
    main()
