"""A run's commands, gathered into the things that an operator would say they did."""

from dataclasses import dataclass

from scenarios.commands import Given, Radio, Write
from scenarios.record import Record
from simulator.core.points import Point, Role

_VERBS = {
    "START": "starting", "STOP": "stopping", "OPEN": "opening", "CLOSE": "closing",
    "CLOSED": "closing", "TRIP": "tripping", "RESET": "resetting",
}  # fmt: skip
_FIELDS = {"SP": "set point", "OP": "output"}
_MOST_PHRASES = 3


@dataclass
class Deed:
    """Commands that make no sense apart, such as a change to MAN and the new output."""

    subject: str
    commands: list[Given]
    spread: bool = False
    """Whether it is all that was done to one device, whenever that was."""

    @property
    def scan(self) -> int:
        return self.commands[0].scan


def deeds(record: Record, most: int) -> list[Deed]:
    """If there are more than `most`, the busiest devices get one each. There may still be more."""
    pause = max(30.0, 15 * record.scenario.speed) / record.header.scan
    by_subject: dict[str, list[Deed]] = {}
    for given in record.header.commands:
        if subject := _subject(given):
            own = by_subject.setdefault(subject, [])
            if not own or given.scan - own[-1].commands[-1].scan > pause:
                own.append(Deed(subject, []))
            own[-1].commands.append(given)
    for subject, own in sorted(by_subject.items(), key=lambda each: -len(each[1])):
        if len(own) > 1 and sum(map(len, by_subject.values())) > most:
            by_subject[subject] = [Deed(subject, [g for d in own for g in d.commands], True)]
    return sorted((deed for own in by_subject.values() for deed in own), key=lambda d: d.scan)


def _subject(given: Given) -> str:
    """Empty for what cannot move the plant: answers, checks and the handling of alarms."""
    match given.command if given.by.role is Role.OPERATOR else None:
        case Write(point=point) if not point.strip().upper().startswith("ALARMS."):
            return point.strip().upper().rpartition(".")[0]
        case Radio(errand=errand, subject=subject) if errand != "check":
            return f"{errand} {subject}"
    return ""


def in_words(deed: Deed, record: Record, points: dict[str, Point]) -> str:
    """Such as "Closing HV-134 at 0:12:40"."""
    when, first = record.clock(deed.scan * record.header.scan), deed.commands[0]
    last_values = {
        given.command.point.strip().upper(): given.command.value
        for given in deed.commands
        if isinstance(given.command, Write)
    }
    if deed.spread or len(last_values) > _MOST_PHRASES:
        return f"Giving {len(deed.commands)} commands to {deed.subject}, from {when} on,"
    if isinstance(first.command, Radio):
        subject, jobs = first.command.subject, {j.name: j.request for j in record.scenario.jobs}
        repair = first.command.errand == "repair"
        words = f"having {subject.upper()} repaired" if repair else f"asking for “{jobs[subject]}”"
    else:
        words = " and ".join(
            _phrase(points[name], points[name].encode(value), record, deed.scan, again=bool(place))
            for place, (name, value) in enumerate(last_values.items())
        )
    crew = len({g.by.name for g in record.header.commands if g.by.role is Role.OPERATOR}) > 1
    return f"{words[0].upper()}{words[1:]} at {when}{f' ({first.by.name})' * crew}"


def _phrase(point: Point, value: float, record: Record, scan: int, again: bool) -> str:
    device, its = ("it", "its") if again else (point.device, f"{point.device}'s")
    shown = point.text(value)
    if point.kind != "number":
        if shown in _VERBS:
            return f"{_VERBS[shown]} {device}"
        if point.field == "MODE":
            return f"putting {device} in {shown}"
        return f"setting {its} {point.description.lower()} to {shown}"
    before = float(record.series(point.name)[scan])
    up = value > before
    if point.field == "OP" and f"{point.device}.MODE" not in record.points:
        whole_way = value == (point.high if up else point.low)
        return f"{'opening' if up else 'closing'} {device}{f' to {shown}' * (not whole_way)}"
    what = _FIELDS.get(point.field, point.description.lower())
    verb = "setting" if point.text(before) == shown else "raising" if up else "lowering"
    return f"{verb} {its} {what} to {shown}"
