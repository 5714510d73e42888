"""One station's conversation with the server, apart from how its messages travel."""

import secrets

from pydantic import ValidationError

from instructor.hosting import HostedRun, listing
from scenarios import messages as m
from scenarios.catalogue import built_in, library
from simulator.errors import Refused, ShiftlabError

HEARTBEAT = 0.5
"""Wall seconds between frames while nothing moves, so that silence means trouble."""
SEEDS = 1_000_000


class Seat:
    def __init__(self) -> None:
        self._greeted = False
        self._run: HostedRun | None = None
        self._last_frame = 0.0

    def receive(self, text: str | bytes) -> list[m.Reply]:
        try:
            request = m.REQUEST.validate_json(text)
        except ValidationError:
            return [m.Refusal(subject="", reason="The server did not understand the message.")]
        try:
            return self._answer(request)
        except ShiftlabError as error:
            subject = getattr(request, "point", "") or getattr(request, "question", "")
            return [m.Refusal(subject=subject, reason=str(error))]

    def tick(self, now: float) -> list[m.Reply]:
        if not self._run:
            return []
        before = self._run.time
        self._run.tick(now)
        if self._run.time == before and not self._run.ended and now - self._last_frame < HEARTBEAT:
            return []
        self._last_frame = now
        return self._progress(self._run)

    def leave(self) -> None:
        """A run that was under way is still scored and filed."""
        run, self._run = self._run, None
        if run and run.time > 0:
            run.close()

    def _answer(self, request: m.Request) -> list[m.Reply]:
        if isinstance(request, m.Hello):
            if request.protocol != m.PROTOCOL:
                raise Refused(
                    f"This station speaks protocol {request.protocol} and the server "
                    f"{m.PROTOCOL}. Install the same version of Shiftlab on both."
                )
            self._greeted = True
            return [m.Welcome(exercises=[listing(s.id, s.scenario(s.draw(0))) for s in library()])]
        if not self._greeted:
            raise Refused("A station must say hello first.")
        if isinstance(request, m.Open):
            run = HostedRun(built_in(request.scenario), secrets.randbelow(SEEDS), request.trainee)
            self.leave()
            self._run = run
            return [run.opened(), run.frame()]
        if not self._run:
            raise Refused("No exercise is running.")
        self._run.obey(request)
        return self._progress(self._run)

    def _progress(self, run: HostedRun) -> list[m.Reply]:
        if not run.ended:
            return [run.frame()]
        self._run = None
        return [run.frame(), run.close()]
