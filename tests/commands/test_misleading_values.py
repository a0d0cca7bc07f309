"""Values and patches that look as if they meant something else."""

import json
import re
import shlex

import pytest
from fontTools.ttLib import TTFont
from support import CASES, TRAPS, copy_font, get, otmeta

PLAIN = CASES / "plain.ttf"


def paste(refusal):
    """Run the command that the refusal offers, as it stands."""
    otmeta(*shlex.split(re.search(r"'otmeta (.*)'(?:, or insist| \[)", refusal)[1]))


@pytest.mark.parametrize(
    ("assignment", "read", "value"),
    [
        ("ascender=+850", lambda font: font["hhea"].ascent, 850),
        ("fontRevision=+0.001", lambda font: round(font["head"].fontRevision, 3), 1.002),
        ("CFF.ItalicAngle=+2", lambda font: font["CFF "].cff.topDictIndex[0].ItalicAngle, 2),
    ],
)
def test_a_typed_plus_sign_is_refused(tmp_path, assignment, read, value):
    font = copy_font("plain.otf", tmp_path, "A font.otf")
    refusal = otmeta("set", assignment, font, "-o", tmp_path / "New.otf", status=2).err
    assert "[ambiguous-value]" in refusal and not (tmp_path / "New.otf").exists()
    paste(refusal)
    assert read(TTFont(tmp_path / "New.otf")) == value
    assert font.read_bytes() == (CASES / "plain.otf").read_bytes()


def with_bits(folder, field, bits):
    font = TTFont(PLAIN)
    setattr(font["head" if field == "macStyle" else "OS/2"], field, bits)
    font.save(folder / "font.ttf")
    return folder / "font.ttf"


def bits_of(path, field):
    return getattr(TTFont(path)["head" if field == "macStyle" else "OS/2"], field)


@pytest.mark.parametrize(
    ("field", "old", "names", "replaced", "kept"),
    [
        ("fsType", 4, "no-subsetting", 0x100, 0x104),
        ("fsType", 0x100, "bitmaps-only", 0x200, 0x300),
        ("fsSelection", 0x20, "USE_TYPO_METRICS", 0x80, 0xA0),
        ("fsSelection", 0xC0, "BOLD", 0x20, 0xA0),
        ("macStyle", 1, "italic", 2, 3),
    ],
)
def test_a_typed_list_that_would_clear_other_bits_is_refused(
    tmp_path, field, old, names, replaced, kept
):
    font = with_bits(tmp_path, field, old)
    refusal = otmeta("set", f"{field}={names}", "name.9=A B", "-i", font, status=2).err
    assert "[bits-cleared]" in refusal and bits_of(font, field) == old
    paste(refusal)
    assert (bits_of(font, field), TTFont(font)["name"].getDebugName(9)) == (kept, "A B")

    otmeta("set", f"{field}={names}", "--allow", "bits-cleared", "-i", font)
    assert bits_of(font, field) == replaced

    font = with_bits(tmp_path, field, old)
    stored = otmeta("apply", "-", "-i", font, stdin=json.dumps({field: names}).encode())
    assert "[bits-cleared]" in stored.err and bits_of(font, field) == replaced


@pytest.mark.parametrize(
    ("field", "old", "names", "new", "warns"),
    [
        ("fsType", 4, "editable", 8, False),
        ("fsType", 4, "installable,no-subsetting", 0x100, False),
        ("fsType", 0, "no-subsetting", 0x100, False),
        ("fsType", 0x104, "installable", 0, True),
        ("fsSelection", 0xC0, "BOLD,USE_TYPO_METRICS", 0xA0, True),
        ("macStyle", 1, "none", 0, True),
    ],
)
def test_a_list_with_one_meaning_is_written(tmp_path, field, old, names, new, warns):
    font = with_bits(tmp_path, field, old)
    result = otmeta("set", f"{field}={names}", "-i", font)
    assert (bits_of(font, field), "[bits-cleared]" in result.err) == (new, warns)


@pytest.mark.parametrize(
    "patch",
    ['{"lineGap": "+10"}', '<hhea><lineGap value="+10"/></hhea>', f"path,lineGap\n{PLAIN},+10"],
)
def test_a_plus_sign_in_a_file_is_stored_with_a_warning(patch):
    assert "[plus-does-not-add]" in otmeta("apply", "-", "-n", PLAIN, stdin=patch.encode()).err


