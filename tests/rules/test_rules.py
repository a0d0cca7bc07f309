"""Every rule fires on a font built to break it, and the command that it offers mends that font."""

import io
import json
import struct
import subprocess

import checker
import font_files
import pytest
from documents import shell_environment
from flawed_fonts import CREATED, MAC, SELECTION, USE_TYPO, WWS, case, good, leaning, varied
from font_files import overwritten, with_record
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont
from harm import SINCE_A_RELEASE
from support import otmeta

PROFILES = ("opentype", "apple", "google-fonts")
ONE = 0x10000
GOOD, VARIABLE, SYMBOL, CFF = good(), good("variable"), good("symbol"), good("CFF")
CFF_CASE = case("plain.otf")
BYTES = GOOD.sfnt()
BOLD = GOOD.styled("Bold")
ITALIC = GOOD.styled("Italic", italicAngle=-12 * ONE, caretSlopeRise=1000, caretSlopeRun=213)
LIGHT = GOOD.named({1: "Good Light", 16: "Good", 17: "Light"}).put(usWeightClass=300)
SIZED = GOOD.os2(5, 100)
OS2_CHECKSUM = checker.read(BYTES).faces[0]["OS/2"].checksum_offset
WOFF = font_files.woff(GOOD.tables)
PACKED = GOOD.put(flags=0x803).tables
WOFF2 = font_files.woff2(PACKED, metadata=b"<metadata/>")
WEIGHTS = {"wght": (400, 400, 700)}
TWO = [("Regular", 400), ("Bold", 700)]
ON_MAC = GOOD.named({n: None for n in range(1, 7)}).named({1: "Good", 2: "Regular"}, MAC)


def lines(ascender, descender, gap=0, font=GOOD):
    typo = {"sTypoAscender": ascender, "sTypoDescender": descender, "sTypoLineGap": gap}
    return font.put(ascent=ascender, descent=descender, lineGap=gap, **typo)


def sized(name, lower, upper):
    font = SIZED.named(
        {1: f"Good {name}", 3: name, 4: f"Good {name}", 6: f"Good{name}", 16: "Good"}
    )
    return font.put(usLowerOpticalPointSize=lower, usUpperOpticalPointSize=upper)


def worded(*values, axis_name="wght"):
    """A font of two weights, whose STAT has these values beside Regular."""
    font = varied(WEIGHTS, TWO)
    face = TTFont(io.BytesIO(font.sfnt()))
    values = [{"value": 400, "name": "Regular", "flags": 2}, *values]
    buildStatTable(face, [{"tag": "wght", "name": axis_name, "values": values}])
    face["name"].removeNames(platformID=1)
    return font.table("STAT", face.getTableData("STAT")).table("name", face.getTableData("name"))


BOLD_VALUE = {"value": 700, "name": "Bold"}

