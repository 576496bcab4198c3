"""Variables, sums and conditions, and the operators on them.

Each holds its part of the JSON model ready, so that adding a constraint copies nothing.
"""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from .errors import ModelError

if TYPE_CHECKING:
    from .model import Model

#: A coefficient, and a variable or literal as the JSON model writes it.
Term: TypeAlias = tuple[int, str]
#: The same, where a literal alone has the coefficient 1. Most do, and that saves a tuple each.
Short: TypeAlias = Term | str
Operand: TypeAlias = "Expr | int | float"
Truth: TypeAlias = "Condition | bool"


_blank = object.__new__


def whole(number: object) -> int:
    """The number as an `int`. Fractions are refused."""
    if type(number) is int:
        return number
    if isinstance(number, numbers.Integral) or type(number).__name__ in ("bool", "bool_"):
        return int(number)  # type: ignore[call-overload,no-any-return]
    if not isinstance(number, numbers.Number):
        raise ModelError(f"expected a whole number, but found {number!r}")
    value: Any = number
    if not isinstance(number, complex) and value - value == 0 and value == int(value):
        return int(value)
    raise ModelError(
        f"{number} is not a whole number. Scale the constraint or objective so that all its "
        "numbers are: count cents and not euros, or multiply by 100 and round"
    )


def common(first: Model | None, second: Model | None) -> Model | None:
    """The model that two things belong to."""
    if first is not None and second is not None and first is not second:
        raise ModelError("these variables belong to different models")
    return second if first is None else first


def _is_array(value: object) -> bool:
    return getattr(value, "ndim", 0) > 0


def _each(apply: Callable[[Any], Any], array: object) -> Any:
    from .arrays import mapped

    return mapped(apply, array)


class Expr:
    """Anything with a whole number as its value. `+`, `-`, `*` and `abs` make more of them."""

    __slots__ = ("_model",)
    _model: Model | None
    # NumPy then leaves its operators to the ones here.
    __array_ufunc__ = None
    __hash__ = object.__hash__

    def _sum(self) -> Sum:
        raise NotImplementedError

    def __add__(self, other: Operand) -> Sum:
        return self._sum() + other

    def __radd__(self, other: Operand) -> Sum:
        return self._sum() + other

    def __sub__(self, other: Operand) -> Sum:
        return self._sum() + other * -1

    def __rsub__(self, other: Operand) -> Sum:
        return self * -1 + other

    def __neg__(self) -> Sum:
        return self * -1

    def __pos__(self) -> Expr:
        return self

    def __mul__(self, other: Operand) -> Sum:
        return self._sum() * other

    def __rmul__(self, other: Operand) -> Sum:
        return self * other

    def __truediv__(self, other: object) -> NoReturn:
        raise ModelError("variables cannot be divided; multiply the other side instead")

    __floordiv__ = __truediv__

    def __abs__(self) -> Int:
        own = self._sum()
        low, high = own._range()
        values = (max(low, -high, 0), max(-low, high))
        return own._owner()._defined(values, {"type": "abs", "of": own._operand()})

    def between(self, least: int | None, most: int | None) -> Condition:
        """The condition `least <= self <= most`, which Python cannot write in one piece."""
        return self._sum()._within(*(None if it is None else whole(it) for it in (least, most)))

    def _compared(self, other: Any, low: int | None, high: int | None) -> Condition:
        """The condition that `self - other` is from `low` to `high`."""
        if isinstance(other, Expr):
            return (self - other)._within(low, high)
        if type(other) is not int and _is_array(other):
            return _each(lambda item: self._compared(item, low, high), other)  # type: ignore[no-any-return]
        shift = other if type(other) is int else whole(other)
        return self._bounded(
            None if low is None else low + shift, None if high is None else high + shift
        )

    def _bounded(self, low: int | None, high: int | None) -> Condition:
        return self._sum()._within(low, high)

    def __le__(self, other: Operand) -> Condition:
        return self._compared(other, None, 0)

    def __lt__(self, other: Operand) -> Condition:
        return self._compared(other, None, -1)

    def __ge__(self, other: Operand) -> Condition:
        return self._compared(other, 0, None)

    def __gt__(self, other: Operand) -> Condition:
        return self._compared(other, 1, None)

    def __eq__(self, other: object) -> Condition:  # type: ignore[override]
        return self._compared(other, 0, 0)

    def __ne__(self, other: object) -> Condition:  # type: ignore[override]
        return ~(self == other)

    def __bool__(self) -> NoReturn:
        raise ModelError(
            "a variable or condition has no truth value before the model is solved. Pass it to "
            "require() or prefer(), or read it from a result. Write &, | and ~ for and, or and "
            "not; x.between(a, b) for a <= x <= b; and slotsat.maximum for max"
        )


