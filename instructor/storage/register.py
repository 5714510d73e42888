"""Classes, and the trainees in them."""

import re
import secrets
from collections import Counter
from collections.abc import Iterable
from dataclasses import astuple, dataclass

from instructor.storage.database import Database, now
from instructor.storage.people import Person, name_key, name_words
from scenarios.names import LONGEST_NAME, checked_name
from simulator.errors import Refused

MOST_TRAINEES = 500
FIRST_TITLE = "My class"
_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
"""None that is taken for another on a projector."""


@dataclass(frozen=True)
class Class:
    id: int
    title: str
    code: str
    opened: str
    closed: bool
    own_choice: bool
    """Whether trainees with nothing assigned may choose an exercise."""


@dataclass(frozen=True)
class Trainee:
    id: int
    class_id: int
    name: str
    """As it is shown. Namesakes on a class list have their ids after it."""
    pin_hash: str | None
    listed_name: str = ""
    """This and the rest are empty for someone who is on no class list."""
    listed_id: str = ""
    school_id: str = ""
    login: str = ""
    email: str = ""
    canvas_id: str = ""
    joined_as: str = ""
    """Their name before a list changed it. Their station still remembers that one."""

    @property
    def person(self) -> Person:
        known = (self.school_id, self.login, self.email, self.canvas_id)
        return Person(self.listed_name or self.name, self.listed_id or f"joined-{self.id}", *known)


class Register:
    def __init__(self, database: Database) -> None:
        self._db = database

    def classes(self) -> list[Class]:
        """Newest first."""
        return [Class(**row) for row in self._db.rows("SELECT * FROM classes ORDER BY id DESC")]

    def class_(self, class_id: int) -> Class:
        return Class(**self._db.row("class", "SELECT * FROM classes WHERE id = ?", class_id))

    def by_code(self, code: str) -> Class | None:
        plain = re.sub(r"[\s-]", "", code).upper()
        return next((each for each in self.classes() if each.code == plain), None)

    def open_class(self, title: str) -> Class:
        while self.by_code(code := "".join(secrets.choice(_LETTERS) for _ in range(6))):
            pass
        return self.class_(self._db.insert("classes", title=title, code=code, opened=now()))

    def change_class(self, class_id: int, title: str, closed: bool, own_choice: bool) -> None:
        statement = "UPDATE classes SET title = ?, closed = ?, own_choice = ? WHERE id = ?"
        self._db.change(statement, title, closed, own_choice, self.class_(class_id).id)

    def trainees(self, class_id: int) -> list[Trainee]:
        rows = self._db.rows("SELECT * FROM trainees WHERE class_id = ?", class_id)
        return sorted((Trainee(**row) for row in rows), key=lambda each: each.name.casefold())

    def trainee(self, trainee_id: int) -> Trainee:
        return Trainee(**self._db.row("trainee", "SELECT * FROM trainees WHERE id = ?", trainee_id))

    def by_name(self, class_id: int, name: str) -> Trainee | None:
        """Those on a class list also answer to their ids, and to their names in either order."""
        typed, trainees = name_key(checked_name(name)), self.trainees(class_id)
        listed, words = [each for each in trainees if each.listed_id], name_words(typed)
        found = (
            [each for each in trainees if name_key(each.name) == typed]
            or [each for each in listed if name_key(each.listed_id) == typed]
            or [each for each in listed if typed in each.person.identifiers]
            or [each for each in listed if name_words(each.listed_name) == words]
            or [each for each in listed if name_key(each.joined_as) == typed]
        )
        if len(found) > 1:
            raise Refused(
                "More than one in this class go by that name. Type your id or your email as your "
                "name. The instructor has the ids."
            )
        return found[0] if found else None

    def enrol(self, class_id: int, name: str, pin_hash: str | None) -> Trainee:
        if len(self.trainees(class_id)) >= MOST_TRAINEES:
            raise Refused(f"A class has at most {MOST_TRAINEES} trainees.")
        row = {"class_id": class_id, "name": checked_name(name), "pin_hash": pin_hash}
        return self.trainee(self._db.insert("trainees", **row))

    def put_on_list(self, class_id: int, people: Iterable[tuple[Trainee | None, Person]]) -> None:
        """Each person becomes that trainee, or a new one."""
        with self._db.transaction():
            for trainee, person in people:
                new = {"class_id": class_id, "name": person.name}
                self._db.change(
                    "UPDATE trainees SET listed_name = ?, listed_id = ?, school_id = ?, login = ?, "
                    "email = ?, canvas_id = ? WHERE id = ?",
                    *astuple(person),
                    trainee.id if trainee else self._db.insert("trainees", **new),
                )
            trainees = self.trainees(class_id)
            if len(trainees) > MOST_TRAINEES:
                raise Refused(f"A class has at most {MOST_TRAINEES} trainees.")
            self._tell_namesakes_apart(trainees)

    def _tell_namesakes_apart(self, trainees: list[Trainee]) -> None:
        """On the wall and in reports. A station also remembers this name, and joins with it."""
        bearers = Counter(name_key(each.person.name) for each in trainees)
        for each in trainees:
            name = each.listed_name
            if bearers[name_key(name)] > 1:
                suffix = f" ({each.listed_id})"
                name = name[: LONGEST_NAME - len(suffix)] + suffix
            if each.listed_id and name != each.name:
                joined_as = each.joined_as or (each.name if each.pin_hash else "")
                statement = "UPDATE trainees SET name = ?, joined_as = ? WHERE id = ?"
                self._db.change(statement, name, joined_as, each.id)

    def set_pin(self, trainee_id: int, pin_hash: str | None) -> None:
        """With None, the next join sets it."""
        self._db.change("UPDATE trainees SET pin_hash = ? WHERE id = ?", pin_hash, trainee_id)

    def remove(self, trainee_id: int) -> None:
        """For a name that was mistyped or is not wanted."""
        mine = "SELECT 1 FROM crews JOIN runs ON id = run_id WHERE trainee_id = ? AND state != ?"
        if self._db.rows(mine, trainee_id, "withdrawn"):
            raise Refused("A trainee who has runs cannot be removed.")
        if self._db.rows("SELECT 1 FROM attempts WHERE trainee_id = ?", trainee_id):
            raise Refused("A trainee who has begun a course cannot be removed.")
        with self._db.transaction():
            for table in ("crews", "notes", "ratings", "overrides"):
                self._db.change(f"DELETE FROM {table} WHERE trainee_id = ?", trainee_id)
            self._db.change("DELETE FROM trainees WHERE id = ?", trainee_id)
