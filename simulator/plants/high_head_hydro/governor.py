"""The transient-droop governor, and the servomotor that moves the guide vanes."""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, choice, condition, flag
from simulator.core.maths import Signal, all_of, any_of, choose, clip, largest, no, smallest
from simulator.core.points import Guard, Point, Role
from simulator.plants.high_head_hydro import parameters as p

FIRST_OPENING = 0.75
STARTING_OPENING = 0.15
"""The most that the vanes open between a start and the breaker's closing. Assumed."""
FIRST_LOAD = 12.0
"""The least set point once it is on the grid, in %, so that the unit is not driven. Assumed."""
DRAWN_SPEEDS = 0.04
"""The droop line is worked out this far to each side of the rated speed."""
WORKING_PRESSURE = 20.0
"""Bar of oil below which the vanes open more slowly. The water helps to shut them. Assumed."""
PERMISSIVES = {
    "MIV.FULL_OPEN": (1.0, "The unit cannot start until the main inlet valve is fully open."),
    "TURBINE.BRAKE": (0.0, "The unit cannot start with its brakes on."),
    "PT-110.ENOUGH": (1.0, "The unit cannot start without governor oil pressure."),
    "FT-111.ENOUGH": (1.0, "The unit cannot start without cooling water."),
}


def _percent(field: str, description: str, writer: Role | None = None) -> Point:
    return Point(field, description, "%", 0, 100, writer=writer, trended=True)


