"""code_pages.py OUT.c: writes the East Asian tables of src/tables/name_charsets.h.

They come from Python's codecs, which fontTools reads names with and which Meson brings along. The
system's iconv would do on some systems, but each has other tables, and musl and Windows lack them.
"""

import sys
from pathlib import Path

CODECS = ["shift_jis", "gb2312", "gbk", "cp950", "euc_kr", "cp949", "johab"]


def bytes_of(code: int) -> bytes:
    return code.to_bytes(2 if code > 0xFF else 1, "big")


def characters_of(codec: str) -> dict[int, str]:
    """Each code beyond ASCII, of one byte or two, with its character."""
    found = {}
    for code in [*range(0x80, 0x100), *range(0x8000, 0x10000)]:
        text = bytes_of(code).decode(codec, "replace")
        if len(text) == 1 and text != "\ufffd":
            found[code] = text
    return found


def big5_user_area() -> dict[int, str]:
    """Windows gives these codes to private characters, where Python has one vendor's additions."""
    codes = [code for code in range(0xC6A1, 0xC8FF) if 0x40 <= code & 0xFF <= 0x7E]
    codes += [code for code in range(0xC6A1, 0xC8FF) if 0xA1 <= code & 0xFF <= 0xFE]
    return {code: chr(0xF6B1 + index) for index, code in enumerate(sorted(codes))}


def source_of(codec: str) -> str:
    found = characters_of(codec)
    written = {code: int.from_bytes(text.encode(codec), "big") for code, text in found.items()}
    listed = {own for code, own in written.items() if code <= 0xFF or own != code}
    if codec == "cp950":
        found |= big5_user_area()
    leads = [code >> 8 for code in found if code > 0xFF]
    trails = [code & 0xFF for code in found if code > 0xFF]
    rows = [
        ",".join(
            str(ord(found.get(lead << 8 | trail, "\0")))
            for trail in range(min(trails), max(trails) + 1)
        )
        for lead in range(min(leads), max(leads) + 1)
    ]
    mappings = "".join(f"{{{code}, {ord(found[code])}}}, " for code in sorted(listed))
    grid = ",\n".join(rows)
    return (
        f"static const struct code_mapping {codec}_listed[] = {{{mappings}{{0}}}};\n"
        f"static const uint16_t {codec}_grid[] = {{\n{grid}}};\n"
        f"const struct code_page {codec}_page = {{{codec}_listed, {codec}_grid, "
        f"{min(leads)}, {max(leads)}, {min(trails)}, {max(trails)}}};\n"
    )


if __name__ == "__main__":
    pages = "".join(map(source_of, CODECS))
    Path(sys.argv[1]).write_text(f'#include "tables/name_charsets.h"\n{pages}', encoding="ascii")
