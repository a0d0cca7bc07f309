"""An independent judge of what otmeta writes: it shares no code with the library.

It reads sfnt, collections, WOFF and WOFF2. A font is given as a path or as bytes.
"""

import struct
import zlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import brotli

WHOLE_FONT_SUM = 0xB1B0AFBA
HEADER_TAGS = ("head", "bhed")
ADJUSTMENT = slice(8, 12)
WOFF2_TAG_LIST = (
    "cmap head hhea hmtx maxp name OS/2 post cvt fpgm glyf loca prep CFF VORG EBDT "
    "EBLC gasp hdmx kern LTSH PCLT VDMX vhea vmtx BASE GDEF GPOS GSUB EBSC JSTF MATH "
    "CBDT CBLC COLR CPAL SVG sbix acnt avar bdat bloc bsln cvar fdsc feat fmtx fvar "
    "gvar hsty just lcar mort morx opbd prop trak Zapf Silf Glat Gloc Feat Sill"
)
WOFF2_TAGS = [tag.ljust(4) for tag in WOFF2_TAG_LIST.split()]


@dataclass
class Table:
    tag: str
    data: bytes  # decompressed; a table that WOFF2 transformed stays transformed
    offset: int  # in the file; in WOFF2, in the decompressed stream
    stored: bytes  # as the container holds it, which differs from `data` in WOFF
    checksum: int | None = None  # as recorded; WOFF2 records none
    checksum_offset: int = 0
    transform: tuple[int, int] | None = None  # WOFF2: its version, and the original length


Face = dict[str, Table]  # in the directory's order


@dataclass
class Font:
    kind: str  # sfnt, woff or woff2
    data: bytes
    faces: list[Face]
    is_collection: bool = False
    web_version: tuple[int, ...] = ()
    # What is no table: "flavor", "metadata", "private", and a collection's "signature".
    blocks: dict[str, bytes] = field(default_factory=dict)

    def table(self, tag: str, face: int = 0) -> bytes:
        return self.faces[face][tag].data

    def adjusted_table(self) -> Table | None:
        """The table whose checkSumAdjustment has a defined value, if there is one."""
        if self.is_collection or self.kind == "woff2":
            return None
        return next((self.faces[0][tag] for tag in HEADER_TAGS if tag in self.faces[0]), None)


Source = Path | str | bytes | Font


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def checksum(data: bytes) -> int:
    data = padded(data)
    return sum(sum(data[place::4]) << (24 - 8 * place) for place in range(4)) % 2**32


def without_adjustment(header: bytes) -> bytes:
    return header[: ADJUSTMENT.start] + bytes(4) + header[ADJUSTMENT.stop :]


def table_checksum(table: Table) -> int:
    return checksum(without_adjustment(table.data) if table.tag in HEADER_TAGS else table.data)


def cut(data: bytes, offset: int, length: int) -> bytes:
    assert offset + length <= len(data), f"{length} bytes at {offset} run past the end"
    return data[offset : offset + length]


def as_face(tables: list[Table]) -> Face:
    face = {table.tag: table for table in tables}
    assert len(face) == len(tables), "a tag appears twice"
    return face


def read_sfnt_face(data: bytes, start: int, shared: dict[tuple[int, int], bytes]) -> Face:
    (count,) = struct.unpack_from(">H", data, start + 4)
    tables = []
    for record in range(start + 12, start + 12 + 16 * count, 16):
        tag, recorded, offset, length = struct.unpack_from(">4sIII", data, record)
        if (offset, length) not in shared:
            shared[offset, length] = cut(data, offset, length)
        content = shared[offset, length]
        tables.append(Table(tag.decode("latin-1"), content, offset, content, recorded, record + 4))
    return as_face(tables)


def read_collection(data: bytes) -> Font:
    major, count = struct.unpack_from(">H2xI", data, 4)
    starts = struct.unpack_from(f">{count}I", data, 12)
    shared: dict[tuple[int, int], bytes] = {}
    font = Font("sfnt", data, [read_sfnt_face(data, start, shared) for start in starts], True)
    font.blocks["flavor"] = data[:8] + b"".join(data[start : start + 4] for start in starts)
    if major == 2:
        length, offset = struct.unpack_from(">II", data, 16 + 4 * count)
        font.blocks["signature"] = cut(data, offset, length)
    return font


def web_font(kind: str, data: bytes, faces: list[Face], version_offset: int) -> Font:
    """Both web headers end alike, from their version on."""
    assert struct.unpack_from(">I", data, 8) == (len(data),), "the header's length is wrong"
    major, minor, metadata, metadata_length, unpacked_length, private, private_length = (
        struct.unpack_from(">HH5I", data, version_offset)
    )
    assert metadata % 4 == 0 and private % 4 == 0, "a block is not aligned"
    blocks = {
        "flavor": data[4:8],
        "metadata": cut(data, metadata, metadata_length),
        "private": cut(data, private, private_length),
    }
    if metadata_length:
        unpack = zlib.decompress if kind == "woff" else brotli.decompress
        assert len(unpack(blocks["metadata"])) == unpacked_length, "the metadata's length is wrong"
    return Font(kind, data, faces, data[4:8] == b"ttcf", (major, minor), blocks)


