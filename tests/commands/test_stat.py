"""`set STAT=auto`, judged by what fontTools reads and by OpenType Sanitizer."""

import itertools
import random

import pytest
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont
from stat_reading import axis_tags, names_and_words, summary
from support import TRAPS, copy_font, installed_font, otmeta
from variable_fonts import assert_sanitizer_keeps, designed_font, static_font

STAT_RULES = "stat-missing,stat-axis,stat-value,stat-name,stat-link,stat-duplicate,stat-axis-name"
WEIGHTS = ["wght 400 (Regular) > 700", "wght 500 Medium", "wght 700 Bold"]


def build(*paths):
    """Builds STAT, and holds it to all that must be true of any."""
    result = otmeta("set", "STAT=auto", "--strict", "-i", *paths)
    for path in paths:
        assert_sanitizer_keeps(path, ["STAT"])
    assert "[stat-" not in otmeta("check", "-v", "--only", STAT_RULES, *paths).out
    otmeta("set", "STAT=auto", "--check", *reversed(paths))
    return result


def assert_words_add_up(*paths):
    for path in paths:
        names, words = zip(*names_and_words(path), strict=True)
        assert words == names


@pytest.fixture
def pair(tmp_path):
    names = ("CaseSans.ttf", "CaseSans-Italic.ttf")
    return [copy_font(TRAPS / "no-stat" / name, tmp_path) for name in names]


def test_an_upright_and_its_italic_get_the_ital_axis_and_both_links(pair):
    build(*pair)
    assert summary(pair[0]) == [*WEIGHTS, "ital 0 (Roman) > 1"]
    assert summary(pair[1]) == [*WEIGHTS, "ital 1 Italic"]
    assert_words_add_up(*pair)


def test_only_stat_and_new_names_differ_and_no_word_is_stored_twice(pair):
    build(*pair)
    old, new = TTFont(TRAPS / "no-stat" / "CaseSans.ttf"), TTFont(pair[0])
    assert set(new.reader.keys()) - set(old.reader.keys()) == {"STAT"}
    changed = {tag for tag in old.reader.tables if old.reader[tag] != new.reader[tag]}
    assert changed <= {"name", "head"}
    before, after = (
        {(n.nameID, n.platformID, str(n)) for n in f["name"].names} for f in (old, new)
    )
    assert before <= after
    words = [text for number, platform, text in after if number > 255 and platform == 3]
    assert len(words) == len(set(words))
    assert new["STAT"].table.DesignAxisRecord.Axis[0].AxisNameID == new["fvar"].axes[0].axisNameID


def test_an_upright_alone_has_no_ital_axis_unless_it_had_one(pair, tmp_path):
    alone = copy_font(pair[0], tmp_path / "alone")
    build(alone)
    assert summary(alone) == WEIGHTS
    build(*pair)
    otmeta("set", "STAT=auto", "--check", pair[0])


def test_another_familys_italic_does_not_count(pair):
    otmeta("rename", "Other", "-i", pair[1])
    build(*pair)
    assert summary(pair[0]) == WEIGHTS


def test_it_is_built_from_the_names_that_the_same_command_gives(tmp_path):
    styles = {"Regular": [400], "Bold": [700]}
    fonts = [designed_font(tmp_path / f"{name}.ttf", ["wght"], styles) for name in "ab"]
    otmeta("set", "STAT=auto", "instance.1.name=Heavy", "axis.wght.name=Heft", "-i", *fonts)
    assert summary(fonts[1]) == ["wght 400 (Regular)", "wght 700 Heavy"]


def test_an_italic_whose_instances_do_not_say_so_is_still_told_from_the_upright(tmp_path):
    styles = {"Regular": [400], "Bold": [700]}
    upright = designed_font(tmp_path / "a.ttf", ["wght"], styles)
    italic = designed_font(tmp_path / "b.ttf", ["wght"], styles, "Italic")
    build(upright, italic)
    assert names_and_words(italic) == [("Regular", "Italic"), ("Bold", "Bold Italic")]


