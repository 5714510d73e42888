"""Tables that belong to some draws only: `only = { cause = ["strainer", "valve"] }`."""

from collections.abc import Mapping
from typing import Any

from scenarios.draws import Draw, Drawn
from scenarios.schema import Mistake
from scenarios.toml_lines import Place
from simulator.errors import quoted, unknown

KEY = "only"
_LISTS = ("setup", "event", "hint", "rule", "step")
"""Jobs and waivers are shown to the trainee, so they would give the draw away."""


def applies(only: Mapping[str, Any], drawn: Mapping[str, Drawn]) -> bool:
    return all(drawn.get(name) in _listed(wanted) for name, wanted in only.items())


def _listed(wanted: Any) -> list[Any]:
    return list(wanted) if isinstance(wanted, list | tuple) else [wanted]


def kept(key: object, tables: Any, drawn: Mapping[str, Drawn]) -> list[int]:
    """The places in the file of the tables that this draw has."""
    return [
        place
        for place, table in enumerate(tables)
        if key not in _LISTS or not isinstance(table, dict) or applies(table.get(KEY, {}), drawn)
    ]


def narrowed(data: Any, drawn: Mapping[str, Drawn], key: object = None) -> Any:
    """The file without the tables of other draws."""
    if isinstance(data, list):
        return [narrowed(data[place], drawn, key) for place in kept(key, data, drawn)]
    if not isinstance(data, dict):
        return data
    names = (name for name in data if not (name == KEY and key in _LISTS))
    return {name: narrowed(data[name], drawn, name) for name in names}


def place_in_file(data: Any, drawn: Mapping[str, Drawn], place: Place, key: object = None) -> Place:
    """Where a place in the narrowed file stands in the whole one."""
    if not place:
        return place
    step = place[0]
    if isinstance(data, list) and isinstance(step, int):
        places = kept(key, data, drawn)
        if step < len(places):
            return places[step], *place_in_file(data[places[step]], drawn, place[1:], key)
    elif isinstance(data, dict) and step in data:
        return step, *place_in_file(data[step], drawn, place[1:], step)
    return place


def check_variants(data: Any, draws: Mapping[str, Draw], place: Place = ()) -> None:
    """A misspelt name or value would drop its table from every run, in silence."""
    if isinstance(data, dict) and KEY in data and place != ("response",):
        _check_only(data[KEY], draws, (*place, KEY))
    if isinstance(data, dict | list):
        for step, item in data.items() if isinstance(data, dict) else enumerate(data):
            check_variants(item, draws, (*place, step))


def _check_only(only: Any, draws: Mapping[str, Draw], place: Place) -> None:
    if not isinstance(only, dict):
        raise Mistake(place, 'Write it like only = { cause = "valve" }, or with a list of values.')
    possible: dict[str, list[Drawn]] = {}
    for name, draw in draws.items():
        for case in () if draw.between else draw.extremes(name):
            for slot, value in case.items():
                possible.setdefault(slot, []).append(value)
    for name, wanted in only.items():
        if name not in possible:
            raise Mistake(place, str(unknown("value drawn by one_of or cases", name, possible)))
        for value in _listed(wanted):
            if value not in possible[name]:
                raise Mistake(place, f"{name} is never drawn as {quoted(value)}.")
