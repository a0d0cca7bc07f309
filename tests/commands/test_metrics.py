"""`metrics`: the report, one set for a family, and the picture."""

import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import checker
import freetype
import pytest
from box_fonts import GLYPHS, box_font, save
from fontTools.pens.boundsPen import ControlBoundsPen
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from support import CASES, ROOT, copy_font, installed_font, otmeta

SVG = "{http://www.w3.org/2000/svg}"
USE_TYPO = 0x80


def report(*arguments, status=0):
    return json.loads(otmeta("metrics", "--format", "json", *arguments, status=status).out)


def unified(path, face=0):
    """hhea's three values and win's two, having checked that typo is hhea and in use."""
    font = TTFont(path, fontNumber=face)
    os2, hhea = font["OS/2"], font["hhea"]
    line = (hhea.ascent, hhea.descent, hhea.lineGap)
    assert (os2.sTypoAscender, os2.sTypoDescender, os2.sTypoLineGap) == line
    assert os2.version >= 4 and os2.fsSelection & USE_TYPO
    return (*line, os2.usWinAscent, os2.usWinDescent)


@pytest.fixture
def family(tmp_path):
    """Bold is the tallest and Italic the deepest, and both sort before Regular."""
    folder = tmp_path / "fonts"
    folder.mkdir()
    tall = GLYPHS | {"Aring": (0xC5, 680, (10, 0, 670, 1010))}
    deep = GLYPHS | {"p": (0x70, 560, (0, -305, 590, 490))}
    bold = box_font(tall, style="Bold", hhea=(990, -300, 0), usWeightClass=700, version=2)
    italic = box_font(deep, style="Italic", hhea=(700, -100, 5), outlines="CFF ", italicAngle=-9)
    save(bold, folder, "Bold.ttf")
    save(italic, folder, "Italic.otf")
    save(box_font(), folder, "Regular.ttf")
    return folder


@pytest.mark.parametrize(
    "slip",
    [
        {"hhea": (950, 250, 0), "sTypoDescender": -250},
        {"hhea": (950, -250, 0), "sTypoDescender": 250, "fsSelection": 0x40 | USE_TYPO},
    ],
)
def test_a_descender_that_lost_its_sign_is_not_spread(tmp_path, slip):
    path = save(box_font(sTypoAscender=950, sTypoLineGap=0, **slip), tmp_path)
    otmeta("metrics", "--unify", "-i", path)
    assert unified(path)[:3] == (950, -250, 0)


def test_the_report_gives_sets_heights_and_clipped_glyphs(tmp_path):
    path = save(box_font(), tmp_path)
    (face,) = report(path)["faces"]
    assert face["hhea"] == {"ascender": 800, "descender": -200, "lineGap": 90}
    assert face["typo"] == {"ascender": 750, "descender": -250, "lineGap": 200}
    assert face["win"] == {"ascender": 900, "descender": -210}
    assert face["lineHeight"] == {"apple": 1090, "gdi": 1110, "directwrite": 1110, "freetype": 1090}
    assert face["clipped"] == [
        {"glyph": 5, "name": "Aring", "character": 0xC5, "above": 30, "below": 0},
        {"glyph": 4, "name": "p", "character": 0x70, "above": 0, "below": 10},
    ]
    text = otmeta("metrics", path).out
    assert "Aring (U+00C5): 30 above" in text and "109%" in text


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"fsSelection": USE_TYPO},
        {"hhea": (0, 0, 0)},
        {"hhea": (0, 0, 0), "sTypoAscender": 0, "sTypoDescender": 0},
    ],
)
def test_the_height_for_freetype_is_the_one_it_uses(values, tmp_path):
    path = save(box_font(**values), tmp_path)
    assert report(path)["faces"][0]["lineHeight"]["freetype"] == freetype.Face(str(path)).height


def test_a_font_without_os2_is_reported():
    (face,) = report(CASES / "no-os2.ttf")["faces"]
    assert face["win"] is None and face["typo"] is None and face["clipped"] == []


def test_a_bad_font_leaves_the_rest_of_the_report_whole(family):
    (family / "Broken.ttf").write_bytes(b"no font")
    assert len(report(family, status=2)["faces"]) == 3


def test_unify_gives_the_regular_line_and_the_family_box(family, tmp_path):
    before = shutil.copytree(family, tmp_path / "before")
    assert not report(family)["families"][0]["uniform"]
    otmeta("metrics", "--unify", "--check", family, status=1)
    otmeta("metrics", "--unify", "-i", family)
    for path in family.iterdir():
        assert unified(path) == (800, -200, 90, 1010, 305)
        assert freetype.Face(str(path)).height == 1090
        checker.assert_only_tables_changed(before / path.name, path, {"hhea", "OS/2"})
        subprocess.run(["ots-sanitize", path], check=True, capture_output=True)
    after = report(family)
    assert after["families"][0]["uniform"] and not any(face["clipped"] for face in after["faces"])
    otmeta("metrics", "--unify", "--check", family)


