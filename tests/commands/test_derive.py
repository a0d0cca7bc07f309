"""`auto`, against fontTools, FreeType and Python's codecs."""

import io
import math
import random
import unicodedata

import freetype
import pytest
from box_fonts import GLYPHS, box_font, save
from derived import derived_values, stored_values
from fontTools.otlLib.maxContextCalc import maxCtxFont
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont, woff2
from fontTools.ttLib.tables._g_l_y_f import USE_MY_METRICS
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from support import CASES, copy_font, installed_font, otmeta


def derive(path, *fields, face=0):
    """The font after `set FIELD=auto`."""
    assignments = [f"{field}=auto" for field in fields]
    written = otmeta("set", *assignments, "--fast", "-o", "-", path).stdout
    return TTFont(io.BytesIO(written), fontNumber=face)


def assert_agrees_with_fonttools(path, face=0):
    expected = derived_values(TTFont(path, fontNumber=face))
    # Starting from wrong values shows that each was really derived.
    spoilt = otmeta("set", *[f"{field}=1" for field in expected], "--fast", "-o", "-", path).stdout
    written = otmeta(
        "set", *[f"{f}=auto" for f in expected], "--fast", "-o", "-", "-", stdin=spoilt
    )
    assert stored_values(TTFont(io.BytesIO(written.stdout), fontNumber=face)) == expected


@pytest.mark.parametrize("name", ["plain.ttf", "plain.otf", "variable.ttf", "meta-private.woff"])
def test_case_fonts_agree_with_fonttools(name):
    assert_agrees_with_fonttools(CASES / name)


@pytest.mark.parametrize("name", ["KaTeX_Size2-Regular.woff2", "Cantarell-Regular.otf"])
def test_real_fonts_agree_with_fonttools(name):
    assert_agrees_with_fonttools(installed_font(name))


@pytest.mark.parametrize("outlines", ["glyf", "CFF ", "CFF2"])
def test_each_kind_of_outline_is_measured(outlines, tmp_path):
    assert_agrees_with_fonttools(save(box_font(outlines=outlines), tmp_path))


def test_woff2_with_a_transformed_hmtx_is_measured(tmp_path):
    path = tmp_path / "Box.woff2"
    woff2.compress(save(box_font(), tmp_path), path, transform_tables={"glyf", "loca", "hmtx"})
    assert TTFont(path).reader.tables["hmtx"].transformed
    assert_agrees_with_fonttools(path)


def test_every_form_of_a_packed_point_is_measured(tmp_path):
    """Each point is a step from the last, so one wrong step moves the far corner at the end."""
    chance = random.Random(1)
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    x = y = 0
    for _ in range(3000):
        reach = chance.choice([64, 768, 1279, 4095, 6000])
        dx, dy = (chance.choice([0, 1, 1, 1]) * chance.randint(1, reach) for _ in "xy")
        x, y = x + (-dx if x > 0 else dx), y + (-dy if y > 0 else dy)
        pen.lineTo((x, y))
    pen.lineTo((9000, 9001))
    pen.closePath()
    builder = box_font()
    builder.font["glyf"]["x"] = pen.glyph()
    path = tmp_path / "Box.woff2"
    woff2.compress(save(builder, tmp_path), path)
    head = derive(path, "xMax", "yMax")["head"]
    assert (head.xMax, head.yMax) == (9000, 9001)
    assert_agrees_with_fonttools(path)


def test_each_face_of_a_collection_gets_its_own_values(tmp_path):
    tall = GLYPHS | {"H": (0x48, 900, (60, 0, 840, 1200))}
    remapped = box_font(style="Small")
    remapped.setupCharacterMap({0x48: "x"})
    builders = [box_font(), remapped, box_font(tall, family="Tall")]
    collection = TTCollection()
    collection.fonts = [TTFont(save(b, tmp_path, f"{i}.ttf")) for i, b in enumerate(builders)]
    collection.save(tmp_path / "Box.ttc")
    for face in range(len(builders)):
        assert_agrees_with_fonttools(tmp_path / "Box.ttc", face)


def test_a_bearing_that_differs_from_the_outline_moves_no_box(tmp_path):
    builder = box_font(GLYPHS | {"far": (None, 300, None)})
    pen = TTGlyphPen(builder.font["glyf"].glyphs)
    pen.addComponent("x", (1, 0, 0, 1, 400, 0))
    pen.addComponent("p", (1, 0, 0, 1, 0, 0))
    builder.font["glyf"]["far"] = pen.glyph()
    builder.font["glyf"]["far"].components[1].flags |= USE_MY_METRICS
    builder.font["hmtx"]["p"] = (560, 45)
    assert_agrees_with_fonttools(save(builder, tmp_path))


def test_cff_curves_are_boxed_by_their_ink(tmp_path):
    builder = box_font(outlines="CFF ")
    pen = T2CharStringPen(None, None)
    pen.moveTo((0, 0))
    pen.curveTo((0, 1501), (400, 1501), (400, 0))
    pen.closePath()
    builder.font["CFF "].cff.topDictIndex[0].CharStrings["H"].program = pen.getCharString().program
    assert derive(save(builder, tmp_path), "yMax")["head"].yMax == math.ceil(1501 * 0.75)


