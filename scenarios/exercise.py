"""A running exercise: a plant, the scenario that acts on it, and the record of both."""

import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import datetime
from importlib.metadata import version

from scenarios import actions as act
from scenarios import commands as c
from scenarios.commands import Given, PlantCommand
from scenarios.cues import ROUNDING, CueSheet
from scenarios.fault_plans import FaultPlans
from scenarios.field_operator import Errand, FieldOperator
from scenarios.names import checked_name
from scenarios.questions import answer_text, checked_answer
from scenarios.record import Ending, Header, Record
from scenarios.recorder import Recorder
from scenarios.reports import ALL_CLEAR_FROM, MOST_REPORTS, NOTHING, QUESTION, checked_report
from scenarios.scenario import Event, Job
from scenarios.schema import Mistake, Section
from scenarios.source import Source
from scenarios.standards import standards_of
from simulator.arguments import checked_seed
from simulator.core.points import Role, Value
from simulator.errors import Refused, SimulationStopped, unknown
from simulator.journal import Entry, Sender
from simulator.plant import start_plant
from simulator.registry import find_plant
from simulator.times import clock, read_date

SCENARIO = Sender("scenario", Role.INSTRUCTOR)

_REWOUND = "rewound answer"
"""The subject of the note that takes an answer's place in the journal."""
_SOFTWARE = f"shiftlab {version('shiftlab')}"

Checkpoint = Callable[[], None]
"""Calling it brings back the moment at which it was made."""


def _outlasts_rewinds(entry: Entry) -> bool:
    return entry.kind in ("hint", "rewind") or (entry.kind, entry.subject) == ("note", _REWOUND)


