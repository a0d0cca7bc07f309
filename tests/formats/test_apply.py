"""The rules by which a dump or patch is applied."""

import json
import re

import checker
import pytest
from dumps import (
    PLAIN,
    apply,
    changed,
    dump,
    ids,
    messages,
    name,
    records,
    table,
    ttx_dump,
    utf16,
    with_records,
    with_value,
)
from fontTools.ttLib import TTCollection
from support import CASES, ROOT, copy_font, installed_font, otmeta

COLLECTION = CASES / "v2-dsig.ttc"
CLEARED = {8: b"\0\0"}
CREATED_ON_NEW_YEARS_DAY = (3660692645).to_bytes(8, "big")


def os2(fields):
    return f"<ttFont><OS_2>{fields}</OS_2></ttFont>"


def record_pattern(name_id):
    return f'(?s)<namerecord nameID="{name_id}" platformID="3".*?</namerecord>'


@pytest.fixture
def bold(tmp_path):
    font = copy_font("plain.ttf", tmp_path, "bold.ttf")
    otmeta("set", "style=bold", "usWeightClass=700", "name.6=CaseSans-Bold", "-i", font)
    return font


@pytest.mark.parametrize(
    ("case", "edits"),
    [
        ("legacy-spellings.ttx", {"OS/2": CLEARED | {64: b"\0\x21", 94: b"\0\3"}}),
        ("wrong-weekday.ttx", {"OS/2": CLEARED, "head": {20: CREATED_ON_NEW_YEARS_DAY}}),
    ],
)
def test_the_xml_cases_are_exact_edits(case, edits, tmp_path):
    checker.assert_exact_edit(PLAIN, apply(tmp_path, (CASES / case).read_bytes()).font, edits)


