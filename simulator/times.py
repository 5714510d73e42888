"""Simulated time in words."""


def clock(seconds: float) -> str:
    """A moment as `h:mm:ss`. The hour is always there, so that nobody takes it for minutes."""
    minutes, second = divmod(round(seconds), 60)
    hour, minute = divmod(minutes, 60)
    return f"{hour}:{minute:02}:{second:02}"


def span(seconds: float) -> str:
    """A length of time, such as `45 s`, `12 min 5 s` or `2 h`."""
    if seconds < 60:
        return f"{round(seconds, 2):g} s"
    minutes, second = divmod(round(seconds), 60)
    hour, minute = divmod(minutes, 60)
    return " ".join(f"{n} {unit}" for n, unit in ((hour, "h"), (minute, "min"), (second, "s")) if n)
