"""Builds font files byte by byte, odd and damaged ones too, from the tables of the case fonts."""

import struct
import zlib

import checker
from support import CASES

import brotli


def tables_of(name="plain.ttf", face=0):
    """A case font's tables as {tag: bytes}, in the order of their data."""
    found = checker.in_physical_order(checker.read(CASES / name).faces[face])
    return {table.tag: table.data for table in found}


def recorded_checksum(tag, data):
    return checker.table_checksum(checker.Table(tag, data, 0, data))


def directory(tables, offsets):
    selector = len(tables).bit_length() - 1
    search = 16 << selector
    shift = 16 * len(tables) - search
    header = struct.pack(">I4H", 0x10000, len(tables), search % 65536, selector, shift)
    return header + b"".join(
        struct.pack(">4s3I", tag.encode(), recorded_checksum(tag, data), offsets[tag], len(data))
        for tag, data in sorted(tables.items())
    )


def sfnt(tables, between=checker.padded, trailer=b""):
    """`between` gives a table's bytes with whatever is to follow them."""
    offsets, body = {}, b""
    for tag, data in tables.items():
        offsets[tag] = 12 + 16 * len(tables) + len(body)
        body += between(data)
    return directory(tables, offsets) + body + trailer


def collection(faces, signature=None, order=None):
    """Equal tables are shared. `order` says which directory each face uses."""
    order = order or range(len(faces))
    starts = [12 + 4 * len(order) + (0 if signature is None else 12)]
    for tables in faces:
        starts.append(starts[-1] + 12 + 16 * len(tables))
    places, body, directories = {}, bytearray(), bytearray()
    for tables in faces:
        for table in tables.items():
            if table not in places:
                places[table] = starts[-1] + len(body)
                body += checker.padded(table[1])
        directories += directory(tables, {table[0]: places[table] for table in tables.items()})
    header = struct.pack(">4sHHI", b"ttcf", 1 if signature is None else 2, 0, len(order))
    header += struct.pack(f">{len(order)}I", *(starts[index] for index in order))
    if signature is not None:
        header += struct.pack(">4sII", b"DSIG", len(signature), starts[-1] + len(body))
    return header + directories + body + (signature or b"")


def woff(tables):
    records, body = [], b""
    for tag, data in tables.items():
        stored = min(data, zlib.compress(data), key=len)
        place = 44 + 20 * len(tables) + len(body), len(stored), len(data)
        records.append(struct.pack(">4s4I", tag.encode(), *place, recorded_checksum(tag, data)))
        body += checker.padded(stored)
    rest = b"".join(sorted(records)) + body
    header = struct.pack(
        ">4sIIH2xI24x", b"wOFF", 0x10000, 44 + len(rest), len(tables), len(sfnt(tables))
    )
    return header + rest


def base128(number):
    more = bytes(0x80 | number >> shift & 0x7F for shift in (28, 21, 14, 7) if number >> shift)
    return more + bytes([number & 0x7F])


def woff2(tables, metadata=b"", private=b"", lengths=None, quality=1):
    """No table is transformed. `lengths` gives false ones for the directory."""
    entries = b""
    for tag, data in tables.items():
        version = 3 if tag in ("glyf", "loca") else 0
        length = (lengths or {}).get(tag, len(data))
        entries += bytes([version << 6 | 63]) + tag.encode() + base128(length)
    stream = brotli.compress(b"".join(tables.values()), quality=quality)
    rest = checker.padded(entries + stream)
    blocks = [0] * 5
    if metadata:
        packed = brotli.compress(metadata)
        blocks[:3] = 48 + len(rest), len(packed), len(metadata)
        rest += packed
    if private:
        rest = checker.padded(rest)
        blocks[3:] = 48 + len(rest), len(private)
        rest += private
    sizes = 48 + len(rest), len(tables), len(sfnt(tables)), len(stream)
    return struct.pack(">4sIIH2xII4x5I", b"wOF2", 0x10000, *sizes, *blocks) + rest


def overwritten(data, offset, replacement):
    return data[:offset] + replacement + data[offset + len(replacement) :]


def with_record(data, listed_tag, **changes):
    """An sfnt with another `tag`, `offset` or `length` in one record of its directory."""
    record = checker.read(data).faces[0][listed_tag].checksum_offset - 4
    for name, value in changes.items():
        packed = value.encode() if name == "tag" else struct.pack(">I", value)
        data = overwritten(data, record + {"tag": 0, "offset": 8, "length": 12}[name], packed)
    return data


def saved(folder, data, name="font"):
    (folder / name).write_bytes(data)
    return folder / name
