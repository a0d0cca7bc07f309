"""Severities that follow what users see, and names that collide in effect."""

import json
import subprocess
from pathlib import Path

import font_files
import pytest
from flawed_fonts import good, varied
from font_files import saved
from fontTools.ttLib import TTFont
from support import OTMETA, TRAPS, copy_font, environment, otmeta

GOOD = good()
BOLD = GOOD.styled("Bold")
ITALIC = GOOD.styled("Italic", italicAngle=-12 * 0x10000, caretSlopeRise=1000)
JAPANESE = (3, 1, 0x411)


def found(rule, *paths):
    return json.loads(otmeta("check", "--format=json", "--only", rule, *paths, status=None).out)


def severities(rule, folder, fonts):
    for number, font in enumerate(fonts if isinstance(fonts, tuple) else (fonts,)):
        saved(folder, font.sfnt(), f"{number}.ttf")
    return [finding["severity"] for finding in found(rule, folder)]


def weighing(style, weight):
    names = {1: f"Good {style}", 4: f"Good {style}", 6: f"Good-{style}", 16: "Good", 17: style}
    return GOOD.named(names).put(usWeightClass=weight)


def japanese(font, family):
    return font.named({1: family}, JAPANESE)


LIGHT = weighing("Light", 300)
WEIGHTS, TWO = {"wght": (400, 400, 700)}, [("Regular", 400), ("Bold", 700)]
UPRIGHT = varied(WEIGHTS, TWO)
# Each rule, a font or family, and the severity of its one finding.
JUDGED = [
    ("bounding-box", GOOD.put(yMax=1200), "note"),
    ("bounding-box", GOOD.put(yMax=600), "warning"),
    ("side-bearings", GOOD.put(minLeftSideBearing=-300), "note"),
    ("side-bearings", GOOD.put(minLeftSideBearing=90), "warning"),
    ("advance-max", GOOD.put(advanceWidthMax=2000), "note"),
    ("advance-max", good("monospaced").put(advanceWidthMax=2000), "warning"),
    ("caret-slope", ITALIC.put(caretSlopeRun=222), "note"),
    ("caret-slope", ITALIC.put(caretSlopeRun=0), "warning"),
    ("weight-name", GOOD.put(usWeightClass=96), "warning"),
    ("weight-name", GOOD.put(usWeightClass=300), "note"),
    ("letter-height", GOOD.put(sxHeight=914), "warning"),
    ("letter-height", GOOD.put(sxHeight=250), "warning"),
    ("letter-height", GOOD.put(sxHeight=600), "note"),
    ("letter-height", GOOD.put(sxHeight=0), "note"),
    ("name-length", GOOD.named({1: "G" * 32}), "warning"),
    ("name-length", GOOD.named({4: "G" * 64}), "note"),
    ("cff-name", good("CFF").named({6: "Other"}), "warning"),
    ("underline-size", GOOD.put(underlineThickness=0), "note"),
    ("wws-family", GOOD.named({21: "Other"}), "warning"),
    ("wws-family", GOOD.named({21: "Good Caption"}), None),
    ("wws-family", GOOD.named({1: "Good Condensed Light", 21: "Good"}), None),
    ("wws-family", GOOD.named({1: "Good Light", 21: "Good Caption"}), None),
    ("family-duplicate", (weighing("Thin", 100), weighing("Thin", 250)), None),
    ("family-duplicate", (weighing("Thin", 100), weighing("Thin", 200)), "error"),
    ("family-collision", (japanese(GOOD, "見本"), japanese(LIGHT, "見本")), "warning"),
    ("family-collision", (japanese(GOOD, "見本"), japanese(LIGHT, "見本 L")), None),
    ("family-collision", (japanese(GOOD, "見本"), japanese(BOLD, "見本")), None),
    ("family-collision", (japanese(GOOD, "見本"),) * 2, None),
    ("family-collision", (UPRIGHT, UPRIGHT.styled("Italic")), "warning"),
    ("family-collision", (UPRIGHT, UPRIGHT, BOLD), None),
    ("instance-duplicate", UPRIGHT.named({6: "Good-Bold"}), "warning"),
    ("instance-duplicate", varied(WEIGHTS, [("Semi Bold", 600), ("SemiBold", 650)]), "warning"),
    ("family-weights", (GOOD, weighing("Light", 400)), "warning"),
    ("family-weights", (weighing("Medium", 700), weighing("SemiBold", 600)), "warning"),
    ("family-weights", (weighing("Thin", 250), weighing("ExtraLight", 250)), None),
    ("family-weights", (weighing("Heavy", 750), weighing("ExtraBold", 800)), None),
    ("family-weights", (GOOD, weighing("Book", 400), weighing("Retina", 300), LIGHT), None),
    ("family-vendor", (GOOD, BOLD.put(achVendID=0x41424344)), "warning"),
    ("family-embedding", (GOOD, BOLD.put(fsType=4)), "warning"),
    ("family-license", (GOOD.named({13: "MIT"}), BOLD.named({13: "OFL"})), "note"),
    ("family-license", (GOOD.named({13: "A\r\n2020"}), BOLD.named({13: "a 2021"}), LIGHT), None),
    ("family-panose-weight", tuple(f.put(bFamilyType=2, bWeight=5) for f in (GOOD, BOLD)), "note"),
    ("family-panose-weight", tuple(f.put(bFamilyType=2) for f in (GOOD, BOLD)), None),
]