def test_a_bitmap_font_is_measured_by_its_largest_strike():
    path = installed_font("terminus-normal.otb")
    face = freetype.Face(str(path))
    sizes = [size.y_ppem // 64 for size in face.available_sizes]
    face.select_size(sizes.index(max(sizes)))
    face.load_char("x", freetype.FT_LOAD_DEFAULT)
    bitmap = face.glyph.bitmap
    blank_rows = next(i for i, byte in enumerate(bitmap.buffer) if byte) // bitmap.pitch
    font = derive(path, "sxHeight")
    pixels = face.glyph.bitmap_top - blank_rows
    assert font["OS/2"].sxHeight == math.floor(pixels * font["head"].unitsPerEm / max(sizes) + 0.5)


def test_a_lone_notdef_outline_does_not_make_a_bitmap_font_scalable(tmp_path):
    path = installed_font("terminus-normal.otb")
    font = TTFont(path, recalcBBoxes=False)
    notdef = box_font().font["glyf"][".notdef"].compile(None)
    end = ((len(notdef) + 1) // 2).to_bytes(2, "big")
    for tag, data in ("glyf", notdef + b"\0"), ("loca", b"\0\0" + end * font["maxp"].numGlyphs):
        font[tag] = DefaultTable(tag)
        font[tag].data = data
    font.save(tmp_path / "Notdef.otb")
    assert derive(tmp_path / "Notdef.otb", "yMax")["head"].yMax == derive(path, "yMax")["head"].yMax
    otmeta("set", "xMax=1", "-i", tmp_path / "Notdef.otb")
    otmeta("check", "--only", "bounding-box", "--fail-on", "note", tmp_path / "Notdef.otb")


def test_old_tables_weigh_the_letters(tmp_path):
    letters = {chr(c): (c, 0, None) for c in range(ord("a"), ord("z") + 1)}
    glyphs = GLYPHS | letters | {"e": (ord("e"), 1000, None), "z": (ord("z"), 3400, None)}
    old = derive(save(box_font(glyphs, version=2), tmp_path), "xAvgCharWidth")
    assert old["OS/2"].xAvgCharWidth == (250 * 166 + 1000 * 100 + 3400 * 2) // 1000
    # Without the whole alphabet, the plain average serves in any version.
    assert_agrees_with_fonttools(save(box_font(version=2), tmp_path))


@pytest.mark.parametrize("angle", [-12, -9.4, 20])
@pytest.mark.parametrize("fields", [["Rise", "Run"], ["Run", "Rise"]])
def test_the_caret_follows_the_italic_angle(angle, fields, tmp_path):
    path = save(box_font(italicAngle=angle), tmp_path)
    hhea = derive(path, *[f"caretSlope{field}" for field in fields])["hhea"]
    assert math.degrees(math.atan2(-hhea.caretSlopeRun, hhea.caretSlopeRise)) == pytest.approx(
        angle, abs=0.05
    )


def test_an_upright_caret_is_one_over_zero(tmp_path):
    builder = box_font()
    builder.font["hhea"].caretSlopeRise, builder.font["hhea"].caretSlopeRun = 100, 7
    hhea = derive(save(builder, tmp_path), "caretSlopeRise", "caretSlopeRun")["hhea"]
    assert (hhea.caretSlopeRise, hhea.caretSlopeRun) == (1, 0)


@pytest.mark.parametrize(("weight", "width"), [(350.5, 75), (1, 56.25), (1000, 174), (400, 300)])
def test_classes_follow_the_default_instance(weight, width, tmp_path):
    builder = box_font()
    builder.setupFvar([("wght", 1, weight, 1000, "Weight"), ("wdth", 25, width, 300, "Width")], [])
    assert_agrees_with_fonttools(save(builder, tmp_path))


def font_of_characters(characters, tmp_path):
    builder = box_font()
    builder.setupCharacterMap({ord(character): "x" for character in characters})
    return save(builder, tmp_path)


def code_pages(characters, tmp_path):
    path = font_of_characters(characters, tmp_path)
    os2 = derive(path, "ulCodePageRange1", "ulCodePageRange2")["OS/2"]
    return {
        bit for bit in range(64) if (os2.ulCodePageRange2 << 32 | os2.ulCodePageRange1) >> bit & 1
    }


def repertoire(codec, width=1):
    codes = range(0x20, 0x100) if width == 1 else range(0x8140, 0xFFFF)
    text = "".join(code.to_bytes(width, "big").decode(codec, "ignore") for code in codes)
    return {character for character in text if unicodedata.category(character) != "Cc"}


WINDOWS = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258]
DOS = [869, 866, 865, 864, 863, 862, 861, 860, 857, 855, 852, 775, 737, None, 850, 437]
CODECS = {
    **{bit: f"cp{page}" for bit, page in enumerate(WINDOWS)},
    **{bit: f"cp{page}" for bit, page in enumerate(DOS, 48) if page},
    **{16: "cp874", 29: "mac_roman"},
}
WIDE_CODECS = {17: "shift_jis", 18: "gb2312", 19: "euc_kr", 20: "big5", 21: "johab"}


@pytest.mark.parametrize("bit", CODECS)
def test_a_whole_code_page_earns_its_bit(bit, tmp_path):
    assert bit in code_pages(repertoire(CODECS[bit]), tmp_path)


@pytest.mark.parametrize("bit", WIDE_CODECS)
def test_one_east_asian_standard_does_not_pass_for_another(bit, tmp_path):
    found = code_pages(repertoire(WIDE_CODECS[bit], 2), tmp_path) & WIDE_CODECS.keys()
    assert found == ({19, 21} if bit == 21 else {bit})


def test_stray_characters_earn_no_code_page(tmp_path):
    assert code_pages(repertoire("cp1252") | set("₫ΩπЖ\u05d0฿円İĽ"), tmp_path) == {0}


def test_a_bare_alphabet_counts_as_western(tmp_path):
    assert code_pages(repertoire("ascii"), tmp_path) == {0}
    assert code_pages("ABC", tmp_path) == set()


def test_characters_beyond_16_bits(tmp_path):
    assert_agrees_with_fonttools(font_of_characters("A\U0001d11e\U000e0100", tmp_path))


def with_only_subtable(platform, encoding, mapping, tmp_path):
    builder = box_font()
    subtable = builder.font["cmap"].tables[0]
    subtable.platformID, subtable.platEncID, subtable.cmap = platform, encoding, mapping
    builder.font["cmap"].tables = [subtable]
    return save(builder, tmp_path)


def test_a_symbol_font(tmp_path):
    path = with_only_subtable(3, 0, {0xF020: "space", 0xF048: "H"}, tmp_path)
    os2 = derive(path, "usFirstCharIndex", "usLastCharIndex", "ulCodePageRange1")["OS/2"]
    assert (os2.usFirstCharIndex, os2.usLastCharIndex) == (0xF020, 0xF048)
    assert os2.ulCodePageRange1 == 1 << 31


def test_a_mac_roman_font(tmp_path):
    path = with_only_subtable(1, 0, {0x48: "H", 0xAA: "x", 0xFE: "p"}, tmp_path)
    os2 = derive(path, "usLastCharIndex", "sCapHeight")["OS/2"]
    assert (os2.usLastCharIndex, os2.sCapHeight) == (ord(b"\xaa".decode("mac_roman")), 700)


FEATURES = [
    "sub x by H;",
    "pos x H -10;",
    "sub x p H by Aring;",
    "sub p p p x' H H H by p;",
    "pos p p x' 10 p' 20 H H H;",
    "lookup far useExtension { sub x x x x by H; } far;",
]


@pytest.mark.parametrize("rules", FEATURES)
def test_the_longest_context_agrees_with_fonttools(rules, tmp_path):
    builder = box_font()
    builder.addOpenTypeFeatures(f"feature test {{ {rules} }} test;")
    path = save(builder, tmp_path)
    assert derive(path, "usMaxContext")["OS/2"].usMaxContext == maxCtxFont(TTFont(path)) > 0


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "LiberationSans-Regular.ttf"])
def test_real_layout_agrees_with_fonttools(name):
    path = installed_font(name)
    written = otmeta("set", "OS/2.version=4", "usMaxContext=auto", "-o", "-", path).stdout
    assert TTFont(io.BytesIO(written))["OS/2"].usMaxContext == maxCtxFont(TTFont(path))


