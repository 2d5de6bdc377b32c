"""Connecting to PostgreSQL by address, without ever repeating a password."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

# Every command asks is_address, and few need the driver, which is slow to import.
if TYPE_CHECKING:
    import psycopg

_FORM = "postgresql://user:password@host:5432/database?schema=name"
# The driver would take part of a password with a bare @ or / for the host or the port, and quote it in its error.
_UNAMBIGUOUS = re.compile(r"(?!.*\?.*=.*@)postgres(?:ql)?://(?P<user>[^@/]*@)?(?P<place>[^@?]*)(?:\?(?P<query>[^@]*))?")
_LOOKS_LIKE_ADDRESS = re.compile(r"\w\w://|^\s*postgres(ql)?:|\bpassword\s*=", re.IGNORECASE)
_CONNECT_SECONDS = "15"


class PostgresError(Exception):
    """A failure whose message is safe to print."""


def is_address(text: str) -> bool:
    """True of a faulty address too, which must not be mistaken for a folder and printed as one."""
    return bool(_LOOKS_LIKE_ADDRESS.search(text))


def without_password(text: str) -> str:
    """Text that names a folder or a database, as it may be printed or stored."""
    try:
        return str(Address.parse(text)) if is_address(text) else text
    except PostgresError:
        return "(a database address)"


@dataclass(frozen=True, repr=False)
class Address:
    """A libpq URI, which may also name a schema. Its str and repr hold no password."""

    shown: str
    schema: str | None
    parameters: dict[str, Any] = field(compare=False)

    def __repr__(self) -> str:
        return self.shown

    @classmethod
    def parse(cls, text: str) -> "Address":
        match, parameters = _UNAMBIGUOUS.fullmatch(text), None
        if match:
            pairs = [pair for pair in (match["query"] or "").split("&") if pair]
            schemas = [pair for pair in pairs if pair.startswith("schema=")]
            others = "&".join(pair for pair in pairs if pair not in schemas)
            parameters = _parameters(f"postgresql://{match['user'] or ''}{match['place']}?{others}")
        if not match or parameters is None:
            raise PostgresError(
                f"The database address cannot be read. Expected {_FORM}, "
                "with any @, /, ?, &, % or space in a name or password written as %40, %2F, %3F, %26, %25 or %20"
            )
        user = f"{parameters['user']}@" if "user" in parameters else ""
        schema = unquote(schemas[-1].removeprefix("schema=")) if schemas else None
        shown = f"postgresql://{user}{match['place']}" + (f"?{schemas[-1]}" if schemas else "")
        return cls(shown, schema or None, parameters)

    @contextmanager
    def connect(self) -> Iterator["psycopg.Connection"]:
        """One transaction, committed if the block ends well. The driver's errors become `PostgresError`."""
        import psycopg

        defaults: dict[str, Any] = {
            "connect_timeout": os.environ.get("PGCONNECT_TIMEOUT", _CONNECT_SECONDS),
            "fallback_application_name": "popwarehouse",
        }
        options: dict[str, Any] = defaults | self.parameters | {"client_encoding": "UTF8"}
        try:
            with psycopg.connect(**options) as connection:
                yield connection
            return
        except psycopg.Error as error:
            reason = " ".join(str(error).split())
        # Raised out here, it has no cause: the driver's exception holds the connection, and so the password.
        raise PostgresError(f"{self}: {reason}")


def _parameters(uri: str) -> dict[str, Any] | None:
    from psycopg import Error, conninfo

    try:
        parameters = conninfo.conninfo_to_dict(uri)
    except (Error, UnicodeError):
        return None
    # With the host left out, the password is read as the port.
    return parameters if re.fullmatch(r"[\d,]*", str(parameters.get("port", ""))) else None
