"""Warnings where an edit leaves two copies of a fact disagreeing."""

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
        ("plain.otf", "fontRevision=2.5", "the CFF table says 1.001"),
        ("plain.ttf", "italicAngle=-12", "caretSlopeRun=auto"),
        ("plain.ttf", "caretSlopeRun=1", "caretSlopeRise=auto"),
        ("plain.otf", "fsType=0", "/FSType 4"),
        ("plain.otf", "italicAngle=-12", "ItalicAngle 0"),
        ("plain.otf", "underlinePosition=-300", "UnderlinePosition -100"),
        ("plain.otf", "underlineThickness=99", "UnderlineThickness 50"),
        ("plain.otf", "isFixedPitch=1", "isFixedPitch 0"),
        ("plain.otf", "name.6=Other", "still says 'CaseSans-Regular'"),
    ],
)
def test_changing_one_copy_warns(font, assignment, message):
    assert message in warnings(font, assignment)


@pytest.mark.parametrize(
    ("font", "assignments"),
    [
        ("plain.ttf", ["macStyle=1", "fsSelection=0x20"]),
        ("plain.ttf", ["fontRevision=2.1", "name.5=Version 2.1.5"]),
        ("plain.otf", ["usWeightClass=500", "name.9=Someone"]),
        ("plain.otf", ["underlinePosition=-75"]),
        ("plain.ttf", ["italicAngle=-12", "caretSlopeRise=1000", "caretSlopeRun=213"]),
        ("plain.ttf", ["caretSlopeRise=1000"]),
        ("no-os2.ttf", ["macStyle=1"]),
        ("version-disagrees.ttf", ["lowestRecPPEM=12", "name.5=Version 1.001;DEV"]),
        ("version-disagrees.ttf", ["fontRevision=1.001"]),
    ],
)
def test_agreement_and_old_disagreement_are_silent(font, assignments):
    assert warnings(font, *assignments) == ""


def test_a_real_number_in_the_cff_is_compared_by_value(tmp_path):
    minus_twelve_and_a_half = b"\x1e\xe1\x2a\x5f"
    top = minus_twelve_and_a_half + b"\x0c\x02" + numbers(391) + b"\x03"
    font = with_tables(tmp_path / "f.otf", {"CFF ": cff_table([b"Case Sans"], top)}, "plain.otf")
    assert "CFF" not in warnings(font, "italicAngle=-12.5")
    assert "ItalicAngle -12.5" in warnings(font, "italicAngle=-12")
    assert "'otmeta rename'" in warnings(font, "name.family=Other")