@pytest.mark.parametrize(
    ("axes", "styles", "expected"),
    [
        (
            ["wght", "slnt"],
            {"Regular": [400, 0], "Oblique": [400, -9], "Semi Bold Oblique": [600, -9]},
            [
                "wght 400 (Regular)",
                "wght 600 Semi Bold",
                "slnt -9 Oblique",
                "slnt 0 (Regular) > -9",
            ],
        ),
        (
            ["wght", "slnt", "CRSV"],
            {"Regular": [400, 0, 0], "Light Italic": [300, -9, 1], "Italic": [400, -9, 1]},
            [
                "wght 300 Light",
                "wght 400 (Regular)",
                "slnt -9 CRSV 1 Italic",
                "slnt 0 (Regular) > -9",
                "CRSV 0 (Regular)",
            ],
        ),
        (
            ["wght"],
            {"Regular": [84], "Bold": [150], "300": [30]},
            ["wght 30 300", "wght 84 (Regular) > 150", "wght 150 Bold"],
        ),
        (
            ["wght"],
            {"Mono": [400], "Mono Bold": [700]},
            ["wght 400 Mono > 700", "wght 700 Mono Bold"],
        ),
        (
            ["wdth", "wght"],
            {"Regular": [100, 400], "Bold Condensed": [75, 700]},
            ["wght 400 (Regular) > 700", "wght 700 Bold", "wdth 75 Condensed", "wdth 100 (Normal)"],
        ),
    ],
    ids=["slant", "two axes in step", "private scale", "a word in every name", "weight first"],
)
def test_words_go_to_their_axes(tmp_path, axes, styles, expected):
    font = designed_font(tmp_path / "a.ttf", axes, styles)
    build(font)
    assert summary(font) == expected
    assert_words_add_up(font)


@pytest.mark.parametrize("seed", range(12))
def test_any_grid_of_words_is_found_again(tmp_path, seed):
    chance = random.Random(seed)
    grid = {
        "wght": {400: "", 300: "Light", 450: "Retina", 700: "Bold", 800: "Extra Bold"},
        "wdth": {100: "", 75: "Condensed", 112.5: "Semi-Expanded"},
        "opsz": {12: "", 6: "Fine Print", 48: "Display"},
        "SERF": {0: "Sans", 1: "Slab"},
        "ital": {0: "", 1: "Italic"},
    }
    axes = chance.sample(sorted(grid), 3)
    styles = {}
    for place in itertools.product(*(grid[tag] for tag in axes)):
        words = [grid[tag][position] for tag, position in zip(axes, place, strict=True)]
        styles[" ".join(filter(None, words)) or "Regular"] = list(place)
    shuffled = dict(chance.sample(sorted(styles.items()), len(styles)))
    font = designed_font(tmp_path / "a.ttf", axes, shuffled)
    build(font)
    assert_words_add_up(font)
    assert axis_tags(TTFont(font)) == axes


@pytest.mark.parametrize(
    ("axes", "styles", "cause"),
    [
        (["wght"], {}, "no named instance to tell the words for its axis wght"),
        (["wght"], {"Bold": [600], "bold": [700]}, "'bold' is both at wght 600 and at wght 700"),
        (["wght", "wdth"], {"Regular": [400, 100], "Bold": [700, 80]}, "a word for wdth 80"),
        (
            ["wght", "wdth"],
            {"Regular": [400, 100], "Bold": [700, 100], "Condensed Medium": [700, 75]},
            "'Bold' and 'Condensed Medium' are both at wght 700",
        ),
    ],
)
def test_a_position_without_one_word_is_refused_and_named(tmp_path, axes, styles, cause):
    font = designed_font(tmp_path / "a.ttf", axes, styles)
    before = font.read_bytes()
    result = otmeta("set", "STAT=auto", "-i", font, status=2)
    assert cause in result.err
    assert "[cannot-derive]" in result.err
    assert font.read_bytes() == before


def test_an_italic_that_contradicts_its_upright_stops_both(pair):
    otmeta("set", "instance.1.name=Book Italic", "-i", pair[1])
    result = otmeta("set", "STAT=auto", "-i", *pair, status=2)
    assert "'Medium' and 'Book Italic' are both at wght 500" in result.err
    assert all("STAT" not in TTFont(path) for path in pair)


@pytest.mark.parametrize("name", ["swapped", "italic-says-roman", "italic-unsaid", "bold-elided"])
def test_a_wrong_stat_is_mended(tmp_path, name):
    font = copy_font(TRAPS / f"stat-{name}.ttf", tmp_path)
    build(font)
    assert_words_add_up(font)


