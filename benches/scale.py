"""Reads, checks and encodes each problem at its usual size and at ten times that.

The last columns give the growth of time and memory over the growth of the bytes read and written.
Near 1 or below, the work is in proportion. Each figure is the best of three runs.
"""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from common import SLOTSAT, print_header, print_row, slotsat

# A league has at most 32 teams, which have 8.5 times the games by slots of 16.
SIZES = {
    "itc2019": ["--classes 1000 --students 4000", "--classes 10000 --students 40000"],
    "exam": ["--exams 100", "--exams 1000"],
    "school": ["--classes 30", "--classes 300"],
    "post-enrolment": ["--events 200", "--events 2000"],
    "sports": ["--teams 16", "--teams 32"],
    "xhstt": ["--classes 30", "--classes 300"],
    "curriculum": ["--courses 40", "--courses 400"],
    "thesis": ["--candidates 150", "--candidates 1500"],
    "one-machine": ["--jobs 120", "--jobs 1200"],
    **{problem: ["10000", "100000"] for problem in ["model", "wcnf", "opb", "flatzinc"]},
    **{problem: ["30", "300"] for problem in ["fet", "school-workbook"]},
    "exam-workbook": ["100", "1000"],
}


class Usage(NamedTuple):
    seconds: float
    memory: int
    data: int


def measure(arguments: list[object], files: list[Path]) -> Usage:
    runs = []
    for _ in range(3):
        started = time.perf_counter()
        child = subprocess.Popen([SLOTSAT, *map(str, arguments)], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit(f"failed: {arguments}")
        runs.append((time.perf_counter() - started, usage.ru_maxrss * 1024))
    return Usage(*min(runs), sum(file.stat().st_size for file in files))


def write(problem: str, size: int, instance: Path, solution: Path) -> None:
    # Imported here, so that the process which measures stays small.
    from synthetic import WRITERS

    WRITERS[problem](size, instance)
    slotsat("solve", instance, "-o", solution, "--time-limit", 5)


def stages(problem: str, sizes: str, folder: Path) -> dict[str, Usage]:
    instance, solution, formula = folder / "instance", folder / "solution", folder / "formula.wcnf"
    if sizes.isdigit():
        # A child's peak memory is never below its parent's, so this process must stay small.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write, problem, int(sizes), instance, solution).result()
    else:
        slotsat("generate", problem, *sizes.split(), "-o", instance, "--solution", solution)
    return {
        "check": measure(["check", instance, solution], [instance, solution]),
        "encode": measure(["encode", instance, "-o", formula], [instance, formula]),
    }


def main() -> None:
    print_header("problem", "command", "MB of files", "seconds", "MiB", "time", "memory")
    for problem in sys.argv[1:] or SIZES:
        with tempfile.TemporaryDirectory() as folder:
            usual, tenfold = (stages(problem, sizes, Path(folder)) for sizes in SIZES[problem])
        for command, small in usual.items():
            large = tenfold[command]
            growth = large.data / small.data
            print_row(
                problem,
                command,
                f"{small.data / 1e6:.2f} to {large.data / 1e6:.2f}",
                f"{small.seconds:.3f} to {large.seconds:.3f}",
                f"{small.memory >> 20} to {large.memory >> 20}",
                f"{large.seconds / small.seconds / growth:.2f}",
                f"{large.memory / small.memory / growth:.2f}",
            )


if __name__ == "__main__":
    main()