class Sum(Expr):
    """A weighted sum of variables and conditions, plus a constant."""

    __slots__ = ("_constant", "_count", "_is_count", "_terms")

    def __init__(
        self, model: Model | None, terms: list[Short], constant: int, is_count: bool
    ) -> None:
        self._model = model
        self._constant = constant
        self._is_count = is_count
        # Only so many of the terms are its own. A longer sum may share the list, which keeps
        # `sum()` linear.
        self._terms, self._count = terms, len(terms)

    def _sum(self) -> Sum:
        return self

    def _own(self) -> list[Term]:
        return [(1, it) if isinstance(it, str) else it for it in self._terms[: self._count]]

    def _owner(self) -> Model:
        if self._model is None:
            raise ModelError("this needs at least one variable")
        return self._model

    def __add__(self, other: Operand) -> Sum:
        terms, model = self._terms, self._model
        count = self._count
        if len(terms) != count:
            terms = terms[:count]
        if isinstance(other, Literal) and other._model is model:
            terms.append(other._text)
            # Most of a model's building time is spent here, so this saves the call of `__init__`.
            longer = _blank(Sum)
            longer._model = model
            longer._terms = terms
            longer._count = count + 1
            longer._constant = self._constant
            longer._is_count = self._is_count
            return longer
        if isinstance(other, Expr):
            more = other if type(other) is Sum else other._sum()
            if more._model is not model:
                model = common(model, more._model)
            terms += more._terms[: more._count]
            is_count = self._is_count and more._is_count
            return Sum(model, terms, self._constant + more._constant, is_count)
        if type(other) is not int and _is_array(other):
            return _each(self.__add__, other)  # type: ignore[no-any-return]
        constant = other if type(other) is int else whole(other)
        return Sum(self._model, terms, self._constant + constant, self._is_count)

    def __le__(self, other: Operand) -> Condition:
        return self._within(None, other) if type(other) is int else self._compared(other, None, 0)

    def __ge__(self, other: Operand) -> Condition:
        return self._within(other, None) if type(other) is int else self._compared(other, 0, None)

    def __mul__(self, other: Operand) -> Sum:
        if isinstance(other, Expr):
            return self._times(other._sum())
        if _is_array(other):
            return _each(self.__mul__, other)  # type: ignore[no-any-return]
        factor = whole(other)
        if factor == 1:
            return self
        terms: list[Short] = [(factor * weight, text) for weight, text in self._own()]
        return Sum(self._model, terms, factor * self._constant, False)

    def _times(self, other: Sum) -> Sum:
        common(self._model, other._model)
        corners = [left * right for left in self._range() for right in other._range()]
        body = {"type": "product", "of": [self._operand(), other._operand()]}
        return self._owner()._defined((min(corners), max(corners)), body)._sum()

    def _range(self) -> tuple[int, int]:
        low = high = self._constant
        for weight, text in self._own():
            variable = self._owner()._variables.get(text)
            ends = (variable.min, variable.max) if isinstance(variable, Int) else (0, 1)
            low += min(weight * end for end in ends)
            high += max(weight * end for end in ends)
        return low, high

    def _operand(self) -> dict[str, object]:
        return {"terms": self._own(), "constant": self._constant}

    def _within(self, low: int | None, high: int | None) -> Constraint:
        body: dict[str, Any]
        if not self._count:
            value = self._constant
            return constant((low is None or low <= value) and (high is None or value <= high))
        if self._is_count and (high is None or high >= self._constant):
            body = {"type": "count", "literals": self._terms[: self._count]}
            low = None if low is None else max(low, self._constant)
        else:
            body = {"type": "linear", "terms": self._own()}
        if low is not None:
            body["min"] = low - self._constant
        if high is not None:
            body["max"] = high - self._constant
        return Constraint(self._model, body)

    def __repr__(self) -> str:
        parts = [text if weight == 1 else f"{weight}*{text}" for weight, text in self._own()]
        return " + ".join([*parts, str(self._constant)] if self._constant else parts) or "0"


def as_sum(operand: Operand) -> Sum:
    return operand._sum() if isinstance(operand, Expr) else Sum(None, [], whole(operand), True)


