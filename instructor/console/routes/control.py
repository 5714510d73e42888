"""Carry out an instructor's function on one run, on some, or on the whole class."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence

from fastapi import APIRouter
from fastapi.responses import Response

from instructor.classroom.floor import LiveRun
from instructor.console.controls import ORDERS
from instructor.console.visit import Instructor, Visit
from instructor.workers.calls import TakeSnapshot
from simulator.errors import Refused, ShiftlabError, quoted
from simulator.journal import INSTRUCTOR

routes = APIRouter()
PATIENCE = 3.0
"""Seconds, after which the console is told that the rest is under way."""
_OTHER_ACTIONS = ("snapshot", "restore", "withdraw", "bring back")
_under_way: set[asyncio.Task[str]] = set()


@routes.post("/classes/{class_id}/control")
async def control_class(class_id: int, visit: Instructor) -> Response:
    """Those who are ticked, or else everyone."""
    room, ticked = visit.room, set(visit.form.ids("trainee"))
    runs = [
        run
        for run in room.floor.of_class(room.register.class_(class_id).id)
        if not run.over and (not ticked or ticked & {trainee.id for trainee in run.stored.crew})
    ]
    return await _control(visit, runs, f"/classes/{class_id}")


@routes.post("/runs/{run_id}/control")
async def control_run(run_id: int, visit: Instructor) -> Response:
    run = visit.room.floor.live.get(run_id)
    return await _control(visit, [run] if run else [], f"/runs/{run_id}")


async def _control(visit: Visit, runs: Sequence[LiveRun], page: str) -> Response:
    action = visit.form.choice("action", [*ORDERS, *_OTHER_ACTIONS])
    act = _action(visit, action)
    if not runs:
        raise Refused("No run is under way here.")

    async def attempt(run: LiveRun) -> str:
        try:
            await act(run)
        except ShiftlabError as error:
            return str(error)
        return ""

    tasks = {asyncio.create_task(attempt(run)): run for run in runs}
    for task in tasks:
        _under_way.add(task)
        task.add_done_callback(_under_way.discard)
    done, waiting = await asyncio.wait(tasks, timeout=PATIENCE)
    refused = [
        (run, task.result()) for task, run in tasks.items() if task in done and task.result()
    ]
    said = "Under way." if waiting else "Done."
    if len(runs) > 1:
        said = f"Done for {len(done) - len(refused)} of {len(runs)} runs."
        said += f" Under way for {len(waiting)}." * bool(waiting)
    if refused:
        run, reason = refused[0]
        raise Refused(reason if len(runs) == 1 else f"{said} {run.stored.names}: {reason}")
    after = {"snapshot": page, "withdraw": f"/classes/{runs[0].assignment.class_id}"}
    return visit.done(said, after.get(action, ""))


def _action(visit: Visit, action: str) -> Callable[[LiveRun], Awaitable[object]]:
    room = visit.room
    if action in ORDERS:
        order = ORDERS[action](visit.form)
        return lambda run: run.obey(order, INSTRUCTOR)
    longest = {"snapshot": 60, "restore": 1000}  # a retry's snapshot bears its whole crew's names
    name = visit.form.text("name", longest[action]) if action in longest else ""

    async def act(run: LiveRun) -> None:
        if action == "snapshot":
            await run.ask(TakeSnapshot(name))
        elif action == "restore":
            named = [each for each in room.runs.snapshots_for(run.stored) if each.name == name]
            if not named:
                raise Refused(f"This run has no snapshot {quoted(name)}.")
            await run.obey(named[0].order(), INSTRUCTOR)
        elif action == "withdraw":
            room.assigning.withdraw(run)
        elif run.phase == "failed":
            run.crashes = 0
            room.floor.bring_back(run)

    return act
