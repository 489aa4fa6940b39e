"""Oils from their figures: typical ones for a grade, and the product catalogue."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from gearsel.model import show
from gearsel.model.oil import BASE_OILS, Additive, BaseOil, Oil, UnknownOil, nearest_grade
from gearsel.model.problems import BadValue, quoted
from gearsel.physics.viscosity import IndexScale
from gearsel.reference import tables
from gearsel.reference.rules import Rules
from gearsel.reference.tables import Table, TableRow
from gearsel.text import units
from gearsel.text.files import Notify
from gearsel.text.quantities import Quantity
from gearsel.text.words import NO, YES, Vocabulary, fold

BASE_OIL: Vocabulary[BaseOil] = Vocabulary(
    {
        "mineral": "mineral",
        "PAO": "PAO, polyalphaolefin, SHC, HC, synthetic hydrocarbon",
        "PAG": "PAG, polyglycol, polyalkylene glycol, PG",
    },
    filler="oil|synthetic",
)
ADDITIVE: Vocabulary[Additive] = Vocabulary(
    {
        "EP": "EP, extreme pressure",
        "AW": "AW, anti-wear",
        "R&O": "R&O, R and O, rust and oxidation",
        "compounded": "compounded, comp",
    }
)
FOOD_GRADE = Vocabulary({True: f"{YES}, NSF H1, H1", False: f"{NO}, NSF H2, H2"})
KV40 = Quantity(units.KINEMATIC_VISCOSITY, (4, 50_000), usual=(10, 50_000))
KV100 = Quantity(units.KINEMATIC_VISCOSITY, (2, 2000), usual=(2, 500))
DENSITY = Quantity(units.DENSITY, (700, 2000))
POUR_POINT = Quantity(units.TEMPERATURE, (-80, 40))
SCUFFING_TEMPERATURE = Quantity(units.TEMPERATURE, (50, 800))

_POSSIBLE_VI = (-50, 450)
_FZG_STAGE = Quantity(units.PLAIN, (1, 16))
_QUALIFIERS = "<>=≤≥+ "
_GRADE_WORDS = re.compile(r"(?:iso)?vg(?=[0-9]+$)|iso(?=[0-9]+$)")


def read_fzg_stage(text: str) -> float:
    return tables.number(text.strip(_QUALIFIERS), _FZG_STAGE)


class OilFactory:
    """Makes oils, filling in what is not known with figures typical of the base oil."""

    def __init__(self, rules: Rules, scale: IndexScale) -> None:
        self._rules, self._scale = rules, scale
        self.typical_vi = {base: rules.typical_oil[f"{base.lower()}_vi"] for base in BASE_OILS}
        self.typical = lru_cache(maxsize=None)(self._typical)

    def make(
        self,
        base_oil: BaseOil,
        kv40: float,
        kv100: float | None = None,
        density: float | None = None,
        pour_point: float | None = None,
        **known: Any,
    ) -> Oil:
        given = {"kv100": kv100, "density": density, "pour_point": pour_point}
        base = base_oil.lower()
        if kv100 is None:
            _, kv100 = self._scale.oil_with(kv40, 40, self.typical_vi[base_oil])
        vi = self._scale.index(kv40, kv100)
        if not _POSSIBLE_VI[0] <= vi <= _POSSIBLE_VI[1]:
            raise BadValue(
                f"kv40 of {show.cst(kv40)} and kv100 of {show.cst(kv100)} give a viscosity index "
                f"of {vi:.0f}, which no oil has. Check both against the data sheet."
            )
        return Oil(
            **{"name": f"{show.number(kv40)} cSt oil", "additive": None, **known},
            iso_vg=nearest_grade(kv40),
            base_oil=base_oil,
            kv40=kv40,
            kv100=kv100,
            vi=vi,
            density=density or self._rules.typical_oil[f"{base}_density_kg_m3"],
            pour_point=self._rules.typical_oil[f"{base}_pour_c"]
            if pour_point is None
            else pour_point,
            typical=tuple(figure for figure, value in given.items() if value is None),
        )

    def _typical(
        self,
        grade: int,
        base: BaseOil,
        additive: Additive | None = None,
        food_grade: bool | None = None,
    ) -> Oil:
        oil = self.make(base, grade, additive=additive, food_grade=food_grade)
        return replace(oil, name=oil.kind, typical=("kv40", *oil.typical))


class Catalogue:
    """Products by name. The user's own come first, and replace shipped ones of the same name."""

    def __init__(self, files: Iterable[Path], factory: OilFactory, notify: Notify) -> None:
        products: dict[str, Oil] = {}
        for path in files:
            table = Table(path, ["product", "base_oil", "additive", "kv40", "kv100"], notify)
            for oil in table.each(partial(_read_product, path=path, factory=factory, seen=set())):
                products.setdefault(fold(oil.name), oil)
        self.products = self.approved = tuple(products.values())
        self._by_name = _short_names(self.products) | products
        self._by_number: dict[str, list[str]] = defaultdict(list)
        for name in self._by_name:
            self._by_number[_last_number(name)[-3:]].append(name)

    def approve_only(self, path: Path, notify: Notify) -> None:
        def find(name: str) -> Oil:
            if oil := self.find(name):
                return oil
            unknown = UnknownOil(name, self.similar(name))
            raise BadValue(f"{quoted(name)} {unknown.complaint} Add a new oil to oils.csv first.")

        table = Table(path, ["product"], notify)
        self.approved = tuple(dict.fromkeys(table.each(lambda row: row.get("product", find))))

    def find(self, name: str) -> Oil | None:
        folded = fold(name)
        return self._by_name.get(folded) or self._by_name.get(_GRADE_WORDS.sub("", folded))

    def similar(self, name: str) -> tuple[Oil, ...]:
        """Products that a mistyped name may mean: only those that end in the same number."""
        folded = fold(name[:80])
        candidates = self._by_number.get(_last_number(folded)[-3:], [])
        matches = get_close_matches(folded, candidates, n=3, cutoff=0.78)
        return tuple(dict.fromkeys(self._by_name[match] for match in matches))[:2]


