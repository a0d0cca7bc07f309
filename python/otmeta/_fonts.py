"""Fonts, their faces, and families. Each method only turns its arguments into a patch."""

import ctypes
import os
import threading
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from ctypes import c_char_p, c_void_p
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from ._library import ALL_FACES, Handle, call, call_for_bytes, encode, library, new_patch, rows_of
from ._messages import AbsentError
from ._values import Given, Value, from_text, to_text

Source = str | os.PathLike[str] | bytes | bytearray | memoryview
"""A path, or the bytes of a file."""
Option = Given | list[str] | tuple[str, ...] | None
Row = dict[str, str]
Closable = TypeVar("Closable", bound="_WholeFonts")


def _patch_of(options: Mapping[str, Option]) -> Handle:
    """The library reads no clock, so this does, as the command does."""
    patch = new_patch()
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    clock: dict[str, Option] = {"source_date": f"@{epoch}"}
    if epoch is None:
        clock = {"now": f"@{int(time.time())}"}
    for name, given in {**clock, **options}.items():
        values: list[Given | None] = [*given] if isinstance(given, list | tuple) else [given]
        for value in values:
            if value is not None:
                text = None if value is True else to_text(value)
                call("patch_option", patch, name.replace("_", "-"), text)
    return patch


@dataclass(frozen=True)
class Remedy:
    """What mends a finding. Give it to `apply` of the font or family that was checked."""

    command: str
    _findings: Handle = field(repr=False, compare=False)
    _row: int = field(repr=False, compare=False)
    _fonts: Sequence["Font"] = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self.command


@dataclass(frozen=True)
class Finding:
    """A mistake in a face or a family. `state` is fixed, fixable or open."""

    id: str
    severity: str
    state: str
    message: str
    details: list[str]
    explanation: str
    family: str | None
    font: "Font | None"
    face: int | None
    remedy: Remedy | None


class _Held:
    """The fonts of one call, which no other thread may use or close meanwhile."""

    def __init__(self, fonts: Sequence["Font"]) -> None:
        self._fonts, self._locks = fonts, ExitStack()

    def __enter__(self) -> tuple[object, int]:
        with ExitStack() as locks:
            # One order for all threads, so that two families that share fonts cannot deadlock.
            for font in sorted(self._fonts, key=id):
                locks.enter_context(font._lock)
                if font.closed:
                    raise ValueError(f"{font.name} is closed")
            self._locks = locks.pop_all()
        pointers = [font._handle.pointer for font in self._fonts]
        return (c_void_p * len(pointers))(*pointers), len(pointers)

    def __exit__(self, *_: object) -> None:
        self._locks.close()


class _Editable:
    """The jobs that edit. Each changes all of its faces or none, and only in memory."""

    fonts: Sequence["Font"]
    _face = ALL_FACES

    def _run(self, patch: Handle) -> None:
        with _Held(self.fonts) as fonts:
            if self._face == ALL_FACES:
                call("fonts_apply", *fonts, patch)
            else:
                call("font_apply", self.fonts[0]._handle, self._face, patch)

    def __setitem__(self, name: str, value: Given) -> None:
        self.set({name: value})

    def __delitem__(self, name: str) -> None:
        self.unset(name)

    def set(self, values: Mapping[str, Given], **options: Option) -> None:
        """Give fields new values, as `otmeta set` does."""
        patch = _patch_of(options)
        for name, value in values.items():
            call("patch_set", patch, name, to_text(value))
        self._run(patch)

    def unset(self, *names: str, **options: Option) -> None:
        """Remove names or tables."""
        patch = _patch_of(options)
        for name in names:
            call("patch_unset", patch, name)
        self._run(patch)

    def apply(self, edits: Source | Remedy, **options: Option) -> None:
        """Apply a dump, a patch or a table, from a path or from bytes; or a finding's remedy."""
        patch = _patch_of(options)
        if isinstance(edits, Remedy):
            if not all(font in self.fonts for font in edits._fonts):
                raise ValueError("the remedy is for other fonts than these")
            with _Held(edits._fonts) as fonts:
                call("fonts_mend", *fonts, edits._findings, edits._row, patch)
            return
        if isinstance(edits, str | os.PathLike):
            text, name = Path(edits).read_bytes(), os.fspath(edits)
        else:
            text, name = bytes(edits), "(patch)"
        call("patch_read", patch, text, len(text), name)
        self._run(patch)

    def stamp(
        self,
        *,
        revision: Option = None,
        label: Option = None,
        created: Option = None,
        modified: Option = None,
        clamp: Option = None,
        **options: Option,
    ) -> None:
        """Set the version, a build label or dates. With none of them, `modified` is now."""
        own = {"revision": revision, "label": label, "created": created, "clamp": clamp}
        if modified is None and all(value is None for value in own.values()):
            modified = "now"
        self._run(_patch_of({**options, **own, "modified": modified}))

    def rename(self, family: str | None = None, **options: Option) -> None:
        """Rename the family. `old` stands for the command's --from."""
        old = options.pop("old", None)
        self._run(_patch_of({"rename": family, "from": old, **options}))

    def replace(self, old: str, new: str, *names: str, **options: Option) -> None:
        """Put `new` wherever `old` stands in the fields that are named."""
        self._run(_patch_of({"replace": old, "with": new, "in": names, **options}))

    def unify_metrics(self, **options: Option) -> None:
        """Give each family one line spacing, as `otmeta metrics --unify` does."""
        self._run(_patch_of({"unify": True, **options}))


