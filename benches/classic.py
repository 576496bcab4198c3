"""Runs slotsat and CP-SAT on the same plain models of classic problems, and compares them.

    classic.py --data FOLDER [--seconds 15] [--family NAME] [--instance PATTERN]
               [--solver slotsat|cp-sat] [--results FILE] [--second-opinion] [-- FLAGS OF SOLVE]

The data folder holds the instances and reference.tsv, with the columns file, family, best_known
and proved (yes or no). The families are those of peers/classic_models.py. A run's score is
(1 + best known) / (1 + cost), or 0 without a solution.

Each run is added to the results file as one line of JSON. The tables use the latest line for each
solver, instance and time limit, so one solver can be run again against the other's stored results.
The exit code is 1 if a run failed or contradicts the reference or the other solver.
"""

import argparse
import csv
import json
import subprocess
import sys
from dataclasses import asdict, dataclass
from fnmatch import fnmatch
from pathlib import Path
from statistics import fmean

from common import ROOT, print_header, print_row, slotsat
from peers import classic_models

MODELS = ROOT / "benches" / "out" / "classic"
SOLVERS = ["slotsat", "cp-sat"]


@dataclass(frozen=True)
class Instance:
    file: str
    family: str
    best_known: int
    proved: bool

    @property
    def name(self) -> str:
        return Path(self.file).name.removesuffix(".xz")


@dataclass
class Run:
    solver: str
    file: str
    time_limit: float
    cost: int | None = None
    lower_bound: int | None = None
    optimal: bool = False
    seconds: float | None = None
    fault: str | None = None

    def score(self, instance: Instance) -> float:
        return 0 if self.cost is None else (1 + instance.best_known) / (1 + self.cost)


# By solver and instance file.
Runs = dict[tuple[str, str], Run]


def parse_arguments() -> argparse.Namespace:
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--data", type=Path, required=True, help="the folder of reference.tsv")
    add("--seconds", type=float, default=15)
    add("--threads", type=int, default=2, help="of slotsat; CP-SAT always has eight workers")
    add("--family", action="append", help="only this family; may be repeated")
    add("--instance", action="append", help="only names that match this; may be repeated")
    add("--exclude", action="append", default=[], help="no names that match this; may be repeated")
    add("--solver", choices=[*SOLVERS, "none"], help="run only this one, or only print the tables")
    add("--results", type=Path, help="a file of JSON lines to read and add to")
    add("--resume", action="store_true", help="skip the runs that the results file already has")
    add("--second-opinion", action="store_true", help="CP-SAT scores slotsat's solutions")
    arguments = parser.parse_args(sys.argv[1:split])
    arguments.flags = sys.argv[split + 1 :]
    return arguments


def chosen_instances(arguments: argparse.Namespace) -> list[Instance]:
    with (arguments.data / "reference.tsv").open(newline="") as table:
        instances = [
            Instance(row["file"], row["family"], int(row["best_known"]), row["proved"] == "yes")
            for row in csv.DictReader(table, delimiter="\t")
        ]

    def matches(instance: Instance, patterns: list[str]) -> bool:
        names = [instance.file, instance.name, Path(instance.name).stem]
        return any(fnmatch(name, pattern) for name in names for pattern in patterns)

    return [
        instance
        for instance in instances
        if instance.family in (arguments.family or [instance.family])
        and matches(instance, arguments.instance or ["*"])
        and not matches(instance, arguments.exclude)
    ]


def stored_runs(arguments: argparse.Namespace) -> Runs:
    """The latest run of each solver on each instance, with the same time limit."""
    runs: Runs = {}
    if arguments.results and arguments.results.exists():
        for line in filter(str.strip, arguments.results.read_text().splitlines()):
            run = Run(**json.loads(line))
            if run.time_limit == arguments.seconds:
                runs[run.solver, run.file] = run
    return runs


def store(run: Run, arguments: argparse.Namespace) -> None:
    if arguments.results:
        with arguments.results.open("a") as file:
            print(json.dumps(asdict(run)), file=file)


def model_file(family: str, source: Path) -> Path:
    """Writes the model unless it is there already. It gets its name only once it is whole."""
    path = MODELS / family / f"{source.name.removesuffix('.xz')}.json"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(".partial")
        partial.write_text(json.dumps(classic_models.build(family, source), separators=(",", ":")))
        partial.replace(path)
    return path


