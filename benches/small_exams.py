"""Proves generated exam instances optimal with slotsat and with CP-SAT, one thread each.

CP-SAT gets the usual model: an integer per exam, the distance of each two that share students,
a cost looked up from it, and the first such pair in order. Its time excludes building the model.
"""

import argparse
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path

from common import geometric_mean, print_header, print_row, slotsat
from ortools.sat.python import cp_model

# The cost, whether it is proved optimal, and the seconds.
Result = tuple[int, bool, float]


def cp_sat(path: Path, seconds: float) -> Result:
    header, *rows = (line.split() for line in path.read_text().splitlines() if line)
    exams, _, periods = map(int, header)
    students: dict[str, list[int]] = {}
    for student, exam in rows[exams:]:
        students.setdefault(student, []).append(int(exam) - 1)
    shared = Counter(pair for own in students.values() for pair in combinations(sorted(own), 2))

    model = cp_model.CpModel()
    period = [model.new_int_var(0, periods - 1, "") for _ in range(exams)]
    costs = []
    for (a, b), count in shared.items():
        distance, each = model.new_int_var(1, periods - 1, ""), model.new_int_var(0, 16, "")
        model.add(period[a] != period[b])
        model.add_abs_equality(distance, period[a] - period[b])
        model.add_element(distance, [32 >> apart for apart in range(periods)], each)
        costs.append(count * each)
    a, b = next(iter(shared))
    model.add(period[a] < period[b])
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    proved = solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value), proved, solver.wall_time


def ours(path: Path, seconds: float, *flags: str) -> Result:
    started = time.perf_counter()
    limits = ["--threads", 1, "--time-limit", seconds]
    result = slotsat("solve", path, "-o", path.with_suffix(".out"), *limits, *flags)
    return result["cost"], result["status"] == "optimal", time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time")
    parser.add_argument("--symmetry", action="store_true", help="instead: MaxSAT with and without")
    arguments = parser.parse_args()
    names = ["symmetry on", "symmetry off"] if arguments.symmetry else ["slotsat", "CP-SAT"]

    def compare(seed: int) -> list[Result]:
        with tempfile.TemporaryDirectory() as folder:
            path, seconds = Path(folder) / "small.in", arguments.seconds
            slotsat("generate", "exam", "--seed", seed, "-o", path)
            if arguments.symmetry:
                flags = [["--search=core", f"--symmetry={switch}"] for switch in ["on", "off"]]
                return [ours(path, seconds, *each) for each in flags]
            return [ours(path, seconds), cp_sat(path, seconds)]

    with ThreadPoolExecutor(arguments.jobs) as pool:
        rows = list(pool.map(compare, range(arguments.count)))
    for seed, row in enumerate(rows):
        if any(proved and cost != min(row)[0] for cost, proved, _ in row):
            sys.exit(f"the results contradict each other on seed {seed}: {row}")
    both = [row for row in rows if all(result[1] for result in row)]
    print_header("solver", "proved", "at the best cost", f"mean s on {len(both)}", "longest s")
    for column, name in enumerate(names):
        print_row(
            name,
            sum(row[column][1] for row in rows),
            sum(row[column][0] == min(row)[0] for row in rows),
            f"{geometric_mean(row[column][2] for row in both):.3f}",
            f"{max(row[column][2] for row in rows):.2f}",
        )


if __name__ == "__main__":
    main()
