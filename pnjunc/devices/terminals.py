"""A diode seen from its terminals: the current from the voltage or the voltage from the current."""

from typing import NamedTuple

from pnjunc.devices.device import Device
from pnjunc.devices.kind import Kind
from pnjunc.physics import arithmetic, circuit, diode
from pnjunc.physics.elementary import INFINITY, Real, maximum, minimum, where

_OVERFLOW = (
    "the current at {bias} is beyond floating point: give --rs, the series resistance that limits "
    "a real diode"
)
_OWN_VOLTAGE = "If the bias is the diode's own voltage, without the drop across rs, call it vd"
_IMPLAUSIBLE = {"i": 1e4, "j": 1e7}
_SLOPE_STEP = 2e-4  # in units of vt
# These vanish, or all but vanish, with no bias. Whoever gives one means that there is a bias.
_SIGNS_OF_BIAS = (
    *("rd", "gd", "cd", "cd_ac", "qs", "pd", "r_dc", "v_res", "i_n", "i_p", "i_gr", "j_gr"),
    *("i_diff", "j_diff", "np_edge", "pn_edge"),
)


class Basis(NamedTuple):
    """The names of currents and what follows from them: whole, or per area."""

    current: str
    saturation: str
    suffix: str
    unless: tuple[str, ...]  # parts that have no meaning per area

    def flow(self, name: str) -> str:
        return f"{self.current}_{name}"

    def of(self, name: str) -> str:
        return name + self.suffix

    @property
    def law(self) -> dict[str, str]:
        """Binds a formula to the saturation current at the present temperature."""
        return {"ln_saturation": f"_{self.saturation}"}


WHOLE = Basis("i", "isat", "", ())
PER_AREA = Basis("j", "jsat", "_area", ("rsh",))
BASES = (WHOLE, PER_AREA)


def drives_of(kind: Kind) -> tuple[str, ...]:
    """What may set the current, in place of a voltage."""
    return ("i", "j", "rl") if kind.lit else ("i", "j")


def saturation_moves(kind: Kind) -> bool:
    """Whether the saturation current changes with the bias."""
    if kind.family == "contact":
        return kind.image_force
    return not kind.compact and (kind.hetero or kind.layered)


def is_shockley(kind: Kind) -> bool:
    """Whether the law is Shockley's alone, which has closed forms either way."""
    more = kind.stacked or kind.second_diode or kind.breaks_down or kind.lit
    return kind.model == "ideal" and not more and not saturation_moves(kind)


def add_voltages(device: Device) -> None:
    drives = drives_of(device.kind)
    inside = (*drives, "vd", "v_split")
    device.inverse("bias", arithmetic.negative, value="vr", when=("vr",))
    device.rule(
        "bias",
        diode.terminal_voltage,
        current="i",
        when=inside,
    )
    device.rule("bias", arithmetic.same, value="vd", when=inside, unless=("rs",))
    at_rest = "The bias is 0 unless it is given"
    device.default("bias", unless=("bias", "vr", *inside, *_SIGNS_OF_BIAS), advice=at_rest)
    device.rule("vr", arithmetic.negative, value="bias")
    device.inverse("vd", diode.voltage_behind_resistance, current="i", when=drives)
    for when in (drives, ()):
        device.inverse("vd", arithmetic.same, value="bias", when=when, unless=("rs",))
    device.total("i", "j", when=("j",))
    device.per_area("j", "i")
    device.rule("v_res", arithmetic.product, a="i", b="rs")
    device.rule("p_res", arithmetic.product, a="v_res", b="i")
    device.rule("r_dc", arithmetic.ratio, a="vd", b="i", missing="no current flows")
    device.rule("pd", arithmetic.product, a="vd", b="i")
    device.unknowns.insert(0, "bias")
    device.yielding.append("bias")
    device.caution(
        "i",
        lambda i: i > _IMPLAUSIBLE["i"],
        "no real diode carries {i}: give --rs, its series resistance.",
        unless=("rs", *drives),
    )
    device.caution(
        "j",
        lambda j, i=0.0: (j > _IMPLAUSIBLE["j"]) & (i == 0),
        "no real diode carries {j}: give --area and --rs, its series resistance.",
        unless=("rs", *drives),
    )


def _add_junction_voltage(device: Device) -> None:
    """`v_split` is across one diode's depletion region. Here that is all of the diode's voltage."""
    if device.kind.stacked:
        device.inverse("v_split", arithmetic.ratio, a="vd", b="count")
        return
    if not device.kind.along_x:
        device.same("v_split", "bias", unless=("rs", "vd", *drives_of(device.kind)))
    device.same("v_split", "vd")


