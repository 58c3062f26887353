"""`fit iv`: each curve's diode, and what follows from it."""

from math import inf, log

import numpy as np

from pnjunc.errors import Refusal
from pnjunc.files.readings import Measured
from pnjunc.fitting.agreement import scatter
from pnjunc.fitting.arrhenius import add_temperature_laws
from pnjunc.fitting.curves import Curve, split_curves, within
from pnjunc.fitting.diode import fit_diode
from pnjunc.fitting.estimates import Trace
from pnjunc.fitting.findings import Findings, fit_each
from pnjunc.fitting.polarity import oriented
from pnjunc.fitting.report import Conditions, Report, Row, Settings
from pnjunc.physics import arithmetic, schottky, solar
from pnjunc.quantities.display import number, with_unit
from pnjunc.quantities.fitted import BARRIER_RESULTS, DIODE_RESULTS, IV_RESULTS

_SAME_CURVE = 0.05
_POOR_FIT = 0.05
_POOR_POWER = 0.02  # a misfit, as a share of isc, where a cell delivers power
_LARGEST_BARE_CURRENT = 20.0
_MOST_FORWARD = 4.0  # V across one junction
# A current at zero bias, as a share of the largest: surely light, and surely the meter's.
_LIGHT, _OFFSET = 1e-3, 1e-5
_UNDETERMINED = "the data cannot determine it, since {} shows at these currents"
_NOT_LIT = "the curve shows no light"
_POWER = ("isc", "voc", "vmp", "imp", "pmp", "ff", "efficiency")
_HEADLINE = ("isat", "isat2", "ideality", "rs", "rsh", "phi_b", "iph", "voc", "ff", "efficiency")


def _add_power(report: Report, row: Row) -> None:
    cell = {
        "photocurrent": row["iph"],
        "ln_saturation": log(row["isat"]),
        "ideality": row["ideality"],
        "vt": row["vt"],
        "rsh": row.get("rsh", inf),
        "ln_saturation2": log(row["isat2"]) if "isat2" in row else -inf,
        "ideality2": row.get("ideality2", 2.0),
        "count": row.get("count", 1.0),
    }
    rs = row.get("rs", 0.0)
    row["isc"] = float(solar.short_circuit_current(rs=rs, **cell))
    row["voc"] = float(solar.open_circuit_voltage(**cell))
    row["vmp"] = float(solar.maximum_power_voltage(rs=rs, **cell))
    row["imp"] = float(solar.maximum_power_current(rs=rs, **cell))
    report.derive(row, "pmp", arithmetic.product, a="vmp", b="imp")
    report.derive(row, "ff", solar.fill_factor, pmp="pmp", isc="isc", voc="voc")
    if "intensity" in row:
        row["_lit_area"] = row["area"] * cell["count"]
        report.derive(row, "p_opt", arithmetic.product, a="intensity", b="_lit_area")
        report.derive(row, "efficiency", arithmetic.ratio, a="pmp", b="p_opt")


