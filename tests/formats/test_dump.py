"""Dumps lose nothing, pass to and from ttx, and fit the schemas."""

import json
import os
import subprocess
import xml.etree.ElementTree as ET

import checker
import jsonschema
import pytest
from dumps import (
    EDITED_TABLES,
    FONTS,
    PLAIN,
    apply,
    dump,
    ids,
    records,
    table,
    ttx_dump,
    utf16,
    with_records,
    with_table,
    with_value,
)
from fontTools.ttLib import TTFont
from support import CASES, ROOT, copy_font, installed_font, otmeta

SCHEMAS = ROOT / "schemas"
XML_SCHEMAS = [("--relaxng", "otmeta.rng"), ("--schema", "otmeta.xsd")]
JSON_SCHEMA = jsonschema.Draft7Validator(json.loads((SCHEMAS / "otmeta.schema.json").read_text()))
ODD_NAMES = [
    ((256, 3, 1, 0x409), utf16(" both ends\u00a0")),
    ((257, 3, 1, 0x409), utf16("nul\0 escape\x1b[2J csi\x9b override\u202e")),
    ((258, 3, 1, 0x409), utf16("lone \ud800 half")),
    ((259, 3, 1, 0x409), utf16("odd") + b"\0"),
    ((260, 3, 1, 0x409), utf16("</namerecord><!-- &amp; ]]> \"'")),
    ((261, 3, 1, 0x409), utf16("line \n\ttab\r\nend")),
    ((262, 3, 1, 0x409), b""),
    ((263, 1, 99, 0), b"caf\xe9\x01"),
    ((264, 3, 4, 0x404), b"\0A\xa4\x40"),
]


def with_vendor(path, vendor):
    return with_table(path, "OS/2", lambda data: data[:58] + vendor + data[62:])


def merged_by_ttx(font, text, folder):
    (folder / "dump.ttx").write_text(text)
    opened = TTFont(font, recalcBBoxes=False, recalcTimestamp=False)
    opened.importXML(folder / "dump.ttx")
    opened.flavor = None
    opened.save(folder / "merged.ttf")
    return folder / "merged.ttf"


