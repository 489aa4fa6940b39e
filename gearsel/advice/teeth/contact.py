"""Errichello's method on one loaded pair."""

import math
from typing import NamedTuple

from gearsel.advice.oils.traits import serves_as_ep
from gearsel.advice.oils.viscosity import viscosities
from gearsel.advice.teeth.pairs import Pair
from gearsel.model.oil import Oil
from gearsel.physics import film, hertz, load_sharing, scuffing
from gearsel.physics.load_sharing import Station
from gearsel.reference.library import Library
from gearsel.results.contact import Condition, ContactPoint, Curve, PairRisk, Regime, Risk
from gearsel.results.selection import Duty
from gearsel.text.words import fold

_STEPS_ALONG_PATH = 48
_SPEEDS_TRIED = 9
_HOTTEST_FOR_VISCOSITY = 300.0
"""Keeps an absurd load's figures finite. Far below this they are flagged as out of range."""


class Overrides(NamedTuple):
    """Figures that replace the computed ones, to reproduce a paper."""

    viscosity: float | None = None
    alpha: float | None = None
    friction: float | None = None


class Contact:
    def __init__(self, pair: Pair, duty: Duty, library: Library, overrides: Overrides) -> None:
        self.pair, self.duty, self.library, self.overrides = pair, duty, library, overrides
        self.friction = overrides.friction or scuffing.mean_friction(sum(pair.roughness) / 2)
        self.stations = load_sharing.stations(pair.path, pair.sharing, _STEPS_ALONG_PATH)
        # Speed and oil scale the whole curves, so the worst places are found once.
        loaded = [station for station in self.stations if station.share]
        self.thinnest_station = min(loaded, key=lambda station: self._film(station, 1, 1, 1))
        self.hottest_station = max(loaded, key=lambda station: self._flash(station, 1))

    def risk(self, oil: Oil, oil_temperature: float | None = None) -> PairRisk:
        """The worst film and the worst scuffing over the speed range."""
        rules, (low, high) = self.library.rules, self.pair.input_speed
        between = (low * (high / low) ** (i / _SPEEDS_TRIED) for i in range(_SPEEDS_TRIED))
        speeds = [high, *between] if low < high else [high]
        conditions = [self.condition(oil, speed, oil_temperature) for speed in speeds]
        thinnest = min(conditions, key=lambda condition: condition.film_min)
        hottest = max(conditions, key=lambda condition: condition.contact_temperature)
        limit = self.scuffing_temperature(oil)
        deviation = rules.scuffing_probability.deviation_share * limit
        chance = scuffing.probability(hottest.contact_temperature, limit, deviation)
        regime: Regime = "mixed"
        if thinnest.lambda_min < rules.errichello.partial_film_under_lambda:
            regime = "boundary"
        elif thinnest.lambda_min > rules.errichello.full_film_over_lambda:
            regime = "full-film"
        risk: Risk = "moderate"
        if chance < rules.scuffing_probability.low_under_share:
            risk = "low"
        elif chance > rules.scuffing_probability.high_over_share:
            risk = "high"
        return PairRisk(
            self.pair.stage, self.pair.mesh, thinnest, hottest, regime, limit, chance, risk
        )

    def condition(self, oil: Oil, speed: float, oil_temperature: float | None = None) -> Condition:
        rules = self.library.rules
        flash, bulk = self._flash(self.hottest_station, speed), self.pair.data.tooth_temperature
        if bulk is None:
            sump = self.duty.oil_temperature if oil_temperature is None else oil_temperature
            supply = self.duty.gearbox.lubrication or "splash"
            factor = rules.tooth_temperature[f"{supply}_factor"]
            bulk = max(factor * sump, sump) + rules.tooth_temperature.flash_share * flash
        viscosity = self.overrides.viscosity or self._viscosity(oil, bulk)
        base = oil.base_oil.lower()
        alpha = self.overrides.alpha or film.pressure_viscosity(
            viscosity,
            rules.pressure_viscosity[f"{base}_factor"],
            rules.pressure_viscosity[f"{base}_exponent"],
        )
        least = self._film(self.thinnest_station, speed, viscosity, alpha)
        return Condition(
            speed, flash, bulk, viscosity, alpha, least, least / self.pair.composite_roughness
        )

    def measured_scuffing_temperature(self, oil: Oil) -> float | None:
        return oil.scuffing_temperature or self.library.scuffing_temperatures.get(fold(oil.name))

    def scuffing_temperature(self, oil: Oil) -> float:
        tested = self.measured_scuffing_temperature(oil) or scuffing.mineral_scuffing_temperature(
            oil.kv40, self.has_anti_scuff(oil)
        )
        factor = min(material.welding_factor or 1.0 for material in self.pair.materials)
        test_bulk = self.pair.data.test_bulk_temperature
        if test_bulk is None:
            test_bulk = self.library.rules.tooth_defaults.test_bulk_c
        return scuffing.with_welding_factor(tested, factor, min(test_bulk, tested))

    def has_anti_scuff(self, oil: Oil) -> bool:
        return serves_as_ep(oil, self.library.rules)

    def curve(self, oil: Oil, condition: Condition) -> Curve:
        temperature = condition.tooth_temperature
        fall = math.log(self._viscosity(oil, temperature - 1) / self._viscosity(oil, temperature))
        slope = fall * condition.viscosity
        named = load_sharing.named_stations(self.pair.path, self.pair.sharing)
        return Curve(
            condition,
            tuple(self._point(station, condition, slope) for station in named),
            tuple(self._point(station, condition, slope) for station in self.stations),
        )

    def rolling_speeds(self, station: Station, speed: float) -> tuple[float, float]:
        return self.pair.path.rolling_speeds(station.rho1, self.pair.pinion_speed * speed)

    def loading(self, station: Station) -> tuple[float, float, float]:
        """The arguments of the `hertz` formulas."""
        pair = self.pair
        return station.share * pair.load, pair.path.relative_radius(station.rho1), pair.modulus

    def _viscosity(self, oil: Oil, temperature: float) -> float:
        return viscosities(oil, min(temperature, _HOTTEST_FOR_VISCOSITY), self.library.rules)[1]

    def _flash(self, station: Station, speed: float) -> float:
        first, second = self.pair.materials
        return scuffing.blok_flash(
            self.friction,
            station.share * self.pair.load,
            self.rolling_speeds(station, speed),
            (first.thermal_contact, second.thermal_contact),
            hertz.half_width(*self.loading(station)),
        )

    def _film(self, station: Station, speed: float, viscosity: float, alpha: float) -> float:
        load, radius, modulus = self.loading(station)
        mean_speed = sum(self.rolling_speeds(station, speed)) / 2
        return film.dowson_higginson(viscosity, alpha, mean_speed, radius, load, modulus)

    def _point(
        self, station: Station, condition: Condition, viscosity_slope: float
    ) -> ContactPoint:
        speed, viscosity = condition.input_speed, condition.viscosity
        load, radius, modulus = self.loading(station)
        rolling = self.rolling_speeds(station, speed)
        flash = self._flash(station, speed) if load else 0.0
        point = ContactPoint(
            label=station.label,
            rho1=station.rho1,
            share=station.share,
            radius=radius,
            rolling_speeds=rolling,
            specific_sliding=film.specific_sliding(*rolling),
            pressure=hertz.peak_pressure(load, radius, modulus),
            flash=flash,
            contact_temperature=condition.tooth_temperature + flash,
        )
        if not load:
            return point
        isothermal = self._film(station, speed, viscosity, condition.alpha)
        conductivity = self.library.rules.typical_oil.conductivity_w_mk
        return point._replace(
            film=isothermal,
            specific_film=isothermal / self.pair.composite_roughness,
            heated_film=isothermal * film.wilson_sheu(viscosity_slope, *rolling, conductivity),
            martin_film=film.martin(viscosity, sum(rolling) / 2, radius, load),
        )
