"""Checks how models are read and lowered, against CP-SAT and against an earlier slotsat.

    lowering.py agree --data FOLDER --peers FOLDER [--family NAME] [--exclude PATTERN]
    lowering.py clauses --data FOLDER --peers FOLDER --earlier BINARY
    lowering.py problems --earlier BINARY

`agree` solves each classic model briefly, and has `check` and CP-SAT score the solution.
`clauses` counts the clauses of the scheduling models, and those that the earlier binary gives when
their resources are spelt out. `problems` compares the clauses and the processor time of `generate`
and `encode` for each built-in problem. The folders are those of classic.py. The exit code is 1 if
the scores differ or a problem has more clauses.
"""

import argparse
import contextlib
import csv
import io
import json
import resource
import runpy
import subprocess
import sys
import tempfile
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from common import SLOTSAT, geometric_mean, print_header, print_row, slotsat

# The sizes to generate, and the formulations to encode.
PROBLEMS = {
    "itc2019": ("--classes 200", ["compact"]),
    "exam": ("--exams 200", ["one-hot", "order"]),
    "post-enrolment": ("--events 200", ["default"]),
    "school": ("--classes 60", ["default"]),
    "sports": ("--teams 18", ["default"]),
    "thesis": ("--candidates 400", ["default"]),
    "one-machine": ("--jobs 120", ["default"]),
}


def run_peer(script: Path, *arguments: object) -> str:
    """Runs it in this process, since importing OR-Tools takes longer than most of its runs."""
    sys.argv = [str(script), *map(str, arguments)]
    with contextlib.redirect_stdout(io.StringIO()) as output:
        runpy.run_path(str(script), run_name="__main__")
    return output.getvalue()


def instances(arguments: argparse.Namespace, family: str) -> list[Path]:
    with (arguments.data / "reference.tsv").open(newline="") as table:
        rows = csv.DictReader(table, delimiter="\t")
        files = [row["file"] for row in rows if row["family"] == family]
    kept = [file for file in files if not any(fnmatch(file, it) for it in arguments.exclude)]
    return [arguments.data / file for file in kept]


def measure(binary: Path, *words: object) -> tuple[dict[str, Any], float]:
    """The result of one command, and the processor time that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([binary, *map(str, words), "--json"], capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return json.loads(done.stdout), seconds


def size(result: dict[str, Any]) -> int:
    return int(result["hard_clauses"] + result["soft_clauses"])


def agree(arguments: argparse.Namespace, folder: Path) -> bool:
    model, solution, same = folder / "model.json", folder / "solution.json", True
    print_header("family", "models", "solved", "same cost")
    everything = ["colouring", "curriculum", "gap", "jobshop", "nurse", "rcpsp", "setcover"]
    for family in arguments.family or everything:
        files, solved, agreed = instances(arguments, family), 0, 0
        for file in files:
            model.write_text(run_peer(arguments.peers / "classic-model", family, file))
            for work in (0.05, 0.5, 5):
                result = slotsat(
                    "solve", model, "-o", solution, "--threads=1", "--work-limit", work
                )
                if result.get("cost") is not None:
                    break
            else:
                print(f"{file.name}: {result.get('error', 'no solution')}", file=sys.stderr)
                continue
            checked = slotsat("check", model, solution).get("cost")
            peer = json.loads(run_peer(arguments.peers / "cpsat-peer", model, 60, solution))
            solved += 1
            agreed += checked == peer["cost"] == result["cost"]
        print_row(family, len(files), solved, agreed)
        same &= agreed == len(files)
    return same


def clauses(arguments: argparse.Namespace, folder: Path) -> bool:
    model = folder / "model.json"
    print_header("family", "models", "clauses", "spelt out, earlier", "ratio", "worst ratio")
    for family in arguments.family or ["jobshop", "rcpsp"]:
        counts = []
        for file in instances(arguments, family):
            pair = []
            for binary, flags in (SLOTSAT, []), (arguments.earlier, ["--decompose"]):
                model.write_text(run_peer(arguments.peers / "classic-model", family, file, *flags))
                pair.append(size(measure(binary, "encode", model, "--dry-run")[0]))
            counts.append(pair)
        now, earlier = (geometric_mean(column) for column in zip(*counts, strict=True))
        ratios = f"{now / earlier:.3f}", f"{max(a / b for a, b in counts):.3f}"
        print_row(family, len(counts), round(now), round(earlier), *ratios)
    return True


def problems(arguments: argparse.Namespace, folder: Path) -> bool:
    def fastest(*words: object) -> list[tuple[dict[str, Any], float]]:
        binaries = SLOTSAT, arguments.earlier
        rounds = [[measure(it, *words) for it in binaries] for _ in range(arguments.repeats)]
        return [min(runs, key=lambda run: run[1]) for runs in zip(*rounds, strict=True)]

    instance, no_larger = folder / "instance", True
    print_header("command", "clauses", "earlier", "seconds", "earlier")
    for problem, (sizes, formulations) in PROBLEMS.items():
        runs = fastest("generate", problem, *sizes.split(), "-o", instance)
        print_row(f"generate {problem}", None, None, *(f"{run[1]:.3f}" for run in runs))
        for formulation in formulations:
            flags = ["--problem", problem, "--formulation", formulation]
            runs = fastest("encode", instance, *flags, "-o", folder / "out.wcnf")
            now, earlier = (size(run[0]) for run in runs)
            times = (f"{run[1]:.3f}" for run in runs)
            print_row(f"encode {problem}, {formulation}", now, earlier, *times)
            no_larger &= now <= earlier
    return no_larger


def main() -> None:
    checks = {"agree": agree, "clauses": clauses, "problems": problems}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("check", choices=checks)
    add("--data", type=Path, help="the folder of reference.tsv")
    add("--peers", type=Path, help="the folder of classic-model and cpsat-peer")
    add("--earlier", type=Path, help="an earlier slotsat")
    add("--family", action="append", help="only this family; may be repeated")
    add("--exclude", action="append", default=[], help="no files that match; may be repeated")
    add("--repeats", type=int, default=3, help="of each timing, of which the least counts")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if checks[arguments.check](arguments, Path(folder)) else 1)


if __name__ == "__main__":
    main()
