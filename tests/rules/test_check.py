"""The command `check`: its options, its output, and what it says of real fonts."""

import json
import subprocess

import font_files
import pytest
from documents import shell_environment
from flawed_fonts import good
from font_files import saved
from support import CASES, ROOT, get, installed_font, otmeta

GOOD = good()
UNFLAGGED_BOLD = GOOD.named({2: "Bold"}).put(usWeightClass=700)


def findings(*arguments, **options):
    return json.loads(otmeta("check", "--format", "json", *arguments, **options).out)


def ids(*arguments, **options):
    return [finding["id"] for finding in findings(*arguments, **options)]


@pytest.mark.parametrize(
    "name",
    [
        "KaTeX_Main-Bold.ttf",
        "KaTeX_Main-Bold.woff",
        "KaTeX_Main-Bold.woff2",
        "Dustismo_Roman_Italic_Bold.ttf",
        "terminus-bold.otb",
    ],
)
def test_real_bold_fonts_without_the_bold_bit_are_errors(name):
    errors = [f for f in findings(installed_font(name), status=1) if f["severity"] == "error"]
    assert [error["id"] for error in errors] == ["style-bits"]
    assert "fsSelection.BOLD=on" in errors[0]["command"]


def test_sound_fonts_have_no_error():
    cases = ["plain.ttf", "plain.otf", "plain.woff2", "meta-private.woff", "variable.ttf"]
    cases += ["bhed.ttf", "shared-os2.ttc", "v2-dsig.ttc"]
    real = [f"LiberationSans-{style}.ttf" for style in ("Regular", "Bold", "Italic", "BoldItalic")]
    fonts = [CASES / name for name in cases] + [installed_font(name) for name in real]
    assert otmeta("check", *fonts).err.startswith("12 fonts checked: 0 errors, ")


def test_the_file_name_says_nothing_about_style(tmp_path):
    assert findings(saved(tmp_path, GOOD.sfnt(), "Good-BoldItalic.ttf")) == []


def test_text_gives_place_severity_values_id_and_command(tmp_path):
    saved(tmp_path, UNFLAGGED_BOLD.sfnt(), "a.ttf")
    result = otmeta("check", "a.ttf", cwd=tmp_path, status=1)
    assert result.out == (
        "a.ttf: error: Subfamily (name ID 2) is 'Bold', but fsSelection is 0x01C0 (regular) "
        "and macStyle is "
        "0x0000 (regular) [style-bits]\n"
        "    otmeta set OS/2.fsSelection.BOLD=on OS/2.fsSelection.REGULAR=off "
        "head.macStyle.bold=on -i a.ttf\n"
    )
    assert result.err == "1 font checked: 1 error, 0 warnings, 0 notes; 'otmeta fix' mends 1\n"


def test_a_family_finding_says_which_file_has_which_value(tmp_path):
    saved(tmp_path, GOOD.sfnt(), "a.ttf")
    saved(tmp_path, font_files.woff(GOOD.put(fontRevision=0x20000).tables), "b.woff")
    saved(tmp_path, GOOD.styled("Bold").sfnt(), "c.ttf")
    arguments = "--only", "family-revision", "a.ttf", "b.woff", "c.ttf"
    assert findings(*arguments, cwd=tmp_path) == [
        {
            "path": None,
            "face": None,
            "family": "Good",
            "id": "family-revision",
            "severity": "warning",
            "message": "head.fontRevision differs",
            "details": ["1.000 in a.ttf, c.ttf", "2.000 in b.woff"],
            "command": "otmeta stamp --revision 2.000 -i a.ttf b.woff c.ttf",
            "fixable": False,
            "key": "head.fontRevision",
            "fonts": [
                {"path": "a.ttf", "face": 0, "value": "1.000"},
                {"path": "c.ttf", "face": 0, "value": "1.000"},
                {"path": "b.woff", "face": 0, "value": "2.000"},
            ],
        }
    ]
    assert "  - 2.000 in b.woff\n" in otmeta("check", *arguments, cwd=tmp_path).out


def test_one_font_can_be_exempt_from_a_rule(tmp_path):
    saved(tmp_path, GOOD.sfnt(), "Regular.ttf")
    saved(tmp_path, GOOD.styled("Bold", usWinAscent=999).sfnt(), "SemiBold.ttf")
    assert ids("--skip", "family-metrics:Bold.ttf", tmp_path) == ["family-metrics"]
    assert ids("--skip", "name-space,family-metrics:SemiBold.ttf", tmp_path) == []