# A rule, what its message must show, and the font; a tuple of fonts is a family.
BROKEN = [
    ("table-checksum", "'OS/2' is 0x00000000", overwritten(BYTES, OS2_CHECKSUM, bytes(4))),
    ("file-checksum", "is 0x00000000", font_files.sfnt(GOOD.put(checkSumAdjustment=0).tables)),
    ("directory-order", "order", BYTES[:12] + BYTES[28:44] + BYTES[12:28] + BYTES[44:]),
    ("directory-search", "searchRange", overwritten(BYTES, 6, bytes(2))),
    ("table-duplicate", "'name'", with_record(BYTES, "post", tag="name")),
    ("table-alignment", "multiple of 4", GOOD.sfnt(between=lambda data: data + b"\0")),
    ("table-bounds", "past the end", with_record(BYTES, "glyf", length=10**6)),
    ("table-bounds", "overlaps", with_record(BYTES, "hhea", length=40)),
    ("collection-version", "0x00030000", overwritten(font_files.collection([PACKED]), 4, b"\0\3")),
    ("browser-rejects", "xMin, 50, is above xMax, 0", GOOD.put(xMax=0)),
    ("browser-discards", "ends at 8 pixels", GOOD.table("gasp", struct.pack(">4H", 1, 1, 8, 15))),
    ("name-control", r"U+0000: 'Ann\x00'", GOOD.named({9: "Ann\0"})),
    ("cff-matrix", "is 2048, but", CFF.put(unitsPerEm=2048)),
    ("table-compression", "decompress", overwritten(WOFF, WOFF.index(b"x\x9c") + 2, b"\xff" * 8)),
    ("woff-header", "length is 9, not", overwritten(WOFF, 8, struct.pack(">I", 9))),
    ("woff-header", "reserved field is 256", overwritten(WOFF, 14, b"\1")),
    ("woff-header", "totalSfntSize is 0", overwritten(WOFF, 16, bytes(4))),
    ("woff-header", "totalSfntSize is 0", overwritten(WOFF2, 16, bytes(4))),
    ("woff-header", "metaOffset is 8", overwritten(WOFF, 27, b"\x08")),
    ("woff-header", "privLength is 1", overwritten(WOFF2, 47, b"\1")),
    ("woff-layout", "belong to nothing", WOFF + bytes(4)),
    ("woff-layout", "metadata block at offset 48 overlaps", overwritten(WOFF2, 28, b"\0\0\0\x30")),
    ("woff-metadata", "metaOrigLength", overwritten(WOFF2, 39, b"\x63")),
    ("woff2-tables", "does not define", WOFF2.replace(b"\x3fpost", b"\xbfpost")),
    ("woff2-flag", "0x0003", font_files.woff2(GOOD.tables)),
    ("sfnt-version", "outlines are TrueType", b"OTTO" + BYTES[4:]),
    ("table-missing", "no post", GOOD.table("post", None)),
    ("os2-missing", "no OS/2", GOOD.table("OS/2", None)),
    ("table-short", "78 bytes, and its version needs 96", GOOD.os2(4, 78)),
    ("table-short", "72 bytes", GOOD.os2(0, 72)),
    ("table-short", "hhea has 20", GOOD.table("hhea", GOOD.tables["hhea"][:20])),
    ("os2-early-form", "68", GOOD.os2(0, 68)),
    ("table-tail", "100 bytes", GOOD.os2(4, 100)),
    ("table-damaged", "of name", GOOD.table("name", b"\0\0")),
    ("table-damaged", "name.6@", GOOD.table("name", GOOD.tables["name"][:-2])),
    ("table-damaged", "fvar", VARIABLE.table("fvar", VARIABLE.tables["fvar"][:30])),
    ("table-damaged", "STAT", VARIABLE.table("STAT", VARIABLE.tables["STAT"][:10])),
    ("table-damaged", "CFF", CFF.table("CFF ", CFF.tables["CFF "][:9])),
    ("table-damaged", "glyphs", GOOD.table("glyf", b"\x7f" * len(GOOD.tables["glyf"]))),
    ("table-version", "0x4F54544F", GOOD.put(head_tableVersion=0x4F54544F)),
    ("table-version", "is 6", SIZED.put(OS2_version=6)),
    ("magic-number", "0x00000007", GOOD.put(magicNumber=7)),
    ("data-format", "glyphDataFormat is 1", GOOD.put(glyphDataFormat=1)),
    ("data-format", "indexToLocFormat is 2", GOOD.put(indexToLocFormat=2)),
    ("reserved-fields", "reserved2 is 9", GOOD.put(reserved2=9)),
    ("post-version", "0x00010000", CFF.put(formatType=ONE)),
    ("post-version", "0x00070000", GOOD.put(formatType=7 * ONE)),
    ("post-deprecated", "2.5", GOOD.put(formatType=0x25000)),
    ("post-deprecated", "version 4", GOOD.put(formatType=4 * ONE)),
    ("head-reserved", "bits 6, 15", GOOD.put(flags=0x8043)),
    ("head-reserved", "macStyle is 0x0080", GOOD.put(macStyle=0x80)),
    ("apple-flags", "bit 9", GOOD.put(flags=0x203)),
    ("hinted-flag", "0x0003", GOOD.table("fpgm", b"\xb0\0")),
    ("cleartype-flag", "bit 13", GOOD.table("EBDT", b"\0\2\0\0").put(flags=0x2003)),
    ("units-per-em", "is 16385", GOOD.put(unitsPerEm=16385)),
    ("units-per-em-unusual", "is 1001", GOOD.put(unitsPerEm=1001)),
    ("bounding-box", "yMin is -198, but the glyphs reach -200", GOOD.put(yMin=-198)),
    ("bounding-box", "xMax is 0", CFF.put(xMax=0)),
    ("direction-hint", "is 0", GOOD.put(fontDirectionHint=0)),
    ("os2-version", "is 3", GOOD.put(OS2_version=3, fsSelection=0x40)),
    ("bits-ignored", "fsSelection", GOOD.put(OS2_version=3)),
    ("bits-ignored", "fsType", GOOD.os2(1, 86).put(fsSelection=0x40, fsType=0x100)),
    ("code-page-version", "0x00000101", GOOD.os2(1, 86).put(ulCodePageRange1=0x101)),
    ("weight-class", "is 0", GOOD.put(usWeightClass=0)),
    ("weight-class", "is 1001", GOOD.put(usWeightClass=1001)),
    ("width-class", "is 10", GOOD.put(usWidthClass=10)),
    ("ibm-class", "class 6", GOOD.put(sFamilyClass=0x600)),
    ("ibm-class", "subclass 7", GOOD.put(sFamilyClass=0x807)),
    ("panose-digit", "bFamilyType is 6", GOOD.put(bFamilyType=6)),
    ("panose-digit", "bSerifStyle is 16", GOOD.put(bFamilyType=2, bSerifStyle=16)),
    ("panose-symbol", "is 0", SYMBOL),
    ("vendor-id", r"AB\x00\x00", GOOD.put(achVendID=0x41420000)),
    ("vendor-id", r"\x01", GOOD.put(achVendID=0x01424344)),
    ("script-size", "ySuperscriptYSize is -1", GOOD.put(ySuperscriptYSize=-1)),
    ("subscript-offset", "-75", GOOD.put(ySubscriptYOffset=-75)),
    ("strikeout-size", "is 80", GOOD.put(yStrikeoutSize=80)),
    ("strikeout-size", "above 0", GOOD.put(yStrikeoutSize=0, underlineThickness=0)),
    ("letter-height", "is 0, but the top of x is at 500", GOOD.put(sxHeight=0)),
    ("max-context", "is 2", good("kerned").put(usMaxContext=1)),
    ("optical-sizes", "160 to 160", sized("Text", 160, 160)),
    ("optical-sizes-stat", "STAT", VARIABLE.os2(5, 100).put(usLowerOpticalPointSize=160)),
    ("embedding-installable", "0x0004", GOOD.put(fsType=4)),
    ("embedding-reserved", "bit 0", GOOD.put(fsType=5)),
    ("embedding-levels", "0x000C", GOOD.put(fsType=12)),
    ("embedding-bitmaps", "bit 9", GOOD.put(fsType=0x200)),
    ("char-index", "is 33, but cmap starts at 32", GOOD.put(usFirstCharIndex=33)),
    ("char-index", "ends at 65535", good("astral").put(usLastCharIndex=122)),
    ("coverage-reserved", "bit 31", GOOD.put(ulUnicodeRange4=1 << 31)),
    ("coverage-reserved", "bit 0", GOOD.put(ulCodePageRange2=1)),
    ("unicode-range-empty", "bit 9", GOOD.put(ulUnicodeRange1=0x201)),
    ("unicode-range-astral", "U+FFFF", good("astral").put(ulUnicodeRange2=0)),
    ("code-page-none", "no code page", GOOD.put(ulCodePageRange1=0)),
    ("code-page-cjk", "0x00000001", good("korean")),
    ("code-page-symbol", "bit 31", SYMBOL),
    ("special-character", "U+2022", GOOD.put(usDefaultChar=0x2022)),
    ("style-bits", "(name ID 2) is 'Bold', but fsSelection is 0x01C0", GOOD.named({2: "Bold"})),
    ("style-bits", "0x0001 (bold)", GOOD.put(macStyle=1)),
    ("style-bits", "0x01A0 (bold)", BOLD.named({2: "Regular"})),
    ("style-bits", "bold and regular", BOLD.put(fsSelection=0x60 | SELECTION)),
    ("style-bits", "'Book', while", GOOD.named({2: "Book"}).put(macStyle=2)),
    ("regular-bit", "0x0180", GOOD.put(fsSelection=SELECTION)),
    ("selection-reserved", "bit 12", GOOD.put(fsSelection=0x1040 | SELECTION)),
    ("wws-conflict", "bit 8", GOOD.named({21: "Good Display"})),
    ("wws-unstated", "0x00C0", GOOD.put(fsSelection=0x40 | USE_TYPO)),
    ("italic-angle", "-12.0", GOOD.put(italicAngle=-12 * ONE)),
    ("subfamily-name", "'Book'", GOOD.named({2: "Book"})),
    ("style-name", "(name ID 17) is 'Light Italic'", GOOD.named({17: "Light Italic"})),
    ("style-name", "as bold italic", GOOD.named({2: "BoldOblique"})),
    (
        "style-name",
        "(name ID 4) is 'Good Bold'",
        GOOD.named({4: "Good Bold"}).put(usWeightClass=700),
    ),
    ("weight-name", "weight 300, but usWeightClass is 400", GOOD.named({17: "Lt"})),
    ("weight-name", "weight 700", BOLD.put(usWeightClass=400)),
    ("italic-lean", "stems lean at -10.0", leaning(ITALIC.put(italicAngle=0), 10)),
    ("italic-lean", "to the left", leaning(ITALIC.put(italicAngle=12 * ONE), 12)),
    ("caret-rise", "run of 213", ITALIC.put(caretSlopeRise=0)),
    ("caret-slope", "-11.86 degrees", ITALIC.put(caretSlopeRise=100, caretSlopeRun=21)),
    ("advance-max", "is 599, but the widest advance is 600", GOOD.put(advanceWidthMax=599)),
    ("side-bearings", "is 0, but the glyphs give 450", GOOD.put(xMaxExtent=0)),
    ("average-width", "is 500", GOOD.put(xAvgCharWidth=500)),
    ("monospace-false", "isFixedPitch", GOOD.put(isFixedPitch=1)),
    ("monospace-false", "PANOSE", GOOD.put(bFamilyType=2, bProportion=9)),
    ("monospace-unmarked", "isFixedPitch", good("monospaced")),
    ("monospace-unmarked", "PANOSE", good("monospaced").put(isFixedPitch=1, bFamilyType=2)),
    ("descender-sign", "hhea.descender is 250", GOOD.put(descent=250)),
    ("win-descent-sign", "-210", GOOD.put(usWinDescent=-210)),
    ("negative-length", "hhea.lineGap is -20", GOOD.put(lineGap=-20)),
    ("line-empty", "is 0", GOOD.put(ascent=0, descent=0)),
    ("cjk-em-box", "950", good("cjk").table("vhea", struct.pack(">I32x", ONE))),
    ("line-gap", "is 51", lines(950, -250, 51)),
    ("typo-hhea", "are 900, -250, 0", GOOD.put(sTypoAscender=900)),
    ("use-typo-metrics", "0x0140", GOOD.put(fsSelection=0x40 | WWS)),
    ("use-typo-metrics", "version 1", GOOD.os2(1, 86).put(fsSelection=0x40)),
    ("variable-line-metrics", "950, -250, 9", VARIABLE.put(sTypoLineGap=9)),
    ("variable-line-metrics", "USE_TYPO", VARIABLE.put(fsSelection=0x40 | WWS)),
    ("line-height", "119.9%", (lines(949, -250),)),
    ("line-height", "200.1%", (lines(1751, -250),)),
    ("line-loose", "150.1%", (lines(1251, -250),)),
    ("mac-names", "has Mac name records", GOOD.named({1: "Good"}, MAC)),
    *[("name-missing", f"(name ID {n})", GOOD.named({n: None})) for n in range(1, 7)],
    ("windows-names", "name ID 1, 2", ON_MAC),
    ("name-platforms", "'Old' on the Mac", GOOD.named({1: "Old"}, MAC)),
    ("name-language", "Mac platform lacks", GOOD.named({1: b"Good"}, (1, 0, 0x409))),
    ("name-language", "format 0", GOOD.named({1: "Good"}, (3, 1, 0x8000))),
    ("variations-prefix", "'Good VF'", VARIABLE.named({25: "Good VF"})),
    ("feature-name", "stylistic set ss01", good("stylistic").named({256: None})),
    ("name-blank", "name.9@", GOOD.named({9: " "})),
    ("name-blank", "name.4@", GOOD.named({4: ""})),
    ("name-space", "start: ' Regular'", GOOD.named({2: " Regular"})),
    ("name-space", "end: '...ééé", GOOD.named({13: "é" * 99 + " \n"})),
    ("name-duplicate", "name.1@", GOOD.with_records(GOOD.records()[:1] + GOOD.records())),
    ("name-order", "name.6@", GOOD.with_records(GOOD.records()[::-1])),
    ("name-encoding", "name.9@", GOOD.named({9: b"\xd8\0"})),
    ("name-format", "format 1", GOOD.with_records(GOOD.records(), tags=b"\0\0")),
    ("full-name", "'Other Regular'", GOOD.named({4: "Other Regular"})),
    ("name-length", "32 characters", GOOD.named({1: "é" * 32})),
    ("name-length", "64 characters", GOOD.named({4: "Good" * 16})),
    ("postscript-name", "'It's (good)'", GOOD.named({6: "It's (good)"})),
    ("postscript-name", "longer than 63", GOOD.named({6: "Good" * 16})),
    ("postscript-name-differs", "'Other'", GOOD.named({6: "Other"}, MAC)),
    ("cff-name", "'GoodRegular'", CFF.named({6: "Other"})),
    ("cff-version", "CFF.version says 1.001", CFF_CASE.put(fontRevision=9 * ONE)),
    ("cff-copies", "CFF.FSType says 4", CFF_CASE.put(fsType=0)),
    ("version-text", "'one $HOME'", GOOD.named({5: "one $HOME"})),
    ("version-text", "1.65535", GOOD.named({5: "Version 1.65535"})),
    ("version-prefix", "'1.000; x'", GOOD.named({5: "1.000; x"})),
    ("version-mismatch", "1.001", GOOD.put(fontRevision=ONE + 66)),
    ("date-implausible", "1904-01-01", GOOD.put(created=0)),
    ("date-implausible", "0xFFFFFFFFFFFFFFFF", GOOD.put(created=-1, modified=-1)),
    ("date-order", "2021-03-31", GOOD.put(created=CREATED + 1)),
    ("variable-weight", "is 700, but the default", VARIABLE.put(usWeightClass=700)),
    ("variable-width", "is 100", VARIABLE.put(usWidthClass=3)),
    ("variable-slant", "is -5.0", VARIABLE.put(italicAngle=-5 * ONE)),
    ("variable-flags", "bit 5", VARIABLE.put(flags=0x23)),
    ("variable-flags", "bit 1", VARIABLE.put(flags=1)),
    ("name-reference", "fvar refers to name ID 256", VARIABLE.named({256: None})),
    ("name-reference", "STAT refers to name ID 260", VARIABLE.named({260: None})),
    ("default-instance-name", "'Normal'", VARIABLE.named({1: "Alone", 259: "Normal"})),
    ("axis-range", "allows 1 to 1000", varied({"wght": (0.5, 1, 3)}, [])),
    ("axis-range", "from 0 to 2", varied({"ital": (0, 0, 2)}, [])),
    ("axis-scale", "'Regular' is at 95", varied({"wght": (95, 95, 128)}, [("Regular", 95)])),
    ("axis-scale", "normal is 100", varied({"wdth": (0.5, 1, 1.5)}, [])),
    ("axis-scale", "'Italic' is at 9", varied({"slnt": (0, 0, 9)}, [("Italic", 9)])),
    ("stat-missing", "no STAT", VARIABLE.table("STAT", None)),
    ("stat-axis", "axis wght", varied(WEIGHTS, TWO, {"ital": [0]})),
    ("stat-value", "'Bold' at wght 700", varied(WEIGHTS, TWO, {"wght": [400]})),
    ("stat-name", "'Bold' add up to 'Light'", worded({"value": 700, "name": "Light"})),
    ("stat-link", "wght 650", worded(BOLD_VALUE | {"linkedValue": 650})),
    ("stat-duplicate", "'Bold' and 'Fat'", worded(BOLD_VALUE, {"value": 700, "name": "Fat"})),
    ("stat-axis-name", "'Heft' in STAT", worded(BOLD_VALUE, axis_name="Heft")),
    ("instance-position", "650, not 700", varied(WEIGHTS, [TWO[0], ("Bold", 650)])),
    ("instance-duplicate", "both called 'Bold'", varied(WEIGHTS, [*TWO, ("Bold", 690)])),
    ("instance-duplicate", "one position", varied(WEIGHTS, [*TWO, ("Fat", 700)])),
    ("google-names", "not 'Good Light'", GOOD.named({16: "Good", 17: "Light"})),
    ("google-names", "Thin to Black", GOOD.named({17: "Semibold"})),
    ("google-instances", "missing: 'Medium', 'SemiBold'", varied(WEIGHTS, TWO)),
    ("google-instances", "take: 'Fat'", varied(WEIGHTS, [("Fat", 700)])),
    ("gasp", "no gasp", GOOD.table("gasp", None)),
    ("gasp", "0x02 up to size 8", GOOD.table("gasp", struct.pack(">6H", 1, 2, 8, 2, 65535, 15))),
    (
        "family-duplicate",
        "one PostScript name",
        (GOOD.named({6: "Twin"}), ITALIC.named({6: "Twin"})),
    ),
    ("family-duplicate", "one full name", (GOOD, BOLD.named({4: "Good REGULAR"}))),
    ("family-duplicate", "one unique id", (GOOD, BOLD.named({3: "Good 1"}))),
    (
        "family-prefix",
        "(name ID 25)",
        (VARIABLE.named({25: "Good"}), VARIABLE.styled("Italic").named({25: "Good"})),
    ),
    (
        "family-menu-name",
        "31 characters",
        tuple(GOOD.named({1: "Good" + "o" * 30 + end, 16: "Good"}) for end in "ab"),
    ),
    (
        "family-unlinked",
        "Bold' / 'Italic'",
        (GOOD, ITALIC.named({1: "Good Bold", 16: "Good", 17: "Bold Italic"})),
    ),
    ("underline-size", "is 0", GOOD.put(underlineThickness=0)),
    ("wws-family", "'Good', but", GOOD.named({1: "Good NF", 21: "Good"})),
    (
        "instance-postscript-name",
        "'A (b)'",
        case("../traps/twin-instance-names.ttf").named({301: "A (b)"}),
    ),
    (
        "family-collision",
        "'見本' / 'Regular'",
        tuple(font.named({1: "見本"}, (3, 1, 0x411)) for font in (GOOD, LIGHT)),
    ),
    ("family-weights", "400 for Light", (GOOD, LIGHT.put(usWeightClass=400))),
    (
        "family-panose-weight",
        "5 for Bold",
        tuple(f.put(bFamilyType=2, bWeight=5) for f in (GOOD, BOLD)),
    ),
    ("family-vendor", "'ABCD' in", (GOOD, BOLD.put(achVendID=0x41424344))),
    ("family-embedding", "0x0004 in", (GOOD, BOLD.put(fsType=4))),
    ("family-license", "(name ID 13)", (GOOD.named({13: "MIT"}), BOLD.named({13: "OFL"}))),
    ("family-revision", "2.000 in", (GOOD, BOLD.put(fontRevision=2 * ONE))),
    ("family-name", "'Better' in", (GOOD, BOLD.named({16: "Better"}))),
    ("family-style-link", "regular in", (GOOD, GOOD.styled("Light"))),
    ("family-panose", "3 in", (GOOD.put(bFamilyType=2), BOLD.put(bFamilyType=3))),
    ("family-metrics", "usWinAscent=999 in", (GOOD, BOLD.put(usWinAscent=999))),
    ("family-metrics", "METRICS=off", (GOOD, BOLD.put(fsSelection=0x20 | WWS))),
    ("family-metrics", "unitsPerEm=2000", (GOOD, BOLD.put(unitsPerEm=2000))),
    ("family-optical-sizes", "gap", (sized("Text", 0, 200), sized("Head", 240, 999))),
    ("family-optical-sizes", "overlap", (sized("Text", 0, 300), sized("Head", 240, 999))),
    ("win-clipping", "is 199, but the family's glyphs reach 200", (GOOD.put(usWinDescent=199),)),
    ("win-excess", "is 1801", (GOOD.put(usWinAscent=1801),)),
]

