"""One run: watched while it is played, and replayed afterwards."""

from fastapi import APIRouter
from fastapi.responses import Response

from instructor.console.controls import controls_for
from instructor.console.visit import Instructor, Visit, download
from instructor.console.wall import state_of
from instructor.storage.database import NoSuch
from instructor.storage.runs import StoredRun, record_path
from instructor.workers.filing import replay
from instructor.workers.scene import Look
from scenarios.prose import blocks
from scenarios.record import LARGEST, SUFFIX
from scenarios.result import competencies
from simulator.errors import Refused
from simulator.files.text import read_bytes
from simulator.hmi.painters.svg import svg
from simulator.hmi.shapes import Box

routes = APIRouter()


def kept_run(visit: Visit, run_id: int) -> StoredRun:
    run = visit.room.runs.run(run_id)
    if run.state == "withdrawn":
        raise NoSuch("This run was withdrawn.")
    return run


@routes.get("/runs/{run_id}")
async def run_page(run_id: int, visit: Instructor) -> Response:
    room, run = visit.room, kept_run(visit, run_id)
    assignment, live = room.runs.assignment(run.assignment_id), room.floor.live.get(run_id)
    chosen = visit.form.ids("trainee")
    trainee = next((member for member in run.crew if member.id in chosen), run.crew[0])
    return visit.page(
        "run",
        class_=room.register.class_(assignment.class_id),
        run=run,
        assignment=assignment,
        trainee=trainee,
        menu=await room.menu(assignment.plant),
        controls=await controls_for(room, [live]) if live else None,
    )


@routes.get("/runs/{run_id}/scene")
async def scene(run_id: int, visit: Instructor) -> Response:
    room, form, run = visit.room, visit.form, kept_run(visit, run_id)
    look = Look(
        page=form.text("page", required=False),
        time=float(form.number("time", 0)) if form.has("time") else None,
        pens=tuple(form.text("pens", 1000, required=False).replace(",", " ").split()),
    )
    live, shown = room.floor.live.get(run_id), None
    if not live:
        shown = await room.reader.run(replay, record_path(room.folder, run_id), look)
    elif live.phase == "hosted":
        shown = await live.ask(look)
    return visit.page(
        "scene",
        run=run,
        scene=shown,
        live=live,
        state=state_of(live) if live else "Finished",
        hands=[member for member in run.crew if member.id in room.hands],
    )


@routes.get("/runs/{run_id}/record")
async def record(run_id: int, visit: Instructor) -> Response:
    if kept_run(visit, run_id).state != "done":
        raise Refused("The run has no record until it is over.")
    content = read_bytes(record_path(visit.room.folder, run_id), LARGEST)
    return download(f"run-{run_id}{SUFFIX}", content, "application/zip")


@routes.get("/runs/{run_id}/debrief")
async def debrief(run_id: int, visit: Instructor) -> Response:
    room, run = visit.room, kept_run(visit, run_id)
    if not run.result:
        raise Refused("The run has no score, and so no debrief.")
    source, picture = room.runs.assignment(run.assignment_id).source(), ""
    if (what_if := room.debriefs.of(run_id, urgent=True)) and what_if.overlays:
        box = Box(0, 0, 1000, 80 + 150 * len(what_if.overlays))
        picture = svg(what_if.chart(box, what_if.overlays).shapes(), box[2:], "Trends compared")
    return visit.page(
        "debrief",
        run=run,
        result=run.result,
        shares=competencies([run.result]),
        prose=blocks(source.scenario(source.draw(run.seed)).whole_debrief),
        what_if=what_if,
        picture=picture,
    )


@routes.post("/runs/{run_id}/retry")
async def retry(run_id: int, visit: Instructor) -> Response:
    room, run = visit.room, kept_run(visit, run_id)
    if not run.result:
        raise Refused("The run has no score yet.")
    await room.retry(run, run.crew, "chosen")
    class_id = room.runs.assignment(run.assignment_id).class_id
    return visit.done(f"{run.names} can try again.", f"/classes/{class_id}")
