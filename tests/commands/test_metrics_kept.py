"""What `metrics` keeps: the win metrics, an earlier release's line, and a CJK font's em box."""

import json

import freetype
import pytest
from box_fonts import CJK_GLYPHS, CJK_METRICS, EM_BOX, USE_TYPO, box_font, save, stored
from fontTools.ttLib import TTCollection, TTFont
from support import TRAPS, copy_font, otmeta


def lines(path):
    return json.loads(otmeta("metrics", "--format=json", path).out)["faces"][0]["lineHeight"]


def test_keep_win_leaves_the_win_metrics(tmp_path):
    font = copy_font(TRAPS / "tall-glyph.ttf", tmp_path)
    before = stored(font)
    otmeta("metrics", "--line-height", "110%", "--keep-win", "--strict", "-i", font)
    assert stored(font)["win"] == before["win"]
    assert freetype.Face(str(font)).height == 1100


@pytest.mark.parametrize("values", [{"fsSelection": USE_TYPO}, {}, {"version": 2}])
def test_like_gives_every_platform_the_earlier_line(values, tmp_path):
    old = save(box_font(usWinAscent=950, usWinDescent=230, **values), tmp_path, "Old.ttf")
    other_bit = {"fsSelection": values.get("fsSelection", 0) ^ USE_TYPO}
    new = save(box_font(hhea=(1200, -400, 0), sTypoLineGap=7, **other_bit), tmp_path, "New.ttf")
    otmeta("metrics", "--like", old, "--strict", "-i", new)
    assert stored(new) == stored(old) and lines(new) == lines(old)
    assert freetype.Face(str(new)).height == freetype.Face(str(old)).height
    otmeta("metrics", "--like", old, "--check", new)


def test_like_raises_no_version_that_it_does_not_need(tmp_path):
    old = save(box_font(), tmp_path, "Old.ttf")
    new = save(box_font(hhea=(900, -300, 0), version=2), tmp_path, "New.ttf")
    otmeta("metrics", "--like", old, "-i", new)
    assert TTFont(new)["OS/2"].version == 2


def test_like_scales_to_another_em(tmp_path):
    old = save(box_font(), tmp_path, "Old.ttf")
    new = save(box_font(em=2000, family="Renamed"), tmp_path, "New.ttf")
    otmeta("metrics", "--like", old, "-i", new)
    assert lines(new) == {system: 2 * line for system, line in lines(old).items()}


def test_like_warns_where_windows_would_clip_more(tmp_path):
    old = save(box_font(), tmp_path, "Old.ttf")
    new = save(box_font(usWinAscent=930), tmp_path, "New.ttf")
    assert "[clipping-grows]" in otmeta("metrics", "--like", old, "-n", new).err
    otmeta("metrics", "--like", old, "--keep-win", "--strict", "-i", new)
    assert stored(new)["win"] == (930, 210)


def test_like_finds_the_family_in_a_collection(tmp_path):
    old = TTCollection()
    old.fonts = [
        TTFont(save(box_font(family=family, hhea=(ascent, -200, 0)), tmp_path))
        for family, ascent in (("Another", 700), ("Box", 810))
    ]
    old.save(tmp_path / "Old.ttc")
    new = save(box_font(), tmp_path)
    otmeta("metrics", "--like", tmp_path / "Old.ttc", "-i", new)
    assert stored(new)["hhea"] == (810, -200, 0)
    stranger = save(box_font(family="Third"), tmp_path)
    refusal = otmeta("metrics", "--like", tmp_path / "Old.ttc", "-i", stranger, status=2).err
    assert "none is 'Third'" in refusal


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--keep-win"], "nothing to change"),
        (["--like", "Box.ttf", "--line-gap", "0", "-i"], "--like gives the whole line"),
        (["--center-caps", "--ascender", "900", "-i"], "--center-caps chooses"),
        (["--line-from", "mac", "-i"], "hhea, typo or win"),
        (["--like", "Missing.ttf", "-i"], "Missing.ttf"),
    ],
)
def test_options_that_cannot_be_followed_are_refused(options, cause, tmp_path):
    font = save(box_font(), tmp_path)
    before = font.read_bytes()
    assert cause in otmeta("metrics", *options, font, cwd=tmp_path, status=2).err
    assert font.read_bytes() == before


def test_unify_keeps_the_em_box_and_line_of_a_cjk_family(tmp_path):
    regular = save(box_font(CJK_GLYPHS, **CJK_METRICS, **EM_BOX), tmp_path, "Regular.ttf")
    bold = save(box_font(CJK_GLYPHS, style="Bold", usWeightClass=700), tmp_path, "Bold.ttf")
    before = regular.read_bytes()
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert regular.read_bytes() == before
    assert stored(bold) == stored(regular)
