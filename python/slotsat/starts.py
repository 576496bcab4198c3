"""Values that a search is given: starts, published solutions and hints.

The user gives those of their own variables. The hidden ones are worked out from them.
"""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

from . import _native
from .bodies import is_unnamed, mentioned, taken_apart
from .data import fitting
from .errors import ModelError, UsageError, warn
from .evaluation import Values
from .expressions import Bool, Choice, Variable
from .values import ModelResult

if TYPE_CHECKING:
    from .model import Model
    from .problems import Instance


def own_names(model: Model) -> list[str]:
    return [name for name in model._variables if name not in model._hidden.definitions]


def _number(variable: Variable, value: object) -> int:
    return variable._place(value) if isinstance(variable, Choice) else fitting(value)


def _of_result(model: Model, result: ModelResult) -> dict[str, int]:
    """The result may be of another model, where unnamed variables go together by their order."""
    names = [name for name in own_names(result._owner) if name in result._stored]
    theirs, ours = (filter(is_unnamed, it) for it in (names, own_names(model)))
    renamed = dict(zip(theirs, ours, strict=False))
    found, gone = {}, []
    for name in names:
        try:
            variable = model[renamed.get(name, "") if is_unnamed(name) else name]
            found[variable.name] = _number(variable, result[name])
        except ModelError:
            gone.append(result._owner[name])
    if gone:
        warn(f"{len(gone)} values no longer fit the model and are left out, such as {gone[0]!r}'s")
    return found


def _given(model: Model, start: Any) -> dict[str, int]:
    if isinstance(start, ModelResult):
        return _of_result(model, start)
    if not hasattr(start, "items"):
        raise UsageError("the start is a result of this model, or a dict of values")
    found = {}
    for key, value in start.items():
        variable = model[key]
        # `result.values` names the hidden variables too.
        if not isinstance(key, str) or key not in model._hidden.definitions:
            found[variable.name] = number = _number(variable, value)
            low, high = variable._ends()
            if not low <= number <= high:
                warn(f"{variable!r} is from {low} to {high}, so it cannot keep the value {number}")
    return found


def _whole(model: Model, given: dict[str, int]) -> dict[str, int]:
    """A value for each variable. The user's other ones are at their least."""
    own = {name: given.get(name, model._variables[name]._ends()[0]) for name in own_names(model)}
    values = Values(model, dict(own))
    for name in model._hidden.definitions:
        low, high = model._variables[name]._ends()
        own[name] = min(max(values.variable(name), low), high)
    return own


def _solution(instance: Instance, values: dict[str, int], is_published: bool) -> _native.Solution:
    text = json.dumps({"format": "slotsat-solution", "version": 1, "values": values})
    return instance._native.solution(text.encode(), is_published)


def started(model: Model, instance: Instance, start: object) -> _native.Solution:
    return _solution(instance, _whole(model, _given(model, start)), False)


def published(model: Model, instance: Instance, repair: object) -> _native.Solution:
    """Hidden variables are left out, so that they count as no change."""
    given = _given(model, repair)
    if model._hidden.definitions and given.keys() == set(own_names(model)):
        # If nothing has to change, they cannot count, and they save the search for that solution.
        kept = _solution(instance, _whole(model, given), True)
        if not kept.violations:
            return kept
    return _solution(instance, given, True)


def completed_hints(model: Model) -> list[str]:
    """The model's hints, and one for each hidden variable whose value follows from them."""
    known = {}
    for hint in model._hints if model._hidden.definitions else ():
        is_negated, name, sign, value = taken_apart(hint)
        variable = model._variables[name]
        if not sign:
            known[name] = int(not is_negated)
        elif sign == "=" and not is_negated:
            known[name] = variable._position(value)
    more, hinted = [], set(known)
    values = Values(model, known)
    for name, body in model._hidden.definitions.items() if known else ():
        # In this order, all that is known of its operands has been worked out.
        if name not in hinted and all(it in known or it == name for it in mentioned(body)):
            number, is_flag = values.variable(name), isinstance(model._variables[name], Bool)
            more.append("!" * (not number) + name if is_flag else f"{name}={number}")
    return model._hints + more
