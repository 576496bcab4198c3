"""Problems that are read: from files, from PySAT's formulas and from tables of enrolments."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from . import _native, files, questions, running, sources
from .data import is_collection, is_labelled
from .errors import UsageError, warn
from .options import Keywords, Options, PathLike, Reading, native, split
from .results import Explanation, Export, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

R = TypeVar("R", bound=Result)
Literals: TypeAlias = "Iterable[int | str] | int | str | None"


def _listed(given: Any) -> list[object]:
    return [] if given is None else list(given) if is_collection(given) else [given]


def _texts(given: Literals) -> list[str] | None:
    return None if given is None else list(map(str, _listed(given)))


class Instance:
    """A problem that has been read, made by `read`. `problem` is its kind, such as `exam`."""

    def __init__(
        self, name: PathLike, content: bytes | None, title: str, reading: Mapping[str, object]
    ) -> None:
        self._native, self._title = _native.Instance(name, content, reading), title
        self._path = name if content is None else None
        self._origin = (
            name if content is not None else os.path.abspath(name),
            content,
            title,
            reading,
        )
        self.problem = self._native.problem

    def __reduce__(self) -> tuple[object, ...]:
        """A copy reads its file again."""
        return Instance, self._origin

    def _solution(self, given: Result | PathLike, is_published: bool = False) -> _native.Solution:
        content = given._written("file") if isinstance(given, Result) else files.named(given)
        solution = self._native.solution(content, is_published)
        for warning in solution.warnings:
            warn(f"the solution of {self._title}: {warning}")
        return solution

    def _result(self, found: _native.Outcome | _native.Solution) -> Result:
        return Result(found, self._title)

    def _solve(
        self,
        wrap: Callable[[_native.Outcome | _native.Solution], R],
        callback: Callable[[R], object] | None,
        progress: bool | None,
        output: PathLike | None,
        options: Mapping[str, object],
        assumed: Sequence[object],
    ) -> R:
        if callback is not None and not callable(callback):
            raise UsageError(f"callback: {callback!r} is not a function")
        given = running.native_options(options)
        if output is not None:
            files.probe(output, self._path)
        tell = None if callback is None else lambda solution: callback(wrap(solution))
        outcome = running.run(lambda it: self._native.solve(given, it), given, tell, progress)
        if output is not None and outcome.solution is not None:
            files.write(output, outcome.solution.written("file", self._title))
        for warning in outcome.warnings:
            warn(f"{self._title}: {warning}")
        result = wrap(outcome)
        result.conflict = [assumed[at] for at in outcome.conflict]
        return result

    def solve(
        self,
        *,
        assume: Literals = None,
        output: PathLike | None = None,
        start: Result | PathLike | None = None,
        repair: Result | PathLike | None = None,
        pin: Result | PathLike | None = None,
        callback: Callable[[Result], object] | None = None,
        progress: bool | None = None,
        **options: Unpack[Options],
    ) -> Result:
        """Search for the best solution, and write it to `output` if that is given.

        `callback` gets each better solution, and stops the search by returning `True`. So does
        Ctrl-C. Progress is shown in a terminal or notebook, unless `progress` says otherwise.
        `repair` is a published solution, which is changed as little as possible. All that `pin`
        says stays, and it may be a partial solution.

        `assume` has literals as the file writes them, such as `-7` for WCNF. They hold for this
        call only, and such calls build on each other.
        """
        assumed = _listed(assume)
        given = {
            "assume": None if assume is None else list(map(str, assumed)),
            "pin": None if pin is None else self._solution(pin),
            "start": None if start is None else self._solution(start),
            "repair": None if repair is None else self._solution(repair, is_published=True),
        }
        return self._solve(self._result, callback, progress, output, {**options, **given}, assumed)

    def solutions(
        self, variables: Literals = None, *, assume: Literals = None, **options: Unpack[Options]
    ) -> questions.Solutions[Result]:
        """As `Model.solutions`, with the names or numbers of variables."""
        given = {**options, "assume": _texts(assume)}
        return questions.Solutions(self._native, self._result, _texts(variables), given)

    def diverse_solutions(
        self,
        count: int,
        variables: Literals = None,
        *,
        assume: Literals = None,
        **options: Unpack[Options],
    ) -> list[Result]:
        """As `Model.diverse_solutions`, with the names or numbers of variables."""
        given = {**options, "assume": _texts(assume)}
        return questions.diverse(self._native, self._result, count, _texts(variables), given)

    def pareto(
        self,
        objectives: Iterable[str] | None = None,
        *,
        assume: Literals = None,
        **options: Unpack[Options],
    ) -> questions.Front[Result]:
        """One result for each best trade-off between these objectives, or else between all."""
        given = {**options, "assume": _texts(assume)}
        return questions.pareto(self._native, self._result, objectives, self._title, given)

    def check(self, solution: Result | PathLike) -> Result:
        """Score a solution, whether or not it breaks hard rules."""
        return self._result(self._solution(solution))

    def explain(self, *, assume: Literals = None, **options: Unpack[Options]) -> Explanation:
        """Find rules that cannot hold together, and a smallest set of rules to drop."""
        given = running.native_options({**options, "assume": _texts(assume)})
        return Explanation(*running.run(lambda _: self._native.explain(given), given))

    def _encode(
        self,
        wrap: Callable[[_native.Outcome], R],
        output: PathLike | None,
        format: str,
        options: Mapping[str, object],
    ) -> Export[R]:
        if output is not None:
            files.probe(output, self._path)
        export = Export(*self._native.encode(str(format), native(options)), wrap)
        if output is not None:
            export.save(output)
        return export

    def encode(
        self, output: PathLike | None = None, *, format: str = "wcnf", **options: Unpack[Options]
    ) -> Export[Result]:
        """Export it as `wcnf`, `wcnf-old`, `cnf`, `opb` or `qubo`."""
        return self._encode(self._result, output, format, options)

    def __repr__(self) -> str:
        return f"Instance({self._title!r}, problem={self.problem!r})"


def parse(name: str, text: str, title: str, reading: Mapping[str, object]) -> Instance:
    return Instance(name, text.encode(), title, reading)


def read(source: object, **reading: Unpack[Reading]) -> Instance:
    """Read a problem. Oddities in it are reported as warnings.

    `source` is the path of any file that the command line reads, PySAT's `WCNF` or `CNF`, or exam
    enrolments: a data frame, pairs of a student and an exam, or a dict from students to exams.
    """
    if isinstance(source, Instance) and not reading:
        return source
    if isinstance(source, str | os.PathLike):
        found = Instance(source, None, Path(source).stem, reading)
    elif hasattr(source, "nv") and not is_labelled(source):
        found = parse(
            "the formula", sources.wcnf(source), "formula", {"problem": "wcnf", **reading}
        )
    elif hasattr(source, "to_csv"):
        found = parse("frame.csv", sources.frame(source), "exams", {"problem": "exam", **reading})
    elif is_collection(source) and not isinstance(source, Result):
        columns = {"student_column": "1", "exam_column": "2", "list_separator": "none"}
        pairs: Any = source.items() if isinstance(source, Mapping) else source
        found = parse("pairs.csv", sources.pairs(pairs), "exams", {**columns, **reading})
    else:
        advice = "give a path, a WCNF or enrolments; a Model has methods of its own"
        raise UsageError(f"a {type(source).__name__} cannot be read here: {advice}")
    for warning in found._native.warnings:
        warn(f"{found._title}: {warning}")
    return found


def solve(
    source: object,
    *,
    assume: Literals = None,
    output: PathLike | None = None,
    start: Result | PathLike | None = None,
    repair: Result | PathLike | None = None,
    pin: Result | PathLike | None = None,
    callback: Callable[[Result], object] | None = None,
    progress: bool | None = None,
    **keywords: Unpack[Keywords],
) -> Result:
    """`read`, then `Instance.solve`."""
    reading, options = split(keywords)
    instance = read(source, **reading)
    return instance.solve(
        assume=assume,
        output=output,
        start=start,
        repair=repair,
        pin=pin,
        callback=callback,
        progress=progress,
        **options,
    )


def check(source: object, solution: Result | PathLike, **reading: Unpack[Reading]) -> Result:
    """`read`, then `Instance.check`."""
    return read(source, **reading).check(solution)


def explain(source: object, **keywords: Unpack[Keywords]) -> Explanation:
    """`read`, then `Instance.explain`."""
    reading, options = split(keywords)
    return read(source, **reading).explain(**options)


def encode(
    source: object,
    output: PathLike | None = None,
    *,
    format: str = "wcnf",
    **keywords: Unpack[Keywords],
) -> Export[Result]:
    """`read`, then `Instance.encode`."""
    reading, options = split(keywords)
    return read(source, **reading).encode(output, format=format, **options)


def view(
    source: object,
    solution: Result | PathLike,
    output: PathLike | None = None,
    **reading: Unpack[Reading],
) -> Result:
    """`check`, then `Result.view` if there is an `output`. A notebook shows the result's page."""
    instance = read(source, **reading)
    result = instance.check(solution)
    if output is not None:
        for kept in (instance._path, None if isinstance(solution, Result) else solution):
            files.probe(output, kept)
        result.view(output)
    return result
