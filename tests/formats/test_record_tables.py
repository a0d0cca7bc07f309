"""fvar, STAT, gasp and meta in dumps and patches. fontTools judges what they mean."""

import json
import re
import struct
from xml.etree import ElementTree

import checker
import pytest
from dumps import PLAIN, apply, changed, dump, ids, messages, table, ttx_dump, with_table
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTCollection, TTFont, newTable
from fontTools.ttLib.tables import otTables
from support import copy_font, installed_font, otmeta
from test_dump import JSON_SCHEMA, XML_SCHEMAS, merged_by_ttx, xmllint
from variable_fonts import (
    RECORD_TABLES,
    STYLES,
    VARIABLE,
    as_ttx,
    assert_sanitizer_keeps,
    instances,
    rich_font,
    stat_names,
)

INSTANCE = re.compile(r"<NamedInstance.*?</NamedInstance>", re.S)
FIXED = 0x10000


@pytest.fixture(name="rich", scope="module")
def rich_fixture(tmp_path_factory):
    return rich_font(tmp_path_factory.mktemp("rich") / "rich.ttf")


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


def elements(text):
    return [
        (each.tag, list(each.attrib.items()), (each.text or "").split())
        for child in ElementTree.fromstring(text.encode())
        for each in child.iter()
    ]


def assert_dumps_change_nothing(font, folder):
    patches = [dump(font), dump(font, "--format", "json")]
    theirs = ttx_dump(font, folder / "theirs.ttx", RECORD_TABLES).read_text()
    patches.append(theirs.replace("\0", "?"))  # as later releases of fontTools print it
    for patch in patches:
        assert apply(folder, patch, font).font.read_bytes() == font.read_bytes()


def test_our_xml_has_the_elements_of_ttx(rich):
    assert elements(dump(rich, "-t", ",".join(RECORD_TABLES))) == elements(as_ttx(rich))


def test_unedited_dumps_change_nothing_and_mean_the_same_to_ttx(rich, tmp_path):
    for font in rich, installed_font("Inter*.var.ttf"):
        assert_dumps_change_nothing(font, tmp_path)
        assert as_ttx(merged_by_ttx(font, dump(font), tmp_path)) == as_ttx(font)


def test_a_split_dump_of_ttx_is_read(rich, tmp_path):
    index = ttx_dump(rich, tmp_path / "split.ttx", RECORD_TABLES, splitTables=True)
    part = tmp_path / "split._g_a_s_p.ttx"
    part.write_text(changed(part.read_text(), '"8"', '"9"'))
    otmeta("apply", index, rich, "-o", tmp_path / "out.ttf")
    assert table(tmp_path / "out.ttf", "gasp").gaspRange == {9: 10, 65535: 15}


def fvar_bytes(axis_tags=(b"wght",), padding=0, postscript=None):
    axes = [
        struct.pack(">4s3l2H", t, 400 * FIXED, 400 * FIXED, 700 * FIXED, 0, 256) for t in axis_tags
    ]
    instance = struct.pack(">2H", 257, 0)
    instance += b"".join(struct.pack(">l", (700 - i) * FIXED) for i in range(len(axes)))
    instance += b"" if postscript is None else struct.pack(">H", postscript) + b"p" * padding
    header = struct.pack(">L6H", FIXED, 16 + padding, 2, len(axes), 20 + padding, 1, len(instance))
    return header + b"".join(b"g" * padding + axis for axis in axes) + b"h" * padding + instance


def stat_bytes(offsets, values, axis_size=8, minor=1):
    """The values come before the axes, and a gap before both."""
    array = struct.pack(f">{len(offsets)}H", *offsets) + values
    header = struct.pack(">4HLHLH", 1, minor, axis_size, 1, 24 + len(array), len(offsets), 24, 2)
    return header + b"gap!" + array + struct.pack(">4s2H", b"wght", 256, 0).ljust(axis_size, b"x")


def meta_bytes(*entries):
    data = struct.pack(">4L", 1, 0, 0, len(entries))
    offset = 16 + 12 * len(entries)
    for tag, contents in entries:
        data += struct.pack(">4s2L", tag, offset, len(contents))
        offset += len(contents)
    return data + b"".join(contents for _, contents in entries)


