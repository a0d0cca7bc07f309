"""Values come only from sound evidence, and a stored value that may be right is left alone."""

import copy
import io
import json
import struct

import checker
import font_files
import harm
import pytest
from box_fonts import GLYPHS, box_font, save
from flawed_fonts import Font, good
from font_files import overwritten, saved, tables_of
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from support import TRAPS, copy_font, get, otmeta

GOOD = good()
WIN = "usWinAscent,usWinDescent"


def findings(path, *options):
    """By rule, the last of each."""
    found = json.loads(otmeta("check", "--format=json", *options, path, status=None).out)
    return {finding["id"]: finding for finding in found}


def edited(font, change):
    """The font after `change` has had it in fontTools, with nothing recalculated."""
    face, stream = TTFont(io.BytesIO(font.sfnt()), recalcBBoxes=False), io.BytesIO()
    change(face)
    face.save(stream)
    tables = checker.read(stream.getvalue()).faces[0]
    kept = {tag: font.tables[tag] for tag in ("head", "hhea", "OS/2")}
    font = Font({tag: table.data for tag, table in tables.items()} | kept)
    return font.put(numberOfHMetrics=face["hhea"].numberOfHMetrics)


def with_subtables(font, *subtables):
    """Each is a platform, an encoding and {code: glyph name}."""

    def change(face):
        model, face["cmap"].tables = face["cmap"].tables[-1], []
        for platform, encoding, mapping in subtables:
            table = copy.copy(model)
            table.platformID, table.platEncID, table.cmap = platform, encoding, mapping
            face["cmap"].tables.append(table)

    return edited(font, change)


def assert_fix_leaves(path, *options):
    before = path.read_bytes()
    result = otmeta("fix", *options, "-i", path)
    assert path.read_bytes() == before
    return result


# Font pages


def with_page(page):
    return Font(tables_of(TRAPS / "font-page.ttf")).put(fsSelection=page << 8 | 0x40)


@pytest.mark.parametrize("page", [0xB1, 0xB2, 0xB3, 0xB4, 0xBA, 0xBB, 0xDE])
def test_no_rule_flags_a_font_page_and_no_command_drops_it(page, tmp_path):
    font = saved(tmp_path, with_page(page).sfnt())
    assert findings(font) == {}
    assert "font page" in otmeta("show", font).out
    assert harm.paste([font]) == []
    otmeta("fix", "--profile=google-fonts", "-i", font)
    otmeta("set", "style=bold", "-i", font)
    assert get("OS/2.version,fsSelection", font).split() == ["0", str(page << 8 | 0x20)]


def test_show_names_the_page_in_place_of_its_bits():
    [line] = [n for n in otmeta("show", TRAPS / "font-page.ttf").out.splitlines() if "fsSel" in n]
    assert "Traditional Arabic font page" in line
    assert "WWS" not in line and "reserved" not in line


@pytest.mark.parametrize("font", [with_page(0xB5), with_page(0xB2).os2(1, 78)])
def test_other_high_bytes_are_no_page(font, tmp_path):
    assert "selection-reserved" in findings(saved(tmp_path, font.sfnt()))


@pytest.mark.parametrize("command", [["set", "OS/2.version=1"], ["metrics", "--unify"]])
def test_the_version_of_a_font_with_a_page_rises_only_when_allowed(command, tmp_path):
    font = copy_font(TRAPS / "font-page.ttf", tmp_path)
    assert "[font-page]" in otmeta(*command, "-i", font, status=2).err
    otmeta(*command, "--allow=font-page", "-i", font)
    assert int(get("fsSelection", font)) >> 8 == 0


def test_a_list_of_names_leaves_the_page(tmp_path):
    font = saved(tmp_path, with_page(0xB2).sfnt())
    otmeta("set", "fsSelection=BOLD", "-i", font)
    assert TTFont(font)["OS/2"].fsSelection == 0xB220


def test_a_page_can_be_set_and_is_cleared_only_with_a_warning(tmp_path):
    font = saved(tmp_path, with_page(0).sfnt())
    otmeta("set", "fsSelection=0xB240", "-i", font)
    assert "WWS" not in otmeta("set", "fsSelection=regular", "-n", font).err
    assert "font page" in otmeta("set", "fsSelection=0x40", "-q", "-i", font).err


