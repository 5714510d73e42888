"""The conversation with a station that is used alone, apart from how its messages travel."""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import SimpleQueue

from assessment.demonstration import Demonstration
from assessment.drafting import save_draft
from assessment.filing import (
    RESULT,
    Assessed,
    assess,
    file_report,
    file_run,
    filed_results,
    new_run_folder,
    run_name,
    with_what_if,
)
from courses.catalogue import LIBRARY, all_courses
from instructor.conversation import (
    new_seed,
    refusal,
    retry_order,
    scored,
    understood,
    welcome,
)
from instructor.feed import Feed
from instructor.hosting import HostedRun
from instructor.self_study import Sitting, fetch, study, take
from scenarios import messages as m
from scenarios.catalogue import by_id, own_folder, own_scenarios
from scenarios.course_messages import Fetch, HandIn, Study, Take
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from scenarios.play import complete_record
from scenarios.source import Source
from simulator.errors import BadFile, Refused, ShiftlabError


def _close(run: HostedRun, sitting: Sitting | None) -> tuple[Assessed, Path, str]:
    """Let the run come to its end, then score it and file it. Give its folder and any warning."""
    run.exercise.hand_over()
    assessed = assess(complete_record(run.exercise, run.played_by))
    folder, warning = new_run_folder(assessed.record), ""
    try:
        file_run(assessed, folder)
    except BadFile as error:
        warning = f"The run's record was not kept. {error}"
    try:
        if sitting:
            sitting.enter(assessed.result)
    except BadFile as error:
        warning = f"The run was not entered in the course. {error}"
    return assessed, folder, warning


def _welcome() -> m.Welcome:
    (sources, problems), courses = own_scenarios(), all_courses()
    own_first = sorted(courses.found, key=lambda folder: folder.path.parent == LIBRARY)
    listed, greeting = [folder.listing for folder in own_first], welcome(sources)
    notice = [*problems, *courses.problems, greeting.notice][0]
    return greeting.model_copy(update={"notice": notice, "courses": listed})


class Seat:
    _feed: Feed
    _last: Assessed
    _last_for: Sitting | None

    def __init__(self) -> None:
        self._greeted = False
        self._run: HostedRun | None = None
        self._sitting: Sitting | None = None
        self._debriefed: tuple[Assessed, Source] | None = None
        self._finished_work: SimpleQueue[list[m.Reply]] = SimpleQueue()

    def receive(self, text: str | bytes) -> list[m.Reply]:
        request = None
        try:
            return self._answer(request := understood(text, self._greeted))
        except ShiftlabError as error:
            return [refusal(request, error)]

    def tick(self, now: float) -> list[m.Reply]:
        replies = [] if self._finished_work.empty() else self._finished_work.get()
        if self._run:
            self._run.tick(now)
            replies += self._progress(self._run) if self._feed.due(now) else []
        return replies

    def leave(self) -> None:
        """A run that was under way is still scored and filed."""
        run, self._run = self._run, None
        if run and run.scored and run.time > 0:
            _close(run, self._sitting)

    def _answer(self, request: m.Request) -> list[m.Reply]:
        if isinstance(request, m.Hello):
            self._greeted = True
            return [_welcome()]
        if isinstance(request, m.Join | m.Hand):
            raise Refused("This server has no class.")
        if isinstance(request, Study | HandIn):
            return study(request)
        if isinstance(request, Fetch):
            self._meanwhile(partial(fetch, request), request)
            return []
        if isinstance(request, m.Open | m.OpenFreePlay | m.Retry | Take):
            run, sitting = take(request) if isinstance(request, Take) else self._new_run(request)
            self.leave()
            self._run, self._sitting, self._feed = run, sitting, run.feed()
            return [self._feed.opened(), *self._progress(run)]
        if not self._run:
            raise Refused("No exercise is running.")
        if isinstance(request, m.Draft):
            self._draft(self._run, request)
            return []
        if isinstance(request, m.Finish) and not self._run.scored:
            self.leave()
            return []
        self._run.permit(request, self._run.exercise.trainee)
        self._run.obey(request, self._run.exercise.trainee)
        return self._progress(self._run)

    def _new_run(
        self, request: m.Open | m.OpenFreePlay | m.Retry
    ) -> tuple[HostedRun, Sitting | None]:
        if isinstance(request, m.Open):
            return HostedRun(Exercise(by_id(request.scenario), new_seed(), request.trainee)), None
        if isinstance(request, m.OpenFreePlay):
            play = FreePlay(request.plant, request.start, new_seed(), request.trainee)
            return HostedRun(play), None
        if not self._debriefed:
            raise Refused("There is no run to try again.")
        (record, _, _, what_if), source = self._debriefed
        order = retry_order(record, what_if)
        run = HostedRun(Exercise(source, record.header.seed, record.header.trainee))
        run.obey(order, run.exercise.trainee)
        # This is practice, so it cannot stand for an exam.
        return run, self._last_for if self._last_for and not self._last_for.item.exam else None

    def _progress(self, run: HostedRun) -> list[m.Reply]:
        frame = self._feed.frame()
        if not run.scored:
            run.exercise.recorder.forget()
        if not run.ended:
            return [frame]
        self._run, self._debriefed, self._last_for = None, None, self._sitting
        self._last, folder, warning = _close(run, self._sitting)
        self._meanwhile(partial(self._debrief, self._last, run.exercise.source, folder))
        unfiled = [] if (folder / RESULT).is_file() else [self._last.result]
        all_runs = filed_results(self._last.result.trainee) + unfiled
        return [frame, scored(self._last, all_runs, warning)]

    def _debrief(self, run: Assessed, source: Source, folder: Path) -> list[m.Reply]:
        whole = with_what_if(run.record, run.result, source)
        with suppress(BadFile):  # the trainee has been warned, and gets the report all the same
            file_report(whole, folder)
        if run is self._last:
            self._debriefed = whole, source
        assert whole.what_if
        return [m.Debriefed(name=run_name(run.record), what_if=whole.what_if, report=whole.report)]

    def _draft(self, run: HostedRun, request: m.Draft) -> None:
        if run.mode != "free play":
            raise Refused("A draft is made from free play.")
        exercise = run.exercise
        shown = Demonstration(
            exercise.plant.definition,
            exercise.scenario.start,
            run.time,
            [given for given in exercise.commands if not given.refused],
            list(exercise.plant.board.journal),
        )
        self._meanwhile(
            lambda: [m.Drafted(path=str(save_draft(shown, own_folder()))), _welcome()], request
        )

    def _meanwhile(self, work: Callable[[], list[m.Reply]], request: object = None) -> None:
        """On a thread that neither holds up the next run nor keeps the server from stopping."""

        def do() -> None:
            try:
                self._finished_work.put(work())
            except ShiftlabError as error:
                self._finished_work.put([refusal(request, error)])

        threading.Thread(target=do, daemon=True).start()
