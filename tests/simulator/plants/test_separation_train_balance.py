"""The steady state, against Peng-Robinson results that were computed apart from Shiftlab."""

import numpy as np
import pytest
from pytest import approx

from simulator.plant import start_plant
from simulator.plants.separation_train import PLANT
from simulator.plants.separation_train.parameters import FLUID
from tests.simulator.plants.peng_robinson import M, gas_rates
from tests.simulator.plants.tables import reference_rows

REFERENCE = {row["name"]: row for row in reference_rows("separation-train-balance.csv")}
MOLAR_MASSES = np.append(M, 18.015)

STREAMS = {  # flow meter, pressure, temperature, and the hold-up that has its composition
    "wellstream": ("20-FI-100", "20-PT-101", "20-TI-101", None),
    "HP gas": ("20-FI-101", "20-PT-101", "20-TI-101", "20-VA-01.gas"),
    "HP oil": ("20-FI-102", "20-PT-101", "20-TI-101", None),
    "produced water": ("20-FI-103", "20-PT-101", "20-TI-101", None),
    "MP gas": ("20-FI-201", "20-PT-201", "20-TI-201", "20-VA-02.gas"),
    "MP oil": ("20-FI-202", "20-PT-201", "20-TI-201", "20-VA-02.liquid"),
    "LP gas": ("20-FI-301", "20-PT-301", "20-TT-303", "20-VA-03.gas"),
    "LP oil": ("20-FI-302", "20-PT-301", "20-TT-303", "20-VA-03.liquid"),
    "export oil (pump suction)": ("21-FI-101", "20-PT-301", "20-TT-303", None),
    "coalescer water": ("20-FI-501", "20-PT-101", "20-TT-303", None),
    "stage 1 suction": ("23-FI-104", "23-PI-103", "23-TT-101", "23-VG-01.gas"),
    "stage 1 scrubber liquid": ("23-FI-102", "23-PI-103", "23-TT-101", "23-VG-01.liquid"),
    "stage 1 discharge": ("23-FI-104", "23-PI-105", "23-TI-105", "23-L-01.gas"),
    "stage 2 suction": ("23-FI-204", "23-PT-203", "23-TT-201", "23-VG-02.gas"),
    "stage 2 scrubber liquid": ("23-FI-202", "23-PT-203", "23-TT-201", "23-VG-02.liquid"),
    "stage 2 discharge": ("23-FI-204", "23-PI-205", "23-TI-205", "23-L-02.gas"),
    "wet gas": ("24-FI-101", "27-PT-101", "24-TT-101", "24-VG-01.gas"),
    "main scrubber liquid": ("24-FI-102", "27-PT-101", "24-TT-101", "24-VG-01.liquid"),
    "export compressor suction": ("27-FI-104", "27-PI-102", "27-TI-102", "27-VG-01.gas"),
    "export compressor discharge": ("27-FI-104", "27-PI-105", "27-TI-105", "27-L-01.gas"),
    "export gas": ("27-FI-101", "27-PI-105", "27-TT-103", "27-L-01.gas"),
}


@pytest.fixture(scope="module")
def plant():
    return start_plant(PLANT)


def fractions(plant, holdup):
    moles = np.array([plant.board[f"{holdup}.{name}"] for name in FLUID.names])
    return moles / moles.sum()


def hydrocarbon_drain(plant, meter, scrubber):
    """kg/h."""
    masses = fractions(plant, f"{scrubber}.liquid") * MOLAR_MASSES
    return plant.read(f"{meter}.PV") * (1 - masses[-1] / masses.sum())


def share(row):
    return float(row["tolerance"].split()[0]) / 100


@pytest.mark.parametrize("name", [name for name, row in REFERENCE.items() if row["t_h"]])
def test_each_stream(plant, name):
    row, (meter, pressure, temperature, holdup) = REFERENCE[name], STREAMS[name]
    tonnes = plant.read(f"{meter}.PV") / (1000 if "liquid" in name else 1)
    assert tonnes == approx(float(row["t_h"]), rel=share(row))
    assert plant.read(f"{pressure}.PV") == approx(float(row["P_bara"]), rel=0.005)
    kelvins = float(row["tolerance"].split()[-2])
    assert plant.read(f"{temperature}.PV") == approx(float(row["T_C"]), abs=kelvins)
    if holdup:
        assert fractions(plant, holdup) @ MOLAR_MASSES == approx(float(row["molar_mass"]), rel=0.02)


