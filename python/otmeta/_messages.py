"""The library's messages, as exceptions and warnings."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Message:
    """An error, a warning or a notice. `id` is permanent, and the wording is not."""

    severity: str
    id: str
    text: str
    font: str | None = None
    face: int | None = None  # in a collection
    file: str | None = None  # a patch
    line: int | None = None

    def __str__(self) -> str:
        file = self.file and self.file + (f":{self.line}" if self.line else "")
        font = self.font and self.font + ("" if self.face is None else f"#{self.face}")
        return ": ".join(filter(None, (file, font, f"{self.text} [{self.id}]")))


class Error(Exception):
    """A call failed, and changed nothing. `id` is that of its first error."""

    def __init__(self, messages: Sequence[Message]) -> None:
        super().__init__(messages)
        self.messages = tuple(messages)
        self.id = next(message.id for message in messages if message.severity == "error")

    def __str__(self) -> str:
        return "\n".join(map(str, self.messages))


class AbsentError(Error, KeyError):
    """The font lacks the table, field or name."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class TryAgainError(Error):
    """Another program has changed or locked the file. Open it afresh."""


class FontWarning(UserWarning):
    """The call did what was asked, which has an effect that may not be wanted."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message
        self.id = message.id
