"""What the house cannot change: the weather, its people's habits and the price of electricity."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from simulator.core.flowsheet import Device, Flowsheet, Values, choice, flag
from simulator.core.maths import Signal, choose
from simulator.core.points import Point, Role
from simulator.core.timetable import HOURS, Timetable
from simulator.plants.solar_house import parameters as p
from simulator.weather.readings import read_weather, typical_year
from simulator.weather.year import WeatherYear, weather_year

IRRADIANCE = Point("IRRADIANCE", "Sun on the collector", "W/m²", 0, 1500, 0)
TEMPERATURE = Point("TEMPERATURE", "Outdoor temperature", "°C", -60, 60)


@cache
def _typical() -> Timetable:
    return _with_habits(weather_year(typical_year(), p.TILT))


def timetable(file: Path | None) -> Timetable:
    return _with_habits(weather_year(read_weather(file), p.TILT)) if file else _typical()


def _with_habits(weather: WeatherYear) -> Timetable:
    daily = {
        "tap": 24 * np.array(p.TAP_PROFILE) / sum(p.TAP_PROFILE),
        "people": np.array(p.OCCUPANCY, float),
        "price": np.array(p.TARIFF),
        "disinfection": np.isin(np.arange(7 * 24), p.DISINFECTION_HOURS).astype(float),
    }
    columns = {name: np.resize(values, HOURS) for name, values in daily.items()}
    columns |= {"irradiance": weather.irradiance, "temperature": weather.celsius}
    return Timetable(columns, weather.covers, weather.notes)


class Surroundings:
    def __init__(self, sheet: Flowsheet) -> None:
        house = Device(sheet, "HOUSE", "household", "The household")
        published = flag("AS_PUBLISHED", "Model", "TRAINER", "PUBLISHED")
        self.published = house.setting(replace(published, writer=Role.INSTRUCTOR, page="none"))
        """1 for the paper's own model: steady habits, its CO₂ equation, and no high limit.

        Most alarms are suppressed too. The relief valve still holds the tank, and leaks keep the
        air change from falling below `LEAK_CHANGES`.
        """

        weather = Device(sheet, "WEATHER", "weather", "Weather")
        self.irradiance = _boundary(weather, IRRADIANCE, p.NOMINAL_IRRADIANCE)
        self.outdoors = _boundary(weather, TEMPERATURE, p.NOMINAL_OUTDOORS)
        forecast = Device(sheet, "FORECAST", "forecast", "Tomorrow's weather")
        for hour in range(24):
            for letter, point in (("I", IRRADIANCE), ("T", TEMPERATURE)):
                field = f"{letter}{hour}"
                forecast.setting(replace(point, name=field, page="none"))
                sheet.timetabled(forecast.name(field), point.name.lower(), tomorrow=hour)

        def scheduled(column: str) -> Signal:
            value = sheet.model.input(f"HOUSE.{column}", "", 0.0)
            sheet.timetabled(f"HOUSE.{column}", column)
            return value

        self.tap_water = p.TAP_WATER * choose(self.published, 1, scheduled("tap"))
        self.people = choose(self.published, p.PEOPLE, scheduled("people"))
        self.price = choose(self.published, max(p.TARIFF), scheduled("price"))
        self.disinfection_due = scheduled("disinfection")
        house.reading(Point("PEOPLE", "People at home", "", 0, 4, 0, trended=True), self.people)
        tap = Point("TAP", "Hot water drawn", "kg/h", 0, 20, trended=True)
        house.reading(tap, p.HOUR * self.tap_water)


def _boundary(weather: Device, point: Point, initial: float) -> Signal:
    """It follows the file until it is written, and is then held."""
    sheet, source = weather.sheet, f"{point.name}_FROM"
    written = weather.register(replace(point, writer=Role.INSTRUCTOR, trended=True), initial)
    selector = choice(source, f"{point.description} from", ("HELD", "FILE"))
    from_file = weather.setting(replace(selector, writer=Role.INSTRUCTOR))
    filed = sheet.model.input(weather.name(point.name.lower()), point.unit, initial)
    sheet.timetabled(weather.name(point.name.lower()), point.name.lower(), smooth=True)
    sheet.write_hooks[weather.name(point.name)] = _holder(weather.name(source))
    value = choose(from_file, filed, written)
    sheet.model.next(written, value)
    return value


def _holder(source: str) -> Callable[[Values, float], None]:
    def hold(values: Values, _: float) -> None:
        values[source] = 0.0

    return hold
