"""Names that `auto` builds from the family and the style."""

import pytest
from named_fonts import GERMAN, MAC, WINDOWS, named_font, names_of
from support import TRAPS, copy_font, get, otmeta

AUTOS = ("name.3=auto", "name.4=auto", "name.6=auto")


@pytest.mark.parametrize(
    ("names", "full", "postscript"),
    [
        ({1: "A B", 2: "Bold Italic"}, "A B Bold Italic", "AB-BoldItalic"),
        ({1: "A Lt", 2: "Italic", 16: "Á", 17: "Light Italic"}, "Á Light Italic", "A-LightItalic"),
        ({1: "A Light", 2: "Italic", 16: "A"}, "A Light Italic", "ALight-Italic"),
        ({1: "A", 2: "Regular", 4: "B"}, "A", "A-Regular"),
        ({1: "A", 2: "Regular", 4: "B Regular"}, "A Regular", "A-Regular"),
    ],
)
def test_each_name_is_built_from_the_family_and_the_style(tmp_path, names, full, postscript):
    font = named_font(tmp_path, names)
    otmeta("set", *AUTOS, "-i", font)
    unique = f"{get('fontRevision', font)};CASE;{postscript}"
    assert names_of(font) == names | {3: unique, 4: full, 6: postscript}
    otmeta("set", *AUTOS, "--check", font)


def test_auto_sees_what_the_same_command_sets(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta(
        "set", *AUTOS, "name.1=New", "style=bold", "achVendID=AB", "fontRevision=2.5", "-i", font
    )
    assert [names_of(font)[i] for i in (3, 4, 6)] == ["2.500;AB;New-Bold", "New Bold", "New-Bold"]


def test_every_english_record_changes_and_a_translation_only_when_addressed(tmp_path):
    names = {1: "A", 2: "Bold", 4: "X"}
    records = [(i, key, text) for key in (MAC, WINDOWS) for i, text in names.items()]
    font = named_font(tmp_path, [*records, (2, GERMAN, "Fett"), (4, GERMAN, "X")])
    otmeta("set", "name.4=auto", "-i", font)
    assert [names_of(font, key)[4] for key in (MAC, WINDOWS, GERMAN)] == ["A Bold", "A Bold", "X"]
    otmeta("set", "name.4@3,1,0x407=auto", "-i", font)
    assert names_of(font, GERMAN)[4] == "A Fett"


def test_the_word_is_text_for_other_names_and_in_capitals(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "name.9=auto", "name.4=Auto", "-i", font)
    assert [names_of(font)[i] for i in (9, 4)] == ["auto", "Auto"]


@pytest.mark.parametrize("names", [{2: "Bold"}, {1: "A"}, {1: "明朝", 2: "Bold"}])
def test_without_a_latin_family_and_style_there_is_no_postscript_name(tmp_path, names):
    result = otmeta("set", "name.6=auto", "-n", named_font(tmp_path, names), status=2)
    assert "[cannot-derive]" in result.err


def test_auto_and_another_text_for_one_name_conflict(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    result = otmeta("set", "name.6=auto", "name.6=Other", "-n", font, status=2)
    assert "[conflicting-values]" in result.err


def test_check_offers_the_postscript_name_that_auto_gives(tmp_path):
    font = copy_font(TRAPS / "accented-family.ttf", tmp_path)
    assert " name.6=EcoleSans-Regular " in otmeta("check", font, status=1).out
    otmeta("set", "name.6=auto", "name.4=École Sans Regular", "-i", font)
    assert names_of(font)[6] == "EcoleSans-Regular"
    otmeta("check", "--profile", "google-fonts", "--only", "google-names", font)