def results(plant):
    oil = fractions(plant, "20-VJ-01.liquid") * np.append(np.ones(8), 0)
    density = float(FLUID.mass(oil) / FLUID.liquid_volume(oil))
    dry_oil = plant.read("21-FI-101.PV") * (1 - 0.0122 * plant.read("21-AI-101.PV"))
    wet, dry = (fractions(plant, f"{vessel}.gas") for vessel in ("24-VG-01", "27-VG-01"))
    gas = 1000 * plant.read("27-FI-101.PV") / (dry @ MOLAR_MASSES)
    return {
        "stage 1 power kW": plant.read("23-KA-01.POWER"),
        "stage 2 power kW": plant.read("23-KA-02.POWER"),
        "export power kW": plant.read("27-KA-01.POWER"),
        "heater duty kW": plant.read("20-HA-01.DUTY"),
        "stage 1 cooler kW": plant.read("23-HA-01.DUTY"),
        "stage 2 cooler kW": plant.read("23-HA-02.DUTY"),
        "main cooler kW": plant.read("24-HA-01.DUTY"),
        "export cooler kW": plant.read("27-HA-01.DUTY"),
        "oil TVP at 37.8 C bara": float(FLUID.vapour_pressure(oil)),
        "oil vapour pressure V/L=4 at 37.8 C bara": plant.read("21-AI-102.PV"),
        "export oil Sm3/d (dry)": 24_000 * dry_oil / density,
        "export oil density kg/Sm3": density,
        "export gas MSm3/d": 24 * 23.645e-6 * gas,
        "wet gas water ppm mol": 1e6 * wet[-1],
        "dry gas water ppm mol": plant.read("24-AI-201.PV"),
        "water to TEG kg/h": 1000 * (plant.read("24-FI-101.PV") - plant.read("27-FI-101.PV")),
        "stage 1 scrubber hydrocarbon liquid kg/h": hydrocarbon_drain(
            plant, "23-FI-102", "23-VG-01"
        ),
        "stage 2 scrubber hydrocarbon liquid kg/h": hydrocarbon_drain(
            plant, "23-FI-202", "23-VG-02"
        ),
        "main scrubber hydrocarbon liquid kg/h": hydrocarbon_drain(plant, "24-FI-102", "24-VG-01"),
    }


@pytest.mark.parametrize("name", [name for name, row in REFERENCE.items() if row["value"]])
def test_each_result(plant, name):
    row = REFERENCE[name]
    assert results(plant)[name] == approx(float(row["value"]), rel=share(row))


GASES = ("HP gas", "MP gas", "LP gas", "stage 1 suction", "stage 2 suction", "wet gas")


def test_the_independent_balance_gives_the_reference_at_design():
    conditions = [(float(REFERENCE[n]["P_bara"]), float(REFERENCE[n]["T_C"])) for n in GASES]
    assert gas_rates(*conditions) == approx([float(REFERENCE[n]["t_h"]) for n in GASES], rel=0.01)


@pytest.mark.parametrize(
    "set_points",
    [
        {
            "20-PIC-101": 30,
            "27-PIC-101": 28,
            "20-PIC-201": 9.6,
            "20-PIC-301": 2.7,
            "23-TIC-101": 36,
        },
        {"20-PIC-101": 33.5, "23-PIC-203": 7.6, "20-TIC-303": 66, "24-TIC-101": 36},
    ],
)
def test_other_set_points_agree_with_peng_robinson(set_points):
    plant = start_plant(PLANT)
    for loop, value in set_points.items():
        plant.ramp(f"{loop}.SP", value, 900)
    plant.advance(2 * 3600)
    assert {loop: plant.read(f"{loop}.PV") for loop in set_points} == approx(set_points, rel=0.005)
    read = [[plant.read(f"{tag}.PV") for tag in STREAMS[name][:3]] for name in GASES]
    scale = plant.read("20-FI-100.PV") / float(REFERENCE["wellstream"]["t_h"])
    for name, (rate, *_), expected in zip(
        GASES, read, gas_rates(*(r[1:] for r in read)), strict=True
    ):
        assert rate == approx(scale * expected, rel=share(REFERENCE[name])), name
