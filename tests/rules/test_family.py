"""Who belongs together, and whose metrics are equal: every command gives the same answer."""

import json

import pytest
from box_fonts import GLYPHS, box_font, save
from fontTools.ttLib import TTFont
from support import otmeta


def families(folder):
    return json.loads(otmeta("metrics", "--format", "json", folder).out)["families"]


def check_finds_metrics_equal(folder):
    return not json.loads(otmeta("check", "--only=family-metrics", "--format=json", folder).out)


def scaled_bold(em, ascender, **names):
    """The default box font's metrics on another em, but for hhea's ascender."""
    values = {"sTypoAscender": 750, "sTypoDescender": -250, "sTypoLineGap": 200}
    values |= {"usWinAscent": 900, "usWinDescent": 210, "descender": -200, "gap": 90}
    values = {name: round(value * em / 1000) for name, value in values.items()}
    hhea = (ascender, values.pop("descender"), values.pop("gap"))
    return box_font(em=em, style="Bold", usWeightClass=700, hhea=hhea, **values | names)


@pytest.mark.parametrize(
    ("em", "ascender", "equal"),
    [
        (1000, 800, True),
        (1000, 801, False),
        (2000, 1597, False),
        (2000, 1598, True),
        (2000, 1602, True),
        (2000, 1603, False),
        (2048, 1638, True),
        (2048, 1642, False),
        (500, 401, True),
        (500, 402, False),
    ],
)
def test_check_and_metrics_allow_less_than_a_unit_of_each_em(tmp_path, em, ascender, equal):
    save(box_font(), tmp_path, "Regular.ttf")
    save(scaled_bold(em, ascender), tmp_path, "Bold.ttf")
    assert families(tmp_path)[0]["uniform"] == check_finds_metrics_equal(tmp_path) == equal


def test_a_unified_family_satisfies_check_on_any_ems(tmp_path):
    tall = GLYPHS | {"Aring": (0xC5, 680, (10, -333, 670, 1013))}
    save(box_font(tall, hhea=(803, -207, 91)), tmp_path, "Regular.ttf")
    for em in 250, 1024, 2000, 2048:
        save(scaled_bold(em, 900), tmp_path, f"Bold{em}.ttf")
    otmeta("metrics", "--unify", "--allow=line-moves", "-i", tmp_path)
    assert families(tmp_path)[0]["uniform"] and check_finds_metrics_equal(tmp_path)
    otmeta("check", "--only=win-clipping", tmp_path)


@pytest.mark.parametrize(("other", "together"), [("SAMPLE", True), ("Sample Two", False)])
def test_letter_case_parts_no_family_in_any_command(tmp_path, other, together):
    save(box_font(family="Sample"), tmp_path, "Regular.ttf")
    save(scaled_bold(1000, 999, family=other), tmp_path, "Bold.ttf")
    assert len(families(tmp_path)) == (1 if together else 2)
    assert check_finds_metrics_equal(tmp_path) != together
    otmeta("rename", "New", "-n", tmp_path, status=0 if together else 2)
    otmeta("metrics", "--unify", "-i", tmp_path)
    assert TTFont(tmp_path / "Bold.ttf")["hhea"].ascent == (800 if together else 999)


@pytest.mark.parametrize(
    "command", [("rename", "New"), ("metrics", "--unify"), ("fix", "--profile=google-fonts")]
)
def test_a_font_that_cannot_be_read_keeps_its_family_from_being_written(tmp_path, command):
    path = save(box_font(), tmp_path)
    before = path.read_bytes()
    result = otmeta(*command, "-i", path, tmp_path / "Gone.ttf", status=2)
    assert "Gone.ttf" in result.err and "[nothing-written]" in result.err
    assert path.read_bytes() == before
