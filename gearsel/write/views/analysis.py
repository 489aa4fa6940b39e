"""What `analyze` shows."""

import math
from collections.abc import Callable, Iterator, Sequence

from gearsel.model import show
from gearsel.results.analysis import Analysis
from gearsel.results.contact import Condition, ContactPoint, Curve, IsoRating, PairAnalysis
from gearsel.write import machine
from gearsel.write.formats import View
from gearsel.write.machine import Record, Row, scaled
from gearsel.write.page import (
    Answer,
    Axis,
    Chart,
    Charts,
    Entries,
    Grid,
    Heading,
    Page,
    Series,
    alerts,
    section,
    small_print,
    title_of,
    tone_of,
)
from gearsel.write.views import comparison, drive
from gearsel.write.views.viscosity import oil_record

ALONG_PATH = Axis("Pinion radius of curvature", show.length)

_POINT_COLUMNS = (
    *("rho1_mm", "load_share", "hertz_mpa", "film_min_um", "flash_k", "lambda"),
    *("contact_temperature_c", "film_heated_um", "film_martin_um", "specific_sliding"),
    *("relative_radius_mm", "pinion_rolling_m_s", "wheel_rolling_m_s"),
)


def _point_record(point: ContactPoint) -> Record:
    values = (
        *(point.rho1 * 1e3, point.share, point.pressure * 1e-6, scaled(point.film, 1e6)),
        *(point.flash, point.specific_film, point.contact_temperature),
        *(scaled(point.heated_film, 1e6), scaled(point.martin_film, 1e6), point.specific_sliding),
        *(point.radius * 1e3, *point.rolling_speeds),
    )
    return dict(zip(_POINT_COLUMNS, values, strict=True))


def _curve_record(curve: Curve) -> Record:
    condition = curve.condition
    return {
        "input_speed_rpm": condition.input_speed,
        "tooth_temperature_c": condition.tooth_temperature,
        "viscosity_mpa_s": condition.viscosity * 1e3,
        "alpha_per_gpa": condition.alpha * 1e9,
        "points": {point.label: _point_record(point) for point in curve.named},
    }


def _pair_record(pair: PairAnalysis) -> Record:
    geometry = {
        "teeth": pair.teeth,
        "working_pressure_angle_deg": math.degrees(pair.working_angle),
        "contact_ratio": pair.contact_ratio,
        "overlap_ratio": pair.overlap_ratio,
        "contact_length_mm": pair.contact_length * 1e3,
        "composite_roughness_um": pair.roughness * 1e6,
        "friction": pair.curves[0].condition.friction,
        "hertz_max_mpa": pair.pressure_max * 1e-6,
        "lambda_heated_min": pair.heated_lambda_min,
        "sasaki_number": pair.sasaki_number,
        "sasaki_regime": pair.sasaki_regime,
    }
    distress = [mode._asdict() | {"why": show.render(mode.why)} for mode in pair.distress]
    more = {"at_thinnest_film": _curve_record(pair.curves[-1]), "distress": distress}
    return drive.risk_record(pair.risk) | geometry | _curve_record(pair.curves[0]) | more


def answer(analysis: Analysis) -> Answer:
    worst = analysis.worst
    scuffing = f"{worst.risk} scuffing risk"
    modes = [(each.mode, each.threat) for pair in analysis.pairs for each in pair.distress]
    if ("cold-scuffing", "likely") in modes:
        scuffing = f"{worst.risk} risk of hot scuffing, but cold scuffing is likely"
    return Answer(
        f"{analysis.selection.duty.gearbox.id}: lambda {worst.lambda_min:.2f} "
        f"and {scuffing}, on {analysis.oil.name}",
        tone_of(analysis.findings),
    )


def _chart(pair: PairAnalysis, axis: Axis, value: Callable[[ContactPoint], float | None]) -> Chart:
    series = [
        Series(show.rpm(curve.condition.input_speed), [(p.rho1, value(p)) for p in curve.points])
        for curve in pair.curves
    ]
    marks = [(point.rho1, point.label) for point in pair.curves[0].points if point.label]
    return Chart(ALONG_PATH, axis, series, marks)


