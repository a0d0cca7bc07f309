"""The calls of libotmeta, through ctypes."""

import ctypes
import logging
import sys
import warnings
import weakref
from ctypes import byref, c_char_p, c_int, c_size_t, c_uint, c_void_p
from pathlib import Path

from ._messages import AbsentError, Error, FileError, FontWarning, Message, TryAgainError

ALL_FACES = c_size_t(-1).value
_SEVERITIES = ("notice", "warning", "error")
_FAILURES = {2: AbsentError, 3: FileError, 5: TryAgainError}
_NO_MEMORY = 4
_FOLDER = Path(__file__).parent


class _RawMessage(ctypes.Structure):
    _fields_ = (
        ("severity", c_int),
        ("id", c_char_p),
        ("text", c_char_p),
        ("font", c_char_p),
        ("face", c_size_t),
        ("file", c_char_p),
        ("line", c_uint),
    )


library = ctypes.CDLL(str(_FOLDER / f"libotmeta.{'dll' if sys.platform == 'win32' else 'so'}"))
library.otmeta_version.restype = c_char_p
library.otmeta_field_type.restype = c_char_p
library.otmeta_report_message.restype = _RawMessage
library.otmeta_list_column.restype = c_char_p
for _name in "patch_new", "report_new", "list_get":
    getattr(library, "otmeta_" + _name).restype = c_void_p
for _name in "report_count", "list_count", "font_face_count":
    getattr(library, "otmeta_" + _name).restype = c_size_t


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} holds a NUL character")
    return text.encode(errors="surrogateescape")


def _decode(text: bytes) -> str:
    return text.decode(errors="surrogateescape")


def version() -> str:
    return _decode(library.otmeta_version())


def _messages_of(report: c_void_p) -> list[Message]:
    count = library.otmeta_report_count(report)
    return [
        Message(
            _SEVERITIES[raw.severity],
            _decode(raw.id),
            _decode(raw.text),
            raw.font and _decode(raw.font),
            None if raw.face == ALL_FACES else raw.face,
            raw.file and _decode(raw.file),
            raw.line or None,
        )
        for raw in (library.otmeta_report_message(report, c_size_t(i)) for i in range(count))
    ]


def _warn(message: Message) -> None:
    """The warning points at the caller's line, however deep the call went in this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == _FOLDER:
        frame, level = frame.f_back, level + 1
    warnings.warn(FontWarning(message), stacklevel=level)


def call(name: str, *arguments: object) -> None:
    """Make a call whose last argument is a report. An int is a size_t, and a str is UTF-8."""
    converted = [
        encode(a) if isinstance(a, str) else c_size_t(a) if isinstance(a, int) else a
        for a in arguments
    ]
    report = c_void_p(library.otmeta_report_new())
    if not report:
        raise MemoryError
    try:
        status = getattr(library, "otmeta_" + name)(*converted, report)
        messages = _messages_of(report)
    finally:
        library.otmeta_report_free(report)
    if status == _NO_MEMORY:
        raise MemoryError
    if status != 0:
        raise _FAILURES.get(status, Error)([m for m in messages if m.severity != "notice"])
    for message in messages:
        if message.severity == "warning":
            _warn(message)
        else:
            logging.getLogger("otmeta").info("%s", message)


class Handle:
    """Something of the library's, which is freed once: by `free`, or when it is collected."""

    def __init__(self, free: str, address: int | None = None) -> None:
        self.pointer = c_void_p(address)
        self.free = weakref.finalize(self, getattr(library, "otmeta_" + free), self.pointer)
        # Another thread may still be using it when the interpreter ends.
        self.free.atexit = False

    @property
    def _as_parameter_(self) -> c_void_p:
        return self.pointer

    @property
    def out(self) -> object:
        """For the call that fills it."""
        return byref(self.pointer)


def new_patch() -> Handle:
    patch = Handle("patch_free", library.otmeta_patch_new())
    if not patch.pointer:
        raise MemoryError
    return patch


def call_for_bytes(name: str, *arguments: object) -> bytes:
    """Make a call that hands over some memory and its size."""
    data, size = Handle("free"), c_size_t()
    call(name, *arguments, data.out, byref(size))
    return ctypes.string_at(data.pointer, size.value)


def rows_of(listing: Handle) -> list[dict[str, str]]:
    rows: list[dict[str, str]] = []
    size = c_size_t()
    for index in map(c_size_t, range(library.otmeta_list_count(listing))):
        row: dict[str, str] = {}
        while column := library.otmeta_list_column(listing, index, c_size_t(len(row))):
            text = library.otmeta_list_get(listing, index, column, byref(size))
            row[_decode(column)] = _decode(ctypes.string_at(text, size.value))
        rows.append(row)
    return rows
