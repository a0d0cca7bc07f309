"""XML and JSON as people save them, and what is refused."""

import checker
import pytest
from dumps import PLAIN, apply, changed, ids, messages, name, table, ttx_dump, with_value
from support import otmeta

TEXT = "Café – “Sans” & co"
XML = """<?xml version="1.0" encoding="UTF-8"?>
<ttFont>
  <head><fontRevision value="2.5"/></head>
  <OS_2><usWeightClass value="700"/></OS_2>
  <name>
    <namerecord nameID="8" platformID="3" platEncID="1" langID="0x409">
      Café – “Sans” &amp; co
    </namerecord>
  </name>
</ttFont>
"""
JSON = """{
  "head": {"fontRevision": 2.5},
  "OS/2": {"usWeightClass": 700},
  "name.8": "Café – “Sans” & co"
}
"""
SAVINGS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with a mark": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "UTF-16 from PowerShell": lambda text: text.encode("utf-16"),
    "UTF-16BE with a mark": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "a mark and an old declaration": lambda text: "\ufeff" + text.replace("UTF-8", "ISO-8859-1"),
    "CR LF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "empty lines first": lambda text: "\n \n" + text,
    "one line": lambda text: text.replace("\n", ""),
    "700.0": lambda text: changed(text, "700", "700.0"),
}
XML_FORMS = [
    ('<?xml version="1.0" encoding="UTF-8"?>', ""),
    ("<ttFont>", "<!-- a note -->\n<ttFont xmlns='urn:any' sfntVersion='OTTO'><?pi x?>"),
    ("usWeightClass value", "USWEIGHTCLASS Value"),
    ("OS_2", "os2"),
    ('"700"', "' 700 '"),
    ('"2.5"', '"2,5"'),
    (' value="700"/>', ">\n700\n</usWeightClass>"),
    ("&amp;", "<![CDATA[&]]><!-- note -->"),
    ('langID="0x409"', 'LangId=" 1033 "'),
    ('nameID="8"', 'nameID="8.0"'),
]
JSON_FORMS = [
    ('{\n  "head"', '// a note\n{ /* "another": { */\n  "head"'),
    ('co"\n', 'co",\n'),
    ('"OS/2": {"usWeightClass": 700', '"os_2": {" USWEIGHTCLASS ": " 700 "'),
    ("2.5", '"2,5"'),
    ("é", "\\u00e9"),
]


def assert_applies(folder, patch):
    result = apply(folder, patch)
    found = (table(result.font, "head").fontRevision, table(result.font, "OS/2").usWeightClass)
    assert (*found, name(result.font, 8)) == (2.5, 700, TEXT)


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("text", [XML, JSON], ids=["xml", "json"])
def test_however_a_patch_was_saved_it_means_the_same(text, saving, tmp_path):
    assert_applies(tmp_path, SAVINGS[saving](text))


@pytest.mark.parametrize(("old", "new"), XML_FORMS)
def test_xml_may_be_written_loosely(old, new, tmp_path):
    assert_applies(tmp_path, changed(XML, old, new, -1))


@pytest.mark.parametrize(("old", "new"), JSON_FORMS)
def test_json_may_be_written_loosely(old, new, tmp_path):
    assert_applies(tmp_path, changed(JSON, old, new))


def test_xml_is_read_in_the_encoding_that_it_declares(tmp_path):
    patch = '<?xml version="1.0" encoding="ISO-8859-1"?><name><namerecord nameID="8">José'
    font = apply(tmp_path, (patch + "</namerecord></name>").encode("latin-1")).font
    assert name(font, 8) == "José"


def test_characters_survive_wherever_the_file_is_cut_into_pieces(tmp_path):
    text = "é語𝄞&" * 4000
    patch = f'<name><namerecord nameID="8">{text.replace("&", "&amp;")}</namerecord></name>'
    assert name(apply(tmp_path, patch).font, 8) == text


def test_a_large_svg_table_is_passed_over(tmp_path):
    svg = "<SVG><svgDoc><![CDATA[" + '<g id="語"/>' * 900_000 + "]]></svgDoc></SVG>"
    assert_applies(tmp_path, changed(XML, "<head>", "<GlyphOrder/><maxp/>" + svg + "<head>"))


def test_an_ampersand_in_an_attribute_is_one_character(tmp_path):
    font = apply(tmp_path, '<OS_2><achVendID value="B&amp;H"/></OS_2>').font
    assert table(font, "OS/2").achVendID == "B&H "