# Ink that is not in the outlines


def cbdt(top):
    """CBLC and CBDT with one strike of 100 pixels, in which glyph 1 is a square of `top` pixels."""
    image = struct.pack(">BBbbBI", top, top, 0, top, top, 0)
    size = struct.pack(">4I24x2H4B", 56, 24, 1, 0, 1, 1, 100, 100, 32, 1)
    index = struct.pack(">2HI2HI2I", 1, 1, 8, 1, 17, 4, 0, len(image))
    return {"CBLC": struct.pack(">2I", 0x30000, 1) + size + index, "CBDT": b"\0\3\0\0" + image}


CONTAINERS = {
    "sfnt": font_files.sfnt,
    "woff": font_files.woff,
    "collection": lambda tables: font_files.collection([tables, tables]),
    "large": lambda tables: font_files.sfnt(tables | {"zzzz": bytes(9 << 20)}),
}


@pytest.mark.parametrize("wrap", CONTAINERS.values(), ids=CONTAINERS)
@pytest.mark.parametrize("kind", ["sbix", "CBDT"])
def test_outlines_are_measured_beside_colour_bitmaps(kind, wrap, tmp_path):
    tables = tables_of(TRAPS / "outlines-and-sbix.ttf")
    if kind == "CBDT":
        tables = Font(tables | cbdt(20)).table("sbix", None).tables
    font = saved(tmp_path, wrap(tables))
    assert findings(font, "--only=bounding-box,side-bearings,table-damaged") == {}
    otmeta("set", "yMax=1", "-i", font)
    otmeta("set", "yMax=auto", "usWinAscent=auto", "-i", font)
    assert get("yMax,usWinAscent", font, "-y0") == "700\t700"


def test_a_colour_bitmap_above_the_outlines_is_not_clipped(tmp_path):
    font = saved(tmp_path, Font(GOOD.tables | cbdt(120)).sfnt())
    otmeta("set", "usWinAscent=auto", "-i", font)
    assert get("usWinAscent", font) == "1200"


@pytest.mark.parametrize(("tag", "data"), [("SVG ", bytes(12)), ("COLR", b"\0\1" + bytes(32))])
def test_room_for_glyphs_that_cannot_be_measured_stays(tag, data, tmp_path):
    roomy = GOOD.table(tag, data).put(yMax=2000, xMaxExtent=900, usWinAscent=2000)
    font = saved(tmp_path, roomy.sfnt())
    rules = "--only=bounding-box,side-bearings,win-excess"
    assert findings(font, rules) == {}
    assert "[cannot-derive]" in otmeta("set", "usWinAscent=auto", "-n", font, status=2).err
    otmeta("metrics", "--unify", "-i", font)
    assert get(WIN, font) == "2000\t210"


def test_a_blank_font_keeps_its_box_and_its_win_metrics(tmp_path):
    blank = {name: (code, advance, None) for name, (code, advance, _) in GLYPHS.items()}
    font = save(box_font(blank, outlines="CFF "), tmp_path)
    otmeta("set", "yMax=880", "-i", font)
    assert "bounding-box" not in findings(font)
    assert "no glyph has any ink" in otmeta("set", "usWinAscent=auto", "-n", font, status=2).err


# Variable fonts


def tall_when_bold(instances=1):
    def change(face):
        face["gvar"] = gvar = newTable("gvar")
        gvar.version, gvar.reserved = 1, 0
        moves = [(0, -150), (0, 400), (0, 400), (0, -150), *[(0, 0)] * 4]
        gvar.variations = {name: [] for name in face.getGlyphOrder()}
        gvar.variations["g"] = [TupleVariation({"wght": (0, 1, 1)}, moves)]
        gvar.variations["H"] = [TupleVariation({"wght": (0, 1, 1)}, moves)]
        bold = copy.deepcopy(face["fvar"].instances[0])
        bold.coordinates["wght"] = 900
        face["fvar"].instances += [bold] * instances

    return edited(good("variable"), change)


