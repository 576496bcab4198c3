"""What solving, checking, explaining and exporting give back."""

from __future__ import annotations

import html
import json
import re
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, NoReturn, TypeVar

from . import _native, files
from .data import is_collection
from .errors import NoSolutionError, SlotsatError, UsageError
from .options import PathLike


class Broken(str):
    """The name of a soft constraint that is broken, with its `excess` and its `cost`."""

    excess: int
    cost: int

    @property
    def name(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Proof:
    """A VeriPB proof. `veripb FORMULA PATH` checks it. A bound of `None` is infinite."""

    path: Path
    formula: Path
    lower_bound: int | None
    upper_bound: int | None


@dataclass(frozen=True)
class Explanation:
    """Why there is no solution."""

    #: `infeasible`, `feasible`, or `unknown` if time ran out before either was known.
    status: str
    #: Rules that cannot hold together, and whether each is known to be needed for that.
    conflict: list[str]
    minimal: bool
    #: Rules without which there is a solution, and whether it is known that fewer would not do.
    drop: list[str] | None
    smallest: bool
    #: What there is too little of, if a count shows that.
    shortage: str | None = None


class _Kept:
    """All that a solution can tell, for a result that is pickled or copied without its problem."""

    def __init__(self, solution: _native.Solution, title: str) -> None:
        self.cost, self.objectives = solution.cost, solution.objectives
        self.violations, self.broken = solution.violations, solution.broken
        self._forms: dict[str, bytes | SlotsatError] = {}
        for form in ("file", "page", "csv", "xlsx", "ics", "rows"):
            try:
                self._forms[form] = zlib.compress(solution.written(form, title), 1)
            except SlotsatError as fault:
                self._forms[form] = fault

    def written(self, form: str, title: str) -> bytes:
        if isinstance(found := self._forms[form], SlotsatError):
            raise found
        return zlib.decompress(found)


class Result:
    """A solution with its score, or the lack of one.

    `status` is `optimal`, `feasible`, `infeasible` or `unknown`. From `check`, `infeasible` means
    that this solution breaks the rules in `violations`. In a notebook, a result shows as its page.
    """

    def __init__(self, found: _native.Outcome | _native.Solution, title: str) -> None:
        self._title = title
        #: No solution costs less.
        self.lower_bound = found.lower_bound
        #: How many changes a repair makes.
        self.moved: int | None = None
        self.seconds = found.seconds
        #: The seconds and the cost of each better solution.
        self.improvements: list[tuple[float, int]] = []
        self.proof: Proof | None = None
        #: If it is infeasible: assumptions that cannot hold together, and whether each is needed.
        self.conflict: list[Any] = []
        self.conflict_is_minimal = False
        if isinstance(found, _native.Solution):
            self._solution: _native.Solution | _Kept | None = found
            self.status = "infeasible" if found.violations else "feasible"
        else:
            self._solution, self.status = found.solution, found.status
            self.conflict_is_minimal = found.conflict_is_minimal
            self.improvements, self.moved = found.improvements, found.moved
            self.proof = Proof(*found.proof) if found.proof else None

    def __getstate__(self) -> dict[str, Any]:
        if isinstance(self._solution, _native.Solution):
            return {**vars(self), "_solution": _Kept(self._solution, self._title)}
        return dict(vars(self))

    def _native(self) -> _native.Solution | _Kept:
        if self._solution is None:
            advice = "ask explain() why" if self.status == "infeasible" else "allow more time"
            raise NoSolutionError(f"there is no solution: the status is {self.status}; {advice}")
        return self._solution

    def _written(self, form: str) -> bytes:
        return self._native().written(form, self._title)

    def __bool__(self) -> bool:
        """Whether it has a solution that breaks no hard rule."""
        return self.status in ("optimal", "feasible")

    @property
    def cost(self) -> int | None:
        """The sum of all objectives. What is maximised counts as negative."""
        return self._solution.cost if self._solution else None

    @property
    def objectives(self) -> dict[str, int]:
        """The value of each objective."""
        return dict(self._solution.objectives) if self._solution else {}

    @property
    def violations(self) -> list[str]:
        """The hard rules that are broken, in words."""
        return list(self._solution.violations) if self._solution else []

    @property
    def broken(self) -> list[Broken]:
        """The named soft constraints of a model that are broken."""
        found = []
        for name, excess, cost in self._solution.broken if self._solution else []:
            found.append(Broken(name))
            found[-1].excess, found[-1].cost = excess, cost
        return found

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        """The solution as a table, in the form that `pandas.DataFrame` takes."""
        rows: list[dict[str, Any]] = json.loads(self._written("rows"))
        return rows

    @cached_property
    def model(self) -> list[int]:
        """For a WCNF formula: the true literal of each variable, as PySAT gives them."""
        last = self._written("file").decode().splitlines()[-1]
        digits = last[2:]
        if last[:1] != "v" or digits.strip("01"):
            raise UsageError("only the solution of a WCNF formula is a list of literals")
        return [at if digit == "1" else -at for at, digit in enumerate(digits, 1)]

    def save(self, path: PathLike) -> None:
        """Write the solution in its problem's format."""
        files.write(path, self._written("file"))

    def view(self, output: PathLike | None = None) -> str:
        """Return its page. `output` gets that too, unless it ends in `.csv`, `.xlsx` or `.ics`."""
        page = self._written("page")
        if output is not None:
            name = re.sub(r"\.(gz|xz|bz2)$", "", files.named(output).lower())
            form = Path(name).suffix[1:]
            if form not in ("", "html", "htm", "csv", "xlsx", "ics"):
                raise UsageError(f"a view is .html, .xlsx, .csv or .ics, and not .{form}")
            files.write(output, self._written(form) if form in ("csv", "xlsx", "ics") else page)
        return page.decode()

    def _repr_html_(self) -> str | None:
        if self._solution is None:
            return None
        frame = 'style="width:100%;height:640px;border:0" sandbox="allow-scripts"'
        return f'<iframe {frame} srcdoc="{html.escape(self.view())}"></iframe>'

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, cost={self.cost}, lower_bound={self.lower_bound})"


R = TypeVar("R", bound=Result)


class Export(Generic[R]):
    """A formula for another solver, and the way back from its answer."""

    def __init__(
        self, content: bytes, decoder: _native.Decoder, wrap: Callable[[_native.Outcome], R]
    ) -> None:
        self._content, self._decoder, self._wrap = content, decoder, wrap
        self.variables = decoder.variables
        #: What must be added to a cost in the formula.
        self.offset = decoder.offset

    def __reduce__(self) -> NoReturn:
        raise UsageError("an export cannot be pickled or copied; pass on its text, or its model")

    @property
    def text(self) -> str:
        return self._content.decode()

    def save(self, path: PathLike) -> None:
        """Write it, compressed if the name ends in `.gz`, `.bz2` or `.xz`."""
        files.write(path, self._content)

    def decode(self, answer: str | Iterable[int]) -> R:
        """Read and check what a solver printed, or a list of true literals such as PySAT's."""
        if isinstance(answer, bytes):
            answer = answer.decode(errors="replace")
        elif not isinstance(answer, str):
            if not is_collection(answer):
                raise UsageError(
                    f"an answer is a solver's text or a list of literals, not {answer}"
                )
            answer = f"s SATISFIABLE\nv {' '.join(map(str, answer))} 0\n"
        return self._wrap(self._decoder.decode(answer))
