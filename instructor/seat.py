"""One station's conversation with the server, apart from how its messages travel."""

import secrets

from pydantic import ValidationError

from instructor.hosting import HostedRun, listing
from scenarios import messages as m
from scenarios.catalogue import built_in, library
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from simulator.errors import Refused, ShiftlabError
from simulator.registry import find_plant, plant_ids

HEARTBEAT = 0.5
"""Wall seconds between frames while nothing moves, so that silence means trouble."""
SEEDS = 1_000_000


def _welcome() -> m.Welcome:
    return m.Welcome(
        exercises=[listing(source.id, source.scenario(source.draw(0))) for source in library()],
        plants=[
            m.PlantListing(
                id=plant.id,
                title=plant.title,
                starts={name: start.description for name, start in plant.starts.items()},
            )
            for plant in map(find_plant, plant_ids())
        ],
    )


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
            subject = getattr(request, "point", "") or getattr(request, "question", request.type)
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
        if run and run.scored and run.time > 0:
            run.close()

    def _answer(self, request: m.Request) -> list[m.Reply]:
        if isinstance(request, m.Hello):
            if request.protocol != m.PROTOCOL:
                raise Refused(
                    f"This station speaks protocol {request.protocol} and the server "
                    f"{m.PROTOCOL}. Install the same version of Shiftlab on both."
                )
            self._greeted = True
            return [_welcome()]
        if not self._greeted:
            raise Refused("A station must say hello first.")
        if isinstance(request, m.Open | m.OpenFreePlay):
            seed = secrets.randbelow(SEEDS)
            run = HostedRun(
                Exercise(built_in(request.scenario), seed, request.trainee)
                if isinstance(request, m.Open)
                else FreePlay(request.plant, request.start, seed, request.trainee)
            )
            self.leave()
            self._run = run
            return [run.opened(), run.frame()]
        if not self._run:
            raise Refused("No exercise is running.")
        if isinstance(request, m.Finish) and not self._run.scored:
            self.leave()
            return []
        self._run.obey(request)
        return self._progress(self._run)

    def _progress(self, run: HostedRun) -> list[m.Reply]:
        if not run.ended:
            return [run.frame()]
        self._run = None
        return [run.frame(), run.close()]
