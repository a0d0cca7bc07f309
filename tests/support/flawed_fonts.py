"""A font that every rule accepts, and ways to spoil it that do not go through otmeta."""

import copy
import functools
import io
import math
import string
import struct

import checker
import font_files
from box_fonts import box_font
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import addFvar
from fontTools.misc import sstruct
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import O_S_2f_2, _h_e_a_d, _h_h_e_a, _p_o_s_t
from support import CASES

WINDOWS = (3, 1, 0x409)
MAC = (1, 0, 0)
CREATED = 3_700_000_000
USE_TYPO, WWS = 0x80, 0x100
SELECTION = USE_TYPO | WWS


def layout(tag, description):
    """{field: (tag, offset, size)}, from fontTools' description of the table."""
    packing, names, _ = sstruct.getformat(description)
    codes = packing[1:].replace("10s", "P").replace("4s", "I")
    found, offset = {}, 0
    for name, code in zip(names, codes, strict=True):
        size = 10 if code == "P" else struct.calcsize(">" + code)
        found[name] = found[f"{tag.replace('/', '')}_{name}"] = (tag, offset, size)
        offset += size
    return found


FIELDS = (
    layout("head", _h_e_a_d.headFormat)
    | layout("hhea", _h_h_e_a.hheaFormat)
    | layout("post", _p_o_s_t.postFormat)
    | layout("OS/2", O_S_2f_2.OS2_format_5)
    | {"bFamilyType": ("OS/2", 32, 1), "bSerifStyle": ("OS/2", 33, 1)}
    | {"bWeight": ("OS/2", 34, 1), "bProportion": ("OS/2", 35, 1)}
)


class Font:
    """Tables as bytes. Each method returns a changed copy."""

    def __init__(self, tables):
        self.tables = dict(tables)

    def table(self, tag, data):
        """None removes the table."""
        tables = self.tables | {tag: data}
        return Font({tag: data for tag, data in tables.items() if data is not None})

    def has(self, field):
        tag, offset, size = FIELDS[field]
        return offset + size <= len(self.tables.get(tag, b""))

    def put(self, **values):
        font = self
        for field, value in values.items():
            tag, offset, size = FIELDS[field]
            packed = (value % 256**size).to_bytes(size, "big")
            font = font.table(tag, font_files.overwritten(font.tables[tag], offset, packed))
        return font

    def os2(self, version, length):
        data = (self.tables["OS/2"] + b"\0\0\xff\xff")[:length]
        return self.table("OS/2", data).put(OS2_version=version)

    def records(self):
        """[((platform, encoding, language, id), bytes)]"""
        data = self.tables["name"]
        _, count, storage = struct.unpack_from(">3H", data)
        rows = (struct.unpack_from(">6H", data, 6 + 12 * i) for i in range(count))
        return [(row[:4], data[storage + row[5] :][: row[4]]) for row in rows]

    def with_records(self, records, tags=b""):
        rows, storage = b"", b""
        for key, text in records:
            rows += struct.pack(">6H", *key, len(text), len(storage))
            storage += text
        header = struct.pack(">3H", bool(tags), len(records), 6 + len(rows) + len(tags))
        return self.table("name", header + rows + tags + storage)

    def named(self, texts, platform=WINDOWS):
        """`texts` maps ids to text, to bytes, or to None for no record."""
        records = dict(self.records())
        for name_id, text in texts.items():
            encoding = "mac-roman" if platform == MAC else "utf-16-be"
            records[(*platform, name_id)] = text.encode(encoding) if isinstance(text, str) else text
        return self.with_records(sorted(row for row in records.items() if row[1] is not None))

    def styled(self, style, **values):
        """Another face of the family."""
        bold, italic = "Bold" in style, "Italic" in style
        bits = (0x20 * bold | italic or 0x40) | SELECTION
        names = {2: style, 4: f"Good {style}", 6: "Good-" + style.replace(" ", "")}
        names[3] = names[6]
        values = {"usWeightClass": 700 if bold else 400} | values
        return self.named(names).put(fsSelection=bits, macStyle=bold | 2 * italic, **values)

    def sfnt(self, **options):
        """With a right checkSumAdjustment."""
        tag = "head" if "head" in self.tables else "bhed"
        tables = self.tables | {tag: checker.without_adjustment(self.tables[tag])}

        def build():
            data = font_files.sfnt(tables, **options)
            return b"OTTO" + data[4:] if "CFF " in tables else data

        adjustment = (0xB1B0AFBA - checker.checksum(build())) % 2**32
        tables[tag] = font_files.overwritten(tables[tag], 8, struct.pack(">I", adjustment))
        return build()


