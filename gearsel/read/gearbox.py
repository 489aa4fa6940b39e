"""One gearbox, from a YAML mapping or a sheet's row."""

from typing import Any

from gearsel.model import show
from gearsel.model.gearbox import Gearbox, Place, Span
from gearsel.model.problems import Finding, InputError
from gearsel.read.bearing import read_bearings
from gearsel.read.drive import read_drive, shaft_speeds
from gearsel.read.fields import Context, Fields
from gearsel.read.keys import GEARBOX_KEYS
from gearsel.read.stage import read_stages
from gearsel.text.nodes import Node

_IN_MODEL = frozenset(Gearbox.__dataclass_fields__)
_LABELS = {"id", "name", "location", "units"}


def read_gearbox(node: Node, context: Context, default_id: str) -> Gearbox:
    """Raises `InputError` with every fault of this gearbox."""
    fields = Fields(node, GEARBOX_KEYS, context)
    if fields.sound and not context.in_sheet and fields.values.keys() <= _LABELS:
        fields.fault("", "says nothing of the gearbox. Add type, power, input_speed and ratio.")
    stages = read_stages(fields)
    drive = read_drive(fields, stages or ())
    speeds_hidden = stages is None or fields.refused & {"input_speed", "output_speed", "ratio"}
    shafts = (
        None if speeds_hidden or "bearings" not in fields else shaft_speeds(drive, stages or ())
    )
    bearings = read_bearings(fields, shafts)
    ambient_min, ambient_max = _ambient(fields)
    oil_temperature = _top_of_range(fields, "oil_temperature")
    housing_temperature = _top_of_range(fields, "housing_temperature")
    if context.problems:
        raise InputError(*sorted(context.problems, key=lambda problem: problem.line or 0))
    if oil_temperature is not None and ambient_min is not None and oil_temperature < ambient_min:
        message = (
            f"The oil, at {show.temperature(oil_temperature)}, is colder than the lowest ambient, "
            f"{show.temperature(ambient_min)}. Unless it is chilled, check both and their units."
        )
        context.findings.append(Finding("oil-below-ambient", "warning", message))
    worked_out: dict[str, Any] = drive._asdict() | {
        "id": fields.get("id", default_id),
        "place": Place(context.file, node.line, context.in_sheet),
        "stages": stages or (),
        "bearings": bearings,
        "oil_temperature": oil_temperature,
        "housing_temperature": housing_temperature,
        "ambient_min": ambient_min,
        "ambient_max": ambient_max,
        "findings": tuple(context.findings),
        "assumptions": tuple(context.assumptions),
    }
    return Gearbox(
        **{key: fields.values[key] for key in _IN_MODEL & fields.values.keys()} | worked_out
    )


def _ambient(fields: Fields) -> tuple[float | None, float | None]:
    """A single `ambient` fills whichever end is not given; a range must agree with them."""
    span: Span | None = fields.get("ambient")
    ends = []
    for name, from_span in zip(("ambient_min", "ambient_max"), span or (None, None), strict=True):
        end = fields.get(name, from_span)
        if span and span.min < span.max and abs(end - from_span) > 0.5:
            fields.refuse(name, f"contradicts ambient {fields.typed('ambient')}. Leave one out.")
        ends.append(end)
    low, high = ends
    if low is not None and high is not None and low > high:
        name = "ambient_min" if "ambient_min" in fields.values else "ambient_max"
        fields.refuse(name, "puts the lowest ambient above the highest. Swap them.")
    return low, high


def _top_of_range(fields: Fields, name: str) -> float | None:
    span: Span | None = fields.get(name)
    if span and span.min < span.max:
        fields.context.assumptions.append(
            f"{name} is a range, so its top counts: {show.temperature(span.max)}."
        )
    return span.max if span else None
