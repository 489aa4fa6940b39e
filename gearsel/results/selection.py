"""The oil chosen for a gearbox, with everything that led to it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from gearsel.model.gearbox import Gearbox, Span, Stage
from gearsel.model.oil import Additive, BaseOil, Oil
from gearsel.model.problems import Finding
from gearsel.results.contact import Needs, PairRisk
from gearsel.results.facts import BearingNeed, Facts
from gearsel.results.judgement import Confidence, Doubt


class Step(NamedTuple):
    topic: str
    text: str
    source: str = ""


Working = Callable[[], Iterable[Step]]
"""What a step of the decision did, with its numbers and source. It is worded only if asked for."""


class Mesh(NamedTuple):
    """A stage in motion."""

    number: int
    stage: Stage
    input_speed: Span
    input_torque: float | None
    velocity: Span
    band: Span
    """Where the true velocity may lie: wider than `velocity` for an estimate."""


class Duty(NamedTuple):
    """What the oil has to cope with, every gap filled by a stated assumption."""

    gearbox: Gearbox
    meshes: tuple[Mesh, ...]
    """Empty where no speed can be worked out."""
    facts: Facts
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]
    working: Working

    @property
    def oil_temperature(self) -> float:
        return self.facts.temperature.likely


class Grading(NamedTuple):
    """The steps from the methods' figures to a grade, for one base oil."""

    table_vg: int
    table_status: str
    asm_cst: Callable[[], float] | None
    """Works out the ASM rule's kv40, adjusted for temperature. None for worms."""
    gears_vg: int
    """The heavier of the two, with shock allowed for."""
    ceiling_vg: int
    bounded_vg: int
    """Within the floor and the ceiling, and light enough for a cold start."""
    working: Working


class Option(NamedTuple):
    """What to use, if it is to be this base oil."""

    base_oil: BaseOil
    iso_vg: int
    iso_vg_min: int
    iso_vg_max: int
    additive: Additive

    @property
    def grades(self) -> str:
        return f"{self.iso_vg_min} to {self.iso_vg_max}"


class AdditiveAdvice(NamedTuple):
    additive: Additive
    reason: str
    rule: str
    """The group of rules.yaml that names the source."""
    may_be_aw: bool = False


class ForBase(NamedTuple):
    """How the `Option` of one base oil came about."""

    option: Option
    grading: Grading
    methods_vg: int
    """The grade for gears and bearings, before the maker has a say."""
    additive: AdditiveAdvice
    needs_ep: bool
    working: Working


class MeshRating(NamedTuple):
    mesh: Mesh
    table_vg: tuple[int, int] | None
    """At lowest and top speed; from the worm chart for a worm."""
    asm_cst: tuple[float, float, float] | None
    """As published, at lowest, mean and top speed."""
    grading: Grading | None
    """What this mesh alone would ask for."""
    working: Working


class BearingRating(NamedTuple):
    need: BearingNeed
    kappa: float | None = None
    film: float | None = None
    eccentricity: float | None = None


class InService(NamedTuple):
    """How one oil fares in a gearbox."""

    oil: Oil
    viscosity: float
    bearings: tuple[BearingRating, ...]
    teeth: tuple[PairRisk, ...]
    needs: Needs
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]


class Interval(NamedTuple):
    hours: int | None
    """None where the oil runs hotter than the table goes."""
    years: float


class Demands(NamedTuple):
    """All that a verdict depends on. Gearboxes with equal demands accept the same oils."""

    options: tuple[Option, ...]
    needs_ep: bool
    bronze: bool
    backstop: bool
    food_grade: bool
    pour_limit: float | None
    coldest_start: float | None
    """Both None with a heater."""
    too_hot_for: frozenset[str]
    bearing_film: tuple[float, float, float] | None = None
    """A temperature, and the cSt and Pa s that the bearings need there."""
    test_stages: tuple[int, int] = (0, 0)
    """The FZG and micropitting stages that the teeth need. They choose products, not verdicts."""

    def option(self, base: BaseOil) -> Option:
        return next(option for option in self.options if option.base_oil == base)


class Choice(NamedTuple):
    """The oil to use."""

    option: Option
    made: ForBase
    demands: Demands
    base_reason: str
    additive_classes: str
    in_service: InService
    interval: Interval
    products: tuple[Oil, ...]
    changes_first: tuple[str, ...]
    """What must change before this oil, or any, can serve."""
    hotter: tuple[float, int] | None
    """Beside an assumed temperature: a hotter one, and the grade there."""
    working: Working

    @property
    def additive_class(self) -> str:
        return ", ".join(filter(None, ("NSF H1" * self.demands.food_grade, self.additive_classes)))


class Selection(NamedTuple):
    duty: Duty
    choice: Choice | None
    """None where `outside` says why."""
    confidence: Confidence
    doubts: tuple[Doubt, ...]
    gearbox_findings: tuple[Finding, ...]
    """Those of `findings` that hold whichever oil is used."""
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]
    outside: Finding | None = None
    meshes: tuple[MeshRating, ...] = ()
    guidance: tuple[Step, ...] = ()
    in_use: tuple[Step, ...] = ()
    """These three are filled in only for the outputs that show them."""

    @property
    def gearbox_assumptions(self) -> tuple[str, ...]:
        """Those of `assumptions` that hold whichever oil is used."""
        return self.duty.assumptions if self.choice else self.assumptions

    def steps(self) -> list[Step]:
        steps = [*self.duty.working(), *(step for mesh in self.meshes for step in mesh.working())]
        return [*steps, *self.choice.working()] if self.choice else steps
