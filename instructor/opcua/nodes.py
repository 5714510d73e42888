"""The address space: areas, devices and points, with what describes each point."""

from asyncua import ua
from asyncua.server.internal_server import InternalServer
from asyncua.ua.attribute_ids import AttributeIds
from asyncua.ua.object_ids import ObjectIds

from instructor.opcua.areas import Folder, folders
from instructor.opcua.units import engineering_units
from simulator.core.points import Point, Role
from simulator.hmi.description import PlantDescription

NAMESPACE = "urn:shiftlab"
INDEX = 2
"""After the standard's namespace and the server's own."""

TIME = "Simulation.Time"
"""Points are named in capitals, so none has this name."""

VARIANT_TYPES = {
    "number": ua.VariantType.Double,
    "flag": ua.VariantType.Boolean,
    "choice": ua.VariantType.String,
}

_READ = ua.AccessLevel.CurrentRead.mask
_READ_WRITE = _READ | ua.AccessLevel.CurrentWrite.mask


def node_id(name: str) -> ua.NodeId:
    return ua.NodeId(ua.String(name), ua.Int16(INDEX))


def standard(number: int) -> ua.NodeId:
    return ua.NodeId(ua.Int32(number))


def property_id(owner: ua.NodeId, name: str) -> ua.NodeId:
    return node_id(f"{owner.Identifier!s}/{name}")


class Nodes:
    """Goes straight to the node service, which is several times quicker than asyncua's `Node`."""

    def __init__(self, server: InternalServer, writable: bool) -> None:
        self._space, self._service = server.aspace, server.node_mgt_service
        self._writable = writable

    def lock_standard_nodes(self) -> None:
        """A few of them say that they can be written, which here none can."""
        read_only = ua.DataValue(ua.Variant(_READ, ua.VariantType.Byte))
        for node in self._space.keys():  # noqa: SIM118 (it is no mapping)
            attributes = self._space[node].attributes
            for level in (AttributeIds.AccessLevel, AttributeIds.UserAccessLevel):
                if level in attributes:
                    attributes[level].value = read_only

    def add_plant(self, plant: PlantDescription) -> None:
        root = self._object(standard(ObjectIds.ObjectsFolder), "Plant", plant.id, plant.title)
        words = {plate.tag: plate.description for plate in plant.devices}
        devices: dict[str, ua.NodeId] = {}
        for folder, tags in folders(plant).items():
            parent = self._folder(root, folder)
            for tag in tags:
                if tag in devices:
                    self._also_in(parent, devices[tag])
                else:
                    devices[tag] = self._object(
                        parent, f"Device/{tag}", tag, words.get(tag, ""), ObjectIds.BaseObjectType
                    )
        for point in plant.points:
            self._point(devices[point.device], point)
        simulation = self._object(root, "Simulation", "Simulation", "", ObjectIds.BaseObjectType)
        clock = Point(TIME, "Simulated time since the start", "s")
        time = self._variable(simulation, clock, ObjectIds.BaseAnalogType)
        self._units(time, clock)

    def _folder(self, root: ua.NodeId, folder: Folder) -> ua.NodeId:
        if not folder:
            return root
        name = "/".join(("Area", *folder))
        if node_id(name) not in self._space:
            self._object(self._folder(root, folder[:-1]), name, folder[-1], "")
        return node_id(name)

    def _point(self, device: ua.NodeId, point: Point) -> None:
        if point.kind == "number":
            node = self._variable(device, point, ObjectIds.AnalogItemType)
            span = ua.Range(ua.Double(point.low), ua.Double(point.high))
            self._property(node, "EURange", ua.Variant(span), ObjectIds.Range)
            self._units(node, point)
        elif point.kind == "flag":
            node = self._variable(device, point, ObjectIds.TwoStateDiscreteType)
            for name, word in zip(("FalseState", "TrueState"), point.choices, strict=True):
                text = ua.Variant(ua.LocalizedText(word or "IDLE"))
                self._property(node, name, text, ObjectIds.LocalizedText)
        else:
            node = self._variable(device, point, ObjectIds.SelectionListType)
            options = ua.Variant(list(point.choices), ua.VariantType.String)
            self._property(node, "Selections", options, ObjectIds.String)
            self._property(node, "RestrictToList", ua.Variant(True), ObjectIds.Boolean)

    def _units(self, node: ua.NodeId, point: Point) -> None:
        units = ua.Variant(engineering_units(point.unit))
        self._property(node, "EngineeringUnits", units, ObjectIds.EUInformation)

    def _object(
        self, parent: ua.NodeId, name: str, title: str, words: str, kind: int = ObjectIds.FolderType
    ) -> ua.NodeId:
        attributes = ua.ObjectAttributes(
            DisplayName=ua.LocalizedText(title), Description=ua.LocalizedText(words)
        )
        browse_name = ua.QualifiedName(title, INDEX)
        return self._add(parent, ObjectIds.Organizes, node_id(name), browse_name, kind, attributes)

    def _variable(self, device: ua.NodeId, point: Point, kind: int) -> ua.NodeId:
        operated = point.writer is Role.OPERATOR
        attributes = ua.VariableAttributes(
            DisplayName=ua.LocalizedText(point.name),
            Description=ua.LocalizedText(point.description),
            DataType=standard(VARIANT_TYPES[point.kind].value),
            ValueRank=ua.ValueRank.Scalar,
            AccessLevel=_READ_WRITE if operated else _READ,
            UserAccessLevel=_READ_WRITE if operated and self._writable else _READ,
        )
        node, browse_name = node_id(point.name), ua.QualifiedName(point.field, INDEX)
        return self._add(device, ObjectIds.HasComponent, node, browse_name, kind, attributes)

    def _property(self, owner: ua.NodeId, name: str, value: ua.Variant, data_type: int) -> None:
        attributes = ua.VariableAttributes(
            DisplayName=ua.LocalizedText(name),
            Value=value,
            DataType=standard(data_type),
            ValueRank=ua.ValueRank.OneDimension if value.is_array else ua.ValueRank.Scalar,
        )
        node, browse_name = property_id(owner, name), ua.QualifiedName(name, 0)
        self._add(
            owner, ObjectIds.HasProperty, node, browse_name, ObjectIds.PropertyType, attributes
        )

    def _add(
        self,
        parent: ua.NodeId,
        reference: int,
        node: ua.NodeId,
        browse_name: ua.QualifiedName,
        kind: int,
        attributes: ua.ObjectAttributes | ua.VariableAttributes,
    ) -> ua.NodeId:
        is_object = isinstance(attributes, ua.ObjectAttributes)
        item = ua.AddNodesItem(
            ParentNodeId=parent,
            ReferenceTypeId=standard(reference),
            RequestedNewNodeId=node,
            BrowseName=browse_name,
            NodeClass=ua.NodeClass.Object if is_object else ua.NodeClass.Variable,
            NodeAttributes=attributes,
            TypeDefinition=standard(kind),
        )
        self._service.add_nodes([item])[0].StatusCode.check()
        return node

    def _also_in(self, folder: ua.NodeId, device: ua.NodeId) -> None:
        both_ways = [
            ua.AddReferencesItem(
                SourceNodeId=source,
                ReferenceTypeId=standard(ObjectIds.Organizes),
                IsForward=source is folder,
                TargetNodeId=target,
            )
            for source, target in ((folder, device), (device, folder))
        ]
        for status in self._service.add_references(both_ways):
            status.check()