class Int(Expr):
    """An integer variable, made by `Model.integer`."""

    __slots__ = ("max", "min", "name")

    def __init__(self, model: Model, name: str, least: int, most: int) -> None:
        self._model, self.name, self.min, self.max = model, name, least, most

    def _sum(self) -> Sum:
        return Sum(self._model, [(1, self.name)], 0, False)

    def _bounded(self, low: int | None, high: int | None) -> Condition:
        return Bound(self, low, high)

    def __repr__(self) -> str:
        return self.name


class Condition(Expr):
    """Something that holds or not. Combine it with `&`, `|` and `~`. In a sum it counts as 1."""

    __slots__ = ()

    def _literal(self, model: Model | None) -> Literal:
        raise NotImplementedError

    def _body(self) -> dict[str, Any]:
        """The JSON constraint that says so."""
        raise NotImplementedError

    def _sum(self) -> Sum:
        return self._literal(self._model)._sum()

    def __invert__(self) -> Condition:
        return ~self._literal(self._model)

    def __and__(self, other: Truth) -> Constraint:
        return junction("all", (self, other))

    def __or__(self, other: Truth) -> Constraint:
        return junction("clause", (self, other))

    def __xor__(self, other: Truth) -> Condition:
        return self + other == 1

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def implies(self, other: Truth) -> Constraint:
        """The condition that `other` holds wherever this one does."""
        return ~self | other


class Literal(Condition):
    """A Boolean, its negation, or a test of one variable, such as `shift == "night"`."""

    __slots__ = ("_text",)

    def __init__(self, model: Model | None, text: str) -> None:
        self._model, self._text = model, text

    def _literal(self, model: Model | None) -> Literal:
        return self

    def _body(self) -> dict[str, Any]:
        return {"type": "clause", "literals": [self._text]}

    def _sum(self) -> Sum:
        return Sum(self._model, [self._text], 0, True)

    def __add__(self, other: Operand) -> Sum:
        if type(other) is int:
            return Sum(self._model, [self._text], other, True)
        if isinstance(other, Literal) and other._model is self._model:
            return Sum(self._model, [self._text, other._text], 0, True)
        return Sum(self._model, [self._text], 0, True) + other

    def __mul__(self, other: Operand) -> Sum:
        if type(other) is int and other != 1:
            return Sum(self._model, [(other, self._text)], 0, False)
        return self._sum() * other

    __radd__, __rmul__ = __add__, __mul__

    def __invert__(self) -> Literal:
        text, negated = self._text, _blank(Literal)
        negated._model = self._model
        negated._text = text[1:] if text[0] == "!" else "!" + text
        return negated

    def __repr__(self) -> str:
        return self._text


class Bound(Literal):
    """An integer's being at least, at most or exactly a number."""

    __slots__ = ("_linear",)

    def __init__(self, variable: Int, low: int | None, high: int | None) -> None:
        test = f"<={high}" if low is None else f">={low}" if high is None else f"={low}"
        super().__init__(variable._model, variable.name + test)
        self._linear = (variable, low, high)

    def _body(self) -> dict[str, Any]:
        # As a sum, it has an excess for a penalty per unit.
        return self._linear[0]._sum()._within(*self._linear[1:])._body()


class Bool(Literal):
    """A Boolean variable, made by `Model.boolean`."""

    __slots__ = ()

    @property
    def name(self) -> str:
        return self._text


class Constraint(Condition):
    """A condition on several variables."""

    __slots__ = ("_flag", "_json")

    def __init__(self, model: Model | None, body: dict[str, Any]) -> None:
        self._model, self._json = model, body
        self._flag: Literal | None = None

    def _body(self) -> dict[str, Any]:
        return self._json

    def _literal(self, model: Model | None) -> Literal:
        if self._flag is not None:
            return self._flag
        model = common(self._model, model)
        if model is None:
            raise ModelError("a condition without variables can only be required or preferred")
        flag = model.boolean()
        model._constraints.append({**self._json, "iff": flag._text})
        self._flag = None if self._model is None else flag
        return flag

    def _sum(self) -> Sum:
        return super()._sum() if self._model else as_sum(self._is_true())

    def _is_true(self) -> bool:
        """The value of one without variables."""
        if self._json["type"] not in ("all", "clause"):
            raise ModelError("a constraint without variables can only be required or preferred")
        return bool(self._json["type"] == "all")

    def __invert__(self) -> Condition:
        body = self._json
        if self._model is None:
            return constant(not self._is_true())
        if body["type"] != "linear" or body.get("min") != body.get("max"):
            return super().__invert__()
        return Constraint(
            self._model, {"type": "not_equal", "terms": body["terms"], "value": body["min"]}
        )

    def __repr__(self) -> str:
        return f"Constraint({self._json})"


