"""Questions with several answers: all solutions, different ones, and the best trade-offs."""

from __future__ import annotations

import html
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from typing import Generic, TypeVar

from . import _native, files, running
from .data import fitting, text
from .errors import UsageError
from .options import PathLike, native
from .results import Result

R = TypeVar("R", bound=Result)
Wrap = Callable[[_native.Solution], R]

#: The library is asked for solutions for so many seconds at a time, between which Ctrl-C is heard.
BATCH_SECONDS = 0.1
#: Batches begin with one solution, so that the first comes at once, and double up to this.
MOST_IN_BATCH = 256


class Solutions(Generic[R]):
    """An iterator over solutions from one search, in no particular order."""

    def __init__(
        self,
        instance: _native.Instance,
        wrap: Wrap[R],
        names: list[str] | None,
        options: Mapping[str, object],
    ) -> None:
        self._listing, self._wrap = instance.solutions(names, native(options)), wrap
        self._found: deque[_native.Solution] = deque()
        self._size, self._is_last = 1, False

    @property
    def complete(self) -> bool:
        """Whether it is proved that there are no more. It is false if a limit ended the list."""
        return self._is_last and not self._found

    def __iter__(self) -> Solutions[R]:
        return self

    def __next__(self) -> R:
        while not self._found:
            found, self._is_last = self._listing.batch(BATCH_SECONDS, self._size)
            if found is None:
                raise StopIteration
            self._found += found
            self._size = min(max(1, 2 * len(found)), MOST_IN_BATCH)
        return self._wrap(self._found.popleft())


class Front(list[R]):
    """The best trade-offs, by rising first objective. In a notebook it shows as its page."""

    #: Whether it is proved that each solution is matched or beaten by one of these.
    complete: bool
    _page: bytes

    def view(self, output: PathLike | None = None) -> str:
        """Return a page with a chart of the front. `output` gets that too."""
        if output is not None:
            files.write(output, self._page)
        return self._page.decode()

    def _repr_html_(self) -> str:
        frame = 'style="width:100%;height:640px;border:0" sandbox'
        return f'<iframe {frame} srcdoc="{html.escape(self.view())}"></iframe>'


def diverse(
    instance: _native.Instance,
    wrap: Wrap[R],
    count: int,
    names: list[str] | None,
    options: Mapping[str, object],
) -> list[R]:
    given, wanted = running.native_options(options), fitting(count)
    if wanted < 0:
        raise UsageError(f"{count} is not a number of solutions")
    return list(map(wrap, running.run(lambda _: instance.diverse(wanted, names, given), given)))


def pareto(
    instance: _native.Instance,
    wrap: Wrap[R],
    objectives: Iterable[str] | None,
    title: str,
    options: Mapping[str, object],
) -> Front[R]:
    listed = [objectives] if isinstance(objectives, str) else objectives or ()
    names, given = (
        [text(it, "an objective's name") for it in listed],
        running.native_options(options),
    )
    found, complete, page = running.run(lambda _: instance.pareto(names, title, given), given)
    front = Front(map(wrap, found))
    front.complete, front._page = complete, page
    return front
