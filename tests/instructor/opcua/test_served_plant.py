"""A real client against the server, with the plant's clock in the test's hands."""

import asyncio
import functools
import math
from contextlib import closing
from datetime import UTC, datetime

import pytest
from asyncua import ua

from simulator.errors import SimulationStopped
from simulator.registry import plant_ids
from tests.instructor.opcua.rig import (
    Bench,
    Changes,
    item,
    node,
    patient_client,
    read,
    send,
    until,
    write,
)

Type = ua.VariantType


@pytest.fixture(scope="module")
def bench():
    with closing(Bench("gas-lift")) as bench:
        yield bench


def played(test):
    """Run it from the plant's start, with a client of its own."""

    @functools.wraps(test)
    def play(bench, **arguments):
        bench.run(bench.play(test(bench, **arguments)))

    return play


async def names_under(parent):
    return [each.BrowseName.Name for each in await parent.get_children_descriptions()]


async def variables_under(parent, seen):
    for each in await parent.get_children_descriptions():
        if each.NodeId not in seen:
            seen[each.NodeId] = each.NodeClass
            if each.NodeClass == ua.NodeClass.Object:
                await variables_under(type(parent)(parent.session, each.NodeId), seen)
    return {id.Identifier for id, kind in seen.items() if kind == ua.NodeClass.Variable}


async def check_every_point(bench):
    client, plant = bench.client, bench.plant
    root = await client.nodes.objects.get_child(f"2:{plant.definition.id}")
    points = [point for point in plant.points.values() if not point.hidden]
    assert await variables_under(root, {}) == {"Simulation.Time", *(p.name for p in points)}
    kept = [point.name for point in points if not point.momentary]
    values = await client.read_values([node(client, name) for name in kept])
    assert values == [plant.read(name) for name in kept]


@played
async def test_points_are_browsed_by_area_display_and_device(bench):
    client = bench.client
    assert await client.get_namespace_index("urn:shiftlab") == 2
    root = await client.nodes.objects.get_child("2:gas-lift")
    assert await names_under(root) == ["Overview", "Supply", "Wells", "Other", "Simulation"]
    well = await root.get_child(["2:Wells", "2:Well 1"])
    assert {"FIC-111", "FT-111", "FV-111"} <= set(await names_under(well))
    assert "FIC-121" not in await names_under(well)
    assert (await well.get_child(["2:FIC-111", "2:PV"])).nodeid == ua.NodeId("FIC-111.PV", 2)
    await check_every_point(bench)


@pytest.mark.slow
@pytest.mark.parametrize("plant_id", plant_ids())
def test_every_point_of_every_plant_is_reached_by_browsing(plant_id):
    with closing(Bench(plant_id)) as own:
        own.run(own.play(check_every_point(own)))


@pytest.mark.slow
def test_half_a_tap_step_is_out_of_range():
    async def test():
        steps = item("T6.TAP", 1), item("T6.MODE", "MAN"), item("T6.TAP", 1.5), item("T6.TAP", 1)
        statuses = await send(own.client, *steps)
        assert statuses == ["BadInvalidState", "Good", "BadOutOfRange", "Good"]

    with closing(Bench("ten-bus")) as own:
        own.run(own.play(test()))


@played
async def test_true_values_have_no_nodes(bench):
    with pytest.raises(ua.uaerrors.BadNodeIdUnknown):
        await read(bench.client, "PT-100.TRUE")


async def described(point, name):
    return await (await point.get_child(f"0:{name}")).read_value()


