"""Every rule of every kind of device is wired to real quantities, and can be reached."""

import re
from collections import defaultdict

import pytest

from pnjunc.commands import COMMANDS
from pnjunc.devices.statements import Formula, is_internal
from pnjunc.quantities import QUANTITIES
from pnjunc.solving.request import Request

HETERO = {"material_p": "GaAs", "material_n": "Al0.3Ga0.7As"}
EVERY_EFFECT = "degeneracy,freeze-out,auger,radiative"
# A command, its choices, and the givens that say what its device is.
KINDS = [
    ("material", {}, []),
    *(("material", {"book": book}, ["nd"]) for book in ("neamen", "neamen-micro", "sze")),
    ("iv", {}, []),
    ("iv", {}, ["na", "nd", "temp@1"]),
    ("iv", {"book": "neamen", "one_sided": True}, ["na", "nd", "thickness_p", "thickness_n"]),
    ("iv", {"material": "InGaAs", "emission": True}, ["na"]),
    ("iv", {"model": "two-diode"}, ["nd", "count"]),
    ("iv", {"model": "two-diode", **HETERO}, ["na", "nd"]),
    ("iv", {"one_sided": True, **HETERO}, ["na", "nd"]),
    ("iv", {"model": "real"}, ["na", "nd", "thickness_n"]),
    ("iv", {"model": "real", "material_p": "Ge", "material_n": "Ge"}, ["nd"]),
    ("iv", {}, ["isat", "nd", "tnom"]),
    ("iv", {}, ["jsat", "isat2", "vbr"]),
    ("iv", {}, ["von", "count"]),
    ("cj", {}, ["gradient"]),
    ("schottky", {"metal": "Au"}, ["nd"]),
    ("schottky", {"metal": "Pt", "image_force": True}, ["na"]),
    ("schottky", {}, ["isat"]),
    ("profile", {"show": "carriers"}, ["na", "nd"]),
    ("profile", {"model": "two-diode"}, ["gradient"]),
    ("profile", {"model": "real", **HETERO}, ["na", "nd"]),
    ("profile", {"metal": "Au"}, ["nd"]),
    ("profile", {"metal": "Al"}, ["na"]),
    ("material", {"effects": EVERY_EFFECT}, ["na", "nd"]),
    ("material", {"effects": EVERY_EFFECT, "material": "InP"}, ["nd"]),
    ("profile", {"effects": EVERY_EFFECT, "model": "real"}, ["na", "nd"]),
    ("profile", {"effects": EVERY_EFFECT, **HETERO}, ["na", "nd"]),
    ("profile", {"effects": EVERY_EFFECT, "metal": "Au", "material": "GaN"}, ["na"]),
    ("profile", {}, ["na", "nd", "thickness_i"]),
    ("iv", {"effects": EVERY_EFFECT}, ["nd", "thickness_i"]),
    ("iv", {"model": "numerical", "book": "neamen"}, ["gradient", "thickness_n"]),
    ("profile", {"model": "numerical"}, ["na", "nd"]),
    ("profile", {"doping_from": "doping.csv"}, []),
    ("spice", {"model": "two-diode"}, ["na", "nd"]),
    ("spice", {"metal": "Ti"}, ["nd", "count"]),
    ("spice", {"material": "Ge"}, ["isat", "isat2", "doubling"]),
    ("spice", {}, ["isat"]),
    ("spice", {}, ["isat", "richardson", "tnom"]),
    ("regulator", {}, []),
    ("rectifier", {}, []),
    ("rectifier", {"circuit": "bridge"}, ["c"]),
    ("photo", {"material": "Si"}, []),
    ("photo", {}, ["na", "nd"]),
    ("photo", {}, ["voc@1"]),
    ("photo", {"model": "real"}, ["na", "nd"]),
    ("led", {}, []),
    ("led", {"material": "GaAs"}, []),
]


def device_of(command, choices, stated):
    return Request(COMMANDS[command], tuple(choices.items()), tuple(stated)).device


DEVICES = [device_of(*kind) for kind in KINDS]
INTERNAL = {name for device in DEVICES for name in device.statements if is_internal(name)}


def rules_of(device):
    return [rule for rules in device.statements.values() for rule in rules]


@pytest.mark.parametrize("device", DEVICES, ids=lambda device: device.title)
def test_every_argument_and_binding_is_a_quantity(device):
    for rule in (each for each in (*rules_of(device), *device.cautions) if not each.point):
        texts = (rule.missing or "", getattr(rule, "message", ""))
        mentioned = [name for text in texts for name in re.findall(r"{(.*?)}", text)]
        names = [*rule.inputs, *rule.when, *rule.unless, *rule.because, *mentioned]
        names += [*getattr(rule, "about", ()), rule.name or "temp"]
        assert [n for n in names if n not in QUANTITIES and n not in INTERNAL] == [], rule.name
        if isinstance(rule, Formula):
            assert rule.bindings.keys() - {"target"} == {*rule.parameters}, rule.name
    assert {
        *device.unknowns,
        *device.constants,
        *device.yielding,
    } <= QUANTITIES.keys()


def test_a_renamed_optional_argument_would_be_noticed():
    rule = Formula("rd", lambda gd, shunt=1.0: gd, {}).detailed()
    assert [name for name in rule.inputs if name not in QUANTITIES] == ["shunt"]


def identity(rule):
    function = getattr(rule, "function", None)
    return rule.name, function and function.__name__, rule.inputs, rule.when


def shadows(earlier, rule, always):
    """Whether a rule is preferred wherever a later one could serve."""
    applies = not earlier.when or (rule.when and {*rule.when} <= {*earlier.when})
    applies = applies and {*earlier.unless} <= {*rule.unless}
    return applies and not earlier.backward and earlier.required <= rule.required | always


def test_every_rule_can_be_reached():
    """In some kind of device, its inputs can be had and no earlier rule always takes its place."""
    reached = defaultdict(bool)
    for device in DEVICES:
        always = {
            name
            for name, rules in device.statements.items()
            if any(not (rule.required or rule.when or rule.unless) for rule in rules)
        }
        for rules in device.statements.values():
            for place, rule in enumerate(rules):
                fed = all(name in QUANTITIES or name in device.statements for name in rule.required)
                hidden = any(shadows(earlier, rule, always) for earlier in rules[:place])
                reached[identity(rule)] |= bool(rule.point) or (fed and not hidden)
    assert [key for key, is_reached in reached.items() if not is_reached] == []


def test_every_internal_name_is_used():
    used = {
        name
        for device in DEVICES
        for rule in (*rules_of(device), *device.cautions)
        for name in (*rule.inputs, getattr(rule, "result", None))
    }
    assert {name for name in INTERNAL - used if "@" not in name} == set()
