"""Classes, their walls and their trainees."""

from fastapi import APIRouter
from fastapi.responses import RedirectResponse, Response

from instructor.console.controls import controls_for
from instructor.console.visit import Instructor, Visit
from instructor.console.wall import wall
from instructor.feed import listing
from instructor.storage.register import Trainee
from scenarios.result import lasting_competencies
from simulator.errors import Refused

routes = APIRouter()


@routes.get("/")
async def home(visit: Instructor) -> Response:
    return RedirectResponse(f"/classes/{visit.room.register.classes()[0].id}", 303)


@routes.post("/classes")
async def open_class(visit: Instructor) -> Response:
    class_ = visit.room.register.open_class(visit.form.text("title", 80))
    return visit.done(f"The class is open. Its code is {class_.code}.", f"/classes/{class_.id}")


@routes.get("/classes/{class_id}")
async def wall_page(class_id: int, visit: Instructor) -> Response:
    room = visit.room
    class_ = room.register.class_(class_id)
    return visit.page(
        "wall",
        class_=class_,
        addresses=visit.request.app.state.addresses,
        choices=room.choices,
        own=[listing(s.id, s.specimen) for s in room.shelf.scenarios().sources],
        courses=room.teaching.followed(class_id),
        snapshots=room.runs.snapshots(class_id),
        controls=await controls_for(room, room.floor.of_class(class_id)),
        cards=wall(room, class_id),
        trouble=room.floor.trouble,
    )


@routes.get("/classes/{class_id}/wall")
async def cards(class_id: int, visit: Instructor) -> Response:
    room = visit.room
    class_ = room.register.class_(class_id)
    return visit.page(
        "cards", class_=class_, cards=wall(room, class_id), trouble=room.floor.trouble
    )


@routes.get("/classes/{class_id}/settings")
async def settings_page(class_id: int, visit: Instructor) -> Response:
    register = visit.room.register
    return visit.page(
        "settings",
        class_=register.class_(class_id),
        classes=register.classes(),
        trainees=register.trainees(class_id),
        present=visit.room.present,
    )


@routes.post("/classes/{class_id}/settings")
async def change_settings(class_id: int, visit: Instructor) -> Response:
    form = visit.form
    title, closed, own_choice = form.text("title", 80), form.has("closed"), form.has("own_choice")
    visit.room.register.change_class(class_id, title, closed, own_choice)
    visit.room.update_all()
    return visit.done("Saved.", f"/classes/{class_id}/settings")


@routes.get("/trainees/{trainee_id}")
async def trainee_page(trainee_id: int, visit: Instructor) -> Response:
    room = visit.room
    trainee = room.register.trainee(trainee_id)
    runs = room.runs.of_trainee(trainee_id)
    return visit.page(
        "trainee",
        class_=room.register.class_(trainee.class_id),
        trainee=trainee,
        rows=[room.marks.row(run, trainee) for run in runs],
        shares=lasting_competencies(run.result for run in runs if run.result),
    )


@routes.post("/trainees/{trainee_id}/lower-hand")
async def lower_hand(trainee_id: int, visit: Instructor) -> Response:
    visit.room.set_hand(visit.room.register.trainee(trainee_id).id, False)
    return visit.done()


@routes.post("/trainees/{trainee_id}/reset-pin")
async def reset_pin(trainee_id: int, visit: Instructor) -> Response:
    trainee = visit.room.register.trainee(trainee_id)
    visit.room.register.set_pin(trainee.id, None)
    visit.room.send_out(trainee.id, "The instructor has reset your PIN. Join with a new one.")
    said = f"The next PIN given for {trainee.name} becomes theirs."
    return visit.done(said, f"/classes/{trainee.class_id}/settings")


@routes.post("/trainees/{trainee_id}/remove")
async def remove(trainee_id: int, visit: Instructor) -> Response:
    trainee = visit.room.register.trainee(trainee_id)
    _take_off(visit, trainee)
    return visit.done(f"{trainee.name} is removed.", f"/classes/{trainee.class_id}/settings")


@routes.post("/classes/{class_id}/link")
async def link(class_id: int, visit: Instructor) -> Response:
    """The trainee keeps their PIN and runs. Two who are both on the class list change places."""
    register = visit.room.register
    trainee, listed = (register.trainee(visit.form.id(field)) for field in ("trainee", "listed"))
    if (
        trainee == listed
        or {trainee.class_id, listed.class_id} != {class_id}
        or not listed.listed_id
    ):
        raise Refused("Choose a trainee, and another name from this class's list.")
    changes = [(trainee, listed.person)]
    if trainee.listed_id:
        changes.append((listed, trainee.person))
    else:
        _take_off(visit, listed)
    register.put_on_list(class_id, changes)
    if trainee.listed_id:
        for each in (trainee, listed):
            visit.room.send_out(each.id, "Your name was mixed up. Join with your own id and PIN.")
    said = f"{trainee.name} is now {listed.listed_name}, with the id {listed.listed_id}."
    return visit.done(said, f"/classes/{class_id}/settings")


def _take_off(visit: Visit, trainee: Trainee) -> None:
    room, run = visit.room, visit.room.floor.run_of(trainee.id)
    if run and not run.begun and len(run.stored.crew) == 1:
        room.assigning.withdraw(run)
    room.register.remove(trainee.id)
    room.send_out(trainee.id, "The instructor has taken this name off the class list.")
    room.set_hand(trainee.id, False)
