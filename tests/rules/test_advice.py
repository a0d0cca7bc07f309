"""Advice does no harm: the two trials, and the line that an update keeps."""

import json

import harm
import pytest
from flawed_fonts import WWS, good, varied
from font_files import saved
from support import ROOT, TRAPS, copy_font, get, otmeta

GOOD = good()
SAMPLE = ROOT / "examples" / "Sample.ttf"
HHEA, TYPO = "ascender,descender,lineGap", "sTypoAscender,sTypoDescender,sTypoLineGap"


def line(font, fields):
    return tuple(map(int, get(fields, font).split()))


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ("sTypoAscender=1100 sTypoDescender=-300", (1100, -300, 0)),
        ("sTypoAscender=1000 sTypoDescender=-200 sTypoLineGap=101", (1051, -250, 0)),
        ("fsSelection.7=off sTypoAscender=700", (1020, -260, 0)),
        ("fsSelection.7=off", (1020, -260, 0)),
        # The win metrics are widened to the glyphs in the same run, and the line is the old one.
        ("fsSelection.7=off usWinAscent=950 usWinDescent=300 ascender=900", (950, -300, 0)),
        # Windows adds what hhea's line has over the win metrics.
        ("fsSelection.7=off ascender=1100 descender=-300", (1100, -300, 0)),
    ],
)
def test_google_fonts_keeps_the_line_that_windows_had(settings, expected, tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    otmeta("set", *settings.split(), "-i", font)
    otmeta("fix", "--profile=google-fonts", "-i", font)
    assert line(font, HHEA) == line(font, TYPO) == expected
    assert get("fsSelection.7", font) == "1"
    otmeta("fix", "--profile=google-fonts", "--check", font)


def test_a_windows_line_that_is_too_loose_is_left_to_the_user(tmp_path):
    data = GOOD.put(fsSelection=0x40 | WWS, usWinAscent=1700).sfnt()
    font = saved(tmp_path, data)
    assert (
        "[use-typo-metrics]"
        in otmeta("fix", "--only=use-typo-metrics", "--profile=google-fonts", "-i", font).out
    )
    assert font.read_bytes() == data


@pytest.mark.parametrize(
    ("height", "rule"),
    [
        (1199, "line-height"),
        (1200, None),
        (1500, None),
        (1501, "line-loose"),
        (2000, "line-loose"),
        (2001, "line-height"),
    ],
)
def test_the_line_has_font_bakery_s_bounds(height, rule, tmp_path):
    font = saved(tmp_path, GOOD.put(ascent=height - 250).sfnt())
    found = otmeta("check", "--only=line-height,line-loose", "--format=json", font, status=None)
    assert [finding["id"] for finding in json.loads(found.out)] == ([rule] if rule else [])


@pytest.mark.parametrize("win_ascent", [900, 2000])
@pytest.mark.parametrize("ascender", [800, 1400, 1900])
def test_a_family_gets_one_command_for_its_line(ascender, win_ascent, tmp_path):
    font = GOOD.put(ascent=ascender, sTypoAscender=ascender, usWinAscent=win_ascent)
    # On its smaller em, the bold's glyphs are twice as tall.
    half = {"ascent": ascender // 2, "sTypoAscender": ascender // 2, "usWinAscent": win_ascent // 2}
    half |= {"descent": -125, "sTypoDescender": -125, "usWinDescent": 200}
    bold = font.styled("Bold", unitsPerEm=500, usWeightClass=700, **half)
    paths = [saved(tmp_path, font.put(usWinDescent=400).sfnt(), "a.ttf")]
    paths.append(saved(tmp_path, bold.sfnt(), "b.ttf"))
    found = otmeta("check", "--only=line-height,line-loose", "--format=json", *paths, status=None)
    [command] = {finding["command"] for finding in json.loads(found.out)}
    otmeta(*command.split()[1:])
    # The glyphs are covered only where Windows' line was as loose already.
    assert int(get("usWinAscent", paths[0])) == max(win_ascent, 1800 if ascender == 1900 else 0)
    otmeta("check", "--only=line-height,line-loose,family-metrics", *paths)


def test_variable_and_static_faces_that_match_move_together(tmp_path):
    fonts = {"a.ttf": good("variable"), "b.ttf": GOOD.styled("Bold", usWeightClass=700)}
    for name, font in fonts.items():
        saved(tmp_path, font.put(sTypoAscender=900).sfnt(), name)
    rules = "--only=variable-line-metrics,family-metrics"
    [finding] = json.loads(otmeta("check", rules, "--format=json", tmp_path).out)
    otmeta(*finding["command"].split()[1:])
    otmeta("check", rules, "--fail-on=note", tmp_path)


def test_a_variable_font_for_vertical_text_keeps_its_em_box(tmp_path):
    font = good("variable").put(sTypoAscender=880, sTypoDescender=-120)
    path = saved(tmp_path, font.table("vhea", b"\0\1" + bytes(34)).sfnt())
    otmeta("check", "--only=variable-line-metrics", "--fail-on=note", path)


def test_a_class_out_of_range_gets_the_one_that_the_style_names(tmp_path):
    font = GOOD.named({17: "Condensed Light"}).put(usWeightClass=3000, usWidthClass=75)
    path = saved(tmp_path, font.sfnt())
    found = otmeta("check", "--only=weight-class,width-class", "--format=json", path, status=1)
    for finding in json.loads(found.out):
        otmeta(*finding["command"].split()[1:])
    assert get("usWeightClass,usWidthClass", path) == "300\t3"


def test_a_missing_version_is_spelt_as_its_maker_meant_it(tmp_path):
    font = saved(tmp_path, GOOD.named({5: None}).put(fontRevision=int(2.8 * 0x10000)).sfnt())
    assert "'name.5=Version 2.800'" in otmeta("check", "--only=name-missing", font, status=1).out


def test_raising_the_version_keeps_the_bits_that_freetype_obeyed(tmp_path):
    font = saved(tmp_path, GOOD.put(OS2_version=3, sTypoLineGap=200).sfnt())
    [finding] = json.loads(otmeta("check", "--only=os2-version", "--format=json", font).out)
    otmeta(*finding["command"].split()[1:])
    assert get("OS/2.version,fsSelection.7", font) == "4\t1"


def test_the_trials_see_harm():
    before = (TRAPS / "font-page.ttf").read_bytes()
    after = otmeta(
        "set", "fsSelection=0x40", "ascender=999", "usWeightClass=100", "-", "-o-", stdin=before
    )
    seen = " ".join(harm.compare_sight(before, after.stdout, [], None))
    assert "shapes differently" in seen and "line went" in seen and "weight went" in seen


def offered(rule, *paths, profile="google-fonts"):
    found = otmeta("check", f"--profile={profile}", "--format=json", *paths, status=None)
    return [finding["command"] for finding in json.loads(found.out) if finding["id"] == rule]


@pytest.mark.parametrize(
    ("rule", "names"),
    [("version-text", {5: "Ver\0tail"}), ("postscript-name-differs", {6: "Good\0tail"})],
)
def test_no_command_drops_what_follows_a_nul(rule, names, tmp_path):
    font = saved(tmp_path, GOOD.named(names).sfnt())
    assert "otmeta set" not in otmeta("check", "--only", rule, font).out


def test_missing_names_are_built_from_the_typographic_ones(tmp_path):
    names = {1: "Good Light", 16: "Good", 17: "Light", 4: None, 6: None}
    path = saved(tmp_path, GOOD.named(names).put(usWeightClass=300).sfnt())
    full, postscript = offered("name-missing", path)
    assert "'name.4=Good Light'" in full and "name.6=Good-Light " in postscript
    assert harm.paste([path]) == []


def test_a_missing_postscript_name_is_the_one_in_the_cff(tmp_path):
    font = good("CFF")
    name = get("name.6", saved(tmp_path, font.sfnt(), "whole.otf"))
    path = saved(tmp_path, font.named({1: "Other", 4: "Other Regular", 6: None}).sfnt())
    assert f"name.6={name} " in offered("name-missing", path, profile="opentype")[0]
    assert offered("name-missing", path) == [None]


@pytest.mark.parametrize(
    "font",
    [
        GOOD.named({5: None}).put(fontRevision=0x8000),
        GOOD.named({1: "Go_od", 4: "Go_od Regular", 6: None}),
        GOOD.named({1: None, 16: "Good", 17: "Light"}),
    ],
)
def test_no_name_is_offered_that_the_profile_would_refuse(font, tmp_path):
    path = saved(tmp_path, font.sfnt())
    assert offered("name-missing", path) == [None]
    assert offered("name-missing", path, profile="opentype") != [None]


def test_a_name_with_another_weight_is_not_offered_as_the_family(tmp_path):
    font = varied({"wght": (300, 300, 600)}, [("Light", 300)]).named({1: "Good Thin"})
    assert offered("default-instance-name", saved(tmp_path, font.sfnt())) == [None]


def test_unifying_does_not_spread_a_loose_line(tmp_path):
    paths = [saved(tmp_path, GOOD.put(ascent=1400, sTypoAscender=1400).sfnt(), "a.ttf")]
    paths.append(saved(tmp_path, GOOD.styled("Bold").sfnt(), "b.ttf"))
    assert "--unify" in offered("family-metrics", *paths, profile="opentype")[0]
    assert harm.paste(paths) == []


def test_win_metrics_that_are_the_only_line_are_left_to_the_user(tmp_path):
    font = GOOD.put(ascent=0, descent=0, sTypoAscender=0, sTypoDescender=0, usWinAscent=1)
    assert offered("win-clipping", saved(tmp_path, font.sfnt())) == [None]


@pytest.mark.parametrize(
    ("rule", "face", "sibling"),
    [
        (
            "default-instance-name",
            varied({"wght": (300, 300, 600)}, [("Light", 300)]),
            varied({"wght": (300, 400, 600)}, [("Regular", 400)]),
        ),
        ("line-gap", GOOD.put(sTypoLineGap=90), good("cjk").put(sTypoLineGap=90)),
        ("win-descent-sign", GOOD.put(usWinDescent=-1), GOOD.styled("Bold", unitsPerEm=500)),
    ],
)
def test_no_command_sets_a_face_at_odds_with_its_family(rule, face, sibling, tmp_path):
    paths = [saved(tmp_path, face.sfnt(), "a.ttf"), saved(tmp_path, sibling.sfnt(), "b.ttf")]
    assert offered(rule, paths[0])[0]
    assert offered(rule, *paths) == [None]


def test_win_metrics_are_not_parted_from_those_of_an_unmeasured_face(tmp_path):
    fonts = {"a.ttf": GOOD, "b.ttf": good("cjk")}
    paths = [saved(tmp_path, font.put(usWinAscent=1).sfnt(), name) for name, font in fonts.items()]
    assert offered("win-clipping", paths[0])[0]
    assert offered("win-clipping", *paths) == [None]


def test_a_gap_is_not_folded_into_a_set_of_no_height(tmp_path):
    path = saved(tmp_path, GOOD.put(ascent=0, descent=0, lineGap=90).sfnt())
    said = otmeta("check", "--profile=google-fonts", "--only=line-gap", path, status=1).out
    assert "hhea.lineGap is 90" in said
    assert "otmeta " not in said