BOLD = struct.pack(">4Hl", 1, 0, 0, 257, 700 * FIXED)
ODD_LAYOUTS = {
    "padded-fvar": ("fvar", fvar_bytes(padding=4, postscript=0xFFFF) + b"tail"),
    "postscript-name-0": ("fvar", fvar_bytes(postscript=0)),
    "repeated-axis": ("fvar", fvar_bytes((b"wght", b"wght"))),
    "odd-tag": ("fvar", fvar_bytes((b"a\\ <",))),
    "shared-value": ("STAT", stat_bytes([4, 4], BOLD)),
    "long-axes": ("STAT", stat_bytes([2], BOLD, axis_size=12)),
    "stat-1.0": ("STAT", stat_bytes([2], BOLD, minor=0)),
    "null-value": ("STAT", stat_bytes([0, 4], BOLD)),
    "later-format": ("STAT", stat_bytes([4, 16], BOLD + b"\0\5later")),
    "unsorted-gasp": ("gasp", struct.pack(">8H", 1, 3, 65535, 3, 8, 2, 8, 1)),
    "gasp-tail": ("gasp", struct.pack(">5H", 0, 1, 65535, 15, 0)),
    "empty-gasp": ("gasp", struct.pack(">2H", 1, 0)),
    "odd-meta": ("meta", meta_bytes((b"slng", b" Latn\n"), (b"dlng", b"x"), (b"dlng", b"La\0"))),
    "meta-not-utf8": ("meta", meta_bytes((b"dlng", b"\xff"))),
}


@pytest.mark.parametrize("case", ODD_LAYOUTS)
def test_no_layout_is_disturbed_by_an_unedited_dump(case, tmp_path):
    tag, data = ODD_LAYOUTS[case]
    assert_dumps_change_nothing(
        with_table(tmp_path / "odd.ttf", tag, lambda _: data, VARIABLE), tmp_path
    )


def test_an_edited_value_keeps_the_layout(tmp_path):
    data = ODD_LAYOUTS["padded-fvar"][1]
    font = with_table(tmp_path / "odd.ttf", "fvar", lambda _: data, VARIABLE)
    edited = apply(tmp_path, changed(dump(font), 'value="700.0"', 'value="699.0"'), font).font
    assert checker.changed_bytes(data, TTFont(edited).reader["fvar"]) == [49]


def test_one_of_two_values_that_share_bytes_can_change(tmp_path):
    font = with_table(
        tmp_path / "odd.ttf", "STAT", lambda _: ODD_LAYOUTS["shared-value"][1], VARIABLE
    )
    patch = changed(dump(font), '<Value value="700.0"', '<Value value="600.0"')
    values = table(apply(tmp_path, patch, font).font, "STAT").table.AxisValueArray.AxisValue
    assert [value.Value for value in values] == [600, 700]


@pytest.mark.parametrize(("had_one", "version"), [(False, 0x10002), (True, 0x10001)])
def test_the_version_of_stat_rises_only_for_its_first_combination(tmp_path, had_one, version):
    combination = struct.pack(">5Hl", 4, 1, 0, 257, 0, 700 * FIXED)
    data = stat_bytes([2], combination if had_one else BOLD)
    font = with_table(tmp_path / "odd.ttf", "STAT", lambda _: data, VARIABLE)
    document = json.loads(dump(font, "--format", "json"))
    position = {"axisIndex": 0, "value": 500}
    document["STAT"]["values"].append({"format": 4, "valueNameID": 256, "positions": [position]})
    assert table(apply(tmp_path, json.dumps(document), font).font, "STAT").table.Version == version


def test_edit_removes_what_is_deleted(rich, tmp_path):
    font = copy_font(rich, tmp_path)
    result = otmeta("edit", font, env={"EDITOR": "sed -i '/<!-- Semi Bold -->/,/NamedInstance>/d'"})
    assert [name for name, _, _ in instances(font)] == ["Regular", "Medium", "Bold"]
    assert "records-removed" in ids(result)


def test_one_face_of_a_collection_changes_alone(rich, tmp_path):
    collection = TTCollection()
    collection.fonts = [TTFont(rich), TTFont(rich)]
    collection.save(font := tmp_path / "two.ttc")
    patch = changed(dump(font, "-y", "1"), 'wght" value="500.0"', 'wght" value="450"')
    edited = apply(tmp_path, patch, font).font
    assert [table(edited, "fvar", i).instances[1].coordinates["wght"] for i in (0, 1)] == [500, 450]


