"""Check a scenario against its plant, so that nothing can be found wrong in mid-run."""

from collections.abc import Collection, Mapping, Sequence

from scenarios import actions as act
from scenarios import rules
from scenarios.conditions import Condition
from scenarios.draws import Drawn
from scenarios.no_script import MOST_SCANS
from scenarios.questions import checked_answer
from scenarios.reports import checked_report
from scenarios.scenario import NO_RESPONSE, REFERENCE, Cue, Response, Scenario
from scenarios.schema import Mistake, Section, at
from scenarios.standards import check_standing_rules
from scenarios.toml_lines import Place
from scenarios.variants import applies
from simulator.arguments import check_writable, checked_severity
from simulator.core.points import Point, Role
from simulator.errors import Refused, unknown
from simulator.registry import find_plant
from simulator.times import read_date, span


def validate(scenario: Scenario, drawn: Mapping[str, Drawn]) -> None:
    """Raise `Mistake` for the first thing that is wrong."""
    _Validator(scenario, drawn).run()


class _Validator:
    def __init__(self, scenario: Scenario, drawn: Mapping[str, Drawn]) -> None:
        self.scenario, self.drawn = scenario, drawn
        with at("plant"):
            self.plant = find_plant(scenario.plant)
        self.blueprint = self.plant.blueprint
        self.points = self.blueprint.points
        self.events = {event.name: event for event in scenario.events if event.name}

    def run(self) -> None:
        scenario = self.scenario
        with at("start"):
            if scenario.start not in self.plant.starts:
                raise unknown("start", scenario.start, self.plant.starts)
        for key in ("date", "weather"):
            if getattr(scenario, key) and not self.plant.timetable:
                raise Mistake((key,), f"{self.plant.id} has no weather and no calendar.")
        with at("date"):
            if scenario.date:
                read_date(scenario.date)
        longest = MOST_SCANS * self.plant.scan
        setup_time = sum(setup.run_for for setup in scenario.setups)
        for key, seconds in (("duration", scenario.duration), ("setup", setup_time)):
            if seconds > longest:
                raise Mistake((key,), f"On this plant, {key} is at most {span(longest)}.")
        for i, group in enumerate(scenario.trend_groups):
            with at("trends", i):
                self._trend(group)
        for i, setup in enumerate(scenario.setups):
            self._actions(("setup", i), setup.do, Role.INSTRUCTOR)
        self._events()
        self._help()
        self._waivers()
        for i, rule in enumerate(scenario.rules):
            with at("rule", i):
                self._rule(rule)
        if REFERENCE not in scenario.responses:
            raise Mistake(("response",), f"A scenario needs a response named {REFERENCE}.")
        for name, response in scenario.responses.items():
            with at("response", name):
                self._response(name, response)

    def _trend(self, group: tuple[str, ...]) -> None:
        points = [self.points.find(name) for name in group]
        for point in points:
            if point.hidden or not point.trended or point.kind != "number":
                raise Refused(f"{point.name} is not a value that an operator can trend.")
        if len({point.unit for point in points}) > 1:
            raise Refused("Points that share a plot must have the same unit.")

    def _number(self, name: str) -> Point:
        point = self.points.find(name)
        if point.kind != "number":
            raise Refused(f"{point.name} is not a number.")
        return point

    def _in_time(self, key: str, seconds: float | None) -> None:
        if seconds is not None and seconds > self.scenario.duration:
            raise Mistake((key,), f"The exercise is over after {span(self.scenario.duration)}.")

    def _cues(self, key: str, cues: Sequence[Cue], role: Role) -> None:
        earlier: dict[str, str | None] = {}
        for i, cue in enumerate(cues):
            if cue.name in earlier:
                raise Mistake((key, i, "name"), f"Two {key}s are named {cue.name}.")
            if cue.name:
                earlier[cue.name] = cue.after
        for i, cue in enumerate(cues):
            with at(key, i, "after"):
                if cue.after and cue.after not in earlier:
                    raise unknown(key, cue.after, earlier)
                link = cue.after
                for _ in cues:
                    link = earlier.get(link) if link else None
                if link:
                    raise Refused(f"These {key}s wait for each other in a ring.")
            if cue.when:
                with at(key, i, "when"):
                    Condition(cue.when, self.points, role)
            elif cue.lasting:
                raise Mistake((key, i, "for"), "for goes with when.")

    def _events(self) -> None:
        self._cues("event", self.scenario.events, Role.INSTRUCTOR)
        for i, event in enumerate(self.scenario.events):
            with at("event", i):
                self._in_time("at", event.at)
            with at("event", i, "on"):
                if event.on and "." in event.on:
                    check_writable(self.points.find(event.on), Role.OPERATOR)
                elif event.on:
                    operated = {p.device for p in self.points.values() if p.writer is Role.OPERATOR}
                    if event.on.upper() not in operated:
                        raise unknown("operable device", event.on, operated)
            self._actions(("event", i), event.do, Role.INSTRUCTOR)
            if event.cue:
                with at("event", i, "cue"):
                    self._needs_format_3("A cue")
                    Condition(event.cue, self.points, Role.OPERATOR)
            if event.report:
                with at("event", i, "report"):
                    self._needs_reports()
                    if not self.scenario.needs_a_report:
                        raise Refused('A fault to report needs a rule with kind = "report".')
            for j, text in enumerate(event.accept):
                with at("event", i, "accept", j):
                    checked_report(text, self.blueprint.reportable)

    def _needs_format_3(self, what: str) -> None:
        if self.scenario.format < 3:
            raise Refused(f"{what} needs format = 3 at the top of the file.")

    def _needs_reports(self) -> None:
        self._needs_format_3("A report")
        if not self.scenario.takes_reports:
            raise Refused("A question is named report, as reports are. Give it another name.")

    def _devices(self, tags: Sequence[str], known: Collection[str]) -> None:
        for tag in tags:
            if tag.upper() not in known:
                raise unknown("device", tag, known)

    def _waivers(self) -> None:
        if self.scenario.format >= 3:
            with at("plant"):
                check_standing_rules(self.plant)
        standing = {rule.id: rule for rule in self.blueprint.sheet.standing_rules}
        for i, waiver in enumerate(self.scenario.waivers):
            with at("waiver", i, "rule"):
                self._needs_format_3("A waiver")
                if waiver.rule not in standing:
                    raise unknown("standing rule", waiver.rule, standing)
            with at("waiver", i, "devices"):
                concerned = {breach.device for breach in standing[waiver.rule].breaches}
                self._devices(waiver.devices, sorted(concerned or self.blueprint.reportable))

    def _help(self) -> None:
        for i, hint in enumerate(self.scenario.hints):
            with at("hint", i, "after"):
                if hint.after and hint.after not in self.events:
                    raise unknown("event", hint.after, self.events)
        for i, job in enumerate(self.scenario.jobs):
            if job.name in (other.name for other in self.scenario.jobs[:i]):
                raise Mistake(("job", i, "name"), f"Two jobs are named {job.name}.")
            self._actions(("job", i), job.do, Role.INSTRUCTOR)

    def _response(self, name: str, response: Response) -> None:
        if name == NO_RESPONSE:
            raise Refused(f"The response {NO_RESPONSE} is built in: it does nothing.")
        if name == REFERENCE and response.only:
            raise Mistake(("only",), "The reference is for every draw. Put only on its steps.")
        if name == REFERENCE and response.expect != "pass":
            raise Mistake(("expect",), "The reference response must be expected to pass.")
        with at("violates"):
            titles = [rule.title for rule in self.scenario.rules]
            if self.scenario.format >= 3:
                titles += [rule.title for rule in self.blueprint.sheet.standing_rules]
            tried = applies(response.only, self.drawn)
            if tried and response.violates and response.violates not in titles:
                raise unknown("rule titled", response.violates, titles)
            if response.violates and response.expect != "fail":
                raise Refused('violates goes with expect = "fail".')
        self._cues("step", response.steps, Role.OPERATOR)
        spoken = [name for name, event in self.events.items() if event.speaks]
        for i, step in enumerate(response.steps):
            with at("step", i, "heard"):
                if step.heard and step.heard not in spoken:
                    raise unknown("event with a message or question called", step.heard, spoken)
            if step.repeat and not step.when:
                raise Mistake(("step", i, "repeat"), "repeat goes with when.")
            self._actions(("step", i), step.do, Role.OPERATOR)

    def _actions(self, place: Place, actions: Sequence[Section], role: Role) -> None:
        for i, action in enumerate(actions):
            with at(*place, "do", i):
                self._action(action, role)

    def _action(self, action: Section, role: Role) -> None:
        match action:
            case act.Inject():
                with at("fault"):
                    fault = self.blueprint.find_fault(action.fault, action.device)
                with at("severity"):
                    checked_severity(fault, action.severity)
            case act.Clear():
                self.blueprint.find_fault(action.clear, action.device)
            case act.Write():
                with at("write"):
                    point = self.points.find(action.write)
                    check_writable(point, role)
                with at("same_as" if action.same_as else "value"):
                    if action.same_as is None:
                        point.encode(action.value)
                    elif self.points.find(action.same_as, role).kind != point.kind:
                        raise Refused(
                            f"{action.same_as} is not a {point.kind}, as {point.name} is."
                        )
            case act.Ramp():
                with at("ramp"):
                    point = self._number(action.ramp)
                    check_writable(point, role)
                with at("to"):
                    point.encode(action.to)
            case act.Radio():
                jobs, by_name = [job.name for job in self.scenario.jobs], action.radio == "job"
                known = jobs if by_name else self.blueprint.field_devices
                with at("subject"):
                    if (action.subject if by_name else action.subject.upper()) not in known:
                        raise unknown("job" if by_name else "device", action.subject, known)
            case act.DeclareDanger():
                self._needs_format_3("A danger")
                with at("devices"):
                    self._devices(action.devices, self.blueprint.reportable)
            case act.Report():
                with at("report"):
                    self._needs_reports()
                    checked_report(action.report, self.blueprint.reportable)
            case act.Answer():
                question = self._question("answer", action.answer, numeric=action.value is None)
                with at("same_as" if action.same_as else "value"):
                    if action.same_as:
                        self._number(self.points.find(action.same_as, role).name)
                    else:
                        checked_answer(question, action.value)

    def _question(self, key: str, name: str, numeric: bool) -> act.Question:
        questions = self.scenario.questions
        with at(key):
            if name not in questions:
                raise unknown("question", name, questions)
            if numeric and questions[name].choices:
                raise Refused(f"The question {name} has choices, and this needs a number.")
        return questions[name]

    def _rule(self, rule: rules.BaseRule) -> None:
        with at("after"):
            if rule.after and rule.after not in self.events:
                raise unknown("event", rule.after, self.events)
        self._in_time("from", rule.start)
        for key in ("trigger", "condition", "unless"):
            if text := getattr(rule, key, None):
                with at(key):
                    Condition(text, self.points)
        match rule:
            case rules.Within():
                with at("point"):
                    self._number(rule.point)
            case rules.Total():
                with at("point"):
                    rules.total_unit(self._number(rule.point))
            case rules.Reach():
                self._in_time("by", rule.by)
            case rules.Order():
                for i, step in enumerate(rule.steps):
                    with at("steps", i, "condition"):
                        Condition(step.condition, self.points)
            case rules.Answered():
                question = self._question("question", rule.question, numeric=False)
                with at("correct"):
                    checked_answer(question, rule.correct)
            case rules.OnTroubles():
                with at("kind"):
                    self._needs_reports()
            case rules.Measured():
                self._question("question", rule.question, numeric=True)
                with at("point"):
                    self._number(rule.point)
                with at("step"):
                    if rule.step:
                        check_writable(self._number(rule.step), Role.OPERATOR)