def varied(axes, instances, stat=None):
    """The good font with other axes. `axes` maps tags to (min, default, max), and `instances` is
    [(name, position, ...)]. STAT has a value for each position, or for those that `stat` gives."""
    font = TTFont(io.BytesIO(good().sfnt()), recalcTimestamp=False)
    named = [{"stylename": n, "location": dict(zip(axes, at, strict=True))} for n, *at in instances]
    addFvar(font, [(tag, *span, tag) for tag, span in axes.items()], named)
    if stat is None:
        stat = {tag: {instance["location"][tag] for instance in named} for tag in axes}
    values = {tag: [{"value": v, "name": f"V{v}"} for v in sorted(stat[tag])] for tag in stat}
    buildStatTable(font, [{"tag": tag, "name": tag, "values": values[tag]} for tag in stat])
    font["name"].removeNames(platformID=1)
    return Font(good().tables | {tag: font.getTableData(tag) for tag in ("fvar", "STAT", "name")})


def leaning(font, degrees):
    """Its glyphs lean to the right."""
    face = TTFont(io.BytesIO(font.sfnt()), recalcTimestamp=False)
    for name in face.getGlyphOrder():
        if (glyph := face["glyf"][name]).numberOfContours:
            glyph.coordinates.transform(((1, 0), (math.tan(math.radians(degrees)), 1)))
            glyph.coordinates.toInt()
    stream = io.BytesIO()
    face.save(stream)
    return Font(
        {tag: table.data for tag, table in checker.read(stream.getvalue()).faces[0].items()}
    )


def case(name):
    """One of the fonts in tests/cases."""
    face = checker.read((CASES / name).read_bytes()).faces[0]
    return Font({tag: table.data for tag, table in face.items()})


def letters(advance):
    glyphs = {".notdef": (None, 600, (50, 0, 450, 900)), "space": (0x20, advance("i"), None)}
    for letter in string.ascii_letters:
        top, bottom = 700 if letter.isupper() else 500, -200 * (letter in "gjpqy")
        glyphs[letter] = (ord(letter), advance(letter), (50, bottom, 250, top))
    return glyphs


@functools.cache
def good(kind="glyf"):
    """Also CFF, variable, monospaced, kerned, stylistic, astral, symbol, cjk and korean."""
    glyphs = letters(lambda c: 600 if kind == "monospaced" or c not in "il" else 300)
    extra = {"astral": [0x10400], "cjk": range(0x4E00, 0x5200)}.get(kind, [])
    if kind == "korean":
        extra = [*range(0x4E00, 0x5200), *map(ord, "가고나는다도라를마바사아의이자하한")]
    glyphs |= {f"u{code:X}": (code, 1000, (50, 0, 950, 800)) for code in extra}
    builder = box_font(
        glyphs,
        outlines="CFF" if kind == "CFF" else "glyf",
        family="Good",
        hhea=(950, -250, 0),
        sTypoAscender=950,
        sTypoDescender=-250,
        sTypoLineGap=0,
        fsType=0,
        fsSelection=0x40 | SELECTION,
        ulCodePageRange1=1,
        sxHeight=500,
        sCapHeight=700,
        yStrikeoutSize=50,
        **{f"y{s}script{axis}Size": 600 for s in ("Sub", "Super") for axis in "XY"},
    )
    font = builder.font
    if kind == "variable":
        axes = [("wght", 100, 400, 900, "Weight"), ("wdth", 50, 100, 100, "Width")]
        axes.append(("slnt", -10, 0, 0, "Slant"))
        place = {"wght": 400, "wdth": 100, "slnt": 0}
        builder.setupFvar(axes, [{"location": place, "stylename": "Regular"}])
        others = [{"tag": tag, "name": name} for tag, *_, name in axes[1:]]
        buildStatTable(font, [{"tag": "wght", "name": "Heft"}, *others])
    if kind == "kerned":
        addOpenTypeFeaturesFromString(font, "feature kern { pos A V -50; } kern;")
    if kind == "stylistic":
        feature = 'feature ss01 { featureNames { name "Other a"; }; sub a by b; } ss01;'
        addOpenTypeFeaturesFromString(font, feature)
    if kind == "symbol":
        symbols = copy.copy(font["cmap"].getcmap(3, 1))
        symbols.platEncID = 0
        symbols.cmap = {0xF000 + code: name for code, name in symbols.cmap.items()}
        font["cmap"].tables = [symbols]
    font["name"].removeNames(platformID=1)
    stream = io.BytesIO()
    font.save(stream)
    tables = {tag: table.data for tag, table in checker.read(stream.getvalue()).faces[0].items()}
    names = {3: "Good 1", 4: "Good Regular", 5: "Version 1.000"}
    if kind != "CFF":
        tables["gasp"] = struct.pack(">4H", 1, 1, 0xFFFF, 15)
    font = Font(tables).named(names).put(created=CREATED, modified=CREATED)
    return font.put(underlinePosition=-100, underlineThickness=50)


def relative(font, number):
    """A font that is a family by itself."""
    return font.named({1: f"G{number}", 3: f"G{number}", 4: f"G{number}", 6: f"G{number}"})


def folder_of(folder, fonts):
    (folder / "fonts").mkdir(exist_ok=True)
    for number, font in enumerate(fonts):
        font_files.saved(folder / "fonts", relative(font, number).sfnt(), f"{number}.ttf")
