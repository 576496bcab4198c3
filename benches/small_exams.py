"""Proves generated exam instances optimal with slotsat and with CP-SAT, one thread each.

CP-SAT gets the usual model: an integer per exam, the distance of each two that share students,
a cost looked up from it, and the first such pair in order. Its time excludes building the model.
"""

import argparse
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path

from ortools.sat.python import cp_model

from common import Proof, print_proofs, prove, slotsat


def cp_sat(path: Path, seconds: float) -> Proof:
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time")
    parser.add_argument("--symmetry", action="store_true", help="instead: MaxSAT with and without")
    arguments = parser.parse_args()
    names = ["symmetry on", "symmetry off"] if arguments.symmetry else ["slotsat", "CP-SAT"]

    def compare(seed: int) -> list[Proof]:
        with tempfile.TemporaryDirectory() as folder:
            path, seconds = Path(folder) / "small.in", arguments.seconds
            slotsat("generate", "exam", "--seed", seed, "-o", path)
            if arguments.symmetry:
                flags = [["--search=core", f"--symmetry={switch}"] for switch in ["on", "off"]]
                return [prove(path, seconds, *each) for each in flags]
            return [prove(path, seconds), cp_sat(path, seconds)]

    with ThreadPoolExecutor(arguments.jobs) as pool:
        rows = list(pool.map(compare, range(arguments.count)))
    print_proofs(names, rows)


if __name__ == "__main__":
    main()