EDITS = [
    ("fvar", '<coord axis="wght" value="500.0"', '<coord axis="wght" value="512.25"'),
    ("fvar", "<Flags>0x0", "<Flags>0x1"),
    ("fvar", 'flags="0x0" subfamilyNameID="2"', 'postscriptNameID="6" subfamilyNameID="2"'),
    (
        "fvar",
        "</fvar>",
        '<NamedInstance subfamilyNameID="256"><coord axis="wght" value="450"/>'
        "</NamedInstance></fvar>",
    ),
    ("STAT", '<LinkedValue value="700.0"', '<LinkedValue value="600.0"'),
    ("STAT", '<RangeMaxValue value="550.0"', '<RangeMaxValue value="575.5"'),
    ("STAT", '<Value value="450.0"', '<Value value="425.0"'),
    ("STAT", '<AxisOrdering value="1"', '<AxisOrdering value="5"'),
    ("STAT", '<ElidedFallbackNameID value="2"', '<ElidedFallbackNameID value="257"'),
    (
        "STAT",
        "</AxisValueArray>",
        '<AxisValue index="9" Format="1"><AxisIndex value="0"/><Flags value="0"/>'
        '<ValueNameID value="256"/><Value value="650"/></AxisValue></AxisValueArray>',
    ),
    ("gasp", 'rangeGaspBehavior="10"', 'rangeGaspBehavior="11"'),
    ("gasp", "</gasp>", '<gaspRange rangeMaxPPEM="16" rangeGaspBehavior="5"/></gasp>'),
    ("meta", "Latn, Cyrl", "Latn, Cyrl, Grek"),
    ("meta", "0001ff", "00010203 04"),
]


@pytest.mark.parametrize(("tag", "old", "new"), EDITS)
def test_an_edit_does_what_ttx_would_and_diff_repeats_it(rich, tmp_path, tag, old, new):
    patch = changed(dump(rich), old, new)
    edited = apply(tmp_path, patch, rich).font.rename(tmp_path / "edited.ttf")
    assert as_ttx(edited) == as_ttx(merged_by_ttx(rich, patch, tmp_path)) != as_ttx(rich)
    checker.assert_only_tables_changed(rich, edited, {tag})
    assert_sanitizer_keeps(edited, ("fvar", "STAT", "gasp"))
    assert re.search(rf"^{tag}\.", otmeta("diff", rich, edited, status=1).out, re.M)
    difference = otmeta("diff", "--format", "xml", rich, edited, status=1).out
    assert apply(tmp_path, difference, rich).font.read_bytes() == edited.read_bytes()


def test_json_edits_the_same_lists(rich, tmp_path):
    document = json.loads(dump(rich, "--format", "json"))
    document["fvar"]["instances"].reverse()
    document["STAT"]["values"][0]["positions"][0]["value"] = 460
    document["gasp"]["ranges"][0]["rangeGaspBehavior"] = "DOGRAY"
    document["meta"]["entries"].append({"tag": "bild", "hex": "ab"})
    result = apply(tmp_path, json.dumps(document), rich)
    assert [name for name, _, _ in instances(result.font)] == list(reversed(STYLES))
    assert '<Value value="460.0"/>' in as_ttx(result.font)
    assert table(result.font, "gasp").gaspRange[8] == 2
    assert table(result.font, "meta").data["bild"] == b"\xab"
    assert (
        "fvar.instances.order: 0 1 2 3 → 3 2 1 0" in otmeta("diff", rich, result.font, status=1).out
    )


def test_dumps_and_patches_follow_the_schemas(rich, tmp_path):
    (tmp_path / "ours.xml").write_text(dump(rich))
    (tmp_path / "theirs.xml").write_text(as_ttx(rich))
    (tmp_path / "diff.xml").write_text(
        otmeta("diff", "--format", "xml", PLAIN, VARIABLE, status=1).out
    )
    (tmp_path / "wrong").write_text(changed(dump(rich), 'rangeMaxPPEM="8"', 'rangeMaxPPEM="-8"'))
    for schema in XML_SCHEMAS:
        result = xmllint(schema, *tmp_path.glob("*.xml"))
        assert result.returncode == 0, result.stderr
        assert xmllint(schema, tmp_path / "wrong").returncode
    document = json.loads(dump(rich, "--format", "json"))
    JSON_SCHEMA.validate(document)
    document["STAT"]["values"][0]["valu"] = 1
    assert not JSON_SCHEMA.is_valid(document)


