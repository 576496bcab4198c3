"""Classic benchmark instances as JSON models, the way a user would first state them.

No model has hints, declared symmetries or redundant constraints.
"""

import itertools
import lzma
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]


class Model:
    def __init__(self) -> None:
        self.variables: list[Json] = []
        self.constraints: list[Json] = []
        self.cost: list[tuple[int, str]] = []

    def variable(self, name: str, kind: str, **keys: object) -> str:
        self.variables.append({"name": name, "type": kind, **keys})
        return name

    def add(self, kind: str, weight: int | None = None, **keys: object) -> None:
        """With a weight the rule is soft. A count then costs that for each unit that it is off."""
        if weight is not None:
            keys["soft"] = {"weight": weight, "per_unit": kind == "count", "objective": "cost"}
        self.constraints.append({"type": kind, **keys})

    def clause(self, *literals: str, weight: int | None = None) -> None:
        self.add("clause", weight, literals=literals)

    def before(self, first: str, duration: int, second: str) -> None:
        self.add("linear", terms=[(1, second), (-1, first)], min=duration)


def numbers(text: str) -> Iterator[int]:
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    return (int(word) for line in lines for word in line.split())


def take(source: Iterator[int], count: int) -> list[int]:
    return list(itertools.islice(source, count))


def contract(m: Model, row: list[str], shifts: list[list[str]], days: int) -> None:
    """One nurse's variables and rules."""
    who, limits, *rest = row
    most, least, longest, shortest, rest_days, weekends = map(int, rest)
    minutes = {shift[0]: int(shift[1]) for shift in shifts}
    x = [m.variable(f"{who}.{day}", "choice", options=["off", *minutes]) for day in range(days)]
    for shift, _, banned in shifts:
        for today, tomorrow in itertools.pairwise(x) if banned else []:
            barred = [f"{tomorrow}={after}" for after in banned.split("|")]
            m.add("count", literals=[f"{today}={shift}", *barred], max=1)
    for shift, limit in (pair.split("=") for pair in limits.split("|")):
        m.add("count", literals=[f"{v}={shift}" for v in x], max=int(limit))
    worked = [(length, f"{v}={shift}") for v in x for shift, length in minutes.items()]
    m.add("linear", terms=worked, min=least, max=most)
    for day in range(days - longest):
        m.clause(*(f"{v}=off" for v in x[day : day + longest + 1]))
    for minimum, inside, outside in (shortest, "=", "!="), (rest_days, "!=", "="):
        for run in range(1, minimum):
            for day in range(days - run - 1):
                between = (f"{v}{inside}off" for v in x[day + 1 : day + run + 1])
                m.clause(f"{x[day]}{outside}off", *between, f"{x[day + run + 1]}{outside}off")
    flags = [m.variable(f"{who}.weekend{week}", "bool") for week in range(days // 7)]
    for week, day in itertools.product(range(days // 7), (5, 6)):
        m.clause(f"{x[7 * week + day]}=off", flags[week])
    m.add("count", literals=flags, max=weekends)


def nurse(m: Model, text: str) -> None:
    sections: dict[str, list[list[str]]] = defaultdict(list)
    for line in map(str.strip, text.splitlines()):
        if line.startswith("SECTION_"):
            rows = sections[line.removeprefix("SECTION_")]
        elif line and not line.startswith("#"):
            rows.append(line.split(","))
    for row in sections["STAFF"]:
        contract(m, row, sections["SHIFTS"], int(sections["HORIZON"][0][0]))
    for who, *free in sections["DAYS_OFF"]:
        for day in free:
            m.clause(f"{who}.{day}=off")
    for section, sign in ("SHIFT_ON_REQUESTS", "="), ("SHIFT_OFF_REQUESTS", "!="):
        for who, day, shift, weight in sections[section]:
            m.clause(f"{who}.{day}{sign}{shift}", weight=int(weight))
    for day, shift, wanted, under, over in sections["COVER"]:
        present = [f"{row[0]}.{day}={shift}" for row in sections["STAFF"]]
        m.add("count", int(under), literals=present, min=int(wanted))
        m.add("count", int(over), literals=present, max=int(wanted))


def lectures(m: Model, row: list[str], seats: dict[str, int], days: int, hours: int) -> None:
    """One course's variables, rules and costs."""
    course, (count, least_days, students) = row[0], map(int, row[2:])
    periods = range(days * hours)
    x = [m.variable(f"{course}.{p}", "choice", options=["none", *seats]) for p in periods]
    m.add("count", literals=[f"{v}!=none" for v in x], min=count, max=count)
    standing = {room: students - size for room, size in seats.items() if size < students}
    m.cost += [(cost, f"{v}={room}") for v in x for room, cost in standing.items()]
    taught = [m.variable(f"{course}.day{day}", "bool") for day in range(days)]
    for day, flag in enumerate(taught):
        m.clause(f"!{flag}", *(f"{v}!=none" for v in x[day * hours : (day + 1) * hours]))
    m.add("count", 5, literals=taught, min=least_days)
    used = {room: m.variable(f"{course}.in.{room}", "bool") for room in seats}
    for v, room in itertools.product(x, seats):
        m.clause(f"{v}!={room}", used[room])
    m.add("count", 1, literals=list(used.values()), max=1)


def curriculum(m: Model, text: str) -> None:
    head: dict[str, str] = {}
    sections: dict[str, list[list[str]]] = {}
    for words in filter(None, map(str.split, text.splitlines())):
        if len(words) == 1:
            rows = sections[words[0].rstrip(":")] = []
        elif sections:
            rows.append(words)
        else:
            head[words[0].rstrip(":")] = words[1]
    days, hours = int(head["Days"]), int(head["Periods_per_day"])
    seats = {room: int(size) for room, size in sections["ROOMS"]}
    periods, teachers = range(days * hours), defaultdict(list)
    for row in sections["COURSES"]:
        teachers[row[1]].append(row[0])
        lectures(m, row, seats, days, hours)
    for p in periods:
        for room in seats:
            m.add("count", literals=[f"{row[0]}.{p}={room}" for row in sections["COURSES"]], max=1)
        for group in [*teachers.values(), *(row[2:] for row in sections["CURRICULA"])]:
            if len(group) > 1:
                m.add("count", literals=[f"{course}.{p}!=none" for course in group], max=1)
    for name, _, *courses in sections["CURRICULA"]:
        busy = [m.variable(f"curriculum.{name}.{p}", "bool") for p in periods]
        for p in periods:
            taught = (f"{course}.{p}!=none" for course in courses)
            m.add("count", literals=[f"!{busy[p]}", *taught], min=1, max=1)
            beside = (busy[q] for q in (p - 1, p + 1) if q // hours == p // hours)
            m.clause(f"!{busy[p]}", *beside, weight=2)
    for course, day, hour in sections["UNAVAILABILITY_CONSTRAINTS"]:
        m.clause(f"{course}.{int(day) * hours + int(hour)}=none")


def jobshop(m: Model, text: str) -> None:
    source = numbers(text)
    count, machines = take(source, 2)
    jobs = [[take(source, 2) for _ in range(machines)] for _ in range(count)]
    # The horizon is that of a schedule which takes the jobs' steps in turn.
    job_end, machine_end = [0] * count, [0] * machines
    for step, job in itertools.product(range(machines), range(count)):
        machine, duration = jobs[job][step]
        job_end[job] = machine_end[machine] = max(job_end[job], machine_end[machine]) + duration
    horizon, tasks = max(job_end), defaultdict(list)
    m.cost = [(1, m.variable("makespan", "int", min=0, max=horizon))]
    for job, steps in enumerate(jobs):
        x = [m.variable(f"start{job}.{it}", "int", min=0, max=horizon) for it in range(machines)]
        for start, after, (machine, duration) in zip(x, [*x[1:], "makespan"], steps, strict=True):
            m.before(start, duration, after)
            tasks[machine].append({"start": start, "duration": duration})
    for group in tasks.values():
        m.add("no_overlap", tasks=group)


def rcpsp(m: Model, text: str) -> None:
    source = numbers(text)
    count, resources = take(source, 2)
    capacities = take(source, resources)
    jobs = [
        (next(source), take(source, resources), take(source, next(source))) for _ in range(count)
    ]
    horizon = sum(job[0] for job in jobs)
    starts = [m.variable(f"start{job}", "int", min=0, max=horizon) for job in range(count)]
    m.cost = [(1, starts[-1])]
    for start, (duration, _, successors) in zip(starts, jobs, strict=True):
        for successor in successors:
            m.before(start, duration, starts[successor - 1])
    for resource, capacity in enumerate(capacities):
        tasks = [
            {"start": start, "duration": duration, "demand": demands[resource]}
            for start, (duration, demands, _) in zip(starts, jobs, strict=True)
            if demands[resource]
        ]
        m.add("cumulative", tasks=tasks, capacity=capacity)


def setcover(m: Model, text: str) -> None:
    source = numbers(text)
    rows, columns = take(source, 2)
    costs = enumerate(take(source, columns), 1)
    m.cost = [(cost, m.variable(f"x{column}", "bool")) for column, cost in costs]
    for _ in range(rows):
        m.clause(*(f"x{column}" for column in take(source, next(source))))


def gap(m: Model, text: str) -> None:
    source = numbers(text)
    agents, count = take(source, 2)
    jobs = [m.variable(f"job{job}", "choice", options=agents) for job in range(count)]
    m.cost = [(next(source), f"{job}={agent}") for agent in range(agents) for job in jobs]
    loads = [[(next(source), f"{job}={agent}") for job in jobs] for agent in range(agents)]
    for terms in loads:
        m.add("linear", terms=terms, max=next(source))


def colouring(m: Model, text: str) -> None:
    ends = (map(int, line.split()[1:3]) for line in text.splitlines() if line.startswith("e "))
    edges, neighbours = sorted({tuple(sorted(pair)) for pair in ends}), defaultdict(set)
    for a, b in edges:
        neighbours[a].add(b)
        neighbours[b].add(a)
    greedy: dict[int, int] = {}
    for vertex in sorted(neighbours):
        taken = {greedy.get(other) for other in neighbours[vertex]}
        greedy[vertex] = next(colour for colour in itertools.count() if colour not in taken)
    colours = max(greedy.values()) + 1
    m.cost = [(1, m.variable(f"used{colour}", "bool")) for colour in range(colours)]
    for vertex in greedy:
        m.variable(f"v{vertex}", "choice", options=colours)
        for colour in range(colours):
            m.clause(f"v{vertex}!={colour}", f"used{colour}")
    for a, b in edges:
        m.add("all_different", variables=[f"v{a}", f"v{b}"])


FAMILIES: dict[str, Callable[[Model, str], None]] = {
    it.__name__: it for it in (nurse, curriculum, jobshop, rcpsp, setcover, gap, colouring)
}


def build(family: str, path: Path) -> Json:
    data, model = path.read_bytes(), Model()
    FAMILIES[family](model, (lzma.decompress(data) if path.suffix == ".xz" else data).decode())
    return {
        "format": "slotsat-model",
        "version": 1,
        "variables": model.variables,
        "objectives": [{"name": "cost", "minimise": model.cost}],
        "constraints": model.constraints,
    }
