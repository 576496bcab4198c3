"""Explanations in terms of the user's own rules.

The library takes constraints of one name for one rule, which it keeps or drops whole, and it knows
of no constraint that cannot be dropped. So a definition is handed over once under the name of each
rule that uses it, and holds as long as any of them does. Those that many rules use go together
under a few spare names instead. If the library drops all of these, it is asked again with more.
"""

from __future__ import annotations

import re
import time
from collections import defaultdict
from typing import TYPE_CHECKING, Any

from .bodies import Body, mentioned
from .results import Explanation
from .running import DEFAULT_SECONDS
from .storage import Handed
from .words import Words

if TYPE_CHECKING:
    from .model import Model

#: These begin the names of unnamed rules, and the spare names. They sort after the user's names.
_UNNAMED, _SPARE = "\U0010fffe", "\U0010ffff"
#: The spare names at first, and by how much their number grows.
SPARES, GROWTH = 2, 4

Rules = dict[str, list[Body]]


def _is_restricting(model: Model, body: Body) -> bool:
    """Whether a definition keeps its index in range, as those in older files do."""
    if body["type"] != "element" or "if" in body:
        return False
    low, high = model._hidden.range(body["index"])
    return low < 0 or high >= len(body["of"])


def _rules(model: Model) -> Rules:
    """The hard constraints other than definitions, by name."""
    definitions = model._hidden.definitions
    implied = {id(body) for body in definitions.values() if not _is_restricting(model, body)}
    rules: Rules = defaultdict(list)
    for at, body in enumerate(model._constraints):
        if "soft" not in body and id(body) not in implied:
            is_part = at in model._needs and "soft" not in model._constraints[at - 1]
            rules[body.get("name", f"{_UNNAMED}{at - is_part:012}")].append(body)
    return rules


def _handed(model: Model, rules: Rules, spares: int, has_costs: bool) -> tuple[Handed, bool]:
    """The rules with their definitions, and whether any has spare names."""
    definitions, has_spares = model._hidden.definitions, False
    listed = [{**body, "name": name} for name, bodies in rules.items() for body in bodies]
    users: dict[str, set[str]] = defaultdict(set)

    def use(body: Body, names: set[str]) -> None:
        for variable in mentioned(body):
            if variable in definitions and len(users[variable]) <= spares:
                users[variable] |= names

    for body in listed if definitions else ():
        use(body, {body["name"]})
    if has_costs:
        numbered = enumerate(model._constraints)
        soft = [{"name": f"{_UNNAMED}{at:012}", **it} for at, it in numbered if "soft" in it]
        for body in soft + [{"terms": it["minimise"]} for it in model._objectives.values()]:
            use(body, {f"{_SPARE}{at}" for at in range(spares + 1)})
        listed += soft
    for variable, body in reversed(definitions.items()):
        use(body, names := users[variable])
        if len(names) > spares:
            names, has_spares = {f"{_SPARE}{at}" for at in range(spares)}, True
        if not _is_restricting(model, body):
            listed += [{**body, "name": name} for name in sorted(names)]
    return Handed(model, constraints=listed), has_spares


def _own(rules: list[str]) -> list[str]:
    return [rule for rule in rules if _SPARE not in rule]


def explanation(model: Model, options: Any) -> Explanation:
    started, rules, spares = time.monotonic(), _rules(model), SPARES
    limit = options.get("time_limit", None if options.get("work_limit") else DEFAULT_SECONDS)

    def asked(some: Rules, is_first: bool = False) -> tuple[Explanation, bool]:
        handed, has_spares = _handed(model, some, spares, options.get("max_cost") is not None)
        left = limit if is_first or limit is None else max(0, started + limit - time.monotonic())
        with handed as instance:
            return instance.explain(**{**options, "time_limit": left}), has_spares

    first, has_spares = asked(rules, is_first=True)
    last, drop = first, None
    while last.drop is not None and drop is None:
        if len(last.drop) - len(_own(last.drop)) < spares:
            drop = _own(last.drop)
        elif last.smallest:
            spares *= GROWTH
            last = asked(rules)[0]
        else:
            break

    conflict, minimal = _own(first.conflict), first.minimal
    if has_spares and minimal and conflict == first.conflict:
        # With the definitions that it did without, a part of it may be enough.
        spares, shown = len(conflict), set(conflict)
        part = asked({name: it for name, it in rules.items() if f"constraint `{name}`" in shown})[0]
        conflict, minimal = part.conflict or conflict, part.minimal

    def in_words(rule: str) -> str:
        at = re.search(_UNNAMED + r"(\d+)", rule)
        return Words(model).constraint(model._constraints[int(at[1])]) if at else rule

    spelt = None if drop is None else list(map(in_words, drop))
    smallest = drop is not None and last.smallest
    return Explanation(
        first.status, list(map(in_words, conflict)), minimal, spelt, smallest, first.shortage
    )