def _judge_power(row: Row, trace: Trace, findings: Findings) -> None:
    """Large currents beyond voc can pull the fit away from the part that gives the power."""
    delivers = trace.used & (trace.voltage >= 0) & (trace.voltage <= row["vmp"])
    if not delivers.any():
        return
    misfit = trace.model(trace.voltage[delivers]) - trace.response[delivers]
    width = max(len(misfit) // 4, 1)
    worst = abs(np.convolve(misfit, np.ones(width) / width, "valid")).max()
    if worst > _POOR_POWER * row["isc"] + 3 * scatter(misfit) / width**0.5:
        end = 1.1 * row["voc"]
        advice = f"stop just past voc with --range :{end:.3g}, and " * bool(
            trace.voltage[trace.used].max() > 1.02 * end
        )
        findings.warnings.append(
            f"the fit misses the readings below vmp by {worst / row['isc']:.0%} of isc, so isc, "
            f"pmp and ff may be off by as much: {advice}look with --plot."
        )


def _add_light(report: Report, row: Row, trace: Trace, findings: Findings) -> bool:
    """Say what a current at zero bias is, and whether it is light."""
    share = row["iph"] / abs(trace.response).max()
    is_lit = share > (0 if "intensity" in row else _OFFSET)
    at_zero = f"there is {with_unit('i', -row['iph'], 3)} at zero bias, which is fitted as iph"
    if not is_lit:
        findings.warnings.append(f"{at_zero}: it seems to be a meter's offset, and not light.")
        return False
    if share < _LIGHT and "intensity" not in row:
        findings.warnings.append(f"{at_zero}: it is faint light, or a meter's offset.")
    else:
        report.note("The current at zero bias is taken to be from light.")
    _add_power(report, row)
    if share >= _LIGHT:
        _judge_power(row, trace, findings)
    if row["voc"] > 1.02 * trace.voltage[trace.used].max():
        findings.warnings.append("the readings stop short of voc, so it is extrapolated.")
    if row.get("efficiency", 0) > 0.5:
        findings.warnings.append(
            f"an efficiency of {row['efficiency']:.3g} is too high: check --intensity, --area and "
            "the current's unit."
        )
    return True


def _add_diodes(report: Report, row: Row) -> None:
    for name in ("_slope", "_slope_err", "rsh", "rsh_err"):
        if name in row:
            row[name] /= row.get("count", 1.0)
    if "isat2" in row:
        row["ideality"] = 1.0
        report.derive(row, "isat2_err", arithmetic.product, a="isat2", b="_ln_isat2_err")
        report.derive(row, "jsat2", arithmetic.ratio, a="isat2", b="area")
    report.derive(row, "ideality", arithmetic.ratio, a="_slope", b="vt")
    report.derive(row, "ideality_err", arithmetic.ratio, a="_slope_err", b="vt")
    report.derive(row, "isat_err", arithmetic.product, a="isat", b="_ln_isat_err")
    report.derive(row, "jsat", arithmetic.ratio, a="isat", b="area")
    report.derive(row, "jph", arithmetic.ratio, a="iph", b="area")
    if "richardson" in row and "area" in row:
        known = {name: name for name in ("richardson", "temp", "vt")}
        report.derive(row, "phi_b", schottky.barrier_from_saturation, ln_jsat="jsat", **known)
        report.derive(row, "phi_b_err", arithmetic.product, a="vt", b="_ln_isat_err")


def _judge(row: Row, findings: Findings, turns_on: bool, reach: float) -> None:
    if not turns_on:
        findings.doubts.insert(
            0,
            "the current never rises exponentially, so the fit rests on reverse bias alone, or on "
            "a resistor, and says nothing of isat or the ideality.",
        )
    elif row["ideality"] > 10 and "voc" not in row and reach > _MOST_FORWARD * row.get("count", 1):
        findings.doubts.insert(
            0, "the fit may rest on reverse bias alone: the rise is too slow for one forward diode."
        )
    if row["rms"] > _POOR_FIT:
        model = "two diodes fit" if "isat2" in row else "one diode fits"
        findings.warnings.append(
            f"{model} these data badly (rms = {number(row['rms'])}), so the errors are too small: "
            "try a narrower --range, and look with --plot."
        )
    if not 0.9 <= row["ideality"] <= 4:
        cells = ", and give --count for junctions in series" * (row["ideality"] > 4)
        findings.warnings.append(
            f"an ideality of {number(row['ideality'])} is unusual: check --temp and the voltage's "
            f"unit{cells}."
        )
    findings.warn_if_vague(row, "isat", "isat2", "ideality", "rs", "rsh", "iph")


def _choose_results(report: Report, settings: Settings, per_area: bool) -> None:
    barrier = report.present(BARRIER_RESULTS)
    is_schottky = "richardson" in settings.given
    # Columns that 1.0.0 gave for the same command keep their places.
    released = [*DIODE_RESULTS, *barrier * is_schottky, "rms", "points"]
    hidden = {"richardson"} if is_schottky or not barrier else set()
    hidden |= set() if settings.two_diodes else {"jsat"}
    hidden |= set() if per_area else {"jph"}
    later = [name for name in report.present(IV_RESULTS) if name not in (*released, *hidden)]
    report.results = released + later
    if settings.two_diodes:
        report.results.remove("ideality_err")
    shown = [n for n in report.present(_HEADLINE) if n != "ideality" or not settings.two_diodes]
    report.headline = [*shown, "rms"]
    handed_on = report.present(("isat", "ideality", "rs", "rsh", "isat2"))
    handed_on += ["ideality2"] * settings.two_diodes + ["phi_b", "richardson"] * is_schottky
    report.handed_on = handed_on + ["iph"] * all("voc" in row for row in report.rows)
    if barrier and not is_schottky:
        report.note(
            "phi_b holds only for a Schottky contact on n-type material. With --richardson, the "
            "CSV tells spice that it is one."
        )
    if "count" in settings.given:
        report.note("ideality, rsh and the area are one cell's, and rs is the whole string's.")
    report.used |= {"temp", "vt", "area", "diameter", "count", "r_sense"}
    report.used |= {"ideality2"} if settings.two_diodes else set()
    for name, what in (("rs", "no series resistance"), ("rsh", "no leakage")):
        report.reasons |= dict.fromkeys((name, f"{name}_err"), _UNDETERMINED.format(what))
    report.reasons |= dict.fromkeys(("iph", "iph_err", "jph", *_POWER), _NOT_LIT)


def report_iv(data: Measured, conditions: Conditions, settings: Settings) -> Report:
    report = Report("Two-diode fit" if settings.two_diodes else "Single-diode fit")
    for name, what in (("richardson", "barrier height"), ("intensity", "efficiency")):
        if name in settings.given and "area" not in conditions(None):
            raise Refusal(f"the {what} needs the diode's --area as well as --{name}.")

    def fit(curve: Curve, findings: Findings) -> list[Row]:
        row = conditions(curve.temp)
        warn = findings.warnings.append
        current = curve.response * (row["area"] if data.per_area else 1.0)
        voltage, current, level = oriented(curve.voltage, current, settings.flip, warn)
        voltage, current = within(voltage, current, settings.limits)
        if data.columns_for_unit and (largest := abs(curve.response).max()) > _LARGEST_BARE_CURRENT:
            name, unit = ("j", "mA/cm2") if data.per_area else ("i", "mA")
            warn(
                f"the current has no unit, so it reaches {with_unit(name, largest)}. "
                f"If it is in {unit}, give --columns {data.columns_for_unit}:{unit}"
            )
        slopes = None
        if settings.two_diodes:
            slope = row["vt"] * row.get("count", 1.0)
            slopes = (slope, slope * row.setdefault("ideality2", 2.0))
        else:
            row.pop("ideality2", None)
        found = fit_diode(voltage, current, level, slopes, warn)
        row |= found.numbers
        trace = Trace(curve.name, voltage, current, found.used, found.model)
        _add_diodes(report, row)
        is_lit = "iph" in row and _add_light(report, row, trace, findings)
        findings.doubt_if_few(found.used)
        _judge(row, findings, found.turns_on, voltage.max())
        report.traces.append(trace._replace(lit=is_lit and row["iph"] > _LIGHT * current.max()))
        return [row]

    with np.errstate(all="ignore"):
        fit_each(report, split_curves(data, settings, _SAME_CURVE, report), fit)
        add_temperature_laws(report)
    _choose_results(report, settings, data.per_area)
    return report
