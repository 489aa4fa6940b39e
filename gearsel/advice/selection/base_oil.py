"""The choice between mineral oil, PAO and PAG."""

from gearsel.advice.demands.cold_start import starts_cold
from gearsel.advice.demands.makers import makers_oil, names_base
from gearsel.advice.oils.traits import is_not_food_grade
from gearsel.model import show
from gearsel.model.oil import BaseOil
from gearsel.reference.library import Library
from gearsel.results.selection import Duty


def choose_base(duty: Duty, mineral_vg: int, library: Library) -> tuple[BaseOil, str]:
    """The base oil, and the reason for it."""
    gearbox, maker, rules = duty.gearbox, makers_oil(duty), library.rules
    if gearbox.base_oil:
        return gearbox.base_oil, "as given"
    if maker and names_base(maker) and not (gearbox.food_grade and is_not_food_grade(maker)):
        if "base_oil" in maker.typical:
            return maker.base_oil, "the maker specifies a synthetic. Confirm that it is not PAG"
        return maker.base_oil, "as the maker specifies"
    if gearbox.food_grade:
        return "PAO", "the usual base of food-grade gear oils"
    if duty.oil_temperature >= (hot := rules.base_oil.pao_from_c) - 1e-6:
        return "PAO", f"mineral oil ages fast from {show.temperature(hot)}"
    if gearbox.ambient_min is not None and not gearbox.heater:
        mineral = library.oils.typical(mineral_vg, "mineral")
        if not starts_cold(duty, mineral, rules):
            return (
                "PAO",
                f"mineral oil is too stiff to start at {show.temperature(duty.ambient.min)}",
            )
    return "mineral", "neither heat, cold nor food contact calls for a synthetic"
