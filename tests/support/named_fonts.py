"""Fonts with the names and CFF tables that a test wants, and ways to read them back."""

import struct

import freetype
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from support import CASES

WINDOWS = (3, 1, 0x409)
MAC = (1, 0, 0)
GERMAN = (3, 1, 0x407)


def with_tables(path, tables, base="plain.ttf"):
    """Save a case font with these tables, given as bytes, in place of its own."""
    font = TTFont(CASES / base, recalcTimestamp=False)
    for tag, data in tables.items():
        font[tag] = DefaultTable(tag)
        font[tag].data = data
    font.save(path)
    return path


def name_table(records, language_tags=()):
    """Records are (id, (platform, encoding, language), text or bytes), stored in that order with
    a NUL after each string, as FontForge stores them."""
    storage = bytearray()

    def store(text, is_mac=False):
        data = (
            text.encode("mac_roman" if is_mac else "utf_16_be") if isinstance(text, str) else text
        )
        storage.extend(data + b"\0")
        return struct.pack(">HH", len(data), len(storage) - len(data) - 1)

    body = b"".join(
        struct.pack(">4H", *key, name_id) + store(text, key[0] == 1)
        for name_id, key, text in records
    )
    if language_tags:
        body += struct.pack(">H", len(language_tags)) + b"".join(map(store, language_tags))
    return struct.pack(">3H", bool(language_tags), len(records), 6 + len(body)) + body + storage


def named_font(folder, records, name="font.ttf", base="plain.ttf"):
    """A dict of records stands for Windows English ones, by id."""
    if isinstance(records, dict):
        records = [(name_id, WINDOWS, text) for name_id, text in sorted(records.items())]
    return with_tables(folder / name, {"name": name_table(records)}, base)


def records_of(path, face=0):
    """As fontTools reads them, in stored order."""
    return [
        (record.nameID, (record.platformID, record.platEncID, record.langID), record.toUnicode())
        for record in TTFont(path, fontNumber=face)["name"].names
    ]


def names_of(path, key=WINDOWS, face=0):
    return {name_id: text for name_id, found, text in records_of(path, face) if found == key}


def cff_of(path, face=0):
    """The font's name and its Top DICT, as fontTools reads them."""
    cff = TTFont(path, fontNumber=face)["CFF "].cff
    return cff.fontNames[0], cff.topDictIndex[0]


def drawings(path):
    """Each glyph's name, outline and advance, as FreeType loads them."""
    face = freetype.Face(str(path))
    glyphs = []
    for index in range(face.num_glyphs):
        face.load_glyph(index, freetype.FT_LOAD_NO_SCALE)
        name = face.get_glyph_name(index) if face.has_glyph_names else None
        outline = face.glyph.outline
        glyphs.append((name, outline.points, outline.tags, face.glyph.metrics.horiAdvance))
    assert any(points for _, points, _, _ in glyphs)
    return glyphs


def cff_index(items):
    if not items:
        return b"\0\0"
    offsets = [1 + sum(map(len, items[:count])) for count in range(len(items) + 1)]
    size = 1 if offsets[-1] < 256 else 2
    head = struct.pack(">HB", len(items), size)
    return head + b"".join(offset.to_bytes(size, "big") for offset in offsets) + b"".join(items)


def numbers(*values):
    """Each in its shortest spelling, so that any growth needs a longer one."""
    data = b""
    for value in values:
        if -107 <= value <= 107:
            data += bytes([value + 139])
        elif 108 <= value <= 1131:
            data += struct.pack(">H", 247 * 256 + value - 108)
        else:
            data += struct.pack(">Bh", 28, value)
    return data


def cff_table(strings, top, glyph_sids=(34, 35), is_cid=False, padding=0, order=None):
    """A CFF of three glyphs that draw through a local subroutine. `top` begins its Top DICT, and
    `order` lists the parts after the strings. A CID font's Font DICT is named by SID 391."""
    glyph = numbers(10, 10) + b"\x15" + numbers(-107) + b"\x0a\x0e"
    parts = {
        "padding": bytes(padding),
        "charset": b"\0" + struct.pack(">HH", *glyph_sids),
        "select": bytes(4),
        "glyphs": cff_index([glyph] * 3),
        "subrs": cff_index([numbers(100, 0, 0, 200) + b"\x05\x0b"]),
    }
    order = order or ["padding", "charset", "select", "glyphs", "dicts", "private", "subrs"]
    at, previous = dict.fromkeys(order, 0), None
    while at != previous:
        previous = dict(at)
        parts["private"] = numbers(at["subrs"] - at["private"]) + b"\x13"
        private = numbers(len(parts["private"]), at["private"]) + b"\x12"
        parts["dicts"] = cff_index([numbers(391) + b"\x0c\x26" + private]) if is_cid else b""
        cid = numbers(at["dicts"]) + b"\x0c\x24" + numbers(at["select"]) + b"\x0c\x25"
        whole_top = top + numbers(at["charset"]) + b"\x0f" + numbers(at["glyphs"]) + b"\x11"
        whole_top += cid if is_cid else private
        table = b"\1\0\4\2" + cff_index([b"CaseSans-Regular"]) + cff_index([whole_top])
        table += cff_index(strings) + cff_index([])
        for part in order:
            at[part] = len(table)
            table += parts[part]
    return table


def cid_table(**layout):
    strings = [b"CaseSans-Regular-Kana", b"Adobe", b"Identity", b"Case Sans"]
    top = numbers(392, 393, 0) + b"\x0c\x1e" + numbers(1) + b"\x0c\x1f" + numbers(394) + b"\x03"
    return cff_table(strings, top, glyph_sids=(1, 2), is_cid=True, **layout)