@pytest.mark.parametrize("suffix", ["ttf", "woff", "woff2"])
def test_tables_can_be_added(rich, tmp_path, suffix):
    font = TTFont(rich, recalcTimestamp=False)
    for tag in RECORD_TABLES[1:]:
        del font[tag]
    font.flavor = None if suffix == "ttf" else suffix
    font.save(bare := tmp_path / f"bare.{suffix}")
    result = apply(tmp_path, dump(rich, "-t", "STAT,gasp,meta"), bare)
    assert as_ttx(result.font) == as_ttx(rich)
    assert_sanitizer_keeps(result.font, ("STAT", "gasp"))
    assert "gasp: table added" in otmeta("apply", "patch", bare, "-n", cwd=tmp_path).out


def test_fvar_cannot_be_added(tmp_path):
    assert ids(apply(tmp_path, dump(VARIABLE, "-t", "fvar"), PLAIN, status=2)) == ["table-absent"]


def test_a_removal_is_named(rich, tmp_path):
    text = dump(rich)
    result = apply(tmp_path, changed(text, INSTANCE.findall(text)[1], ""), rich)
    assert [name for name, _, _ in instances(result.font)] == ["Regular", "Semi Bold", "Bold"]
    assert "records-removed" in ids(result)
    assert "instance 1 (Medium)" in result.err
    patch = re.sub(r'<AxisValue index="2".*?</AxisValue>', "", text, flags=re.S)
    assert "value 2 (Medium)" in apply(tmp_path, patch, rich).err
    apply(tmp_path, patch, rich, "--strict", status=2)


def test_part_of_a_table_removes_nothing_unless_allowed(rich, tmp_path):
    patch = f"<fvar>{INSTANCE.findall(dump(rich))[0]}</fvar>"
    assert ids(apply(tmp_path, patch, rich, status=2)) == ["partial-list"]
    assert len(instances(apply(tmp_path, patch, rich, "--allow", "partial-list").font)) == 1


def test_a_list_that_the_file_lacks_is_kept(rich, tmp_path):
    patch = INSTANCE.sub("", dump(rich))
    result = apply(tmp_path, patch, rich)
    assert result.font.read_bytes() == rich.read_bytes()
    assert ids(result) == ["records-kept"]
    assert instances(apply(tmp_path, patch, rich, "--replace-names").font) == []
    emptied = apply(tmp_path, '<fvar><NamedInstance remove="True"/></fvar>', rich).font
    assert instances(emptied) == []
    assert_sanitizer_keeps(emptied, ("fvar",))
    result = apply(tmp_path, '<STAT><ElidedFallbackNameID value="257"/></STAT>', rich)
    assert stat_names(result.font) == stat_names(rich)


MISTAKES = [
    ("<AxisTag>wght", "<AxisTag>WGHT", "structural-field"),
    ("<MaxValue>700.0", "<MaxValue>900", "structural-field"),
    ('<coord axis="wght" value="500.0"', '<coord axis="wght" value="701"', "forbidden-value"),
    ('<coord axis="wght" value="500.0"', '<coord axis="wdth" value="500"', "bad-patch"),
    ('<coord axis="wght" value="500.0"', '<coord axis="wght" value="heavy"', "bad-value"),
    ('subfamilyNameID="257"', 'subfamilyNameID="999"', "forbidden-value"),
    ('subfamilyNameID="257"', 'subfamilyNameId2="257"', "unknown-field"),
    ("<AxisNameID>256", "<AxisNameID>999", "forbidden-value"),
    ("<Flags>0x0", "<Flags>0x2", "reserved-bit"),
    ('<ValueNameID value="257"', '<ValueNameID value="999"', "forbidden-value"),
    ('<AxisIndex value="1"', '<AxisIndex value="2"', "forbidden-value"),
    ('<NominalValue value="500.0"', '<NominalValue value="560"', "forbidden-value"),
    ('Format="3"', 'Format="7"', "bad-value"),
    ('<Version value="0x00010002"', '<Version value="0x00020000"', "forbidden-value"),
    ('<Version value="0x00010002"', '<Version value="0x00010001"', "conflicting-values"),
    ('rangeMaxPPEM="65535"', 'rangeMaxPPEM="100"', "forbidden-value"),
    ('rangeMaxPPEM="65535" rangeGaspBehavior="15"', 'rangeMaxPPEM="65535" ', "bad-patch"),
    ('tag="slng"', 'tag="dlng" ', "conflicting-values"),
    ("</gasp>", '<numRanges value="1"/></gasp>', "unknown-field"),
    ("</gasp>", "stray</gasp>", "bad-patch"),
]


@pytest.mark.parametrize(("old", "new", "message"), MISTAKES)
def test_a_mistake_is_refused_at_its_line(rich, tmp_path, old, new, message):
    text = dump(rich)
    result = apply(tmp_path, changed(text, old, new), rich, status=2)
    assert messages(result) == [(line_of(text, old), message)]


