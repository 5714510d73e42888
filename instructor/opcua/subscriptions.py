"""Decide which changes a subscriber is told of.

asyncua measures a deadband from the last sample and not from the last report, so that a slow drift
is never reported. It also loses a change of quality behind a deadband, and has none in percent.
"""

from asyncua import ua
from asyncua.server.monitored_item_service import MonitoredItemData, MonitoredItemService
from asyncua.ua.attribute_ids import AttributeIds

# Filters are decoded as this class. The one in `ua` is a subclass of it.
from asyncua.ua.uaprotocol_auto import DataChangeFilter

from instructor.opcua.nodes import property_id


class MonitoredItems(MonitoredItemService):
    async def datachange_callback(
        self, handle: int, value: ua.DataValue, error: ua.StatusCode | None = None
    ) -> None:
        if error:
            await super().datachange_callback(handle, value, error)
            return
        number = self._monitored_datachange[handle]
        item = self._monitored_items[number]
        if item.mode == ua.MonitoringMode.Disabled:
            item.mvalue.current_dvalue = None
        elif self._is_news(item, value):
            item.mvalue.current_dvalue = value
            news = ua.MonitoredItemNotification(ClientHandle=item.client_handle, Value=value)
            await self.isub.enqueue_datachange_event(number, news, item.queue_size)

    def _is_news(self, item: MonitoredItemData, value: ua.DataValue) -> bool:
        told = item.mvalue.current_dvalue
        if told is None or told.StatusCode != value.StatusCode:
            return True
        old, new = (each.Value and each.Value.Value for each in (told, value))
        if isinstance(item.filter, DataChangeFilter):
            if item.filter.Trigger == ua.DataChangeTrigger.Status:
                return False
            if isinstance(old, float) and isinstance(new, float):
                return abs(new - old) > self._deadband(item)
        return bool(old != new)

    def _deadband(self, item: MonitoredItemData) -> float:
        size = float(item.filter.DeadbandValue)
        if item.filter.DeadbandType == ua.DeadbandType.Absolute:
            return size
        if item.filter.DeadbandType == ua.DeadbandType.Percent and item.read_value_id:
            node = property_id(item.read_value_id.NodeId, "EURange")
            found = self.aspace.read_attribute_value(node, AttributeIds.Value).Value
            if found and (span := found.Value):
                return size / 100 * float(span.High - span.Low)
        return 0.0
