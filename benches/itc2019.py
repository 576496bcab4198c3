"""Solves ITC 2019 instances and prints a table against the published results.

    itc2019.py [--seconds 120] [--jobs 2] [--referee PROGRAM] FILE... [-- FLAGS OF SOLVE]

A reference.tsv beside the instances supplies the columns best_known, unitime_120s and
unicort_6000s. The solutions are kept in benches/out.
"""

import argparse
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from common import ROOT, geometric_mean, print_header, print_row, reference, slotsat

RIVALS = ["best_known", "unitime_120s", "unicort_6000s"]


def solve(path: Path, arguments: argparse.Namespace, flags: list[str]) -> dict[str, Any]:
    solution = ROOT / "benches" / "out" / f"{path.stem}.solution.xml"
    solution.parent.mkdir(exist_ok=True)
    limits = ["--time-limit", arguments.seconds, "--threads", arguments.threads]
    result = slotsat("solve", path, "-o", solution, *limits, *flags)
    if arguments.referee and "cost" in result:
        command = [arguments.referee, "itc2019", path, solution]
        verdict = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        if not verdict["feasible"] or verdict["cost"] != result["cost"]:
            sys.exit(f"the referee disagrees on {path}: {verdict}")
    return result


def main() -> None:
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--referee", help="called as PROGRAM itc2019 INSTANCE SOLUTION")
    arguments, flags = parser.parse_args(sys.argv[1:split]), sys.argv[split + 1 :]

    print_header("instance", "cost", "bound", "first s", "MiB", "best known", "UniTime", "UniCorT")
    ratios: dict[str, list[float]] = {rival: [] for rival in RIVALS}
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = pool.map(lambda path: solve(path, arguments, flags), arguments.files)
        for path, result in zip(arguments.files, results, strict=True):
            known = reference(path.parent).get(path.name, {})
            theirs = {name: int(known[name]) for name in RIVALS if (known.get(name) or "").isdigit()}
            if result.get("lower_bound", 0) > theirs.get("best_known", sys.maxsize):
                sys.exit(f"the bound for {path} is above a known solution")
            for name, cost in theirs.items():
                if known["set"] == "competition":
                    ratios[name].append(result.get("cost", float("inf")) / cost)
            print_row(
                path.stem,
                result.get("cost", result.get("error", result.get("status"))),
                result.get("lower_bound"),
                result.get("first_solution_seconds"),
                result.get("peak_memory_bytes", 0) >> 20,
                *map(theirs.get, RIVALS),
            )
    print()
    for name, values in ratios.items():
        if values:
            mean = f"geometric mean {geometric_mean(values):.3f}, worst {max(values):.3f}"
            print(f"cost over {name} on {len(values)} competition instances: {mean}")


if __name__ == "__main__":
    main()
