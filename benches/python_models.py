"""The time that Python takes to build a nurse roster's model, with slotsat and with OR-Tools.

    python_models.py INSTANCE [--repeats 5]

The instance is one of Curtois and Qu's. Both models have a Boolean for each person, day and shift,
and are built by the same code. slotsat's time is also given with the step that `solve` starts
with, which hands the model to the engine.
"""

import argparse
import gc
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

import slotsat
from common import print_header, print_row

Sections = dict[str, list[list[str]]]
Call = Callable[..., Any]


def read(path: Path) -> Sections:
    sections: Sections = defaultdict(list)
    name = ""
    for line in map(str.strip, path.read_text().splitlines()):
        if line.startswith("SECTION_"):
            name = line.removeprefix("SECTION_")
        elif line and not line.startswith("#"):
            sections[name].append(line.split(","))
    return sections


def state(data: Sections, boolean: Call, integer: Call, require: Call, clause: Call) -> Any:
    """State the rules through these calls, and return the cost."""
    days = range(int(data["HORIZON"][0][0]))
    minutes = {shift: int(length) for shift, length, _ in data["SHIFTS"]}
    x, costs = {}, []
    for who, limits, *numbers in data["STAFF"]:
        most, least, longest, shortest, rest, weekends = map(int, numbers)
        own = x[who] = [{it: boolean(f"{who} {day} {it}") for it in minutes} for day in days]
        works = [boolean(f"{who} {day}") for day in days]
        for day in days:
            require(sum(own[day].values()) == works[day])
            for shift, _, banned in data["SHIFTS"] if day else []:
                if banned:
                    after = sum(own[day][it] for it in banned.split("|"))
                    require(own[day - 1][shift] + after <= 1)
        for shift, limit in (pair.split("=") for pair in limits.split("|")):
            require(sum(day[shift] for day in own) <= int(limit))
        total = sum(length * day[shift] for day in own for shift, length in minutes.items())
        require(total >= least)
        require(total <= most)
        for day in days[:-longest]:
            clause([~it for it in works[day : day + longest + 1]])
        for fewest, flags in ((shortest, works), (rest, [~it for it in works])):
            for run in range(1, fewest):
                for day in days[: -run - 1]:
                    inside = [~it for it in flags[day + 1 : day + run + 1]]
                    clause([flags[day], *inside, flags[day + run + 1]])
        busy = [boolean(f"{who} weekend {week}") for week in range(len(days) // 7)]
        for week, flag in enumerate(busy):
            require(works[7 * week + 5] + works[7 * week + 6] <= 2 * flag)
        require(sum(busy) <= weekends)
    for who, *free in data["DAYS_OFF"]:
        require(sum(it for day in free for it in x[who][int(day)].values()) == 0)
    for section, wanted in (("SHIFT_ON_REQUESTS", 1), ("SHIFT_OFF_REQUESTS", 0)):
        for who, when, shift, weight in data[section]:
            flag = x[who][int(when)][shift]
            costs.append(int(weight) * (1 - flag if wanted else flag))
    for when, shift, needed, under, over in data["COVER"]:
        short, extra = (integer(0, len(x), f"{when} {shift} {it}") for it in ("under", "over"))
        require(sum(own[int(when)][shift] for own in x.values()) + short - extra == int(needed))
        costs.append(int(under) * short + int(over) * extra)
    return sum(costs)


def with_slotsat(data: Sections) -> slotsat.Model:
    model = slotsat.Model()

    def clause(literals: list[slotsat.Condition]) -> None:
        model.require(slotsat.any_of(literals))

    model.minimise(state(data, model.boolean, model.integer, model.require, clause))
    return model


def with_ortools(data: Sections) -> None:
    model = cp_model.CpModel()
    model.minimize(state(data, model.new_bool_var, model.new_int_var, model.add, model.add_bool_or))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    data = read(arguments.instance)
    builders: dict[str, Callable[[Sections], object]] = {
        "slotsat": with_slotsat,
        "slotsat, handed over": lambda data: with_slotsat(data)._instance(),
        "OR-Tools": with_ortools,
    }
    times = defaultdict(list)
    for _ in range(arguments.repeats):
        for name, build in builders.items():
            gc.collect()
            started = time.process_time()
            build(data)
            times[name].append(time.process_time() - started)
    print_header("builder", "least seconds")
    for name, seconds in times.items():
        print_row(name, f"{min(seconds):.3f}")


if __name__ == "__main__":
    main()
