"""The house's sensors, thermostats, pumps and fan. All of it is assumed."""

from dataclasses import replace

from simulator.control.pid import AUTO, MAN, Pid, Track, Tuning
from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet, choice, condition, flag
from simulator.core.maths import Signal, all_of, any_of, choose, largest, no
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
DISINFECTED = 65.0  # °C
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
        Transmitter(sheet, "TI-LIMIT", "Tank temperature, high limit", tank, WATER)
        Transmitter(
            sheet, "TI-FLOOR-LOOP", "Floor loop temperature", floor, replace(WATER, low=-20)
        )
        Transmitter(sheet, "TI-SLAB", "Slab temperature", slab, replace(AIR, high=80))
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
            Point("LIMIT", "Heats the tank to", "°C", 40, 88, 0, writer=operator), 85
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

        self.solar_pump = pump
        control.relate(pump)
        reason = "TDC-SOLAR runs this pump. Put it in MAN to stop the pump by hand."
        sheet.guard("P-SOLAR.RUN", Guard("TDC-SOLAR.MODE", (MAN,), reason, only=(0.0,)))

    def _tank_heater(self, sheet: Flowsheet, around: Surroundings) -> None:
        tank = self.tank_gauge
        self.element = ElectricHeater(sheet, "ELEMENT", "Tank heater", p.HEATER)
        thermostat = Pid(
            sheet, "HEATER", tank, Tuning(20, 1800), set_point=58, output=0, direct=False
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
            Tuning(12, 14_400),
            set_point=20,
            output=50,
            direct=False,
        )
        room.connect(valve)
        self.floor_flow = pump.drive * valve.cv

    def _ventilation(self, sheet: Flowsheet) -> None:
        motor = Motor(sheet, "M-FAN", "Ventilation fan", running=True)
        fan = Pid(
            sheet, "FAN", self.co2_gauge, Tuning(0.05, 1200), set_point=600, output=50, direct=True
        )
        fan.connect()
        fan.relate(motor)
        self.fan_changes = p.FAN_CHANGES * motor.drive * fan.output / 100

        bypass = Valve(sheet, "BYPASS", "Heat recovery bypass", linear(1), DAMPER, 100)
        cooling = Pid(
            sheet,
            "TIC-BYPASS",
            self.room_gauge,
            Tuning(40, 7200),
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
        forgotten = window.fault(
            "left-open",
            "Another window stands wide open, unseen",
            0.5,
            sign="The window at the back stands open.",
            symptoms=(Symptom.LEAKING, Symptom.STUCK),
        )
        self.window_changes = p.WINDOW_CHANGES * largest(opening / 100, forgotten)
