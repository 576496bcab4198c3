"""Formulas too large for brute force, solved by every search and by RC2."""

import json
import subprocess
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from random import Random

import pytest
from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF

EXACT_SEARCHES = ["auto", "maxsat", "core"]


def clause(rng: Random, variables: int, length: int) -> list[int]:
    return [rng.choice([-1, 1]) * var for var in rng.sample(range(1, variables + 1), length)]


def three_sat(rng: Random) -> WCNF:
    """Random hard clauses, with soft units and pairs whose weights differ by up to 10^9."""
    formula = WCNF()
    formula.extend([clause(rng, 200, 3) for _ in range(640)])
    for _ in range(80):
        formula.append(clause(rng, 200, rng.randint(1, 2)), weight=10 ** rng.randint(0, 9) + 1)
    return formula


def vertex_cover(rng: Random) -> WCNF:
    """A sparse graph with triangles, which gives many cores that overlap."""
    formula = WCNF()
    for vertex in range(1, 301):
        formula.append([-vertex], weight=rng.randint(1, 9))
        for other in rng.sample(range(1, 5), rng.randint(1, 2)):
            formula.append([vertex, (vertex + other - 1) % 300 + 1])
    return formula


def colouring(rng: Random) -> WCNF:
    """Four interchangeable colours, and soft edges with small cliques that need five."""
    formula = WCNF()
    colours = [[4 * vertex + colour for colour in range(1, 5)] for vertex in range(70)]
    for options in colours:
        formula.append(options)
        formula.extend([[-a, -b] for a, b in combinations(options, 2)])
    cliques = [rng.sample(colours, size) for size in [5] * 3 + [2] * 70]
    for first, second in (edge for clique in cliques for edge in combinations(clique, 2)):
        weight = rng.randint(1, 3)
        for a, b in zip(first, second, strict=True):
            formula.append([-a, -b], weight=weight)
    return formula


def cost_of(formula: WCNF, digits: str) -> int:
    def holds(lits: list[int]) -> bool:
        return any((digits[abs(lit) - 1] == "1") == (lit > 0) for lit in lits)

    assert all(map(holds, formula.hard))
    pairs = zip(formula.soft, formula.wght, strict=True)
    return int(sum(weight for lits, weight in pairs if not holds(lits)))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [three_sat, vertex_cover, colouring])
def test_every_search_agrees_with_rc2(make: Callable[[Random], WCNF], seed: int) -> None:
    formula = make(Random(seed))
    formula.to_file("a.wcnf")
    with RC2Stratified(formula.copy(), adapt=True, exhaust=True, minz=True) as rc2:
        assert rc2.compute() is not None
        optimum = rc2.cost
    assert optimum > 0

    for search in [*EXACT_SEARCHES, "linear", "clusters", "local"]:
        work = "5" if search in EXACT_SEARCHES else "0.1" if search == "local" else "0.5"
        flags = ["--search", search, "--threads", "1", "--work-limit", work, "--seed", str(seed)]
        command = ["slotsat", "solve", "a.wcnf", "-o", "best", "--json", *flags]
        result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        assert cost_of(formula, Path("best").read_text().split()[-1]) == result["cost"], search
        assert result.get("lower_bound", 0) <= optimum <= result["cost"], search
        if search in EXACT_SEARCHES or result["status"] == "optimal":
            assert (result["status"], result["cost"]) == ("optimal", optimum), search
