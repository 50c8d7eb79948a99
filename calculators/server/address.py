"""The address at which people reach this server."""

import os
import re
from dataclasses import dataclass

SETTING = "HEADLOSS_PUBLIC_URL"
DEFAULT_HOST = "127.0.0.1"
DEFAULT_PORT = 8000
LOCAL_HOSTS = ("127.0.0.1", "localhost", "[::1]")

_ADDRESS = re.compile(r"(https?)://([a-z0-9._-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?((?:/[\w.~-]+)*)/*", re.I | re.A)
_DEFAULT_PORTS = {"http": "80", "https": "443"}


@dataclass(frozen=True, slots=True)
class PublicUrl:
    """The address under which Headloss is published, when it stands behind a proxy."""

    scheme: str
    hostname: str
    port: str  # blank for the scheme's own
    prefix: str

    @property
    def origin(self) -> str:
        return f"{self.scheme}://{self.hostname}" + (f":{self.port}" if self.port else "")

    @property
    def root(self) -> str:
        """The whole address, with no slash at the end."""
        return self.origin + self.prefix


def public_url() -> PublicUrl | None:
    """Reads the public address from the environment, if it is set there."""
    text = os.environ.get(SETTING, "").strip()
    if not text:
        return None
    match = _ADDRESS.fullmatch(text)
    if match is None:
        raise ValueError(f"{SETTING} must be an address like https://tools.example.com/headloss, not {text!r}.")
    scheme = match[1].lower()
    port = match[3] or ""
    return PublicUrl(scheme, match[2].lower(), "" if port == _DEFAULT_PORTS[scheme] else port, match[4])


def link_to(root: str, query: str) -> str:
    return f"{root}/?{query}"
