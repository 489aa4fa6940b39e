"""What the gearbox maker's oil means for each base oil."""

from gearsel.model.oil import BASE_OILS, Additive, BaseOil, Oil
from gearsel.results.selection import Duty, Option


def makers_oil(duty: Duty) -> Oil | None:
    oil = duty.gearbox.maker_oil
    return oil if isinstance(oil, Oil) else None


def keeps_makers_oil(maker: Oil, option: Option) -> bool:
    return (
        maker.iso_vg == option.iso_vg
        and maker.additive in (None, option.additive)
        and (maker.base_oil == option.base_oil or not names_base(maker))
    )


def maker_rules(duty: Duty, option: Option) -> tuple[str, ...]:
    """The groups of rules.yaml behind what became of the maker's oil."""
    adapted = (maker := makers_oil(duty)) and not keeps_makers_oil(maker, option)
    return ("maker_oil_adapted",) if adapted else ("maker_oil",)


def makers_grade(duty: Duty, maker: Oil, base: BaseOil, methods_vg: int) -> int:
    """The maker's grade carries over to another base oil, unless that would run thinner."""
    if base == maker.base_oil or not names_base(maker):
        return maker.iso_vg
    if BASE_OILS.index(base) < BASE_OILS.index(maker.base_oil):
        return max(maker.iso_vg, methods_vg)
    return min(maker.iso_vg, methods_vg) if duty.worm else maker.iso_vg


def names_base(maker: Oil) -> bool:
    """A bare grade leaves the base open. "Synthetic" rules out mineral oil, at least."""
    return "base_oil" not in maker.typical or maker.base_oil != "mineral"


def makers_additive(duty: Duty, base: BaseOil) -> Additive | None:
    gearbox, maker = duty.gearbox, makers_oil(duty)
    if not maker or gearbox.backstop == "internal" or (gearbox.food_grade and not maker.food_grade):
        return None
    carries_over = base == maker.base_oil or (maker.additive == "R&O" and not duty.bronze)
    return maker.additive if carries_over else None
