"""Each font of tests/cases reads as it is, and takes an edit with its oddity kept."""

import json
import struct

import checker
import pytest
from fontTools.ttLib import TTFont
from support import CASES, copy_font, get, otmeta

FS_TYPE_CLEARED = {"OS/2": {8: b"\0\0"}}
FONTS = sorted(path.name for path in CASES.iterdir() if path.suffix not in (".ttx", ".md"))
LIKE_PLAIN = {
    "fsType": "4",
    "fontRevision": "1.001",
    "created": "2020-01-02T03:04:05Z",
    "achVendID": "CASE",
    "name.1": "Case Sans",
}
READINGS = {
    "plain.ttf": LIKE_PLAIN,
    "plain.otf": LIKE_PLAIN,
    "variable.ttf": {"sTypoAscender": "800"},
    "os2-v0-68.ttf": {"OS/2.version": "0", "usLastCharIndex": "84"},
    "os2-v1-86.ttf": {"OS/2.version": "1", "ulCodePageRange2": "0"},
    "os2-v4-cut-78.ttf": {"OS/2.version": "4", "usWinDescent": "250"},
    "os2-v5.ttf": {"usLowerOpticalPointSize": "161", "usUpperOpticalPointSize": "1441"},
    "os2-long-tail.ttf": {"OS/2.version": "4", "usMaxContext": "1"},
    "no-os2.ttf": {"fontRevision": "1.001", "hhea.ascender": "800", "name.1": "Case Sans"},
    "bhed.ttf": LIKE_PLAIN | {"unitsPerEm": "1000"},
    "dir-unsorted.ttf": LIKE_PLAIN | {"hhea.ascender": "800", "underlinePosition": "-100"},
    "tables-unaligned.ttf": LIKE_PLAIN,
    "stale-checksums.ttf": LIKE_PLAIN,
    "dsig-placeholder.ttf": LIKE_PLAIN,
    "dsig-signed.ttf": LIKE_PLAIN,
    "date-zero.ttf": {"created": "1904-01-01T00:00:00Z", "modified": "1904-01-01T00:00:00Z"},
    "revision-2020.ttf": {"fontRevision": "2020.0611"},
    "version-disagrees.ttf": {
        "fontRevision": "1.002",
        "name.5": "Version 1.001; ttfautohint (v1.8)",
    },
    "meta-private.woff": LIKE_PLAIN,
    "plain.woff2": LIKE_PLAIN | {"head.flags": str(1 << 11 | 3)},
}


def records(fields, font):
    return json.loads(otmeta("get", fields, font, "--format", "json").out)


def clear_fs_type(name, folder, *options):
    font = copy_font(name, folder)
    return font, otmeta("set", "OS/2.fsType=0", "-i", font, *options).err


@pytest.mark.parametrize("name", READINGS)
def test_fields_read_as_stored(name):
    assert {field: get(field, CASES / name) for field in READINGS[name]} == READINGS[name]


