"""What the tests of dumps and patches share. fontTools is the judge of values."""

import re
import struct
from pathlib import Path

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from support import CASES, otmeta

PLAIN = CASES / "plain.ttf"
FONTS = sorted(path.name for path in CASES.iterdir() if path.suffix not in (".ttx", ".md"))
EDITED_TABLES = ("head", "bhed", "hhea", "vhea", "OS/2", "post", "name")


def dump(font, *options):
    return otmeta("dump", font, *options).out


def ttx_dump(font, path, tables=EDITED_TABLES, **options):
    """What `ttx` writes; with `tables=None`, the whole font."""
    opened = TTFont(font, fontNumber=0, ignoreDecompileErrors=True)
    opened.saveXML(str(path), tables=tables and [t for t in tables if t in opened], **options)
    return path


def changed(text, old, new, count=1):
    assert old in text
    return text.replace(old, new, count)


def with_value(text, field, value):
    edited, count = re.subn(f'(<{field} value=")[^"]*', lambda m: m[1] + value, text, count=1)
    assert count
    return edited


def apply(folder, patch, font=PLAIN, *options, status=0):
    """Apply text or bytes. `font` of the result is the new file, which a failure must not make."""
    (folder / "patch").write_bytes(patch.encode() if isinstance(patch, str) else patch)
    output = folder / f"out{Path(font).suffix}"
    output.unlink(missing_ok=True)
    result = otmeta("apply", "patch", font, "-o", output, *options, status=status, cwd=folder)
    assert output.exists() == (status == 0)
    result.font = output
    return result


def messages(result):
    """The (line, id) of each message; the line is 0 where it has none."""
    found = re.findall(r"^(?:[^:\n]*:(\d+):)?.*\[([a-z-]+)\]$", result.err, re.M)
    return [(int(line or 0), name) for line, name in found]


def ids(result):
    return [name for _, name in messages(result)]


def table(font, tag, face=0):
    return TTFont(font, fontNumber=face)[tag]


def records(font, face=0):
    """Each name record's (id, platform, encoding, language) and bytes, in stored order."""
    return [
        ((r.nameID, r.platformID, r.platEncID, r.langID), r.string)
        for r in table(font, "name", face).names
    ]


def name(font, name_id, face=0):
    return table(font, "name", face).getName(name_id, 3, 1, 0x409).toUnicode()


def with_table(path, tag, change, font=PLAIN):
    """A copy of a font in which `change` has rewritten one table's bytes."""
    opened = TTFont(font, recalcTimestamp=False, recalcBBoxes=False)
    raw = DefaultTable(tag)
    raw.data = change(opened.reader[tag] if tag in opened else b"")
    opened[tag] = raw
    opened.save(path)
    return path


def with_records(path, added):
    """plain.ttf with more name records, whatever their bytes."""
    header = strings = b""
    everything = records(PLAIN) + added
    for (name_id, *key), string in everything:
        header += struct.pack(">6H", *key, name_id, len(string), len(strings))
        strings += string
    data = struct.pack(">3H", 0, len(everything), 6 + len(header)) + header + strings
    return with_table(path, "name", lambda _: data)


def utf16(text):
    return text.encode("utf-16-be", "surrogatepass")
