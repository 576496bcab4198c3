"""CP-SAT on a model of classic_models.py. It prints one JSON object.

    cp_sat.py MODEL.json SECONDS [SOLUTION.json]

CP-SAT gets eight workers, the fewest with its whole portfolio. Building the model is not timed.
With a solution of slotsat's, every variable is fixed, so the cost is a second opinion on it.
"""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]


class Translation:
    def __init__(self, source: Json) -> None:
        self.model = m = cp_model.CpModel()
        self.scalars: dict[str, Any] = {}
        self.options: dict[str, dict[str, Any]] = {}
        for it in source["variables"]:
            if it["type"] == "choice":
                labels = range(it["options"]) if isinstance(it["options"], int) else it["options"]
                self.options[it["name"]] = {str(label): m.new_bool_var("") for label in labels}
                m.add_exactly_one(self.options[it["name"]].values())
            elif it["type"] == "int":
                self.scalars[it["name"]] = m.new_int_var(it["min"], it["max"], "")
            else:
                self.scalars[it["name"]] = m.new_bool_var("")
        self.costs = [self.total(objective["minimise"]) for objective in source["objectives"]]
        for rule in source["constraints"]:
            getattr(self, rule["type"])(rule)
        m.minimize(sum(self.costs))

    def operand(self, text: str) -> Any:
        name, is_option, label = text.replace("!", "").partition("=")
        found = self.options[name][label] if is_option else self.scalars[name]
        return ~found if "!" in text else found

    def total(self, terms: list[tuple[int, str]]) -> Any:
        operands = [self.operand(text) for _, text in terms]
        return cp_model.LinearExpr.weighted_sum(operands, [weight for weight, _ in terms])

    def intervals(self, tasks: Iterable[Json]) -> list[Any]:
        new = self.model.new_fixed_size_interval_var
        return [new(self.scalars[task["start"]], task["duration"], "") for task in tasks]

    def clause(self, rule: Json) -> None:
        literals = [self.operand(text) for text in rule["literals"]]
        if "soft" in rule and len(literals) == 1:
            self.costs.append(rule["soft"]["weight"] * ~literals[0])
            return
        if "soft" in rule:
            literals.append(self.model.new_bool_var(""))
            self.costs.append(rule["soft"]["weight"] * literals[-1])
        self.model.add_bool_or(literals)

    def count(self, rule: Json) -> None:
        terms, excess = [(1, text) for text in rule["literals"]], 0
        if "soft" in rule:
            excess = self.model.new_int_var(0, max(len(terms), rule.get("min", 0)), "")
            self.costs.append(rule["soft"]["weight"] * excess)
        self.linear(rule | {"terms": terms}, excess)

    def linear(self, rule: Json, excess: Any = 0) -> None:
        if "min" in rule:
            self.model.add(self.total(rule["terms"]) + excess >= rule["min"])
        if "max" in rule:
            self.model.add(self.total(rule["terms"]) - excess <= rule["max"])

    def all_different(self, rule: Json) -> None:
        for label in self.options[rule["variables"][0]]:
            self.model.add_at_most_one(self.options[name][label] for name in rule["variables"])

    def no_overlap(self, rule: Json) -> None:
        self.model.add_no_overlap(self.intervals(rule["tasks"]))

    def cumulative(self, rule: Json) -> None:
        demands = [task["demand"] for task in rule["tasks"]]
        self.model.add_cumulative(self.intervals(rule["tasks"]), demands, rule["capacity"])

    def fix(self, values: Json) -> None:
        for name, options in self.options.items():
            self.model.add(options[str(values[name])] == 1)
        for name, variable in self.scalars.items():
            self.model.add(variable == int(values[name]))


def main(model: str, seconds: str, solution: str | None = None) -> None:
    translation, solver = Translation(json.loads(Path(model).read_text())), cp_model.CpSolver()
    if solution:
        translation.fix(json.loads(Path(solution).read_text())["values"])
    solver.parameters.max_time_in_seconds = float(seconds)
    solver.parameters.num_workers = 1 if solution else 8
    status = solver.solve(translation.model)
    is_solved = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    result = {
        "cost": round(solver.objective_value) if is_solved else None,
        "lower_bound": round(solver.best_objective_bound),
        "optimal": status == cp_model.OPTIMAL,
        "seconds": round(solver.wall_time, 3),
    }
    print(json.dumps(result))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) in (3, 4) else sys.exit(__doc__)
