"""The names of axes and instances, and meta's text, in get and set."""

import subprocess

import checker
import pytest
from dumps import PLAIN, ids, name, table
from fontTools.ttLib import TTFont
from support import copy_font, get, otmeta
from variable_fonts import VARIABLE, assert_sanitizer_keeps, instances, rich_font, stat_names


@pytest.fixture(name="font")
def font_fixture(tmp_path):
    return rich_font(tmp_path / "font.ttf")


def postscript_names(font):
    return [postscript for _, postscript, _ in instances(font)]


def test_get_prints_each(font):
    assert get("axis.wght.name", font) == "Weight"
    assert get("axis.ital.name", font) == "Italic"
    assert get("instance.2.name", font) == "Semi Bold"
    assert get("instance.*.name", font) == "Regular, Medium, Semi Bold, Bold"
    assert get("meta.slng", font) == "Latn, Cyrl"


def test_a_name_of_its_own_is_edited_in_place(font, tmp_path):
    edited = tmp_path / "edited.ttf"
    otmeta("set", "instance.2.name=Demi", "axis.wght.name=Heft", font, "-o", edited)
    checker.assert_only_tables_changed(font, edited, {"name"})
    assert instances(edited)[2][0] == "Demi"
    assert name(edited, table(edited, "STAT").table.DesignAxisRecord.Axis[0].AxisNameID) == "Heft"
    listing = subprocess.run(
        ["fc-scan", "-f", "%{style}\n", edited], capture_output=True, check=True
    )
    assert b"Demi" in listing.stdout.split()


def test_a_shared_name_is_copied_with_its_translations(tmp_path):
    font = rich_font(tmp_path / "f.ttf", lambda f: f["name"].setName("Fett", 257, 3, 1, 0x407))
    words = stat_names(font)
    assert "name-copied" in ids(otmeta("set", "instance.3.name=Heavy", "-i", font))
    assert (instances(font)[3][0], stat_names(font)) == ("Heavy", words)
    copy = table(font, "fvar").instances[3].subfamilyNameID
    assert str(table(font, "name").getName(copy, 3, 1, 0x407)) == "Fett"
    assert_sanitizer_keeps(font, ("fvar", "STAT"))


def test_the_fonts_own_names_are_never_edited_through_an_instance(font):
    otmeta("set", "instance.0.name=Book", "-i", font)
    assert (instances(font)[0][0], name(font, 2)) == ("Book", "Regular")


def test_an_axis_takes_one_copy_in_both_tables(tmp_path):
    font = rich_font(
        tmp_path / "f.ttf", lambda f: setattr(f["fvar"].instances[1], "subfamilyNameID", 256)
    )
    otmeta("set", "axis.wght.name=Heft", "-i", font)
    copy = table(font, "fvar").axes[0].axisNameID
    assert copy == table(font, "STAT").table.DesignAxisRecord.Axis[0].AxisNameID
    assert (name(font, copy), instances(font)[1][0]) == ("Heft", "Weight")


def test_the_present_values_change_nothing(font):
    otmeta(
        "set", "--check", "instance.3.name=Bold", "axis.wght.name=Weight", "meta.dlng=Latn", font
    )


def test_auto_follows_the_technical_note(font):
    values = ("instance.*.postscript=auto", "instance.1.name=Médium-2", "STAT=auto")
    result = otmeta("set", *values, "-i", font)
    expected = ["CaseSans-Regular", "CaseSans-Mdium2", "CaseSans-SemiBold", "CaseSans-Bold"]
    assert postscript_names(font) == expected
    assert "warning" not in result.err
    assert_sanitizer_keeps(font, ("fvar", "STAT"))
    otmeta("set", "--check", "instance.*.postscript=auto", font)
    otmeta(
        "set", "instance.*.postscript=auto", "name.25=CS", "instance.2.postscript=Own", "-i", font
    )
    assert postscript_names(font) == ["CaseSans-Regular", "CS-Mdium2", "Own", "CS-Bold"]
    otmeta("unset", "instance.*.postscript", "-i", font)
    assert postscript_names(font) == [None] * 4
    assert "Own" not in map(str, table(font, "name").names)


@pytest.mark.parametrize("prefix", [[], ["name.25=auto"], ["name.25=CaseSans"]])
def test_auto_keeps_an_italic_apart(font, tmp_path, prefix):
    italic = tmp_path / "italic.ttf"
    otmeta("set", "style=italic", "name.6=CaseSans-Italic", font, "-o", italic)
    otmeta("set", "instance.*.postscript=auto", *prefix, "-i", font, italic)
    assert len(set(postscript_names(font) + postscript_names(italic))) == 8
    if prefix == ["name.25=auto"]:
        assert (name(font, 25), name(italic, 25)) == ("CaseSans", "CaseSansItalic")
        assert postscript_names(italic)[3] == "CaseSansItalic-Bold"


@pytest.mark.parametrize(
    ("operands", "message"),
    [
        (["instance.4.name=Black"], "field-absent"),
        (["axis.wdth.name=Width"], "field-absent"),
        (["instance.1.weight=1"], "unknown-field"),
        (["instance.1.name="], "bad-value"),
        (["instance.1.postscript=Two Words"], "forbidden-value"),
        (["instance.*.name=Same"], "forbidden-value"),
        (["instance.1.name=A", "instance.1.name=B"], "conflicting-values"),
        (["axis.wght.name=A", "name.256=B"], "conflicting-values"),
        (["instance.1.name=Bold", "instance.*.postscript=auto"], "cannot-derive"),
        (["instance.1.name=中", "instance.1.postscript=auto"], "cannot-derive"),
    ],
)
def test_what_cannot_be_done_is_refused(font, operands, message):
    before = font.read_bytes()
    assert message in ids(otmeta("set", *operands, "-i", font, status=2))
    assert font.read_bytes() == before


def test_a_static_font_has_no_instances():
    assert ids(otmeta("set", "instance.*.postscript=auto", "-n", PLAIN, status=2)) == [
        "table-absent"
    ]
    assert ids(otmeta("set", "name.25=auto", "-n", PLAIN, status=2)) == ["cannot-derive"]
    otmeta("set", "instance.*.postscript=auto", "--skip-missing", "--check", PLAIN)


def test_replace_reaches_each_instance(font):
    otmeta("replace", "Bold", "Fat", "--in", "instance.*.name", "-i", font)
    assert [each[0] for each in instances(font)] == ["Regular", "Medium", "Semi Fat", "Fat"]


def test_meta_comes_with_its_first_entry_and_goes_with_its_last(tmp_path):
    font = copy_font(VARIABLE, tmp_path)
    otmeta("set", "meta.slng=Latn, Grek", "meta.dlng=Latn", "-i", font)
    assert list(table(font, "meta").data.items()) == [("dlng", "Latn"), ("slng", "Latn, Grek")]
    otmeta("unset", "meta.dlng", "-i", font)
    assert table(font, "meta").data == {"slng": "Latn, Grek"}
    otmeta("unset", "meta.slng", "-i", font)
    assert "meta" not in TTFont(font)
