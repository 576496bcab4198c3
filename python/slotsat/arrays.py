"""NumPy arrays of variables. Nothing else imports NumPy, and this only when it is first used."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

try:
    import numpy
except ImportError as missing:
    raise ImportError("arrays of variables need NumPy: pip install numpy") from missing


def _boxed(value: object) -> Any:
    """An array for an operand. A tuple stays whole, since it may be an option of a choice."""
    if isinstance(value, numpy.ndarray | list) or hasattr(value, "to_numpy"):
        return numpy.asarray(value, dtype=object)
    box = numpy.empty((), dtype=object)
    box[()] = value
    return box


def _cellwise(apply: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def method(self: Any, other: Any) -> Any:
        return numpy.frompyfunc(apply, 2, 1)(self, _boxed(other))

    return method


class Array(numpy.ndarray[Any, Any]):
    """An array of variables or sums. Comparing it gives an array of conditions."""

    __eq__ = _cellwise(operator.eq)
    __ne__ = _cellwise(operator.ne)
    __le__ = _cellwise(operator.le)
    __lt__ = _cellwise(operator.lt)
    __ge__ = _cellwise(operator.ge)
    __gt__ = _cellwise(operator.gt)
    __or__ = _cellwise(operator.or_)
    __and__ = _cellwise(operator.and_)

    def __array_wrap__(self, array: Any, context: Any = None, scalar: bool = False, /) -> Any:
        return array.item() if array.ndim == 0 else array.view(Array)


def filled(shape: int | tuple[int, ...], make: Callable[[str], object]) -> Array:
    """An array whose cells `make` makes from their positions, written as `[1,2]`."""
    array = numpy.empty(shape, dtype=object)
    for index in numpy.ndindex(array.shape):
        array[index] = make(f"[{','.join(map(str, index))}]")
    return array.view(Array)


def mapped(apply: Callable[[Any], Any], array: object) -> Array:
    cells: Array = numpy.frompyfunc(apply, 1, 1)(numpy.asarray(array, dtype=object)).view(Array)
    return cells


def values(value: Callable[[Any], Any], array: object) -> Any:
    """A plain array of the cells' values: of numbers or Booleans, if they all are."""
    cells = mapped(value, array).view(numpy.ndarray)
    return numpy.array(cells.tolist()) if all(isinstance(it, int) for it in cells.flat) else cells