def test_a_name_may_come_in_the_same_patch(rich, tmp_path):
    patch = changed(dump(rich), 'subfamilyNameID="257"', 'subfamilyNameID="300"')
    patch = changed(patch, "</name>", '<namerecord nameID="300">Heavy</namerecord></name>')
    assert instances(apply(tmp_path, patch, rich).font)[3][0] == "Heavy"


def test_one_fonts_name_ids_do_not_reach_another(rich, tmp_path):
    other = rich_font(tmp_path / "other.ttf", lambda font: font["name"].removeNames(nameID=6))
    assert ids(apply(tmp_path, dump(rich, "-t", "STAT"), other, status=2)) == ["other-font"]
    apply(tmp_path, dump(rich, "-t", "gasp,meta"), other)


DAMAGE = {tag: (tag, lambda data: data[:-3], "damaged-table") for tag in RECORD_TABLES} | {
    "limit": ("gasp", lambda _: struct.pack(">2H", 1, 4097) + bytes(4 * 4097), "limit-exceeded")
}


@pytest.mark.parametrize("case", DAMAGE)
def test_a_damaged_table_is_reported_and_blocks_no_other(rich, tmp_path, case):
    tag, spoil, message = DAMAGE[case]
    font = with_table(tmp_path / "damaged.ttf", tag, spoil, rich)
    for command in "show", "dump":
        assert message in ids(otmeta(command, font))
        assert message in ids(otmeta(command, "-t", tag, font, status=2))
    assert_dumps_change_nothing(font, tmp_path)
    patch = changed(dump(font), "A test font", "A font")
    checker.assert_only_tables_changed(font, apply(tmp_path, patch, font).font, {"name"})
    assert f"{tag}: table differs" in otmeta("diff", rich, font, status=1).out
    mended = apply(tmp_path, dump(rich, "-t", tag), font, "--allow", "structural-field").font
    assert as_ttx(mended) == as_ttx(rich)


def add_users_of_names(font):
    names = 'featureNames { name "Round"; };'
    labels = (
        'cvParameters { FeatUILabelNameID { name "Open"; }; ParamUILabelNameID { name "One"; }; };'
    )
    glyph = font.getGlyphOrder()[1]
    rule = f"sub {glyph} by .notdef;"
    addOpenTypeFeaturesFromString(
        font, f"feature ss01 {{ {names} {rule} }} ss01; feature cv02 {{ {labels} {rule} }} cv02;"
    )
    palettes = font["CPAL"] = newTable("CPAL")
    palettes.version, palettes.numPaletteEntries, palettes.palettes = 1, 0, [[]]
    palettes.paletteTypes, palettes.paletteEntryLabels = [0], []
    palettes.paletteLabels = [font["name"].addName("Dusk")]
    variations = font["MVAR"] = newTable("MVAR")
    variations.table = otTables.MVAR()
    record = otTables.MetricsValueRecord()
    record.ValueTag, record.VarIdx = "xhgt", 0
    vars(variations.table).update(
        Version=FIXED, Reserved=0, ValueRecordSize=8, VarStore=None, ValueRecord=[record]
    )


def test_show_and_dump_say_what_uses_each_name(tmp_path):
    font = rich_font(tmp_path / "users.ttf", add_users_of_names)
    shown, dumped = otmeta("show", font).out, dump(font)
    face = json.loads(otmeta("show", "--format", "json", font).out)[0]
    for text, use in {
        "Weight": "axis wght, STAT axis wght",
        "Bold": "instance 3, STAT value 3",
        "Round": "stylistic set ss01",
        "Open": "character variant cv02",
        "One": "character variant cv02",
        "Dusk": "palette 0",
    }.items():
        assert re.search(rf"{use} +{text}$", shown, re.M)
        assert re.search(rf"<!-- {use} -->\s*<namerecord[^>]*>\s*{text}\s", dumped)
        assert {name["meaning"] for name in face["name"] if name["text"] == text} == {use}
    assert re.search(r"^  2 +Semi Bold \(\d+\) +600.5$", shown, re.M)
    assert "wght 500, from 450 to 550" in shown
    assert "xhgt  OS/2.sxHeight" in shown
    assert face["MVAR"] == [{"tag": "xhgt", "field": "OS/2.sxHeight"}]
    assert face["fvar"]["axes"][0]["axisNameID"] == {"value": 256, "meaning": "Weight"}
