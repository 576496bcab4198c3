"""The keyword options. They are those of the command line, with the same values."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

from . import _native
from .errors import UsageError

PathLike: TypeAlias = "str | os.PathLike[str]"


class Options(TypedDict, total=False):
    """How to solve, explain or export."""

    #: Seconds. The default is 60, or none with a work limit. `None` means none.
    time_limit: float | None
    #: Counted work, in units of very roughly a second. On one thread, runs then repeat exactly.
    work_limit: float | None
    #: Bytes.
    memory_limit: int | None
    #: Stop once the cost is within this fraction of the lower bound.
    gap: float | None
    #: Print each better solution and bound, with the worker that found it.
    log: bool
    threads: int | None
    seed: int
    search: str
    solver: str
    #: The command of a MaxSAT solver of your own. `{}` stands for the WCNF file.
    external: str | None
    amo: str
    card: str
    pb: str
    int_encoding: str
    presolve: bool
    symmetry: bool
    formulation: str
    components: bool
    stages: bool
    student_swaps: bool
    student_clusters: bool
    qaoa_depth: int
    objective: str
    #: Names of objectives, to be minimised one after another and not as a sum.
    order: Sequence[str] | None
    #: Where to write a VeriPB proof.
    proof: PathLike | None
    #: For exports: seconds for deductions that help another solver.
    strengthen: float | None
    #: For exports, lists and explanations: only solutions that cost no more than this count.
    max_cost: int | None
    #: For exports: the seed by which variables and clauses are reordered.
    shuffle: int | None


class Reading(TypedDict, total=False):
    """What a file does not say by itself. Most are for exams, and the last two for XHSTT."""

    problem: str
    periods: int
    seats: int
    calendar: Sequence[int]
    spacing: str
    fewest_periods: bool
    rules: PathLike
    student_column: str | Sequence[str]
    exam_column: str | Sequence[str]
    sheet: str
    list_separator: str
    instance: str
    solution_group: str


class Keywords(Options, Reading, total=False):
    """Both kinds, for the calls that read and work in one."""


def native(options: Mapping[str, Any]) -> _native.Options:
    """The library's options. Those that the command line refuses together are refused here."""
    given = {key: it for key, it in options.items() if it is not None}
    for key, other in (("start", "repair"), ("external", "solver"), ("external", "search")):
        if key in given and other in given:
            raise UsageError(f"give either {key} or {other}, not both")
    objective = given.pop("objective", None)
    if objective not in (None, "lex") and (objective != "weighted" or "order" in given):
        raise UsageError('objective: this is "lex", or without an order also "weighted"')
    return _native.Options({"order": [], **given} if objective == "lex" else given)


def split(keywords: Mapping[str, Any]) -> tuple[Any, Any]:
    """The keywords for reading, and the others."""
    reading = {key: it for key, it in keywords.items() if key in Reading.__annotations__}
    return reading, {key: it for key, it in keywords.items() if key not in reading}
