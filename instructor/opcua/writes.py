"""Turn a client's write into an operator's command, and a refusal into its status code."""

import numpy as np
from asyncua import ua
from asyncua.server.address_space import AddressSpace
from asyncua.ua.attribute_ids import AttributeIds
from asyncua.ua.status_codes import StatusCodes

from instructor.opcua.nodes import INDEX, VARIANT_TYPES, node_id
from instructor.opcua.readings import IDLE
from simulator.arguments import check_writable
from simulator.core.points import Point, Value
from simulator.errors import Refused, quoted
from simulator.journal import Sender
from simulator.plant import Plant

_Type = ua.VariantType
_NUMBERS = {
    _Type.SByte, _Type.Byte, _Type.Int16, _Type.UInt16, _Type.Int32, _Type.UInt32,
    _Type.Int64, _Type.UInt64, _Type.Float, _Type.Double,
}  # fmt: skip


class _Rejected(Refused):
    def __init__(self, code: int, reason: object) -> None:
        super().__init__(str(reason))
        self.code = code


class Writes:
    """The checks come one at a time, and the one that fails decides the status."""

    def __init__(self, plant: Plant, space: AddressSpace, writable: bool) -> None:
        self._plant, self._space, self._writable = plant, space, writable
        self._points = {node_id(p.name): p for p in plant.definition.blueprint.description.points}

    def apply(self, item: ua.WriteValue, sender: Sender) -> int:
        """Give the status code. The write or its refusal is in the plant's journal."""
        try:
            with self._plant.command(_name(item.NodeId), sender):
                point = self._point(item, sender)
                value = _value(point, item)
                # A client's button writes once when it is pressed, and again when it is let go.
                if point.momentary and value == IDLE[point.kind]:
                    return StatusCodes.Good
                number = _in_range(point, value)
        except _Rejected as rejection:
            return rejection.code
        try:
            self._plant.write(point.name, value, sender=sender)
        except Refused:
            # A number that no guard objects to was refused for its size, as half a tap step is.
            guarded = point.objection(number, self._plant.board.__getitem__)
            for_its_size = point.kind == "number" and not guarded
            return StatusCodes.BadOutOfRange if for_its_size else StatusCodes.BadInvalidState
        return StatusCodes.Good

    def _point(self, item: ua.WriteValue, sender: Sender) -> Point:
        name = quoted(_name(item.NodeId))
        if (node := self._space.get(item.NodeId)) is None:
            raise _Rejected(StatusCodes.BadNodeIdUnknown, f"There is no node {name}.")
        if item.AttributeId not in node.attributes:
            raise _Rejected(StatusCodes.BadAttributeIdInvalid, f"{name} has no such attribute.")
        point = self._points.get(item.NodeId)
        if point is None or item.AttributeId != AttributeIds.Value:
            reason = f"{name} was left as it is: only the value of a point can be written."
            raise _Rejected(StatusCodes.BadNotWritable, reason)
        try:
            check_writable(point, sender.role)
        except Refused as refusal:
            raise _Rejected(StatusCodes.BadNotWritable, refusal) from None
        if not self._writable:
            reason = f"{point.name} cannot be written without --allow-anonymous-writes or --user."
            raise _Rejected(StatusCodes.BadUserAccessDenied, reason)
        return point


def _name(node: ua.NodeId) -> str:
    ours = node.NamespaceIndex == INDEX and isinstance(node.Identifier, str)
    return str(node.Identifier) if ours else node.to_string()


def _value(point: Point, item: ua.WriteValue) -> Value:
    # Timestamps are passed over. The standard would refuse them, but many clients always send one.
    status = item.Value.StatusCode
    if item.IndexRange or (status is not None and not status.is_good()):
        reason = f"{point.name} takes a whole value, of good quality."
        raise _Rejected(StatusCodes.BadWriteNotSupported, reason)
    variant, own = item.Value.Value or ua.Variant(), VARIANT_TYPES[point.kind]
    sent = variant.VariantType
    if variant.is_array or sent not in (_NUMBERS if point.kind == "number" else {own}):
        words = f"{'an array of ' * bool(variant.is_array)}{sent.name}"
        raise _Rejected(
            StatusCodes.BadTypeMismatch, f"{point.name} takes a {own.name}, not {words}."
        )
    if sent is _Type.Float:
        # The decimal that was meant. Widened bit for bit, 0.1 would lie beyond a limit of 0.1.
        return float(str(np.float32(variant.Value)))
    value: Value = "" if variant.Value is None else variant.Value
    return value


def _in_range(point: Point, value: Value) -> float:
    try:
        return point.encode(value)
    except Refused as refusal:
        raise _Rejected(StatusCodes.BadOutOfRange, refusal) from None
