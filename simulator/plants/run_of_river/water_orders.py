"""What has been ordered through the dam, against what the river brings. Only scoring sees these.

All margins are assumed.
"""

from collections.abc import Sequence

from simulator.control.pid import MAN
from simulator.core.flowsheet import Device
from simulator.core.maths import Signal, choose, largest, smallest
from simulator.core.points import Point
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.gates import Gate
from simulator.plants.run_of_river.level_control import LevelController

TRAVEL_TIME = 780.0  # s, of a wave through the pond
SPATE = 250.0  # m³/s
CALM_MARGIN, SPATE_MARGIN = 60.0, 200.0
"""m³/s that may be ordered beyond the inflow. In a spate, slow gates must be ordered ahead."""


def weigh_orders(
    dam: Device,
    inflow: Signal,
    turbines: Signal,
    gates: Sequence[Gate],
    controller: LevelController,
) -> None:
    """`gates` begins with the segment gate and the roller gate."""
    arrived = dam.lag("arrived", "m³/s", TRAVEL_TIME, inflow)
    arrived.follow(inflow)
    more, less = largest(inflow, arrived.value), smallest(inflow, arrived.value)

    ordered = turbines + sum(gate.ordered for gate in gates)
    regulated = choose(controller.on_standby, gates[1].ordered, gates[0].ordered)
    by_hand = ordered - choose(controller.mode == MAN, 0, regulated)
    margin = choose(more > SPATE, SPATE_MARGIN + largest(inflow - arrived.value, 0), CALM_MARGIN)
    most = 2 * p.MOST_INFLOW
    for field, words, flow in (
        ("ROOM", "Flow that may still be ordered by hand", more + margin - by_hand),
        ("SHORTFALL", "Flow that arrives and has not been ordered through", less - ordered),
    ):
        dam.reading(Point(field, words, "m³/s", -most, most, hidden=True, trended=True), flow)
