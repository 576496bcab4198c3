from collections.abc import Callable, Mapping
from os import PathLike
from pathlib import Path
from typing import Final, final

__all__ = [
    "Decoder",
    "Instance",
    "Listing",
    "Outcome",
    "Solution",
    "Options",
    "Totalizer",
    "encode_sum",
    "probe",
    "read",
    "run_command_line",
    "write",
    "VERSION",
]

VERSION: str

@final
class Options:
    def __new__(cls, keywords: dict[str, object]) -> Options: ...
    def interrupt(self) -> None: ...

@final
class Solution:
    cost: Final[int]
    seconds: Final[float]
    lower_bound: Final[int | None]
    objectives: Final[list[tuple[str, int]]]
    violations: Final[list[str]]
    broken: Final[list[tuple[str, int, int]]]
    warnings: Final[list[str]]
    def written(self, form: str, title: str) -> bytes: ...

@final
class Outcome:
    status: Final[str]
    solution: Final[Solution | None]
    lower_bound: Final[int | None]
    moved: Final[int | None]
    conflict: Final[list[int]]
    conflict_is_minimal: Final[bool]
    seconds: Final[float]
    improvements: Final[list[tuple[float, int]]]
    proof: Final[tuple[Path, Path, int | None, int | None] | None]
    warnings: Final[list[str]]

@final
class Decoder:
    variables: Final[int]
    offset: Final[int]
    def decode(self, answer: str) -> Outcome: ...

@final
class Instance:
    def __new__(
        cls, name: str | PathLike[str], content: bytes | None, keywords: Mapping[str, object]
    ) -> Instance: ...
    problem: Final[str]
    warnings: Final[list[str]]
    def solution(self, given: bytes | str | PathLike[str], is_published: bool) -> Solution: ...
    def solve(self, options: Options, report: Callable[[Solution], object]) -> Outcome: ...
    def explain(
        self, options: Options
    ) -> tuple[str, list[str], bool, list[str] | None, bool, str | None]: ...
    def solutions(self, names: list[str] | None, options: Options) -> Listing: ...
    def diverse(self, count: int, names: list[str] | None, options: Options) -> list[Solution]: ...
    def pareto(
        self, objectives: list[str], title: str, options: Options
    ) -> tuple[list[Solution], bool, bytes]: ...
    def encode(self, format: str, options: Options) -> tuple[bytes, Decoder]: ...

@final
class Listing:
    def batch(self, seconds: float, most: int) -> tuple[list[Solution] | None, bool]: ...

@final
class Totalizer:
    def __new__(cls, inputs: int) -> Totalizer: ...
    def at_most(self, bound: int) -> tuple[tuple[list[list[int]], int], list[int]]: ...

def encode_sum(
    terms: list[tuple[int, int]],
    bounds: tuple[int | None, int | None],
    groups: list[list[int]],
    top: int,
    options: Options,
) -> tuple[list[list[int]], int]: ...
def read(path: str | PathLike[str]) -> str: ...
def write(path: str | PathLike[str], content: bytes) -> None: ...
def probe(path: str | PathLike[str], source: str | PathLike[str] | None) -> None: ...
def run_command_line(program: str | PathLike[str], arguments: list[str]) -> int: ...
