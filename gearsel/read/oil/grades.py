"""An oil from a grade as people write it."""

import math
import re
from dataclasses import replace

from gearsel.model import show
from gearsel.model.oil import Additive, BaseOil, Oil, grades_from, nearest_grade
from gearsel.model.problems import BadValue, quoted
from gearsel.reference import tables
from gearsel.reference.library import Library
from gearsel.text.numbers import LONGEST, plain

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


def from_grade(text: str, library: Library) -> Oil | None:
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