def _last_number(name: str) -> str:
    return name[len(name.rstrip("0123456789")) :]


def _short_names(products: Iterable[Oil]) -> dict[str, Oil]:
    """Names with the brand left off or the maker put in front, where only one product fits."""
    owners: dict[str, set[Oil]] = defaultdict(set)
    for oil in products:
        brand, _, rest = oil.name.partition(" ")
        names = [oil.maker + oil.name, oil.maker.removeprefix("Exxon") + oil.name]
        if fold(brand) in fold(oil.maker) and rest[:1].isalpha():
            names += [rest, oil.maker + rest]
        for name in names:
            owners[fold(name)].add(oil)
    return {name: oils.pop() for name, oils in owners.items() if len(oils) == 1}


def _read_product(row: TableRow, path: Path, factory: OilFactory, seen: set[str]) -> Oil:
    def figure(quantity: Quantity) -> partial[float]:
        return partial(lambda text: tables.number(text.strip(_QUALIFIERS), quantity))

    name = row.get("product", str)
    if fold(name) in seen:
        raise row.error("product", f"{quoted(name)} is listed twice. Delete one row.")
    seen.add(fold(name))
    kv40 = row.get("kv40", figure(KV40))
    if row.optional("iso_vg", tables.grade) not in (None, nearest_grade(kv40)):
        raise row.error("iso_vg", f"{quoted(row.text('iso_vg'))} contradicts kv40. Check both.")
    inferred = row.text("inferred") and f"with {show.series(row.text('inferred').split())} inferred"
    source = ", ".join(filter(None, (row.text("source"), row.text("edition"), inferred)))
    try:
        return factory.make(
            row.get("base_oil", BASE_OIL.read),
            kv40,
            row.get("kv100", figure(KV100)),
            row.optional("density_15c", figure(DENSITY)),
            row.optional("pour_c", figure(POUR_POINT)),
            name=name,
            maker=row.text("maker"),
            additive=row.get("additive", ADDITIVE.read),
            fzg_stage=row.optional("fzg_stage", read_fzg_stage),
            food_grade=bool(row.optional("food_grade", FOOD_GRADE.read)),
            scuffing_temperature=row.optional("scuffing_c", figure(SCUFFING_TEMPERATURE)),
            source=source or path.name,
        )
    except BadValue as fault:
        raise row.error("kv100", str(fault)) from None


def read_scuffing_temperatures(files: Iterable[Path], notify: Notify) -> dict[str, float]:
    def read_row(row: TableRow) -> tuple[str, float]:
        temperature = partial(tables.number, quantity=SCUFFING_TEMPERATURE)
        return row.get("oil", fold), row.get("scuffing_temperature", temperature)

    temperatures: dict[str, float] = {}
    for path in files:
        table = Table(path, ["oil", "scuffing_temperature"], notify)
        temperatures = dict(table.each(read_row)) | temperatures
    return temperatures