def _add_shockley(device: Device) -> None:
    _add_junction_voltage(device)
    device.inverse("vd", diode.voltage_from_bias, advice=_OWN_VOLTAGE, **WHOLE.law)
    device.inverse(
        "vd", diode.voltage_from_shunted_current, current="i", when=("i", "j"), **WHOLE.law
    )
    device.rule("i_leak", arithmetic.ratio, a="vd", b="rsh")
    for basis in BASES:
        current, saturation = basis.current, basis.saturation
        device.rule(
            current,
            diode.terminal_current,
            missing=_OVERFLOW,
            recombination=None,
            unless=basis.unless,
            **basis.law,
        )
        device.inverse(
            "vd",
            diode.diode_voltage,
            current=current,
            ln_saturation=f"_{saturation}",
            when=("i", "j"),
            unless=("rsh",),
            missing=f"a reverse current of {{{current}}} is beyond the saturation current "
            f"({saturation} = {{_{saturation}}}): give a smaller one, or --rsh for leakage",
        )
        device.inverse(
            saturation,
            diode.ln_saturation_from_point,
            current=current,
            unless=basis.unless,
            missing=f"no saturation current gives {{{current}}} at a diode voltage of {{vd}}: the "
            "two must have the same sign",
        )
        device.rule(basis.flow("diff"), diode.diode_current, **basis.law)
        device.rule(basis.of("gd"), diode.diode_conductance, **basis.law)
        _add_forward_approximation(device, basis)
        device.rule(
            basis.of("rd"),
            diode.small_signal_resistance,
            conductance=basis.of("gd"),
            unless=basis.unless,
        )


def _add_forward_approximation(device: Device, basis: Basis) -> None:
    if device.kind.lit:  # the terminal's current is not the diode's
        return
    details = {"unless": ("rsh",), "note": f"{basis.saturation} is neglected beside the current."}
    reason = f"it needs a forward current, or --{basis.saturation}"
    device.simplified(
        basis.of("gd"), diode.forward_conductance, current=basis.current, missing=reason, **details
    )
    if is_shockley(device.kind) or device.kind.straight:
        device.simplified(basis.flow("diff"), arithmetic.same, value=basis.current, **details)


def _add_straight_line(device: Device) -> None:
    device.title = "Straight-line diode"
    _add_junction_voltage(device)
    device.rule("von_temp", circuit.turn_on_at_temperature, missing="tc_von takes von below zero")
    device.same("_von", "von_temp", when=("tc_von", "von_temp"))
    device.same("_von", "von", unless=("tc_von",))
    line = {"von": "_von", "vbr": "vbr" if device.kind.breaks_down else None}
    device.rule(
        "i",
        circuit.straight_line_current,
        missing="nothing limits the current at {bias}: give --rs or --rf",
        **line,
    )
    device.rule(
        "_v_one", circuit.straight_line_voltage, missing="it carries no reverse current", **line
    )
    device.rule("vd", arithmetic.stacked, value="_v_one", when=("i", "j"))
    device.inverse("vd", diode.voltage_behind_resistance, current="i")
    _add_forward_approximation(device, WHOLE)
    device.rule("rd", arithmetic.stacked, value="rf", when=("rf",), unless=("bias", "vr", "vd"))
    device.rule("_rf_on", circuit.resistance_when_on, missing="the diode is off")
    device.rule("rd", arithmetic.stacked, value="_rf_on", when=("rf",))
    device.rule("_rd_one", circuit.forward_resistance, missing="the diode is off")
    device.rule("rd", arithmetic.stacked, value="_rd_one")
    device.quiet.add("rd")
    device.caution(
        "i",
        lambda i, vd, one, count=1.0: (i > 0) & (abs(vd - count * one) > 0.02 * abs(vd)),
        "vd = {vd} contradicts von and rf at {i}: leave it out, or ask for von or rf.",
        when=("vd",),
        unless=("i", "j"),
        one="_v_one",
    )


def _search_from_bias(bias: Real, slack: Real, vbr: Real = INFINITY) -> tuple[Real, Real]:
    return maximum(minimum(bias, 0.0) - slack, -vbr - 5), maximum(bias, 0.0) + slack


def _search_from_current(current: Real, slack: Real, vbr: Real = INFINITY) -> tuple[Real, Real]:
    low, high = where((current < 0) | (slack > 0), -1e6, 0.0), where(current > 0, 1e4, slack)
    return maximum(low, -vbr - 5), high


