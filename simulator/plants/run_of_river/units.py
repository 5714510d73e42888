"""A Kaplan unit, which draws the flow that it is asked for."""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, choice, flag
from simulator.core.maths import Signal, all_of, choose, lag_share, largest, no
from simulator.core.points import Point, Role
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.equations import intake_cover, power

STATES = ("STOPPED", "STARTING", "RUNNING", "TRIPPED")
SHUT = 1e-6  # m³/s, below which the lag is not followed further
WEAR, CLOGGING = 0.2, 0.5
"""The shares of its power and of its flow that those faults take, at severity 1."""


class Unit(Device):
    def __init__(self, sheet: Flowsheet, number: int, level: Signal) -> None:
        name = f"Unit {number}"
        super().__init__(sheet, f"UNIT-{number}", "turbine", name)
        step, share, operator = self.model.step, p.NORMAL_TURBINE_FLOW / p.UNITS, Role.OPERATOR
        relay = self.fault(
            "trip",
            "The generator's protection operates, and cannot be reset",
            sign="The generator's earth-fault relay has operated.",
        )
        worn = self.fault(
            "worn", "It loses a fifth of its power", 0.5, sign="The runner rattles like gravel."
        )
        clogged = self.fault(
            "clogged",
            "Ice or debris on its trash rack takes half of its flow",
            sign="The trash rack is covered.",
        )

        command = replace(flag("RUN", "Command", "STOP", "START"), writer=operator, confirm=True)
        run = self.register(command, 1.0)
        demand = Point("SP", f"{name} flow demand", "m³/s", p.LEAST_UNIT_FLOW, p.MOST_UNIT_FLOW)
        demanded = self.setting(replace(demand, writer=operator, trended=True), share)
        tripped = self.interlock()
        sheet.interlocked.append((self.tag, self.name("RUN"), (1.0,)))
        # A trip takes the command away, so that nothing restarts by itself.
        wanted = all_of(run, no(tripped))
        self.model.next(run, wanted)
        to_go = self.memory("run_up_left", "s", 0.0)
        self.model.next(to_go, choose(wanted, largest(to_go - step, 0), p.RUN_UP))
        on_line = all_of(wanted, to_go <= 0)

        self.drawn = drawn = self.memory("drawn", "m³/s", share)
        """Its flow while the intake is covered."""
        before_trip = self.memory("before_trip", "m³/s", share)
        self.model.next(before_trip, choose(tripped, before_trip, drawn))
        target = on_line * demanded * (1 - CLOGGING * clogged)
        governed = drawn + lag_share(step, p.UNIT_LAG) * (target - drawn)
        closing = drawn - before_trip * step / p.TRIP_CLOSURE
        moved = choose(tripped, closing, governed)
        self.model.next(drawn, choose(moved > SHUT, moved, 0))

        self.flow = drawn * intake_cover(level)
        self.power = no(tripped) * power(self.flow, level) * (1 - WEAR * worn)
        self.expected_power = power(on_line * demanded, level)
        flow = Point("FLOW", f"{name} flow", "m³/s", 0, p.MOST_UNIT_FLOW, trended=True)
        self.reading(flow, self.flow)
        megawatts = Point("POWER", f"{name} power", "MW", 0, 1.25 * p.RATED_POWER, 2, trended=True)
        self.reading(megawatts, self.power)
        self.reading(choice("STATE", "State", STATES), choose(tripped, 3, wanted + on_line))
        operated = flag("RELAY", "Generator protection", "HEALTHY", "OPERATED")
        self.reading(replace(operated, page="none"), relay > 0)