# The ids are those of the OPC Foundation's table of UNECE codes.
@pytest.mark.parametrize(
    ("name", "unit", "unit_id", "high"),
    [
        ("PIC-100.PV", "bar", 4342098, 300),
        ("PIC-100.OP", "%", 20529, 100),
        ("FIC-111.SP", "Sm³/h", 5321528, 20000),
        ("PIC-100.GAIN", "%/bar", -1, 250),
    ],
)
@played
async def test_a_number_has_its_unit_and_range(bench, name, unit, unit_id, high):
    point = node(bench.client, name)
    assert await point.read_type_definition() == ua.NodeId(ua.ObjectIds.AnalogItemType)
    assert await point.read_data_type() == ua.NodeId(ua.ObjectIds.Double)
    units = await described(point, "EngineeringUnits")
    assert (units.DisplayName.Text, units.UnitId) == (unit, unit_id)
    assert await described(point, "EURange") == ua.Range(0, high)


@played
async def test_flags_and_choices_have_their_words(bench):
    running, mode = node(bench.client, "K-100.RUNNING"), node(bench.client, "FIC-111.MODE")
    assert await running.read_value() is True
    assert (await described(running, "FalseState")).Text == "STOPPED"
    assert (await described(running, "TrueState")).Text == "RUNNING"
    assert await mode.read_value() == "CAS"
    assert await described(mode, "Selections") == ["MAN", "AUTO", "CAS"]


@pytest.mark.parametrize(
    ("name", "level"), [("PIC-100.SP", 3), ("PIC-100.PV", 1), ("ALARMS.DISABLE", 1)]
)
@played
async def test_access_levels_say_what_an_operator_can_write(bench, name, level):
    levels = [ua.AttributeIds.AccessLevel, ua.AttributeIds.UserAccessLevel]
    found = await node(bench.client, name).read_attributes(levels)
    assert [each.Value.Value for each in found] == [level, level]


@played
async def test_a_failed_transmitter_has_a_bad_status_until_it_is_mended(bench):
    bench.plant.inject("fail-high", "PT-100")
    await bench.advance(2)
    for name in ("PT-100.PV", "PIC-100.PV"):
        found = await node(bench.client, name).read_data_value(raise_on_bad_status=False)
        assert (found.StatusCode.name, found.Value.Value) == ("BadSensorFailure", None)
    assert await read(bench.client, "PT-100.BAD") is True
    assert await write(bench.client, "PIC-100.MODE", "AUTO") == "BadInvalidState"
    bench.plant.clear()
    await bench.advance(2)
    assert await read(bench.client, "PT-100.PV") == pytest.approx(200, abs=0.5)
    assert await read(bench.client, "Simulation.Time") == 4


async def subscribed(bench, name, *deadband):
    changes = Changes()
    subscription = await bench.client.create_subscription(10, changes)
    point = node(bench.client, name)
    if deadband:
        await subscription.deadband_monitor(point, *deadband, queuesize=100)
    else:
        await subscription.subscribe_data_change(point, queuesize=100)
    return changes.told


@played
async def test_a_subscriber_follows_the_plant_and_hears_of_no_refused_value(bench):
    mode, position = (
        await subscribed(bench, "FIC-111.MODE"),
        await subscribed(bench, "HV-114.POSITION"),
    )
    await send(bench.client, item("FIC-111.MODE", "OFF"), item("HV-114.OP", 80))
    await write(bench.client, "FIC-111.MODE", "MAN")
    await bench.advance(600)
    await until(lambda: "MAN" in mode and len(position) > 1)
    assert mode == ["CAS", "MAN"]
    assert position == pytest.approx([100, 80], abs=0.1)


# 2.5 bar is a 120th of the range.
@pytest.mark.parametrize("deadband", [(2.5, 1), (100 / 120, 2)], ids=["absolute", "percent"])
@played
async def test_a_deadband_hides_neither_a_slow_drift_nor_a_failure(bench, deadband):
    setting = await subscribed(bench, "PIC-100.SP", *deadband)
    reading = await subscribed(bench, "PIC-100.PV", *deadband)
    for value in range(201, 207):
        await write(bench.client, "PIC-100.SP", value)
    bench.plant.inject("fail-low", "PT-100")
    await bench.advance(2)
    await until(lambda: 206 in setting and len(reading) > 1)
    assert (setting, reading[1:]) == ([200, 203, 206], ["BadSensorFailure"])


