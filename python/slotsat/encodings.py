"""Counts and weighted sums as plain lists of clauses, for PySAT or any other SAT solver.

Literals are numbers as in DIMACS files. The keywords `amo`, `card` and `pb` choose the encoding
of an at-most-one, of a count and of a weighted sum, by the names of the command line.

New variables come from `pool`, which is PySAT's `IDPool`. Without one, they come after `top` and
after all of the literals' own.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

from . import _native
from .data import flat, listed, whole
from .errors import UsageError

Groups = Iterable[Iterable[int]]


class Clauses(list[list[int]]):
    """A list of clauses. `top` is the highest variable in use, to be passed to the next call."""

    top: int
    #: From a `Totalizer`: the literals that make the bound hold when they are assumed.
    assumptions: list[int]


def _fresh(count: int, highest: int, pool: Any) -> list[int]:
    if pool is None:
        return list(range(highest + 1, highest + count + 1))
    pool.top = max(pool.top, highest)
    return [pool.id() for _ in range(count)]


def _clauses(clauses: Iterable[list[int]], top: int) -> Clauses:
    made = Clauses(clauses)
    made.top = top
    return made


class Integer:
    """An integer from `least` to `most`, to stand among the literals of a sum.

    Add its `clauses` to the formula. The `encoding` is `order` or `binary`.
    """

    def __init__(
        self, least: int, most: int, *, encoding: str = "order", top: int = 0, pool: Any = None
    ) -> None:
        self._least, span = whole(least), whole(most) - whole(least)
        if span < 0 or encoding not in ("order", "binary"):
            raise UsageError("an integer needs least <= most, and the encoding order or binary")
        if encoding == "order" and span > 1 << 24:
            raise UsageError(f"{span + 1} values are too many for the order encoding; use binary")
        weights = [1] * span if encoding == "order" else [1 << n for n in range(span.bit_length())]
        lits = _fresh(len(weights), whole(top), pool)
        self._steps = list(zip(weights, lits, strict=True))
        if encoding == "order":
            clauses = [[-higher, lower] for lower, higher in pairwise(lits)]
        else:
            ones = [(weight, -lit) for weight, lit in self._steps if span & weight]
            zeros = [(weight, -lit) for weight, lit in self._steps if not span & weight]
            clauses = [[lit, *(it for size, it in ones if size > own)] for own, lit in zeros]
        self.clauses = _clauses(clauses, max([whole(top), *lits]))

    def value(self, model: Iterable[int]) -> int:
        """Its value in a solver's model, which lists the true literals."""
        true = set(model)
        return self._least + sum(weight for weight, lit in self._steps if lit in true)


class Totalizer:
    """A count whose bound can change while a solver runs. Each clause is given only once."""

    def __init__(self, literals: Iterable[int], *, top: int = 0, pool: Any = None) -> None:
        self._lits, self._pool = list(map(whole, flat(literals))), pool
        if 0 in self._lits:
            raise UsageError("0 is not a literal: variables run from 1")
        self._top = max([whole(top), *map(abs, self._lits)])
        self._native = _native.Totalizer(len(self._lits))

    def at_most(self, bound: int, *, top: int = 0) -> Clauses:
        """The clauses that are still missing for this bound, with its `assumptions`."""
        if whole(bound) < 0:
            raise UsageError("a count cannot be below 0")
        (found, count), assumed = self._native.at_most(min(whole(bound), len(self._lits)))
        self._top = max(self._top, whole(top))
        new = _fresh(count - len(self._lits), self._top, self._pool)
        self._lits, self._top = self._lits + new, max([self._top, *new])

        def renamed(lits: list[int]) -> list[int]:
            return [self._lits[lit - 1] if lit > 0 else -self._lits[-lit - 1] for lit in lits]

        clauses = _clauses(map(renamed, found), self._top)
        clauses.assumptions = renamed(assumed)
        return clauses


def _terms(literals: Any, weights: Any) -> tuple[list[tuple[int, int]], int]:
    """Weights with their literals, and a constant."""
    items = listed(literals) if isinstance(literals, Mapping) else flat(literals)
    items = [it if isinstance(it, Integer) else whole(it) for it in items]
    if isinstance(weights, Mapping):
        if missing := [lit for lit in items if lit not in weights]:
            raise UsageError(f"the literal {missing[0]} has no weight")
        weights = [weights[lit] for lit in items]
    factors = [1] * len(items) if weights is None else list(map(whole, flat(weights)))
    if len(factors) != len(items):
        raise UsageError(f"there are {len(items)} literals, but {len(factors)} weights")
    terms, constant = [], 0
    for factor, item in zip(factors, items, strict=True):
        if isinstance(item, Integer):
            terms += [(factor * weight, lit) for weight, lit in item._steps]
            constant += factor * item._least
        else:
            terms.append((factor, item))
    return terms, constant


def between(
    literals: Iterable[int | Integer],
    least: int | None,
    most: int | None,
    *,
    weights: Iterable[int] | None = None,
    groups: Groups = (),
    top: int = 0,
    pool: Any = None,
    **encodings: str,
) -> Clauses:
    """The true literals number, or weigh, from `least` to `most`.

    `groups` are sets of literals of which other clauses let at most one be true. Knowing them makes
    the encoding smaller.
    """
    terms, constant = _terms(literals, weights)
    if unknown := set(encodings) - {"amo", "card", "pb"}:
        raise UsageError(f"{unknown.pop()}: choose an encoding with amo, card or pb")
    low, high = (None if bound is None else whole(bound) - constant for bound in (least, most))
    known = [list(map(whole, flat(group))) for group in groups]
    used = [*(lit for _, lit in terms), *(lit for group in known for lit in group)]
    highest = max([whole(top), 0, *map(abs, used)])
    options = _native.Options(dict(encodings))
    try:
        found, last = _native.encode_sum(terms, (low, high), known, highest, options)
    except OverflowError as cause:
        raise UsageError("weights and bounds must fit 64 bits, and literals 32") from cause
    if pool is None:
        return _clauses(found, last)
    new = _fresh(last - highest, highest, pool)
    names = {sign * old: sign * it for old, it in enumerate(new, highest + 1) for sign in (1, -1)}
    return _clauses(([names.get(lit, lit) for lit in clause] for clause in found), pool.top)


def at_most(literals: Iterable[int | Integer], bound: int = 1, **keywords: Any) -> Clauses:
    """`between`, with no lower bound."""
    return between(literals, None, bound, **keywords)


def at_least(literals: Iterable[int | Integer], bound: int = 1, **keywords: Any) -> Clauses:
    """`between`, with no upper bound."""
    return between(literals, bound, None, **keywords)


def exactly(literals: Iterable[int | Integer], bound: int = 1, **keywords: Any) -> Clauses:
    """`between`, with both bounds the same."""
    return between(literals, bound, bound, **keywords)