@pytest.mark.parametrize(
    "name", ["-n.ttf", "a=b.ttf", "it's $(x) `y` *.ttf", "é \\.ttf", "new\nline\x1b.ttf", "\udcff"]
)
def test_the_command_can_be_pasted_whatever_the_file_is_called(tmp_path, name):
    saved(tmp_path, UNFLAGGED_BOLD.sfnt(), name)
    message, command = otmeta("check", "--", name, cwd=tmp_path, status=1).out.splitlines()
    assert (message + command).isprintable()
    environment = shell_environment(tmp_path)
    subprocess.run(["bash", "-c", command], cwd=tmp_path, env=environment, check=True)
    assert ids("--", name, cwd=tmp_path) == []


def test_a_face_of_a_collection_is_named_and_mended_alone(tmp_path):
    faces = [GOOD.tables, GOOD.styled("Bold").put(fsSelection=0x1C0).tables]
    font = saved(tmp_path, font_files.collection(faces), "a.ttc")
    assert ids("-y", 0, font) == []
    [finding] = findings(font, status=1)
    assert finding["face"] == 1
    subprocess.run(["sh", "-c", finding["command"]], env=shell_environment(tmp_path), check=True)
    assert ids(font) == []
    assert get("style", font, "-y", 0) == "regular"


@pytest.mark.parametrize(("level", "status"), [("error", 0), ("warning", 0), ("note", 1)])
def test_fail_on_sets_the_exit_status(tmp_path, level, status):
    font = saved(tmp_path, GOOD.put(fontDirectionHint=0).sfnt())
    result = otmeta("check", "-q", "--fail-on", level, font, status=status)
    assert ("direction-hint" in result.out) == bool(status)
    assert result.err == ""


def test_only_and_skip_choose_the_rules(tmp_path):
    font = saved(tmp_path, GOOD.put(fsType=4, fontDirectionHint=0, advanceWidthMax=1).sfnt())
    assert ids(font) == ["direction-hint", "advance-max"]
    assert ids("--skip", "direction-hint", font) == ["advance-max"]
    assert ids("--only", "embedding-installable", "--only", "advance-max", font, status=1) == [
        "embedding-installable",
        "advance-max",
    ]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--only", "style-bit", "a.ttf"], "did you mean 'style-bits'? [unknown-rule]"),
        (["--skip", "", "a.ttf"], "[unknown-rule]"),
        (["--explain", "zzz"], "--list"),
        (["--explain", "style-bits", "a.ttf"], "take no font"),
        (["--profile", "adobe", "a.ttf"], "google-fonts [unknown-profile]"),
        (["--fail-on", "fatal", "a.ttf"], "note, warning or error"),
    ],
)
def test_a_bad_option_is_trouble(arguments, expected):
    assert expected in otmeta("check", *arguments, status=2).err


def test_a_file_that_is_no_font_does_not_stop_the_rest(tmp_path):
    saved(tmp_path, b"<html>", "a.ttf")
    saved(tmp_path, UNFLAGGED_BOLD.sfnt(), "b.ttf")
    assert ids(tmp_path, status=2) == ["not-a-font", "style-bits"]


def test_a_cut_font_is_still_checked():
    found = ids("-", stdin=UNFLAGGED_BOLD.sfnt()[:-8], status=1)
    assert {"table-bounds", "style-bits"} <= set(found)


def test_explain_says_what_the_manual_says():
    rule = json.loads(otmeta("check", "--explain", "caret-slope", "--format", "json").out)
    text = " ".join(otmeta("check", "--explain", "caret-slope").out.split())
    manual = (ROOT / "docs" / "rules.md").read_text()
    for part in rule["summary"], rule["explanation"]:
        assert part in text
        assert part in manual


def test_the_list_shows_the_severities_of_the_profile():
    def severity(*options):
        rows = [line.split() for line in otmeta("check", "--list", *options).out.splitlines()]
        return next(row[1] for row in rows if row[:1] == ["win-clipping"])

    assert severity() == "off"
    assert severity("--profile", "google-fonts") == "error"
