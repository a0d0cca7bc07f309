"""Effects that a request did not ask for: which are told, which are refused, and how to insist."""

import json
import random
import re
import shutil

import pytest
import unasked
from box_fonts import GLYPHS, box_font, save
from documents import SAMPLE
from flawed_fonts import good
from font_files import saved
from fontTools.ttLib import TTFont
from named_fonts import WINDOWS, named_font
from support import CASES, TRAPS, copy_font, get, otmeta


def ids(result, severity):
    lines = (line for line in result.err.splitlines() if f": {severity}: " in line)
    return [re.search(r"\[([\w-]+)\]$", line)[1] for line in lines]


def family(name, folder):
    return shutil.copytree(TRAPS / name, folder / name, copy_function=shutil.copyfile)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def lines(folder, system):
    return {face.style: face.lines[system] for face in unasked.sights(sorted(folder.iterdir()))}


def test_given_win_metrics_are_written_and_their_clipping_is_told(tmp_path):
    font = copy_font(SAMPLE, tmp_path)
    result = otmeta("set", "usWinAscent=10", "-i", font)
    [face] = unasked.sights([font])
    clipped = sum(top > 10 for top, _ in face.reaches)
    assert ids(result, "warning") == ["clipping-grows"] and f" {clipped} glyphs" in result.err
    assert face.win[0] == 10


def test_lower_win_metrics_that_clip_nothing_pass_in_silence():
    assert otmeta("set", "usWinAscent=1000", "--strict", "-n", SAMPLE).err == ""


@pytest.mark.parametrize(
    "assignment", ["name.6=X", "name.1@3,1,0x411=見本", "name.1=Sample", "name.17=Regular"]
)
def test_faces_that_would_collide_are_refused_unless_the_user_insists(assignment, tmp_path):
    folder = family("three", tmp_path)
    result = otmeta("set", assignment, "-i", folder, status=2)
    assert ids(result, "error").count("faces-collide") == 1
    assert contents(folder) == contents(TRAPS / "three")
    result = otmeta("set", assignment, "--allow=faces-collide", "-i", folder)
    assert "faces-collide" in ids(result, "warning")
    assert contents(folder) != contents(TRAPS / "three")


@pytest.mark.parametrize(
    "assignment", ["instance.1.postscript=CaseSans-Regular", "instance.1.name=Regular"]
)
def test_instances_that_would_collide_are_refused(assignment):
    result = otmeta("set", assignment, "-n", CASES / "variable.ttf", status=2)
    assert "faces-collide" in ids(result, "error")


def test_family_names_collide_within_31_characters(tmp_path):
    for style in ("Light", "Medium"):
        named_font(tmp_path, {1: f"Sample {style}", 2: "Regular", 6: style}, f"{style}.ttf")
    result = otmeta("replace", "--in=name.1", "Sample", "S" * 31, "-n", tmp_path, status=2)
    assert "faces-collide" in ids(result, "error")
    otmeta("replace", "--in=name.1", "Sample", "S" * 29, "-n", tmp_path)


def test_copies_and_subsets_of_a_face_do_not_collide(tmp_path):
    for name in ("plain.ttf", "plain.otf", "plain.woff2"):
        copy_font(name, tmp_path)
    otmeta("set", "name.6=Other", "-i", tmp_path / "plain.woff2")
    assert "faces-collide" not in otmeta("set", "name.6=X", "-n", tmp_path).err
    assert "faces-collide" not in otmeta("rename", "New", "-n", TRAPS / "subsets").err


def test_a_refused_family_does_not_stop_another(tmp_path):
    folder = family("three", tmp_path)
    other = named_font(tmp_path, {1: "Other", 2: "Regular", 6: "Other"})
    otmeta("set", "name.17=Regular", "-i", folder, other, status=2)
    assert contents(folder) == contents(TRAPS / "three") and get("name.17", other) == "Regular"


