"""Give out exercises, and see and download their results."""

import asyncio
import io
import zipfile
from collections.abc import Sequence

from fastapi import APIRouter
from fastapi.responses import Response

from assessment.class_report import Entrant, class_report_pdf
from assessment.class_results import by_rule, summary
from instructor.classroom.assigning import LARGEST_CREW, Task, crews_of
from instructor.classroom.marks import MarkRow, marks_csv
from instructor.console.visit import Instructor, Visit, download
from instructor.storage.runs import Assignment
from instructor.workers.choices import chosen_source
from scenarios.result import competencies
from simulator.errors import Refused, ShiftlabError, counted
from simulator.files.saving import safe_name

routes = APIRouter()
SNAPSHOT, OF_COURSE = "snapshot:", "course:"


@routes.post("/classes/{class_id}/assignments")
async def assign(class_id: int, visit: Instructor) -> Response:
    """To those who are ticked, or else to everyone."""
    room, form = visit.room, visit.form
    choice, snapshot_id, exam = form.text("exercise"), None, form.has("exam")
    room.register.class_(class_id)
    if choice.startswith(SNAPSHOT):
        known = {f"{SNAPSHOT}{each.id}": each for each in room.runs.snapshots(class_id)}
        snapshot = known[form.choice("exercise", known)]
        taken_in = room.runs.run(snapshot.run_id).assignment_id
        source, snapshot_id = room.runs.assignment(taken_in).source(), snapshot.id
    elif choice.startswith(OF_COURSE):
        course_id, _, item_id = choice.removeprefix(OF_COURSE).rpartition("/")
        folder = room.teaching.course(course_id)
        item = folder.course.item(item_id)
        source, exam = await room.teaching.source(folder, item), exam or item.exam
    else:
        source = await room.reader.run(chosen_source, choice, room.shelf.folders)
    ticked, trainees = form.ids("trainee"), room.register.trainees(class_id)
    # Those on a class list who have never come get it when they join.
    came = [t for t in trainees if t.pin_hash or not t.listed_id or room.runs.ever_assigned(t.id)]
    chosen = [trainee for trainee in trainees if trainee.id in ticked] if ticked else came
    if len(chosen) < len(ticked):
        raise Refused("One of those is not in this class.")
    size = int(form.number("crew", 1, LARGEST_CREW)) if form.has("crew") else 1
    task = Task(
        source,
        "exam" if exam else "practice",
        "chosen" if ticked else "everyone",
        form.has("held"),
        snapshot_id,
    )
    title = room.assigning.assign(class_id, task, crews_of(chosen, size)).title
    whom = counted(len(chosen), "trainee")
    said = f"{title} is assigned to {whom}{', and to whoever joins later' * (not ticked)}."
    return visit.done(said, f"/classes/{class_id}")


@routes.get("/classes/{class_id}/results")
async def results(class_id: int, visit: Instructor) -> Response:
    room = visit.room
    class_ = room.register.class_(class_id)
    tables = [(each, room.marks.of(each)) for each in room.runs.assignments(class_id)]
    return visit.page(
        "results",
        class_=class_,
        assignments=[
            (each, len(rows), summary([row.mark for row in rows if row.mark]))
            for each, rows in tables
            if rows
        ],
    )


@routes.get("/assignments/{assignment_id}")
async def assignment_page(assignment_id: int, visit: Instructor) -> Response:
    room = visit.room
    assignment = room.runs.assignment(assignment_id)
    rows = room.marks.of(assignment)
    runs = {row.run.id: row.run.result for row in rows if row.run.result}
    return visit.page(
        "assignment",
        class_=room.register.class_(assignment.class_id),
        assignment=assignment,
        rows=rows,
        summary=summary([row.mark for row in rows if row.mark]),
        rules=by_rule(runs),
        shares=competencies(runs.values()),
    )


