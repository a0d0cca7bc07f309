"""name_folding.py OUT.c: writes the table of src/base/name_folding.h, from Python's Unicode data.

No C library that we build with can take a letter apart from its accent.
"""

import sys
import unicodedata
from pathlib import Path

# The C code works these out, and only newer Pythons list their parts.
HANGUL_SYLLABLES = range(0xAC00, 0xD7A4)


def parts_of(character: str) -> list[int]:
    """One step toward the folded form: the canonical parts, or else the small letter."""
    parts = unicodedata.decomposition(character)
    if parts and not parts.startswith("<"):
        return [int(part, 16) for part in parts.split()]
    small = next((c for c in (character.casefold(), character.lower()) if len(c) == 1), character)
    return [] if small == character else [ord(small)]


def main() -> None:
    codes = (code for code in range(0x80, 0x20000) if code not in HANGUL_SYLLABLES)
    steps = [(code, parts_of(chr(code))) for code in codes]
    rows = [f"{{{code}, {', '.join(map(str, parts))}}},\n" for code, parts in steps if parts]
    Path(sys.argv[1]).write_text(
        '#include "base/name_folding.h"\n'
        f"const struct folding foldings[] = {{\n{''.join(rows)}}};\n"
        f"const size_t folding_count = {len(rows)};\n"
    )


if __name__ == "__main__":
    main()
