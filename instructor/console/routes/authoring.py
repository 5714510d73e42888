"""The instructor's own scenarios: upload, draft, check and download."""

from fastapi import APIRouter
from fastapi.responses import Response

from instructor.console.routes.runs import kept_run
from instructor.console.visit import Instructor, Uploader, Visit, download
from instructor.storage.database import NoSuch
from instructor.storage.runs import record_path
from instructor.workers.authoring import draft_from
from scenarios.source import Source
from simulator.errors import Refused

routes = APIRouter()


def _own(visit: Visit) -> Source:
    wanted = visit.form.text("scenario")
    for source in visit.room.shelf.scenarios().sources:
        if source.id == wanted:
            return source
    raise NoSuch("There is no such scenario.")


@routes.get("/classes/{class_id}/scenarios")
async def scenarios_page(class_id: int, visit: Instructor) -> Response:
    shelf = visit.room.shelf
    sources, problems = shelf.scenarios()
    return visit.page(
        "shelf" if visit.by_script else "scenarios",
        class_=visit.room.register.class_(class_id),
        shelved=[(each, each.specimen, shelf.check(each)) for each in sources],
        problems=problems,
        folders=shelf.folders,
    )


@routes.post("/scenarios")
async def upload(visit: Uploader) -> Response:
    content = visit.form.file("content")
    scenario_id = await visit.room.shelf.add(visit.form.text("name"), content)
    return visit.done(f"{scenario_id} is saved, and is being checked.")


@routes.get("/scenarios/file")
async def scenario_file(visit: Instructor) -> Response:
    source = _own(visit)
    return download(f"{source.id}.toml", source.text.encode(), "application/toml")


@routes.post("/runs/{run_id}/draft")
async def draft(run_id: int, visit: Instructor) -> Response:
    room, run = visit.room, kept_run(visit, run_id)
    if run.state != "done" or run.result:
        raise Refused("A draft is made from free play that has ended.")
    path = await room.floor.scorers.run(
        draft_from, record_path(room.folder, run_id), room.shelf.folder
    )
    class_id = room.runs.assignment(run.assignment_id).class_id
    return visit.done(f"The draft is {path.stem}.", f"/classes/{class_id}/scenarios")
