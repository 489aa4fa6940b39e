"""An oil from a product name, a grade as people write it, or its figures."""

import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

from gearsel.model import show
from gearsel.model.oil import Additive, BaseOil, Oil, UnknownOil, grades_from, nearest_grade
from gearsel.model.problems import BadValue, InputError, quoted
from gearsel.read.fields import Context, Fields, Key, Keys, Schema
from gearsel.read.kinds import Amount, Text, Word, scalar
from gearsel.reference import oils, tables
from gearsel.reference.library import Library
from gearsel.text.nodes import Items, Node, Pairs
from gearsel.text.numbers import LONGEST, plain
from gearsel.text.yaml_nodes import yaml_documents

_BASE_WORDS: dict[str, BaseOil] = {
    "mineral": "mineral",
    "pao": "PAO",
    "hc": "PAO",
    "pag": "PAG",
    "pg": "PAG",
    "polyglycol": "PAG",
}
_ADDITIVE_WORDS: dict[str, Additive] = {
    **dict.fromkeys(("ep", "clp", "ckc", "ckd", "gl4", "gl5"), "EP"),
    **dict.fromkeys(("ro", "cl", "ckb"), "R&O"),
    **dict.fromkeys(("comp", "compounded", "cke"), "compounded"),
    **dict.fromkeys(("aw", "hlp"), "AW"),
}
_SYNTHETIC_WORDS = {"s", "syn", "synth", "synthetic"}
_MINERAL_UNLESS_MARKED = {"cl", "clp", "hlp", "comp", "compounded"}
_FOOD_WORDS = {"h1", "food"}
_FILLER_WORDS = {"iso", "vg", "din", "nsf", "api", "grade", "gear", "oil", "no", "lubricant", "l"}
_WORDS = sorted(
    {
        *_BASE_WORDS,
        *_ADDITIVE_WORDS,
        *_SYNTHETIC_WORDS,
        *_FOOD_WORDS,
        *_FILLER_WORDS,
        "agma",
        "sae",
    },
    key=len,
    reverse=True,
)
_MOST_ALTERNATIVES = 20
_WINTER = re.compile(r"(?<![0-9])(70|75|80|85) ?w", re.IGNORECASE)
_COMMON_GRADES = set(map(str, grades_from(22, 3200)))
_GREASE = re.compile(r"ep[ -]?(?:0{1,3}|[1-3])", re.IGNORECASE)
"""NLGI grades follow the letters, where AGMA's numbers lead: EP 2 is a grease, 2 EP an oil."""
_TOKEN = re.compile(rf"[\s#,;:()/.-]*(?:({'|'.join(_WORDS)})|([0-9]+(?:a\b|a(?=comp|ep|s))?))")
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"r *(?:&|and|\+|/) *o", "ro"),
        (r"\b(gl|h)[ -]([145])\b", r"\1\2"),
        (r"\b(?:51 ?517|12925)(?:-[0-9])?\b", ""),
        (r"^(?:sae *)?[0-9]{2} ?w[ -]*(?=[0-9])", "sae "),  # A multigrade counts as its hot grade.
        (r"\bpglp", "clp pg"),
        (r"^(agma[ #]*[78]a?) ?c$", r"\1 comp"),
        (r"^ep[ -]?(80|90|140)$", r"sae \1 ep"),
        (r"^([0-9]+) ?cst$", r"\1"),
        (r"[\s).]+$", ""),
    )
]


class _FzgStage:
    def read(self, node: Node, context: Context, field: str) -> float:
        return oils.read_fzg_stage(scalar(node).text)

    def schema(self) -> Schema:
        return {"type": ["number", "string"]}


OIL_KEYS = Keys(
    Key("name", Text(), "What to call the oil."),
    Key("kv40", Amount(oils.KV40), "Viscosity at 40 C, cSt."),
    Key("kv100", Amount(oils.KV100), "Viscosity at 100 C, cSt."),
    Key("base_oil", Word(oils.BASE_OIL), "The base oil; mineral if left out."),
    Key("additive", Word(oils.ADDITIVE), "The additive type."),
    Key("density", Amount(oils.DENSITY), "Density at 15 C, kg/m3."),
    Key("pour_point", Amount(oils.POUR_POINT), "The pour point."),
    Key("fzg_stage", _FzgStage(), "Load stage in the FZG A/8.3/90 scuffing test."),
    Key("food_grade", Word(oils.FOOD_GRADE), "Whether it is NSF H1 registered."),
    Key("scuffing_temperature", Amount(oils.SCUFFING_TEMPERATURE), "Its mean, if measured."),
)


class OilKind:
    def read(self, node: Node, context: Context, field: str) -> Oil | UnknownOil | None:
        if isinstance(node, Pairs):
            return _from_figures(Fields(node, OIL_KEYS, context, field))
        return read_oil(Text().read(node, context, field), context.library)

    def schema(self) -> Schema:
        figures = OIL_KEYS.schema() | {"required": ["kv40"]}
        return {"anyOf": [{"type": ["string", "integer"]}, figures]}


class OilList(OilKind):
    """One oil, or a list of alternatives."""

    def read(self, node: Node, context: Context, field: str) -> Any:
        nodes = node.items if isinstance(node, Items) else [node]
        if not 1 <= len(nodes) <= _MOST_ALTERNATIVES:
            raise BadValue(f"needs 1 to {_MOST_ALTERNATIVES} oils, and has {len(nodes)}.")
        return tuple(filter(None, [OilKind().read(each, context, field) for each in nodes]))

    def schema(self) -> Schema:
        one = super().schema()
        return {"anyOf": [one, {"type": "array", "items": one, "maxItems": _MOST_ALTERNATIVES}]}