def read_woff(data: bytes) -> Font:
    (count,) = struct.unpack_from(">H", data, 12)
    tables = []
    for record in range(44, 44 + 20 * count, 20):
        tag, offset, stored_length, length, recorded = struct.unpack_from(">4s4I", data, record)
        stored = cut(data, offset, stored_length)
        content = zlib.decompress(stored) if stored_length < length else stored
        assert len(content) == length, f"{tag!r} does not have the length that it records"
        tables.append(Table(tag.decode("latin-1"), content, offset, stored, recorded, record + 16))
    return web_font("woff", data, [as_face(tables)], 20)


class Cursor:
    """Reads WOFF2's directories, whose numbers vary in length."""

    def __init__(self, data: bytes, offset: int) -> None:
        self.data, self.offset = data, offset

    def take(self, length: int) -> bytes:
        self.offset += length
        return cut(self.data, self.offset - length, length)

    def number(self, length: int) -> int:
        return int.from_bytes(self.take(length), "big")

    def base128(self) -> int:
        value = 0
        while (byte := self.number(1)) & 0x80:
            value = (value | byte & 0x7F) << 7
        return value | byte

    def short255(self) -> int:
        code = self.number(1)
        if code == 253:
            return self.number(2)
        return code if code < 253 else self.number(1) + (506 if code == 254 else 253)


def read_woff2(data: bytes) -> Font:
    count, compressed_length = struct.unpack_from(">H6xI", data, 12)
    cursor = Cursor(data, 48)
    entries: list[tuple[str, int, tuple[int, int] | None]] = []
    for _ in range(count):
        version, index = divmod(cursor.number(1), 64)
        tag = cursor.take(4).decode("latin-1") if index == 63 else WOFF2_TAGS[index]
        length = cursor.base128()
        if version == (3 if tag in ("glyf", "loca") else 0):
            entries.append((tag, length, None))
        else:
            entries.append((tag, cursor.base128(), (version, length)))

    members = [list(range(count))]
    if data[4:8] == b"ttcf":
        cursor.take(4)
        members = []
        for _ in range(cursor.short255()):
            table_count = cursor.short255()
            cursor.take(4)
            members.append([cursor.short255() for _ in range(table_count)])

    stream = Cursor(brotli.decompress(cursor.take(compressed_length)), 0)
    tables = []
    for tag, length, transform in entries:
        content = stream.take(length)
        tables.append(Table(tag, content, stream.offset - length, content, transform=transform))
    assert stream.offset == len(stream.data), "the stream is longer than its tables"
    assert len(data) >= cursor.offset + -cursor.offset % 4, "the stream is not padded"
    return web_font("woff2", data, [as_face([tables[i] for i in face]) for face in members], 24)


def read(source: Source) -> Font:
    """Parse a font, and assert that its container is whole."""
    if isinstance(source, Font):
        return source
    data = source if isinstance(source, bytes) else Path(source).read_bytes()
    readers = {b"ttcf": read_collection, b"wOFF": read_woff, b"wOF2": read_woff2}
    if data[:4] in readers:
        return readers[data[:4]](data)
    assert data[:4] in (b"\0\1\0\0", b"OTTO", b"true"), "this is no font"
    return Font("sfnt", data, [read_sfnt_face(data, 0, {})], blocks={"flavor": data[:4]})


def in_physical_order(face: Face) -> list[Table]:
    # An empty table has the offset of the one that follows it.
    return sorted(face.values(), key=lambda table: (table.offset, len(table.stored)))


def decoded(source: Source) -> bytes:
    """The sfnt that a WOFF stands for."""
    font = read(source)
    face = font.faces[0]
    selector = len(face).bit_length() - 1
    search = 16 << selector
    header = struct.pack(">4H", len(face), search, selector, 16 * len(face) - search)
    records, body = [], bytearray()
    for table in in_physical_order(face):
        offset = 12 + 16 * len(face) + len(body)
        tag = table.tag.encode("latin-1")
        records.append(struct.pack(">4sIII", tag, table.checksum, offset, len(table.data)))
        body += padded(table.data)
    return font.blocks["flavor"] + header + b"".join(sorted(records)) + body


