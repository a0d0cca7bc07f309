"""downloads.py FONT: the median seconds in which otmeta, and fontTools, rename and stamp it.

Both go from bytes to bytes in this process. fontTools reads only the tables that it edits, and
does the job more roughly.
"""

import logging
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from fontTools.ttLib import TTFont
from stamp_download import personalise

Maker = Callable[[bytes, str, str], bytes]
ROUNDS = 5


def personalise_with_fonttools(original: bytes, revision: str, family: str) -> bytes:
    font = TTFont(BytesIO(original), recalcBBoxes=False, recalcTimestamp=False)
    old = font["name"].getBestFamilyName()
    font["head"].fontRevision = float(revision)
    for record in font["name"].names:
        if record.nameID == 5:
            record.string = f"Version {revision}"
        elif record.nameID in (1, 3, 4, 6, 16):
            text = str(record).replace(old, family)
            record.string = text.replace(old.replace(" ", ""), family.replace(" ", ""))
    if "CFF " in font:
        font["CFF "].cff.fontNames[0] = font["name"].getDebugName(6)
    file = BytesIO()
    font.save(file, reorderTables=None)
    return file.getvalue()


def seconds_of(make: Maker, original: bytes) -> float:
    start = time.perf_counter()
    download = make(original, "9.001", "Quixotic")
    seconds = time.perf_counter() - start
    font = TTFont(BytesIO(download))
    assert font["name"].getBestFamilyName() == "Quixotic"
    assert round(font["head"].fontRevision, 3) == 9.001
    return seconds


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    data = Path(sys.argv[1]).read_bytes()
    ours: list[float] = []
    theirs: list[float] = []
    for _ in range(ROUNDS):
        ours += [seconds_of(personalise, data) for _ in range(10)]
        theirs += [seconds_of(personalise_with_fonttools, data)]
    print(statistics.median(ours), statistics.median(theirs))
