"""One request to the console: who sends it, its form, and the ways to answer it."""

import secrets
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Annotated
from urllib.parse import quote, urlsplit

import jinja2
from fastapi import Depends, HTTPException, Request
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse, Response

from assessment.observation import RATINGS
from instructor.classroom.assigning import LARGEST_CREW
from instructor.classroom.room import Classroom
from instructor.console.access import SHORTEST_PASSWORD, Access, csrf_token, new_token
from instructor.console.forms import Form
from instructor.roster.class_list import LARGEST_LIST
from scenarios.catalogue import LARGEST_FILE
from scenarios.competencies import Competency
from scenarios.result import NOTHING_BETTER
from scenarios.what_if import WAITING
from simulator.times import span

LARGEST_FORM, LARGEST_UPLOAD = 2**16, 2**19

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters |= {"span": span, "g": "{:g}".format}
_TEMPLATES.globals |= {
    "competencies": list(Competency),
    "ratings": RATINGS,
    "nothing_better": NOTHING_BETTER,
    "waiting": WAITING,
    "largest_list": LARGEST_LIST,
    "largest_crew": LARGEST_CREW,
    "largest_scenario": LARGEST_FILE,
    "shortest_password": SHORTEST_PASSWORD,
}


class Visit:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.room: Classroom = request.app.state.room
        self.access: Access = request.app.state.access
        # Browsers share cookies between ports, and two classrooms may share a computer.
        self._cookie = f"shiftlab-{request.scope['server'][1]}"
        self.token = request.cookies.get(self._cookie) or new_token()
        self.form = Form(request.query_params.multi_items())

    @property
    def computer(self) -> str:
        return self.request.client.host if self.request.client else ""

    @property
    def by_script(self) -> bool:
        return "x-console" in self.request.headers

    async def read_form(self, largest: int = LARGEST_FORM) -> None:
        headers = self.request.headers
        length = headers.get("content-length", "")
        if "transfer-encoding" in headers or not length.isdecimal() or int(length) > largest:
            raise HTTPException(413, f"A form states its size, at most {largest // 1024} kB.")
        if "origin" in headers and urlsplit(headers["origin"]).netloc != headers.get("host"):
            raise HTTPException(403, "This form came from another site.")
        async with self.request.form(max_files=0, max_fields=2000, max_part_size=largest) as sent:
            self.form = Form(sent.multi_items())
        offered = self.form.raw("csrf").encode(errors="replace")
        if not secrets.compare_digest(offered, csrf_token(self.token).encode()):
            raise HTTPException(403, "This page is out of date. Load it again.")

    def page(self, template: str, status: int = 200, **values: object) -> Response:
        html = _TEMPLATES.get_template(f"{template}.html").render(
            csrf=csrf_token(self.token), signed_in=self.access.signed_in(self.token), **values
        )
        return self._with_cookie(HTMLResponse(html, status))

    def done(self, said: str = "", go: str = "") -> Response:
        """The answer to a form. Without `go`, the browser stays on its page."""
        if self.by_script:
            return self._with_cookie(JSONResponse({"said": said, "go": go}))
        return self._with_cookie(RedirectResponse(go or "/", 303))

    def refused(self, reason: str, status: int) -> Response:
        if self.by_script:
            return JSONResponse({"said": reason, "go": "/sign-in" * (status == 401)}, status)
        if status == 401:
            return RedirectResponse("/sign-in", 303)
        return self.page("refused", status, reason=reason)

    def _with_cookie(self, response: Response) -> Response:
        if self.request.cookies.get(self._cookie) != self.token:
            secure = self.request.url.scheme == "https"
            response.set_cookie(self._cookie, self.token, secure=secure, httponly=True)
        return response


def download(name: str, content: bytes, media_type: str) -> Response:
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(content, headers=headers, media_type=media_type)


async def _anyone(request: Request) -> Visit:
    visit = Visit(request)
    if request.method == "POST":
        await visit.read_form()
    return visit


def _signed_in(largest_form: int) -> Callable[[Request], Awaitable[Visit]]:
    async def admitted(request: Request) -> Visit:
        if not (visit := Visit(request)).access.signed_in(visit.token):
            raise HTTPException(401, "Sign in first.")
        if request.method == "POST":
            await visit.read_form(largest_form)
        return visit

    return admitted


Anyone = Annotated[Visit, Depends(_anyone)]
Instructor = Annotated[Visit, Depends(_signed_in(LARGEST_FORM))]
Uploader = Annotated[Visit, Depends(_signed_in(LARGEST_UPLOAD))]
# Base64 and the form's own escapes make a file larger.
ListUploader = Annotated[Visit, Depends(_signed_in(2 * LARGEST_LIST))]