def test_the_win_metrics_cover_the_named_instances(tmp_path):
    font = saved(tmp_path, tall_when_bold().sfnt())
    otmeta("set", "usWinAscent=auto", "usWinDescent=auto", "yMax=auto", "-i", font)
    assert get(f"{WIN},yMax", font) == "1100\t350\t900"


def test_the_work_on_instances_has_a_stated_limit(tmp_path):
    glyphs = {f"g{number}": (None, 500, (0, 0, 1, 1)) for number in range(2001)}
    builder = box_font(GLYPHS | glyphs)
    places = [{"location": {"wght": weight}, "stylename": "A"} for weight in range(1, 1001)]
    builder.setupFvar([("wght", 1, 400, 1000, "Weight")], places)
    builder.setupGvar({})
    message = otmeta("metrics", save(builder, tmp_path), status=2).err
    assert "1000 named instances of 2006 glyphs" in message and "2000000" in message


# Values that are meant


def ligature(face):
    face["hmtx"][".notdef"] = (1200, 50)


MEANT = {
    "android": (GOOD.put(yMax=1056, yMin=-271), "bounding-box"),
    "aat": (GOOD.table("morx", b"\0\2" + bytes(6)).put(flags=0x103), "apple-flags"),
    "half-width": (good("cjk").put(xAvgCharWidth=500), "average-width"),
    "cell": (edited(good("monospaced"), ligature).put(xAvgCharWidth=600), "average-width"),
    "old-meaning": (GOOD.os2(1, 86).put(ulUnicodeRange1=0x101), "unicode-range-empty"),
}


@pytest.mark.parametrize(("font", "rule"), MEANT.values(), ids=MEANT)
def test_a_value_that_is_meant_is_no_finding(font, rule, tmp_path):
    assert findings(saved(tmp_path, font.sfnt()), "--only", rule) == {}


DOUBTFUL = {
    "cell": (edited(good("monospaced"), ligature), "advance-max"),
    "instance-advance": (good("variable").put(advanceWidthMax=900), "advance-max"),
    "instance-box": (tall_when_bold().put(yMax=1100), "bounding-box"),
    "layers": (GOOD.table("COLR", b"\0\1" + bytes(32)).put(yMax=800), "bounding-box"),
    "symbol-page": (good("symbol").put(usFirstCharIndex=0xF120), "char-index"),
}


@pytest.mark.parametrize(("font", "rule"), DOUBTFUL.values(), ids=DOUBTFUL)
def test_fix_leaves_a_value_that_may_be_meant(font, rule, tmp_path):
    assert f"[{rule}]" in assert_fix_leaves(saved(tmp_path, font.sfnt()), "--only", rule).out


@pytest.mark.parametrize(
    ("font", "table", "field"),
    [
        (DOUBTFUL["cell"][0], "hhea", "advanceWidthMax"),
        (MEANT["cell"][0], "OS/2", "xAvgCharWidth"),
        (MEANT["half-width"][0], "OS/2", "xAvgCharWidth"),
    ],
)
def test_auto_keeps_a_terminal_s_cell(font, table, field, tmp_path):
    path = saved(tmp_path, font.sfnt())
    cell = getattr(TTFont(path)[table], field)
    warning = otmeta("set", f"{field}=auto", "-i", path).err
    assert "[cell-widens]" in warning
    assert getattr(TTFont(path)[table], field) == cell
    otmeta("set", warning.split()[-2], "-i", path)
    assert getattr(TTFont(path)[table], field) > cell


# Which subtable decides

UNICODE = {0x20: "space", 0x48: "H"}
SYMBOLS = {0xF020: "space", 0xF048: "H"}


def test_the_windows_symbol_subtable_decides_the_char_indexes(tmp_path):
    font = copy_font(TRAPS / "symbol-and-unicode.ttf", tmp_path)
    assert_fix_leaves(font)
    otmeta("set", "usFirstCharIndex=32", "usLastCharIndex=84", "-i", font)
    otmeta("fix", "-i", font)
    assert font.read_bytes() == (TRAPS / "symbol-and-unicode.ttf").read_bytes()