@lru_cache(maxsize=4096)
def read_oil(text: str, library: Library) -> Oil | UnknownOil:
    """The digits in an unknown product's name are never taken for its grade."""
    if text.startswith("{"):
        return _from_inline_figures(text, library)
    catalogue = library.catalogue
    oil = catalogue.find(text) or _from_grade(text, library)
    return oil or UnknownOil(text, catalogue.similar(text))


def _from_figures(fields: Fields) -> Oil | None:
    if "kv40" not in fields:
        fields.fault("kv40", "is missing. Add the viscosity at 40 C from the data sheet.")
    if not fields.sound:
        return None
    figures: dict[str, Any] = {"base_oil": "mineral"} | fields.values
    try:
        oil = fields.context.library.oils.make(**figures)
    except BadValue as fault:
        fields.fault("kv100", str(fault))
        return None
    return oil if "base_oil" in fields else replace(oil, typical=("base_oil", *oil.typical))


def _from_inline_figures(text: str, library: Library) -> Oil:
    context = Context("", library)
    try:
        oil = _from_figures(Fields(next(yaml_documents(text, "")), OIL_KEYS, context))
    except InputError as error:
        raise BadValue(error.problems[0].message) from None
    if oil is None:
        raise BadValue(" ".join(f"{fault.field}: {fault.message}" for fault in context.problems))
    return oil


def _tokens(text: str) -> tuple[set[str], list[str]] | None:
    """The words and the numbers; None if the text holds anything that is not part of a grade."""
    body = plain(text).lower()
    for pattern, replacement in _REWRITES:
        body = pattern.sub(replacement, body)
    words, numbers, position = set(), [], 0
    while position < len(body):
        if not (token := _TOKEN.match(body, position)):
            return None
        if token[1]:
            words.add(token[1])
        else:
            numbers.append(token[2].upper())
        position = token.end()
    return words, numbers


def _from_grade(text: str, library: Library) -> Oil | None:
    tokens = _tokens(text) if len(text) <= LONGEST and not _GREASE.fullmatch(text) else None
    if tokens is None or len(set(tokens[1])) != 1:
        return None
    words, (number, *_) = tokens
    bases = {_BASE_WORDS[word] for word in words & _BASE_WORDS.keys()}
    additives = {_ADDITIVE_WORDS[word] for word in words & _ADDITIVE_WORDS.keys()}
    synthetic = bool(words & _SYNTHETIC_WORDS)
    if len(bases) > 1 or len(additives) > 1 or (synthetic and "mineral" in bases):
        raise BadValue(f"{quoted(text)} names two kinds of oil. Keep one.")
    described = bool(bases or additives or synthetic)
    base_stated = bool(bases) or (not synthetic and bool(words & _MINERAL_UNLESS_MARKED))
    base = bases.pop() if bases else "PAO" if synthetic else "mineral"
    additive = additives.pop() if additives else None
    if additive == "compounded" and base != "mineral":
        additive = "AW"  # Class CKE covers the synthetics made for worms too.

    band = None
    if "sae" in words or words & {"gl4", "gl5"}:
        grade, band = _sae_grade(number, base, library)
    elif "agma" in words:
        grade = _agma_grade(number, text, library)
    elif words & {"iso", "vg"}:
        grade = tables.grade(number)
    elif number in library.grade_names["AGMA"] and described:  # 5 EP, 8A Comp, 7S
        grade = _agma_grade(number, text, library)
    else:
        grade = int(number) if number in _COMMON_GRADES else None
    if grade is None:
        return None
    oil = library.oils.typical(grade, base, additive, True if words & _FOOD_WORDS else None)
    typical = oil.typical if base_stated else ("base_oil", *oil.typical)
    if band and (winter := _WINTER.search(text)):
        limit = library.rules.winter_grades[f"sae_{winter[1]}w_c"]
        pour_point = min(oil.pour_point, limit - library.rules.cold_start.pour_margin_k)
        oil = replace(oil, winter_limit=limit, pour_point=pour_point)
    return replace(oil, name=text, typical=typical, band=band)


def _agma_grade(number: str, text: str, library: Library) -> int:
    numbers = library.grade_names["AGMA"]
    if number not in numbers:
        raise BadValue(
            f"{quoted(text)} is not one of the AGMA numbers {show.series(numbers, 'or')}. "
            "Give the ISO grade."
        )
    return nearest_grade(numbers[number])


def _sae_grade(
    number: str, base: BaseOil, library: Library
) -> tuple[int | None, tuple[int, int] | None]:
    """The ISO grades at the middle and at the ends of the SAE grade's band of kv100."""
    least_kv100 = library.grade_names["SAE"]
    if number not in least_kv100:
        return None, None
    low = least_kv100[number]
    high = min((kv100 for kv100 in least_kv100.values() if kv100 > low), default=low)
    lightest, middle, heaviest = (
        nearest_grade(library.index_scale.kv40(kv100, library.oils.typical_vi[base]))
        for kv100 in (low, math.sqrt(low * high), high)
    )
    return middle, (lightest, heaviest)


def join_grade(product: str, grade: str, library: Library) -> tuple[Oil | UnknownOil, str]:
    return read_oil(f"{product} {grade}", library), ""