def faults(source: Source) -> list[str]:
    """Each wrong sum: a table's tag (`1:name` in a collection), or the name of a header field."""
    font = read(source)
    found = []
    sums: dict[tuple[str, int, int], int] = {}
    for index, face in enumerate(font.faces):
        for table in face.values():
            if table.checksum is None:
                continue
            shared = table.tag, table.offset, len(table.data)
            if shared not in sums:
                sums[shared] = table_checksum(table)
            if table.checksum != sums[shared]:
                found.append(f"{index}:{table.tag}" if font.is_collection else table.tag)
    whole = decoded(font) if font.kind == "woff" else font.data
    if font.adjusted_table() and checksum(whole) != WHOLE_FONT_SUM:
        found.append("checkSumAdjustment")
    if font.kind == "woff" and struct.unpack_from(">I", font.data, 16) != (len(whole),):
        found.append("totalSfntSize")
    return found


def changed_bytes(old: bytes, new: bytes) -> list[int]:
    """The offsets at which two strings differ, with those that only the longer one has."""
    block = 1024
    return [
        offset
        for start in range(0, max(len(old), len(new)), block)
        if old[start : start + block] != new[start : start + block]
        for offset in range(start, start + block)
        if old[offset : offset + 1] != new[offset : offset + 1]
    ]


def contents(font: Font, face: int, tag: str) -> bytes:
    """A table's bytes, less an adjustment that a write has to recompute. Empty if it is absent."""
    table = font.faces[face].get(tag)
    if table is None:
        return b""
    return without_adjustment(table.data) if table is font.adjusted_table() else table.data


def differences(before: Source, after: Source) -> dict[tuple[int, str], list[int]]:
    """For each (face, tag) that differs, was added or was removed: the offsets in the table."""
    old, new = read(before), read(after)
    assert len(old.faces) == len(new.faces), "the number of faces changed"
    return {
        (face, tag): changed_bytes(contents(old, face, tag), contents(new, face, tag))
        for face, (old_face, new_face) in enumerate(zip(old.faces, new.faces, strict=True))
        for tag in old_face | new_face
        if (tag in old_face) != (tag in new_face)
        or contents(old, face, tag) != contents(new, face, tag)
    }


def assert_only_tables_changed(before: Source, after: Source, tags: Collection[str]) -> None:
    """The sums are right, and all but `tags` is as it was: bytes, order, container and blocks."""
    old, new = read(before), read(after)
    assert old.kind == new.kind, f"{old.kind} became {new.kind}"
    assert not faults(new), f"wrong sums: {faults(new)}"
    strays = [place for place in differences(old, new) if place[1] not in tags]
    assert not strays, f"other tables changed: {strays}"
    for name in old.blocks | new.blocks:
        if name != "signature" or "DSIG" not in tags:
            assert old.blocks.get(name) == new.blocks.get(name), f"the {name} changed"
    assert old.web_version == new.web_version or "head" in tags, "the header's version changed"

    def untouched(font: Font, face: Face) -> list[object]:
        # A face's private copy of a shared table is appended, so an edited table may move.
        return [
            (table.tag, table.transform, table is font.adjusted_table() or table.stored)
            for table in in_physical_order(face)
            if table.tag not in tags and table.data
        ]

    for old_face, new_face in zip(old.faces, new.faces, strict=True):
        assert untouched(old, old_face) == untouched(new, new_face), "tables moved or were repacked"


def assert_exact_edit(
    before: Source, after: Source, edits: Mapping[str, Mapping[int, bytes]]
) -> None:
    """Every face has `edits`, as {tag: {offset: bytes}}, and only the sums differ besides."""
    old, new = read(before), read(after)
    assert_only_tables_changed(old, new, edits)
    assert old.web_version == new.web_version or "head" in edits, "the header's version changed"
    free: set[int] = set()
    for index, (old_face, new_face) in enumerate(zip(old.faces, new.faces, strict=True)):
        assert list(old_face) == list(new_face), "the directory's order changed"
        orders = [[t.tag for t in in_physical_order(f) if t.data] for f in (old_face, new_face)]
        assert orders[0] == orders[1], "the tables' order changed"
        for tag, fields in edits.items():
            expected = bytearray(contents(old, index, tag))
            for offset, value in fields.items():
                expected[offset : offset + len(value)] = value
                start = old_face[tag].offset + offset
                free.update(range(start, start + len(value)))
            wrong = changed_bytes(bytes(expected), contents(new, index, tag))
            assert not wrong, f"face {index}: {tag} is not as expected at {wrong[:20]}"
        for table in old_face.values():
            free.update(range(table.checksum_offset, table.checksum_offset + 4))

    if old.kind == "sfnt":
        if header := old.adjusted_table():
            free.update(range(header.offset + ADJUSTMENT.start, header.offset + ADJUSTMENT.stop))
        strays = sorted(set(changed_bytes(old.data, new.data)) - free)
        assert not strays, f"other bytes of the file changed: {strays[:20]}"
