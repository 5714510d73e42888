"""Four wells, each with master and wing valves, a choke, and a valve to either separator."""

from simulator.core.maths import all_of
from simulator.equipment.production_well import ProductionWell
from simulator.equipment.streams import Stream
from simulator.equipment.valve import Actuator, Valve, linear
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.gauges import bara, flow
from simulator.plants.separation_train.instruments import Instruments
from simulator.plants.separation_train.train import Train


def join_wells(train: Train, kit: Instruments) -> None:
    wellstream, off_test = Stream(), []
    for n in p.WELLS:
        well = ProductionWell(train.limits, f"WELL-{n}", f"Well {n}", p.WELL)
        master = kit.isolation(f"10-XV-1{n}1", f"Well {n} master valve")
        wing = kit.isolation(f"10-XV-1{n}2", f"Well {n} wing valve")
        to_hp = kit.isolation(f"10-XV-1{n}3", f"Well {n} to HP separator")
        to_test = kit.isolation(f"10-XV-1{n}4", f"Well {n} to test separator")
        choke = Valve(
            train.sheet, f"10-HV-10{n}", f"Well {n} choke", linear(p.CHOKE_CV), Actuator(120), 0.0
        )
        choke.operate_by_hand()

        routes = [(to_hp.cv, train.hp), (to_test.cv, train.test)]
        well.produce(master.cv * wing.cv * choke.cv, routes)
        kit.indicator(f"10-PI-10{n}", f"Well {n} wellhead pressure", well.wellhead, bara(250))
        wellstream += well.stream
        off_test.append(to_test.position < 50)
        if n == 1:
            train.test.relate(to_test)

    kit.indicator("20-FI-100", "Wellstream", wellstream.tonnes, flow(1500))
    train.idle["test"] = all_of(*off_test)