def xmllint(schema, *files):
    command = ["xmllint", "--noout", "--nonet", schema[0], SCHEMAS / schema[1], *files]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def case_dumps(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dumps")
    otmeta("dump", CASES, "-d", folder)
    otmeta("dump", CASES, "-d", folder, "--format", "json")
    return folder


@pytest.mark.parametrize("suffix", [".ttx", ".json"])
@pytest.mark.parametrize("font", FONTS)
def test_an_unedited_dump_changes_nothing(font, suffix, case_dumps, tmp_path):
    text = (case_dumps / (font + suffix)).read_bytes()
    result = apply(tmp_path, text, CASES / font, "--replace-names")
    assert (result.font.read_bytes(), result.err) == ((CASES / font).read_bytes(), "")


@pytest.mark.parametrize("font", FONTS)
def test_an_unedited_dump_from_ttx_changes_nothing(font, tmp_path):
    text = ttx_dump(CASES / font, tmp_path / "dump.ttx").read_text()
    # Early releases of fontTools write this character, which XML forbids; later ones write "?".
    result = apply(tmp_path, text.replace("\uffff", "?"), CASES / font, "-y", "0")
    assert result.font.read_bytes() == (CASES / font).read_bytes()
    is_lossy = font in ("date-garbage.ttf", "date-zero.ttf", "name-odd.ttf")
    assert ("lossy-notation" in ids(result)) == is_lossy


@pytest.mark.parametrize("font", ["plain.ttf", "plain.otf", "os2-v5.ttf", "vendor-nul.ttf"])
def test_the_fields_are_spelt_as_ttx_spells_them(font, tmp_path):
    def fields(root):
        return {
            (parent.tag, child.tag): child.get("value")
            for parent in root.iter()
            for child in parent
            if "value" in child.attrib
        }

    theirs = ET.parse(ttx_dump(CASES / font, tmp_path / "dump.ttx")).getroot()
    assert fields(ET.fromstring(dump(CASES / font))) == fields(theirs)


def test_ttx_merges_every_dump_but_those_of_collections_and_short_tables(case_dumps, tmp_path):
    for font in FONTS:
        # Debian's fontTools is older than its support for bhed.
        if font.endswith(".ttc") or font in ("os2-v0-68.ttf", "os2-v4-cut-78.ttf", "bhed.ttf"):
            continue
        text = with_value((case_dumps / (font + ".ttx")).read_text(), "lineGap", "77")
        assert table(merged_by_ttx(CASES / font, text, tmp_path), "hhea").lineGap == 77, font


def test_ttx_builds_the_same_tables_from_a_real_fonts_dump(tmp_path):
    font = installed_font("LiberationSans-Bold.ttf")
    merged = merged_by_ttx(font, dump(font), tmp_path)
    assert records(merged) == records(font)
    assert not {tag for _, tag in checker.differences(font, merged)} & {"head", "hhea", "OS/2"}


@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_odd_names_reach_another_font_byte_for_byte(syntax, tmp_path):
    odd = with_records(tmp_path / "odd.ttf", ODD_NAMES)
    text = dump(odd, "-t", "name", "--format", syntax)
    font = apply(tmp_path, text, PLAIN, "--allow", "forbidden-value").font
    assert sorted(records(font)) == sorted(records(odd))


@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_text_stays_text(syntax, tmp_path):
    hostile = ((6, 3, 1, 0x409), utf16('"><x a="\x1b[2J--'))
    odd = with_records(tmp_path / "odd.ttf", [*ODD_NAMES, hostile])
    otmeta("unset", "name.6@1", "-i", odd)
    text = dump(
        with_table(odd, "OS/2", lambda d: d[:58] + b'"<\x1b&' + d[62:], odd), "--format", syntax
    )
    assert not set(text) & set("\0\x1b\x9b\u202e\r")
    if syntax == "xml":
        found = {
            r.get("nameID"): (r.text or "").strip() for r in ET.fromstring(text).iter("namerecord")
        }
        assert ET.fromstring(text).find("OS_2/achVendID").get("value") == '"<\\x1b&'
    else:
        found = {str(record["nameID"]): record["text"] for record in json.loads(text)["name"]}
    assert found["260"] == "</namerecord><!-- &amp; ]]> \"'"
    assert apply(tmp_path, text, odd).font.read_bytes() == odd.read_bytes()


@pytest.mark.parametrize(
    "build",
    [
        lambda path: with_records(path, ODD_NAMES),
        lambda path: with_vendor(path, b"\xe9\xffAB"),
        lambda path: with_vendor(path, b" \\A'"),
        lambda path: with_table(path, "OS/2", lambda data: b"\0\6" + data[2:] + bytes(8)),
    ],
    ids=["names", "vendor beyond ASCII", "vendor with quotes", "OS/2 6"],
)
def test_oddities_are_kept_and_do_not_stop_ttx(build, tmp_path):
    odd = build(tmp_path / "odd.ttf")
    text = with_value(dump(odd), "lineGap", "77")
    checker.assert_exact_edit(odd, apply(tmp_path, text, odd).font, {"hhea": {8: b"\0\x4d"}})
    assert table(merged_by_ttx(odd, text, tmp_path), "hhea").lineGap == 77


def test_the_vendor_that_ttx_garbles_keeps_its_bytes(tmp_path):
    odd = with_vendor(tmp_path / "odd.ttf", b"\xe9\xffAB")
    text = ttx_dump(odd, tmp_path / "dump.ttx").read_text()
    assert apply(tmp_path, text, odd).font.read_bytes() == odd.read_bytes()


def test_comments_decode_bits_and_named_values():
    text = dump(PLAIN, "-t", "OS/2")
    assert '<fsType value="00000000 00000100"/> <!-- preview-and-print -->' in text
    assert '<usWeightClass value="400"/> <!-- regular -->' in text


@pytest.mark.parametrize(
    ("font", "options", "tables"),
    [
        ("plain.ttf", [], ["head", "hhea", "OS_2", "post", "name"]),
        ("plain.ttf", ["-t", "os2", "-t", "head", "-t", "OS/2"], ["OS_2", "head"]),
        ("plain.ttf", ["-x", "name,post"], ["head", "hhea", "OS_2"]),
        ("plain.ttf", ["-t", "vhea", "-t", "post", "--skip-missing"], ["post"]),
        ("bhed.ttf", ["-t", "head"], ["bhed"]),
    ],
)
def test_tables_are_chosen_as_in_ttx(font, options, tables):
    assert [child.tag for child in ET.fromstring(dump(CASES / font, *options))] == tables


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-t", "glyf", PLAIN], "unknown-table"),
        (["-t", "vhea", PLAIN], "table-absent"),
        ([PLAIN, CASES / "plain.otf"], "usage"),
        ([CASES], "usage"),
    ],
)
def test_what_cannot_be_dumped_is_refused(arguments, message):
    result = otmeta("dump", *arguments, status=2)
    assert (ids(result), result.out) == ([message], "")


def test_a_dump_never_replaces_its_font(tmp_path):
    font = copy_font("plain.ttf", tmp_path)
    otmeta("dump", font, "-o", font, status=2)
    assert font.read_bytes() == PLAIN.read_bytes()