@pytest.mark.parametrize(
    ("options", "line"),
    [
        ("--line-height 120%", (900, -300, 0)),
        ("--line-height 90", (720, -180, 0)),
        ("--line-height 120.5% --line-gap 5", (900, -300, 5)),
        ("--line-height 120% --ascender 1000", (1000, -200, 0)),
        ("--line-height 120% --descender -250", (950, -250, 0)),
        ("--line-height 120% --ascender 800 --descender -300", (800, -300, 100)),
        ("--ascender 950", (950, -200, 90)),
        ("--descender=-1 --line-gap 0", (800, -1, 0)),
    ],
)
def test_a_line_can_be_asked_for(options, line, family):
    otmeta("metrics", *options.split(), "-i", family)
    assert {unified(path)[:3] for path in family.iterdir()} == {line}
    otmeta("metrics", *options.split(), "--check", family)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--line-height 1.2 -i", "120%"),
        ("--descender 200 -i", "-32768 to 0"),
        ("--line-height 100% --ascender 1100 -i", "[impossible-metrics]"),
        ("--line-height 100% --ascender 800 --descender -200 --line-gap 1 -i", "cannot be made"),
        ("--unify", "-o FILE"),
        ("-i", "nothing to change"),
    ],
)
def test_a_bad_request_changes_nothing(options, message, family):
    before = {path: path.read_bytes() for path in family.iterdir()}
    assert message in otmeta("metrics", *options.split(), family, status=2).err
    assert {path: path.read_bytes() for path in family.iterdir()} == before


def test_faces_with_another_em_are_scaled(family):
    tall = GLYPHS | {"Aring": (0xC5, 680, (10, 0, 670, 2301))}
    save(box_font(tall, em=2048, style="Light", usWeightClass=300), family, "Light.ttf")
    otmeta("metrics", "--unify", "--allow=line-moves", "-i", family)
    assert unified(family / "Regular.ttf") == (800, -200, 90, 1124, 305)
    assert unified(family / "Light.ttf") == (1638, -410, 184, 2301, 625)
    assert report(family)["families"][0]["uniform"]
    otmeta("metrics", "--unify", "--check", family)


def test_families_are_kept_apart_and_copies_are_one_member(family):
    save(box_font(family="Other", hhea=(600, -100, 0)), family, "Other.ttf")
    web = box_font()
    web.font.flavor = "woff2"
    save(web, family, "Regular.woff2")
    assert [(f["family"], f["members"]) for f in report(family)["families"]] == [
        ("Box", 3),
        ("Other", 1),
    ]
    otmeta("metrics", "--unify", "-i", family)
    assert unified(family / "Other.ttf") == (600, -100, 0, 930, 220)
    assert unified(family / "Regular.woff2") == (800, -200, 90, 1010, 305)


def test_a_collection_is_unified(family, tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(path) for path in sorted(family.iterdir())]
    collection.save(tmp_path / "Box.ttc")
    otmeta("metrics", "--unify", "-i", tmp_path / "Box.ttc")
    assert {unified(tmp_path / "Box.ttc", face) for face in range(3)} == {
        (800, -200, 90, 1010, 305)
    }


@pytest.mark.parametrize("name", ["no-os2.ttf", "os2-v0-68.ttf", "os2-v4-cut-78.ttf", "os2-v5.ttf"])
def test_any_os2_table_can_be_unified(name, tmp_path):
    hhea = TTFont(CASES / name)["hhea"]
    written = otmeta("metrics", "--unify", "-", "-o", "-", stdin=(CASES / name).read_bytes()).stdout
    (tmp_path / name).write_bytes(written)
    assert unified(tmp_path / name)[:3] == (hhea.ascent, hhea.descent, hhea.lineGap)
    otmeta("metrics", "--unify", "--check", tmp_path / name)


def test_a_real_family_keeps_its_line(tmp_path):
    styles = ["Regular", "Bold", "Italic", "BoldItalic"]
    paths = [copy_font(installed_font(f"LiberationSerif-{s}.ttf"), tmp_path) for s in styles]
    heads = [TTFont(path)["head"] for path in paths]
    hhea = TTFont(paths[0])["hhea"]
    box = (max(head.yMax for head in heads), -min(head.yMin for head in heads))
    otmeta("metrics", "--unify", "--allow=line-moves", "-i", tmp_path)
    assert {unified(path) for path in paths} == {(hhea.ascent, hhea.descent, hhea.lineGap, *box)}