class Exercise:
    def __init__(self, source: Source, seed: int, trainee: str = "") -> None:
        self.source, self.seed = source, checked_seed(seed)
        self.trainee = Sender(checked_name(trainee), Role.OPERATOR)
        self.drawn = source.draw(self.seed)
        self.scenario = scenario = source.scenario(self.drawn)
        self.plant = start_plant(find_plant(scenario.plant), scenario.start, seed, scenario.noise)
        if scenario.is_legacy:
            self.plant.omit_added_alarms()
        self._set_up()
        self.standards = standards_of(scenario, self.plant.definition)

        self.ending: Ending | None = None
        self.open_questions: dict[str, act.Question] = {}
        self.player: Callable[[float], None] | None = None
        """Stands in for the trainee. It is called with the time after every scan."""
        self.commands: list[Given] = []
        self.rewound_answers: list[Entry] = []
        self.started = datetime.now().astimezone().replace(microsecond=0)
        self._touched: set[int] = set()
        self.events = CueSheet(self.plant, scenario.events, self._is_ready, self._fire)
        self.field_operator = FieldOperator(self.plant, scenario, self._do_job)
        self.fault_plans = FaultPlans(self.plant)
        self.recorder = Recorder(self.plant)
        self.recorder.sample()
        self.events.poll(0.0)

    @property
    def scan(self) -> int:
        return self.plant.board.scans_in(self.plant.time)

    def obey(self, command: PlantCommand, by: Sender | None = None) -> None:
        """Carry out a command, by default the trainee's."""
        self._check_running()
        given = Given(self.scan, by or self.trainee, command)
        try:
            self._carry_out(command, given.by)
        except Refused:
            self.commands.append(replace(given, refused=True))
            raise
        self.commands.append(given)

    def write(self, point: str, value: Value) -> None:
        self.obey(c.Write(point=point, value=value))

    def answer(self, question: str, value: Value) -> None:
        self.obey(c.Answer(question=question, value=answer_text(value)))

    def radio(self, errand: Errand, subject: str) -> None:
        self.obey(c.Radio(errand=errand, subject=subject))

    def replay(self, commands: Iterable[Given], to_scan: int = 0) -> None:
        """Give commands again, each in its own scan, and run on to `to_scan` if that is later."""
        for given in commands:
            self.run_scans(given.scan - self.scan)
            with suppress(Refused):
                self.obey(given.command, given.by)
        self.run_scans(to_scan - self.scan)

    def _carry_out(self, command: PlantCommand, by: Sender) -> None:
        if by.role is Role.OPERATOR and not isinstance(command, c.OperatorCommand):
            raise Refused("Only the instructor may do that.")
        match command:
            case c.Write():
                self._write(command, by)
            case c.Answer() if command.question == QUESTION and self.scenario.takes_reports:
                self._report(command.value, by)
            case c.Answer():
                self._answer(command, by)
            case c.Radio():
                self.field_operator.call(command.errand, command.subject, by)
            case c.Inject():
                self.fault_plans.inject(command, by)
            case c.Clear():
                self.fault_plans.clear(command.fault, command.device, by)
            case c.Ramp():
                self.plant.ramp(command.point, command.to, command.over, sender=by)
            case c.Say():
                self.plant.board.log("message", command.speaker, None, command.text, by)
            case c.FieldAction():
                self.field_operator.do_now(command.errand, command.subject)

    def _write(self, command: c.Write, by: Sender) -> None:
        self.plant.write(command.point, command.value, sender=by)
        written = self.plant.points.find(command.point)
        for event in self.scenario.events if by.role is Role.OPERATOR else ():
            listening = self.events.armed(event) and self.plant.time >= (event.at or 0) - ROUNDING
            if listening and (event.on or "").upper() in (written.name, written.device):
                self._touched.add(id(event))

    def _answer(self, command: c.Answer, by: Sender) -> None:
        """The first one that can be understood counts."""
        question = command.question
        with self.plant.command(question, by):
            if question not in self.open_questions:
                raise unknown("open question", question, self.open_questions)
            answer = checked_answer(self.open_questions[question], command.value)
        unit = self.open_questions.pop(question).unit
        text = f"Answered: {answer if isinstance(answer, str) else f'{answer:g}'} {unit}"
        text = text.strip()
        if any(entry.subject == question for entry in self.rewound_answers):
            text += " (answered once already, before a rewind)"
        self.plant.board.log("answer", question, answer, text, by)

    def _report(self, text: str, by: Sender) -> None:
        plant, earliest = self.plant, ALL_CLEAR_FROM * self.scenario.duration
        with plant.command(QUESTION, by):
            report = checked_report(text, plant.definition.blueprint.reportable)
            made = [e for e in plant.board.journal if (e.kind, e.subject) == ("answer", QUESTION)]
            if len(made) >= MOST_REPORTS:
                raise Refused(f"A run takes at most {MOST_REPORTS} reports.")
            if report.finding == NOTHING and plant.time < earliest - ROUNDING:
                when = clock(earliest, plant.calendar)
                raise Refused(f"It is too early to say. Keep watch, and tell me from {when} on.")
        plant.board.log("answer", QUESTION, report.text, f"Reported: {report.words}", by)

    def take_hint(self, by: Sender | None = None) -> None:
        """The first that is on offer and has not been given."""
        self._check_running()
        given = {entry.subject for entry in self.plant.board.journal if entry.kind == "hint"}
        for number, hint in enumerate(self.scenario.hints, 1):
            name = f"Hint {number}"
            if name not in given and (hint.after is None or hint.after in self.events.fired):
                self.plant.board.log("hint", name, None, hint.text, by or self.trainee)
                return
        raise Refused("There is no further hint for now.")

    def checkpoint(self) -> Checkpoint:
        plant, snapshot = self.plant, zlib.compress(self.plant.snapshot(), 1)
        journal, samples = list(plant.board.journal), self.recorder.history.count
        questions, touched = dict(self.open_questions), set(self._touched)
        restore_events = self.events.checkpoint()
        task, dangers = self.field_operator.task, self.field_operator.declared
        commands, plans = list(self.commands), self.fault_plans.waiting

        def restore() -> None:
            plant.restore(zlib.decompress(snapshot))
            plant.board.journal[:] = journal
            self.recorder.cut_back(samples)
            restore_events()
            self.open_questions, self._touched = dict(questions), set(touched)
            self.field_operator.task, self.field_operator.declared = task, dangers
            self.ending = None
            self.commands, self.fault_plans.waiting = list(commands), plans

        return restore

    @contextmanager
    def rewinding(self, by: Sender) -> Iterator[None]:
        """Around a return to an earlier moment. Hints, answers and rewinds stay on record."""
        board, left = self.plant.board, self.plant.time
        kept = [entry for entry in board.journal if _outlasts_rewinds(entry)]
        answers = [entry for entry in board.journal if entry.kind == "answer"]
        yield
        entries = [entry for entry in board.journal if not _outlasts_rewinds(entry)]
        for answer in answers:
            if answer not in entries:
                self.rewound_answers.append(answer)
                text = f"{answer.text}. That was before a rewind, and it stays on record."
                kept.append(replace(answer, kind="note", subject=_REWOUND, text=text))
        entries += [replace(entry, time=min(entry.time, board.time)) for entry in kept]
        board.journal[:] = sorted(entries, key=lambda entry: entry.time)
        if left:
            board.log("rewind", "", left, f"Rewound from {clock(left, self.plant.calendar)}", by)

    def advance(self, seconds: float) -> None:
        self.run_scans(self.plant.scans_due(seconds))

    def run_scans(self, scans: int) -> None:
        plant, last_moment = self.plant, self.scenario.duration - ROUNDING
        field = self.field_operator
        for _ in range(scans):
            if self.ending:
                return
            try:
                plant.scan()
            except SimulationStopped as failure:
                self._end(
                    "failure", f"The simulation stopped, through no fault of yours: {failure}"
                )
                return
            self.recorder.sample()
            now = plant.time
            if field.task:
                field.carry_on(now)
            self.events.poll(now)
            if self.fault_plans.waiting:
                self.fault_plans.poll(now)
            if now >= last_moment:
                self._end("time", "The exercise's time is up.")
            elif self.player and not self.ending:
                self.player(now)

    def run_to_end(self) -> None:
        while not self.ending:
            self.run_scans(1000)

    def hand_over(self, by: Sender | None = None) -> None:
        """The trainee stops. The plant runs on unattended, so that stopping early gains nothing."""
        if not self.ending:
            text = "Finished early. From here the plant ran on unattended."
            self.plant.board.log("note", "", None, text, by or self.trainee)
            self.player = None
            self.run_to_end()

    def stop(self, reason: str) -> None:
        """End here. Only what has been decided by now is scored."""
        self._end("stopped", reason)

    def record(self, played_by: str) -> Record:
        """Without the reference run that `play.complete_record` adds.

        Before the end it is a view of the run so far, which is good until the run moves on.
        """
        definition = self.plant.definition
        header = Header.model_construct(
            software=_SOFTWARE,
            scenario_id=self.source.id,
            scenario_text=self.source.text,
            seed=self.seed,
            drawn=self.drawn,
            trainee=self.trainee.name,
            played_by=played_by,
            started=self.started,
            plant_title=definition.title,
            ending=self.ending or "stopped",
            scan=definition.scan,
            calendar=self.plant.calendar,
            samples=self.recorder.history.count,
            points=self.recorder.points,
            changes=self.recorder.changes,
            alarms=definition.blueprint.priorities,
            default_trends=list(definition.trends),
            journal=self.plant.board.journal,
            commands=[given for given in self.commands if not given.refused],
            standards=self.standards,
            rewound_answers=self.rewound_answers,
        )
        record = Record(header, self.recorder.history.rows)
        vars(record).update(scenario=self.scenario, source=self.source)  # spares reading its text
        return record

    def value_of(self, action: act.Write | act.Answer) -> Value:
        """Its own, or what another point shows now."""
        if action.value is not None:
            return action.value
        point = self.plant.points.find(action.same_as)
        value = self.plant.read(point.name)
        return round(value, point.digits) if isinstance(value, float) else value

    def _set_up(self) -> None:
        weather = self.source.weather_file(self.scenario)
        notes = self.plant.use_weather(weather) if weather else ()
        with self.source.located_in(self.drawn):
            if self.scenario.date:
                run_in = sum(setup.run_for for setup in self.scenario.setups)
                try:
                    self.plant.set_date(read_date(self.scenario.date), run_in)
                except Refused as refusal:
                    raise Mistake(("date",), str(refusal)) from None
            for i, setup in enumerate(self.scenario.setups):
                place: tuple[str | int, ...] = ()
                try:
                    for j, action in enumerate(setup.do):
                        place = ("do", j)
                        self._perform(action, "")
                    place = ("run_for",)
                    self.plant.advance(setup.run_for)
                except (Refused, SimulationStopped) as error:
                    raise Mistake(("setup", i, *place), str(error)) from None
        # The shift before has seen whatever is standing.
        self.plant.write("ALARMS.ACK", "ALL")
        self.plant.zero_clock()
        for note in notes:
            self.plant.board.log("note", "weather", None, note)

    def _check_running(self) -> None:
        if self.ending:
            raise Refused("The exercise is over.")

    def _is_ready(self, event: Event, now: float) -> bool:
        on_time = event.at is None or now >= event.at - ROUNDING
        return on_time and not self.ending and (event.on is None or id(event) in self._touched)

    def _fire(self, event: Event) -> bool:
        if event.name:
            self.plant.board.log("event", event.name, None, f"Event {event.name}", SCENARIO)
        for action in event.do:
            # A loop may be in another mode than the author expected. The journal has the refusal.
            with suppress(Refused):
                self._perform(action, event.name or "")
        return False

    def _do_job(self, job: Job) -> None:
        for action in job.do:
            with suppress(Refused):
                self._perform(action, "")

    def _perform(self, action: Section, event: str) -> None:
        plant = self.plant
        match action:
            case act.Inject():
                plant.inject(
                    action.fault, action.device, action.severity, action.ramp, sender=SCENARIO
                )
            case act.Clear():
                plant.clear(action.clear, action.device, sender=SCENARIO)
            case act.Write():
                plant.write(action.write, self.value_of(action), sender=SCENARIO)
            case act.Ramp():
                plant.ramp(action.ramp, action.to, action.over, sender=SCENARIO)
            case act.Message():
                plant.board.log("message", action.speaker, None, action.message, SCENARIO)
            case act.DeclareDanger():
                plant.board.log("message", action.speaker, None, action.danger, SCENARIO)
                self.field_operator.declare(action.danger, action.devices)
            case act.DeclareSafe():
                plant.board.log("message", action.speaker, None, action.safe, SCENARIO)
                self.field_operator.declared = ()
            case act.Question():
                self.open_questions[event] = action
                plant.board.log("question", event, None, action.question, SCENARIO)
            case act.End():
                self._end("scenario", action.end)

    def _end(self, ending: Ending, reason: str) -> None:
        if not self.ending:
            self.ending = ending
            self.plant.board.log("end", ending, None, reason)
