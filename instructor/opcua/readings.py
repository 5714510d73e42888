"""Keep the nodes' values and quality in step with the plant's."""

from datetime import UTC

import numpy as np
from asyncua import ua
from asyncua.server.address_space import AddressSpace
from asyncua.ua.attribute_ids import AttributeIds
from asyncua.ua.status_codes import StatusCodes

from instructor.opcua.nodes import TIME, VARIANT_TYPES, node_id
from simulator.core.points import Point, Value
from simulator.plant import Plant

_GOOD = ua.StatusCode()
_FAILED = ua.StatusCode(ua.UInt32(StatusCodes.BadSensorFailure))

IDLE: dict[str, Value] = {"number": 0.0, "flag": False, "choice": ""}
"""What a push button of each kind reads as."""


class Readings:
    def __init__(self, plant: Plant, space: AddressSpace) -> None:
        self._plant, self._space = plant, space
        self._points = points = plant.definition.blueprint.description.points
        self._nodes = [node_id(point.name) for point in points]
        index = plant.board.index
        self._places = np.array([index[point.name] for point in points])
        self._quality_places = np.array([index[point.quality or point.name] for point in points])
        self._has_quality = np.array([bool(point.quality) for point in points])
        self._shown = np.full(len(points), np.nan)
        self._shown_bad = np.zeros(len(points), bool)
        self._shown_time: float | None = None

    async def publish(self) -> None:
        """Only what has changed, so a value's timestamp is that of its last change."""
        board, now = self._plant.board, ua.DateTime.now(UTC)
        values = board.values[self._places]
        bad = self._has_quality & (board.values[self._quality_places] != 0)
        changed = np.flatnonzero(((values != self._shown) & ~bad) | (bad != self._shown_bad))
        self._shown, self._shown_bad = values, bad
        for place in changed.tolist():
            # The standard has a bad value carry no number.
            variant = ua.Variant() if bad[place] else _variant(self._points[place], values[place])
            await self._show(self._nodes[place], variant, _FAILED if bad[place] else _GOOD, now)
        if board.time != self._shown_time:
            self._shown_time = board.time
            time = ua.Variant(float(board.time), ua.VariantType.Double)
            await self._show(node_id(TIME), time, _GOOD, now)

    async def _show(
        self, node: ua.NodeId, variant: ua.Variant, status: ua.StatusCode, now: ua.DateTime
    ) -> None:
        value = ua.DataValue(variant, status, SourceTimestamp=now, ServerTimestamp=now)
        await self._space.write_attribute_value(node, AttributeIds.Value, value)


def _variant(point: Point, number: float) -> ua.Variant:
    value = IDLE[point.kind] if point.momentary else point.decode(number)
    return ua.Variant(value, VARIANT_TYPES[point.kind])
