#!/usr/bin/env python3
"""Give a font a version and a family name in memory, through libotmeta and ctypes.

usage: stamp_download.py FONT OUT REVISION FAMILY
"""

import ctypes
import sys
from contextlib import ExitStack
from ctypes import byref, c_size_t, c_void_p
from pathlib import Path

NAMES = {"darwin": "libotmeta.0.dylib", "win32": "libotmeta-0.dll"}
ALL_FACES = c_size_t(-1)

library = ctypes.CDLL(NAMES.get(sys.platform, "libotmeta.so.0"))
for maker in library.otmeta_patch_new, library.otmeta_report_new, library.otmeta_report_text:
    maker.restype = c_void_p


class OtmetaError(Exception):
    """A call failed. The text is its messages."""


def call(name: str, *arguments: object) -> None:
    """Make a call whose last argument is a report. Its warnings go to standard error."""
    report = c_void_p(library.otmeta_report_new())
    status = library["otmeta_" + name](*arguments, report)
    text = c_void_p(library.otmeta_report_text(report))
    messages = ctypes.string_at(text).decode() if text else "out of memory\n"
    library.otmeta_free(text)
    library.otmeta_report_free(report)
    if status != 0:
        raise OtmetaError(messages.rstrip())
    sys.stderr.write(messages)


def edit(original: bytes, options: dict[str, str]) -> bytes:
    """The font, edited as the options of libotmeta(3) say."""
    patch, font, data = c_void_p(library.otmeta_patch_new()), c_void_p(), c_void_p()
    size = c_size_t()
    if not patch:
        raise MemoryError
    with ExitStack() as cleanup:
        cleanup.callback(library.otmeta_patch_free, patch)
        cleanup.callback(library.otmeta_font_close, font)
        cleanup.callback(library.otmeta_free, data)
        for name, value in options.items():
            call("patch_option", patch, name.encode(), value.encode())
        call("font_open_memory", byref(font), original, c_size_t(len(original)))
        call("font_apply", font, ALL_FACES, patch)
        call("font_save_memory", font, byref(data), byref(size))
        edited = ctypes.string_at(data, size.value)
    return edited


if __name__ == "__main__":
    try:
        source, output, revision, family = sys.argv[1:]
    except ValueError:
        sys.exit(__doc__)
    try:
        download = edit(Path(source).read_bytes(), {"revision": revision, "rename": family})
        Path(output).write_bytes(download)
    except (OtmetaError, OSError) as error:
        sys.exit(str(error))