REFUSALS = {
    "empty": (" \n", 0, "empty-patch", "empty"),
    "a font": (PLAIN.read_bytes(), 0, "not-text", "comes before the fonts"),
    "pasted from a chat": (f"```json\n{JSON}```\n", 0, "bad-table", "begins with '```json'"),
    "UTF-32": (XML.encode("utf-32"), 0, "not-text", "UTF-8"),
    "cut XML": (XML[:-12], 9, "bad-xml", "not well-formed"),
    "bare ampersand": (XML.replace("&amp;", "&"), 7, "bad-xml", "&amp;"),
    "OS/2": (XML.replace("OS_2", "OS/2"), 4, "bad-xml", "OS_2"),
    "curly quotes": (XML.replace('"700"', "“700”"), 4, "bad-xml", "straight quotes"),
    "two roots": (XML + "<ttFont/>", 11, "bad-xml", "Extra content"),
    "another root": ("<html></html>", 1, "bad-patch", "ttFont"),
    "no table": ("<ttFont>\n<metrics/></ttFont>", 2, "unknown-table", "metrics"),
    "later format": ('<ttFont otmetaFormat="2"/>', 1, "newer-format", "later release"),
    "mixed encodings": (XML.encode().replace(b"co\n", b"c\xf6\n"), 7, "text-encoding", "UTF-8"),
    "XML in Windows-1252": (XML.encode("cp1252"), 7, "text-encoding", "--encoding"),
    "JSON in Windows-1252": (JSON.encode("cp1252"), 4, "text-encoding", "--encoding"),
    "unknown encoding": (XML.replace("UTF-8", "klingon"), 1, "text-encoding", "declares"),
    "UTF-16 without a mark": (JSON.encode("utf-16-le"), 0, "not-text", "--encoding UTF-16LE"),
    "half of UTF-16": (JSON.encode("utf-16")[:-1], 5, "text-encoding", "UTF-16LE"),
    "half a pair in XML": (
        XML.replace("é", "\ud800").encode("utf-16", "surrogatepass"),
        0,
        "text-encoding",
        "UTF-8",
    ),
    "ambiguous date": ('<head><created value="03/04/2024"/></head>', 1, "ambiguous-value", "03/04"),
    "deep XML": ("<ttFont>" + "<glyf>" * 100, 1, "patch-too-large", "nested"),
    "long tag": ("<ttFont" + " a=''" * 30_000 + "/>", 0, "patch-too-large", "attributes"),
    "cut JSON": (JSON[:-3], 4, "bad-json", "end of file"),
    "repeated key": ('{"fsType": 0,\n"fsType": 2}', 2, "bad-json", "duplicate"),
    "deep JSON": ('{"a":' * 100, 1, "patch-too-large", "nested"),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_a_refusal_names_the_line_and_the_cause(case, tmp_path):
    patch, line, message, cause = REFUSALS[case]
    result = apply(tmp_path, patch, status=2)
    assert messages(result) == [(line, message)]
    assert cause in result.err
    assert result.err.count("\n") == 1


@pytest.mark.parametrize(
    "doctype",
    ['[<!ENTITY e SYSTEM "other.txt">]', '[<!ENTITY e "expanded">]', 'SYSTEM "other.txt"'],
)
def test_no_entity_or_dtd_is_read(doctype, tmp_path):
    (tmp_path / "other.txt").write_text("expanded")
    patch = f'<!DOCTYPE name {doctype}><name><namerecord nameID="8">&e;</namerecord></name>'
    result = apply(tmp_path, patch, status=2)
    assert ids(result) == ["xml-doctype"]
    assert "expanded" not in result.err


def test_a_patch_cannot_steer_the_terminal(tmp_path):
    result = apply(tmp_path, '{"\\u001b[2J": 1, "fsType": "\\u009b"}', status=2)
    assert len(ids(result)) == 2
    assert not set(result.err) & set("\x1b\x9b")


@pytest.fixture
def split(tmp_path):
    """The index of a split dump, in a folder of its own, whose OS/2 part clears fsType."""
    (tmp_path / "dump").mkdir()
    index = ttx_dump(PLAIN, tmp_path / "dump" / "f.ttx", None, splitTables=True)
    part = index.with_name("f.O_S_2f_2.ttx")
    part.write_text(with_value(part.read_text(), "fsType", "0"))
    return index


def test_a_split_dump_is_read_from_its_folder(split, tmp_path):
    (split.parent / "parts").mkdir()
    split.with_name("f.O_S_2f_2.ttx").rename(split.parent / "parts" / "os2.ttx")
    split.write_text(changed(split.read_text(), "f.O_S_2f_2.ttx", "parts\\os2.ttx"))
    otmeta("apply", split, PLAIN, "-o", tmp_path / "out.ttf")
    checker.assert_exact_edit(PLAIN, tmp_path / "out.ttf", {"OS/2": {8: b"\0\0"}})


def test_a_mistake_in_a_part_names_that_file(split):
    part = split.with_name("f._h_h_e_a.ttx")
    part.write_text(with_value(part.read_text(), "lineGap", "wide"))
    assert otmeta("apply", split, PLAIN, "-n", status=2).err.startswith(f"{part}:8: error")


@pytest.mark.parametrize(
    "src", ["../dump2/os2.ttx", "{outside}/os2.ttx", "link.ttx", "linked/os2.ttx", "sub", "f.ttx"]
)
def test_a_part_must_be_a_file_beneath_the_folder_and_include_no_other(src, split, tmp_path):
    outside = tmp_path / "dump2"
    outside.mkdir()
    split.with_name("f.O_S_2f_2.ttx").rename(outside / "os2.ttx")
    split.with_name("link.ttx").symlink_to(outside / "os2.ttx")
    split.with_name("linked").symlink_to(outside)
    split.with_name("sub").mkdir()
    split.write_text(f'<ttFont><OS_2 src="{src.format(outside=outside)}"/></ttFont>')
    assert ids(otmeta("apply", split, PLAIN, "-n", status=2)) == ["src-refused"]


def test_standard_input_has_no_folder_for_parts(split):
    result = otmeta("apply", "-", PLAIN, "-n", stdin=split.read_bytes(), cwd=split.parent, status=2)
    assert set(ids(result)) == {"src-refused"}


def test_the_patch_and_the_font_cannot_both_be_standard_input():
    assert ids(otmeta("apply", "-", "-", "-n", stdin=XML.encode(), status=2)) == ["usage"]
