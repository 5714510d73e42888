"""The house's sensors, thermostats, pumps and fan. All of it is assumed."""

from dataclasses import replace

from simulator.control.pid import AUTO, MAN, Pid, Track, Tuning
from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet, choice, condition, flag
from simulator.core.maths import Signal, all_of, any_of, choose, largest, magnitude, no
from simulator.core.points import Guard, Point, Role
from simulator.core.symptoms import Symptom
from simulator.equipment.electric_heater import ElectricHeater
from simulator.equipment.motor import Motor
from simulator.equipment.valve import Actuator, Valve, linear
from simulator.plants.solar_house import parameters as p
from simulator.plants.solar_house.surroundings import Surroundings

WATER = Instrument("°C", 0, 130, lag=10, noise=0.05)
AIR = Instrument("°C", -20, 60, lag=10, noise=0.02)
ROOF = Instrument("°C", -50, 250, lag=10, noise=0.05)
CO2 = Instrument("ppm", 0, 5000, digits=0, lag=30, noise=2)
DAMPER = Actuator(stroke=120, lag=0)

PUMP_STOPS = 0.4  # K from collector to tank
STEAM = 125.0  # °C in the collector, above which the pump must not start
FLOWING = 200 / p.HOUR  # kg/s in the collector's loop
SUNSHINE = 600.0  # W/m²
DRAUGHTY = 0.06  # kW lost with the air for each K to outdoors, three times the usual
SOLAR_LIMIT = 85.0  # °C in the tank
DISINFECTED = 65.0  # °C
TUNINGS = {
    "HEATER": Tuning(20, 1800),
    "TIC-ROOM": Tuning(12, 14_400),
    "FAN": Tuning(0.05, 1200),
    "TIC-BYPASS": Tuning(40, 7200),
}
COMFORT = ("GOOD", "COLD", "WARM", "STUFFY")


