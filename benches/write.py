"""Builds and writes the same constraints with slotsat, plain rustsat and PySAT.

Each figure is the best of three runs, without the start of the process. PySAT's weighted sums need
its optional packages (pip install pypblib pindakaas), and are left out without them.
"""

import importlib.util
import json
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from pysat.card import CardEnc, EncType
from pysat.formula import CNF

from common import ROOT, geometric_mean, print_header, print_row


class Case(NamedTuple):
    kind: str
    encoding: str
    copies: int
    terms: int
    bound: int
    in_pysat: str | None
    in_rustsat: bool


CASES = [
    Case("amo", "pairwise", 500, 50, 1, "pairwise", True),
    Case("amo", "ladder", 3000, 50, 1, "ladder", True),
    Case("amo", "bitwise", 2000, 50, 1, "bitwise", True),
    Case("card", "totalizer", 200, 200, 20, "totalizer", True),
    Case("card", "modulo-totalizer", 200, 200, 20, "kmtotalizer", False),
    Case("card", "sequential", 100, 200, 20, "seqcounter", False),
    Case("card", "network", 100, 200, 20, "cardnetwrk", False),
    Case("pb", "adder", 200, 100, 300, "adder", True),
    Case("pb", "bdd", 20, 100, 300, "bdd", False),
    Case("pb", "totalizer", 10, 100, 300, None, True),
    Case("pb", "watchdog", 100, 100, 300, None, True),
]


def build() -> str:
    command = [
        "cargo",
        "bench",
        "-p",
        "slotsat",
        "--bench",
        "write",
        "--no-run",
        "--message-format=json",
    ]
    lines = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    built = [message for message in map(json.loads, lines) if message.get("executable")]
    return str(next(item["executable"] for item in built if item["target"]["name"] == "write"))


def in_rust(program: str, library: str, case: Case, path: Path) -> float:
    return float(subprocess.check_output([program, library, *map(str, case[:5]), path]))


def in_pysat(case: Case, name: str, path: Path) -> float:
    if case.kind == "pb":
        from pysat import pb
    started = time.perf_counter()
    formula, top = CNF(), 0
    weights = [1 + term * 7 % 23 for term in range(case.terms)]
    for _ in range(case.copies):
        lits = list(range(top + 1, top + case.terms + 1))
        if case.kind == "pb":
            part = pb.PBEnc.leq(lits, weights, case.bound, encoding=getattr(pb.EncType, name))
        else:
            part = CardEnc.atmost(lits, case.bound, encoding=getattr(EncType, name))
        # CNF.extend would look at every literal again.
        formula.clauses += part.clauses
        top = max(part.nv, lits[-1])
    formula.nv = top
    formula.to_file(str(path))
    return time.perf_counter() - started


def main() -> None:
    program, has_sums = build(), all(map(importlib.util.find_spec, ["pypblib", "pindakaas"]))
    print_header("encoding", "slotsat ms", "rustsat ms", "ratio", "PySAT ms", "ratio")
    ratios: list[list[float]] = [[], []]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "out.cnf"
        for case in CASES:
            ours = min(in_rust(program, "slotsat", case, path) for _ in range(3))
            rustsat = pysat = None
            if case.in_rustsat:
                rustsat = min(in_rust(program, "rustsat", case, path) for _ in range(3))
            if case.in_pysat and (has_sums or case.kind != "pb"):
                pysat = min(in_pysat(case, case.in_pysat, path) for _ in range(3))
            cells = []
            for theirs, column in zip([rustsat, pysat], ratios, strict=True):
                cells += [f"{1000 * theirs:.0f}", f"{theirs / ours:.1f}"] if theirs else ["-", "-"]
                column += [theirs / ours] if theirs else []
            print_row(f"{case.kind} {case.encoding}", f"{1000 * ours:.0f}", *cells)
    means = [f"{geometric_mean(column):.1f}" for column in ratios]
    print_row("geometric mean", "", "", means[0], "", means[1])


if __name__ == "__main__":
    main()
