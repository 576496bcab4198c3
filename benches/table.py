"""Solves instances and prints a table against the published results.

    table.py [--seconds 60] [--threads 1] [--jobs 1] [--referee PROGRAM] FILE... [-- FLAGS OF SOLVE]

A reference.tsv supplies a column for each published result, and the periods of Toronto's exams.
It is beside the instances, in the folder above, or in a folder of the same name one level up.
The solutions are kept in benches/out, each under its cost.
"""

import argparse
import csv
import json
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from common import ROOT, geometric_mean, print_header, print_row, slotsat

NOT_RESULTS = {"file", "set", "periods", "students", "lower_bound", "source"}
NOT_RESULTS |= {"best_known_infeasibility", "lower_bound_infeasibility"}


def reference(path: Path) -> dict[str, str]:
    for folder in [path.parent, path.resolve().parents[2] / path.parent.name, path.parents[1]]:
        if (folder / "reference.tsv").exists():
            with (folder / "reference.tsv").open(newline="") as table:
                for row in csv.DictReader(table, delimiter="\t", restval=""):
                    if (folder / row["file"]).resolve() == path.resolve():
                        return row
    return {}


def periods(path: Path) -> list[str]:
    """The number of periods, for a file that does not state it."""
    return [reference(path)["periods"]] if path.suffix == ".stu" and reference(path) else []


def reading_flags(path: Path) -> list[str]:
    return [f"--periods={count}" for count in periods(path)]


def solve(path: Path, referee: str | None, flags: list[str]) -> dict[str, Any]:
    solution = ROOT / "benches" / "out" / f"{path.stem}.{os.getpid()}.running"
    solution.parent.mkdir(exist_ok=True)
    result = slotsat("solve", path, "-o", solution, *reading_flags(path), *flags)
    if referee and "cost" in result:
        command = [referee, result["problem"], path, solution, *periods(path)]
        verdict = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        infeasibility = result["levels"][0] if "violations" in result else 0
        theirs = verdict["feasible"], sum(verdict.get("broken", {}).values()), verdict["cost"]
        if theirs != (infeasibility == 0, infeasibility, result["cost"]):
            sys.exit(f"the referee disagrees on {path}: {verdict}")
    if "cost" in result:
        solution.replace(solution.with_name(f"{path.stem}.{result['cost']}.solution"))
    if "violations" in result:
        result["error"] = f"infeasibility {result['levels'][0]}, objective {result.pop('cost')}"
    best = reference(path).get("best_known")
    if best and result.get("lower_bound", 0) > int(best):
        sys.exit(f"the bound for {path} is above a known solution")
    return result


def main() -> None:
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--referee", help="called as PROGRAM PROBLEM INSTANCE SOLUTION [PERIODS]")
    arguments, flags = parser.parse_args(sys.argv[1:split]), sys.argv[split + 1 :]
    flags += [f"--time-limit={arguments.seconds}", f"--threads={arguments.threads}"]

    rivals = [name for name in reference(arguments.files[0]) if name not in NOT_RESULTS]
    pairs: dict[str, list[tuple[float, float]]] = {name: [] for name in rivals}
    solved = proved = 0
    scores = []
    print_header("instance", "cost", "bound", "first s", "MiB", *rivals)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = pool.map(lambda path: solve(path, arguments.referee, flags), arguments.files)
        for path, result in zip(arguments.files, results, strict=True):
            theirs = [reference(path).get(name) or None for name in rivals]
            solved += "cost" in result
            proved += result.get("status") == "optimal"
            known = reference(path)
            if known.get("best_known") and known.get("best_known_infeasibility", "0") == "0":
                scores.append((1 + int(known["best_known"])) / (1 + result.get("cost", math.inf)))
            for name, text in zip(rivals, theirs, strict=True):
                if text not in (None, "none") and "cost" in result:
                    ours = result["cost_per_student" if name.endswith("per_student") else "cost"]
                    pairs[name].append((ours, float(text or 0)))
            print_row(
                path.stem,
                result.get("cost", result.get("error", result.get("status"))),
                *map(result.get, ["lower_bound", "first_solution_seconds"]),
                result.get("peak_memory_bytes", 0) >> 20,
                *theirs,
            )
    print(f"\n{solved} of {len(arguments.files)} have a solution, and {proved} are proved optimal")
    if scores:
        print(f"The mean of (1 + best known) / (1 + cost) is {sum(scores) / len(scores):.3f}")
    for name, both in pairs.items():
        ratios = [ours / theirs for ours, theirs in both if ours and theirs]
        print(
            f"{name}: at or below it on {sum(ours <= theirs for ours, theirs in both)} of "
            f"{len(both)}; over the {len(ratios)} without a 0, the ratio has a geometric mean of "
            f"{geometric_mean(ratios):.4f} and is at most {max(ratios, default=math.nan):.3f}"
        )


if __name__ == "__main__":
    main()
