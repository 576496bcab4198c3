"""What the benchmark scripts share."""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SLOTSAT = Path(os.environ.get("SLOTSAT", ROOT / "target" / "release" / "slotsat"))


def slotsat(*arguments: object, launcher: Sequence[str] = ()) -> dict[str, Any]:
    """Run the release build and return its JSON, or {"error": message}."""
    command = [*launcher, str(SLOTSAT), *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    result: dict[str, Any] = (
        json.loads(done.stdout) if done.stdout else {"error": done.stderr.strip()}
    )
    return result


def solve(path: Path, *flags: object, launcher: Sequence[str] = ()) -> dict[str, Any]:
    """The same for `slotsat solve`, where the solution is not wanted."""
    with tempfile.TemporaryDirectory() as folder:
        return slotsat("solve", path, *flags, "-o", Path(folder, "solution"), launcher=launcher)


# A cost, whether it is proved optimal, and the seconds taken.
Proof = tuple[int, bool, float]


def prove(path: Path, seconds: float, *flags: str) -> Proof:
    """Solve on one thread. The time includes the start of the process."""
    started = time.perf_counter()
    result = solve(path, "--threads", 1, "--time-limit", seconds, *flags)
    return result["cost"], result["status"] == "optimal", time.perf_counter() - started


def print_proofs(names: list[str], rows: list[list[Proof]]) -> None:
    """Summarise solvers that ran on the same instances, and fail if they contradict each other."""
    for index, row in enumerate(rows):
        if any(proved and cost != min(row)[0] for cost, proved, _ in row):
            sys.exit(f"the results contradict each other on instance {index}: {row}")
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


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms)) if logarithms else math.nan


def print_header(*names: str) -> None:
    print_row(*names)
    print("|" + "---|" * len(names))


def print_row(*cells: object) -> None:
    print("|", " | ".join("-" if cell is None else str(cell) for cell in cells), "|", flush=True)
