"""Giving a family a new name."""

import subprocess

import checker
import pytest
from fontTools.ttLib import TTFont
from named_fonts import MAC, WINDOWS, cff_of, named_font, names_of
from support import CASES, copy_font, get, installed_font, otmeta

JAPANESE = (3, 1, 0x411)


def rename(font, family, *options):
    """Rename in place, and see that doing it again would change nothing."""
    result = otmeta("rename", family, *options, "-i", font)
    otmeta("rename", family, *options, "--check", font)
    return result


def fc_scan(font, pattern):
    command = ["fc-scan", "--format", pattern + "\n", font]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


@pytest.mark.parametrize(
    "name", ["Cantarell-Light.otf", "Inter.var.ttf", "LiberationSans-BoldItalic.ttf"]
)
def test_fontconfig_sees_the_new_family_and_the_same_styles(tmp_path, name):
    original = installed_font(name)
    font = copy_font(original, tmp_path)
    rename(font, "New Family")
    assert set(fc_scan(font, "%{family[0]}")) == {"New Family"}
    styles = "%{style}|%{weight}|%{slant}|%{variable}"
    assert fc_scan(font, styles) == fc_scan(original, styles)
    assert ("True" in fc_scan(font, "%{variable}")) == name.startswith("Inter")
    checker.assert_only_tables_changed(original, font, {"name", "CFF "})


def test_every_name_built_from_the_family_changes_and_the_rest_are_listed(tmp_path):
    def names(family):
        compact = family.replace(" ", "")
        return {
            0: "Copyright the Old Sans authors",
            1: f"{family} Light",
            2: "Italic",
            3: f"1.000;CASE;{compact}-LightItalic",
            4: f"{family} Light Italic",
            6: f"{compact}-LightItalic",
            7: "Old Sans is a trademark",
            10: "Bold Sans-serif",
            16: family,
            17: "Light Italic",
            18: f"{family} Light It",
            20: f"{compact}-LightItalic-H",
            21: f"{family} Caption",
            25: f"{compact}Italic",
        }

    records = [(i, key, text) for key in (MAC, WINDOWS) for i, text in names("Old Sans").items()]
    font = named_font(tmp_path, records)
    result = rename(font, "New Grotesk")
    assert names_of(font) == names_of(font, MAC) == names("New Grotesk")
    assert "remains in name.0 (copyright), name.7 (trademark) [old-name-remains]" in result.err


@pytest.mark.parametrize(
    ("name_id", "before", "after"),
    [
        (1, "Old Sn Cond", "New One Condensed"),
        (3, "Maker: Old Sans: 2003", "Maker: New One: 2003"),
        (3, "Old Sans: Old Sans Bold", "Old Sans: New One Bold"),
        (3, "OldSans:VF", "NewOne:VF"),
        (3, "FONTLAB:OTFEXPORT", "FONTLAB:OTFEXPORT;NewOne-CdBd"),
        (4, "OldSans-CdBd", "NewOne-CdBd"),
        (4, "OS Cd Bd", "New One Condensed Bold"),
        (6, "old_sans", "NewOne"),
        (6, "Old-SansItalic", "NewOne-Italic"),
        (6, "OldSansBold", "NewOneBold"),
        (6, "Old Sans (Bold)", "NewOneBold"),
        (6, "OldSn-Bd", "NewOne-CondensedBold"),
        (6, "OldSansation", "NewOne-CondensedBold"),
    ],
)
def test_other_spellings_and_abbreviations_are_renamed(tmp_path, name_id, before, after):
    names = {1: "Old Sans Cond", 2: "Bold", 6: "OldSans-CdBd", 16: "Old Sans", 17: "Condensed Bold"}
    font = named_font(tmp_path, names | {name_id: before})
    rename(font, "New One")
    assert names_of(font)[name_id] == after


def test_a_translated_family_is_renamed_too(tmp_path):
    font = named_font(
        tmp_path, [(1, WINDOWS, "Old"), (1, JAPANESE, "旧体"), (4, JAPANESE, "旧体 太字")]
    )
    rename(font, "New")
    assert names_of(font, JAPANESE) == {1: "New", 4: "New 太字"}


def test_instances_get_new_postscript_names(tmp_path):
    built = TTFont(CASES / "variable.ttf")
    instances = built["fvar"].instances
    for instance, name in zip(instances, ["CaseSansVF-Regular", "CS-Bd"], strict=True):
        instance.postscriptNameID = built["name"].addName(name)
    font = tmp_path / "font.ttf"
    built.save(font)
    rename(font, "New")
    assert [names_of(font)[i.postscriptNameID] for i in instances] == ["NewVF-Regular", "New-Bold"]


def test_postscript_names_stay_legal(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    rename(font, "Æon Café (100%)")
    assert names_of(font)[1] == "Æon Café (100%)"
    assert names_of(font)[6] == cff_of(font)[0] == "AEonCafe100-Regular"


def test_a_long_name_warns_and_leaves_room_for_the_style(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    assert "name-too-long" not in rename(font, "é" * 31).err
    assert "name 1 has 32 characters" in rename(font, "y" * 32).err
    assert "cut short" in rename(font, "z" * 70).err
    assert names_of(font)[6] == "z" * 55 + "-Regular"


def test_a_name_within_the_new_one_is_no_leftover(tmp_path):
    font = named_font(
        tmp_path, {0: "Old Tight authors", 1: "Old", 3: "Old: Old", 7: "Old Tight, after Old"}
    )
    assert "in name.3 (unique-id), name.7 (trademark) [" in rename(font, "Old Tight").err


def test_several_families_need_from(tmp_path):
    one = named_font(tmp_path, {1: "One"}, "one.ttf")
    two = named_font(tmp_path, {1: "Two Light", 16: "Two"}, "two.ttf")
    assert (
        "'One', 'Two'; pick one with --from"
        in otmeta("rename", "New", "-i", tmp_path, status=2).err
    )
    assert (
        "[family-absent]" in otmeta("rename", "--from", "Tow", "New", "-i", tmp_path, status=2).err
    )
    rename(tmp_path, "New", "--from", "two")
    assert (get("name.1", one), get("name.1", two)) == ("One", "New Light")


@pytest.mark.parametrize("name", ["shared-os2.ttc", "meta-private.woff", "plain.woff2"])
def test_every_container_can_come_through_a_pipe(tmp_path, name):
    font = tmp_path / name
    otmeta("rename", "New", "-", "-o", font, stdin=(CASES / name).read_bytes())
    for face in range(len(checker.read(font).faces)):
        assert names_of(font, face=face)[6].startswith("New-")
    checker.assert_only_tables_changed(CASES / name, font, {"name"})


@pytest.mark.parametrize("family", ["", " ", "a\nb", "新体", "()", "Forgotten.ttf"])
def test_a_name_that_cannot_work_is_refused(family):
    assert "error:" in otmeta("rename", family, "-n", CASES / "plain.ttf", status=2).err