@pytest.mark.parametrize(
    ("value", "kind"),
    [(201.3, Type.Double), (201.3, Type.Float), (201, Type.Int32), (201, Type.Byte)],
)
@played
async def test_any_number_is_taken_journalled_and_read_back_at_once(bench, value, kind):
    before = datetime.now(UTC)
    await node(bench.client, "PIC-100.SP").write_value(value, kind)
    found = await node(bench.client, "PIC-100.SP").read_data_value()
    assert found.Value == ua.Variant(value, Type.Double)
    assert before <= found.SourceTimestamp <= datetime.now(UTC)
    (entry,) = await bench.entries()
    assert (entry.kind, entry.subject, entry.value) == ("write", "PIC-100.SP", value)
    assert (entry.source, entry.role) == ("anonymous", "operator")


BAD_VALUE = ua.DataValue(210.0, ua.StatusCode(ua.StatusCodes.BadSensorFailure))
REFUSALS = [
    (item("PIC-100.XX", 1.0), "BadNodeIdUnknown"),
    (item("PT-100.TRUE", 1.0), "BadNodeIdUnknown"),
    (item(ua.NodeId("PIC-100.SP", 1), 210.0), "BadNodeIdUnknown"),
    (item("PIC-100.SP", 210.0, AttributeId=99), "BadAttributeIdInvalid"),
    (item("PIC-100.PV", 210.0), "BadNotWritable"),
    (item("ALARMS.DISABLE", "PIC-100.LO"), "BadNotWritable"),
    (item("Simulation.Time", 5.0), "BadNotWritable"),
    (item("PIC-100.SP/EURange", ua.Range(0, 999)), "BadNotWritable"),
    (item(ua.NodeId(ua.ObjectIds.Server_ServerDiagnostics_EnabledFlag), True), "BadNotWritable"),
    (item("PIC-100.SP", ua.LocalizedText("x"), AttributeId=4), "BadNotWritable"),
    (item("PIC-100.SP", 210.0, IndexRange="0"), "BadWriteNotSupported"),
    (item("PIC-100.SP", BAD_VALUE), "BadWriteNotSupported"),
    (item("PIC-100.SP", "210"), "BadTypeMismatch"),
    (item("PIC-100.SP", True), "BadTypeMismatch"),
    (item("PIC-100.SP", [210.0]), "BadTypeMismatch"),
    (item("PIC-100.SP", None), "BadTypeMismatch"),
    (item("PIC-100.MODE", 0), "BadTypeMismatch"),
    (item("K-100.RUN", "STOP"), "BadTypeMismatch"),
    (item("PIC-100.SP", 300.1), "BadOutOfRange"),
    (item("PIC-100.SP", math.nan), "BadOutOfRange"),
    (item("PIC-100.SP", ua.Variant(-math.inf, Type.Float)), "BadOutOfRange"),
    (item("PIC-100.MODE", "CAS"), "BadOutOfRange"),
    (item("PIC-100.MODE", ua.Variant(None, Type.String)), "BadOutOfRange"),
    (item("PIC-100.OP", 40.0), "BadInvalidState"),
    (item("ALARMS.UNSHELVE", "PIC-100.LO"), "BadInvalidState"),
]


@played
async def test_each_refusal_has_its_status_is_journalled_and_changes_nothing(bench):
    before = bench.plant.snapshot()
    statuses = await send(bench.client, *(attempt for attempt, _ in REFUSALS))
    assert statuses == [status for _, status in REFUSALS]
    journalled = [(entry.kind, entry.source) for entry in await bench.entries()]
    assert journalled == [("refused", "anonymous")] * len(REFUSALS)
    assert bench.plant.snapshot() == before
    assert await read(bench.client, "PIC-100.SP") == 200
    assert await read(bench.client, "PIC-100.MODE") == "AUTO"