class _WholeFonts(_Editable):
    """The jobs that look at whole files and families."""

    def _list(self, job: str, *arguments: object) -> Handle:
        listing = Handle("list_free")
        with _Held(self.fonts) as fonts:
            call(job, *fonts, *arguments, listing.out)
        return listing

    def _findings(self, listing: Handle) -> list[Finding]:
        return [
            Finding(
                row["id"],
                row["severity"],
                row["state"],
                row["message"],
                row.get("details", "").splitlines(),
                row["explanation"],
                row.get("family"),
                self.fonts[int(row["font"])] if "font" in row else None,
                int(row["face"]) if "face" in row else None,
                Remedy(row["remedy"], listing, index, self.fonts) if "remedy" in row else None,
            )
            for index, row in enumerate(rows_of(listing))
        ]

    def check(self, against: "Font | Family | None" = None, **options: Option) -> list[Finding]:
        """Find the mistakes, with the edits so far; and the effects since the release `against`."""
        patch = _patch_of(options)
        if against is not None:
            with _Held(against.fonts) as fonts:
                call("patch_against", patch, *fonts)
        return self._findings(self._list("fonts_check", patch))

    def fix(self, **options: Option) -> list[Finding]:
        """Mend what has one right answer. The result has what was fixed and what is left."""
        return self._findings(self._list("fonts_fix", _patch_of(options)))

    def metrics(self) -> list[Row]:
        """Each face's line on each platform, and what Windows clips."""
        return rows_of(self._list("fonts_list", "metrics"))

    def menus(self) -> list[Row]:
        """Each face as applications show it, as in `otmeta family`."""
        return rows_of(self._list("fonts_list", "family"))

    def effects(self) -> list[Row]:
        """What applications will see differently, for the edits since opening."""
        return rows_of(self._list("fonts_list", "effects"))

    def close(self) -> None:
        """Drop the edits that were not saved."""
        for font in self.fonts:
            with font._lock:
                font._handle.free()
                font._bytes = b""

    def __enter__(self: Closable) -> Closable:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class _Readable(_Editable):
    """Reading fields. In a whole collection they are those of its first face."""

    def __getitem__(self, name: str) -> Value:
        face = 0 if self._face == ALL_FACES else self._face
        with _Held(self.fonts):
            text = call_for_bytes("font_get", self.fonts[0]._handle, face, name)
        return from_text(text.decode(), library.otmeta_field_type(encode(name)).decode())

    def __contains__(self, name: str) -> bool:
        return self.get(name) is not None

    def get(self, name: str, default: Value | None = None) -> Value | None:
        """The field's value, or `default` where the font lacks it."""
        try:
            return self[name]
        except AbsentError:
            return default

    def rows(self, what: str) -> list[Row]:
        """A list of libotmeta(3): fields, names, tables, container or changes."""
        listing = Handle("list_free")
        with _Held(self.fonts):
            call("font_list", self.fonts[0]._handle, self._face, what, listing.out)
        return rows_of(listing)

    def dump(self) -> str:
        """The XML of `otmeta dump`."""
        text = Handle("free")
        with _Held(self.fonts):
            call("font_dump", self.fonts[0]._handle, self._face, text.out)
        return ctypes.string_at(text.pointer).decode()


