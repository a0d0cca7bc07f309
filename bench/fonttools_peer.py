"""The script that otmeta is timed beside: fontTools in one process, as lazy as it can be.

fonttools_peer.py set FOLDER FONT...    writes each font there with usWeightClass 555
fonttools_peer.py get FONT...           prints five fields of each face as CSV
"""

import csv
import logging
import sys
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTCollection, TTFont

FIELDS = ("OS/2.usWeightClass", "OS/2.fsType", "OS/2.usWidthClass", "head.unitsPerEm", "head.flags")
WEIGHT = 555


def open_font(path: str) -> tuple[Any, list[Any]]:
    """What to save, and its faces."""
    options = {"lazy": True, "recalcBBoxes": False, "recalcTimestamp": False}
    if path.endswith(".ttc"):
        collection = TTCollection(path, **options)
        return collection, collection.fonts
    font = TTFont(path, **options)
    return font, [font]


def set_weight(folder: str, paths: list[str]) -> None:
    for path in paths:
        whole, faces = open_font(path)
        for face in faces:
            face["OS/2"].usWeightClass = WEIGHT
        whole.save(Path(folder, Path(path).name))


def print_fields(paths: list[str]) -> None:
    table = csv.writer(sys.stdout)
    table.writerow(["path", "face", *FIELDS])
    places = [field.split(".") for field in FIELDS]
    for path in paths:
        for index, face in enumerate(open_font(path)[1]):
            table.writerow([path, index, *(getattr(face[tag], name) for tag, name in places)])


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    if sys.argv[1] == "set":
        set_weight(sys.argv[2], sys.argv[3:])
    else:
        print_fields(sys.argv[2:])