@pytest.mark.parametrize("name", FONTS)
def test_reading_leaves_the_file_alone(name, tmp_path):
    font = copy_font(name, tmp_path)
    before = font.stat()
    assert "Case Sans" in otmeta("show", font).out
    assert "Case Sans" in otmeta("dump", font).out
    assert font.read_bytes() == (CASES / name).read_bytes()
    assert (font.stat().st_ino, font.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


@pytest.mark.parametrize(
    ("name", "field", "named"),
    [
        ("os2-v0-68.ttf", "sTypoAscender", "sTypoAscender"),
        ("os2-v0-68.ttf", "usWinDescent", "usWinDescent"),
        ("os2-v1-86.ttf", "sxHeight", "sxHeight"),
        ("os2-v1-86.ttf", "usMaxContext", "usMaxContext"),
        ("os2-v4-cut-78.ttf", "ulCodePageRange1", "ulCodePageRange1"),
        ("os2-v4-cut-78.ttf", "sxHeight", "sxHeight"),
        ("os2-long-tail.ttf", "usLowerOpticalPointSize", "usLowerOpticalPointSize"),
        ("no-os2.ttf", "fsType", "OS/2"),
    ],
)
def test_what_a_font_lacks_is_an_error_that_names_it(name, field, named, tmp_path):
    font = copy_font(name, tmp_path)
    for command in (["get", field], ["set", f"{field}=0", "-i"]):
        result = otmeta(*command, font, status=2)
        assert named in result.err
        assert result.out == ""
    assert font.read_bytes() == (CASES / name).read_bytes()


@pytest.mark.parametrize(
    "name", [name for name in FONTS if name not in ("no-os2.ttf", "plain.otf")]
)
def test_clearing_fs_type_is_an_exact_edit(name, tmp_path):
    font, _ = clear_fs_type(name, tmp_path)
    checker.assert_exact_edit(CASES / name, font, FS_TYPE_CLEARED)
    for face in range(len(checker.read(font).faces)):
        assert TTFont(font, fontNumber=face).reader["OS/2"][8:10] == b"\0\0"


@pytest.mark.parametrize(
    ("name", "subject"),
    [("stale-checksums.ttf", "name"), ("dsig-signed.ttf", "sign"), ("v2-dsig.ttc", "sign")],
)
def test_an_edit_warns_of_what_it_repairs_or_breaks(name, subject, tmp_path):
    _, messages = clear_fs_type(name, tmp_path)
    warnings = [line.split("warning:")[1] for line in messages.splitlines() if "warning:" in line]
    assert any(subject in warning for warning in warnings)


@pytest.mark.parametrize("name", ["plain.ttf", "dsig-placeholder.ttf", "tables-unaligned.ttf"])
def test_an_ordinary_edit_warns_of_nothing(name, tmp_path):
    assert "warning:" not in clear_fs_type(name, tmp_path)[1]


def test_the_copy_in_the_cff_follows_and_nothing_else(tmp_path):
    font, _ = clear_fs_type("plain.otf", tmp_path)
    digit = checker.read(CASES / "plain.otf").table("CFF ").index(b"4 def")
    checker.assert_exact_edit(CASES / "plain.otf", font, FS_TYPE_CLEARED | {"CFF ": {digit: b"0"}})


def test_a_date_that_is_no_date_keeps_all_its_bits(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", f"created={get('created', CASES / 'date-garbage.ttf')}", "-i", font)
    garbage = struct.pack(">Q", 0xFFFE0049305C65D5)
    checker.assert_exact_edit(CASES / "plain.ttf", font, {"head": {20: garbage}})


def test_a_nul_in_the_vendor_is_not_a_space(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("set", f"achVendID={get('achVendID', CASES / 'vendor-nul.ttf')}", "-i", font)
    checker.assert_exact_edit(CASES / "plain.ttf", font, {"OS/2": {58: b"ULA\0"}})


def test_odd_names_are_neither_trimmed_nor_replaced():
    font = CASES / "name-odd.ttf"
    texts = {}
    for record in TTFont(font)["name"].names:
        field = f"name.{record.nameID}@{record.platformID},{record.platEncID},{record.langID}"
        (row,) = records(field, font)
        encoding = "shift_jis" if record.platEncID == 2 else record.getEncoding()
        texts[record.nameID, record.platformID, record.platEncID] = list(row.values())[-1]
        assert list(row.values())[-1] == record.string.decode(encoding)
    assert texts[7, 3, 1].startswith(" ")
    assert "\r\n" in texts[10, 3, 1]
    assert "\uffff" in texts[13, 3, 1]
    assert "\U0001d11e" in texts[19, 3, 1]
    assert "©" in texts[0, 1, 0]
    assert texts[1, 3, 2] == "ケース"


@pytest.mark.parametrize(
    ("name", "faces"),
    [
        ("shared-os2.ttc", [("Regular", 400, 4), ("Text", 400, 4)]),
        ("v2-dsig.ttc", [("Regular", 400, 4), ("Medium", 500, 4)]),
    ],
)
def test_a_collection_reads_as_its_faces(name, faces):
    rows = records("name.4,usWeightClass,fsType", CASES / name)
    found = [tuple(row.values())[2:] for row in rows]
    assert found == [(f"Case Sans {style}", *numbers) for style, *numbers in faces]


@pytest.mark.parametrize("face", [0, 1])
def test_editing_one_face_leaves_the_face_that_shares_its_table(face, tmp_path):
    font, _ = clear_fs_type("shared-os2.ttc", tmp_path, "-y", face)
    checker.assert_only_tables_changed(CASES / "shared-os2.ttc", font, ["OS/2"])
    assert checker.differences(CASES / "shared-os2.ttc", font) == {(face, "OS/2"): [9]}
    assert TTFont(font, fontNumber=face)["OS/2"].fsType == 0
    assert TTFont(font, fontNumber=1 - face)["OS/2"].fsType == 4


def test_the_font_inside_a_woff_takes_an_exact_edit(tmp_path):
    font, _ = clear_fs_type("meta-private.woff", tmp_path)
    before = checker.decoded(CASES / "meta-private.woff")
    checker.assert_exact_edit(before, checker.decoded(font), FS_TYPE_CLEARED)
