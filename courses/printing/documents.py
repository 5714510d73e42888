"""Each of a course's documents, with a name for its file."""

from courses.folder import CourseFolder
from courses.printing.books import solutions, workbook
from courses.printing.certificate import certificate
from courses.printing.plant_manual import plant_manual
from courses.progress import Progress
from scenarios.course_messages import Document, DocumentKind
from simulator.files.saving import safe_name


def printed(folder: CourseFolder, kind: DocumentKind) -> Document:
    """Any but the certificate. They are the same for everyone."""
    if kind == "manual":
        name = "_".join([*folder.plants, "manual"])
        return Document(kind=kind, name=name, pdf=plant_manual(*folder.plants))
    book = solutions if kind == "solutions" else workbook
    return Document(kind=kind, name=f"{safe_name(folder.id)}_{kind}", pdf=book(folder))


def certified(progress: Progress, class_title: str = "") -> Document:
    name = f"{safe_name(progress.folder.id)}_certificate_{safe_name(progress.name)}"
    return Document(kind="certificate", name=name, pdf=certificate(progress, class_title))
