"""Read and rewrite the metadata of fonts, changing exactly what was asked.

    with otmeta.open("Sample.woff2") as font:
        font["fsType"] = "installable"
        font.stamp(revision="2.005")
        font.save("New.woff2")

A keyword is an option of the command, with `_` for `-`. docs/python.md is the manual.
"""

from ._fonts import Face, Family, Finding, Font, Remedy, Source, open, open_family
from ._library import version as _version
from ._messages import AbsentError, Error, FileError, FontWarning, Message, TryAgainError
from ._values import Value

__version__ = _version()
__all__ = [
    "AbsentError",
    "Error",
    "Face",
    "Family",
    "FileError",
    "Finding",
    "Font",
    "FontWarning",
    "Message",
    "Remedy",
    "Source",
    "TryAgainError",
    "Value",
    "open",
    "open_family",
]