def test_a_name_id_that_a_feature_uses_is_not_taken_for_another_purpose(tmp_path):
    font = copy_font(TRAPS / "feature-names.ttf", tmp_path)
    result = otmeta("apply", TRAPS / "stat-by-ids.xml", "-i", font, status=2)
    assert ids(result, "error") == ["label-changes"] and "stylistic set ss01" in result.err
    assert font.read_bytes() == (TRAPS / "feature-names.ttf").read_bytes()
    assert otmeta("set", "name.256=Round dots", "--strict", "-n", font).err == ""


def test_a_link_that_a_given_value_breaks_is_told(tmp_path):
    folder = family("three", tmp_path)
    table = tmp_path / "names.csv"
    table.write_text(f"path,name.1\n{folder}/Sample-Bold.ttf,Heavy\n{folder}/Sample-Regular.ttf,\n")
    result = otmeta("apply", table, "-n")
    assert "Bold button no longer leads from Regular to Bold" in result.err


def test_a_moving_line_is_told_once_for_a_family_with_its_figures(tmp_path):
    folder = family("taller-bold", tmp_path)
    old = lines(folder, "apple")
    result = otmeta("metrics", "--like", TRAPS / "taller-bold/Sample-Regular.ttf", "-i", folder)
    new = lines(folder, "apple")
    assert ids(result, "warning") == ["line-moves"] and "Sample-Bold.ttf: warning" in result.err
    assert f"from {old['Bold']:g}% to {new['Bold']:g}%" in result.err
    three = otmeta("set", "fsSelection.7=off", "usWinAscent=10", "-n", TRAPS / "three")
    assert ids(three, "warning") == ["clipping-grows"] and "2 more" in three.err


def test_strict_stops_the_family_but_passes_an_allowed_id(tmp_path):
    folder = family("taller-bold", tmp_path)
    otmeta("metrics", "--unify", "--strict", "-i", folder, status=2)
    assert contents(folder) == contents(TRAPS / "taller-bold")
    otmeta("metrics", "--unify", "--strict", "--allow=line-moves", "-i", folder)
    assert len(set(lines(folder, "apple").values())) == 1


def test_a_postscript_name_that_is_worked_out_anew_is_told(tmp_path):
    font = named_font(tmp_path, {1: "Song", 2: "Regular", 6: "SongMT"})
    assert "postscript-name-changes" in ids(otmeta("set", "name.6=auto", "-n", font), "warning")
    assert "postscript-name-changes" not in otmeta("set", "name.6=Song", "-n", font).err
    assert "postscript-name-changes" not in otmeta("rename", "New", "-n", font).err


def test_fix_leaves_the_bits_that_link_a_bold(tmp_path):
    saved(tmp_path, good().sfnt(), "a.ttf")
    heavy = good().styled("Bold", usWeightClass=400).named({2: "Regular", 4: "Good", 6: "Good2"})
    saved(tmp_path, heavy.sfnt(), "b.ttf")
    assert "would fix" in otmeta("fix", "--only=style-bits", "-n", tmp_path / "b.ttf").out
    otmeta("fix", "--only=style-bits", "-i", tmp_path)
    assert unasked.links(unasked.sights(sorted(tmp_path.iterdir())))


@pytest.mark.parametrize("command", [("set", "usWinAscent=auto"), ("apply", "-")])
def test_auto_keeps_a_win_metric_that_faces_shared(command, tmp_path):
    def face(style, top, **values):
        glyphs = GLYPHS | {"Aring": (0xC5, 680, (10, 0, 670, top))}
        return save(box_font(glyphs, style=style, **values), tmp_path, f"{style}.ttf")

    fonts = [face("Regular", 930), face("Bold", 990), face("Black", 1100, usWinAscent=1300)]
    result = otmeta(*command, "-i", tmp_path, stdin=b'{"usWinAscent": "auto"}')
    assert [TTFont(font)["OS/2"].usWinAscent for font in fonts] == [990, 990, 1100]
    assert ids(result, "warning") == ["line-moves"]


def test_google_s_fixes_give_a_family_the_regular_s_line(tmp_path):
    folder = family("own-win", tmp_path)
    windows = lines(folder, "directwrite")["Regular"]
    otmeta("fix", "--profile=google-fonts", "-i", folder)
    for system in ("apple", "directwrite", "freetype"):
        assert lines(folder, system) == {"Regular": windows, "Bold": windows}


