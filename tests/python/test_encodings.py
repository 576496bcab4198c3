"""The encodings beside PySAT's own pool and solvers."""

from itertools import product

import pytest
from pysat.formula import IDPool
from pysat.solvers import Solver

from slotsat import encodings


def test_a_pool_hands_out_the_new_variables_around_those_that_are_taken():
    pool = IDPool(occupied=[[10, 20]])
    lits = [pool.id(name) for name in "abcdefgh"]
    clauses = encodings.exactly(lits, 3, pool=pool)
    assert not {abs(lit) for clause in clauses for lit in clause} & set(range(10, 21))
    assert pool.id("later") > clauses.top
    solver = Solver(bootstrap_with=clauses)
    for signs in product((1, -1), repeat=8):
        assumed = [sign * lit for sign, lit in zip(signs, lits, strict=True)]
        assert solver.solve(assumed) == (signs.count(1) == 3)


@pytest.mark.parametrize("pb", ["adder", "reduced-totalizer", "modulo-totalizer", "network"])
def test_groups_make_an_encoding_smaller(pb):
    lits, groups = list(range(1, 25)), [range(first, first + 6) for first in (1, 7, 13, 19)]
    plain = encodings.at_most(lits, 50, weights=lits, pb=pb)
    grouped = encodings.at_most(lits, 50, weights=lits, pb=pb, groups=groups)
    assert len(grouped) < len(plain)
    solver = Solver(bootstrap_with=grouped)
    for true in product(*groups):
        assert solver.solve([it if it in true else -it for it in lits]) == (sum(true) <= 50)


def test_integers_in_a_sum_take_exactly_the_values_that_fit():
    pool = IDPool()
    x = encodings.Integer(-1, 2, pool=pool)
    y = encodings.Integer(3, 8, encoding="binary", pool=pool)
    own = pool.top
    clauses = encodings.at_least([x, y], -5, weights=[2, -1], pool=pool)
    solver, found = Solver(bootstrap_with=x.clauses + y.clauses + clauses), []
    while solver.solve():
        found.append((x.value(model := solver.get_model()), y.value(model)))
        solver.add_clause([-lit for lit in model[:own]])
    assert sorted(found) == [(a, b) for a in range(-1, 3) for b in range(3, 9) if 2 * a - b >= -5]


def test_a_totalizer_takes_bound_after_bound():
    lits, solver = [2, -4, 5, 7, 9], Solver()
    count = encodings.Totalizer(lits, top=12)
    for bound in (3, 1, 4, 0, 7, 2):
        solver.append_formula(clauses := count.at_most(bound))
        for true in range(6):
            assert solver.solve(lits[:true] + clauses.assumptions) == (true <= bound)
    assert count.at_most(3) == []