@pytest.mark.parametrize(
    ("case", "field"), [("typo-field.ttx", "usWieghtClass"), ("out-of-range.ttx", "usWinAscent")]
)
def test_the_wrong_xml_cases_name_the_field_and_touch_nothing(case, field, tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    assert field in otmeta("apply", CASES / case, "-i", font, status=2).err
    assert font.read_bytes() == PLAIN.read_bytes()


@pytest.mark.parametrize("value", ["00000000 00001000", "8", "0x0008", "editable"])
def test_every_spelling_of_a_bit_field_means_the_same(value, tmp_path):
    result = apply(tmp_path, with_value(dump(PLAIN), "fsType", value))
    checker.assert_exact_edit(PLAIN, result.font, {"OS/2": {8: b"\0\x08"}})
    assert result.err == ""


def test_a_bare_100_in_a_bit_field_is_refused_with_both_spellings(tmp_path):
    error = apply(tmp_path, os2('<fsType value="100"/>'), status=2).err
    assert "0b100" in error
    assert "0x64" in error


def test_a_mask_leaves_the_other_bits(bold, tmp_path):
    result = apply(tmp_path, os2('<fsSelection value="WWS" mask="WWS, OBLIQUE"/>'), bold)
    assert table(result.font, "OS/2").fsSelection == 0x120


def test_a_field_and_one_of_its_bits_may_not_disagree(tmp_path):
    result = apply(tmp_path, '{"fsType": 4, "fsType.level": "editable"}', status=2)
    assert ids(result) == ["conflicting-values"]


def test_a_version_and_the_fields_that_it_brings_go_together(tmp_path):
    patch = os2('<usLowerOpticalPointSize value="8.05"/><version value="5"/>')
    assert table(apply(tmp_path, patch).font, "OS/2").usLowerOpticalPointSize == 8.05


def test_the_examples_apply_to_a_family(bold, tmp_path):
    for example in [*ROOT.glob("examples/*.xml"), *ROOT.glob("examples/*.json")]:
        otmeta("apply", example, "-i", bold, copy_font("plain.ttf", tmp_path))
    found = table(bold, "OS/2")
    assert (found.fsType, found.achVendID, found.fsSelection) == (0, "SMPL", 0x1A0)
    assert (table(bold, "hhea").ascent, name(bold, 8)) == (950, "Sample Foundry")
    assert {key[1] for key, _ in records(bold)} == {3}


def test_every_mistake_is_reported_with_its_line(tmp_path):
    patch = """<ttFont>
      <OS_2>
        <usWeightClas value="1"/>
        <usWinAscent value="70000"/>
        <fsType value="0"/>
        <fsType value="2"/>
        sxHeight value="1"/>
        <ascent value="1"/>
        <sCapHeight valeu="1"/>
        <sTypoLineGap value="1" mask="1"/>
        <fsSelection value="BOLD" mask="WWS"/>
      </OS_2>
      <haed><fontRevision value="2"/></haed>
      <usWidthClass value="5"/>
      <name>
        <namerecord platformID="3">no id</namerecord>
        <namerecord nameID="1" lang="en">x</namerecord>
        <namerecord nameID="1">a <b>c</b></namerecord>
      </name>
    </ttFont>"""
    found = messages(apply(tmp_path, patch, status=2))
    assert [line for line, _ in found] == [3, 4, 6, 7, 8, 9, 10, 11, 13, 14, 16, 17, 18]
    assert found[:3] == [(3, "unknown-field"), (4, "out-of-range"), (6, "conflicting-values")]


def test_every_mistake_in_json_is_reported_with_its_line(tmp_path):
    patch = """{"source": "a \\" ] string",
      "OS/2": {"fsType": 0, /* a comment
        over two lines */ "usWeightClas": 1,
        "sxHeight": [1, {"a": 2}],
        "usWinAscent": 70000},
      "name": [{"nameID": 1, "text": "x"},
        {"text": "no id"}],
      "fontRevison": 2}"""
    assert [line for line, _ in messages(apply(tmp_path, patch, status=2))] == [3, 4, 5, 7, 8]


def test_a_value_that_the_font_refuses_has_its_line_too(tmp_path):
    patch = '<OS_2>\n<usWeightClass value="0"/>\n<usLowerOpticalPointSize value="8"/>\n</OS_2>'
    found = messages(apply(tmp_path, patch, status=2))
    assert sorted(found) == [(2, "forbidden-value"), (3, "field-absent")]


@pytest.mark.parametrize("syntax", ["xml", "json"])
@pytest.mark.parametrize("tag", ["head", "hhea", "OS/2", "post", "name"])
def test_a_whole_table_is_refused_for_another_font(tag, syntax, bold, tmp_path):
    text = dump(PLAIN, "-t", tag, "--format", syntax)
    result = apply(tmp_path, text, bold, status=2)
    assert ids(result) == ["other-font"]
    assert "--allow other-font" in result.err


def test_deleting_a_few_lines_does_not_lift_the_guard_but_allow_does(bold, tmp_path):
    text = re.sub("<(version|xAvgCharWidth|fsType) .*", "", dump(PLAIN, "-t", "OS/2"))
    apply(tmp_path, text, bold, status=2)
    result = apply(tmp_path, text, bold, "--allow", "other-font")
    assert table(result.font, "OS/2").usWeightClass == 400


def test_the_edited_lines_of_a_dump_go_to_any_font(bold, tmp_path):
    lines = with_value(dump(PLAIN, "-t", "OS/2"), "fsType", "0").splitlines()
    text = "\n".join(line for line in lines if re.search("ttFont|OS_2|fsType", line))
    checker.assert_exact_edit(bold, apply(tmp_path, text, bold).font, {"OS/2": CLEARED})


def test_a_dump_that_renames_its_font_applies_twice(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    text = changed(dump(PLAIN), "  CaseSans-Regular\n", "  Other-Regular\n", -1).encode()
    otmeta("apply", "-", "-i", font, stdin=text)
    assert name(font, 6) == "Other-Regular"
    assert otmeta("apply", "-", "--check", font, stdin=text).err == ""


def test_a_whole_dump_from_ttx_is_for_one_face(bold, tmp_path):
    patch = ttx_dump(PLAIN, tmp_path / "dump.ttx", ["OS/2"])
    before = bold.read_bytes()
    for fonts in ([bold, copy_font("plain.ttf", tmp_path)], [tmp_path], [COLLECTION]):
        assert ids(otmeta("apply", patch, "-d", tmp_path / "out", *fonts, status=2)) == [
            "other-font"
        ]
    assert bold.read_bytes() == before
    assert not list(tmp_path.glob("out/*"))
    otmeta("apply", patch, "-i", tmp_path, "--where", "usWeightClass=700")
    assert table(bold, "OS/2").usWeightClass == 400


def test_a_dump_from_ttx_warns_where_it_names_another_font(bold, tmp_path):
    text = ttx_dump(PLAIN, tmp_path / "dump.ttx", ["name"]).read_text()
    assert ids(apply(tmp_path, text, bold))[0] == "other-font"
    assert ids(apply(tmp_path, text, PLAIN)) == []


def test_a_dump_from_ttx_is_refused_where_name_and_checksum_are_another_fonts(bold, tmp_path):
    text = ttx_dump(PLAIN, tmp_path / "dump.ttx", ["head", "OS/2", "name"]).read_text()
    assert ids(apply(tmp_path, text, bold, status=2)) == ["other-font"]
    renamed = apply(tmp_path, changed(text, "  CaseSans-Regular\n", "  Other-Regular\n", -1))
    assert table(renamed.font, "name").getDebugName(6) == "Other-Regular"


def test_a_stale_dump_warns_of_all_that_it_sets(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    text = with_value(dump(font), "fsType", "0")
    otmeta("set", "usWidthClass=3", "name.1=Later", "-i", font)
    result = apply(tmp_path, text, font)
    assert ids(result) == ["stale-dump"]
    assert "sets: OS/2.usWidthClass, OS/2.fsType, name.1@1,0,0, name.1@3,1,0x409 [" in result.err
    assert checker.faults(result.font) == []


def test_a_collection_applies_by_position(tmp_path):
    text = changed(dump(COLLECTION), '<usWeightClass value="500"', '<usWeightClass value="550"')
    TTCollection(COLLECTION).saveXML(tmp_path / "theirs.ttx")
    theirs = changed(
        (tmp_path / "theirs.ttx").read_text(), 'Class value="500"', 'Class value="550"'
    )
    without_first = re.sub("(?s)<ttFont .*?</ttFont>", "", text, count=1)
    for patch in (text, theirs, without_first):
        font = apply(tmp_path, patch, COLLECTION).font
        assert [table(font, "OS/2", face).usWeightClass for face in (0, 1)] == [400, 550]


@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_the_dump_of_one_face_goes_only_there(syntax, tmp_path):
    shared = CASES / "shared-os2.ttc"
    text = changed(dump(shared, "-y", "1", "-t", "OS/2", "--format", syntax), "400", "450")
    font = apply(tmp_path, text, shared).font
    assert [table(font, "OS/2", face).usWeightClass for face in (0, 1)] == [400, 450]
    assert ids(apply(tmp_path, text, shared, "-y", "0", status=2)) == ["face-absent"]
    assert ids(apply(tmp_path, text, PLAIN, status=2)) == ["face-absent"]


def test_a_whole_font_from_ttx_is_skipped_but_for_the_edited_tables(tmp_path):
    font = installed_font("KaTeX_Main-Bold.ttf")
    text = ttx_dump(font, tmp_path / "dump.ttx", None).read_text()
    result = apply(tmp_path, with_value(text, "usWeightClass", "650"), font)
    checker.assert_exact_edit(font, result.font, {"OS/2": {4: (650).to_bytes(2, "big")}})
    assert ids(result).count("tables-skipped") == 1
    assert "glyf" in result.err


def test_a_raw_table_gives_its_fields(tmp_path):
    short = CASES / "os2-v0-68.ttf"
    data = bytearray(checker.read(short).table("OS/2"))
    data[8:10] = b"\0\0"
    patch = '<ttFont><OS_2 raw="True"><hexdata>{}</hexdata></OS_2></ttFont>'
    result = apply(tmp_path, patch.format(data.hex(" ", 4)), short)
    checker.assert_exact_edit(short, result.font, {"OS/2": CLEARED})
    assert ids(apply(tmp_path, patch.format(data.hex() + "ff"), short)) == ["raw-tail-skipped"]
    assert ids(apply(tmp_path, patch.format(data.hex() + "f"), short, status=2)) == ["bad-value"]


def test_a_raw_name_table_gives_its_records(tmp_path):
    odd = CASES / "name-odd.ttf"
    patch = f'<name raw="True"><hexdata>{checker.read(odd).table("name").hex()}</hexdata></name>'
    assert sorted(records(apply(tmp_path, patch).font)) == sorted(records(odd))


def test_an_edited_date_counts_in_a_file_from_ttx(tmp_path):
    font = CASES / "date-zero.ttf"
    text = ttx_dump(font, tmp_path / "dump.ttx", ["head"]).read_text()
    result = apply(tmp_path, with_value(text, "created", "Wed Jan  1 03:04:05 2020"), font)
    checker.assert_exact_edit(font, result.font, {"head": {20: CREATED_ON_NEW_YEARS_DAY}})


def test_records_that_the_file_lacks_are_kept_unless_names_are_replaced(tmp_path):
    text = re.sub(record_pattern(3), "", dump(PLAIN))
    result = apply(tmp_path, text)
    assert (result.font.read_bytes(), ids(result)) == (PLAIN.read_bytes(), ["names-kept"])
    left = records(apply(tmp_path, text, PLAIN, "--replace-names").font)
    assert left == [record for record in records(PLAIN) if record[0] != (3, 3, 1, 0x409)]


@pytest.mark.parametrize(
    ("old", "new", "expected", "warnings"),
    [
        ("Before?after", "Replaced", "Replaced", []),
        ("0065ffff", "0065fffe", "Before\ufffeafter", []),
    ],
)
def test_hex_counts_until_its_text_is_edited(old, new, expected, warnings, tmp_path):
    odd = CASES / "name-odd.ttf"
    result = apply(tmp_path, changed(dump(odd), old, new), odd)
    assert (name(result.font, 13), ids(result)) == (expected, warnings)


def test_a_name_is_written_in_its_records_encoding(tmp_path):
    key = 'nameID="9" platformID="1" platEncID="0" langID="0"'
    record = f"<name><namerecord {key}>{{}}</namerecord></name>"
    assert ((9, 1, 0, 0), b"\x8e") in records(apply(tmp_path, record.format("é")).font)
    assert "name.9@1,0,0" in apply(tmp_path, record.format("語"), status=2).err


def test_repeated_records_are_edited_and_deleted_one_by_one(tmp_path):
    key = (300, 3, 1, 0x409)
    font = with_records(tmp_path / "twice.ttf", [(key, utf16(text)) for text in ("aa", "bb", "cc")])
    text = dump(font, "-t", "name")

    def texts(patch):
        found = records(apply(tmp_path, patch, font, "--replace-names").font)
        return [string.decode("utf-16-be") for found_key, string in found if found_key == key]

    assert texts(changed(text, " bb\n", " new\n")) == ["aa", "new", "cc"]
    assert texts(re.sub(record_pattern(300), "", text, count=1)) == ["bb", "cc"]
    assert ids(apply(tmp_path, text, status=2)) == ["conflicting-values"] * 2


@pytest.mark.parametrize(
    "patch",
    [
        {"OS/2.fsType": 0, "name.1": "New", "fontRevision": 2.5, "sxHeight": None},
        {"OS/2": {"fsType": "installable"}, "head": {"fontRevision": "2.5"}, "name.family": "New"},
        {"fsType.level": 0, "head.fontRevision": 2.5, "name": [{"nameID": 1, "text": "New"}]},
    ],
)
def test_json_may_be_flat_or_nested(patch, tmp_path):
    font = apply(tmp_path, json.dumps(patch)).font
    found = (table(font, "OS/2").fsType, table(font, "head").fontRevision, name(font, 1))
    assert found == (0, 2.5, "New")


def test_the_rows_of_get_come_back_and_are_all_checked_first(tmp_path):
    fonts = [copy_font(font, tmp_path) for font in ("os2-v1-86.ttf", "plain.ttf")]
    fields = "usWeightClass,sxHeight,fontRevision,name.1"
    rows = json.loads(otmeta("get", fields, "--format", "json", ".", cwd=tmp_path).out)
    otmeta("apply", "-", "--check", stdin=json.dumps(rows).encode(), cwd=tmp_path)

    rows[0]["OS/2.usWeightClass"], rows[1]["OS/2.usWeightClass"] = 300, 0
    otmeta("apply", "-", "-i", stdin=json.dumps(rows).encode(), cwd=tmp_path, status=2)
    assert [table(font, "OS/2").usWeightClass for font in fonts] == [400, 400]
    rows[1]["OS/2.usWeightClass"] = "bold"
    otmeta("apply", "-", "-i", stdin=json.dumps(rows).encode(), cwd=tmp_path)
    assert [table(font, "OS/2").usWeightClass for font in fonts] == [300, 700]