@pytest.mark.parametrize("schema", XML_SCHEMAS)
def test_dumps_and_examples_fit_the_xml_schemas(schema, case_dumps, tmp_path):
    odd = with_records(tmp_path / "odd.ttf", ODD_NAMES)
    otmeta("dump", odd, "-o", tmp_path / "odd.xml")
    otmeta("dump", installed_font("DejaVuSans.ttf"), "-o", tmp_path / "real.xml")
    otmeta("dump", with_vendor(tmp_path / "v.ttf", b"\xe9\\~'"), "-o", tmp_path / "vendor.xml")
    diff = otmeta("diff", "--format", "xml", odd, CASES / "os2-v5.ttf", status=1)
    (tmp_path / "diff.xml").write_text(diff.out)
    ttx_dump(
        installed_font("wqy-microhei.ttc"), tmp_path / "ttx.xml", set(EDITED_TABLES) - {"post"}
    )
    files = [*case_dumps.glob("*.ttx"), *tmp_path.glob("*.xml"), *ROOT.glob("examples/*.xml")]
    result = xmllint(schema, CASES / "legacy-spellings.ttx", *files)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("schema", XML_SCHEMAS)
@pytest.mark.parametrize(
    "wrong",
    [
        '<OS_2><usWieghtClass value="1"/></OS_2>',
        '<OS_2><usWinAscent value="70000"/></OS_2>',
        '<OS_2><usWeightClass value="heavyish"/></OS_2>',
        '<OS_2><usWeightClass value="0"/></OS_2>',
        '<OS_2><usWidthClass value="12"/></OS_2>',
        '<OS_2><achVendID value="TOOLONG"/></OS_2>',
        "<OS_2><fsType/></OS_2>",
        '<head><created value="yesterday"/></head>',
        '<head><fsType value="0"/></head>',
        '<name><namerecord nameID="x"/></name>',
    ],
)
def test_wrong_patches_fit_neither_the_xml_schemas_nor_otmeta(schema, wrong, tmp_path):
    apply(tmp_path, f"<ttFont>{wrong}</ttFont>", status=2)
    assert "fails to validate" in xmllint(schema, tmp_path / "patch").stderr


@pytest.mark.parametrize(
    ("field", "word"),
    [
        ("usWeightClass", "semibold"),
        ("usWeightClass", "Semi Bold"),
        ("usWidthClass", "ExtraCondensed"),
        ("fsType", "Preview_and_Print"),
        ("bProportion", "monospaced"),
    ],
)
def test_a_word_that_otmeta_takes_fits_every_schema(field, word, tmp_path):
    element = f'<{field} value="{word}"/>'
    element = f"<panose>{element}</panose>" if field == "bProportion" else element
    apply(tmp_path, f"<ttFont><OS_2>{element}</OS_2></ttFont>")
    assert [xmllint(schema, tmp_path / "patch").returncode for schema in XML_SCHEMAS] == [0, 0]
    JSON_SCHEMA.validate({field: word})


def test_the_catalog_finds_both_schemas():
    for option, name in XML_SCHEMAS:
        command = ["xmllint", "--noout", "--nonet", option, f"urn:otmeta:{name}"]
        environment = os.environ | {"XML_CATALOG_FILES": (SCHEMAS / "catalog.xml").as_uri()}
        subprocess.run([*command, ROOT / "examples/embedding.xml"], env=environment, check=True)


def test_dumps_rows_and_examples_fit_the_json_schema(case_dumps):
    JSON_SCHEMA.check_schema(JSON_SCHEMA.schema)
    fields = "fsType,sxHeight,created,fontRevision,name.1,panose,style,fsSelection.BOLD"
    JSON_SCHEMA.validate(json.loads(otmeta("get", fields, CASES, "--format", "json").out))
    for path in [*case_dumps.glob("*.json"), *ROOT.glob("examples/*.json")]:
        JSON_SCHEMA.validate(json.loads(path.read_text()))


@pytest.mark.parametrize(
    "wrong",
    [
        {"OS/2": {"usWieghtClass": 1}},
        {"OS/2.usWinAscent": 70000},
        {"usWeightClass": "heavyish"},
        {"usWeightClass": 0},
        {"usWidthClass": 12},
        {"name": [{"text": "no id"}]},
        {"otmetaFormat": 2},
        [{"OS/2.fsType": 0}],
    ],
)
def test_wrong_patches_fit_neither_the_json_schema_nor_otmeta(wrong, tmp_path):
    apply(tmp_path, json.dumps(wrong), status=2)
    assert not JSON_SCHEMA.is_valid(wrong)