def constant(value: object) -> Constraint:
    """The condition that always holds, or the one that never does."""
    return Constraint(None, {"type": "all" if value else "clause", "literals": []})


def truth(value: object) -> Condition:
    """A condition. `True` and `False` are those that always and never hold."""
    if isinstance(value, Condition):
        return value
    if type(value).__name__ in ("bool", "bool_"):
        return constant(value)
    raise ModelError(f"expected a condition, such as x <= 3, but found {value!r}")


def literals(conditions: Iterable[object]) -> tuple[Model | None, list[str]]:
    """The model of some conditions, and a literal for each."""
    listed = [it if isinstance(it, Condition) else truth(it) for it in conditions]
    model = None
    for condition in listed:
        if condition._model is not model:
            model = common(model, condition._model)
    return model, [
        it._text if isinstance(it, Literal) else it._literal(model)._text for it in listed
    ]


def junction(kind: str, conditions: Iterable[object]) -> Constraint:
    """The `clause` or the `all` of some conditions. Parts of the same kind are taken apart."""
    listed = list(conditions)
    model = listed[0]._model if listed and isinstance(listed[0], Expr) else None
    texts = [it._text for it in listed if isinstance(it, Literal) and it._model is model]
    if len(texts) == len(listed):
        return Constraint(model, {"type": kind, "literals": texts})
    parts: list[object] = []
    for part in listed:
        if not isinstance(part, Literal):
            if _is_array(part):
                raise ModelError("put the array first: array | condition")
            part = truth(part)
            body = part._body()
            if body["type"] == kind:
                parts += [Literal(part._model, text) for text in body["literals"]]
                continue
            if body["type"] in ("all", "clause") and not body["literals"]:
                return Constraint(None, body)
        parts.append(part)
    model, texts = literals(parts)
    return Constraint(model, {"type": kind, "literals": texts})


class Choice(Expr):
    """A variable that takes one of its `options`, made by `Model.choice`.

    Test it with `==` and `!=`. If all options are whole numbers, it is a number too.
    """

    __slots__ = ("_tests", "_written", "name", "options")

    def __init__(
        self, model: Model, name: str, options: tuple[Hashable, ...], written: list[str]
    ) -> None:
        self._model, self.name, self.options, self._written = model, name, options, written
        self._tests = {
            option: Literal(model, f"{name}={text}")
            for option, text in zip(options, written, strict=True)
        }

    __hash__ = object.__hash__

    def _test(self, option: object) -> Literal:
        try:
            return self._tests[option]
        except (KeyError, TypeError):
            raise ModelError(f"{option!r} is not an option of {self.name}") from None

    def _coded(self, code: Callable[[Any], int]) -> Sum:
        terms: list[Short] = [(code(it), test._text) for it, test in self._tests.items()]
        return Sum(self._model, terms, 0, False)

    def _sum(self) -> Sum:
        try:
            return self._coded(operator.index)
        except TypeError:
            advice = f"use a test such as ({self.name} == {self.options[0]!r}) in the sum"
            raise ModelError(f"the options of {self.name} are not numbers; {advice}") from None

    def is_in(self, options: Iterable[Hashable]) -> Constraint:
        """The condition that it takes one of `options`."""
        return junction("clause", map(self._test, options))

    def __eq__(self, other: object) -> Condition:  # type: ignore[override]
        if type(other) is str:
            return self._test(other)
        if isinstance(other, Choice):
            codes = {it: at for at, it in enumerate(dict.fromkeys(self.options + other.options))}
            return self._coded(codes.__getitem__) == other._coded(codes.__getitem__)
        if isinstance(other, Expr):
            return self._sum() == other
        return _each(self.__eq__, other) if _is_array(other) else self._test(other)

    def __ne__(self, other: object) -> Condition:  # type: ignore[override]
        if isinstance(other, Choice) and other.options == self.options:
            body = {"type": "all_different", "variables": [self.name, other.name]}
            return Constraint(common(self._model, other._model), body)
        return ~(self == other)

    def __repr__(self) -> str:
        return self.name


Variable: TypeAlias = Bool | Int | Choice
