"""A problem of your own."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from . import _native, assuming, explaining, files, lineage, questions, starts, storage, symmetries
from .assuming import Asked, Assumed
from .bodies import Body, mentioned
from .data import fitting, is_collection, label, listed, ordered, text, whole
from .errors import ModelError, UsageError, warn
from .expressions import (
    FOREIGN,
    Bool,
    Choice,
    Condition,
    Constraint,
    Expr,
    Int,
    Literal,
    Operand,
    Truth,
    Variable,
    as_sum,
    truth,
)
from .expressions.membership import check_constant
from .hidden import Hidden
from .options import Options, PathLike
from .results import Explanation, Export
from .spreading import leaves, spread
from .values import ModelResult

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .arrays import Array

V = TypeVar("V", bound=Variable)
Shape = int | tuple[int, ...]

_holds_sign = re.compile("[!=<>]").search
MOST_OPTIONS, MOST_VALUES = 2**22, 2**62


class Model:
    """Variables, the constraints on them, and what to minimise.

    It can take more of each after it was solved. Without a name, a variable is numbered.
    """

    #: Whether it was read from JSON, and whether a variable was ever put in a set or dict.
    _is_loaded = _has_keys = False
    #: Counts the changes that make none of its lists longer.
    _edits = 0
    _asked: Asked | None = None

    def __init__(self) -> None:
        self._variables: dict[str, Variable] = {}
        self._constraints: list[Body] = []
        self._objectives: dict[str, dict[str, Any]] = {}
        self._symmetries: list[dict[str, Any]] = []
        self._hints: list[str] = []
        self._notes: dict[str, str] = {}
        self._hidden = Hidden(self)
        #: The positions of the constraints that only state the needs of the one before them.
        self._needs: set[int] = set()
        #: For each objective, the positions of the constraints that state the needs of its sum.
        self._objective_needs: dict[str, list[int]] = {}
        #: The objectives that had a sum when the model was last solved.
        self._solved: set[str] = set()
        self._lineage = lineage.Lineage({})

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_lineage": lineage.of_copy(self), "_asked": None}

    def copy(self) -> Model:
        """A model that can be changed apart from this one. `copy[x]` is its variable for `x`."""
        return lineage.copied(self)

    __copy__ = copy

    def _name(self, name: str | None) -> str:
        if name is None:
            name = f"_{len(self._variables)}"
            while name in self._variables:
                name += "_"
        elif not isinstance(name, str) or not name or name != name.strip() or _holds_sign(name):
            rule = "it is text without ! = < or >, and with no blank at either end"
            raise ModelError(f"{name!r} cannot be a name: {rule}")
        elif name in self._variables:
            raise ModelError(f"there is a variable called {name} already")
        return name

    def _keep(self, variable: V) -> V:
        self._variables[variable.name] = variable
        return variable

    def boolean(self, name: str | None = None) -> Bool:
        """A variable that is true or false."""
        name = self._name(name)
        variable = self._variables[name] = Bool(self, name)
        return variable

    def integer(self, min: int, max: int, name: str | None = None) -> Int:
        """A variable from `min` to `max`, both included."""
        low, high = fitting(min), fitting(max)
        if not 0 <= high - low < MOST_VALUES:
            count = "no value" if low > high else "more than 2^62 values"
            raise ModelError(f"an integer from {low} to {high} has {count}")
        return self._keep(Int(self, self._name(name), low, high))

    def integer_in(self, values: Iterable[int | range], name: str | None = None) -> Int:
        """A variable that takes one of `values`, which are numbers or ranges."""
        spans: list[list[int]] = []
        for part in [values] if isinstance(values, range) else listed(values):
            if isinstance(part, range) and part.step == 1:
                spans += [[fitting(it) for it in (part[0], part[-1])] for _ in part[:1]]
            else:
                spans += [[fitting(it)] * 2 for it in (part if isinstance(part, range) else [part])]
        if not spans:
            raise ModelError("an integer needs at least one value")
        variable = self.integer(min(it[0] for it in spans), max(it[1] for it in spans), name)
        variable._values = [span if span[0] < span[1] else span[0] for span in sorted(spans)]
        return variable

    def choice(self, options: Iterable[Hashable] | int, name: str | None = None) -> Choice:
        """A variable that takes one of `options`: any hashable labels, or a number of them."""
        return self._choice(_options(options), name)

    def _choice(self, options: tuple[Hashable, ...], name: str | None) -> Choice:
        written = [str(option).strip() for option in options]
        if len(set(written)) < len(options):
            written = [f"{it}#{position}" for position, it in enumerate(written)]
        return self._keep(Choice(self, self._name(name), options, written))

    def _array(self, shape: Shape, name: str | None, make: Callable[[str | None], object]) -> Array:
        from .arrays import filled

        stem = None if name is None else text(name, "a name")
        return filled(shape, lambda position: make(None if stem is None else stem + position))

    def booleans(self, shape: Shape, name: str | None = None) -> Array:
        """A NumPy array of Booleans."""
        return self._array(shape, name, self.boolean)

    def integers(self, shape: Shape, min: int, max: int, name: str | None = None) -> Array:
        """A NumPy array of integers."""
        return self._array(shape, name, lambda own: self.integer(min, max, own))

    def choices(
        self, shape: Shape, options: Iterable[Hashable] | int, name: str | None = None
    ) -> Array:
        """A NumPy array of choices."""
        kept = _options(list(options) if isinstance(options, str) else options)
        return self._array(shape, name, lambda own: self._choice(kept, own))

    def __getitem__(self, name: str | Variable) -> Variable:
        """The variable with this name, or the one for a variable of the model it is a copy of."""
        if isinstance(name, Variable):
            self._check(name, {"of": name.name})
            return self._variables[name.name]
        if not isinstance(name, str) or name not in self._variables:
            raise ModelError(f"there is no variable called {name}")
        return self._variables[name]

    def _check(self, expr: Expr, body: Body) -> None:
        """Refuse what is not made of its own variables, or of those that it shares as a copy."""
        other = expr._model
        if other is not self and other is not None:
            shared = lineage.shared(self, other)
            if not shared.issuperset(mentioned(body)):
                raise ModelError(FOREIGN)

    def reify(self, condition: Truth) -> Literal:
        """A literal that is true exactly where the condition holds."""
        checked = truth(condition)
        if checked._model is self or checked._model is None:
            return checked._literal(self)
        self._check(checked, checked._body())
        if isinstance(checked, Literal):
            return Literal(self, checked._text)
        return self._hidden.flag(checked._body())

    def _guards(self, conditions: list[Any]) -> dict[str, Any] | None:
        """The key for these guards, unless one never holds."""
        texts = []
        for condition in map(truth, conditions):
            if condition._model is not None:
                texts.append(self.reify(condition)._text)
            elif not condition._sum()._constant:
                return None
        return {"if": texts} if texts else {}

    def _add(self, condition: Condition, guards: list[Any], keys: dict[str, Any]) -> None:
        soft = keys.get("soft")
        if soft and "per_unit" in soft:
            condition = condition._graded()
        body, guard = condition._body(), self._guards(guards) if guards else {}
        self._check(condition, body)
        if guard is None:
            return
        needs = self._hidden.needs(body)
        # A wish without a value is simply not met, but an excess must have one to be charged.
        if needs and soft and "per_unit" not in soft:
            body, needs = self.reify(condition)._body(), []
        self._constraints.append({**body, **keys, **guard})
        if needs:
            name = {"name": keys["name"]} if "name" in keys else {}
            self._needs.add(len(self._constraints))
            self._constraints.append({"type": "all", "literals": needs, **name, **guard})

    def require(
        self,
        condition: Truth | Iterable[Truth],
        name: str | None = None,
        *more: NoReturn,
        only_if: Truth | Iterable[Truth] | None = None,
        amo: str | None = None,
        card: str | None = None,
        pb: str | None = None,
    ) -> None:
        """Make a condition, or each of several, hold wherever all of `only_if` do.

        An array or dict of guards goes with several conditions cell by cell.
        `explain` uses the name. `amo`, `card` and `pb` choose its encodings.
        """
        is_plain = name is None and only_if is None and not (amo or card or pb or more)
        is_own = type(condition) is Constraint and condition._model is self
        if is_plain and is_own and not self._hidden.partial:
            return self._constraints.append(condition._json)  # type: ignore[union-attr]
        if more or isinstance(name, Expr):
            raise ModelError("require takes one condition and a name; put several in one list")
        keys = {key: it for key, it in (("amo", amo), ("card", card), ("pb", pb)) if it is not None}
        if keys:
            _check_encodings(keys)
        keys = ({} if name is None else {"name": text(name, "a name")}) | keys
        for item, guards, _ in spread(condition, only_if, ()):
            self._add(truth(item), guards, keys)
            if not guards and not isinstance(item, Expr) and not item:
                warn("this requires a plain False, which leaves the model without a solution")

    def prefer(
        self,
        condition: Truth | Iterable[Truth],
        weight: int | Iterable[int] = 1,
        name: str | None = None,
        *,
        per_unit: bool = False,
        growth: int | Iterable[int] = 0,
        objective: str = "cost",
        only_if: Truth | Iterable[Truth] | None = None,
    ) -> None:
        """Charge `weight` if a condition does not hold, or for each of several.

        With `per_unit`, each unit of excess costs that. With `growth`, each costs so much more than
        the last: twice the weight gives a square. Named ones are listed in `Result.broken`.
        Several weights, and an array or dict of guards, go with several conditions cell by cell.
        """
        named = {} if name is None else {"name": text(name, "a name")}
        self._objective(objective)
        for item, guards, (price, rise) in spread(condition, only_if, (weight, growth)):
            if isinstance(price, Expr):
                raise ModelError("a weight is a fixed number; put several conditions in one list")
            soft: dict[str, object] = {"weight": fitting(price), "objective": objective}
            if whole(price) < 0 or whole(rise) < 0:
                raise ModelError("a weight cannot be negative; prefer the opposite condition")
            if per_unit or rise:
                soft |= {"per_unit": True, "growth": fitting(rise)}
            self._add(truth(item), guards, {"soft": soft} | named)

    def remove(self, name: str) -> None:
        """Take out all constraints with this name, hard or soft.

        Symmetries are forgotten too, since they may have rested on those constraints.
        """
        places = [at for at, body in enumerate(self._constraints) if body.get("name") == name]
        if not places or name is None:
            raise ModelError(f"there is no constraint called {name}")
        for at in places:
            self._constraints[at] = {"type": "all", "literals": []}
        self._symmetries, self._edits = [], self._edits + 1

    def _objective(self, name: str) -> dict[str, Any]:
        text(name, "an objective's name")
        return self._objectives.setdefault(name, {"name": name, "minimise": [], "constant": 0})

    def minimise(
        self, amount: Operand, objective: str = "cost", *, replace: bool | None = None
    ) -> None:
        """Add `amount` to an objective. Objectives are summed, unless `solve` gets an `order`.

        With `replace`, it takes the place of earlier amounts. What `prefer` charges stays.
        """
        total = as_sum(amount)
        if total._model is None:
            check_constant()
        body = total._operand()
        self._check(total, body)
        entry = self._objective(objective)
        if replace is None and objective in self._solved:
            warn(
                f"this adds to the objective `{objective}` that was solved before; "
                "pass replace=True to replace it, or replace=False to add without this warning"
            )
        self._solved.discard(objective)
        self._edits += 1
        if replace:
            entry |= {"minimise": [], "constant": 0}
            for at in self._objective_needs.pop(objective, ()):
                self._constraints[at] = {"type": "all", "literals": []}
        entry["constant"] = fitting(entry["constant"] + total._constant)
        entry["minimise"] += body["terms"]
        if needs := self._hidden.needs(body):
            earlier = self._objective_needs.get(objective, [])
            self._objective_needs[objective] = [*earlier, len(self._constraints)]
            name = f"the objective {objective} has a value"
            self._constraints.append({"type": "all", "literals": needs, "name": name})

    def maximise(
        self, amount: Operand, objective: str = "cost", *, replace: bool | None = None
    ) -> None:
        """Subtract `amount` from an objective. `replace` is as for `minimise`."""
        self.minimise(-as_sum(amount), objective, replace=replace)

    minimize, maximize = minimise, maximise

    def hint(self, *conditions: Any) -> None:
        """Suggest where to begin: tests such as `x == 3`, or a dict from variables to values."""
        first, second = conditions if len(conditions) == 2 else (None, None)
        if (
            isinstance(first, Variable)
            and not isinstance(second, Expr)
            and not is_collection(second)
        ):
            conditions = ({first: second},)
        for given in conditions:
            tests = (
                [assuming.taking(self[key], it) for key, it in given.items()]
                if isinstance(given, Mapping)
                else leaves(given)
            )
            self._hints += [self.reify(test)._text for test in tests]

    def interchangeable(self, variables: Iterable[Variable]) -> None:
        """Promise that any two of these can trade values. A false promise can lose the optimum."""
        symmetries.promise(self, "variables", variables=symmetries.names(self, variables))

    def interchangeable_rows(self, rows: Iterable[Iterable[Variable]]) -> None:
        """Promise that any two of these rows can trade values."""
        lines = listed(rows.values() if isinstance(rows, Mapping) else rows)
        symmetries.promise(self, "rows", rows=[symmetries.names(self, ordered(it)) for it in lines])

    def interchangeable_values(
        self, choices: Iterable[Choice], options: Iterable[Hashable]
    ) -> None:
        """Promise that any two of these options can trade places in all these choices."""
        if names := symmetries.names(self, choices):
            values = symmetries.values(self[names[0]], options)
            symmetries.promise(self, "values", variables=names, values=values)

    def reflection(self, variables: Iterable[Variable]) -> None:
        """Promise that all these variables can be mirrored at once."""
        symmetries.promise(self, "reflection", variables=symmetries.names(self, variables))

    def to_json(self) -> str:
        """The JSON model that the command line reads, with one entry to a line."""
        return storage.written(self)

    def save(self, path: PathLike) -> None:
        """Write `to_json` to a file. Options other than numbers are stored as text."""
        files.write(path, self.to_json().encode())

    @classmethod
    def from_json(cls, text: str, name: str = "the JSON model") -> Model:
        """Read a JSON model. `model[name]` gives its variables."""
        if not isinstance(text, str):
            raise UsageError("from_json takes the text of a model, and load the path of a file")
        storage.read(model := cls(), text, str(name))
        return model

    @classmethod
    def load(cls, path: PathLike) -> Model:
        """Read a JSON model from a file."""
        return cls.from_json(files.read_text(path), files.named(path))

    def _instance(self) -> storage.Handed:
        return storage.Handed(self)

    def _result(self, found: _native.Outcome | _native.Solution) -> ModelResult:
        return ModelResult(found, self)

    def solve(
        self,
        *,
        assume: Assumed = None,
        output: PathLike | None = None,
        start: ModelResult | Mapping[Any, object] | None = None,
        repair: ModelResult | Mapping[Any, object] | None = None,
        callback: Callable[[ModelResult], object] | None = None,
        progress: bool | None = None,
        **options: Unpack[Options],
    ) -> ModelResult:
        """Search for the best solution, for 60 seconds unless the options say otherwise.

        `start` is an earlier result, or a dict from variables to values. If it is a solution, the
        result is no worse. `callback` gets each better solution, and stops the search by returning
        `True`. So does Ctrl-C. Progress is shown in a terminal or notebook.

        `repair` is given as `start` is. As few of its values as possible change, whatever the cost.

        `assume` holds for this call only. If it cannot, `conflict` of the result has a part of it
        that is to blame. Such calls build on each other for as long as the model is not changed.
        """
        given: dict[str, object] = dict(options)
        assumed, model = assuming.listed(self, assume), self
        if assume is None:
            handed = self._instance()
        else:
            asked = Asked.of(self)
            model, (handed, given["assume"]) = asked.model, asked.handed(assumed)
        if start is not None:
            given["start"] = starts.started(model, handed.instance, start)
        if repair is not None:
            given["repair"] = starts.published(model, handed.instance, repair)
        self._solved = {name for name, entry in self._objectives.items() if entry["minimise"]}
        with handed as instance:
            return instance._solve(model._result, callback, progress, output, given, assumed)

    def solutions(
        self,
        variables: Iterable[Variable] | None = None,
        *,
        assume: Assumed = None,
        **options: Unpack[Options],
    ) -> questions.Solutions[ModelResult]:
        """One solution for each combination of values that `variables`, or else all, can have.

        They come one by one, whatever they cost unless `max_cost` is given, with no time limit
        unless one is given.
        """
        with Asked.of(self).under(assume, options) as (instance, wrap, given):
            return questions.Solutions(instance, wrap, assuming.names(self, variables), given)

    def diverse_solutions(
        self,
        count: int,
        variables: Iterable[Variable] | None = None,
        *,
        assume: Assumed = None,
        **options: Unpack[Options],
    ) -> list[ModelResult]:
        """The cheapest solution, then each time the one that differs most from those before it.

        They differ in `variables`, or else in all. `max_cost` keeps them good.
        """
        names = assuming.names(self, variables)
        with Asked.of(self).under(assume, options) as (instance, wrap, given):
            return questions.diverse(instance, wrap, count, names, given)

    def pareto(
        self,
        objectives: Iterable[str] | None = None,
        *,
        assume: Assumed = None,
        **options: Unpack[Options],
    ) -> questions.Front[ModelResult]:
        """One result for each best trade-off between these objectives, or else between all."""
        with Asked.of(self).under(assume, options) as (instance, wrap, given):
            return questions.pareto(instance, wrap, objectives, "model", given)

    def explain(self, *, assume: Assumed = None, **options: Unpack[Options]) -> Explanation:
        """Find hard constraints that cannot hold together, and a smallest set of them to drop.

        With `assume` it tells why that cannot be had, and with `max_cost` why nothing is cheaper.
        """
        model = self if assume is None else self.copy()
        for condition in assuming.listed(self, assume):
            model._add(truth(condition), [], {})
        return explaining.explanation(model, options)

    def encode(
        self, output: PathLike | None = None, *, format: str = "wcnf", **options: Unpack[Options]
    ) -> Export[ModelResult]:
        """Export it as `wcnf`, `wcnf-old`, `cnf`, `opb` or `qubo`."""
        with self._instance() as instance:
            return instance._encode(self._result, output, format, options)

    def __repr__(self) -> str:
        return f"Model({len(self._variables)} variables, {len(self._constraints)} constraints)"


def _options(given: Any) -> tuple[Hashable, ...]:
    count = 0 if isinstance(given, str) or is_collection(given) else whole(given)
    if count > MOST_OPTIONS:
        raise ModelError(f"a choice cannot have {count} options; make it an integer")
    options = tuple(map(label, listed(given)) if is_collection(given) else range(count))
    if not options or len(set(options)) < len(options):
        raise ModelError(f"a choice needs a list of different options, not {given!r}")
    return options


def _check_encodings(names: Mapping[str, object]) -> None:
    try:
        _native.Options(dict(names))
    except UsageError as fault:
        raise ModelError(str(fault)) from None
