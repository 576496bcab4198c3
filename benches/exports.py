"""How well another solver does on our exports, for several sets of flags.

    exports.py [--solver aperture] [--python PROGRAM] [--seconds 10] --flags=FLAGS... FILE...

The solver is one of peers/wcnf_solvers.py, and runs in --python. A FILE that ends in .tsv lists
instances in the columns `source` and `best_known`. A run's score is (1 + best) / (1 + cost), where
the best is the least of any run and the best known, and 0 without a solution. Equal formulas are
solved once, and `--cache` keeps their results for the next call.
"""

import argparse
import csv
import json
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean
from typing import Any

from common import print_header, print_row, slotsat
from peers import wcnf_solvers

Result = dict[str, Any]


def instances(paths: list[Path]) -> dict[Path, int | None]:
    known: dict[Path, int | None] = {}
    for path in paths:
        if path.suffix != ".tsv":
            known[path] = None
            continue
        for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t"):
            known[path.parent / row["source"]] = int(row["best_known"])
    return known


def judge(options: argparse.Namespace, path: Path, flags: str) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        formula = Path(folder, "formula.wcnf")
        limit = ["--memory-limit", options.memory_limit]
        made = slotsat("encode", path, "-o", formula, *limit, *shlex.split(flags))
        if "error" in made or made["hard_clauses"] > options.most_clauses:
            return {"cost": None, "optimal": False}
        name = [options.solver, made["fingerprint"], str(options.seconds), *shlex.split(flags)[-1:]]
        kept = options.cache / "-".join(name if "--shuffle" in flags else name[:3])
        if not kept.exists():
            answer = wcnf_solvers.solve(options.python, options.solver, formula, options.seconds)
            kept.write_text(json.dumps(answer))
    result: Result = json.loads(kept.read_text())
    if result["cost"] is not None:
        result["cost"] += made["offset"]
    return result | {"clauses": made["hard_clauses"]}


def score(cost: int | None, best: int) -> float:
    return 0 if cost is None else (1 + abs(best)) / (1 + abs(best) + cost - best)


def cell(result: Result) -> str:
    size = f" ({result['clauses'] // 1000}k)" if "clauses" in result else ""
    return f"{result['cost']}{'*' if result['optimal'] else ''}{size}"


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--python", default=sys.executable)
    parser.add_argument("--solver", default="aperture")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--flags", action="append")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--cache", type=Path)
    parser.add_argument("--memory-limit", default="200M")
    parser.add_argument("--most-clauses", type=int, default=2_000_000)
    options = parser.parse_args()
    known, columns = instances(options.files), options.flags or [""]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        options.cache = options.cache or Path(folder)
        options.cache.mkdir(exist_ok=True)
        runs = [[pool.submit(judge, options, path, it) for path in known] for it in columns]
        rows = [[run.result() for run in row] for row in zip(*runs, strict=True)]
    print_header("instance", *(flags or "default" for flags in columns))
    scores = []
    for (path, listed), row in zip(known.items(), rows, strict=True):
        costs = [result["cost"] for result in row]
        best = min((it for it in [*costs, listed] if it is not None), default=0)
        scores.append([score(cost, best) for cost in costs])
        print_row(path.name.split(".")[0][:24], *map(cell, row))
    print_row("score", *(f"{fmean(column):.3f}" for column in zip(*scores, strict=True)))
    print_row("proved", *(sum(it["optimal"] for it in each) for each in zip(*rows, strict=True)))


if __name__ == "__main__":
    main()
