"""What `metrics` keeps: the win metrics, an earlier release's line, and a CJK font's em box."""

import json
import re

import freetype
import pytest
from box_fonts import GLYPHS, box_font, save
from fontTools.ttLib import TTCollection, TTFont
from support import TRAPS, copy_font, otmeta

USE_TYPO = 0x80
IDEOGRAPHS = {f"u{code:X}": (code, 1000, (0, -80, 900, 820)) for code in range(0x4E00, 0x4EC8)}
CJK_GLYPHS = GLYPHS | IDEOGRAPHS | {"repeat": (0x3031, 1000, (0, -600, 900, 1400))}
CJK_METRICS = {"hhea": (1160, -288, 0), "usWinAscent": 1160, "usWinDescent": 288}
EM_BOX = {"sTypoAscender": 880, "sTypoDescender": -120, "sTypoLineGap": 0}


def stored(path):
    font = TTFont(path)
    os2, hhea = font["OS/2"], font["hhea"]
    return {
        "hhea": (hhea.ascent, hhea.descent, hhea.lineGap),
        "typo": (os2.sTypoAscender, os2.sTypoDescender, os2.sTypoLineGap),
        "win": (os2.usWinAscent, os2.usWinDescent),
        "use_typo": bool(os2.fsSelection & USE_TYPO),
    }


def lines(path):
    return json.loads(otmeta("metrics", "--format=json", path).out)["faces"][0]["lineHeight"]


def test_a_tall_glyph_that_loosens_the_windows_line_gets_a_warning(tmp_path):
    font = copy_font(TRAPS / "tall-glyph.ttf", tmp_path)
    warning = otmeta("metrics", "--line-height", "110%", "-q", "-i", font).err
    assert all(part in warning for part in ("115%", "210%", "--keep-win", "[line-moves]"))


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
    otmeta("metrics", "--unify", "--strict", "-i", tmp_path)
    assert regular.read_bytes() == before
    assert stored(bold) == stored(regular)


def test_a_given_line_replaces_the_em_box_with_a_warning(tmp_path):
    font = save(box_font(CJK_GLYPHS, **CJK_METRICS, **EM_BOX), tmp_path)
    warnings = otmeta("metrics", "--line-height", "150%", "-i", font).err
    assert stored(font)["typo"] == stored(font)["hhea"] == (1186, -314, 0)
    command = re.search(r"'otmeta (.*)' restores it \[em-box-lost\]", warnings)[1]
    otmeta(*command.split(), "-i", font)
    assert stored(font)["typo"] == (880, -120, 500)
