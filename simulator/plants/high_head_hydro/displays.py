from simulator.hmi.display import Display
from simulator.hmi.readouts import Readout

DISPLAYS = (Display("waterway", "Waterway", (Readout(20, 20, "UNIT.P"),)),)
