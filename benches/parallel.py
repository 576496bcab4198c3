"""Measures what more time, threads and ranks buy.

    parallel.py interrupted [--seconds 30] [--limit 600] [--jobs 1] FILE...
    parallel.py threads [--count 8] [--units 10] [--against 40] [--jobs 1] FILE...
    parallel.py ranks [--count 8] [--units 10] [--against 25] [--jobs 1] FILE...

`interrupted` stops a run with a far limit after SECONDS, and compares it with a run that was given
SECONDS. The other two give each of COUNT threads or ranks UNITS of work, and compare that with one
thread that gets AGAINST. Since they count work, they need no more cores than there are. `ranks`
needs a build with the feature `mpi`, and Open MPI. --jobs is how many one-thread runs go at a time.
"""

import argparse
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from common import geometric_mean, print_header, print_row, solve
from table import reading_flags

Result = dict[str, Any]


def setups(arguments: argparse.Namespace) -> tuple[list[str], list[str], list[str]]:
    """The launcher and the flags of the runs in question, and the flags of the plain runs."""
    count, units, alone = arguments.count, arguments.units, "--threads=1"
    if arguments.what == "interrupted":
        launcher = ["timeout", str(arguments.seconds)]
        planned = f"--time-limit={arguments.seconds}"
        return launcher, [alone, f"--time-limit={arguments.limit}"], [alone, planned]
    if arguments.what == "threads":
        flags = [f"--threads={count}", f"--work-limit={count * units}"]
        return [], flags, [alone, f"--work-limit={arguments.against or 40}"]
    launcher = ["mpirun", "--oversubscribe", "-n", str(count)]
    launcher += ["--allow-run-as-root"] if os.geteuid() == 0 else []
    flags = ["--mpi", alone, f"--work-limit={units}"]
    return launcher, flags, [alone, f"--work-limit={arguments.against or 25}"]


def cells(result: Result) -> tuple[object, object, int]:
    cost = result.get("cost", result.get("status", result.get("error")))
    return cost, result.get("lower_bound"), result.get("peak_memory_bytes", 0) >> 20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["interrupted", "threads", "ranks"])
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--limit", type=float, default=600)
    parser.add_argument("--count", type=int, default=8)
    parser.add_argument("--units", type=float, default=10)
    parser.add_argument("--against", type=float)
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    launcher, flags, plain = setups(arguments)

    with ThreadPoolExecutor(arguments.jobs) as pool:
        others = list(
            pool.map(lambda path: solve(path, *reading_flags(path), *plain), arguments.files)
        )
    print_header("instance", "cost", "bound", "MiB", "against: cost", "bound", "MiB")
    pairs = []
    with ThreadPoolExecutor(arguments.jobs if arguments.what == "interrupted" else 1) as pool:
        results = pool.map(
            lambda path: solve(path, *reading_flags(path), *flags, launcher=launcher),
            arguments.files,
        )
        for path, result, other in zip(arguments.files, results, others, strict=True):
            print_row(path.stem, *cells(result), *cells(other))
            pairs.append((result, other))
    costs = [(a["cost"], b["cost"]) for a, b in pairs if "cost" in a and "cost" in b]
    ratios = [ours / theirs for ours, theirs in costs if min(ours, theirs) > 0]
    print(f"\nOver {len(ratios)} files, the ratio of the costs is {geometric_mean(ratios):.3f}")
    proved = [sum(pair[side].get("status") == "optimal" for pair in pairs) for side in (0, 1)]
    print(f"{proved[0]} are proved optimal, against {proved[1]}")


if __name__ == "__main__":
    main()
