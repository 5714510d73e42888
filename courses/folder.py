"""A course's folder, read whole. Nothing is simulated, and no plant is compiled."""

from dataclasses import dataclass, field
from pathlib import Path

from courses.course import VERSION, Course, Item
from courses.gift import read_gift
from courses.questions import Question
from courses.quiz_files import read_toml_quiz
from scenarios.catalogue import LARGEST_FILE, library_paths, read_source
from scenarios.course_messages import CourseListing
from scenarios.schema import Mistake, at
from scenarios.source import Source
from scenarios.toml_file import TomlFile
from simulator.definition import PlantDefinition
from simulator.errors import Refused, quoted, unknown
from simulator.files.text import decode, read_bytes
from simulator.registry import find_plant

MAIN_FILE = "course.toml"


def read_text(path: Path) -> str:
    return decode(read_bytes(path, LARGEST_FILE), str(path))


def read_quiz(path: Path) -> list[Question]:
    read = read_toml_quiz if path.suffix.lower() == ".toml" else read_gift
    return read(str(path), read_text(path))


@dataclass(eq=False)
class CourseFolder:
    id: str
    path: Path
    main: TomlFile
    course: Course
    texts: dict[str, str] = field(default_factory=dict)
    """The Markdown files. These three are by the names that `course.toml` gives them."""
    quizzes: dict[str, list[Question]] = field(default_factory=dict)
    scenarios: dict[str, Source] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    """By item."""
    plant_of_file: dict[str, str] = field(default_factory=dict)
    """The id of the plant whose tags, starts and displays a text or a quiz names."""

    @property
    def plants(self) -> list[str]:
        """The course's own, and then any other that a module names."""
        named = (self.course.plant, *map(self.course.plant_of, self.course.modules))
        return list(dict.fromkeys(find_plant(plant).id for plant in named))

    @property
    def listing(self) -> CourseListing:
        course = self.course
        return CourseListing(
            id=self.id,
            title=course.title,
            summary=course.summary,
            seconds=course.seconds,
            modules=len(course.modules),
        )

    @property
    def own_scenarios(self) -> list[Source]:
        return [source for name, source in self.scenarios.items() if _is_file(name)]

    def name_of(self, file: str) -> str:
        return str(self.path / file)


def read_main_file(path: Path) -> CourseFolder:
    """Enough to list it."""
    main = TomlFile(str(path / MAIN_FILE), read_text(path / MAIN_FILE))
    with main.located():
        if str(version := main.data.get("format", VERSION)) != str(VERSION):
            cause = f"It has format {quoted(version)}, and this Shiftlab reads up to {VERSION}."
            raise Mistake(("format",), cause)
        course = Course.model_validate(main.data)
        with at("plant"):
            find_plant(course.plant)
        for name, demo in course.demos.items():
            with at("demo", name, "plant"):
                find_plant(course.plant_of(demo))
        for i, module in enumerate(course.modules):
            with at("module", i, "plant"):
                find_plant(course.plant_of(module))
    return CourseFolder(
        (path if path.is_symlink() else path.resolve()).name.lower(), path, main, course
    )


def read_course(path: Path) -> CourseFolder:
    folder = read_main_file(path)
    course = folder.course
    with folder.main.located():
        for name, demo in course.demos.items():
            with at("demo", name, "scenario"):
                _add_scenario(folder, demo.scenario or "")
        for i, module in enumerate(course.modules):
            plant = find_plant(course.plant_of(module))
            with at("module", i, "notes"):
                _add_text(folder, module.notes, plant)
            for j, item in enumerate(module.items):
                with at("module", i, "item", j):
                    _add_item(folder, item, plant)
    return folder


def _add_item(folder: CourseFolder, item: Item, plant: PlantDefinition) -> None:
    with at("file"):
        if item.kind == "quiz":
            folder.quizzes[item.file] = read_quiz(file_in(folder, item.file))
            _set_plant(folder, item.file, plant)
        else:
            _add_text(folder, item.file, plant)
    with at("solution"):
        _add_text(folder, item.solution, plant)
    with at("start"):
        if item.start not in plant.starts:
            raise unknown("start", item.start, plant.starts)
    with at("scenario"):
        title = _add_scenario(folder, item.scenario)
    folder.titles[item.id] = item.title or title


def _add_text(folder: CourseFolder, name: str, plant: PlantDefinition) -> None:
    if name:
        folder.texts[name] = read_text(file_in(folder, name))
        _set_plant(folder, name, plant)


def _set_plant(folder: CourseFolder, file: str, plant: PlantDefinition) -> None:
    if (first := folder.plant_of_file.setdefault(file, plant.id)) != plant.id:
        raise Refused(f"A module on {first} uses {quoted(file)} too. Give each plant its own file.")


def _is_file(scenario: str) -> bool:
    return scenario.lower().endswith(".toml")


def _add_scenario(folder: CourseFolder, name: str) -> str:
    """Give its title."""
    if not name:
        return ""
    built_in = library_paths()
    if _is_file(name):
        source = read_source(file_in(folder, name))
        source.id = f"{folder.id}.{source.id}"  # so that no run of a namesake counts for it
    elif name.lower() in built_in:
        source = read_source(built_in[name.lower()])
    else:
        raise unknown("built-in scenario", name, built_in)
    folder.scenarios[name] = source
    return source.specimen.title


def file_in(folder: CourseFolder, name: str) -> Path:
    """A course that was written on Windows may have backslashes, and be careless of case."""
    path = folder.path
    for part in name.replace("\\", "/").split("/"):
        known = {each.name.casefold(): each for each in path.glob("*")}
        if part == "..":
            raise Refused(f"{quoted(name)} is not in the course's folder.")
        if part != "." and part.casefold() not in known:
            raise unknown("file", part, sorted(each.name for each in known.values()))
        path = known.get(part.casefold(), path)
    return path