def meaning(font, field):
    return json.loads(otmeta("show", "--format=json", font).out)[0]["OS/2"][field]["meaning"]


@pytest.mark.parametrize(
    ("version", "eighth", "fifty_third"),
    [
        (1, "Greek Symbols and Coptic", "CJK Miscellaneous"),
        (2, "reserved bit 8", "CJK Miscellaneous"),
        (3, "reserved bit 8", "reserved bit 21"),
        (4, "Coptic", "Phags-pa"),
    ],
)
def test_a_range_bit_is_named_as_its_version_has_it(tmp_path, version, eighth, fifty_third):
    font = TTFont(PLAIN)
    table = font["OS/2"]
    table.version, table.ulUnicodeRange1, table.ulUnicodeRange2 = version, 1 << 8, 1 << 21
    font.save(path := tmp_path / "font.ttf")
    assert [meaning(path, f"ulUnicodeRange{n}") for n in (1, 2)] == [eighth, fifty_third]


@pytest.mark.parametrize(("family_type", "monospaced"), [(0, 9), (2, 9), (3, 3), (4, 9), (5, 3)])
def test_a_panose_word_follows_the_family_type(tmp_path, family_type, monospaced):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "bProportion=monospaced", f"bFamilyType={family_type}", "-i", font)
    assert TTFont(font)["OS/2"].panose.bProportion == monospaced
    assert meaning(font, "bProportion") == ("monospaced" if family_type else None)
    assert get("bProportion", font, "--where=bProportion=monospaced") == str(monospaced)
    otmeta("set", "bProportion=9", "-i", font)
    otmeta("apply", "-", "-i", font, stdin=b'{"bProportion": "monospaced"}')
    assert get("bProportion", font) == str(monospaced)


def test_a_panose_word_of_another_family_type_is_refused(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", "bFamilyType=latin-hand-written", "bSerifStyle=brush", "-i", font)
    assert get("bSerifStyle", font) == "6"
    assert "family type is 3" in otmeta("set", "bSerifStyle=cove", "-i", font, status=2).err
    assert "felt-pen" in otmeta("fields", "bSerifStyle").out


@pytest.mark.parametrize(
    "arguments", [["name.*"], ["name.*@1"], ["fsType", "--where=name.*~Case"]], ids=str
)
def test_many_names_are_not_read_as_one(arguments):
    result = otmeta("get", *arguments, PLAIN, status=2)
    assert (result.out, "show -t name" in result.err) == ("", True)


@pytest.mark.parametrize(
    ("tables", "status", "severity"),
    [(["cmap"], 2, "error"), (["cmap", "OS/2"], 2, "error"), (None, 0, "notice")],
)
def test_skipped_tables_are_as_loud_as_they_are_surprising(tmp_path, tables, status, severity):
    TTFont(PLAIN).saveXML(patch := tmp_path / "patch.ttx", tables=tables)
    result = otmeta("apply", patch, PLAIN, "-o", tmp_path / "out.ttf", status=status)
    (line,) = [line for line in result.err.splitlines() if "[tables-skipped]" in line]
    assert f"{severity}: " in line
    assert (tmp_path / "out.ttf").exists() == (status == 0)
    otmeta("apply", patch, PLAIN, "-n", "--strict", status=0 if severity == "notice" else 2)


@pytest.mark.parametrize(
    ("arguments", "patch", "message"),
    [
        (["apply", "-"], f"path,Remarks,fsType\n{PLAIN},x,0", "column-ignored"),
        (["apply", "-"], f"path,name.1\n{PLAIN},'Case Sans", "cell-reformatted"),
        (["set", "name.1=New", TRAPS / "legacy-cjk-names.ttf"], "", "translations-kept"),
        (["set", "OS/2.version=5", CASES / "os2-long-tail.ttf"], "", "tail-dropped"),
    ],
)
def test_what_was_lost_or_not_done_is_said_even_when_quiet(arguments, patch, message):
    assert f"[{message}]" in otmeta(*arguments, "-qn", stdin=patch.encode()).err
