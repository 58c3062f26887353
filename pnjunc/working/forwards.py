"""A problem that took a search, told as a student would: take the root, and work forwards."""

from itertools import islice
from typing import NamedTuple

from pnjunc.devices.statements import is_internal
from pnjunc.planning.plan import Finding, Plan, planned
from pnjunc.solving.evaluation import Evaluation
from pnjunc.solving.strategy import Strategy

_SAME = 1e-3  # no search is less accurate than this


class Telling(NamedTuple):
    """In `plan`, the inputs of the `findings` are given, and their results are worked out."""

    plan: Plan
    point: Evaluation
    findings: list[Finding]


def _in_full(strategy: Strategy, finding: Finding) -> Finding:
    """With the inputs that were found together with its own, though nobody asked for them."""
    plan, inputs = strategy.plan, [*finding.inputs]
    for other in (each for each in plan.findings if each.results == finding.results):
        for name in other.inputs:
            users = (user.name for user in plan.device.users.get(name, ()))
            forms = (n for n in users if n in strategy.command.inputs and n not in plan.given)
            inputs += islice(forms, 1) if is_internal(name) else [name]
    return Finding(tuple(dict.fromkeys(inputs))[: len(finding.results)], finding.results)


def told_forwards(strategy: Strategy, point: Evaluation) -> Telling:
    """Or as it was solved, if working forwards would not lead back to the given results."""
    plan, as_solved = strategy.plan, Telling(strategy.plan, point, [])
    findings = [
        _in_full(strategy, finding)
        for finding in strategy.findings
        if plan.searches_behind(finding.inputs) and all(map(strategy.has, finding.inputs))
    ]
    if not findings:
        return as_solved
    inputs = {name for finding in findings for name in finding.inputs}
    results = {name for finding in findings for name in finding.results}
    # A given that only served as a check would lead to the results without the inputs.
    stated = (plan.stated & plan.used_by([*inputs, *strategy.shown])) - results | inputs
    question = plan.question._replace(
        stated=stated,
        asked=plan.question.asked | results,
        targets=plan.question.targets & stated,
        solve=plan.question.solve - inputs,
    )
    forward = planned(plan.device, question)
    needed = [*results, *strategy.shown]
    if not all(map(forward.available, needed)) or forward.searches_behind(needed):
        return as_solved
    if any(inputs.isdisjoint(forward.behind(name)) for name in results):
        return as_solved  # other givens lead to it, so it would check nothing
    values = Evaluation(forward, {name: point[name] for name in forward.given})
    leads_back = all(abs(values[n] - point[n]) <= _SAME * abs(point[n]) + 1e-30 for n in results)
    return Telling(forward, values, findings) if leads_back else as_solved
