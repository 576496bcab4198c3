"""A model under assumptions.

The library keeps what it has learnt with the model that it has read, so that is kept here for as
long as the model stays the same. An assumption that is no literal needs a flag. Flags go to a copy,
since a question must not change the model.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeAlias

from . import starts
from .data import whole
from .expressions import Bool, Condition, Expr, Truth, Variable, truth
from .questions import Wrap
from .spreading import leaves
from .storage import Handed
from .values import ModelResult

if TYPE_CHECKING:
    from . import _native
    from .model import Model


#: One condition or several, or a dict from variables to values.
Assumed: TypeAlias = "Truth | Iterable[Truth] | Mapping[Any, object] | None"


def taking(variable: Variable, value: object) -> Condition:
    if isinstance(variable, Bool):
        return variable if whole(value) else ~variable
    return variable == value


def listed(model: Model, assume: Assumed) -> list[Any]:
    if isinstance(assume, Mapping) and not any(isinstance(it, Expr) for it in assume.values()):
        return [taking(model[key], value) for key, value in assume.items()]
    return [] if assume is None else leaves(assume)


def names(model: Model, variables: Iterable[Variable] | None) -> list[str]:
    """The names of these variables, or else of all but the hidden ones."""
    if variables is None:
        return starts.own_names(model)
    return [model[variable].name for variable in leaves(variables)]


def _state(model: Model) -> tuple[int, ...]:
    """What differs after any change to the model."""
    parts = model._variables, model._constraints, model._objectives, model._symmetries, model._hints
    return (model._edits, *map(len, parts))


class Asked:
    """A copy of a model, with flags for the assumptions so far."""

    def __init__(self, model: Model) -> None:
        self._state, self.model = _state(model), model.copy()
        self._flags: dict[str, str] = {}
        self._handed: tuple[tuple[int, ...], Handed] | None = None

    @staticmethod
    def of(model: Model) -> Asked:
        if model._asked is None or model._asked._state != _state(model):
            model._asked = Asked(model)
        return model._asked

    def _literal(self, condition: Condition) -> str:
        body = condition._body()
        self.model._check(condition, body)
        key = json.dumps(body)
        if key not in self._flags:
            self._flags[key] = self.model.reify(condition)._text
        return self._flags[key]

    def handed(self, assume: list[Any]) -> tuple[Handed, list[str]]:
        """The model as the library has read it, and the assumptions as it takes them."""
        literals = [self._literal(truth(it)) for it in assume]
        if self._handed is None or self._handed[0] != _state(self.model):
            self._handed = _state(self.model), Handed(self.model)
        return self._handed[1], literals

    @contextmanager
    def under(
        self, assume: Assumed, options: Mapping[str, object]
    ) -> Iterator[tuple[_native.Instance, Wrap[ModelResult], dict[str, object]]]:
        """What a question needs: the model, what makes its results, and the options."""
        handed, literals = self.handed(listed(self.model, assume))
        with handed as instance:
            yield instance._native, self.model._result, {**options, "assume": literals or None}