def test_google_s_fixes_tell_the_figures_of_a_line_that_moves(tmp_path):
    font = copy_font(TRAPS / "deep-glyph.ttf", tmp_path)
    result = otmeta("fix", "--profile=google-fonts", "-i", font)
    assert f"from 122% to {lines(tmp_path, 'gdi')['Regular']:g}%" in result.err
    assert ids(result, "warning") == ["line-moves"]


def test_fix_leaves_what_check_withholds(tmp_path):
    for name, font in {"a.ttf": good(), "b.ttf": good("cjk")}.items():
        saved(tmp_path, font.put(sTypoLineGap=90, lineGap=90).sfnt(), name)
    rules = ["--profile=google-fonts", "--only=line-gap"]
    found = json.loads(otmeta("check", *rules, "--format=json", tmp_path, status=1).out)
    assert found and not any(finding["command"] or finding["fixable"] for finding in found)
    before = contents(tmp_path)
    result = otmeta("fix", *rules, "-i", tmp_path)
    assert contents(tmp_path) == before and "otmeta set" not in result.out
    otmeta("fix", *rules, "-i", tmp_path / "a.ttf")
    assert get("lineGap", tmp_path / "a.ttf") == "0"


def random_family(generator, folder):
    """Sound, but with the untidy metrics, versions and names of real families."""
    styles = [("Regular", 400), *generator.sample([("Bold", 700), ("Light", 300)], 2)]
    shared = {"usWinAscent": generator.choice([900, 1100]), "fsType": generator.choice([0, 4])}
    hhea = (generator.choice([900, 1000]), -300, generator.choice([0, 90]))
    paths = []
    for style, weight in styles:
        top = generator.choice([930, 1000, 1180, 2100])
        glyphs = GLYPHS | {"Aring": (0xC5, 680, (10, 0, 670, top))}
        own = generator.choice([{}, {}, {"usWinDescent": 380}])
        bits = 0x20 if style == "Bold" else 0x40
        font = box_font(glyphs, hhea=hhea, usWeightClass=weight, fsSelection=bits, **shared | own)
        font.font["head"].macStyle = int(style == "Bold")
        names = {1: "Box", 2: style, 4: f"Box {style}", 6: f"Box-{style}"}
        if style == "Light":
            names |= {1: "Box Light", 2: "Regular", 16: "Box", 17: "Light"}
        names |= {3: names[6], 5: generator.choice(["Version 1.000", "Version 2.230"])}
        for name_id, text in names.items():
            font.font["name"].setName(text, name_id, *WINDOWS)
        paths.append(save(font, folder, f"{style}.ttf"))
    return paths


@pytest.mark.parametrize("seed", range(6))
def test_no_command_has_an_unasked_effect_on_a_random_family(seed, tmp_path):
    counts = unasked.Counter()
    assert unasked.effects(random_family(random.Random(seed), tmp_path), counts) == []
    assert not counts


@pytest.mark.parametrize("name", ["own-win", "widths", "half-typographic", "loose-hhea"])
def test_no_command_has_an_unasked_effect_on_a_known_trap(name):
    assert unasked.effects(sorted((TRAPS / name).iterdir())) == []


def test_the_sweep_sees_harm(tmp_path):
    folder = family("three", tmp_path)
    harm = ["name.1=X", "name.16=X", "name.6=X", "usWinAscent=10", "fontRevision=0.5", "fsType=2"]
    otmeta("set", *harm, "--allow=faces-collide", "-i", folder)
    otmeta("set", "style=regular", "ascender=2000", "-i", folder / "Sample-Bold.ttf")
    before, after = (unasked.sights(sorted(at.iterdir())) for at in (TRAPS / "three", folder))
    seen = [*unasked.family_effects(before, after), *unasked.face_effects(before[0], after[0])]
    assert {kind for kind, _ in seen} >= {
        *("link", "collision", "shared-line", "line", "clipping", "version", "embedding"),
        *("postscript_names", "family", "style"),
    }
