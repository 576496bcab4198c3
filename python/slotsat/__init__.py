"""State a problem, and solve it or export it as MaxSAT.

>>> model = Model()
>>> tent, lunches = model.boolean("tent"), model.integer(0, 30, "lunches")
>>> model.require(5 * tent + lunches <= 20)
>>> model.maximise(lunches + 9 * tent)
>>> result = model.solve(time_limit=5)
>>> result.status, result[tent], result[lunches]
('optimal', True, 15)

`solve`, `check`, `explain`, `encode` and `view` do the same for a timetabling problem in a file.
"""

from typing import Any

from . import encodings
from ._native import VERSION as __version__
from .constraints import (
    Task,
    all_different,
    all_of,
    any_of,
    at_least,
    at_most,
    at_most_one,
    automaton,
    cumulative,
    element,
    even,
    exactly,
    exactly_one,
    forbidden_table,
    maximum,
    minimum,
    no_overlap,
    odd,
    runs,
    table,
)
from .errors import (
    FileError,
    InputError,
    ModelError,
    NoSolutionError,
    SlotsatError,
    SolverError,
    TooLargeError,
    UsageError,
)
from .expressions import Bool, Choice, Condition, Expr, Int
from .model import Model
from .options import Options, Reading
from .problems import Instance, check, encode, explain, read, solve, view
from .questions import Front, Solutions
from .results import Broken, Explanation, Export, Proof, Result
from .routing import circuit, inverse, routes
from .scheduling import no_overlap_2d
from .values import ModelResult

__all__ = [
    "Bool",
    "Broken",
    "Choice",
    "Condition",
    "Explanation",
    "Export",
    "Expr",
    "FileError",
    "Front",
    "InputError",
    "Instance",
    "Int",
    "Model",
    "ModelError",
    "ModelResult",
    "NoSolutionError",
    "Options",
    "Proof",
    "Reading",
    "Result",
    "SlotsatError",
    "Solutions",
    "SolverError",
    "Task",
    "TooLargeError",
    "UsageError",
    "__version__",
    "all_different",
    "all_of",
    "any_of",
    "array",
    "at_least",
    "at_most",
    "at_most_one",
    "automaton",
    "check",
    "circuit",
    "cumulative",
    "element",
    "encode",
    "encodings",
    "even",
    "exactly",
    "exactly_one",
    "explain",
    "forbidden_table",
    "inverse",
    "maximum",
    "minimum",
    "no_overlap",
    "no_overlap_2d",
    "odd",
    "read",
    "routes",
    "runs",
    "solve",
    "table",
    "view",
]


def array(cells: Any) -> Any:
    """An array whose operators work cell by cell, from a list, a Series, a frame or an array."""
    from .arrays import of

    return of(cells)