def lambda_chart(pair: PairAnalysis) -> Chart:
    chart = _chart(pair, Axis("Lambda"), lambda point: point.specific_film)
    return chart._replace(
        levels=list(zip(pair.lambda_limits, ("flanks touch", "full film"), strict=True))
    )


def temperature_chart(pair: PairAnalysis) -> Chart:
    chart = _chart(
        pair, Axis("Contact temperature", show.temperature), lambda p: p.contact_temperature
    )
    if (iso := pair.risk.iso.scuffing) and pair.risk.method == "iso":
        return chart._replace(levels=[(iso.flash_limit, "scuffs")] if iso.flash_limit else [])
    return chart._replace(levels=[(pair.risk.scuffing_temperature, "50 % scuff")])


def pressure_chart(pair: PairAnalysis) -> Chart:
    chart = _chart(pair, Axis("Hertz pressure", show.pressure), lambda point: point.pressure)
    return chart._replace(series=chart.series[:1])


def _describe(condition: Condition) -> str:
    return (
        f"teeth at {show.temperature(condition.tooth_temperature)}, oil "
        f"{show.number(condition.viscosity * 1e3)} mPa s, alpha {condition.alpha * 1e9:.1f} /GPa."
    )


def _facts(pair: PairAnalysis) -> Entries:
    overlap = f", overlap {pair.overlap_ratio:.2f}" * bool(pair.overlap_ratio)
    geometry = (
        f"working angle {math.degrees(pair.working_angle):.2f} deg, contact ratio "
        f"{pair.contact_ratio:.2f}{overlap}."
    )
    film = (
        f"{show.film(pair.risk.thinnest.film_min)} over a roughness of "
        f"{show.film(pair.roughness)}: lambda {pair.risk.thinnest.lambda_min:.2f}, or "
        f"{pair.heated_lambda_min:.2f} with inlet heating."
    )
    return Entries(
        [
            ("Geometry", geometry),
            *(
                (f"Input {show.rpm(c.condition.input_speed)}", _describe(c.condition))
                for c in pair.curves
            ),
            ("Least film", film),
            ("Friction", _friction(pair)),
            *_ratings(pair.risk.iso),
            ("eta U / P", f"{pair.sasaki_number:.1e}: {pair.sasaki_regime} on Sasaki's scale."),
        ]
    )


def _friction(pair: PairAnalysis) -> str:
    friction, losses = pair.curves[0].condition.friction, pair.risk.iso.losses
    if losses is None:
        return f"{friction:.3f}, for the flash temperature. The pair is too slow for a loss figure."
    iso = f" After ISO it is {losses.mean_friction:.3f}." * (losses.mean_friction != friction)
    return (
        f"{friction:.3f}.{iso} The mesh loses {show.power(losses.sliding_loss)} at nominal load: "
        f"an efficiency of {losses.efficiency * 100:.1f} %."
    )


def _ratings(iso: IsoRating) -> Iterator[tuple[str, str]]:
    if rated := iso.scuffing:
        text = (
            f"a safety of {rated.safety:.2f} at FZG stage {iso.fzg_stage:g}: the integral "
            f"temperature is {show.temperature(rated.temperature)}, against "
            f"{show.temperature(rated.limit)}."
        )
        if rated.flash_safety is not None:
            text += f" By the flash temperature, on its own scale, {rated.flash_safety:.2f}."
        yield "ISO scuffing", text
    if pitting := iso.micropitting:
        needs = f"stage {pitting.stage_needed}" if pitting.stage_needed else "more than any stage"
        safety = f" This oil gives a safety of {pitting.safety:.2f}." if pitting.safety else ""
        text = (
            f"it needs {needs}: at {show.rpm(pitting.input_speed)}, with the teeth at "
            f"{show.temperature(pitting.bulk_temperature)}, the method's film is "
            f"{pitting.lambda_min:.2f} times Ra.{safety}"
        )
        yield "Micropitting", text