class Face(_Readable):
    """One face of a collection."""

    def __init__(self, font: "Font", index: int) -> None:
        self.fonts, self._face = (font,), index


class Font(_Readable, _WholeFonts):
    """One file. `name` is what messages and `save_to` call a font from bytes."""

    def __init__(self, source: Source, name: str | None = None) -> None:
        self._lock, self._handle = threading.RLock(), Handle("font_close")
        self.path = Path(source) if isinstance(source, str | os.PathLike) else None
        self.name = name or str(self.path or "(memory)")
        self._has_name = bool(name or self.path)
        if isinstance(source, str | os.PathLike):
            call("font_open", self._handle.out, os.fspath(source))
        else:
            # The library reads these in place, so they must be immutable and outlive the handle.
            self._bytes = source if isinstance(source, bytes) else memoryview(source).tobytes()
            call("font_open_borrowed", self._handle.out, self._bytes, len(self._bytes))
        if name:
            call("font_set_name", self._handle, name)

    # A property, since a font that held itself would wait for the collector of cycles to be freed.
    @property
    def fonts(self) -> Sequence["Font"]:  # type: ignore[override]
        return (self,)

    @property
    def closed(self) -> bool:
        return not self._handle.free.alive

    @property
    def faces(self) -> list[Face]:
        with _Held(self.fonts):
            return [Face(self, i) for i in range(library.otmeta_font_face_count(self._handle))]

    def save(self, path: str | os.PathLike[str] | None = None) -> None:
        """Write the font to `path`, or else in place. The file is wholly old or wholly new."""
        with _Held(self.fonts):
            call("font_save", self._handle, os.fspath(path or self._own_path()))

    def to_bytes(self) -> bytes:
        with _Held(self.fonts):
            return call_for_bytes("font_save_memory", self._handle)

    def _own_path(self) -> Path:
        if not self.path:
            raise ValueError("a font from bytes has no file of its own; give a path")
        return self.path

    def __repr__(self) -> str:
        return f"<otmeta.Font {self.name!r}>"


class Family(_WholeFonts):
    """Several fonts, which are renamed, measured and checked together."""

    def __init__(self, sources: Iterable[Source | Font]) -> None:
        if isinstance(sources, str | bytes):
            raise TypeError("give several fonts, such as Path('fonts').glob('*.ttf')")
        self.fonts = tuple(s if isinstance(s, Font) else Font(s) for s in sources)
        if not self.fonts:
            raise ValueError("a family needs at least one font")

    def __iter__(self) -> Iterator[Font]:
        return iter(self.fonts)

    def __len__(self) -> int:
        return len(self.fonts)

    def _save(self, paths: Sequence[Path]) -> None:
        names = (c_char_p * len(paths))(*(encode(str(path)) for path in paths))
        with _Held(self.fonts) as fonts:
            call("fonts_save", *fonts, names)

    def save(self) -> None:
        """Write each font in place. None is, unless all can be."""
        self._save([font._own_path() for font in self.fonts])

    def save_to(self, folder: str | os.PathLike[str]) -> None:
        """Write each font into the folder, under its file's name. None is, unless all can be."""
        if not all(font._has_name for font in self.fonts):
            raise ValueError("a font from bytes needs a name, as in otmeta.open(data, 'Bold.ttf')")
        Path(folder).mkdir(parents=True, exist_ok=True)
        self._save([Path(folder, Path(font.name).name) for font in self.fonts])


def open(source: Source, name: str | None = None) -> Font:
    """Open a font from a path or from bytes."""
    return Font(source, name)


def open_family(sources: Iterable[Source | Font]) -> Family:
    """Open several fonts from paths or bytes, or gather some that are open."""
    return Family(sources)
