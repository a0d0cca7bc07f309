"""Python's values as the library's text, and back."""

import os
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal

Value = bool | int | Decimal | datetime | str
"""What a field reads as."""
Given = Value | float | date | os.PathLike[str]
"""What a field or an option takes. A date without a zone is in UTC."""


def to_text(value: Given) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, int | float | Decimal):
        return format(Decimal(str(value)), "f")
    return os.fspath(value)


def _read_date(text: str) -> datetime | str:
    try:
        return datetime.fromisoformat(text.replace("Z", "+00:00"))
    except ValueError:
        # A font may hold a date beyond any calendar.
        return text


_READERS: dict[str, Callable[[str], Value]] = {
    "switch": lambda text: text != "0",
    "integer": int,
    "decimal": Decimal,
    "date": _read_date,
}


def from_text(text: str, kind: str) -> Value:
    return _READERS.get(kind, str)(text)
