"""Names in the East Asian encodings of Windows, and names that strain a dump."""

import json
import re
import struct

import pytest
from fontTools.ttLib import TTFont
from named_fonts import WINDOWS, named_font, with_tables
from support import CASES, TRAPS, copy_font, get, otmeta

CODECS = {2: "shift_jis", 3: "gbk", 4: "cp950", 5: "cp949", 6: "johab"}
FORMS = {
    "plain": lambda text, codec: text.encode(codec),
    "wide codes": lambda text, codec: b"".join(c.encode(codec).rjust(2, b"\0") for c in text),
    "wide bytes": lambda text, codec: b"".join(bytes([0, b]) for b in text.encode(codec)),
    "UTF-16": lambda text, codec: text.encode("utf_16_be"),
}


def stored(font, key):
    return TTFont(font)["name"].getName(1, *key).string


def merged_by_ttx(font, dump):
    merged = TTFont(font)
    merged.importXML(dump)
    merged.save(path := dump.with_suffix(".merged"))
    return path


def test_the_forms_of_old_fonts_read_as_text():
    font = TRAPS / "legacy-cjk-names.ttf"
    assert (get("name.1@3,2", font), get("name.1@3,3", font)) == ("ケース明朝", "宋体")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("encoding", "old", "new"),
    [
        (2, "MS ゴシック", "ケース明朝 Bold"),
        (3, "宋体 GB", "新宋体 Bold"),
        (4, "細明體 B5", "標楷體 Bold"),
        (5, "바탕 KS", "바탕체 Bold"),
        (6, "바탕 KS", "굴림체 Bold"),
    ],
)
def test_an_edit_and_a_dump_keep_the_form(tmp_path, form, encoding, old, new):
    key, spell = (3, encoding, 0x411), lambda text: FORMS[form](text, CODECS[encoding])
    font = named_font(tmp_path, [(1, key, spell(old))])
    assert get("name.1", font) == old
    for dump in (otmeta("dump", font).stdout, otmeta("dump", "--format=json", font).stdout):
        otmeta("apply", "-", "--check", font, stdin=dump)
    TTFont(font).saveXML(ttx := tmp_path / "font.ttx", tables=["name"])
    # With a control character, what ttx writes is not XML.
    if not re.search(rb"[\0-\x08\x0e-\x1f]|&#[12]?\d;", ttx.read_bytes()):
        otmeta("apply", ttx, "--check", font)
    otmeta("set", f"name.1@3,{encoding},0x411={new}", "-i", font)
    assert stored(font, key) == spell(new)


@pytest.mark.parametrize(
    "text", ["Bold", "明朝", "ｺﾞｼｯｸ", "MSｺﾞｼｯｸ", "DF平成明朝体W3", "ab明朝", "正楷"]
)
@pytest.mark.parametrize("form", FORMS)
def test_whatever_is_set_reads_back(tmp_path, form, text):
    font = named_font(tmp_path, [(1, (3, 2, 0x411), FORMS[form]("MS ゴシック", "shift_jis"))])
    otmeta("set", f"name.1@3,2,0x411={text}", "-i", font)
    assert get("name.1", font) == text


def test_a_dump_that_holds_the_bytes_alone_still_changes_nothing():
    """Earlier releases could not read these records."""
    dump = """<name>
      <namerecord nameID="1" platformID="3" platEncID="2" langID="0x411" unicode="False"
        hex="30b130fc30b9660e671d">0±0ü0¹f?g?</namerecord>
      <namerecord nameID="1" platformID="3" platEncID="3" langID="0x804" unicode="False"
        hex="00cb00ce00cc00e5">?Ë?Î?Ì?å</namerecord></name>"""
    otmeta("apply", "-", "--check", TRAPS / "legacy-cjk-names.ttf", stdin=dump.encode())


@pytest.mark.parametrize(("encoding", "text"), [(3, "陶喆體"), (4, "碁恒€"), (5, "똠방각하")])
def test_ttx_compiles_a_name_beyond_the_national_standard(tmp_path, encoding, text):
    key = (3, encoding, 0x804)
    font = named_font(tmp_path, [(1, key, text.encode(CODECS[encoding]))])
    otmeta("dump", font, "-o", dump := tmp_path / "font.ttx")
    assert stored(merged_by_ttx(font, dump), key) == stored(font, key)
    assert f"<!-- {text} -->" in dump.read_text()
    otmeta("apply", dump, "--check", font)
    record = json.loads(otmeta("dump", "--format=json", font).out)["name"][0]
    assert record["text"] == text


@pytest.mark.parametrize(
    ("root", "text"), [('<ttFont ttLibVersion="2.4">', "Sample™"), ("<ttFont>", "Sampleª")]
)
def test_a_record_without_the_unicode_attribute_is_bytes_in_a_file_from_ttx(tmp_path, root, text):
    font = copy_font("plain.ttf", tmp_path)
    record = '<namerecord nameID="1" platformID="1" platEncID="0" langID="0x0">Sample&#170;'
    (patch := tmp_path / "p.ttx").write_text(f"{root}<name>{record}</namerecord></name></ttFont>")
    otmeta("apply", patch, "-i", font)
    assert TTFont(font)["name"].getName(1, 1, 0).toUnicode() == text
    assert "lossy" not in otmeta("apply", patch, "--check", font).err
    if "ttLib" in root:
        assert stored(merged_by_ttx(CASES / "plain.ttf", patch), (1, 0)) == stored(font, (1, 0))


@pytest.mark.parametrize("form", ["xml", "json"])
@pytest.mark.parametrize("name", ["A\uffff", "\ufffe", " A  B ", "A\0", "A\tB\n", "A\\x00", ""])
def test_a_dump_knows_its_font_by_any_postscript_name(tmp_path, name, form):
    font = named_font(tmp_path, {1: "Family", 6: name})
    for tables in ([], ["-t", "OS/2"]):
        dump = otmeta("dump", "--format", form, *tables, font).stdout
        assert "warning" not in otmeta("apply", "-", "--check", font, stdin=dump).err


def test_names_that_share_one_long_string_are_past_a_limit(tmp_path):
    count, text = 5400, "x".encode("utf_16_be") * 30000
    records = b"".join(struct.pack(">6H", *WINDOWS, 256 + i, len(text), 0) for i in range(count))
    table = struct.pack(">3H", 0, count, 6 + len(records)) + records + text
    font = with_tables(tmp_path / "font.ttf", {"name": table})
    for command in (["show"], ["dump"], ["get", "name.256"], ["set", "name.1=A", "-n"]):
        assert "[limit-exceeded]" in otmeta(*command, font, status=2).err
    otmeta("set", "fsType=0", "-i", font)
