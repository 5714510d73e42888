"""Who may connect, and who may write."""

import hashlib
import hmac
from dataclasses import dataclass, field

from simulator.errors import Refused, quoted

ANONYMOUS = "anonymous"
"""The journal's name for a client that gave none."""


@dataclass(frozen=True)
class Account:
    name: str
    password: str = field(repr=False)

    def __post_init__(self) -> None:
        if not self.name.strip() or not self.name.isprintable() or self.name.lower() == ANONYMOUS:
            raise Refused(f"{quoted(self.name)} cannot be a user name.")
        if not self.password:
            raise Refused("The password must not be empty.")

    def matches(self, name: str, password: str) -> bool:
        """The time that this takes tells neither which part was wrong, nor how long it is."""
        return hmac.compare_digest(_digest(name, password), _digest(self.name, self.password))


def _digest(*texts: str) -> bytes:
    return b"".join(hashlib.sha256(text.encode(errors="surrogatepass")).digest() for text in texts)


@dataclass(frozen=True)
class Access:
    """With an account, only its holder gets in. So all clients of a server have the same rights."""

    account: Account | None = None
    anonymous_writes: bool = False

    @property
    def writable(self) -> bool:
        return self.account is not None or self.anonymous_writes
