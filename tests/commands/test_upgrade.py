"""Raising OS/2's version, and building the table for a font without one."""

import subprocess

import checker
import pytest
from box_fonts import box_font, save
from derived import derived_values, stored_values
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from support import CASES, otmeta

LENGTHS = {0: 78, 1: 86, 2: 96, 3: 96, 4: 96, 5: 100}


def upgrade(path, version, tmp_path, *more):
    new = tmp_path / "New.ttf"
    messages = otmeta("set", f"OS/2.version={version}", *more, path, "-o", new).err
    assert checker.faults(new) == []
    assert len(checker.read(new).table("OS/2")) == LENGTHS[version]
    return new, messages


def assert_sanitizer_accepts(path):
    subprocess.run(["ots-sanitize", path], check=True, capture_output=True)


@pytest.mark.parametrize(
    ("name", "version"),
    [
        *[("os2-v0-68.ttf", version) for version in range(1, 6)],
        ("os2-v1-86.ttf", 4),
        ("os2-v4-cut-78.ttf", 4),
        ("os2-v4-cut-78.ttf", 5),
        ("os2-long-tail.ttf", 5),
    ],
)
def test_old_values_stay_and_new_ones_are_measured(name, version, tmp_path):
    new, messages = upgrade(CASES / name, version, tmp_path)
    checker.assert_only_tables_changed(CASES / name, new, {"OS/2"})
    old_table = checker.read(CASES / name).table("OS/2")[:96]
    assert checker.read(new).table("OS/2")[4 : len(old_table)] == old_table[4:]
    assert "[fields-filled]" in messages
    assert_sanitizer_accepts(new)

    font = TTFont(new)
    os2, hhea, head = font["OS/2"], font["hhea"], font["head"]
    if len(old_table) == 68:
        assert (os2.sTypoAscender, os2.sTypoDescender) == (hhea.ascent, hhea.descent)
        assert (os2.usWinAscent, os2.usWinDescent) == (head.yMax, max(0, -head.yMin))
    if version >= 2 and len(old_table) < 96:
        expected = derived_values(TTFont(new))
        assert os2.sxHeight == expected["OS/2.sxHeight"]
        assert os2.sCapHeight == expected["OS/2.sCapHeight"]
        assert (os2.usDefaultChar, os2.usBreakChar) == (0, 0x20)
    if version == 5:
        assert checker.read(new).table("OS/2")[96:] == b"\0\0\xff\xff"


def test_a_dropped_tail_is_mentioned(tmp_path):
    assert "8 bytes" in upgrade(CASES / "os2-long-tail.ttf", 5, tmp_path)[1]


def test_an_overlong_table_keeps_its_tail_at_its_own_version():
    otmeta("set", "OS/2.version=4", "--check", CASES / "os2-long-tail.ttf")


def test_fields_that_change_meaning_are_brought_along(tmp_path):
    vai, arabic = 1 << 12, 1 << 13
    builder = box_font(version=1, fsType=0x10E, fsSelection=0xB340, xAvgCharWidth=1)
    builder.font["OS/2"].ulUnicodeRange1 = 1 | vai | arabic
    new, messages = upgrade(save(builder, tmp_path), 4, tmp_path)
    os2 = TTFont(new)["OS/2"]
    assert (os2.fsType, os2.fsSelection, os2.ulUnicodeRange1) == (0x8, 0xB040, 1 | arabic)
    assert "[fields-adjusted]" in messages and "[embedding-bits-take-effect]" in messages


def test_bits_that_freetype_obeys_in_any_version_stay(tmp_path):
    path = save(box_font(version=3, fsSelection=0x381, sTypoLineGap=500), tmp_path)
    new, messages = upgrade(path, 4, tmp_path)
    assert TTFont(new)["OS/2"].fsSelection == 0x381 and "[line-moves]" not in messages


def test_the_average_width_changes_only_when_asked(tmp_path):
    path = save(box_font(version=1, xAvgCharWidth=250), tmp_path)
    new, messages = upgrade(path, 4, tmp_path)
    assert TTFont(new)["OS/2"].xAvgCharWidth == 250
    assert "[average-width-kept]" in messages
    font = TTFont(upgrade(path, 4, tmp_path, "xAvgCharWidth=auto")[0])
    assert font["OS/2"].xAvgCharWidth == derived_values(font)["OS/2.xAvgCharWidth"]


def test_the_rest_of_the_patch_wins_and_is_not_announced(tmp_path):
    path = save(box_font(version=1), tmp_path)
    more = ["sxHeight=7", "xAvgCharWidth=9", "fsSelection.USE_TYPO_METRICS=on"]
    new, messages = upgrade(path, 4, tmp_path, *more)
    os2 = TTFont(new)["OS/2"]
    assert (os2.sxHeight, os2.xAvgCharWidth, os2.fsSelection & 0x80) == (7, 9, 0x80)
    (filled,) = [line for line in messages.splitlines() if "[fields-filled]" in line]
    assert "sCapHeight 700" in filled and "sxHeight" not in filled


@pytest.mark.parametrize("version", LENGTHS)
def test_a_whole_table_is_built(version, tmp_path):
    new, messages = upgrade(CASES / "no-os2.ttf", version, tmp_path)
    assert "built an OS/2 table" in messages
    assert_sanitizer_accepts(new)
    assert stored_values(TTFont(new)) == derived_values(TTFont(new))


def test_a_built_table_follows_the_other_tables(tmp_path):
    builder = box_font(italicAngle=-10, em=2000)
    builder.font["head"].macStyle = 0b100011
    builder.font["post"].underlineThickness = 77
    del builder.font["OS/2"]
    os2 = TTFont(upgrade(save(builder, tmp_path), 4, tmp_path)[0])["OS/2"]
    assert (os2.usWeightClass, os2.usWidthClass, os2.fsSelection, os2.fsType) == (700, 3, 0x21, 0)
    assert (os2.sTypoAscender, os2.sTypoDescender, os2.sTypoLineGap) == (800, -200, 90)
    assert (os2.yStrikeoutSize, os2.ySuperscriptYSize) == (77, 1200)
    assert os2.ySubscriptXOffset < 0 < os2.ySuperscriptXOffset


def test_a_font_that_cannot_be_measured_gets_defaults(tmp_path):
    font = TTFont(save(box_font(), tmp_path), recalcBBoxes=False)
    del font["OS/2"]
    font["glyf"] = DefaultTable("glyf")
    font["glyf"].data = b"\x7f" * 200
    font.save(tmp_path / "Damaged.ttf")
    os2 = TTFont(upgrade(tmp_path / "Damaged.ttf", 4, tmp_path)[0])["OS/2"]
    assert (os2.sxHeight, os2.usWinAscent, os2.usWinDescent) == (0, 930, 220)
