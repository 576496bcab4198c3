"""Solves ITC 2019 instances and prints a table against the published results.

    itc2019.py [--seconds 60] [--jobs 2] [--referee PROGRAM] FILE... [-- FLAGS OF SOLVE]

A reference.tsv beside the instances supplies the columns best_known, unitime_120s and
unicort_6000s. The solutions are kept in benches/out.
"""

import argparse
import sys

from common import geometric_mean, print_header, print_row, reference, solve_all

RIVALS = ["best_known", "unitime_120s", "unicort_6000s"]


def main() -> None:
    print_header("instance", "cost", "bound", "first s", "MiB", "best known", "UniTime", "UniCorT")
    ratios: dict[str, list[float]] = {rival: [] for rival in RIVALS}
    for path, result in solve_all(argparse.ArgumentParser(description=__doc__), "itc2019"):
        known = reference(path.parent).get(path.name, {})
        theirs = {name: int(known[name]) for name in RIVALS if (known.get(name) or "").isdigit()}
        if result.get("lower_bound", 0) > theirs.get("best_known", sys.maxsize):
            sys.exit(f"the bound for {path} is above a known solution")
        for name, cost in theirs.items():
            if known["set"] == "competition":
                ratios[name].append(result.get("cost", float("inf")) / cost)
        print_row(
            path.stem,
            result.get("cost", result.get("error", result.get("status"))),
            result.get("lower_bound"),
            result.get("first_solution_seconds"),
            result.get("peak_memory_bytes", 0) >> 20,
            *map(theirs.get, RIVALS),
        )
    print()
    for name, values in ratios.items():
        if values:
            mean = f"geometric mean {geometric_mean(values):.3f}, worst {max(values):.3f}"
            print(f"cost over {name} on {len(values)} competition instances: {mean}")


if __name__ == "__main__":
    main()
