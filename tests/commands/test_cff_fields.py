"""The CFF's own copies of names and numbers, as the fields CFF.NAME."""

import json
import re
import subprocess

import checker
import pytest
from fontTools.ttLib import TTCollection, TTFont
from named_fonts import cff_of, cff_table, cid_table, drawings, numbers, with_tables
from support import CASES, TRAPS, copy_font, get, installed_font, otmeta

VALUES = {
    "FullName": "Zoë Sans",
    "FamilyName": "",
    "Weight": "Book",
    "version": "002.000",
    "Copyright": "© 2026 " + "long " * 300,
    "Notice": "Bold",
    "ItalicAngle": -12.5,
    "isFixedPitch": 1,
    "UnderlinePosition": -1200,
    "UnderlineThickness": 108,
}


def bare_font(folder, strings=(), top=b""):
    return with_tables(folder / "bare.otf", {"CFF ": cff_table(list(strings), top)}, "plain.otf")


def font_with(folder, *assignments):
    font = copy_font("plain.otf", folder)
    otmeta("set", *assignments, "-i", font)
    return font


def offered(result):
    return [words.split() for words in re.findall(r"'otmeta (.*?)' makes them agree", result.err)]


@pytest.mark.parametrize("kind", ["real", "bare", "cid"])
def test_every_field_is_set_or_added_and_nothing_else_changes(tmp_path, kind):
    original = {
        "real": lambda: installed_font("Cantarell-Light.otf"),
        "bare": lambda: bare_font(tmp_path),
        "cid": lambda: with_tables(tmp_path / "cid.otf", {"CFF ": cid_table()}, "plain.otf"),
    }[kind]()
    values = {key: value for key, value in VALUES.items() if (kind, key) != ("cid", "version")}
    assignments = [f"CFF.{key}={value}" for key, value in values.items()]
    edited = tmp_path / "edited.otf"
    otmeta("set", *assignments, "CFF.FontName=Zoe", "CFF.FSType=editable", original, "-o", edited)
    name, top = cff_of(edited)
    assert (name, {key: getattr(top, key) for key in values}) == ("Zoe", values)
    assert "/FSType 8 def" in top.PostScript
    assert drawings(edited) == drawings(original)
    checker.assert_only_tables_changed(original, edited, {"CFF "})
    listed = otmeta("get", ",".join(f"CFF.{key}" for key in values), "--format=json", edited)
    assert list(json.loads(listed.out)[0].values())[2:] == list(values.values())
    otmeta("set", *assignments, "--check", edited)
    if kind == "real":
        subprocess.run(["ots-sanitize", edited], check=True, capture_output=True)


@pytest.mark.parametrize("number", [-32768, -1132, -1131, -108, -107, 107, 1131, 1132, -0.25])
def test_numbers_of_every_size_read_back(tmp_path, number):
    assert cff_of(font_with(tmp_path, f"CFF.ItalicAngle={number}"))[1].ItalicAngle == number


@pytest.mark.parametrize(
    ("start", "edit", "key", "expected"),
    [
        ("CFF.Copyright=Old", "name.0=© 2026 Zoë™\r\nA", "Copyright", "(c) 2026 Zoe(TM) A"),
        ("CFF.FullName=auto", "name.4=Other Bold", "FullName", "Other Bold"),
        ("CFF.FamilyName=auto", "name.16=Other", "FamilyName", "Other"),
        ("CFF.Weight=Book", "usWeightClass=600", "Weight", "SemiBold"),
        ("name.7=A mark|CFF.Notice=A mark", "name.7=New mark", "Notice", "New mark"),
        ("name.7=A|name.0=© A|CFF.Notice=Copyright A", "name.0=© B", "Notice", "(c) B"),
        ("CFF.FSType=auto", "fsType=0", "PostScript", "/FSType 0 def"),
        ("CFF.ItalicAngle=0", "italicAngle=-9.4", "ItalicAngle", -9.4),
        ("CFF.isFixedPitch=0", "isFixedPitch=1", "isFixedPitch", 1),
        ("underlineThickness=50", "underlinePosition=-300", "UnderlinePosition", -325),
        ("underlinePosition=-75", "underlineThickness=80", "UnderlinePosition", -115),
    ],
)
def test_a_warning_names_the_command_that_mends_it(tmp_path, start, edit, key, expected):
    font = font_with(tmp_path, *start.split("|"))
    commands = offered(otmeta("set", edit, "-i", font))
    for command in commands:
        assert "warning" not in otmeta(*command, "-i", font).err
    assert getattr(cff_of(font)[1], key) == expected
    assert json.loads(otmeta("check", "--format=json", "--only=cff-copies", font).out) == []


def test_a_new_copyright_and_its_copy_in_one_command(tmp_path):
    font = copy_font(TRAPS / "cff-copyright.otf", tmp_path)
    result = otmeta("set", "CFF.Copyright=auto", "name.0=New", "-i", font)
    assert "CFF.Copyright" not in result.err
    assert cff_of(font)[1].Copyright == "New"


@pytest.mark.parametrize(
    ("start", "edit"),
    [
        ("CFF.Weight=Medium", "usWeightClass=700"),
        ("CFF.Weight=Regular", "usWeightClass=420"),
        ("CFF.Notice=Made by hand|name.7=A mark", "name.7=New mark"),
    ],
)
def test_what_was_no_copy_or_still_agrees_is_silent(tmp_path, start, edit):
    assert "CFF" not in otmeta("set", edit, "-i", font_with(tmp_path, *start.split("|"))).err


