"""Solves exam instances and prints a table against the published results.

    exam.py [--seconds 60] [--threads 1] [--referee PROGRAM] FILE... [-- FLAGS OF SOLVE]

A reference.tsv in the folder above the instances supplies the columns periods, best_known and
tabu_2001_per_student. The solutions are kept in benches/out.
"""

import argparse
from pathlib import Path

from common import geometric_mean, print_header, print_row, reference, solve_all


def known(path: Path) -> dict[str, str]:
    return reference(path.parent.parent).get(f"{path.parent.name}/{path.name}", {})


def main() -> None:
    def periods(path: Path) -> list[str]:
        return [known(path)["periods"]] if path.suffix == ".stu" and known(path) else []

    print_header("instance", "cost", "per student", "bound", "first s", "best known", "tabu 2001")
    ratios: dict[str, list[float]] = {}
    for path, result in solve_all(argparse.ArgumentParser(description=__doc__), "exam", periods):
        row = known(path)
        if row:
            ratio = result.get("cost", float("inf")) / int(row["best_known"])
            ratios.setdefault(path.parent.name, []).append(ratio)
        print_row(
            path.stem,
            result.get("cost", result.get("error", result.get("status"))),
            *map(result.get, ["cost_per_student", "lower_bound", "first_solution_seconds"]),
            row.get("best_known"),
            row.get("tabu_2001_per_student") or None,
        )
    print()
    for name, values in ratios.items():
        mean = f"geometric mean {geometric_mean(values):.3f}, worst {max(values):.3f}"
        print(f"cost over best_known on {len(values)} instances of {name}: {mean}")


if __name__ == "__main__":
    main()
