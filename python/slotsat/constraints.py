"""The constraints and functions that operators cannot write."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import TYPE_CHECKING, Any

from .errors import ModelError
from .expressions import (
    Bool,
    Choice,
    Condition,
    Constraint,
    Expr,
    Int,
    Operand,
    Sum,
    Truth,
    as_sum,
    common,
    junction,
    literals,
    truth,
    whole,
)

if TYPE_CHECKING:
    from .model import Model


def flat(items: Iterable[Any]) -> Iterable[Any]:
    """The items, or all cells if they are an array."""
    cells: Iterable[Any] = getattr(items, "flat", items)
    return cells


def _model_of(items: Iterable[object]) -> Model | None:
    return reduce(common, (item._model for item in items if isinstance(item, Expr)), None)


def _owner(items: Iterable[object]) -> Model:
    return Sum(_model_of(items), [], 0, True)._owner()


def any_of(conditions: Iterable[Truth]) -> Constraint:
    """At least one of the conditions holds."""
    return junction("clause", flat(conditions))


def all_of(conditions: Iterable[Truth]) -> Constraint:
    """All of the conditions hold. Its excess is the number that do not."""
    return junction("all", flat(conditions))


def _count(conditions: Iterable[Truth], low: int | None, high: int | None) -> Constraint:
    return as_sum(sum(map(truth, flat(conditions))))._within(low, high)


def at_most(count: int, conditions: Iterable[Truth]) -> Constraint:
    """No more than `count` of the conditions hold."""
    return _count(conditions, None, whole(count))


def at_least(count: int, conditions: Iterable[Truth]) -> Constraint:
    """No fewer than `count` of the conditions hold."""
    return _count(conditions, whole(count), None)


def exactly(count: int, conditions: Iterable[Truth]) -> Constraint:
    """Exactly `count` of the conditions hold."""
    return _count(conditions, whole(count), whole(count))


def at_most_one(conditions: Iterable[Truth]) -> Constraint:
    """No two of the conditions hold."""
    return at_most(1, conditions)


def exactly_one(conditions: Iterable[Truth]) -> Constraint:
    """One of the conditions holds, and no other."""
    return exactly(1, conditions)


def _integer(model: Model, operand: Operand) -> Bool | Int:
    """A variable with the operand's value."""
    if isinstance(operand, Bool | Int):
        return operand
    value = as_sum(operand)
    helper = model.integer(*value._range())
    model.require(helper == value)
    return helper


def _alike(items: Sequence[Operand]) -> tuple[list[str], dict[Hashable, int] | None]:
    """Variables whose numbers are equal where the items are, and the number of each option."""
    choices = [item for item in items if isinstance(item, Choice)]
    if not items or len(choices) < len(items):
        model = _owner(items) if items else None
        return [_integer(model, item).name for item in items if model], None
    options = dict.fromkeys(option for choice in choices for option in choice.options)
    codes = {option: code for code, option in enumerate(options)}
    if all(choice.options == choices[0].options for choice in choices):
        return [choice.name for choice in choices], codes
    return [_integer(_owner(items), it._coded(codes.__getitem__)).name for it in choices], codes


def all_different(items: Iterable[Operand]) -> Constraint:
    """No two have the same value. Its excess is the number of repeats."""
    listed = list(flat(items))
    return Constraint(_model_of(listed), {"type": "all_different", "variables": _alike(listed)[0]})


def _table(kind: str, items: Iterable[Operand], rows: Iterable[Sequence[Any]]) -> Constraint:
    listed = list(flat(items))
    model = _owner(listed)
    variables = [it if isinstance(it, Choice) else _integer(model, it) for it in listed]

    def code(variable: object, value: object) -> int:
        if not isinstance(variable, Choice):
            return whole(value)
        variable._test(value)
        return variable.options.index(value)

    coded = []
    for row in rows:
        if len(row) != len(variables):
            raise ModelError(f"the row {row!r} does not have {len(variables)} values")
        coded.append(list(map(code, variables, row)))
    names = [variable.name for variable in variables]
    return Constraint(model, {"type": kind, "variables": names, "rows": coded})


def table(items: Iterable[Operand], rows: Iterable[Sequence[Any]]) -> Constraint:
    """The values are one of the rows."""
    return _table("table", items, rows)


def forbidden_table(items: Iterable[Operand], rows: Iterable[Sequence[Any]]) -> Constraint:
    """The values are none of the rows."""
    return _table("forbidden_table", items, rows)


