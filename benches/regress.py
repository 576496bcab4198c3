"""One short run of each family against stored figures, so that a loss is seen when it is made.

    regress.py [--jobs 2] [--store] DATA

DATA is the folder that the files of regress.tsv are in. A file with a `model` is solved as that
plain model of classic.py. Runs are limited by work, so a busy machine changes nothing. Any change
to a search also changes its luck, though. So the table keeps the least and the greatest cost of
three seeds, and a family has lost only if two seeds end clearly above that range. The exit code is
then 1. --store measures the ranges again. The row for FET needs Debian's package fet-data.
"""

import argparse
import csv
import math
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from classic import model_file
from common import print_header, print_row, solve
from table import reading_flags

TABLE = Path(__file__).with_suffix(".tsv")
SEEDS = [1, 2, 3]
# A cost is clearly above a range if it exceeds it by the range's width, plus this part of its top.
MARGIN = 0.02

Row = dict[str, str]


def cost(row: Row, data: Path, seed: int) -> float:
    """Infinite without a feasible solution."""
    path = data / row["file"]
    flags = [*reading_flags(path), "--threads=1", f"--work-limit={row['work']}", f"--seed={seed}"]
    result = solve(model_file(row["model"], path) if row["model"] else path, *flags)
    if "error" in result:
        sys.exit(result["error"])
    return math.inf if "violations" in result else result.get("cost", math.inf)


def check(row: Row, data: Path) -> tuple[list[float], bool]:
    """The costs of as many seeds as it takes to decide, and whether the family has lost."""
    least, most = float(row["least"]), float(row["most"])
    limit = most + (most - least) + MARGIN * abs(most) + 1
    costs = [cost(row, data, SEEDS[0])]
    if costs[0] > limit:
        costs += [cost(row, data, seed) for seed in SEEDS[1:]]
    return costs, sum(each > limit for each in costs) >= 2


def measured(row: Row, data: Path) -> Row:
    costs = [cost(row, data, seed) for seed in SEEDS]
    if max(costs) == math.inf:
        sys.exit(f"{row['file']} needs more work: a seed found no solution")
    return row | {"least": str(min(costs)), "most": str(max(costs))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    parser.add_argument("--store", action="store_true", help="replace the stored figures")
    arguments = parser.parse_args()
    with TABLE.open(newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))

    with ThreadPoolExecutor(arguments.jobs) as pool:
        if arguments.store:
            rows = list(pool.map(lambda row: measured(row, arguments.data), rows))
            lines = [list(rows[0]), *(list(row.values()) for row in rows)]
            TABLE.write_text("".join("\t".join(line) + "\n" for line in lines))
            return
        print_header("family", "stored", "now", "")
        lost = []
        results = pool.map(lambda row: check(row, arguments.data), rows)
        for row, (costs, has_lost) in zip(rows, results, strict=True):
            stored, now = f"{row['least']} to {row['most']}", ", ".join(map(str, costs))
            print_row(row["family"], stored, now, "WORSE" * has_lost)
            lost += [row["family"]] * has_lost
    if lost:
        sys.exit(f"worse than stored: {', '.join(lost)}")


if __name__ == "__main__":
    main()
