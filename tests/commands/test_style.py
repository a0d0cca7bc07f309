"""Setting the style link everywhere at once."""

import pytest
from fontTools.ttLib import TTFont
from named_fonts import GERMAN, MAC, WINDOWS, named_font, names_of
from support import copy_font, get, installed_font, otmeta


@pytest.mark.parametrize(
    ("style", "selection", "mac_style", "subfamily"),
    [
        ("regular", 0x40, 0, "Regular"),
        ("bold", 0x20, 1, "Bold"),
        ("italic", 0x01, 2, "Italic"),
        ("bold-italic", 0x21, 3, "Bold Italic"),
    ],
)
def test_both_fields_and_name_2_change_and_other_bits_stay(
    tmp_path, style, selection, mac_style, subfamily
):
    font = named_font(tmp_path, {1: "A", 2: "BoldItalic"})
    otmeta("set", "fsSelection=0x81", "macStyle=0x22", "-i", font)
    assert "warning" not in otmeta("set", f"style={style}", "-i", font).err
    read = TTFont(font)
    assert (read["OS/2"].fsSelection, read["head"].macStyle) == (0x80 | selection, 0x20 | mac_style)
    assert names_of(font) == {1: "A", 2: subfamily}
    otmeta("set", f"style={style}", "--check", font)


def test_a_subfamily_that_says_more_moves_to_name_17(tmp_path):
    records = [(i, key, text) for key in (MAC, WINDOWS) for i, text in ((1, "A"), (2, "Light"))]
    font = named_font(tmp_path, [*records, (2, GERMAN, "Leicht")])
    otmeta("set", "style=regular", "name.1=A Light", "-i", font)
    assert (
        names_of(font) == names_of(font, MAC) == {1: "A Light", 2: "Regular", 16: "A", 17: "Light"}
    )
    assert names_of(font, GERMAN) == {2: "Leicht"}


@pytest.mark.parametrize(("style", "german"), [("bold", "Bold"), ("regular", "Standard")])
def test_a_translated_link_does_not_stay_untrue(tmp_path, style, german):
    font = named_font(
        tmp_path, [(1, WINDOWS, "A"), (2, WINDOWS, "Regular"), (2, GERMAN, "Standard")]
    )
    otmeta("set", f"style={style}", "-i", font)
    assert names_of(font, GERMAN) == {2: german}


def test_typographic_names_that_exist_or_are_given_stand(tmp_path):
    font = named_font(tmp_path, {1: "A Thin", 2: "Oblique", 16: "A"})
    otmeta("set", "style=italic", "name.17=Thin Oblique", "-i", font)
    assert names_of(font) == {1: "A Thin", 2: "Italic", 16: "A", 17: "Thin Oblique"}


@pytest.mark.parametrize(
    ("old", "given"),
    [("Book", ("name.1=New", "name.2=Bold")), ("Light", ("name.1=New",)), ("Book", ())],
)
def test_names_that_are_replaced_or_untrue_do_not_come_back(tmp_path, old, given):
    font = named_font(tmp_path, {1: "Old", 2: old})
    otmeta("set", *given, "style=bold", "-i", font)
    assert names_of(font) == {1: "New" if given else "Old", 2: "Bold"}


def test_a_font_without_os2_is_styled_in_head(tmp_path):
    font = copy_font("no-os2.ttf", tmp_path)
    otmeta("set", "style=bold", "-i", font)
    assert (get("macStyle", font), get("name.2", font)) == ("1", "Bold")


def test_a_bold_face_flagged_regular_is_mended(tmp_path):
    font = copy_font(installed_font("KaTeX_Main-Bold.ttf"), tmp_path)
    otmeta("set", "style=bold", "-i", font)
    assert TTFont(font)["OS/2"].fsSelection & 0x61 == 0x20
    assert 17 not in names_of(font)
