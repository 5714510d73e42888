"""Keep an object's numbers in a plant's inputs, where snapshots and rewinds find them."""

from operator import attrgetter

import numpy as np

from simulator.core.flowsheet import Device, Values


class Memory:
    def __init__(self, device: Device, template: object, *attributes: str) -> None:
        """The `attributes` are arrays or numbers, and start with the values in `template`."""
        self._inputs: dict[str, list[str]] = {}
        for attribute in attributes:
            initial = np.asarray(attrgetter(attribute)(template), float)
            names = self._inputs[attribute] = []
            for place, value in np.ndenumerate(initial):
                names.append(device.name(".".join([attribute, *map(str, place)])))
                device.model.input(names[-1], "", float(value))

    def load(self, holder: object, values: Values) -> None:
        for attribute, names in self._inputs.items():
            held = attrgetter(attribute)(holder)
            if isinstance(held, np.ndarray):
                held.flat[:] = [values[name] for name in names]
            else:
                setattr(holder, attribute, type(held)(values[names[0]]))

    def store(self, holder: object, values: Values) -> None:
        for attribute, names in self._inputs.items():
            numbers = np.ravel(attrgetter(attribute)(holder)).tolist()
            for name, number in zip(names, numbers, strict=True):
                values[name] = number
