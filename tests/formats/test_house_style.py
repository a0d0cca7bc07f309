"""One patch for many fonts, with {FIELD} and auto in its texts."""

import json

import pytest
from dumps import PLAIN, apply, changed, dump, ids, messages, name, table
from support import CASES, ROOT, copy_font, otmeta

HOUSE_STYLE = ROOT / "examples" / "house-style.json"


@pytest.mark.parametrize("case", ["plain.ttf", "plain.otf", "variable.ttf"])
def test_the_house_style_is_applied_and_gated_on(tmp_path, case):
    font = copy_font(case, tmp_path)
    command = ("apply", "--expand", HOUSE_STYLE, font)
    otmeta(*command, "--check", status=1)
    otmeta(*command, "--strict", "-i")
    family = table(font, "name").getBestFamilyName()
    assert name(font, 7) == f"{family} is a trademark of Sample Foundry."
    assert name(font, 3) == f"{table(font, 'head').fontRevision:.3f};SMPL;{name(font, 6)}"
    otmeta(*command, "--check")
    otmeta("stamp", "--revision", "9.100", "-i", font)
    otmeta(*command, "--check")
    otmeta("set", "name.3=Mine", "-i", font)
    otmeta(*command, "--check", status=1)


RECORD = '<name><namerecord nameID="{}" {}>{}</namerecord></name>'
WHOLE_KEY = 'platformID="3" platEncID="1" langID="0x409"'
FORMS = {
    "xml": lambda number, text: RECORD.format(number, "", text),
    "whole key": lambda number, text: RECORD.format(number, WHOLE_KEY, text),
    "json": lambda number, text: json.dumps({f"name.{number}": text}),
    "csv": lambda number, text: f"path,name.{number}\n{PLAIN},{text}\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_syntax_expands_and_derives(tmp_path, form):
    patch = FORMS[form](10, "{{{name.6}}} {usWeightClass}")
    assert name(apply(tmp_path, patch, PLAIN, "--expand").font, 10) == f"{{{name(PLAIN, 6)}}} 400"
    head, vendor = table(PLAIN, "head"), table(PLAIN, "OS/2").achVendID
    derived = f"{head.fontRevision:.3f};{vendor};{name(PLAIN, 6)}"
    other = copy_font("plain.ttf", tmp_path, "other.ttf")
    otmeta("set", "name.3=Mine", "-i", other)
    patch = FORMS[form](3, "auto").replace(str(PLAIN), str(other))
    assert name(apply(tmp_path, patch, other).font, 3) == derived


NUMBERS = {
    "xml": '<OS_2><sTypoAscender value="{hhea.ascender}"/><achVendID value="{name.9}"/></OS_2>',
    "json": '{"sTypoAscender": "{hhea.ascender}", "OS/2": {"achVendID": "{name.9}"}}',
    "csv": "path,sTypoAscender,achVendID\nFONT,{hhea.ascender},{name.9}\n",
}


@pytest.mark.parametrize("form", NUMBERS)
def test_every_syntax_expands_a_number_and_a_tag(tmp_path, form):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "hhea.ascender=1234", "name.9=ABCD", "-i", font)
    patch = NUMBERS[form].replace("FONT", str(font))
    os2 = table(apply(tmp_path, patch, font, "--expand").font, "OS/2")
    assert (os2.sTypoAscender, os2.achVendID) == (1234, "ABCD")
    assert "bad-value" in ids(apply(tmp_path, patch, font, status=2))


def test_a_patch_expands_whatever_set_does(tmp_path):
    values = {
        "fsSelection.USE_TYPO_METRICS": "{fsSelection.REGULAR}",
        "CFF.FontName": "{name.6}X",
        "name.6": "{name.6}X",
        "CFF.UnderlineThickness": "{usWidthClass}",
        "panose": "2 0 {usWidthClass} 0 0 0 0 0 0 0",
    }
    font, by_set = CASES / "plain.otf", tmp_path / "set.otf"
    otmeta("set", "--expand", *(f"{k}={v}" for k, v in values.items()), font, "-o", by_set)
    result = apply(tmp_path, json.dumps(values), font, "--expand")
    assert result.font.read_bytes() == by_set.read_bytes() != font.read_bytes()


def test_each_face_gets_its_own_text(tmp_path):
    patch = '{"name.10": "{name.6}"}'
    font = apply(tmp_path, patch, CASES / "shared-os2.ttc", "--expand").font
    names = [table(font, "name", face) for face in (0, 1)]
    assert [n.getDebugName(10) for n in names] == [n.getDebugName(6) for n in names]


def test_without_expand_braces_are_text_and_a_field_in_them_gets_a_warning(tmp_path):
    result = apply(tmp_path, '{"name.10": "{family}", "name.9": "{not a field}"}')
    assert (name(result.font, 10), ids(result)) == ("{family}", ["braces-kept"])


def test_set_warns_of_a_field_in_braces_too():
    font = CASES / "plain.ttf"
    assert "[braces-kept]" in otmeta("set", "name.10={family}", "-n", font).err
    assert otmeta("set", "--expand", "name.10={{family}}", "-n", font).err == ""


@pytest.mark.parametrize("field", ["name.10", "sxHeight"])
def test_a_mistake_in_braces_names_its_line(tmp_path, field):
    result = apply(
        tmp_path, '{\n"FIELD": "{nmae.6}"}'.replace("FIELD", field), PLAIN, "--expand", status=2
    )
    assert messages(result) == [(2, "unknown-field")]


def test_what_the_font_holds_is_never_expanded_or_derived(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "--expand", "name.10={{name.6}}", "name.9=auto", "-i", font)
    otmeta("set", "--expand", "name.3={name.9}", "-i", font)
    text = changed(dump(font), 'WeightClass value="400"', 'WeightClass value="450"')
    result = apply(tmp_path, text, font, "--expand")
    assert (name(result.font, 10), name(result.font, 3)) == ("{name.6}", "auto")
