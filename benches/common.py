"""What the benchmark scripts share."""

import argparse
import csv
import json
import math
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SLOTSAT = ROOT / "target" / "release" / "slotsat"


def slotsat(*arguments: object) -> dict[str, Any]:
    """Run the release build and return its JSON, or {"error": message}."""
    command = [str(SLOTSAT), *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    result: dict[str, Any] = (
        json.loads(done.stdout) if done.stdout else {"error": done.stderr.strip()}
    )
    return result


def solve_all(
    parser: argparse.ArgumentParser, kind: str, periods: Callable[[Path], list[str]] = lambda _: []
) -> Iterator[tuple[Path, dict[str, Any]]]:
    """Solve the files on the command line, with whatever follows `--` as flags of `solve`."""
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--referee", help=f"called as PROGRAM {kind} INSTANCE SOLUTION [PERIODS]")
    arguments, flags = parser.parse_args(sys.argv[1:split]), sys.argv[split + 1 :]
    flags += [f"--time-limit={arguments.seconds}", f"--threads={arguments.threads}"]

    def solve(path: Path) -> tuple[Path, dict[str, Any]]:
        solution = ROOT / "benches" / "out" / f"{path.stem}.solution"
        solution.parent.mkdir(exist_ok=True)
        own = [f"--periods={count}" for count in periods(path)]
        result = slotsat("solve", path, "-o", solution, *own, *flags)
        if arguments.referee and "cost" in result:
            command = [arguments.referee, kind, path, solution, *periods(path)]
            verdict = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
            if not verdict["feasible"] or verdict["cost"] != result["cost"]:
                sys.exit(f"the referee disagrees on {path}: {verdict}")
        return path, result

    with ThreadPoolExecutor(arguments.jobs) as pool:
        yield from pool.map(solve, arguments.files)


def reference(folder: Path) -> dict[str, dict[str, str]]:
    """The rows of a folder's reference.tsv by file, or none if there is no such table."""
    path = folder / "reference.tsv"
    if not path.exists():
        return {}
    with path.open(newline="") as table:
        return {row["file"]: row for row in csv.DictReader(table, delimiter="\t")}


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms)) if logarithms else math.nan


def print_header(*names: str) -> None:
    print_row(*names)
    print("|" + "---|" * len(names))


def print_row(*cells: object) -> None:
    print("|", " | ".join("-" if cell is None else str(cell) for cell in cells), "|", flush=True)
