"""`check` reads STAT as applications do."""

import json

import pytest
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont
from support import TRAPS, installed_font, otmeta
from variable_fonts import designed_font, static_font

RULES = "stat-name,stat-link,stat-duplicate,stat-axis-name"
REGULAR = {"value": 400, "name": "Regular", "flags": 2}
BOLD = {"value": 700, "name": "Bold"}
TWO = {"Regular": [400], "Bold": [700]}


def findings(*paths):
    out = otmeta("check", "-v", "--only", RULES, "--format", "json", *paths, status=None).out
    return [(each["id"], each["severity"], each["message"]) for each in json.loads(out)]


def with_stat(path, **axes):
    font = TTFont(path)
    buildStatTable(font, [{"tag": t, "name": f"Axis {t}", "values": v} for t, v in axes.items()])
    font.save(path)
    return path


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("swapped", "'Medium' add up to 'Bold'"),
        ("italic-says-roman", "'Medium Italic' add up to 'Medium'"),
        ("italic-unsaid", "'Medium Italic' add up to 'Medium'"),
        ("bold-elided", "'Bold' add up to 'Regular'"),
    ],
)
def test_words_that_mean_another_style_are_an_error(name, text):
    [(rule, level, message)] = findings(TRAPS / f"stat-{name}.ttf")
    assert (rule, level) == ("stat-name", "error")
    assert text in message
    otmeta("check", TRAPS / f"stat-{name}.ttf", status=1)


@pytest.mark.parametrize(
    ("axes", "rule", "text"),
    [
        ({"wght": [REGULAR | {"linkedValue": 650}, BOLD]}, "stat-link", "'Regular' to wght 650"),
        ({"wght": [REGULAR | {"linkedValue": 900}, BOLD]}, "stat-link", "'Regular' to wght 900"),
        ({"wght": [REGULAR, BOLD, BOLD | {"name": "Fat"}]}, "stat-duplicate", "'Bold' and 'Fat'"),
        (
            {"wght": [REGULAR, BOLD], "ital": [{"value": 0, "name": "Roman"}]},
            "stat-name",
            "'Bold' add up to 'Bold Roman'",
        ),
    ],
)
def test_a_lesser_fault_gets_a_warning(tmp_path, axes, rule, text):
    [found] = findings(with_stat(designed_font(tmp_path / "a.ttf", ["wght"], TWO), **axes))
    assert found[:2] == (rule, "warning")
    assert text in found[2]


def test_an_axis_with_two_names_is_found(tmp_path):
    path = designed_font(tmp_path / "a.ttf", ["wght"], TWO)
    font = TTFont(path)
    buildStatTable(font, [{"tag": "wght", "name": "Heft", "values": [REGULAR, BOLD]}])
    font.save(path)
    text = "the wght axis is called 'Axis wght' in fvar, but 'Heft' in STAT"
    assert findings(path) == [("stat-axis-name", "warning", text)]
    otmeta("set", "axis.wght.name=Weight", "-i", path)
    assert findings(path) == []


def test_a_shorter_name_for_an_axis_is_no_finding(tmp_path):
    path = designed_font(tmp_path / "a.ttf", ["wght"], TWO)
    font = TTFont(path)
    buildStatTable(font, [{"tag": "wght", "name": "Wght", "values": [REGULAR, BOLD]}])
    font.save(path)
    assert findings(path) == []


def test_another_order_is_a_note(tmp_path):
    styles = {"Regular": [400, 100], "Condensed Bold": [700, 75]}
    widths = [{"value": 100, "name": "Normal", "flags": 2}, {"value": 75, "name": "Condensed"}]
    font = designed_font(tmp_path / "a.ttf", ["wght", "wdth"], styles)
    [(_, level, message)] = findings(with_stat(font, wght=[REGULAR, BOLD], wdth=widths))
    assert level == "note"
    assert "'Bold Condensed'" in message


def test_a_static_faces_words_must_be_its_style(tmp_path):
    font = static_font(tmp_path / "a.ttf", "Bold", 700, 5)
    assert findings(with_stat(font, wght=[REGULAR, BOLD])) == []
    [(_, level, message)] = findings(with_stat(font, wght=[{"value": 500, "name": "Medium"}]))
    assert level == "warning"
    assert "'Bold' (name ID 2), but STAT's words add up to 'Medium'" in message


@pytest.mark.parametrize(
    ("styles", "axes"),
    [
        (TWO, {"wght": [REGULAR, BOLD], "opsz": [{"value": 12, "name": "12pt"}]}),
        (TWO, {"wght": [REGULAR, BOLD, {"value": 700, "name": "Old", "flags": 1}]}),
        ({"SemiBold": [600]}, {"wght": [{"value": 600, "name": "Semi Bold"}]}),
        ({"SmText": [400]}, {"wght": [{"value": 400, "name": "SmallText"}]}),
        ({"Light": [300], "Regular": [400]}, {"wght": [REGULAR | {"linkedValue": 700}]}),
        (
            {"Regular": [400], "Bold": [550]},
            {
                "wght": [
                    {"nominalValue": 400, "rangeMaxValue": 550, "name": "Regular", "flags": 2},
                    {"nominalValue": 700, "rangeMinValue": 550, "name": "Bold"},
                ]
            },
        ),
    ],
    ids=["unsaid size", "sibling's", "spacing", "abbreviation", "cut-down axis", "ranges touch"],
)
def test_what_sound_fonts_do_is_no_finding(tmp_path, styles, axes):
    assert findings(with_stat(designed_font(tmp_path / "a.ttf", ["wght"], styles), **axes)) == []


def test_a_real_family_is_clean():
    assert findings(*map(installed_font, ("Inter.var.ttf", "Inter-italic.var.ttf"))) == []