def test_a_variable_font_is_measured_at_its_named_instances(tmp_path):
    builder = box_font()
    half_way = {"stylename": "Bold", "location": {"wght": 650}}
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [half_way])
    deltas = [(0, -600), (0, 200), (0, 200), (0, -600)] + [(0, 0)] * 4
    builder.setupGvar({"Aring": [TupleVariation({"wght": (0, 1, 1)}, deltas)]})
    path = save(builder, tmp_path)
    otmeta("metrics", "--unify", "--allow=line-moves", "-i", path)
    assert unified(path)[3:] == (930 + 100, 300)


def test_there_is_a_limit_to_named_instances(tmp_path):
    builder = box_font()
    builder.setupFvar(
        [("wght", 1, 400, 900, "Weight")], [{"stylename": "A", "location": {"wght": 1}}]
    )
    builder.font["fvar"].instances *= 1025
    builder.setupGvar({})
    assert "1024" in otmeta("metrics", save(builder, tmp_path), status=2).err


def test_tables_that_can_override_the_result_get_a_warning(tmp_path):
    assert "MVAR" in otmeta("metrics", "--unify", "-n", CASES / "variable.ttf").err
    builder = box_font()
    builder.font["VDMX"] = DefaultTable("VDMX")
    builder.font["VDMX"].data = b"\0\1\0\0\0\0"
    assert "VDMX" in otmeta("metrics", save(builder, tmp_path)).err
    assert "[metrics-overridden]" not in otmeta("metrics", "--unify", "-n", CASES / "plain.ttf").err


def test_a_face_that_cannot_be_measured_is_reported_and_left(family):
    font = TTFont(family / "Bold.ttf", recalcBBoxes=False)
    font["glyf"] = DefaultTable("glyf")
    font["glyf"].data = b"\x7f" * 200
    font.save(family / "Damaged.ttf")
    before = (family / "Damaged.ttf").read_bytes()
    assert "[cannot-derive]" in otmeta("metrics", "--unify", "-i", family, status=2).err
    assert (family / "Damaged.ttf").read_bytes() == before
    assert unified(family / "Bold.ttf") == (800, -200, 90, 1010, 305)


def texts(svg):
    return ["".join(text.itertext()).strip() for text in svg.iter(f"{SVG}text")]


def test_the_picture_shows_before_and_after(family, tmp_path):
    otmeta("metrics", "--line-height", "150%", "-n", "--svg", tmp_path / "m.svg", family)
    svg = ElementTree.parse(tmp_path / "m.svg")
    assert len([path for path in svg.iter(f"{SVG}path") if path.get("d")]) == 3
    assert texts(svg).count("After") == texts(svg).count("Before Windows clips what is red") == 3
    assert texts(svg).count("150% typo") == 6


@pytest.mark.parametrize("name", ["Cantarell-Regular.otf", "terminus-normal.otb"])
def test_curves_and_bitmaps_are_drawn(name):
    svg = ElementTree.fromstring(otmeta("metrics", "--svg", "-", installed_font(name)).stdout)
    assert next(svg.iter(f"{SVG}path")).get("d").count("M") >= 3


def test_a_name_is_never_markup(tmp_path):
    path = save(box_font(family="<b>&\x1b\uffff"), tmp_path)
    svg = ElementTree.fromstring(otmeta("metrics", "--svg", "-", path).stdout)
    assert texts(svg)[0].startswith("<b>&")
    assert "\x1b" not in otmeta("metrics", path).out


def test_the_picture_never_replaces_a_font(family):
    before = (family / "Bold.ttf").read_bytes()
    otmeta("metrics", "--svg", *sorted(family.iterdir()), status=2)
    assert (family / "Bold.ttf").read_bytes() == before


def test_the_picture_in_the_manual_is_current(tmp_path):
    picture = tmp_path / "metrics.svg"
    otmeta("metrics", "--line-height", "140%", "-n", "--svg", picture, ROOT / "examples/Sample.ttf")
    assert picture.read_text() == (ROOT / "docs/metrics.svg").read_text()


def test_an_instance_with_a_negative_coordinate_is_measured_there():
    path = installed_font("Inter.var.ttf")
    font = TTFont(path)
    tops = {}
    for instance in font["fvar"].instances:
        glyphs = font.getGlyphSet(location=instance.coordinates)
        pen = ControlBoundsPen(glyphs)
        glyphs["uni1EA4"].draw(pen)
        tops[round(pen.bounds[3])] = instance.coordinates
    assert tops[max(tops)]["slnt"] < 0
    report = otmeta("metrics", "--format", "json", path).out
    (above,) = re.findall(r'"uni1EA4",[^}]*"above": (\d+)', report)
    assert int(above) == max(tops) - font["OS/2"].usWinAscent