# Sound fonts, most of them just short of a rule.
SOUND = [
    GOOD,
    CFF,
    VARIABLE.named({260: "Weight"}),
    good("kerned").put(usMaxContext=3),
    good("monospaced").put(isFixedPitch=1, bFamilyType=2, bProportion=9),
    SYMBOL.put(bFamilyType=5, ulCodePageRange1=1 << 31),
    lines(880, -120, 90, good("cjk")).put(usWinAscent=1, fsSelection=0x40 | WWS),
    lines(1250, -250),
    GOOD.put(fontRevision=ONE + 65).named({5: "version 1.001;DEV"}),
    GOOD.named({2: "Regular", 17: "Fat"}).put(usWeightClass=1000),
    GOOD.put(achVendID=0, yMin=-199, sxHeight=460, usWinAscent=1800),
    GOOD.named({4: "Good-Book", 17: "Book"}),
    GOOD.named({21: "Good Display"}).put(fsSelection=0x40 | USE_TYPO),
    ITALIC.named({17: "Oblique"}),
    (GOOD, CFF, BOLD, ITALIC, ITALIC.styled("Bold Italic")),
    (GOOD, lines(1900, -500, font=BOLD).put(unitsPerEm=2000, usWinAscent=1800, usWinDescent=420)),
    (sized("Text", 0, 240), sized("Head", 240, 0xFFFF)),
]

