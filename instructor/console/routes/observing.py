"""One trainee in one run: the instructor's notes and ratings, the mark and the report."""

from fastapi import APIRouter
from fastapi.responses import Response

from assessment.observation import RATINGS, Note
from instructor.console.routes.runs import kept_run
from instructor.console.visit import Instructor, Visit, download
from instructor.storage.observations import Observations
from scenarios.competencies import Competency
from simulator.arguments import LONGEST_TIME
from simulator.errors import Refused

routes = APIRouter(prefix="/runs/{run_id}/trainees/{trainee_id}")


def _observations(visit: Visit, run_id: int, trainee_id: int) -> Observations:
    return Observations(visit.room.database, kept_run(visit, run_id).id, trainee_id)


@routes.get("/observation")
async def observation(run_id: int, trainee_id: int, visit: Instructor) -> Response:
    room, notes = visit.room, _observations(visit, run_id, trainee_id).notes()
    row = room.marks.row(room.runs.run(run_id), room.register.trainee(trainee_id))
    return visit.page("observation", row=row, notes=notes)


@routes.post("/notes")
async def add_note(run_id: int, trainee_id: int, visit: Instructor) -> Response:
    form = visit.form
    competency = form.choice("competency", list(Competency)) if form.has("competency") else None
    note = Note(form.number("time", 0, LONGEST_TIME), competency, form.text("note", 1000))
    _observations(visit, run_id, trainee_id).add_note(note)
    return visit.done("Noted.")


@routes.post("/remove-note")
async def remove_note(run_id: int, trainee_id: int, visit: Instructor) -> Response:
    _observations(visit, run_id, trainee_id).remove_note(visit.form.id("note"))
    return visit.done("The note is removed.")


@routes.post("/ratings")
async def rate(run_id: int, trainee_id: int, visit: Instructor) -> Response:
    form, scale = visit.form, [str(rating) for rating in RATINGS]
    ratings = {each: int(form.choice(each, scale)) for each in Competency if form.has(each)}
    _observations(visit, run_id, trainee_id).rate(ratings)
    return visit.done("The ratings are saved.")


@routes.post("/override")
async def override(run_id: int, trainee_id: int, visit: Instructor) -> Response:
    """With no mark, it takes the last one back."""
    form, observations = visit.form, _observations(visit, run_id, trainee_id)
    if not visit.room.runs.run(run_id).result:
        raise Refused("The run has no score to override.")
    mark = form.number("mark", 0, 100) if form.has("mark") else None
    if mark is None and not observations.whole(0).overridden:
        raise Refused("The mark is missing.")
    observations.override(mark, form.text("reason", 500))
    return visit.done("The override is logged.")


@routes.get("/report")
async def report(run_id: int, trainee_id: int, visit: Instructor) -> Response:
    room, run = visit.room, kept_run(visit, run_id)
    if not run.result:
        raise Refused("The run has no score, and so no report.")
    scored = await room.report(run, room.register.trainee(trainee_id))
    return download(f"{scored.name}.pdf", scored.report, "application/pdf")
