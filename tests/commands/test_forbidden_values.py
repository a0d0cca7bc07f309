"""Values that programs would misread are refused when they are set, and found where they are."""

import json
import re

import pytest
from box_fonts import box_font
from flawed_fonts import good
from font_files import saved
from fontTools.ttLib import TTFont
from support import copy_font, otmeta
from variable_fonts import rich_font

SYMBOL = 1 << 31


def findings(font, rule):
    return json.loads(otmeta("check", "--format=json", "--only", rule, font, status=None).out)


@pytest.mark.parametrize(
    ("table", "old", "new", "cause"),
    [
        ("fvar", r"<AxisNameID>\d+", "<AxisNameID>1", "use 256 to"),
        ("STAT", r'<AxisNameID value="\d+', '<AxisNameID value="1', "use 256 to"),
        ("fvar", r'subfamilyNameID="\d+', 'subfamilyNameID="0', "use 2, 17, or 256"),
        ("fvar", " subfamilyNameID", ' postscriptNameID="4" subfamilyNameID', "use 6, or 256"),
        (
            "STAT",
            r'(<AxisValueRecord index="1">\s*<AxisIndex value=")1',
            r"\g<1>0",
            "two positions on axis 0",
        ),
        ("meta", "Latn, Cyrl", "Latn Cyrl", "'Latn Cyrl' is no script"),
    ],
)
def test_a_record_may_not_get_what_the_specification_forbids(table, old, new, cause, tmp_path):
    font = rich_font(tmp_path / "font.ttf")
    dump = otmeta("dump", "-t", table, font).out
    patch = saved(tmp_path, re.sub(old, new, dump, count=1).encode(), "patch.xml")
    message = otmeta("apply", patch, "-i", font, status=2).err
    assert cause in message and "[forbidden-value]" in message
    otmeta("apply", patch, "--allow=forbidden-value", "-i", font)
    assert otmeta("dump", "-t", table, font).out != dump


@pytest.mark.parametrize("text", ["Latn Cyrl", "Latn;Cyrl", "Latn,,Cyrl", "sr_Cyrl", "Кир"])
def test_scripts_are_tags_with_commas_between(text, tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    assert "[forbidden-value]" in otmeta("set", f"meta.dlng={text}", "-i", font, status=2).err
    otmeta("set", "meta.dlng=Latn,sr-Cyrl, zh-Hant-HK", "-i", font)
    assert TTFont(font)["meta"].data["dlng"] == "Latn,sr-Cyrl, zh-Hant-HK"


@pytest.mark.parametrize(("character", "shown"), [("\0", r"\x00"), ("\x1b", r"\x1b")])
def test_a_control_character_in_a_name_is_refused_and_found(character, shown, tmp_path):
    font = saved(tmp_path, good().sfnt())
    patch = saved(tmp_path, json.dumps({"name.9": f"Ann{character}Other"}).encode(), "patch.json")
    assert "[forbidden-value]" in otmeta("apply", patch, "-i", font, status=2).err
    otmeta("apply", patch, "--allow=forbidden-value", "-i", font)
    [found] = findings(font, "name-control")
    assert f"'Ann{shown}Other'" in found["message"] and not found["fixable"]
    otmeta("replace", "Other", "Else", "--in=name.9", "-i", font)
    assert TTFont(font)["name"].getDebugName(9) == f"Ann{character}Else"


def test_a_notice_may_have_tabs_and_line_breaks(tmp_path):
    font = saved(tmp_path, good().sfnt())
    otmeta("set", "name.13=One\ttwo\r\nthree", "-i", font)
    assert findings(font, "name-control") == []


def test_fix_removes_the_nul_that_ends_a_name(tmp_path):
    font = saved(tmp_path, good().named({9: "Ann\0"}).sfnt())
    otmeta("fix", "-i", font)
    assert TTFont(font)["name"].getDebugName(9) == "Ann"


@pytest.mark.parametrize(
    ("letters", "claimed", "right"),
    [("", 0, SYMBOL), ("", SYMBOL, SYMBOL), ("abc", SYMBOL, SYMBOL | 1), ("abc", 0, 1)],
)
def test_the_symbol_bit_makes_private_characters_a_symbol_set(letters, claimed, right, tmp_path):
    codes = [0x20, *range(0xF020, 0xF030), *(range(0x41, 0x7B) if letters else [])]
    glyphs = {".notdef": (None, 600, None)} | {f"u{c:X}": (c, 600, (0, 0, 9, 9)) for c in codes}
    for command in ["set", "ulCodePageRange1=auto"], ["fix"]:
        box_font(glyphs, ulCodePageRange1=claimed).save(font := tmp_path / "font.ttf")
        otmeta(*command, "-i", font)
        is_left = command == ["fix"] and claimed
        assert TTFont(font)["OS/2"].ulCodePageRange1 == (claimed if is_left else right)


def test_an_em_that_the_cff_does_not_share_is_found(tmp_path):
    font = copy_font("plain.otf", tmp_path)
    assert findings(font, "cff-matrix") == []
    result = otmeta("set", "unitsPerEm=2048", "--allow=structural-field", "-i", font)
    assert "FontMatrix is made for 1000" in result.err
    assert len(findings(font, "cff-matrix")) == 1
    face = TTFont(font)
    face["CFF "].cff.topDictIndex[0].FontMatrix = [1 / 2048, 0, 0, 1 / 2048, 0, 0]
    face.save(font)
    assert findings(font, "cff-matrix") == []
