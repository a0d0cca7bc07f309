"""{FIELD} in the values of `set --expand`, and in the names of files."""

import pytest
from named_fonts import named_font, names_of
from support import CASES, copy_font, get, otmeta

PLAIN = CASES / "plain.ttf"


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("{name.9};order 10492", "{name.1};order 10492"),
        ("{usWeightClass}/{style}/{name.1@3,1,0x409}", "400/regular/A"),
        ("{{name.1}} {{{name.1}}} {{ }", "{name.1} {A} { }"),
    ],
)
def test_a_field_is_what_get_prints_and_is_expanded_once(tmp_path, template, text):
    font = named_font(tmp_path, {1: "A", 9: "{name.1}"})
    otmeta("set", "--expand", f"name.10={template}", "-i", font)
    assert names_of(font)[10] == text


def test_without_expand_braces_are_text(tmp_path):
    font = copy_font(PLAIN, tmp_path)
    otmeta("set", "name.10={name.1}", "-i", font)
    assert names_of(font)[10] == "{name.1}"


def test_values_come_from_before_the_edit_and_a_fonts_auto_is_text(tmp_path):
    font = named_font(tmp_path, {1: "A", 2: "Bold", 4: "B", 9: "auto"})
    swap = ("name.4={name.9}", "name.9={name.4}")
    otmeta("set", "--expand", *swap, "name.6=auto", "sxHeight={usWeightClass}", "-i", font)
    assert names_of(font) == {1: "A", 2: "Bold", 4: "auto", 6: "A-Bold", 9: "B"}
    assert get("sxHeight", font) == "400"


def test_each_face_of_a_collection_has_its_own_values(tmp_path):
    font = copy_font("shared-os2.ttc", tmp_path)
    otmeta("set", "--expand", "name.10={name.6}!", "-i", font)
    faces = [names_of(font, face=face) for face in (0, 1)]
    assert faces[0][6] != faces[1][6]
    assert [names[10] for names in faces] == [names[6] + "!" for names in faces]


def test_an_absent_field_is_an_error_unless_skipped():
    command = ("set", "--expand", "name.10=x{name.19}", "--check", PLAIN)
    assert "error: this font has no name.19" in otmeta(*command, status=2).err
    assert "[field-absent]" in otmeta(*command, "--skip-missing").err


@pytest.mark.parametrize("template", ["{", "a{name.1", "{}", "{nothing}", "{name.*}"])
def test_a_template_that_cannot_be_read_is_refused(template):
    assert "error:" in otmeta("set", "--expand", f"name.10={template}", "-n", PLAIN, status=2).err
