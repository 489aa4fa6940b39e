"""What `ehl` writes for programs. `ehl_page` has what it shows to people."""

from collections.abc import Iterator, Sequence

from gearsel.results.contact import Losses
from gearsel.results.ehl import EhlPoint, EhlRun, Profile
from gearsel.write import machine
from gearsel.write.formats import View
from gearsel.write.machine import Record, Row, scaled
from gearsel.write.page import Entries, Page, alerts, section, small_print, title_of
from gearsel.write.views import ehl_page
from gearsel.write.views.viscosity import oil_record

_SOLVED_COLUMNS = {
    "film_min_um": ("film_min", 1e6),
    "film_central_um": ("film_central", 1e6),
    "pressure_max_mpa": ("pressure_max", 1e-6),
    "friction": ("friction", 1),
    "rolling_friction": ("rolling_friction", 1),
    "grid_error": ("grid_error", 1),
}
_POINT_COLUMNS = (
    *("point", "rho1_mm", *_SOLVED_COLUMNS, "converged", "nodes"),
    *("film_dowson_higginson_um", "hertz_mpa", "half_width_um", "load_share"),
    *("input_speed_rpm", "input_torque_nm", "viscosity_mpa_s", "time_ms"),
)
_PROFILE_COLUMNS = {"x_um": 1e6, "pressure_mpa": 1e-6, "film_um": 1e6}
_LOSS_COLUMNS = ("mean_friction", "sliding_loss_w", "efficiency")


def _point_values(point: EhlPoint) -> Row:
    contact, solved = point.contact, point.contact.solved
    return (
        *(point.label or None, point.rho1 * 1e3),
        *(solved and getattr(solved, name) * unit for name, unit in _SOLVED_COLUMNS.values()),
        solved is not None if point.share else None,
        len(solved.profile.film) if solved else None,
        scaled(contact.closed_form_film, 1e6),
        *(contact.hertz_pressure * 1e-6, contact.half_width * 1e6, point.share),
        *(point.input_speed, point.input_torque, point.viscosity * 1e3, scaled(point.time, 1e3)),
    )


def _profile_lists(profile: Profile) -> dict[str, list[float]]:
    columns = zip(_PROFILE_COLUMNS.items(), profile, strict=True)
    return {name: [value * unit for value in values] for (name, unit), values in columns}


def _loss_values(losses: Losses | None) -> Row:
    return losses or (None, None, None)


class EhlView(View[EhlRun]):
    columns = (
        *("id", "stage", "mesh", "solution", *_POINT_COLUMNS),
        *(*_PROFILE_COLUMNS, *_LOSS_COLUMNS, *machine.NOTE_COLUMNS),
    )

    def __init__(self, profiles: bool) -> None:
        self._profiles = profiles

    def _point_record(self, point: EhlPoint) -> Record:
        record: Record = dict(zip(_POINT_COLUMNS, _point_values(point), strict=True))
        if self._profiles:
            solved = point.contact.solved
            record["profile"] = _profile_lists(solved.profile) if solved else None
        return record

    def records(self, result: EhlRun) -> Sequence[Record]:
        record = machine.identity(result.gearbox) | {
            "oil": oil_record(result.oil),
            "stage": result.stage,
            "mesh": result.mesh,
            "mode": result.mode,
            "swept": result.swept,
            "newtonian": result.newtonian,
            **dict(zip(_LOSS_COLUMNS, _loss_values(result.losses), strict=True)),
            "points": [self._point_record(point) for point in result.points],
            "steady_points": [self._point_record(point) for point in result.steady],
        }
        return [record | machine.notes(result.findings, result.assumptions)]

    def rows(self, result: EhlRun) -> Iterator[Row]:
        return machine.with_notes(self._rows(result), result.findings, result.assumptions)

    def _rows(self, run: EhlRun) -> Iterator[Row]:
        for point in (*run.points, *run.steady):
            solution = "steady" if point.time is None else "transient"
            start = (run.gearbox.id, run.stage, run.mesh, solution, *_point_values(point))
            solved = point.contact.solved
            lists = (
                _profile_lists(solved.profile).values()
                if solved and self._profiles
                else [[None]] * 3
            )
            for node in zip(*lists, strict=True):
                yield (*start, *node, *_loss_values(run.losses))

    def page(self, result: EhlRun) -> Page:
        return [
            ehl_page.answer(result),
            *title_of(result.gearbox),
            *alerts(result.findings),
            *ehl_page.sections(result),
            *small_print(result.findings, result.assumptions),
            *section("Sources", Entries(result.sources)),
        ]
