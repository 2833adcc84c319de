"""Modules as files in a temporary folder on the server, which cannot see the user's files."""

import re

from xxhash import xxh3_128_hexdigest

from treemine.xquery.basex.session import Session
from treemine.xquery.edits import literal


class Scratch:
    def __init__(self, session: Session) -> None:
        self._session = session
        (self._folder,) = session.values("file:create-temp-dir('treemine-', '')")
        self._addresses: dict[str, str] = {}

    def publish(self, text: str) -> str:
        """The address from which a query imports this module."""
        name = f"{xxh3_128_hexdigest(text.encode())}.xqm"
        if name not in self._addresses:
            path = literal(self._folder + name)
            self._session.values(f"file:write-text({path}, {literal(text)})")
            (self._addresses[name],) = self._session.values(f"file:path-to-uri({path})")
        return self._addresses[name]

    def has(self, name: str) -> bool:
        return name in self._addresses

    def close(self) -> None:
        self._session.tidy(f"file:delete({literal(self._folder)}, true())")


def file_name(address: str) -> str:
    return re.split(r"[/\\]", address)[-1]