def test_auto_spells_the_version_as_the_name_does(tmp_path):
    font = font_with(tmp_path, "fontRevision=2.1", "name.5=Version 2.1.5", "CFF.version=auto")
    assert cff_of(font)[1].version == "2.1.5"


def test_the_version_of_a_cid_font_is_its_number(tmp_path):
    font = with_tables(tmp_path / "cid.otf", {"CFF ": cid_table()}, "plain.otf")
    otmeta("set", "fontRevision=3.25", "CFF.version=auto", "-i", font)
    assert (cff_of(font)[1].CIDFontVersion, get("CFF.version", font)) == (3.25, "3.25")
    assert "[bad-value]" in otmeta("set", "CFF.version=beta", "-i", font, status=2).err


def test_other_postscript_code_stays(tmp_path):
    font = bare_font(
        tmp_path, [b"/FSType 4 def /OrigFontType /CID def"], numbers(391) + b"\x0c\x15"
    )
    otmeta("set", "CFF.FSType=264", "-i", font)
    assert cff_of(font)[1].PostScript == "/FSType 264 def /OrigFontType /CID def"
    otmeta("unset", "CFF.FSType", "-i", font)
    assert cff_of(font)[1].PostScript == " /OrigFontType /CID def"


def test_unset_leaves_no_trace_of_the_text(tmp_path):
    font = font_with(tmp_path, "CFF.Notice=Secret")
    otmeta("unset", "CFF.Notice,CFF.FSType", "-i", font)
    assert not {"Notice", "PostScript"} & set(cff_of(font)[1].rawDict)
    assert b"Secret" not in font.read_bytes()
    assert drawings(font) == drawings(CASES / "plain.otf")


@pytest.mark.parametrize(
    ("font", "assignments", "message"),
    [
        ("plain.otf", ["FontName=A"], "did you mean 'CFF.FontName'"),
        ("plain.otf", ["CFF.FontName=A B"], "[bad-value]"),
        ("plain.otf", ["CFF.Copyright=明朝"], "Latin-1"),
        ("plain.otf", ["CFF.ItalicAngle=40000"], "[bad-value]"),
        ("plain.otf", ["CFF.Copyrigt=A"], "did you mean 'Copyright'"),
        ("plain.otf", ["CFF.Weight=A", "CFF.Weight=auto"], "[conflicting-values]"),
        ("plain.otf", ["name.0@3,1,0x409=明朝", "CFF.Copyright=auto"], "[cannot-derive]"),
        ("plain.otf", ["CFF.CIDFontVersion=2"], "[field-absent]"),
        ("plain.ttf", ["CFF.FontName=auto"], "[table-absent]"),
    ],
)
def test_mistakes_are_refused(font, assignments, message):
    assert message in otmeta("set", *assignments, "-n", CASES / font, status=2).err


def test_a_shared_table_takes_a_value_only_from_all_its_faces(tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(CASES / "plain.otf") for _ in range(2)]
    font = tmp_path / "pair.otc"
    collection.save(font)
    refused = otmeta("set", "CFF.Notice=A", "-y", "1", "-i", font, status=2)
    assert "[shared-cff-kept]" in refused.err
    assert offered(otmeta("set", "fsType=8", "-y", "1", "-n", font)) == []
    otmeta("set", "fsType=8", "-i", font)
    assert [cff_of(font, face)[1].PostScript for face in (0, 1)] == ["/FSType 8 def"] * 2


def test_a_fix_keeps_a_copy_that_agreed_in_step(tmp_path):
    font = font_with(tmp_path, "italicAngle=-12", "CFF.ItalicAngle=auto")
    found = otmeta("check", "--only=italic-angle", font, status=None)
    assert "post.italicAngle=0.0 CFF.ItalicAngle=auto" in found.out
    otmeta("fix", "--profile=google-fonts", "--only=embedding-installable", "-i", font)
    assert (get("fsType", font), cff_of(font)[1].PostScript) == ("0", "/FSType 0 def")


def test_a_dry_run_and_diff_list_the_field(tmp_path):
    assert (
        'CFF.Notice: (absent) → "A"' in otmeta("set", "CFF.Notice=A", "-n", CASES / "plain.otf").out
    )
    pair = CASES / "plain.otf", font_with(tmp_path, "CFF.Notice=A")
    assert "CFF.Notice" in otmeta("diff", *pair, status=1).out


@pytest.mark.parametrize(
    ("condition", "name"),
    [
        ("CFF.ItalicAngle=0.0", "CaseSans-Regular"),
        ("CFF.UnderlinePosition<-50", "CaseSans-Regular"),
        ("CFF.FSType=preview-and-print", "CaseSans-Regular"),
        ("CFF.isFixedPitch=on", ""),
    ],
)
def test_a_condition_compares_numbers_by_value(condition, name):
    assert get("CFF.FontName", CASES / "plain.otf", "--where", condition) == name


def test_setting_the_copy_alone_warns_too():
    result = otmeta("set", "CFF.ItalicAngle=-12", "-n", CASES / "plain.otf")
    assert "CFF.ItalicAngle says -12; set both" in result.err