def test_control_codes_do_not_move_a_symbol_font_s_first_character(tmp_path):
    font = with_subtables(GOOD, (3, 0, {13: "space"} | SYMBOLS))
    path = saved(tmp_path, font.put(usFirstCharIndex=0xF020, usLastCharIndex=0xF048).sfnt())
    assert "char-index" not in findings(path)


def test_a_text_font_with_a_symbol_subtable_is_not_made_a_symbol_font(tmp_path):
    font = with_subtables(GOOD, (3, 0, SYMBOLS), (3, 1, UNICODE))
    for first, last in (0x20, 0x48), (0xF020, 0xF048):
        path = saved(tmp_path, font.put(usFirstCharIndex=first, usLastCharIndex=last).sfnt())
        assert findings(path, "--only=char-index,code-page-symbol,panose-symbol") == {}


def test_a_legacy_cjk_font_is_not_judged_by_its_mac_roman_subtable(tmp_path):
    font = with_subtables(GOOD, (1, 0, UNICODE), (3, 2, UNICODE | {0x82A0: "a"}))
    path = saved(tmp_path, font.put(ulCodePageRange1=0, ulUnicodeRange2=1 << 17, lineGap=9).sfnt())
    assert findings(path, "--only=unicode-range-empty,line-gap") == {}
    assert "[cannot-derive]" in otmeta("set", "ulUnicodeRange2=auto", "-n", path, status=2).err
    otmeta("fix", "-i", path)
    assert TTFont(path)["OS/2"].ulCodePageRange1 == 1 << 17


def test_a_lesser_subtable_does_not_stand_in_for_an_unreadable_one(tmp_path):
    font = with_subtables(GOOD, (0, 3, UNICODE), (3, 1, UNICODE | {0x7A: "z"}))
    cmap = font.tables["cmap"]
    [windows] = struct.unpack_from(">I", cmap, 16)
    path = saved(tmp_path, font.table("cmap", overwritten(cmap, windows, b"\0\x63")).sfnt())
    assert "[cannot-derive]" in otmeta("set", "usLastCharIndex=auto", "-n", path, status=2).err
    assert_fix_leaves(path)


# Damage


def flipped(font, tag, offset, bit=0x40, wrap=Font.sfnt):
    """One bit of a table is wrong, and the directory has the checksum from before."""
    data = font.tables[tag]
    after = wrap(font.table(tag, overwritten(data, offset, bytes([data[offset] ^ bit]))))
    checksum = struct.pack(">I", checker.checksum(data))
    return overwritten(after, checker.read(after).faces[0][tag].checksum_offset, checksum)


def find(font, tag, *words):
    return font.tables[tag].rindex(struct.pack(f">{len(words)}h", *words))


KERNED, TALL, CFF = good("kerned"), tall_when_bold().put(usWinAscent=1100), good("CFF")
ITALIC = GOOD.styled("Italic", italicAngle=-12 << 16, caretSlopeRise=1000, caretSlopeRun=213)
DAMAGED = {
    "glyph": (flipped(GOOD, "glyf", find(GOOD, "glyf", 700)), "sCapHeight"),
    "glyph-within-box": (flipped(GOOD, "glyf", find(GOOD, "glyf", 500) + 1), "sxHeight"),
    "in-woff": (
        flipped(GOOD, "glyf", find(GOOD, "glyf", 700), wrap=lambda f: font_files.woff(f.tables)),
        "yMax",
    ),
    "charstring": (flipped(CFF, "CFF ", CFF.tables["CFF "].rindex(b"\xf9\x50"), 3), "yMin"),
    "advance": (flipped(GOOD, "hmtx", 0), "xAvgCharWidth"),
    "bearing": (flipped(GOOD, "hmtx", 2), "xMaxExtent"),
    "cmap": (flipped(GOOD, "cmap", find(GOOD, "cmap", 122) + 1, 2), "ulUnicodeRange1"),
    "lookups": (flipped(KERNED, "GPOS", 8), "usMaxContext"),
    "deltas": (flipped(TALL, "gvar", find(TALL, "gvar", 400)), "usWinAscent"),
    "axis": (flipped(TALL, "fvar", find(TALL, "fvar", 100, 0, 400) + 5), "usWeightClass"),
    "angle": (flipped(ITALIC, "post", 5, 4), "caretSlopeRun"),
    "advance-count": (flipped(GOOD, "hhea", 35, 8), "advanceWidthMax"),
    "offset": (flipped(GOOD, "loca", 4), "yMax"),
    "offset-format": (flipped(GOOD, "head", 51, 1), "yMax"),
    "trap": ((TRAPS / "flipped-glyph.ttf").read_bytes(), "usWinAscent"),
}


