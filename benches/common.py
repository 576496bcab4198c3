"""What the benchmark scripts share."""

import csv
import json
import math
import subprocess
from collections.abc import Iterable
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
