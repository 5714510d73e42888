"""The faceplates that are open, from the bottom one to the top."""

from simulator.hmi.shapes import XY, Box
from station.faceplates.plate import Faceplate
from station.faceplates.rows import PLATE_WIDTH
from station.jumps import Jumps
from station.run import Run
from station.ui import Ui

MOST_FACEPLATES = 4


class Faceplates:
    def __init__(self, run: Run, jumps: Jumps) -> None:
        self._run, self._jumps = run, jumps
        self.open: list[Faceplate] = []
        self._pointer: XY = (0, 0)
        self._room = Box(0, 0, 0, 0)

    def show(self, tag: str) -> None:
        """When there are too many, the bottom one closes."""
        plate = next((plate for plate in self.open if plate.tag == tag), None)
        others = [other for other in self.open if other is not plate][1 - MOST_FACEPLATES :]
        if not plate:
            self._run.refusals.pop(tag, None)
            plate = Faceplate(self._run, tag, self._free_place(others), self._jumps, self.close)
        self.open = [*others, plate]

    def close(self, tag: str) -> None:
        self.open = [plate for plate in self.open if plate.tag != tag]

    def close_top(self) -> None:
        self.open = self.open[:-1]

    def draw(self, ui: Ui, bounds: Box, room: Box) -> None:
        """They may be dragged within `bounds`, and they open in `room`."""
        self._pointer, self._room = ui.mouse, room
        for plate in self.open:
            plate.draw(ui, bounds)

    def _free_place(self, others: list[Faceplate]) -> XY:
        """Clear of the other faceplates, and if possible of what was clicked."""

        def crowding(x: float) -> tuple[int, bool, float]:
            covered = sum(abs(x - other.x) < PLATE_WIDTH for other in others)
            distance = abs(x + PLATE_WIDTH / 2 - self._pointer[0])
            return covered, distance < PLATE_WIDTH / 2 + 100, distance

        room, pitch = self._room, PLATE_WIDTH + 12
        x = min(
            (room.right - pitch * (i + 1) for i in range(int(room.width / pitch))),
            key=crowding,
            default=0,
        )
        covered = crowding(x)[0]
        return x - 24 * covered, room.y + 12 + 52 * covered
