"""An oil from two cells: a product's name, and a grade beside it."""

import re
from dataclasses import replace
from functools import lru_cache

from gearsel.model.oil import NO_GEAR_OILS, Oil, UnknownOil, grades_from
from gearsel.model.problems import quoted
from gearsel.read.oil.names import agree, read_oil
from gearsel.read.oil.words import is_remark, simplified
from gearsel.reference.library import Library

_GRADE_NUMBERS = set(map(str, grades_from(32, 3200)))


@lru_cache(maxsize=4096)
def join_grade(product: str, grade: str, library: Library) -> tuple[Oil | UnknownOil, str]:
    """The oil, and a sentence if the two cells clash. Either cell may hold both, or be blank."""
    product, grade = product.strip(), grade.strip()
    if not (product and grade):
        return read_oil(product or grade, library), ""
    named, graded = read_oil(product, library), read_oil(grade, library)
    if isinstance(named, Oil):
        return _beside_oil(named, graded, product, grade, library)
    if named.use in NO_GEAR_OILS or named.disagrees:  # A grease's grade is that of its base oil.
        return named, ""
    joined = read_oil(f"{product} {grade}", library)
    if isinstance(joined, Oil) and joined.is_product:
        return joined, ""
    if isinstance(graded, UnknownOil):
        is_blank = is_remark(simplified(grade)) and not graded.use
        return named if is_blank else joined, ""
    if graded.is_product or (is_remark(simplified(product)) and not named.lacks_grade):
        return graded, ""
    if not graded.band:
        marked = grade if re.search("(?i)iso|vg|agma|s[us]{2}", grade) else f"ISO VG {grade}"
        joined = read_oil(f"{product} {marked}", library)
    if joined.similar if isinstance(joined, UnknownOil) else joined.is_product:
        if isinstance(joined, UnknownOil):
            joined = replace(joined, name=f"{product} {grade}")
        return joined, ""
    return _under_unknown_name(joined if isinstance(joined, Oil) else graded, named, grade)


def _beside_oil(
    named: Oil, graded: Oil | UnknownOil, product: str, grade: str, library: Library
) -> tuple[Oil, str]:
    if isinstance(graded, UnknownOil):
        if graded.use in NO_GEAR_OILS:
            return named, _clash(named, grade, NO_GEAR_OILS[graded.use])
        is_complete = named.is_product or is_remark(simplified(grade))
        joined = named if is_complete else read_oil(f"{grade} {product}", library)
        return joined if isinstance(joined, Oil) else named, ""
    if not agree(named, graded):
        return named, _clash(
            named, grade, graded.kind if _tells_base(graded) else f"VG {graded.iso_vg}"
        )
    if named.is_product:
        return named, ""
    tells_more = graded.is_product or (
        graded.additive and not named.additive and not _tells_base(named)
    )
    return graded if tells_more or (_tells_base(graded) and not _tells_base(named)) else named, ""


def _under_unknown_name(oil: Oil, named: UnknownOil, grade: str) -> tuple[Oil, str]:
    numbers = set(re.findall("[0-9]+", simplified(named.name)))
    has_grade = str(oil.iso_vg) in numbers
    oil = replace(
        oil, name=named.name if has_grade else f"{named.name} {grade}", use=oil.use or named.use
    )
    if has_grade or not numbers & _GRADE_NUMBERS:
        return oil, ""
    return oil, (
        f"The number in {quoted(named.name)} is not the grade beside it, {quoted(grade)}. "
        f"It is taken as VG {oil.iso_vg}."
    )


def _tells_base(oil: Oil) -> bool:
    return not oil.base_is_open


def _clash(named: Oil, grade: str, meaning: str) -> str:
    return (
        f"{named.name} is {named.kind}, but the grade beside it, {quoted(grade)}, is {meaning}. "
        f"It is taken as {named.name}."
    )
