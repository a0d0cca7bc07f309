"""`get`, `show` and `fields`, held against fontTools."""

import csv
import io
import json
import random
from xml.etree import ElementTree

import pytest
from fontTools.misc.fixedTools import fixedToStr
from fontTools.ttLib import TTCollection, TTFont
from support import CASES, copy_font, get, installed_font, otmeta

FONTTOOLS_NAMES = {"bLetterform": "bLetterForm"}


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "Cantarell-Bold.otf", "wqy-microhei.ttc"])
def test_every_integer_field_reads_as_in_fonttools(name):
    path = installed_font(name)
    oracle = TTFont(path, fontNumber=0, lazy=True)
    rows = json.loads(otmeta("fields", "--format", "json").out)
    fields = [row["field"] for row in rows if "min" in row and row["field"].split(".")[0] in oracle]
    values = json.loads(
        otmeta("get", ",".join(fields), "-y", "0", "--skip-missing", "--format=json", path).out
    )[0]
    compared = 0
    for field in fields:
        tag, name = field.split(".")
        holder = oracle[tag].panose if name[0] == "b" else oracle[tag]
        expected = getattr(holder, FONTTOOLS_NAMES.get(name, name), None)
        assert values[field] == expected, field
        compared += expected is not None
    assert compared > 70


def test_fixed_numbers_print_as_fonttools_prints_them(tmp_path):
    chance = random.Random(3)
    numbers = [1, -6, 7, 0x10041, 0x10042, 0x18000, -0x8000, 0x7FFFFFFF]
    numbers += [
        chance.randrange(-(1 << bits), 1 << bits) for bits in range(12, 32) for _ in range(8)
    ]
    collection = TTCollection()
    for number in numbers:
        font = TTFont(CASES / "plain.ttf", recalcTimestamp=False)
        font["head"].fontRevision = font["post"].italicAngle = number / 65536
        collection.fonts.append(font)
    collection.save(tmp_path / "numbers.ttc")
    dump = otmeta("dump", "-t", "head", "-t", "post", tmp_path / "numbers.ttc").out
    faces = list(ElementTree.fromstring(dump.encode()))
    for number, face in zip(numbers, faces, strict=True):
        assert face.find("head/fontRevision").get("value") == fixedToStr(number, 16)
        assert face.find("post/italicAngle").get("value") == repr(number / 65536)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("fontRevision", "1.001"),
        ("created", "2020-01-02T03:04:05Z"),
        ("achVendID", "CASE"),
        ("fsType.level", "4"),
        ("fsSelection.regular", "1"),
        ("ascent", "800"),
        ("panose", "0 0 0 0 0 0 0 0 0 0"),
        ("style", "regular"),
        ("name.1@3,1,0x409", "Case Sans"),
        ("name.1@3,1,0x409,fsType", "Case Sans\t4"),
    ],
)
def test_one_face_prints_bare_values(field, value):
    assert get(field, CASES / "plain.ttf") == value


def test_several_faces_give_rows_with_empty_cells():
    paths = ("no-os2.ttf", "v2-dsig.ttc")
    fields = "usWeightClass,fontRevision"
    assert otmeta("get", fields, *paths, cwd=CASES).out == (
        "no-os2.ttf\t\t1.001\nv2-dsig.ttc#0\t400\t1.001\nv2-dsig.ttc#1\t500\t1.001\n"
    )
    table = otmeta("get", fields, *paths, "--format", "csv", cwd=CASES).out
    assert list(csv.reader(io.StringIO(table))) == [
        ["path", "face", "OS/2.usWeightClass", "head.fontRevision"],
        ["no-os2.ttf", "0", "", "1.001"],
        ["v2-dsig.ttc", "0", "400", "1.001"],
        ["v2-dsig.ttc", "1", "500", "1.001"],
    ]
    rows = json.loads(otmeta("get", fields, *paths, "--format", "json", cwd=CASES).out)
    assert [tuple(row.values()) for row in rows] == [
        ("no-os2.ttf", 0, None, 1.001),
        ("v2-dsig.ttc", 0, 400, 1.001),
        ("v2-dsig.ttc", 1, 500, 1.001),
    ]


def test_one_face_that_lacks_the_field_is_an_error():
    result = otmeta("get", "fsType", CASES / "no-os2.ttf", status=2)
    assert result.out == ""
    assert "no OS/2 table" in result.err


