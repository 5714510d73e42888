"""The control system's two models of the pond. They run on what its instruments tell it."""

from dataclasses import replace

from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, all_of, any_of, choose, clip, magnitude, no
from simulator.core.points import Point
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.equations import dam_outflow
from simulator.plants.run_of_river.level_control import ERROR, LevelController
from simulator.plants.run_of_river.pond import Pond

LEVELS = tuple(f"POND.Z{node}" for node in range(p.REACHES + 1))
FLOWS = tuple(f"POND.Q{reach}" for reach in range(p.REACHES))
RATES = tuple(f"POND.rate.{place}" for place in range(len(LEVELS) + len(FLOWS)))

CORRECTION = 600.0
"""m³/s per metre of mismatch. This is near W √(gh), at which a false wave leaves with no echo."""
LEARNING_TIME = 600.0  # s
MOST_UNEXPLAINED = 500.0  # m³/s
CATCH_UP = 2.0  # s


class Estimate(Device):
    """The whole pond, from the inflow, the outflow and the one level that is measured.

    A mismatch with that level is put down to a flow at the dam. Its lasting part, `UNEXPLAINED`,
    takes up a blocked gate or a false meter, so that predictive control leaves no offset.
    """

    def __init__(
        self, sheet: Flowsheet, level: Transmitter, inflow: Transmitter, turbines: Signal,
        gates: Signal,
    ) -> None:  # fmt: skip
        super().__init__(sheet, "POND", "calculation", "The pond, as calculated")
        self.pond = pond = Pond(self.model, self.tag)
        self.inflow = self.memory("last_good_inflow", "m³/s", inflow.value)
        self.model.next(self.inflow, choose(inflow.bad, self.inflow, inflow.value))

        most = MOST_UNEXPLAINED
        flow = Point("UNEXPLAINED", "Unexplained outflow", "m³/s", -most, most, trended=True)
        unexplained = self.register(flow, 0.0)
        imbalance = Point(
            "IMBALANCE", "Unexplained flow, either way", "m³/s", 0, most, trended=True, page="none"
        )
        self.reading(imbalance, magnitude(unexplained))
        correction = self.memory("correction", "m³/s", 0.0)
        trusted = all_of(
            no(level.bad), level.value > level.point.low, level.value < level.point.high
        )
        self.model.next(correction, trusted * CORRECTION * (pond.at_dam - level.value))
        learnt = unexplained + correction * self.model.step / LEARNING_TIME
        self.model.next(unexplained, clip(learnt, -most, most))

        self.drawn, self.gates = turbines + unexplained, gates
        outflow = dam_outflow(pond.at_dam, self.drawn, gates)
        self.rates = pond.rates(self.inflow, outflow + correction)
        self.model.rates(pond.states, self.rates)

        uncorrected = pond.rates(self.inflow, outflow)
        for place, name in enumerate(RATES):
            self.model.output(name, "", uncorrected[place])
        for node in range(p.REACHES + 1):
            words = f"Level {(p.LENGTH - node * p.REACH) / 1000:g} km above the dam"
            point = Point(f"Z{node}", words, "m", 143, 148, 3, trended=True)
            self.reading(replace(point, page="none" if node % 10 else "main"), pond.levels[node])
        for reach in range(p.REACHES):
            words = f"Flow {(p.LENGTH - (reach + 0.5) * p.REACH) / 1000:g} km above the dam"
            point = Point(f"Q{reach}", words, "m³/s", 0, p.MOST_INFLOW, 0, trended=True)
            self.reading(replace(point, page="none"), pond.flows[reach])


def shadow_under_pi(sheet: Flowsheet, estimate: Estimate, controller: LevelController) -> None:
    """What PI would have done, from the moment that the controller last worked by PI.

    It has the same inflow, units and other gates as the pond, and a regulating gate of its own.
    """
    shadow = Device(sheet, "PI-SHADOW", "calculation", "The pond if PI had stayed in control")
    model, follows = sheet.model, controller.by_pi
    pond = Pond(model, shadow.tag)
    error = pond.at_dam - controller.set_point
    action = controller.gain * error

    integral = shadow.memory("integral", "%", controller.output)
    demand = action + integral
    winding = any_of(all_of(demand >= 100, error > 0), all_of(demand <= 0, error < 0))
    grown = integral + no(winding) * action * model.step / controller.integral_time
    taken_over = controller.output - controller.gain * controller.error
    model.next(integral, choose(follows, taken_over, grown))

    position = shadow.memory("position", "%", controller.position)
    stride = controller.speed * model.step
    output = choose(follows, controller.output, clip(demand, 0, 100))
    moved = position + clip(output - position, -stride, stride)
    model.next(position, choose(follows, controller.position, moved))

    gates = estimate.gates + controller.capacity * (position - controller.position) / 100
    own = pond.rates(estimate.inflow, dam_outflow(pond.at_dam, estimate.drawn, gates))
    copied = estimate.rates + (estimate.pond.states - pond.states) / CATCH_UP
    model.rates(pond.states, choose(follows, copied, own))

    shadow.reading(ERROR, 100 * error)
    shadow.reading(Point("OP", "Output", "%", 0, 100, trended=True), output)
