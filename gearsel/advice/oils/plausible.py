"""The best and the worst that an oil may be, where its own figures are not known."""

from dataclasses import replace
from functools import lru_cache

from gearsel.advice.oils.traits import is_not_food_grade
from gearsel.model.oil import BaseOil, Oil, grades_from, step_grade
from gearsel.reference.library import Library


@lru_cache(maxsize=1024)
def plausible_ends(oil: Oil, library: Library) -> tuple[Oil, Oil] | None:
    """First the thickest that best stands heat and cold; then the thinnest that least does."""
    if not {"kv100", "pour_point"} & set(oil.typical):
        return None
    lightest, heaviest = oil.band or (oil.iso_vg, oil.iso_vg)
    best_base = "PAO" if oil.base_is_open and oil.additive != "compounded" else oil.base_oil
    return _end(oil, heaviest, best_base, True, library), _end(
        oil, lightest, oil.base_oil, False, library
    )


def _end(oil: Oil, grade: int, base: BaseOil, best: bool, library: Library) -> Oil:
    """With the extreme figures of the data sheets of this base, within a grade."""
    grades = grades_from(step_grade(grade, -1), step_grade(grade, 1))
    peers = [
        product
        for each in grades
        for product in library.catalogue.sheets_of(each)
        if product.base_oil == base
    ]
    end = replace(
        oil, base_oil=base, food_grade=False if is_not_food_grade(oil) else oil.food_grade
    )
    if "pour_point" in oil.typical and (best or oil.winter_limit is None):
        pour_points = [peer.pour_point for peer in (oil, *peers)]
        end = replace(end, pour_point=min(pour_points) if best else max(pour_points))
    if "kv100" in oil.typical:
        vi = (max if best else min)(peer.vi for peer in (oil, *peers))
        kv40, kv100 = library.index_scale.oil_with(grade if oil.band else oil.kv40, 40, vi)
        end = replace(end, iso_vg=grade, kv40=kv40, kv100=kv100, vi=vi)
    return end