# These need a font editor, or a value that only the maker knows.
WITHOUT_COMMAND = {
    *("collection-version", "cff-matrix"),
    *("table-duplicate", "table-alignment", "table-bounds", "table-compression", "table-missing"),
    *("table-tail", "table-damaged", "post-deprecated", "units-per-em", "units-per-em-unusual"),
    *("name-duplicate", "name-order", "name-format", "name-length", "name-reference"),
    *("family-name", "family-style-link", "family-panose", "family-prefix"),
    *("family-menu-name", "woff-layout", "woff-metadata", "woff2-tables", "sfnt-version"),
    *("subfamily-name", "name-platforms", "feature-name", "full-name", "axis-range", "axis-scale"),
    *("stat-name", "stat-link", "stat-duplicate", "stat-axis-name"),
    *("stat-missing", "stat-axis", "stat-value", "instance-position", "instance-duplicate"),
    *("instance-postscript-name", "family-collision", "family-weights", "family-panose-weight"),
    *("family-vendor", "family-embedding", "family-license"),
    *("google-names", "google-instances", "negative-length"),
}
SOMETIMES_WITHOUT = {"gasp", "table-short", "table-version", "data-format", "name-missing"}
SOMETIMES_WITHOUT |= {"family-duplicate"}


def write(folder, fonts, number):
    """Each case gets a family name of its own, so that one run can check them all."""
    paths = []
    for index, font in enumerate(fonts if isinstance(fonts, tuple) else (fonts,)):
        if not isinstance(font, bytes):
            if isinstance(fonts, tuple):
                english = [(key[3], text) for key, text in font.records() if key[2] == 0x409]
                texts = {name_id: text.decode("utf-16-be") for name_id, text in english}
                ids = {1, 3, 4, 16, 21, 25} & texts.keys()
                font = font.named({n: texts[n].replace("Good", f"G{number}") for n in ids})
            font = font.sfnt()
        paths.append(font_files.saved(folder, font, f"{number} it's={index}.ttf").name)
    return paths