@routes.post("/assignments/{assignment_id}/weight")
async def weigh(assignment_id: int, visit: Instructor) -> Response:
    runs, weight = visit.room.runs, visit.form.number("weight", 0, 100)
    runs.change_assignment(assignment_id, runs.assignment(assignment_id).released, weight)
    return visit.done("Saved.", f"/assignments/{assignment_id}")


@routes.post("/assignments/{assignment_id}/release")
async def release(assignment_id: int, visit: Instructor) -> Response:
    room = visit.room
    with room.database.transaction():
        room.runs.change_assignment(assignment_id, True, room.runs.assignment(assignment_id).weight)
        room.runs.deliver_again(assignment_id)
    room.update_all()
    return visit.done("Each trainee gets their own report.", f"/assignments/{assignment_id}")


@routes.get("/assignments/{assignment_id}/marks")
async def marks(assignment_id: int, visit: Instructor) -> Response:
    assignment = visit.room.runs.assignment(assignment_id)
    table = marks_csv(visit.room.marks.of(assignment))
    return download(f"{safe_name(assignment.title)}-marks.csv", table, "text/csv")


@routes.get("/assignments/{assignment_id}/class-report")
async def class_report(assignment_id: int, visit: Instructor) -> Response:
    assignment = visit.room.runs.assignment(assignment_id)
    return download(*await _class_report(visit, assignment), "application/pdf")


async def _class_report(visit: Visit, assignment: Assignment) -> tuple[str, bytes]:
    room = visit.room
    entrants = [
        Entrant(row.trainee.name, row.run.id, row.run.result, row.mark)
        for row in room.marks.of(assignment)
        if row.run.result and row.mark
    ]
    if not entrants:
        raise Refused("No run has been scored yet.")
    facts = {
        "Class": room.register.class_(assignment.class_id).title,
        "Assigned": assignment.made[:16].replace("T", " "),
        "Played": "As an exam" if assignment.mode == "exam" else "As practice",
    }
    name = f"class_{safe_name(assignment.title)}_{assignment.id}.pdf"
    return name, await room.reader.run(class_report_pdf, facts, entrants)


@routes.get("/assignments/{assignment_id}/reports")
async def reports(assignment_id: int, visit: Instructor) -> Response:
    assignment = visit.room.runs.assignment(assignment_id)
    return await _all_reports(visit, assignment.title, [assignment])


@routes.get("/classes/{class_id}/reports")
async def class_reports(class_id: int, visit: Instructor) -> Response:
    title = visit.room.register.class_(class_id).title
    return await _all_reports(visit, title, visit.room.runs.assignments(class_id))


async def _all_reports(visit: Visit, title: str, assignments: Sequence[Assignment]) -> Response:
    """A report that cannot be made is named in the download, and costs none of the others."""
    room, packed = visit.room, io.BytesIO()
    rows = [row for each in assignments for row in room.marks.of(each) if row.run.result]
    if not rows:
        raise Refused("No run has been scored yet.")
    turn, missing = asyncio.Semaphore(room.floor.scorers.size), []
    with zipfile.ZipFile(packed, "w") as archive:

        async def add(row: MarkRow) -> None:
            parts = (row.trainee.name, row.assignment.title, f"{row.run.id} {row.trainee.id}")
            name = f"{'_'.join(map(safe_name, parts))}.pdf"
            try:
                async with turn:
                    archive.writestr(name, (await room.report(row.run, row.trainee)).report)
            except ShiftlabError as error:
                missing.append(f"{name}: {error}\n")

        archive.writestr("marks.csv", marks_csv(rows))
        for assignment in {row.assignment.id: row.assignment for row in rows}.values():
            archive.writestr(*await _class_report(visit, assignment))
        await asyncio.gather(*map(add, rows))
        if missing:
            archive.writestr("missing-reports.txt", "".join(missing))
    return download(f"{safe_name(title)}-reports.zip", packed.getvalue(), "application/zip")
