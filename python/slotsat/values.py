"""The result of a model, from which its variables' values are read."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from .errors import ModelError
from .expressions import Choice, Condition, Constraint, Expr, Int, common
from .results import Result

if TYPE_CHECKING:
    from .model import Model


class ModelResult(Result):
    """A `Result` that gives values: `result[x]`.

    `x` is a variable or its name, a sum, a test of one variable, or a list, dict or array of those.
    """

    def __init__(self, found: _native.Outcome | _native.Solution, model: Model) -> None:
        super().__init__(found, "model")
        self._owner = model

    @cached_property
    def _stored(self) -> dict[str, Any]:
        """Each variable's value, as solution files have it."""
        stored: dict[str, Any] = json.loads(self._written("file"))["values"]
        return stored

    @property
    def values(self) -> dict[str, Any]:
        """The value of each variable, by name."""
        return {name: self[name] for name in self._stored}

    def _value(self, name: str) -> Any:
        if name not in self._stored:
            raise ModelError(f"the model had no variable {name} when it was solved")
        return self._stored[name]

    def _number(self, text: str) -> int:
        """The value of an integer or a literal, as the JSON model writes them."""
        if text[0] == "!":
            return 1 - self._number(text[1:])
        left, is_test, right = text.partition("=")
        value = self._value(left.rstrip("<>"))
        if not is_test:
            return int(value)
        if left[-1] in "<>":
            return int(value <= int(right) if left[-1] == "<" else value >= int(right))
        return int(str(value) == right)

    def __getitem__(self, item: object) -> Any:
        if isinstance(item, str):
            return self[self._owner[item]]
        if isinstance(item, Expr):
            common(self._owner, item._model)
            if isinstance(item, Choice):
                return item.options[item._written.index(str(self._value(item.name)))]
            if isinstance(item, Int):
                return self._value(item.name)
            if isinstance(item, Constraint) and item._flag is None:
                raise ModelError("to read a constraint, pass it to Model.reify before solving")
            total = item._sum()
            value = total._constant + sum(it * self._number(text) for it, text in total._own())
            return bool(value) if isinstance(item, Condition) else value
        if getattr(item, "ndim", 0):
            from .arrays import values

            return values(self.__getitem__, item)
        if isinstance(item, Mapping):
            return {key: self[part] for key, part in item.items()}
        if isinstance(item, Iterable):
            return [self[part] for part in item]
        raise ModelError(f"{item!r} is not a variable")