class Governor(Device):
    """Use `opening` in the equations, then call `govern` once."""

    def __init__(self, sheet: Flowsheet) -> None:
        super().__init__(sheet, "GOVERNOR", "governor", "Turbine governor")
        operator = Role.OPERATOR
        self.opening = self.memory("opening", "", FIRST_OPENING)
        self._set_point = self.register(
            _percent("SP", "Opening set point", operator), 100 * FIRST_OPENING
        )
        self._reference = self.register(_percent("REFERENCE", "Ramped so far"), 100 * FIRST_OPENING)
        self._ramp = self.setting(
            Point("RAMP", "Ramp time for 100 %", "s", 0, 900, 0, writer=operator)
        )
        self._limit = self.setting(
            replace(_percent("LIMIT", "Opening limit", operator), page="tuning"), 100.0
        )
        settings = choice("SETTINGS", "Settings", ("GRID", "ISLAND"))
        self._island = self.register(replace(settings, writer=operator), 0.0)
        run = replace(flag("RUN", "Turbine", "STOP", "START"), writer=operator, confirm=True)
        self._run = self.register(run, 1.0)
        self._held = self.interlock()

        sheet.interlocked.append((self.tag, self.name("RUN"), (1.0,)))
        for point, (allowed, reason) in PERMISSIVES.items():
            sheet.guard(self.name("RUN"), Guard(point, (allowed,), reason, only=(1.0,)))
        unloaded = "With its breaker open, the unit needs the island settings to hold its speed."
        sheet.guard(self.name("SETTINGS"), Guard("UNIT.CLOSED", (1.0,), unloaded, only=(0.0,)))
        stopped = "The set point can be moved only while the turbine runs."
        sheet.guard(self.name("SP"), Guard(self.name("RUN"), (1.0,), stopped))

    def govern(
        self, speed: Signal, closed: Signal, on_grid: Signal, raised: Signal, oil: Signal
    ) -> Signal:
        """`raised` is the synchroniser's nudge, in % a second. Give the vanes' rate."""
        model, y = self.model, self.opening
        running = all_of(self._run, no(self._held))
        model.next(self._run, running)
        self.reading(condition("STOPPED", "Stopped"), no(running))
        was_closed = self.memory("was_closed", "", 1.0)
        model.next(was_closed, closed)

        unloading = any_of(all_of(was_closed, no(closed)), no(running))
        joined_grid = all_of(on_grid, no(was_closed))
        set_point = clip(self._set_point + model.step * raised, joined_grid * FIRST_LOAD, 100)
        reference = self._ramped(choose(unloading, 100 * p.NO_LOAD, set_point), closed)
        island = any_of(no(closed), all_of(self._island, no(joined_grid)))
        model.next(self._island, island)
        mismatched = condition("UNSUITED", "Wrong settings")
        self.reading(mismatched, all_of(no(on_grid), no(island)))
        pilot = self._pilot(speed, reference, island)

        starting = self.memory("starting", "", 0.0)
        model.next(starting, any_of(no(running), all_of(starting, no(closed))))
        limit = smallest(self._limit / 100, choose(starting, STARTING_OPENING, 1)) * running
        wanted = clip(y + model.step * pilot / p.SERVO_TIME, 0, limit)
        opening_rate = p.OPENING_RATE * clip(oil / WORKING_PRESSURE, 0, 1)
        stuck = self.fault(
            "stuck",
            "The guide vanes do not move; below 1 they only get slow",
            sign="The servomotor strains, but the gate ring does not turn.",
        )
        self.true_value("DRAG", "Speed that the servomotor has lost", "%", 100, 100 * stuck)
        rate = (1 - stuck) * clip((wanted - y) / model.step, -p.CLOSING_RATE, opening_rate)
        model.next(y, largest(y + model.step * rate, 0))
        return rate

    def _ramped(self, set_point: Signal, closed: Signal) -> Signal:
        step = self.model.step
        most = choose(all_of(closed, self._ramp > 0), 100 * step / largest(self._ramp, step), 100)
        reference = self._reference + clip(set_point - self._reference, -most, most)
        self.model.next(self._set_point, set_point)
        self.model.next(self._reference, reference)
        return reference / 100

    def _pilot(self, speed: Signal, reference: Signal, island: Signal) -> Signal:
        model, y = self.model, self.opening
        droop, temporary_droop, reset_time = (
            choose(island, alone, tied)
            for tied, alone in zip(p.GRID_SETTINGS, p.ISLAND_SETTINGS, strict=True)
        )
        # The dashpot follows the opening, and starts afresh when the settings change.
        dashpot, before = self.memory("dashpot", "", y), self.memory("island", "", 0.0)
        settled = choose(island != before, y, dashpot)
        model.next(dashpot, settled + model.step * (y - settled) / reset_time)
        model.next(before, island)

        terms = {
            ("SPEED_ERROR", "Speed error"): 1 - speed,
            ("PERMANENT", "Permanent droop's signal"): droop * (reference - y),
            ("TEMPORARY", "Temporary droop's signal"): temporary_droop * (settled - y),
        }
        for (field, words), term in terms.items():
            self.reading(
                Point(field, words, "%", -50, 100, 2, trended=True, page="none"), 100 * term
            )
        for point, value in (
            (Point("DROOP", "Permanent droop", "%", 0, 100, 0), 100 * droop),
            (Point("DASHPOT", "Temporary droop", "%", 0, 100, 0), 100 * temporary_droop),
            (Point("RESET", "Reset time", "s", 0, 10, 2), reset_time),
        ):
            self.reading(replace(point, page="tuning"), value)
        self._draw_droop_line(reference, droop)
        pilot = self.lag("pilot", "", p.PILOT_LAG)
        pilot.follow(sum(terms.values()))
        return pilot.value

    def _draw_droop_line(self, reference: Signal, droop: Signal) -> None:
        """Its two ends. In steady operation the opening and the frequency lie on it."""
        for side, end, other in ((-1, "LOW", "HIGH"), (1, "HIGH", "LOW")):
            opening = clip(reference + side * DRAWN_SPEEDS / droop, 0, 1)
            point = _percent(f"{end}_OPENING", f"Droop line's {end.lower()}est opening")
            self.reading(replace(point, page="none"), 100 * opening)
            point = Point(
                f"{other}_F", "Frequency there", "Hz", 0, 85, 2, trended=True, page="none"
            )
            self.reading(point, p.HERTZ * (1 + droop * (reference - opening)))
