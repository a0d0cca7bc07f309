#!/usr/bin/env python3
"""Give a font a version and a family name in memory, as a shop does for each download.

usage: stamp_download.py FONT OUT REVISION FAMILY
"""

import sys
from pathlib import Path

import otmeta


def personalise(original: bytes, revision: str, family: str) -> bytes:
    with otmeta.open(original) as font:
        font.rename(family)
        font.stamp(revision=revision)
        return font.to_bytes()


if __name__ == "__main__":
    try:
        source, output, revision, family = sys.argv[1:]
    except ValueError:
        sys.exit(__doc__)
    try:
        Path(output).write_bytes(personalise(Path(source).read_bytes(), revision, family))
    except (otmeta.Error, OSError) as error:
        sys.exit(str(error))
