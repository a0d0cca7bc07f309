"""What OpenType Sanitizer makes of a font, and fonts with random fields for it to judge."""

import io
import random
import re
import struct
import subprocess
import tempfile
from functools import cache

import checker
import font_files
from flawed_fonts import Font, case, good
from font_files import overwritten
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont, woff2
from support import CASES, TRAPS
from variable_fonts import rich_font

KEPT, DISCARDED, REJECTED = "kept", "discarded", "rejected"
# The tables of records have more to get wrong, and so come up more often.
CHANGED_TABLES = ["head", "hhea", "vhea", "maxp", "OS/2", "post", "name", "gasp", "meta"]
CHANGED_TABLES += 2 * ["fvar"] + 3 * ["STAT"]


def verdict(path):
    """What the sanitizer does with the font, and what it says."""
    # Given a whole collection, it looks at only the first table with each tag.
    start = path.read_bytes()[:12]
    count = min(int.from_bytes(start[8:], "big"), 8) if start.startswith(b"ttcf") else 0
    said, is_rejected = "", False
    with tempfile.TemporaryDirectory() as folder:
        for face in [[f"{folder}/face", str(index)] for index in range(count)] or [[]]:
            result = subprocess.run(["ots-sanitize", path, *face], capture_output=True, check=False)
            said += result.stderr.decode(errors="replace")
            assert result.returncode in (0, 1), said
            is_rejected |= result.returncode == 1
    return REJECTED if is_rejected else DISCARDED if "Table discarded" in said else KEPT, said


def claimed_verdict(findings):
    """The same by `check`. The installed sanitizer is an older one."""
    said = [(found["severity"], found["message"]) for found in findings]
    if any(level == "error" and re.search("(?<!newer )browsers reject", t) for level, t in said):
        return REJECTED
    discards = any(level != "note" and "browsers discard the" in text for level, text in said)
    return DISCARDED if discards else KEPT


def tables_in(font):
    stream = io.BytesIO()
    font.save(stream)
    return Font(
        {tag: table.data for tag, table in checker.read(stream.getvalue()).faces[0].items()}
    )


def with_variable_kerning(font):
    addOpenTypeFeaturesFromString(font, "feature kern { pos H H (wght=400:0 wght=700:9); } kern;")


@cache
def sound_fonts():
    """Between them they have every table that otmeta reads."""
    plain = good()
    rich, kerned = (TTFont(rich_font(io.BytesIO(), how)) for how in (None, with_variable_kerning))
    tagged = plain.with_records(plain.records(), tags=struct.pack(">3H", 1, 4, 0))
    count = struct.unpack_from(">H", plain.tables["maxp"], 4)[0]
    widths = struct.pack(">HHI", 0, 1, count + 2) + bytes([12, 9] + [9] * count)
    return [
        tagged.os2(5, 100).table("hdmx", widths).put(flags=0x13),
        plain.table("vhea", plain.tables["hhea"]).table("vmtx", plain.tables["hmtx"]),
        case("plain.otf"),
        tables_in(rich),
        tables_in(kerned),
    ]


def another_number(rng, old, size):
    top = 256**size
    near = old + rng.choice([-8, -4, -2, -1, 1, 2, 4, 8])
    choices = [near, near, old ^ 1 << rng.randrange(8 * size), rng.randrange(6), rng.randrange(top)]
    return rng.choice([*choices, rng.choice([0, top - 1, top // 2])]) % top


def with_another_number(rng, data, start, end, step):
    size = rng.choice([size for size in (1, 2, 2, 4) if size >= step])
    at = rng.randrange(start, max(start + 1, end - size + 1), step)
    new = another_number(rng, int.from_bytes(data[at : at + size], "big"), size)
    return overwritten(data, at, new.to_bytes(size, "big"))[: len(data)], f"{new:#x} at {at}"


def with_another_table(rng):
    font = rng.choice(sound_fonts())
    tag = rng.choice([tag for tag in CHANGED_TABLES if tag in font.tables])
    data, how = font.tables[tag], rng.random()
    if how < 0.03:
        tag = rng.choice([tag for tag in font.tables if tag != "head"])
        return font.table(tag, None).sfnt(), f"no {tag}"
    if how < 0.15:
        length = rng.choice([rng.randrange(len(data)), max(0, len(data) - rng.randint(1, 20))])
        data, what = data[:length], f"cut to {length}"
    else:
        end = 6 + 12 * len(font.records()) + 6 if tag == "name" else len(data)
        data, what = with_another_number(rng, data, 0, rng.choice([min(end, 20), end]), 2)
    return wrapped(rng, font.table(tag, data)), f"{tag}: {what}"


def wrapped(rng, font):
    how = rng.random()
    if how < 0.8 and len(font.tables["head"]) >= 12:
        return font.sfnt()
    if "CFF " in font.tables or len(font.tables["head"]) < 12:
        return font_files.sfnt(font.tables)
    return (font_files.woff if how < 0.9 else font_files.woff2)(font.tables)


@cache
def sound_files():
    """Each with the length of its header and directories."""
    tables, packed = good().tables, io.BytesIO()
    source = TTFont(io.BytesIO(good().sfnt()), recalcTimestamp=False)
    source.flavor = "woff2"
    source.flavorData = woff2.WOFF2FlavorData(transformedTables=["glyf", "loca", "hmtx"])
    source.save(packed)
    web = [
        packed.getvalue(),
        (CASES / "plain.woff2").read_bytes(),
        (TRAPS / "rejected" / "loca-apart.woff2").read_bytes(),
        font_files.woff2(tables, metadata=b"<metadata/>", private=b"private"),
    ]
    blocks = (CASES / "meta-private.woff").read_bytes()
    pair = font_files.collection([tables, good().styled("Bold").tables])
    return [
        (good().sfnt(), 12 + 16 * len(tables)),
        (pair, 20 + 2 * (12 + 16 * len(tables))),
        (font_files.woff(tables), 44 + 20 * len(tables)),
        (blocks, 44 + 20 * blocks[13]),
        *((data, stream_start(data)) for data in web),
    ]


def stream_start(data):
    end = int.from_bytes(data[28:32], "big") or len(data)
    return end - int.from_bytes(data[20:24], "big") - 3


def with_another_header(rng):
    index = rng.randrange(len(sound_files()))
    data, end = sound_files()[index]
    if rng.random() < 0.06:
        length = len(data) + rng.randint(-5, 5)
        data = data.ljust(length, b"\0")[:length]
        if data.startswith(b"wOF"):
            data = overwritten(data, 8, struct.pack(">I", length))
        return data, f"file {index}: {length} bytes"
    step = 1 if data.startswith(b"wOF2") else 2
    data, what = with_another_number(rng, data, 0, rng.choice([48, end]), step)
    return data, f"file {index}: {what}"


def random_font(seed):
    """Its bytes, and what was done to it."""
    rng = random.Random(seed)
    return with_another_table(rng) if rng.random() < 0.65 else with_another_header(rng)