def automaton(
    items: Iterable[Operand],
    start: Hashable,
    transitions: Iterable[tuple[Hashable, Hashable, Hashable]],
    accepting: Iterable[Hashable],
) -> Constraint:
    """The values lead from `start` to an accepting state. A transition is (state, value, state)."""
    listed = list(flat(items))
    names, codes = _alike(listed)
    states: dict[Hashable, int] = {}
    steps = []
    for before, value, after in transitions:
        if codes is not None and value not in codes:
            raise ModelError(f"{value!r} is not an option of these variables")
        ends = [states.setdefault(state, len(states)) for state in (before, after)]
        steps.append([ends[0], whole(value) if codes is None else codes[value], ends[1]])
    try:
        first, *last = (states[state] for state in (start, *accepting))
    except KeyError as unknown:
        raise ModelError(f"the state {unknown} is in no transition") from None
    body = {"variables": names, "start": first, "transitions": steps, "accepting": last}
    return Constraint(_model_of(listed), {"type": "automaton", **body})


def runs(
    conditions: Iterable[Truth],
    *,
    min: int | None = None,
    max: int | None = None,
    open_ends: bool = False,
) -> Constraint:
    """Each run of conditions that hold is from `min` to `max` long.

    With `open_ends`, a run at either end may go on beyond it, and so is never too short.
    """
    model, texts = literals(flat(conditions))
    lengths = {key: whole(it) for key, it in (("min", min), ("max", max)) if it is not None}
    return Constraint(model, {"type": "runs", "literals": texts, "open_ends": open_ends, **lengths})


def _extreme(kind: str, operands: Sequence[Any]) -> Int:
    is_listed = len(operands) == 1 and isinstance(operands[0], Iterable)
    sums = [as_sum(item) for item in (flat(operands[0]) if is_listed else operands)]
    model, pick = _owner(sums), max if kind == "max" else min
    lows, highs = zip(*(item._range() for item in sums), strict=True)
    body = {"type": kind, "of": [item._operand() for item in sums]}
    return model._defined((pick(lows), pick(highs)), body)


def maximum(*operands: Operand | Iterable[Operand]) -> Int:
    """A new variable that equals the greatest of the operands, or of one list of them."""
    return _extreme("max", operands)


def minimum(*operands: Operand | Iterable[Operand]) -> Int:
    """A new variable that equals the least of the operands, or of one list of them."""
    return _extreme("min", operands)


def element(index: Expr, items: Iterable[Operand]) -> Int:
    """A new variable that equals `items[index]`. The index must then be in range.

    A choice as the index counts by the position of its option.
    """
    sums = [as_sum(item) for item in flat(items)]
    if not sums:
        raise ModelError("there is no item to pick")
    model = _owner([index, *sums])
    name = (index if isinstance(index, Choice) else _integer(model, index)).name
    ends = [end for item in sums for end in item._range()]
    body = {"type": "element", "index": name, "of": [item._operand() for item in sums]}
    return model._defined((min(ends), max(ends)), body)


@dataclass(frozen=True, eq=False)
class Task:
    """Something that runs from `start` up to, but not at, `start + duration`.

    `demand` is what it takes of a `cumulative` capacity. It is ignored where `only_if` is false.
    """

    start: Operand
    duration: Operand
    demand: Operand = 1
    only_if: Condition | None = None

    @property
    def end(self) -> Sum:
        return as_sum(self.start) + self.duration


def _amount(model: Model | None, amount: Operand) -> int | str:
    if not isinstance(amount, Expr) or model is None:
        return whole(amount)
    return (amount if isinstance(amount, Int) else _integer(model, as_sum(amount))).name


def _schedule(kind: str, tasks: Iterable[Task], capacity: Operand | None) -> Constraint:
    listed = list(tasks)
    parts = [part for it in listed for part in (it.start, it.duration, it.demand, it.only_if)]
    model = _model_of([capacity, *parts])
    entries = []
    for task in listed:
        entry = {"start": _amount(model, task.start), "duration": _amount(model, task.duration)}
        if capacity is not None:
            entry["demand"] = _amount(model, task.demand)
        if task.only_if is not None:
            entry["if"] = truth(task.only_if)._literal(model)._text
        entries.append(entry)
    limit = {} if capacity is None else {"capacity": _amount(model, capacity)}
    return Constraint(model, {"type": kind, "tasks": entries, **limit})


def no_overlap(tasks: Iterable[Task]) -> Constraint:
    """Of any two tasks, one ends by the other's start."""
    return _schedule("no_overlap", tasks, None)


def cumulative(tasks: Iterable[Task], capacity: Operand) -> Constraint:
    """The demands of the tasks that run at once never pass the capacity."""
    return _schedule("cumulative", tasks, capacity)
