"""QUBO exports, loaded and solved exactly by dimod."""

import json
import random
from pathlib import Path

import dimod
import pytest
from dimod.serialization import coo


def load(name):
    return coo.loads(Path(name).read_text())


def assert_keeps_the_optimum(slotsat, instance, *flags):
    offset = slotsat("encode", instance, "-o", "a.qubo", *flags)["offset"]
    best = dimod.ExactSolver().sample(load("a.qubo")).first
    Path("sample.json").write_text(json.dumps({int(k): int(v) for k, v in best.sample.items()}))
    optimum = slotsat("solve", instance, *flags)["cost"]
    assert best.energy + offset == optimum
    assert slotsat("decode", "a.qubo", "sample.json")["cost"] == optimum


@pytest.mark.parametrize("symmetry", ["on", "off"])
@pytest.mark.parametrize("seed", range(4))
def test_exams_keep_their_optimum(slotsat, seed, symmetry):
    slotsat("generate", "exam", "--exams", "4", "--seed", str(seed), "-o", "tiny.in")
    assert_keeps_the_optimum(slotsat, "tiny.in", "--symmetry", symmetry)


@pytest.mark.parametrize("seed", range(40))
def test_any_model_keeps_its_optimum(slotsat, seed):
    rng = random.Random(seed)
    planted = [rng.randint(0, 1) for _ in range(5)]
    lines = ["soft: ;"]
    for prefix in ["", "", f"[{rng.randint(1, 9)}] ", f"[{rng.randint(1, 9)}] "]:
        terms = [
            (rng.choice([-2, -1, 1, 1, 2]), x) for x in rng.sample(range(5), rng.randint(1, 3))
        ]
        bound = rng.randint(0, 2) if prefix else sum(weight * planted[x] for weight, x in terms)
        relation = ">=" if prefix else rng.choice([">=", "="])
        text = " ".join(f"{weight:+} x{x + 1}" for weight, x in terms)
        lines.append(f"{prefix}{text} {relation} {bound} ;")
    Path("tiny.wbo").write_text("\n".join(lines))
    assert_keeps_the_optimum(slotsat, "tiny.wbo")


def test_exams_get_the_papers_matrix(slotsat):
    rows = [f"s{student},{exam}" for student in range(100) for exam in "ab"]
    Path("two.csv").write_text("\n".join(["student,exam", *rows]))
    slotsat("encode", "two.csv", "--periods", "3", "--symmetry", "off", "-o", "a.qubo")
    model, penalty = load("a.qubo"), 16 * 100 + 1
    assert dict(model.linear) == dict.fromkeys(range(6), -penalty)
    # Each coupling is the sum of two entries of the symmetric matrix.
    first_row = [model.get_quadratic(0, other) / 2 for other in range(1, 6)]
    assert first_row == [penalty, penalty, penalty, 800, 400]

    slotsat("encode", "two.csv", "--periods", "3", "-o", "a.qubo")
    model = load("a.qubo")
    first_row = [model.get_quadratic(0, other) / 2 for other in range(1, 5)]
    assert (len(model.variables), first_row) == (5, [penalty, 800, penalty, penalty])
