import itertools
import pickle
import random

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import slotsat


def small():
    model = slotsat.Model()
    x, y, is_open = model.integer(0, 4, "x"), model.integer(0, 4, "y"), model.boolean("open")
    model.require(x + y >= 4, "enough")
    model.require(x >= 3, "lab", only_if=is_open)
    model.minimise(2 * x, "cost")
    model.minimise(y, "delay")
    return model, x, y, is_open


def test_assumptions_hold_for_one_call_and_leave_the_model_as_it_was():
    model, x, y, is_open = small()
    before = model.to_json()
    assert model.solve(assume=is_open)[x] == 3
    assert model.solve(assume=[x + y == 6]).cost == 8
    assert model.solve(assume={y: 1, is_open: False}).cost == 7
    assumed = [y <= 3, is_open, x + y <= 9, x <= 2]
    result = model.solve(assume=assumed)
    assert (result.status, result.conflict_is_minimal) == ("infeasible", True)
    assert list(map(id, result.conflict)) == [id(assumed[1]), id(assumed[3])]
    assert model.solve(assume=[False]).status == "infeasible"
    assert (model.solve().cost, model.to_json()) == (4, before)
    assert pickle.loads(pickle.dumps(model)).to_json() == before
    with pytest.raises(slotsat.ModelError):
        model.solve(assume=[slotsat.Model().boolean("open")])


def test_each_kind_of_change_is_seen_by_the_next_question():
    model, x, y, is_open = small()
    first = model.solve(assume=[is_open])
    model.require(y >= 2)
    assert (first.cost, model.solve(assume=[is_open], start=first).cost) == (7, 8)
    model.remove("lab")
    assert model.solve(assume=[is_open]).cost == 4
    model.minimise(-x, "cost", replace=True)
    assert model.solve(assume=[is_open]).cost == -2
    with pytest.raises(slotsat.ModelError, match="no constraint called lab"):
        model.remove("lab")


def test_what_ifs_on_a_formula_agree_with_rc2():
    rng, formula = random.Random(1), WCNF()

    def literals(count):
        return [rng.choice([-it, it]) for it in rng.sample(range(1, 21), count)]

    for _ in range(60):
        formula.append(literals(3))
        formula.append(literals(2), weight=rng.randint(1, 9))
    instance = slotsat.read(formula)
    for _ in range(30):
        result, other = instance.solve(assume=(assumed := literals(4))), formula.copy()
        other.extend([[it] for it in (assumed if result else result.conflict)])
        with RC2(other) as rival:
            assert result.cost == (rival.cost if rival.compute() else None)


def test_solutions_are_listed_once_for_the_chosen_variables():
    model, x, y, is_open = small()
    found = model.solutions([x, y])
    expected = [it for it in itertools.product(range(5), repeat=2) if sum(it) >= 4]
    assert not found.complete
    assert sorted((it[x], it[y]) for it in found) == expected and found.complete
    assert len(list(model.solutions())) == len(expected) + 9
    assert sorted(it[x] for it in model.solutions([x], assume=is_open, max_cost=8)) == [3, 4]
    stopped = model.solutions(time_limit=0)
    assert (list(stopped), stopped.complete) == ([], False)
    first, second = model.diverse_solutions(2)
    assert first.cost == 4 and all(first[it] != second[it] for it in (x, y, is_open))


def test_a_front_has_a_result_for_each_point():
    model, x, _, is_open = small()
    front = model.pareto(["cost", "delay"])
    assert [it[x] for it in front] == [0, 1, 2, 3, 4] and front.complete
    assert "<svg" in front.view()
    assert [it.objectives["delay"] for it in model.pareto(["delay", "cost"], assume=is_open)] == [
        0,
        1,
    ]
    with pytest.raises(slotsat.UsageError):
        model.pareto(["cost", "risk"])


def test_explain_tells_why_not_this_value_and_why_not_cheaper():
    model, x, y, is_open = small()
    found = model.explain(assume=[is_open, x == 1])
    assert len(found.conflict) == 3 and "constraint `lab`" in found.conflict
    model.minimise(slotsat.maximum([x, y]), "peak")
    model.prefer(x * y >= 20, 5)
    best = model.solve().cost
    assert model.explain(max_cost=best).status == "feasible"
    found = model.explain(max_cost=best - 1)
    assert set(found.conflict) > {"constraint `enough`", f"the cost is at most {best - 1}"}
    assert len(found.conflict) == 3 and any("x*y" in rule for rule in found.conflict)


def test_callbacks_get_the_time_and_the_bound():
    model, seen = slotsat.Model(), []
    picks = [model.boolean() for _ in range(30)]
    model.require(sum(picks) >= 9)
    model.minimise(100 + sum(at * it for at, it in enumerate(picks)))
    model.solve(callback=seen.append, gap=0.0)
    assert seen[-1].seconds > 0 and seen[-1].cost == 136
    assert all(it.lower_bound is None or it.lower_bound <= 136 for it in seen)
    assert seen[-1].lower_bound is not None