class Controls:
    def __init__(
        self,
        sheet: Flowsheet,
        around: Surroundings,
        collector: Signal,
        tank: Signal,
        floor: Signal,
        slab: Signal,
        room: Signal,
        co2: Signal,
    ) -> None:
        self.roof_gauge = Transmitter(
            sheet, "TI-COLLECTOR", "Collector temperature", collector, ROOF
        )
        self.tank_gauge = Transmitter(sheet, "TI-TANK", "Tank temperature", tank, WATER)
        self.limit_gauge = Transmitter(
            sheet, "TI-LIMIT", "Tank temperature, high limit", tank, WATER
        )
        Transmitter(
            sheet, "TI-FLOOR-LOOP", "Floor loop temperature", floor, replace(WATER, low=-20)
        )
        self.slab_gauge = Transmitter(
            sheet, "TI-SLAB", "Slab temperature", slab, replace(AIR, high=80)
        )
        self.room_gauge = Transmitter(sheet, "TI-ROOM", "Room temperature", room, AIR)
        self.co2_gauge = Transmitter(sheet, "AI-CO2", "Room CO₂", co2, CO2)

        self._collector_pump(sheet)
        self._tank_heater(sheet, around)
        self._floor_heating(sheet)
        self._ventilation(sheet)

        warmth, stuffy = self.room_gauge.value, self.co2_gauge.value > 1000
        feeling = choose(warmth < 19, 1, choose(warmth > 25, 2, choose(stuffy, 3, 0)))
        Device(sheet, "COMFORT", "meter", "Comfort").reading(
            choice("STATE", "Room", COMFORT), feeling
        )

    def check_plausibility(self, around: Surroundings, flow: Signal, air_loss: Signal) -> None:
        """Compare readings with one another, for the alarms that no one reading can give."""
        tank, limit = self.tank_gauge, self.limit_gauge
        gap = Point(
            "GAP", "Difference from the other sensor", "K", 0, 130, trended=True, page="none"
        )
        tank.reading(
            gap, choose(any_of(tank.bad, limit.bad), 0, magnitude(tank.value - limit.value))
        )

        # Only the slab and the outdoor air can warm the room.
        warmest = largest(self.slab_gauge.value, around.outdoors)
        too_warm = all_of(self.room_gauge.value > warmest + 1, no(self.slab_gauge.bad))
        self.room_gauge.reading(condition("ABOVE_SLAB", "Warmer than its floor"), too_warm)

        idle = all_of(around.irradiance > SUNSHINE, flow < FLOWING, tank.value < 70)
        self.solar_control.reading(condition("IDLE", "No flow in sunshine"), idle)

        lift = self.room_gauge.value - around.outdoors
        draughty = air_loss > DRAUGHTY * largest(lift, 10)
        self.fan.reading(condition("DRAUGHTY", "Much heat leaves with the air"), draughty)

    def _collector_pump(self, sheet: Flowsheet) -> None:
        control, operator = (
            Device(sheet, "TDC-SOLAR", "selector", "Collector pump control"),
            Role.OPERATOR,
        )
        mode = control.setting(
            replace(choice("MODE", "Mode", ("MAN", "AUTO")), writer=operator), AUTO
        )
        start = control.setting(
            Point("START", "Starts when warmer by", "K", 2, 30, writer=operator), 8
        )
        limit = control.setting(
            Point("LIMIT", "Heats the tank to", "°C", 40, 88, 0, writer=operator), SOLAR_LIMIT
        )
        roof, tank = self.roof_gauge, self.tank_gauge
        wanted = control.memory("wanted", "", 0.0)
        keeps_on = all_of(roof.value - tank.value > PUMP_STOPS, tank.value < limit)
        starts = all_of(roof.value - tank.value > start, tank.value < limit - 5, roof.value < STEAM)
        pump = Motor(sheet, "P-SOLAR", "Collector pump", True, (mode == AUTO, wanted))
        called = choose(pump.running, keeps_on, starts)
        sheet.model.next(wanted, all_of(called, no(any_of(roof.bad, tank.bad))))

        resting = control.register(condition("RESTING", "Tank full of heat"), 0)
        sheet.model.next(
            resting, any_of(tank.value > limit - 5, all_of(resting, roof.value > tank.value))
        )

        sheared = pump.fault(
            "sheared",
            "Its shaft has sheared: the motor runs, and nothing is pumped",
            sign="The motor's end of the shaft is free, and the pump's end does not turn.",
            symptoms=(Symptom.STOPPED, Symptom.WEAK, Symptom.STUCK, Symptom.LOW),
        )
        self.solar_control, self.solar_pump = control, pump
        self.solar_flow = p.COLLECTOR_FLOW * pump.drive * (1 - sheared)
        control.relate(pump)
        reason = "TDC-SOLAR runs this pump. Put it in MAN to stop the pump by hand."
        sheet.guard("P-SOLAR.RUN", Guard("TDC-SOLAR.MODE", (MAN,), reason, only=(0.0,)))

    def _tank_heater(self, sheet: Flowsheet, around: Surroundings) -> None:
        tank = self.tank_gauge
        self.element = ElectricHeater(sheet, "ELEMENT", "Tank heater", p.HEATER)
        thermostat = Pid(
            sheet, "HEATER", tank, TUNINGS["HEATER"], set_point=58, output=0, direct=False
        )

        self.disinfection = cycle = Device(sheet, "DISINFECTION", "selector", "Weekly disinfection")
        weekly = cycle.setting(
            replace(flag("WEEKLY", "Cycle", "OFF", "ON"), writer=Role.OPERATOR), 1
        )
        running = all_of(
            weekly,
            around.disinfection_due,
            thermostat.mode == AUTO,
            thermostat.set_point < DISINFECTED,
        )
        reason = "The disinfection cycle is running. Put HEATER in MAN to end it."
        thermostat.connect(
            self.element, track=Track(running, 25 * (DISINFECTED + 4 - tank.value), reason)
        )
        days = cycle.register(Point("DAYS", "Since 65 °C", "d", 0, 30, trended=True), 0.0)
        clean = any_of(all_of(tank.value >= DISINFECTED, no(tank.bad)), around.published)
        sheet.model.next(days, choose(clean, 0, days + sheet.model.step / p.DAY))

    def _floor_heating(self, sheet: Flowsheet) -> None:
        pump = Motor(sheet, "P-FLOOR", "Floor pump", running=True)
        valve = Valve(sheet, "FV-FLOOR", "Floor loop valve", linear(2 * p.FLOOR_FLOW), DAMPER, 50)
        room = Pid(
            sheet,
            "TIC-ROOM",
            self.room_gauge,
            TUNINGS["TIC-ROOM"],
            set_point=20,
            output=50,
            direct=False,
        )
        room.connect(valve)
        self.floor_flow = pump.drive * valve.cv

    def _ventilation(self, sheet: Flowsheet) -> None:
        motor = Motor(sheet, "M-FAN", "Ventilation fan", running=True)
        fan = Pid(
            sheet, "FAN", self.co2_gauge, TUNINGS["FAN"], set_point=600, output=50, direct=True
        )
        fan.connect()
        fan.relate(motor)
        slip = motor.fault(
            "belt",
            "Its belt has broken: the motor runs, and no air is moved",
            sign="Its belt does not drive the fan.",
            symptoms=(Symptom.STOPPED, Symptom.WEAK, Symptom.STUCK, Symptom.LOW),
        )
        self.fan = fan
        self.fan_changes = p.FAN_CHANGES * motor.drive * (1 - slip) * fan.output / 100

        bypass = Valve(sheet, "BYPASS", "Heat recovery bypass", linear(1), DAMPER, 100)
        cooling = Pid(
            sheet,
            "TIC-BYPASS",
            self.room_gauge,
            TUNINGS["TIC-BYPASS"],
            set_point=24,
            output=100,
            direct=True,
        )
        cooling.connect(bypass)
        self.recovery = p.RECOVERY * (1 - bypass.cv)

        window = Device(sheet, "WINDOW", "window", "Window")
        opening = window.setting(
            Point("OP", "Opening", "%", 0, 100, 0, writer=Role.OPERATOR, trended=True)
        )
        window.reading(condition("AIRING", "Opened to air the room"), opening > 5)
        forgotten = window.fault(
            "left-open",
            "Another window stands wide open, unseen",
            0.5,
            sign="The window at the back stands open.",
            symptoms=(Symptom.LEAKING, Symptom.STUCK),
        )
        self.window_changes = p.WINDOW_CHANGES * largest(opening / 100, forgotten)