@pytest.mark.parametrize(("data", "field"), DAMAGED.values(), ids=DAMAGED)
def test_a_damaged_table_gives_no_value_and_keeps_its_checksum(data, field, tmp_path):
    font = saved(tmp_path, data)
    assert "is damaged" in otmeta("set", f"{field}=auto", "-i", font, status=2).err
    found = findings(font, "--profile=google-fonts")
    assert {"table-checksum", "table-damaged"} <= found.keys()
    assert not any(finding["command"] or finding["fixable"] for finding in found.values())
    for options in [], ["--profile=google-fonts"], ["--only=file-checksum"]:
        assert "[damaged-table]" in assert_fix_leaves(font, *options).err
    otmeta("fix", "--only=table-checksum", "-i", font)
    assert checker.faults(font) == []


@pytest.mark.parametrize(
    "data",
    [
        flipped(GOOD, "name", 4),
        flipped(GOOD.named({2: "Bold"}), "name", 7),
        flipped(TALL, "STAT", 6),
    ],
    ids=["storage", "style", "axes"],
)
def test_damaged_names_and_axes_keep_their_checksum(data, tmp_path):
    assert "[damaged-table]" in assert_fix_leaves(saved(tmp_path, data)).err


def test_another_fix_does_not_hide_the_damage(tmp_path):
    spoiled = GOOD.put(flags=0x8003)
    font = saved(tmp_path, flipped(spoiled, "glyf", find(GOOD, "glyf", 700)))
    assert "[head-reserved]" in assert_fix_leaves(font, "--only=head-reserved").out
    assert "[stale-checksum]" in otmeta("set", "fsType=4", "--strict", "-i", font, status=2).err


def test_a_wrong_checksum_alone_is_no_damage(tmp_path):
    data = GOOD.put(advanceWidthMax=1).sfnt()
    at = checker.read(data).faces[0]["glyf"].checksum_offset
    font = saved(tmp_path, overwritten(data, at, bytes(4)))
    otmeta("fix", "-i", font)
    assert font.read_bytes() == GOOD.sfnt()


@pytest.mark.parametrize("command", ["fix --profile=google-fonts", "fix --only=win-clipping"])
def test_a_sibling_does_not_follow_a_damaged_face(command, tmp_path):
    damaged = copy_font(TRAPS / "flipped-glyph.ttf", tmp_path)
    bold = saved(tmp_path, Font(tables_of("plain.ttf")).styled("Bold").sfnt(), "bold.ttf")
    otmeta(*command.split(), "-i", tmp_path)
    assert get(WIN, bold) == "900\t250"
    assert damaged.read_bytes() == (TRAPS / "flipped-glyph.ttf").read_bytes()
    assert "is damaged" in otmeta("metrics", "--unify", "-i", tmp_path, status=2).err
    assert get(WIN, bold) == "900\t250"


def test_a_damaged_face_does_not_make_its_sibling_s_win_metrics_too_large(tmp_path):
    saved(tmp_path, DAMAGED["glyph"][0], "a.ttf")
    saved(tmp_path, GOOD.styled("Bold", usWinAscent=1801).sfnt(), "b.ttf")
    assert findings(tmp_path, "--only=win-excess") == {}


def test_a_raised_version_warns_of_what_it_could_not_measure(tmp_path):
    font = saved(tmp_path, flipped(GOOD.os2(1, 86), "glyf", find(GOOD, "glyf", 700)))
    message = otmeta("set", "OS/2.version=2", "--allow=damaged-table", "-q", "-i", font).err
    assert "is damaged" in message and "[field-not-measured]" in message
    assert get("sCapHeight", font) == "0"
