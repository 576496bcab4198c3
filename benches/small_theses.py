"""Proves generated thesis instances optimal with slotsat and with CP-SAT, one thread each.

The CP-SAT model is written from the rules alone. Its time excludes building it.
"""

import argparse
import json
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ortools.sat.python import cp_model

from common import Proof, print_proofs, prove, slotsat


def cp_sat(path: Path, seconds: float) -> Proof:
    data, model = json.loads(path.read_text()), cp_model.CpModel()
    sessions = [session["name"] for session in data["sessions"]]
    sits = {(f["name"], s): model.new_bool_var("") for f in data["faculty"] for s in sessions}
    defends = {(c["name"], s): model.new_bool_var("") for c in data["candidates"] for s in sessions}
    costs = []
    for member in data["faculty"]:
        name = member["name"]
        for session in member["unavailable"]:
            model.add(sits[name, session] == 0)
        for session in data["sessions"]:
            for other in session["overlaps"]:
                model.add_at_most_one(sits[name, session["name"]], sits[name, other])
        further = model.new_int_var(0, len(sessions), "")
        square = model.new_int_var(0, len(sessions) ** 2, "")
        model.add(further >= sum(sits[name, session] for session in sessions) - 1)
        model.add_multiplication_equality(square, further, further)
        costs.append(square)
    for candidate in data["candidates"]:
        name, alone = candidate["name"], model.new_bool_var("")
        model.add_exactly_one(defends[name, session] for session in sessions)
        for session in sessions:
            model.add_implication(defends[name, session], sits[candidate["supervisor"], session])
            if candidate["opponents"]:
                present = [sits[opponent, session] for opponent in candidate["opponents"]]
                model.add_bool_or(~defends[name, session], alone, *present)
        costs.append(3 * alone)
    for session in sessions:
        hosted = sum(defends[candidate["name"], session] for candidate in data["candidates"])
        model.add(hosted <= data["max_candidates"])
        for quota in data["committee"]:
            names = [f["name"] for f in data["faculty"] if f["level"] <= quota["level"]]
            count = sum(sits[name, session] for name in names)
            model.add_linear_constraint(count, quota["min"], quota.get("max", len(names)))
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    proved = solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value), proved, solver.wall_time


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time")
    arguments = parser.parse_args()

    def compare(seed: int) -> list[Proof]:
        sessions = 2 + seed % 4
        sizes = {"sessions": sessions, "candidates": 8 * sessions, "faculty": 8 * sessions + seed}
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "small.json"
            flags = (f"--{name}={size}" for name, size in sizes.items())
            slotsat("generate", "thesis", "--seed", seed, "-o", path, *flags)
            return [prove(path, arguments.seconds), cp_sat(path, arguments.seconds)]

    with ThreadPoolExecutor(arguments.jobs) as pool:
        print_proofs(["slotsat", "CP-SAT"], list(pool.map(compare, range(arguments.count))))


if __name__ == "__main__":
    main()