def _points_grid(curve: Curve) -> Grid:
    film = show.film
    headers = (
        *("Point", f"rho1\n{show.length.unit}", "Load\nshare", f"Hertz\n{show.pressure.unit}"),
        *(f"Film\n{film.unit}", f"Heated\n{film.unit}", f"Martin\n{film.unit}", "Lambda"),
        *(f"Flash\n{show.rise.unit}", "Slide\n/ roll"),
    )
    rows = [
        (
            *(p.label, show.length.bare(p.rho1), f"{p.share:.2f}", show.pressure.bare(p.pressure)),
            *(film.bare(p.film), film.bare(p.heated_film), film.bare(p.martin_film)),
            f"{p.specific_film:.2f}" if p.specific_film else "-",
            *(show.rise.bare(p.flash), f"{p.specific_sliding:z.2f}"),
        )
        for p in curve.named
    ]
    return Grid(headers, "<" + ">" * 9, rows)


def pair_sections(pair: PairAnalysis, charts: Sequence[Chart]) -> Page:
    title, top = pair.risk.title, pair.curves[0]
    distress = [
        (
            mode.mode.replace("-", " ").capitalize(),
            f"{mode.threat}: {mode.why}."
            + f" Helps: {mode.remedies}." * (mode.threat != "unlikely"),
        )
        for mode in pair.distress
    ]
    speed = show.rpm(top.condition.input_speed)
    where = f"at {speed} input; A is at the pinion's root, C the pitch point"
    return [
        Heading(f"{title}: {pair.teeth[0]} and {pair.teeth[1]} teeth"),
        _facts(pair),
        *section(f"{title} {where}", _points_grid(top)),
        Charts(charts),
        *section(f"{title}: what threatens the flanks", Entries(distress)),
    ]


class AnalysisView(View[Analysis]):
    def __init__(self, compared: bool = False) -> None:
        curves = ("stage", "mesh", "input_speed_rpm", "point", *_POINT_COLUMNS)
        self.columns = ("id", *(comparison.COLUMNS if compared else curves), *machine.NOTE_COLUMNS)

    def records(self, result: Analysis) -> Sequence[Record]:
        record = machine.identity(result.selection.duty.gearbox) | {
            "oil": oil_record(result.oil),
            "lambda_min": result.worst.lambda_min,
            "scuffing_probability": result.worst.scuffing_probability,
            "meshes": [_pair_record(pair) for pair in result.pairs],
        }
        if result.comparison:
            record |= comparison.record(result.comparison)
        return [record | machine.notes(result.findings, result.assumptions)]

    def rows(self, result: Analysis) -> Iterator[Row]:
        rows = comparison.rows(result.comparison) if result.comparison else _curve_rows(result)
        tag = result.selection.duty.gearbox.id
        return machine.with_notes(
            ([tag, *row] for row in rows), result.findings, result.assumptions
        )

    def page(self, result: Analysis) -> Page:
        page = [
            answer(result),
            *title_of(result.selection.duty.gearbox),
            *alerts(result.findings),
            *drive.teeth_section([pair.risk for pair in result.pairs], result.oil),
        ]
        if result.comparison:
            page += comparison.sections(result.comparison)
        else:
            for pair in result.pairs:
                page += pair_sections(pair, [lambda_chart(pair), temperature_chart(pair)])
        page += small_print(result.findings, result.assumptions)
        return page + section("Sources", Entries(result.sources))


def _curve_rows(analysis: Analysis) -> Iterator[Row]:
    for pair in analysis.pairs:
        for curve in pair.curves:
            where = pair.risk.stage, pair.risk.mesh, curve.condition.input_speed
            yield from ([*where, p.label, *_point_record(p).values()] for p in curve.points)