def run_cp_sat(instance: Instance, arguments: argparse.Namespace, *solution: Path) -> Run:
    """With a solution, CP-SAT fixes every variable to its value there and reports the cost."""
    model = model_file(instance.family, arguments.data / instance.file)
    seconds = 600 if solution else arguments.seconds
    command = [
        sys.executable,
        str(ROOT / "benches/peers/cp_sat.py"),
        *map(str, [model, seconds, *solution]),
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        fault = (done.stderr.strip() or f"exit code {done.returncode}").splitlines()[-1]
        return Run("cp-sat", instance.file, arguments.seconds, fault=fault)
    return Run("cp-sat", instance.file, arguments.seconds, **json.loads(done.stdout))


def run_slotsat(instance: Instance, arguments: argparse.Namespace) -> Run:
    model = model_file(instance.family, arguments.data / instance.file)
    solution = model.with_suffix(".solution.json")
    limits = ["--time-limit", arguments.seconds, "--threads", arguments.threads]
    result = slotsat("solve", model, "-o", solution, *limits, *arguments.flags)
    run = Run("slotsat", instance.file, arguments.seconds, result.get("cost"))
    run.optimal = result.get("status") == "optimal"
    run.lower_bound, run.seconds = result.get("lower_bound"), result.get("seconds")
    if "error" in result:
        run.fault = (str(result["error"]) or "it ended without a result").splitlines()[0]
    elif result["status"] == "infeasible":
        run.fault = "it calls the model infeasible"
    elif arguments.second_opinion and run.cost is not None:
        opinion = run_cp_sat(instance, arguments, solution)
        if opinion.cost != run.cost:
            run.fault = opinion.fault or f"CP-SAT gives its solution the cost {opinion.cost}"
    return run


def faults(run: Run, instance: Instance, runs: list[Run]) -> list[str]:
    """What went wrong in a run, and what it claims against the reference or the other runs."""
    found = [run.fault] if run.fault else []
    best = min([instance.best_known, *(other.cost for other in runs if other.cost is not None)])
    if run.lower_bound is not None and run.lower_bound > best:
        found.append(f"the bound {run.lower_bound} is above a solution of cost {best}")
    if run.optimal and run.cost != best:
        found.append(f"it calls {run.cost} optimal, but a solution costs {best}")
    if instance.proved and run.cost is not None and run.cost < instance.best_known:
        found.append(f"the cost {run.cost} is below the proved optimum {instance.best_known}")
    return found


def cells(run: Run | None) -> list[object]:
    if run is None:
        return [None] * 3
    seconds = None if run.seconds is None else f"{run.seconds:.1f}"
    return [f"{run.cost}*" if run.optimal else run.cost, run.lower_bound, seconds]


def print_families(instances: list[Instance], runs: Runs) -> None:
    """Where both solvers have runs in a family, only the instances that both ran are counted."""
    columns = [f"{solver} {what}" for what in ("score", "proofs") for solver in SOLVERS]
    print_header("family", "instances", *columns)
    scores: dict[str, list[float]] = {solver: [] for solver in SOLVERS}
    proofs: dict[str, list[int]] = {solver: [] for solver in SOLVERS}
    counted = 0
    for family in dict.fromkeys(instance.family for instance in instances):
        members = [instance for instance in instances if instance.family == family]
        ran = [solver for solver in SOLVERS if any((solver, i.file) in runs for i in members)]
        members = [i for i in members if all((solver, i.file) in runs for solver in ran)]
        if not ran or not members:
            continue
        counted += len(members)
        for solver in ran:
            scores[solver].append(fmean(runs[solver, i.file].score(i) for i in members))
            proofs[solver].append(sum(runs[solver, i.file].optimal for i in members))
        print_row(
            family,
            len(members),
            *(f"{scores[solver][-1]:.3f}" if solver in ran else None for solver in SOLVERS),
            *(proofs[solver][-1] if solver in ran else None for solver in SOLVERS),
        )
    print_row(
        "mean of families, total of proofs",
        counted,
        *(f"{fmean(scores[solver]):.3f}" if scores[solver] else None for solver in SOLVERS),
        *(sum(proofs[solver]) if proofs[solver] else None for solver in SOLVERS),
    )


def main() -> None:
    arguments = parse_arguments()
    instances = chosen_instances(arguments)
    if not instances:
        sys.exit("no instance in reference.tsv matches")
    runs = stored_runs(arguments)
    wrong: list[str] = []
    columns = [f"{solver} {what}" for solver in SOLVERS for what in ("cost", "bound", "s")]
    print_header("instance", "best known", *columns)
    for instance in instances:
        for solver, solve in zip(SOLVERS, (run_slotsat, run_cp_sat), strict=True):
            done = arguments.resume and (solver, instance.file) in runs
            if arguments.solver in (None, solver) and not done:
                runs[solver, instance.file] = solve(instance, arguments)
                store(runs[solver, instance.file], arguments)
        row = [runs.get((solver, instance.file)) for solver in SOLVERS]
        print_row(instance.file, instance.best_known, *(cell for run in row for cell in cells(run)))
        present = [run for run in row if run]
        for run in present:
            where = f"{run.solver} on {instance.file}"
            wrong += [f"{where}: {fault}" for fault in faults(run, instance, present)]
    print("\nA star marks a proved optimum.\n")
    print_families(instances, runs)
    if wrong:
        sys.exit("\n" + "\n".join(wrong))
    print("\nNo run failed, and none contradicts the reference.")


if __name__ == "__main__":
    main()