def _add_branches(device: Device, basis: Basis) -> None:
    """The current through each of one diode's parallel paths, their sum and its slope."""
    kind, flow, at_junction = device.kind, basis.flow, {"vd": "v_split"}
    paths = {"diffusion": flow("junction" if kind.model == "real" else "diff")}
    slopes = {"a": basis.of("gd")}
    if kind.model != "real":
        device.rule(flow("diff"), diode.diode_current, **at_junction, **basis.law)
        device.rule(basis.of("gd"), diode.diode_conductance, **at_junction, **basis.law)
    if kind.model == "two-diode":
        paths["recombination"] = flow("gr")
    if kind.second_diode:
        second = {"ln_saturation": f"_{basis.saturation}2", "ideality": "ideality2", **at_junction}
        paths["second"], slopes["b"] = flow("second"), f"_{basis.of('g_second')}"
        device.rule(paths["second"], diode.diode_current, **second)
        device.rule(slopes["b"], diode.diode_conductance, **second)
    if kind.breaks_down:
        paths["breakdown"], slopes["c"] = flow("breakdown"), f"_{basis.of('g_breakdown')}"
    if kind.lit:
        paths["light"] = f"{basis.current}ph"
    absent = dict.fromkeys(("recombination", "second", "breakdown", "light"))
    total = f"_{basis.current}"
    device.rule(
        total,
        diode.total_current,
        leakage="i_leak",
        needs=tuple(paths.values()),
        unless=basis.unless,
        missing=_OVERFLOW,
        **absent | paths,
    )
    device.rule(basis.current, arithmetic.same, value=total)
    if kind.model == "ideal" and not saturation_moves(kind):
        conductance, resistance = f"_{basis.of('g')}", f"_{basis.of('rd')}_one"
        absent = dict.fromkeys("bc")
        device.rule(
            conductance, arithmetic.total_of_three, needs=tuple(slopes.values()), **absent | slopes
        )
        device.rule(
            resistance, diode.small_signal_resistance, conductance=conductance, unless=basis.unless
        )
        device.rule(basis.of("rd"), arithmetic.stacked, value=resistance)
        _add_forward_approximation(device, basis)
    else:
        equation = f"d(vd)/d{basis.current}"
        device.slope(basis.of("rd"), equation, "_vd", total, "v_split", "_voltage_step")


def _add_any_law(device: Device) -> None:
    """A sum of currents that rise with the junction's voltage, which is then found as a root."""
    kind = device.kind
    real = kind.model == "real"
    device.rule("_voltage_step", arithmetic.product, a=_SLOPE_STEP, b="vt")
    if real:
        device.rule(
            "_v_one", arithmetic.total, a="v_split", b="v_neutral", needs=("v_split", "v_neutral")
        )
        drops = ("rs", "vd", "count", "wp", "wn", "thickness_p", "thickness_n", *drives_of(kind))
        device.inverse("v_split", arithmetic.same, value="bias", unless=drops)
    else:
        device.same("_v_one", "v_split")
        _add_junction_voltage(device)
    device.rule("_vd", arithmetic.stacked, value="_v_one")
    device.rule("vd", arithmetic.same, value="_vd")
    device.rule("i_leak", arithmetic.ratio, a="_v_one", b="rsh")
    if kind.second_diode:
        device.default("ideality2")
        device.sized("isat2", "jsat2")
    if kind.breaks_down:
        device.default("ibv")
        device.rule("i_breakdown", circuit.breakdown_current, vd="v_split")
        device.per_area("j_breakdown", "i_breakdown")
        device.rule("_g_breakdown", circuit.breakdown_conductance, vd="v_split")
        device.per_area("_g_breakdown_area", "_g_breakdown")
    # Light and breakdown carry a current at zero volts, so the root may be of either sign.
    # A whole module may be given as one diode, with an ideality as large as its number of cells.
    device.rule("_slack", arithmetic.product, a=10.0, b="ideality")
    ends = {
        "slack": "_slack" if kind.lit or kind.breaks_down else 0.0,
        "vbr": "vbr" if kind.breaks_down else None,
    }
    for basis in BASES:
        _add_branches(device, basis)
        device.root(
            "v_split",
            "the voltage at which the diode carries the given current",
            f"_{basis.current}",
            basis.current,
            _search_from_current,
            current=basis.current,
            missing=f"no bias gives a current of {{{basis.current}}}: in reverse, the current "
            "saturates unless --rsh gives it a path",
            backward=True,
            **ends,
        )
    device.rule("_bias", diode.terminal_voltage, vd="_vd", current="_i", when=("rs",))
    device.same("_bias", "_vd", unless=("rs",))
    for result, target in (("_vd", "vd"), ("_bias", "bias")) if real else (("_bias", "bias"),):
        device.root(
            "v_split",
            f"the voltage that, with the resistive drops, adds up to {target}",
            result,
            target,
            _search_from_bias,
            bias=target,
            missing=_OVERFLOW,
            backward=True,
            **ends,
        )


def add_terminals(device: Device) -> None:
    kind = device.kind
    device.default("ideality")
    add_voltages(device)
    if kind.straight:
        _add_straight_line(device)
    elif is_shockley(kind):
        _add_shockley(device)
    else:
        _add_any_law(device)
    # With the diode's own voltage stated, the resistor alone tells the current.
    device.rule("_across_rs", arithmetic.difference, a="bias", b="vd", when=("vd",))
    device.inverse("i", arithmetic.ratio, a="_across_rs", b="rs", missing="it needs an rs above 0")


def add_slopes(device: Device) -> None:
    device.rule("rd_area", arithmetic.product, a="rd", b="area")
    device.quiet.add("n_eff")
    for basis in BASES:
        device.rule(
            "n_eff",
            diode.local_ideality,
            current=basis.current,
            resistance=basis.of("rd"),
            missing="the local ideality exists only in forward bias",
        )