def findings(folder, paths, *options, status=1):
    result = otmeta("check", "--format", "json", *options, "--", *paths, cwd=folder, status=status)
    return json.loads(result.out)


@pytest.fixture(scope="module")
def rules():
    return {rule["id"]: rule for rule in json.loads(otmeta("check", "--list", "--format=json").out)}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory, rules):
    """For each case: its findings, the commands that failed, and its findings after them."""
    folder = tmp_path_factory.mktemp("broken")
    paths = [write(folder, fonts, number) for number, (_, _, fonts) in enumerate(BROKEN)]

    def by_case():
        """Apart, since a remedy that suits one font may set it at odds with another case's."""
        return [
            findings(folder, [f"./{file}" for file in files], "--only", rule, status=None)
            for (rule, _, _), files in zip(BROKEN, paths, strict=True)
        ]

    def paste(found):
        commands = dict.fromkeys(finding["command"] for finding in found if finding["command"])
        script = " && ".join(commands)
        options = {"cwd": folder, "env": shell_environment(folder), "capture_output": True}
        result = subprocess.run(["sh", "-c", script], check=False, **options)
        return result.stderr if result.returncode else None

    before = by_case()
    failures = [paste(found) for found in before]
    return list(zip(before, failures, by_case(), strict=True))


CASES = pytest.mark.parametrize("number", range(len(BROKEN)), ids=[case[0] for case in BROKEN])


