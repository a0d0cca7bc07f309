"""Text in place of the name IDs of fvar and STAT, and the names that are left over."""

import json
import re
import struct

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from stat_reading import summary
from support import TRAPS, copy_font, otmeta
from variable_fonts import VARIABLE, as_ttx, assert_sanitizer_keeps, instances, rich_font

UPRIGHT, ITALIC = TRAPS / "no-stat" / "CaseSans.ttf", TRAPS / "no-stat" / "CaseSans-Italic.ttf"
STAT_XML = """<STAT>
<DesignAxisRecord>
  <Axis><AxisTag value="wght"/><AxisNameID value="Weight"/><AxisOrdering value="0"/></Axis>
</DesignAxisRecord>
<AxisValueArray>
  <AxisValue Format="1"><AxisIndex value="0"/><ValueNameID value="{}"/><Value value="400"/>
  </AxisValue>
</AxisValueArray>
<ElidedFallbackNameID value="Regular"/>
</STAT>"""


def names(path):
    return {(name.nameID, str(name)) for name in TTFont(path)["name"].names}


def apply(text, *arguments, status=0):
    return otmeta("apply", "-", "-i", *arguments, stdin=text.encode(), status=status)


@pytest.mark.parametrize(
    ("given", "word"), [("Book", "Book"), ("'300'", "300"), ("Zwölf &amp; 1", "Zwölf & 1")]
)
def test_each_font_finds_or_allots_the_id(tmp_path, given, word):
    sources = (UPRIGHT, ITALIC, TRAPS / "feature-names.ttf")
    fonts = [copy_font(source, tmp_path) for source in sources]
    apply(STAT_XML.format(given), *fonts)
    for source, font in zip(sources, fonts, strict=True):
        assert summary(font) == [f"wght 400 {word}"]
        assert names(source) < names(font)
        assert [text for _, text in names(font)].count("Weight") == 1
        assert_sanitizer_keeps(font, ["STAT"])
    otmeta("apply", "-", "--check", *fonts, stdin=STAT_XML.format(given).encode())


def test_json_takes_words_for_an_instance_and_its_postscript_name(tmp_path):
    font = copy_font(VARIABLE, tmp_path)
    dump = json.loads(otmeta("dump", "-t", "fvar", "--format", "json", font).out)
    listed = dump["fvar"]["instances"]
    listed[1]["subfamilyNameID"] = "Bold"
    place = [{"axis": "wght", "value": 500}]
    listed.append({"subfamilyNameID": "Medium", "postscriptNameID": "Medium", "coordinates": place})
    apply(json.dumps(dump), font)
    assert instances(font)[2] == ("Medium", "Medium", {"wght": 500})
    _, bold, medium = TTFont(font)["fvar"].instances
    assert bold.subfamilyNameID == 257
    assert medium.subfamilyNameID != medium.postscriptNameID


def test_a_features_name_is_not_shared_though_it_reads_the_same(tmp_path):
    font = copy_font(TRAPS / "feature-names.ttf", tmp_path)
    label = TTFont(font)["name"].getDebugName(256)
    apply(STAT_XML.format(label), font)
    assert TTFont(font)["STAT"].table.AxisValueArray.AxisValue[0].ValueNameID != 256


@pytest.mark.parametrize("given", ["", "''", "a&#10;b", "70000"])
def test_what_is_neither_an_id_nor_a_word_is_refused(tmp_path, given):
    assert ":6: " in apply(STAT_XML.format(given), copy_font(UPRIGHT, tmp_path), status=2).err


def test_the_diff_of_an_upright_suits_its_italic(tmp_path):
    built = copy_font(UPRIGHT, tmp_path, "built.ttf")
    otmeta("set", "STAT=auto", "-i", built)
    patch = otmeta("diff", "--format", "xml", UPRIGHT, built, status=1).out
    assert '<ValueNameID value="Medium"/>' in patch
    assert "namerecord" not in patch
    upright, italic = copy_font(UPRIGHT, tmp_path), copy_font(ITALIC, tmp_path)
    apply(patch, upright, italic)
    assert upright.read_bytes() == built.read_bytes()
    assert summary(italic) == summary(built)
    assert instances(italic) == instances(ITALIC)


def test_a_diff_quotes_a_number_and_keeps_a_new_translation(tmp_path):
    def change(font):
        for instance, name in zip(
            font["fvar"].instances, ({"en": "55"}, {"en": "Fat", "de": "Fett"}), strict=False
        ):
            instance.subfamilyNameID = font["name"].addMultilingualName(name, mac=False)

    old, new = rich_font(tmp_path / "old.ttf"), rich_font(tmp_path / "new.ttf", change)
    patch = otmeta("diff", "--format", "xml", old, new, status=1).out
    apply(patch, old)
    assert instances(old) == instances(new)
    assert {text for _, text in names(old)} == {text for _, text in names(new)}


def test_a_dump_with_one_added_name_gets_no_hint_to_delete_the_others(tmp_path):
    font = copy_font(VARIABLE, tmp_path)
    name = '<namerecord nameID="300" platformID="3" platEncID="1" langID="0x409">X</namerecord>'
    dump = otmeta("dump", "-t", "fvar", font).out
    result = apply(dump.replace("</ttFont>", f"<name>{name}</name></ttFont>"), font)
    assert "--replace-names" not in result.err
    assert names(font) - names(VARIABLE) == {(300, "X")}


def test_a_dump_in_words_is_no_other_fonts(tmp_path):
    built, italic = copy_font(UPRIGHT, tmp_path), copy_font(ITALIC, tmp_path)
    apply(STAT_XML.format("Book"), built)
    assert "[other-font]" in apply(otmeta("dump", "-t", "STAT", built).out, italic, status=2).err
    apply(f'<ttFont source="CaseSans-Regular">{STAT_XML.format("Book")}</ttFont>', italic)


def test_unset_removes_only_the_names_that_nothing_uses(tmp_path):
    for source in (TRAPS / "feature-names.ttf", rich_font(tmp_path / "rich.ttf")):
        font = copy_font(source, tmp_path / "copies")
        otmeta("set", "name.900=Left over", "-i", font)
        otmeta("unset", "name.unused", "-i", font)
        xml = as_ttx(source, ("fvar", "STAT", "GSUB"))
        used = set(map(int, re.findall(r'NameID(?:>|="| value=")(\d+)', xml)))
        assert max(used) > 255
        assert names(font) == {name for name in names(source) if name[0] < 256 or name[0] in used}
        otmeta("unset", "name.unused", "--check", font)


def with_table(tmp_path, tag, data):
    font = TTFont(TRAPS / "unused-names.ttf")
    font[tag] = DefaultTable(tag)
    font[tag].data = data
    font.save(tmp_path / "a.ttf")
    return tmp_path / "a.ttf"


def test_the_name_of_a_graphite_feature_is_in_use(tmp_path):
    feature = struct.pack(">IHHIHH", 1, 0, 0, 28, 0, 301)
    font = with_table(tmp_path, "Feat", struct.pack(">IH6x", 0x20000, 1) + feature)
    otmeta("unset", "name.unused", "-i", font)
    assert [number for number, _ in names(font) if number > 255] == [301]


def test_no_name_counts_as_unused_beside_a_damaged_table(tmp_path):
    font = with_table(tmp_path, "GSUB", b"\0\1")
    assert "unset each by its ID" in otmeta("unset", "name.unused", "-i", font, status=2).err
