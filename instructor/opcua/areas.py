"""Sort a plant's devices into folders, as its displays group them."""

from simulator.hmi.description import PlantDescription

Folder = tuple[str, ...]
"""An area and a display's title, or a title alone."""

OTHER: Folder = ("Other",)


def folders(plant: PlantDescription) -> dict[Folder, list[str]]:
    """Every device is in at least one, and in several if several displays show it."""
    tags = {point.device for point in plant.points}
    undrawn = tags.difference(*(display.devices() for display in plant.displays))
    links = {(plate.tag, other) for plate in plant.devices for other in plate.related}
    links |= {(other, tag) for tag, other in links}
    found: dict[Folder, set[str]] = {}
    for display in plant.displays:
        drawn = display.devices() & tags
        # Such as a loop's transmitter, for which the loop's own symbol stands.
        implied = {other for tag, other in links if tag in drawn and other in undrawn}
        folder = (display.area, display.title) if display.area else (display.title,)
        found.setdefault(folder, set()).update(drawn, implied)
    left = tags.difference(*found.values())
    found.setdefault(OTHER, set()).update(left)
    return {folder: sorted(members) for folder, members in found.items() if members}