def test_every_rule_has_a_broken_font(rules):
    assert {rule for rule, _, _ in BROKEN} == rules.keys() - set(SINCE_A_RELEASE)


def test_rule_ids_are_unique(rules):
    assert len(json.loads(otmeta("check", "--list", "--format=json").out)) == len(rules)


@CASES
def test_the_rule_fires_with_the_values_found(outcomes, number):
    texts = [" ".join([found["message"], *found["details"]]) for found in outcomes[number][0]]
    assert any(BROKEN[number][1] in text for text in texts), texts


@CASES
def test_the_pasted_command_mends_the_font(outcomes, number):
    rule, (before, failure, after) = BROKEN[number][0], outcomes[number]
    has_command = all(finding["command"] for finding in before)
    assert rule in SOMETIMES_WITHOUT or has_command == (rule not in WITHOUT_COMMAND)
    assert failure is None
    assert after == ([] if has_command else before)


@pytest.mark.parametrize("profile", PROFILES)
def test_sound_fonts_have_no_finding(tmp_path, profile):
    for number, fonts in enumerate(SOUND):
        write(tmp_path, fonts if isinstance(fonts, tuple) else (fonts,), number)
    # The cases share names, and test_style_rules.py has fonts that are named as Google Fonts wants.
    skipped = "--skip=family-duplicate,google-names,google-instances"
    assert findings(tmp_path, ["."], "--profile", profile, skipped, status=None) == []


@pytest.mark.parametrize(
    ("font", "rule", "severities"),
    [
        (GOOD.put(unitsPerEm=32), "units-per-em", (None, "error", None)),
        (GOOD.put(formatType=4 * ONE), "post-deprecated", ("error", None, "error")),
        (GOOD.put(flags=0x203), "apple-flags", ("note", None, "note")),
        (GOOD.table("OS/2", None), "os2-missing", ("error", "note", "error")),
        (GOOD.put(fsType=4), "embedding-installable", (None, None, "error")),
        (GOOD.named({1: "Good"}, MAC), "mac-names", (None, None, "warning")),
    ],
)
def test_the_profile_decides_the_severity(tmp_path, font, rule, severities):
    paths = write(tmp_path, font, 0)
    for profile, severity in zip(PROFILES, severities, strict=True):
        result = subprocess.run(
            ["otmeta", "check", "--format=json", "--profile", profile, *paths],
            cwd=tmp_path,
            env=shell_environment(tmp_path),
            capture_output=True,
            check=False,
        )
        found = {finding["id"]: finding["severity"] for finding in json.loads(result.stdout)}
        assert found.get(rule) == severity
        assert result.returncode == ("error" in found.values())
