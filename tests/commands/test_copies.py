"""Warnings where an edit leaves two copies of a fact disagreeing."""

import json

import pytest
from named_fonts import cff_table, numbers, with_tables
from support import CASES, otmeta


def warnings(font, *assignments):
    lines = otmeta("set", *assignments, "-n", CASES / font).err.splitlines()
    return "\n".join(line for line in lines if "warning:" in line)


@pytest.mark.parametrize(
    ("font", "assignment", "message"),
    [
        ("plain.ttf", "macStyle.bold=on", "'otmeta set style=bold'"),
        ("plain.ttf", "fsSelection=1", "'otmeta set style=italic'"),
        ("bhed.ttf", "macStyle=3", "'otmeta set style=bold-italic'"),
        ("plain.ttf", "fontRevision=2.5", "'otmeta stamp --revision 2.500'"),
        ("plain.ttf", "name.5=Version 3.1.4", "'otmeta stamp --revision 3.1.4'"),
        ("plain.ttf", "modified=1999-01-01", "[modified-before-created]"),
        ("plain.ttf", "created=2099-01-01", "[modified-before-created]"),
        ("plain.otf", "fontRevision=2.5", "CFF.version says 1.001"),
        ("plain.ttf", "italicAngle=-12", "caretSlopeRun=auto"),
        ("plain.ttf", "caretSlopeRun=1", "caretSlopeRise=auto"),
        ("plain.otf", "italicAngle=-12", "ItalicAngle says 0"),
        ("plain.otf", "underlinePosition=-300", "UnderlinePosition says -100"),
        ("plain.otf", "underlineThickness=99", "UnderlineThickness says 50"),
        ("plain.otf", "isFixedPitch=1", "isFixedPitch says 0"),
        ("plain.otf", "CFF.FontName=Other", "FontName says 'Other'"),
    ],
)
def test_changing_one_copy_warns(font, assignment, message):
    assert message in warnings(font, assignment)


@pytest.mark.parametrize(
    ("font", "assignments"),
    [
        ("plain.ttf", ["macStyle=1", "fsSelection=0x20", "name.2=Bold"]),
        ("plain.ttf", ["fontRevision=2.1", "name.5=Version 2.1.5"]),
        ("plain.otf", ["usWeightClass=500", "name.9=Someone"]),
        ("plain.otf", ["underlinePosition=-75"]),
        (
            "plain.ttf",
            ["style=italic", "italicAngle=-12", "caretSlopeRise=1000", "caretSlopeRun=213"],
        ),
        ("plain.ttf", ["caretSlopeRise=1000"]),
        ("no-os2.ttf", ["macStyle=1", "name.2=Bold"]),
        ("version-disagrees.ttf", ["lowestRecPPEM=12", "name.5=Version 1.001;DEV"]),
        ("version-disagrees.ttf", ["name.5=Version 1.002"]),
    ],
)
def test_agreement_and_old_disagreement_are_silent(font, assignments):
    assert warnings(font, *assignments) == ""


def test_a_real_number_in_the_cff_is_compared_by_value(tmp_path):
    minus_twelve_and_a_half = b"\x1e\xe1\x2a\x5f"
    top = minus_twelve_and_a_half + b"\x0c\x02" + numbers(391) + b"\x03"
    font = with_tables(tmp_path / "f.otf", {"CFF ": cff_table([b"Case Sans"], top)}, "plain.otf")
    assert "ItalicAngle says" not in warnings(font, "italicAngle=-12.5")
    assert "ItalicAngle says -12.5" in warnings(font, "italicAngle=-12")
    assert "CFF.FamilyName says 'Case Sans'" in warnings(font, "name.family=Other")


def finding_ids(font):
    rules = "style-bits,caret-slope,date-order,version-mismatch,cff-version,cff-name,cff-copies"
    result = otmeta("check", "--format=json", "--only", rules, font, status=None)
    return {finding["id"] for finding in json.loads(result.out)}


@pytest.mark.parametrize(
    ("assignments", "disagree"),
    [
        (["fontRevision=9", "name.5=Version 9.000"], True),
        (["fontRevision=1.0013"], False),
        (["fontRevision=1.0017"], True),
        (["macStyle.bold=on"], True),
        (["italicAngle=-0.09"], False),
        (["italicAngle=-0.11"], True),
        (["modified=1999-01-01"], True),
        (["name.6=Other"], False),
        (["name.4=Other"], True),
        (["name.4=Case Sans"], False),
        (["fsType=0"], False),
        (["CFF.FSType=0"], True),
        (["underlinePosition=-75"], False),
        (["underlinePosition=-76"], True),
        (["isFixedPitch=1"], True),
    ],
)
def test_set_warns_exactly_when_check_then_finds_a_disagreement(tmp_path, assignments, disagree):
    edited = tmp_path / "edited.otf"
    result = otmeta("set", *assignments, CASES / "plain.otf", "-o", edited)
    new = finding_ids(edited) - finding_ids(CASES / "plain.otf")
    has_warned = "[copies-disagree]" in result.err or "[modified-before-created]" in result.err
    assert (has_warned, bool(new)) == (disagree, disagree)
