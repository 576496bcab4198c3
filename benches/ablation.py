"""What each worker gains: the same runs without one worker at a time.

    ablation.py [--seconds 10] [--threads 1] [--jobs 2] [--workers NAME,...] FILE...

The workers are those that ran on any of the files, unless they are named. A run's score is
(1 + the least cost of any run on that file) / (1 + its own), with costs counted from the least one
where that is below 0. Without a solution it is 0.
"""

import argparse
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean
from typing import Any

from common import print_header, print_row, solve

Result = dict[str, Any]


def solve_all(options: argparse.Namespace, without: str) -> list[Result]:
    os.environ["SLOTSAT_WITHOUT"] = without
    limits = ["--time-limit", options.seconds, "--threads", options.threads]
    with ThreadPoolExecutor(options.jobs) as pool:
        return list(pool.map(lambda path: solve(path, *limits), options.files))


def score(result: Result, rivals: list[Result]) -> float:
    if "cost" not in result:
        return float(result.get("status") == "infeasible")
    best = min(it["cost"] for it in rivals if "cost" in it)
    return float((1 + abs(best)) / (1 + abs(best) + result["cost"] - best))


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--workers", type=lambda names: names.split(","))
    options = parser.parse_args()
    table = {"none": solve_all(options, "")}
    seen = {it["name"] for run in table["none"] for it in run.get("workers", []) if it["seconds"]}
    table |= {name: solve_all(options, name) for name in options.workers or sorted(seen)}
    by_file = [list(runs) for runs in zip(*table.values(), strict=True)]
    print_header("without", "score", "proved")
    for name, results in table.items():
        proved = sum(it.get("status") in ("optimal", "infeasible") for it in results)
        print_row(name, f"{fmean(map(score, results, by_file)):.3f}", proved)


if __name__ == "__main__":
    main()