def test_a_reverse_chain_has_one_input_glyph(tmp_path):
    builder = box_font()
    builder.addOpenTypeFeatures("feature test { rsub H [x p H]' H H by [p H x]; } test;")
    assert derive(save(builder, tmp_path), "usMaxContext")["OS/2"].usMaxContext == 3


def with_table(tag, data, tmp_path):
    font = TTFont(save(box_font(), tmp_path), recalcBBoxes=False)
    font[tag] = DefaultTable(tag)
    font[tag].data = data
    font.save(tmp_path / "Odd.ttf")
    return tmp_path / "Odd.ttf"


@pytest.mark.parametrize(
    ("field", "tag", "data", "cause"),
    [
        ("usMaxContext", "GSUB", b"\0\1\0\0\0\0\0\0\x40\0", "GSUB"),
        ("advanceWidthMax", "hmtx", b"\0\1\0\0", "hmtx"),
        ("usFirstCharIndex", "cmap", b"\0\0\0\0", "cmap"),
        ("yMax", "glyf", b"\x7f" * 200, "glyph 0"),
        ("usWeightClass", "fvar", b"\0\1", "wght"),
    ],
)
def test_a_value_that_cannot_be_derived_is_an_error(field, tag, data, cause, tmp_path):
    path = with_table(tag, data, tmp_path)
    before = path.read_bytes()
    message = otmeta("set", f"{field}=auto", "-i", path, status=2).err
    assert cause in message and "[cannot-derive]" in message
    assert path.read_bytes() == before


def test_nothing_is_derived_unasked(tmp_path):
    path = copy_font("plain.ttf", tmp_path)
    otmeta("set", "yMax=1", "sxHeight=1", "-i", path)
    assert derive(path, "sxHeight")["head"].yMax == 1