@pytest.mark.parametrize(("rule", "fonts", "severity"), JUDGED, ids=[row[0] for row in JUDGED])
def test_the_severity_follows_what_users_see(tmp_path, rule, fonts, severity):
    assert severities(rule, tmp_path, fonts) == ([severity] if severity else [])


def test_web_fonts_may_have_other_terms_than_desktop_ones(tmp_path):
    saved(tmp_path, GOOD.named({13: "Desktop"}).put(fsType=8).sfnt(), "a.ttf")
    saved(tmp_path, font_files.woff(GOOD.named({13: "Web"}).put(fsType=4).tables), "a.woff")
    assert found("family-license,family-embedding", tmp_path) == []


def test_an_underline_of_zero_is_mended_from_the_cff(tmp_path):
    font = copy_font(TRAPS / "underline-zero.otf", tmp_path)
    [finding] = json.loads(otmeta("check", "--format=json", font).out)
    assert (finding["id"], finding["severity"]) == ("underline-size", "warning")
    otmeta(*finding["command"].split()[1:])
    mended = TTFont(font)
    cff = mended["CFF "].cff.topDictIndex[0]
    assert (mended["post"].underlineThickness, mended["post"].underlinePosition) == (50, -75)
    assert (cff.UnderlineThickness, cff.UnderlinePosition) == (50, -100)
    assert json.loads(otmeta("check", "--format=json", font).out) == []


def test_a_nearly_monospaced_font_has_its_odd_glyphs_named():
    font = TTFont(TRAPS / "nearly-mono.ttf")
    odd = [name for name in font.getBestCmap().values() if font["hmtx"][name][0] not in (0, 1000)]
    message = found("monospace-unmarked", TRAPS / "nearly-mono.ttf")[0]["message"]
    assert odd and message.count("(U+") == len(odd) and all(name in message for name in odd)


@pytest.mark.parametrize(
    ("path", "rule", "words"),
    [
        ("one-name", "family-duplicate", "'Sample-ExtraLight'"),
        ("twin-instance-names.ttf", "instance-duplicate", "'CaseSans-Bold'"),
        ("stale-wws.ttf", "wws-family", "'Sample NF'"),
    ],
)
def test_names_that_collide_or_were_left_behind_are_found(path, rule, words):
    [finding] = found(rule, TRAPS / path)
    assert words in finding["message"] and finding["severity"] != "note"


def test_an_instance_s_postscript_name_is_judged_however_it_was_set(tmp_path):
    font = TTFont(TRAPS / "twin-instance-names.ttf")
    font["name"].removeNames(nameID=301)
    font["name"].setName("A (b)", 301, 3, 1, 0x409)
    font.save(tmp_path / "a.ttf")
    [finding] = found("instance-postscript-name", tmp_path)
    assert "'A (b)' (name ID 301)" in finding["message"]
    edit = otmeta("set", "name.301=A (b)", "-n", TRAPS / "twin-instance-names.ttf", status=None)
    assert "A (b)" in edit.err


def test_faces_that_share_a_name_table_share_the_memory_for_its_findings():
    path = Path(__file__).parent / "shared-names.ttc"

    def peak_megabytes(*options):
        command = ["/usr/bin/time", "--format=%M", OTMETA, "check", *options, path]
        result = subprocess.run(command, capture_output=True, env=environment(), check=False)
        return int(result.stderr.split()[-1]) / 1024

    # A copy of each face's remedies would take 780 MB.
    assert peak_megabytes() < peak_megabytes("--skip=name-space") + 100
    faces = [finding["face"] for finding in found("name-space", path)]
    assert faces == [face for face in range(400) for _ in range(65)]


@pytest.mark.parametrize(
    ("rule", "fonts"),
    [
        ("family-duplicate", tuple(font.named({6: "Twin"}) for font in (GOOD, BOLD, LIGHT))),
        ("family-duplicate", tuple(font.named({4: "Good"}) for font in (GOOD, BOLD))),
        ("family-duplicate", tuple(font.named({3: "7"}) for font in (GOOD, BOLD))),
        ("family-unlinked", (GOOD, BOLD.named({1: "Good Bold"}))),
    ],
)
def test_a_family_s_names_are_mended_by_the_rename_that_is_offered(tmp_path, rule, fonts):
    assert severities(rule, tmp_path, fonts)
    words = found(rule, tmp_path)[0]["command"].split()
    assert words[1] == "rename"
    otmeta(*words[1:])
    names = [TTFont(path)["name"] for path in sorted(tmp_path.iterdir())]
    assert len({name.getDebugName(4) for name in names}) == len(fonts)
    assert len({name.getDebugName(6) for name in names}) == len(fonts)
    assert names[0].getDebugName(1) == names[1].getDebugName(1)
    assert found(rule, tmp_path) == []


def test_no_rename_is_offered_where_it_would_be_refused_or_span_families(tmp_path):
    assert found("family-duplicate", TRAPS / "one-name")[0]["command"] is None
    severities("family-duplicate", tmp_path, (GOOD, GOOD.named({1: "Other"})))
    assert found("family-duplicate", tmp_path)[0]["command"] is None
