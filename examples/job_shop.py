"""Four orders that each visit three machines, finished as early as possible."""

from itertools import pairwise

import slotsat

#: The machines of each order in turn, with the hours that it needs there.
ORDERS = {
    "bench": [("saw", 3), ("sander", 2), ("booth", 2)],
    "shelf": [("saw", 2), ("booth", 1), ("sander", 4)],
    "stool": [("sander", 4), ("saw", 1), ("booth", 3)],
    "table": [("booth", 2), ("saw", 4), ("sander", 2)],
}
HORIZON = sum(hours for steps in ORDERS.values() for _, hours in steps)

model = slotsat.Model()
tasks = {
    (order, machine): slotsat.Task(model.integer(0, HORIZON, f"{order} {machine}"), hours)
    for order, steps in ORDERS.items()
    for machine, hours in steps
}
for order, steps in ORDERS.items():
    for (first, _), (second, _) in pairwise(steps):
        model.require(tasks[order, first].end <= tasks[order, second].start)
for machine in ("saw", "sander", "booth"):
    model.require(slotsat.no_overlap(tasks[order, machine] for order in ORDERS), machine)
model.minimise(slotsat.maximum(task.end for task in tasks.values()))

result = model.solve(time_limit=10)
for (order, machine), task in tasks.items():
    print(f"{order:6} {machine:7} from {result[task.start]:2} to {result[task.end]:2}")
print(result.status, result.cost)