def test_ranges_and_the_words_of_positions_without_an_instance_stay(tmp_path):
    path = designed_font(tmp_path / "a.ttf", ["wght"], {"Regular": [400], "Bold": [700]})
    font = TTFont(path)
    values = [
        {"value": 500, "name": "Medium"},
        {"value": 650, "name": "Bold"},
        {"nominalValue": 700, "rangeMinValue": 600, "rangeMaxValue": 700, "name": "Fat"},
    ]
    size = {"tag": "opsz", "name": "Size", "values": [{"value": 9, "name": "Text", "flags": 2}]}
    buildStatTable(font, [{"tag": "wght", "name": "Weight", "values": values}, size])
    font.save(path)
    build(path)
    assert summary(path) == ["opsz 9 (Text)", *WEIGHTS[:2], "wght 700 Bold 600..700"]


def test_a_stylistic_set_keeps_its_name(tmp_path):
    font = copy_font(TRAPS / "feature-names.ttf", tmp_path)
    before = {(name.nameID, str(name)) for name in TTFont(font)["name"].names}
    build(font)
    assert before < {(name.nameID, str(name)) for name in TTFont(font)["name"].names}


def test_each_static_face_gets_its_own_position_on_the_familys_axes(tmp_path):
    faces = [("Regular", 400, 5), ("Bold", 700, 5), ("Condensed Light Italic", 300, 3)]
    fonts = [static_font(tmp_path / f"{face[1]}.ttf", *face) for face in faces]
    build(*fonts)
    assert [summary(font) for font in fonts] == [
        ["wdth 100 (Normal)", "wght 400 (Regular) > 700", "ital 0 (Roman) > 1"],
        ["wdth 100 (Normal)", "wght 700 Bold", "ital 0 (Roman) > 1"],
        ["wdth 75 Condensed", "wght 300 Light", "ital 1 Italic"],
    ]


def test_book_may_be_the_regular_and_oblique_may_stand_beside_italic(tmp_path):
    fonts = [static_font(tmp_path / f"{s}.ttf", s, 400, 5) for s in ("Book", "Italic", "Oblique")]
    build(*fonts)
    assert_words_add_up(*fonts)
    assert summary(fonts[2])[1:] == ["ital 0 (Roman) > 1", "slnt -10 Oblique"]


def test_static_faces_of_one_weight_class_are_refused(tmp_path):
    fonts = [copy_font(font, tmp_path) for font in (TRAPS / "all-400").iterdir()]
    result = otmeta("set", "STAT=auto", "-i", *fonts, status=2)
    assert "are both at wght 400" in result.err
    assert "usWeightClass" in result.err


def test_static_faces_need_an_axis_for_a_word_of_another_kind(tmp_path):
    styles = {"Caption": 8, "Display": 48}
    fonts = [static_font(tmp_path / f"{style}.ttf", style, 400, 5) for style in styles]
    result = otmeta("set", "STAT=auto", "-i", *fonts, status=2)
    assert "no axis tells 'Caption' from 'Display'" in result.err
    for path, size in zip(fonts, styles.values(), strict=True):
        font = TTFont(path)
        values = [{"value": size, "name": "Any"}]
        buildStatTable(font, [{"tag": "opsz", "name": "Size", "values": values}])
        font.save(path)
    build(*fonts)
    assert summary(fonts[1]) == ["opsz 48 Display", "wght 400 (Regular)"]


def test_a_real_family_gets_the_names_of_its_instances(tmp_path):
    names = ("Inter.var.ttf", "Inter-italic.var.ttf")
    fonts = [copy_font(installed_font(name), tmp_path) for name in names]
    otmeta("unset", "table.STAT", "--allow", "structural-field", "-i", *fonts)
    build(*fonts)
    assert_words_add_up(*fonts)


def test_stat_takes_no_other_value(pair):
    assert "STAT=auto" in otmeta("set", "STAT=1", "-n", pair[0], status=2).err


@pytest.mark.parametrize(
    "values", [["style=italic"], ["name.2=X", "name.17=Regular"], ["name.2=X"]], ids=" ".join
)
def test_a_value_keeps_its_word_when_the_subfamily_changes(tmp_path, values):
    font = copy_font(TRAPS / "stat-uses-name-2.ttf", tmp_path)
    otmeta("set", *values, "-i", font)
    assert summary(font)[0] == "wght 400 (Regular)"
