"""The trainee's pygame program: a client of the server."""

import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
# Otherwise Windows stretches the picture, and blurs it, at a scaling such as 150 %.
os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")
