"""slotsat on MiniZinc Challenge models.

    minizinc.py [--seconds 10] [--threads 2] [--jobs 1] [--rows benchmark|second|all]
                [--system] [--check] [--cache DIR] REFERENCE [MODEL...]

The reference has the columns name, model, data, sense, best_known, proved and benchmark. `second`
is one more instance of each model: the first that is no benchmark. MiniZinc 2.10 is fetched with
npm. It flattens, and with --check gives each solution to the original model. With --system, the
installed `minizinc` flattens. Flattening is not timed, and is kept in --cache.

The exit code is 1 if a solution is rejected, or a claim contradicts the reference.
"""

import argparse
import csv
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from common import SLOTSAT, print_header, print_row
from peers.mzn import MiniZinc

Row = dict[str, str]


@dataclass
class Result:
    solved: bool = False
    objective: int | None = None
    bound: int | None = None
    proved: bool = False
    seconds: float = 0
    fault: str = ""

    def __str__(self) -> str:
        found = "-" if not self.solved else "solved" if self.objective is None else self.objective
        rest = "" if self.bound is None else f" (bound {self.bound})"
        return f"{found}{f' proved in {self.seconds:.1f} s' if self.proved else rest} {self.fault}"

    def score(self, row: Row) -> float:
        """Beating the best known objective earns no more than 1."""
        if self.objective is None or not self.solved:
            return self.solved
        own, best = 1 + self.objective, 1 + int(row["best_known"])
        return min(1.0, best / own if row["sense"] == "min" else own / best)

    def contradiction(self, row: Row) -> str:
        if row["sense"] == "sat" or self.objective is None:
            return "WRONG: it has a solution" if self.proved and not self.solved else ""
        sign, best = 1 if row["sense"] == "min" else -1, int(row["best_known"])
        bound = self.objective if self.proved else self.bound
        if bound is not None and sign * bound > sign * best:
            return "WRONG: the bound is beyond a known solution"
        is_too_good = row["proved"] == "yes" and sign * self.objective < sign * best
        return "WRONG: it beats a proved optimum" if is_too_good else ""


def run(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options, self.cache = options, options.cache.resolve()
        run(SLOTSAT, "minizinc-setup", self.cache).check_returncode()
        self.minizinc = MiniZinc(self.cache)

    def files(self, row: Row) -> tuple[Path, Path]:
        folder = self.options.reference.resolve().parent
        return folder / row["model"], folder / row["data"]

    def flattened(self, row: Row) -> Path:
        stem = re.sub(r"\W", "_", row["data"]) + "_system" * self.options.system
        path: Path = self.cache / f"{stem}.fzn"
        if not path.exists() and self.options.system:
            outputs = ["--fzn", path, "--ozn", path.with_suffix(".ozn"), "--output-mode", "dzn"]
            solver = ["--solver", self.cache / "slotsat.msc"]
            run("minizinc", "-c", *solver, *outputs, *self.files(row))
        elif not path.exists():
            self.minizinc.flatten(*self.files(row), self.cache / "slotsat", path)
        return path

    def slotsat(self, row: Row) -> Result:
        options, path = self.options, self.flattened(row)
        if not path.exists():
            return Result(fault="not flattened")
        limits = ["-p", options.threads, "-t", round(1000 * options.seconds), "-r", options.seed]
        done = run(SLOTSAT, "flatzinc", "-s", *limits, path)
        if done.returncode:
            return Result(fault="WRONG: " + done.stderr.strip().split("\n")[0])
        stated = dict(re.findall(r"%%%mzn-stat: (\w+)=(\S+)", done.stdout))
        objective, bound = (stated.get(key) for key in ("objective", "objectiveBound"))
        solved = "----------" in done.stdout
        is_over = "==========" in done.stdout or "UNSATISFIABLE" in done.stdout
        result = Result(solved, objective and int(objective), bound and int(bound))
        result.proved = is_over or solved and row["sense"] == "sat"
        result.seconds, result.fault = float(stated["solveTime"]), result.contradiction(row)
        path.with_suffix(".answer").write_text(done.stdout)
        return result

    def check(self, row: Row, result: Result) -> None:
        if not (self.options.check and result.solved):
            return
        path = self.flattened(row)
        answer = path.with_suffix(".answer").read_text()
        is_valid, objective = self.minizinc.check(*self.files(row), path, answer)
        if is_valid is None:
            result.fault += " not checked"
        elif not is_valid:
            result.fault += " WRONG: the model rejects it"
        elif objective != result.objective:
            result.fault += f" WRONG: the model gives it {objective}"


def chosen(options: argparse.Namespace) -> list[Row]:
    with options.reference.open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    rows = [row for row in rows if not options.models or row["name"] in options.models]
    if options.rows == "second":
        return list({it["name"]: it for it in rows[::-1] if it["benchmark"] != "yes"}.values())[
            ::-1
        ]
    return [row for row in rows if options.rows == "all" or row["benchmark"] == "yes"]


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("reference", type=Path)
    parser.add_argument("models", nargs="*")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--rows", choices=["benchmark", "second", "all"], default="benchmark")
    parser.add_argument("--system", action="store_true")
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--cache", type=Path, default=Path(tempfile.gettempdir(), "slotsat-fzn"))
    options = parser.parse_args()
    bench, rows = Bench(options), chosen(options)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(bench.flattened, rows))
    with ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(bench.slotsat, rows))
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(bench.check, rows, results))
    print_header("model", "sense", "best known", "slotsat")
    for row, result in zip(rows, results, strict=True):
        print_row(row["name"], row["sense"], row["best_known"], result)
    score = mean(map(Result.score, results, rows))
    solved, proved = sum(it.solved for it in results), sum(it.proved for it in results)
    print(f"score {score:.3f}, {solved} of {len(rows)} solved, {proved} proved")
    return any("WRONG" in result.fault for result in results)


if __name__ == "__main__":
    sys.exit(main())
