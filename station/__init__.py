"""The trainee's pygame program: a client of the server."""

import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