def test_no_name_sends_control_sequences(tmp_path):
    font = copy_font("plain.ttf", tmp_path, "\x1b[2J.ttf")
    texts = ["name.4@3,1,0x409=A\x1b]0;x\x07\x9b\u202eB", "achVendID=\\x1b[2J"]
    otmeta("set", *texts, "--allow", "forbidden-value", "-i", font)
    other = CASES / "plain.ttf"
    outputs = [
        otmeta("show", font).out,
        otmeta("show", font, "--format", "json").out,
        otmeta("get", "name.4", font).out,
        otmeta("get", "name.4,achVendID", font, other).out,
        otmeta("diff", other, font, status=1).out,
    ]
    for output in outputs:
        assert not set(output) & set("\x1b\x07\x9b\u202e")
    assert "A\\x1b]0;x\\x07\\u009b\\u202eB" in outputs[0]


def test_show_decodes_bits_values_and_dates():
    lines = [
        " ".join(line.split()) for line in otmeta("show", CASES / "os2-v5.ttf").out.split("\n")
    ]
    assert "usWeightClass 400 regular" in lines
    assert "fsType 0x0004 preview-and-print: may be embedded in read-only documents" in lines
    assert "usLowerOpticalPointSize 161 8.05pt" in lines
    assert "created 2020-01-02T03:04:05Z" in lines
    assert "name.1@3,1,0x409 family Case Sans" in lines


def test_show_as_json_has_values_and_meanings():
    faces = json.loads(otmeta("show", "-t", "OS/2", "--format=json", CASES / "v2-dsig.ttc").out)
    assert [list(face) for face in faces] == [["path", "face", "OS/2"]] * 2
    assert faces[1]["OS/2"]["usWeightClass"] == {"value": 500, "meaning": "medium"}


def test_show_lists_the_directory_as_fonttools_reads_it():
    path = installed_font("DejaVuSans.ttf")
    listed = json.loads(otmeta("show", "-l", "--format=json", path).out)[0]["tables"]
    assert {row["tag"]: (row["checksum"], row["length"], row["offset"]) for row in listed} == {
        tag.strip(): (entry.checkSum, entry.length, entry.offset)
        for tag, entry in TTFont(path).reader.tables.items()
    }
    head = next(row for row in listed if row["tag"] == "head")
    assert f"head  0x{head['checksum']:08X}" in otmeta("show", "-l", path).out


def test_show_prints_what_it_can_of_a_truncated_font(tmp_path):
    cut = TTFont(CASES / "plain.ttf").reader.tables["name"].offset + 10
    (tmp_path / "cut.ttf").write_bytes((CASES / "plain.ttf").read_bytes()[:cut])
    result = otmeta("show", tmp_path / "cut.ttf", status=2)
    assert "usWeightClass" in result.out
    assert "name" in result.err


def test_fields_explains_a_field_and_lists_a_table():
    explained = otmeta("fields", "fsselection").out
    assert "7  USE_TYPO_METRICS (from version 4)" in explained
    assert "600  semi-bold, demi-bold" in otmeta("fields", "usWeightClass").out
    assert len(otmeta("fields", "hhea").out.splitlines()) == 1 + 17
    assert "name.5   name.version" in otmeta("fields").out
    assert "did you mean" in otmeta("fields", "fsTyp", status=2).err


@pytest.mark.parametrize("command", ["show", "dump"])
def test_a_list_of_tables_means_the_same_to_show_and_dump(command):
    listed = otmeta(command, "--format", "json", "-t", "post, HEAD,post", CASES / "plain.ttf").out
    repeated = otmeta(command, "--format", "json", "-t", "post", "-t", "head", CASES / "plain.ttf")
    face = json.loads(listed)[0] if command == "show" else json.loads(listed)
    assert listed == repeated.out
    assert list(face)[-2:] == ["post", "head"]


def test_a_table_of_one_font_has_a_place_for_an_absent_field():
    font = CASES / "plain.ttf"
    (row,) = json.loads(otmeta("get", "name.family,name.16", "--format", "json", font).out)
    assert (row["name.1"], row["name.16"]) == ("Case Sans", None)
    assert otmeta("get", "name.1,name.16", "--format", "csv", font).out.rstrip().endswith("Sans,")


def test_show_says_that_office_may_not_embed_cff_outlines(tmp_path):
    def mentions_office(font):
        return "Microsoft Office" in otmeta("show", "-t", "OS/2", font).out

    restricted = tmp_path / "restricted.otf"
    otmeta("set", "fsType=restricted", CASES / "plain.otf", "-o", restricted)
    fonts = CASES / "plain.otf", CASES / "plain.ttf", restricted
    assert [mentions_office(font) for font in fonts] == [True, False, False]


def test_fields_shows_ways_to_set_bits_that_work():
    lines = otmeta("fields", "OS/2.fsType").out.splitlines()
    ways = [line.split()[-1] for line in lines if line.startswith("  To ")]
    written = [otmeta("set", way, CASES / "plain.ttf", "-o", "-").stdout for way in ways]
    assert [TTFont(io.BytesIO(font))["OS/2"].fsType for font in written] == [0x204, 0x202, 8]