@played
async def test_a_batch_is_applied_in_order(bench):
    batch = item("FIC-111.OP", 40), item("FIC-111.MODE", "MAN"), item("FIC-111.OP", 45)
    assert await send(bench.client, *batch) == ["BadInvalidState", "Good", "Good"]
    assert await read(bench.client, "FIC-111.OP") == 45


@played
async def test_a_push_button_acts_and_reads_as_idle(bench):
    client = bench.client
    assert await send(client, item("PSD-200.TRIP", False), item("ALARMS.ACK", "")) == ["Good"] * 2
    assert await bench.entries() == []
    assert await write(client, "PSD-200.TRIP", True) == "Good"
    assert await read(client, "PSD-200.TRIP") is False
    assert await read(client, "PSD-200.TRIPPED") is True
    held = item("K-100.RUN", True), item("PSD-100.RESET", True)
    assert await send(client, *held) == ["BadInvalidState"] * 2
    assert await read(client, "ALARMS.UNACKNOWLEDGED") > 0
    assert await write(client, "ALARMS.ACK", "ALL") == "Good"
    assert (await read(client, "ALARMS.ACK"), await read(client, "ALARMS.UNACKNOWLEDGED")) == (
        "",
        0,
    )


@played
async def test_nobody_changes_the_nodes_and_admin_is_no_user(bench):
    with pytest.raises(ua.uaerrors.BadUserAccessDenied):
        await bench.client.nodes.objects.add_variable(2, "Mine", 1.0)
    with pytest.raises(ua.uaerrors.BadUserAccessDenied):
        await node(bench.client, "PIC-100.SP").delete()
    admin = patient_client(bench.url)
    admin.set_user("admin")
    with pytest.raises(ua.uaerrors.BadIdentityTokenRejected):
        await admin.connect()


@played
async def test_the_clock_runs_through_a_flood_of_writes_and_the_plant_keeps_no_journal(bench):
    bench.pacer.frozen = False
    bench.pacer.set_speed(100)
    flood = [item("ALARMS.ACK", "PIC-100.L0")] * 500
    await asyncio.gather(send(bench.client, *flood), send(bench.client, *flood))
    entries = await bench.entries()
    assert len(entries) == 1000
    assert entries[-1].time > entries[0].time
    with pytest.raises(ua.uaerrors.BadTooManyOperations):
        await send(bench.client, *[item("PIC-100.SP", 210.0)] * 2001)


@played
async def test_a_controller_in_the_client_holds_the_pressure_through_a_disturbance(bench):
    client = bench.client
    await write(client, "PIC-100.MODE", "MAN")
    integral, pressures = await read(client, "PIC-100.OP"), []
    for step in range(160):
        if step == 80:
            await write(client, "K-100.SP", 38_000)
        pressures.append(await read(client, "PIC-100.PV"))
        error = pressures[-1] - 205
        integral += 5 * error * 30 / 600
        assert await write(client, "PIC-100.OP", integral + 5 * error) == "Good"
        await bench.advance(30)
    assert pressures[0] == pytest.approx(200, abs=0.1)
    assert min(pressures[80:]) < 204.7
    assert pressures[70:80] + pressures[150:] == pytest.approx([205] * 20, abs=0.1)
    # Five wells share the compressor's gas, and 50 % asks for 8000 Sm³/h each.
    assert await read(client, "PIC-100.OP") == pytest.approx(47.5, abs=0.2)


@played
async def test_failed_equations_end_the_run_with_the_journal_handed_over(bench, monkeypatch):
    def fail(_):
        bench.plant.write("PIC-100.SP", 201)
        raise SimulationStopped

    kept = []
    with monkeypatch.context() as patch, pytest.raises(SimulationStopped, match="at 0:00:00"):
        patch.setattr(bench.plant, "scans_due", fail)
        await bench.server.running.run(kept.extend, lambda: False)
    assert [entry.subject for entry in kept] == ["PIC-100.SP"]
