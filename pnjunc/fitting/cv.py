"""`fit cv`: each curve's doping and built-in potential, or its doping against depth."""

from typing import Any

import numpy as np

from pnjunc.errors import Refusal
from pnjunc.files.readings import Measured
from pnjunc.fitting.capacitance import (
    fit_capacitance,
    full_depletion,
    is_reversed,
    local_slopes,
    straight_range,
    usable,
)
from pnjunc.fitting.curves import Curve, split_curves, within
from pnjunc.fitting.estimates import Trace
from pnjunc.fitting.findings import Findings, fit_each
from pnjunc.fitting.polarity import REVERSED
from pnjunc.fitting.report import Conditions, Report, Row, Settings
from pnjunc.physics import arithmetic, capacitance
from pnjunc.quantities.display import number, with_unit
from pnjunc.quantities.fitted import CV_RESULTS

_SAME_CURVE = 0.02
_POOR_FIT = 0.02
_LARGEST_BARE_CAPACITANCE = 1e-3


def _prepared(
    curve: Curve, data: Measured, known: Row, settings: Settings, findings: Findings
) -> tuple[Any, Any]:
    """The junction's own capacitance in order of bias, forward being positive."""
    farads = curve.response * (known["area"] if data.per_area else 1.0)
    if data.columns_for_unit and (largest := abs(curve.response).max()) > _LARGEST_BARE_CAPACITANCE:
        unit = "nF/cm2" if data.per_area else "pF"
        raise Refusal(
            f"the capacitance has no unit, and {largest:g} F is too large. "
            f"If it is in {unit}, give --columns {data.columns_for_unit}:{unit}"
        )
    flip = settings.flip
    if not flip and is_reversed(curve.voltage, farads):
        findings.warnings.append(REVERSED)
        flip = True
    voltage, farads = within(
        -curve.voltage + 0.0 if flip else curve.voltage, farads, settings.limits
    )
    stray = known.get("c_stray", 0.0)
    if stray and stray >= (least := farads[farads > 0].min(initial=np.inf)):
        raise Refusal(f"--c-stray must be less than the least reading, {with_unit('cj', least)}.")
    return voltage, farads - stray


def _add_doping(report: Report, row: Row) -> None:
    report.derive(row, "cv_slope", capacitance.slope_per_area, slope="_slope", area="area")
    known = {name: name for name in ("q", "eps", "cv_slope")}
    report.derive(row, "doping", capacitance.doping_from_cv_slope, **known)
    report.derive(row, "doping_err", arithmetic.product, a="doping", b="_slope_relative_err")
    report.derive(row, "cj_area", arithmetic.ratio, a="cj", b="area")
    report.derive(row, "w", capacitance.plate_relation, eps="eps", known="cj_area")


def _better_range(voltage: Any, farads: Any) -> str:
    """Advice that has been tried on these readings."""
    reverse = voltage <= 0
    if len(np.unique(voltage[reverse])) > 3 and not reverse.all():
        numbers, _ = fit_capacitance(voltage[reverse], farads[reverse], lambda _: None)
        if numbers["rms"] <= _POOR_FIT:
            return "leave out forward bias with --range :0, and "
    ends = straight_range(voltage, farads)
    return (
        f"1/C² is straight over --range {ends[0]:g}:{ends[1]:g}, so fit that, or " if ends else ""
    )


def _judge(row: Row, trace: Trace, findings: Findings) -> None:
    if row["rms"] > _POOR_FIT:
        advice = _better_range(trace.voltage[trace.used], trace.response[trace.used])
        findings.doubts.append(
            f"a depletion capacitance fits these data badly (rms = {number(row['rms'])}): "
            f"{advice}look with --plot or --profile."
        )
    if row["vbi"] > row["eg"] + 0.3:
        findings.warnings.append(
            f"vbi = {with_unit('vbi', row['vbi'])} is more than the gap allows: check --material, "
            "and for stray capacitance, which --c-stray subtracts."
        )
    findings.warn_if_vague(row, "vbi", "m")


def report_cv(data: Measured, conditions: Conditions, settings: Settings, material: str) -> Report:
    report = Report(used={"area", "diameter", "c_stray"})
    has_area = "area" in conditions(None)
    if settings.profile and not has_area:
        raise Refusal("no value for doping: it needs the junction's --area or --diameter.")

    def fit(curve: Curve, findings: Findings) -> list[Row]:
        known, warn = conditions(curve.temp), findings.warnings.append
        voltage, farads = _prepared(curve, data, known, settings, findings)
        used = usable(voltage, farads, warn)
        if knee := full_depletion(voltage[used], farads[used]):
            plateau = used & (-voltage > knee * (1 + 1e-4))
            used &= ~plateau
            report.note("Points beyond full depletion, at v_pt, are left out.")
            known["v_pt"] = knee
        findings.doubt_if_few(used)
        if settings.profile:
            columns = local_slopes(voltage[used], farads[used], warn)
            cells = zip(*(column.tolist() for column in columns.values()), strict=True)
            rows = [known | dict(zip(columns, values, strict=True)) for values in cells]
        else:
            numbers, law = fit_capacitance(voltage[used], farads[used], warn)
            rows = [known | numbers]
            report.traces.append(Trace(curve.name, voltage, farads, used, law))
            _judge(rows[0], report.traces[-1], findings)
        for row in rows:
            _add_doping(report, row)
        return rows

    # No result depends on the temperature, so the file's only tells curves apart.
    choosing = settings._replace(given=settings.given | {"temp"})
    with np.errstate(all="ignore"):
        fit_each(report, split_curves(data, choosing, _SAME_CURVE, report), fit)
    reason = "1/C² does not rise with the reverse bias there"
    reason = reason if has_area else "it needs the junction's --area or --diameter"
    report.reasons |= dict.fromkeys(("cv_slope", "doping", "doping_err"), reason)
    report.reasons |= dict.fromkeys(("m", "m_err"), "three points cannot determine it")
    report.reasons["v_pt"] = "the curve shows no full depletion"
    if settings.profile:
        report.title = f"Doping of {material} against depth"
        report.inputs |= {name: report.column(name) for name in ("bias", "cj")}
        report.headline, report.main = ["w", "doping"], "doping"
        report.results = report.headline + report.present(("v_pt",))
        return report
    report.title, report.main = f"C-V fit of a {material} junction", "vbi"
    report.results = [*CV_RESULTS, *report.present(("v_pt",))]
    report.headline = report.present(("doping", "vbi", "cj0", "m", "v_pt", "rms"))
    report.handed_on = report.present(("cj0", "vbi", "m"))
    report.note("The doping is the lighter side's, or na·nd/(na + nd).")
    return report
