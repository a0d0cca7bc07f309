"""Rewriting the names and the version in a CFF table."""

import subprocess

import checker
import pytest
from fontTools.ttLib import TTCollection, TTFont
from named_fonts import cff_of, cff_table, cid_table, drawings, numbers, with_tables
from support import CASES, copy_font, installed_font, otmeta

LONG_NAME = "A Family With A Far Longer Name Than Before"
VERSION, FULL_NAME, FAMILY_NAME, WEIGHT = b"\0", b"\2", b"\3", b"\4"


def cff_font(folder, table):
    return with_tables(folder / "font.otf", {"CFF ": table}, "plain.otf")


def edit_keeping_glyphs(font, *command):
    before = drawings(font)
    otmeta(*command, "-i", font)
    assert drawings(font) == before
    return cff_of(font)


@pytest.mark.parametrize("family", ["A", LONG_NAME])
def test_a_real_font_draws_as_before(tmp_path, family):
    original = installed_font("Cantarell-Light.otf")
    font = copy_font(original, tmp_path)
    name, top = edit_keeping_glyphs(font, "rename", family)
    assert name == family.replace(" ", "") + "-Light"
    assert (top.FamilyName, top.FullName) == (family, f"{family} Light")
    checker.assert_only_tables_changed(original, font, {"name", "CFF "})
    subprocess.run(["ots-sanitize", font], check=True, capture_output=True)


def test_renaming_back_gives_the_same_file(tmp_path):
    original = installed_font("Cantarell-Light.otf")
    font = copy_font(original, tmp_path)
    otmeta("rename", "Longer Name", "-i", font)
    otmeta("rename", "Cantarell", "-i", font)
    assert font.read_bytes() == original.read_bytes()


# The paddings bring offsets near where their spelling changes size: 107, 1131 and 32767.
@pytest.mark.parametrize("family", ["A", LONG_NAME])
@pytest.mark.parametrize("padding", [0, 40, 980, 32600])
def test_offsets_may_need_another_spelling(tmp_path, padding, family):
    table = cff_table([b"Case Sans"], numbers(391) + FAMILY_NAME, padding=padding + 20)
    assert edit_keeping_glyphs(cff_font(tmp_path, table), "rename", family)[1].FamilyName == family


@pytest.mark.parametrize("family", ["A", LONG_NAME])
@pytest.mark.parametrize(
    "layout",
    [
        {},
        {"padding": 950},
        {"padding": 32590},
        {"order": ["dicts", "private", "subrs", "glyphs", "select", "charset"]},
        {"order": ["private", "subrs", "glyphs", "select", "charset", "dicts"]},
        {
            "order": ["charset", "select", "glyphs", "padding", "private", "dicts", "subrs"],
            "padding": 950,
        },
    ],
    ids=str,
)
def test_a_cid_font_keeps_its_font_dicts_working(tmp_path, layout, family):
    font = cff_font(tmp_path, cid_table(**layout))
    name, top = edit_keeping_glyphs(font, "rename", family)
    assert (top.FamilyName, top.FDArray[0].FontName) == (family, f"{name}-Kana")
    assert edit_keeping_glyphs(font, "stamp", "--revision", "12.345")[1].CIDFontVersion == 12.345
    otmeta("stamp", "--revision", "12.345", "--check", font)


def test_a_string_that_also_names_a_glyph_stays(tmp_path):
    table = cff_table([b"CaseSans"], numbers(391) + FAMILY_NAME, glyph_sids=(34, 391))
    _, top = edit_keeping_glyphs(cff_font(tmp_path, table), "rename", "New")
    assert (top.FamilyName, top.charset[2]) == ("New", "CaseSans")


def test_entries_that_share_a_string_part_where_they_must(tmp_path):
    shared = b"".join(numbers(391) + key for key in (FULL_NAME, FAMILY_NAME, WEIGHT))
    _, top = edit_keeping_glyphs(
        cff_font(tmp_path, cff_table([b"Case Sans"], shared)), "rename", "New"
    )
    assert (top.FullName, top.FamilyName, top.Weight) == ("New", "New", "Case Sans")


def test_a_standard_string_gives_way_to_a_new_one(tmp_path):
    font = cff_font(tmp_path, cff_table([], numbers(379) + VERSION))
    assert cff_of(font)[1].version == "001.000"
    assert edit_keeping_glyphs(font, "stamp", "--revision", "2.5")[1].version == "2.5"


def test_a_shared_table_changes_for_all_faces_or_none(tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(CASES / "plain.otf") for _ in range(2)]
    font = tmp_path / "pair.otc"
    collection.save(font)
    assert "[shared-cff-kept]" in otmeta("stamp", "--revision", "2.0", "-y", "1", "-i", font).err
    assert [cff_of(font, face)[1].version for face in (0, 1)] == ["1.001", "1.001"]
    otmeta("stamp", "--revision", "3.0", "-i", font)
    assert [cff_of(font, face)[1].version for face in (0, 1)] == ["3.0", "3.0"]
    assert len({face["CFF "].offset for face in checker.read(font).faces}) == 1


@pytest.mark.parametrize("length", [3, 30, 75])
def test_a_cut_table_is_refused_only_by_edits_that_reach_it(tmp_path, length):
    font = cff_font(tmp_path, cid_table()[:length])
    assert "[damaged-table]" in otmeta("rename", "New", "-i", font, status=2).err
    otmeta("set", "fsType=0", "-i", font)
