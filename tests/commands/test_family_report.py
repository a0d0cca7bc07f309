"""`otmeta family` shows what fontconfig, FreeType and fontTools find."""

import json
import subprocess

import freetype
import pytest
from fontTools.ttLib import TTFont
from support import CASES, TRAPS, copy_font, installed_font, otmeta


def shown(*paths):
    return json.loads(otmeta("family", "--format=json", *paths).out)


def test_each_button_reaches_the_face_that_fontconfig_gives_that_style():
    paths = sorted(installed_font("LiberationSans-Regular.ttf").parent.glob("Liberation*.ttf"))
    listed = subprocess.check_output(
        ["fc-scan", "-f", "%{family[0]}|%{style[0]}\n", *paths], text=True
    )
    keys = {"Regular": "regular", "Bold": "bold", "Italic": "italic", "Bold Italic": "boldItalic"}
    menus = {menu["name"]: menu for family in shown(*paths) for menu in family["menus"]}
    assert len(paths) == 4 * len(menus) > 0
    for family, style in (line.split("|") for line in listed.splitlines()):
        assert menus[family][keys[style]] == [style]


@pytest.mark.parametrize("name", ["DejaVuSansCondensed-BoldOblique.ttf", "Cantarell-Light.otf"])
def test_the_descriptors_and_the_line_are_the_fonts(name):
    path = installed_font(name)
    (face,) = shown(path)[0]["faces"]
    font, scaled = TTFont(path), freetype.Face(str(path))
    assert face["css"] == {
        "weight": str(font["OS/2"].usWeightClass),
        "stretch": {4: "87.5%", 5: "100%"}[font["OS/2"].usWidthClass],
        "style": "italic" if font["OS/2"].fsSelection & 1 else "normal",
    }
    assert face["postscriptName"] == scaled.postscript_name.decode()
    assert face["linePercent"]["freetype"] == round(100 * scaled.height / scaled.units_per_EM, 1)


def test_a_variable_font_is_shown_by_its_instances_and_its_range():
    font = TTFont(CASES / "variable.ttf")
    whole, *instances = shown(CASES / "variable.ttf")[0]["faces"]
    axis = font["fvar"].axes[0]
    assert (whole["kind"], whole["css"]["weight"]) == (
        "variable",
        f"{axis.minValue:g} {axis.maxValue:g}",
    )
    assert {face["style"]: float(face["css"]["weight"]) for face in instances} == {
        font["name"].getDebugName(i.subfamilyNameID): i.coordinates["wght"]
        for i in font["fvar"].instances
    }


def test_copies_are_shown_once_and_rivals_both(tmp_path):
    (family,) = shown(CASES / "plain.ttf", CASES / "plain.woff2")
    assert len(family["faces"]) == 1
    for font in (TRAPS / "three").iterdir():
        copy_font(font, tmp_path)
    light = TTFont(tmp_path / "Sample-Light.ttf")
    light["name"].setName("Sample", 1, 3, 1, 0x409)
    light.save(tmp_path / "Sample-Light.ttf")
    assert "Light or Regular" in otmeta("family", tmp_path).out


def test_a_face_with_a_line_of_its_own_gets_a_row():
    rows = otmeta("family", TRAPS / "taller-bold").out.split("Line height")[1].splitlines()[1:]
    assert [row.split("  ")[1] for row in rows] == ["Bold", "the others"]


def test_a_name_cannot_steer_the_terminal_or_break_a_column(tmp_path):
    font = TTFont(CASES / "plain.ttf")
    font["name"].setName("A\tB\x1b[2J", 1, 3, 1, 0x409)
    font.save(tmp_path / "a.ttf")
    text = otmeta("family", tmp_path / "a.ttf").out
    assert "A\\tB\\x1b[2J" in text and not set("\t\x1b") & set(text)
