"""Real schools against FET.

    fet.py race [--seconds 30] FILE...
    fet.py agree [--seconds 30] FILE...

`race` gives each file to fet-cl and to slotsat, on one thread, and has FET check our timetable.
`agree` scores FET's own timetables. Totals are FET's soft conflicts. `--cache` keeps FET's results
for the next call.
"""

import argparse
import hashlib
import json
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path

from common import geometric_mean, print_header, print_row, slotsat
from peers import fet_cl

UNIT = 1e6


def by_fet(options: argparse.Namespace, path: Path) -> tuple[fet_cl.Outcome, Path]:
    """FET's result, and the file of its timetable."""
    kept = options.cache / f"{hashlib.sha1(path.read_bytes()).hexdigest()[:10]}-{options.seconds}"
    locked = kept.with_suffix(".fet")
    if not kept.exists():
        kept.write_text(json.dumps(asdict(fet_cl.solve(path, options.seconds, locked))))
    return fet_cl.Outcome(**json.loads(kept.read_text())), locked


def agree(options: argparse.Namespace, path: Path) -> str:
    theirs, locked = by_fet(options, path)
    ours = slotsat("check", path, path if theirs.total is None else locked)
    if "error" in ours:
        verdict = "refused by both" if theirs.reason == "refused" else "not read"
    elif theirs.total is None:
        return "read, but FET has no timetable"
    elif ours["violations"] or abs(ours["cost"] / UNIT - theirs.total) > 1e-3:
        verdict = "disagree"
    else:
        return "agree"
    detail = ours.get("error") or ours["violations"][:1] or (ours["cost"], theirs.total)
    print(f"{verdict}: {path}: {detail}", flush=True)
    return verdict


def race(options: argparse.Namespace, path: Path) -> tuple[float | None, float | None, bool]:
    """FET's total, ours, and whether ours is proved the least."""
    theirs, locked = by_fet(options, path)
    locked = locked.with_suffix(".ours.fet")
    ours = slotsat("solve", path, "-o", locked, "--threads", 1, "--time-limit", options.seconds)
    total, verdict = ours["cost"] / UNIT if "cost" in ours else None, None
    if total is not None:
        checked = fet_cl.check(path, locked, 20)
        is_same = checked.total is not None and abs(checked.total - total) < 1e-3
        verdict = "same total" if is_same else checked.reason or checked.total
    row = theirs.total, theirs.seconds, total, ours.get("first_solution_seconds")
    print_row(path.stem[:24], *row, ours.get("status", "refused"), verdict)
    return theirs.total, total, ours.get("status") == "optimal"


def summarise(rows: list[tuple[float | None, float | None, bool]]) -> None:
    complete = [sum(row[side] is not None for row in rows) for side in (0, 1)]
    print(f"\nOf {len(rows)}, FET completes {complete[0]} and slotsat {complete[1]}.")
    print(f"{sum(row[2] for row in rows)} are proved optimal.")
    both = [(theirs, ours) for theirs, ours, _ in rows if theirs and ours is not None]
    # A total of 0 would make any mean 0, so both sides get one more conflict.
    ratio = geometric_mean((1 + ours) / (1 + theirs) for theirs, ours in both)
    print(f"Where FET leaves conflicts ({len(both)}), 1 + ours is {ratio:.3f} of 1 + FET's.")


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("task", choices=["race", "agree"])
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--seconds", type=int, default=30)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--cache", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        options.cache = options.cache or Path(folder)
        options.cache.mkdir(exist_ok=True)
        if options.task == "agree":
            verdicts = list(pool.map(lambda path: agree(options, path), options.paths))
            return print({verdict: verdicts.count(verdict) for verdict in sorted(set(verdicts))})
        print_header("school", "FET", "s", "slotsat", "first, s", "status", "FET's check")
        summarise(list(pool.map(lambda path: race(options, path), options.paths)))


if __name__ == "__main__":
    main()
