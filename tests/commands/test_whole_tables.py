"""Removing tables and glyph names, and the metadata block of a web font."""

import json
import struct
import subprocess
import zlib

import checker
import pytest
from font_files import collection, overwritten, saved, sfnt, tables_of, woff, woff2
from fontTools.ttLib import TTFont
from support import CASES, copy_font, get, installed_font, otmeta

FFTM = {"FFTM": bytes(range(27))}
XML = """<?xml version="1.0" encoding="UTF-8"?>
<metadata version="1.0">
\t<licensee name="{}"/>
</metadata>"""
ALLOW = "--allow=structural-field"


def tags_of(font):
    return [set(face) for face in checker.read(font).faces]


def sanitize(font):
    subprocess.run(["ots-sanitize", font], check=True, capture_output=True)


@pytest.mark.parametrize("wrap", [sfnt, woff, woff2])
@pytest.mark.parametrize("tag", ["FFTM", "zz  "])
def test_a_table_is_removed_and_the_rest_stay(tmp_path, wrap, tag):
    tables = tables_of()
    font = saved(tmp_path, wrap(dict(sorted((tables | {tag: b"secret data"}).items()))))
    assert get(f"table.{tag}", font) == "11"
    assert f"{tag.strip()}: table removed" in otmeta("unset", f"table.{tag}", "-n", font).out
    otmeta("unset", f"table.{tag.strip()}", "-i", font)
    assert checker.differences(wrap(tables), font) == {}
    assert checker.faults(font) == []
    assert b"secret" not in font.read_bytes()
    sanitize(font)
    otmeta("unset", f"table.{tag}", "--check", font)


@pytest.mark.parametrize("flavor", [None, "woff", "woff2"])
def test_a_real_font_loses_its_editor_dates(tmp_path, flavor):
    original, edited = tmp_path / "original", tmp_path / "edited"
    source = TTFont(installed_font("DejaVuSansMono-Oblique.ttf"))
    source.flavor = flavor
    source.save(original)
    otmeta("unset", "table.FFTM,table.gasp", original, "-o", edited)
    assert {tag for _, tag in checker.differences(original, edited)} == {"FFTM", "gasp"}
    assert set(TTFont(edited).keys()) == set(source.keys()) - {"FFTM", "gasp"}
    sanitize(edited)


def test_one_face_loses_a_shared_table_and_the_last_takes_its_bytes(tmp_path):
    tables = dict(sorted((tables_of() | FFTM).items()))
    font = saved(tmp_path, collection([tables, tables]))
    otmeta("unset", "table.FFTM", "-y", "0", "-i", font)
    assert ["FFTM" in tags for tags in tags_of(font)] == [False, True]
    assert TTFont(font, fontNumber=1).reader["FFTM"] == FFTM["FFTM"]
    otmeta("unset", "table.FFTM", "-i", font)
    assert FFTM["FFTM"] not in font.read_bytes()
    assert checker.faults(font) == []


@pytest.mark.parametrize("tag", sorted(tables_of("variable.ttf")))
def test_a_table_that_text_needs_goes_only_when_allowed(tmp_path, tag):
    font = copy_font("variable.ttf", tmp_path)
    assert "[structural-field]" in otmeta("unset", f"table.{tag}", "-i", font, status=2).err
    otmeta("unset", f"table.{tag}", ALLOW, "-i", font)
    assert tags_of(font) == [set(tables_of("variable.ttf")) - {tag}]
    assert checker.faults(font) == []


def test_a_table_left_without_its_partner_is_named():
    result = otmeta("unset", "table.fvar", ALLOW, "-n", CASES / "variable.ttf")
    assert "also unset table.gvar [table-orphaned]" in result.err
    result = otmeta("unset", "table.fvar,table.gvar", ALLOW, "-n", CASES / "variable.ttf")
    assert "table.gvar" not in result.err


@pytest.mark.parametrize("tag", ["glyf", "loca", "head"])
def test_woff2_keeps_what_its_decoder_needs(tag):
    result = otmeta("unset", f"table.{tag}", ALLOW, "-n", CASES / "plain.woff2", status=2)
    assert "[woff2-transform]" in result.err


def test_removing_the_signature_does_not_warn_of_it():
    assert "warning" not in otmeta("unset", "table.DSIG", "-n", CASES / "dsig-signed.ttf").err


def test_slips_are_pointed_out():
    font = CASES / "dsig-signed.ttf"
    assert "did you mean 'table.DSIG'" in otmeta("unset", "table.dsig", "-n", font).err
    assert "[unknown-table]" in otmeta("unset", "table.*", "-n", font, status=2).err
    assert "otmeta unset" in otmeta("set", "table.DSIG=0", "-n", font, status=2).err


def test_post_version_3_sheds_the_glyph_names(tmp_path):
    original = installed_font("DejaVuSansMono.ttf")
    font = copy_font(original, tmp_path)
    assert "glyph names" in otmeta("set", "post.version=3.0", "-i", font, status=2).err
    otmeta("set", "post.version=3.0", ALLOW, "-i", font)
    assert TTFont(font).reader["post"] == b"\0\3\0\0" + TTFont(original).reader["post"][4:32]
    checker.assert_only_tables_changed(original, font, {"post"})
    sanitize(font)


def web_font(folder, flavor, metadata, private):
    text = (metadata or "").encode()
    if flavor == "woff2":
        return saved(folder, woff2(tables_of(), text, private or b""), "font.woff2")
    data = woff(tables_of())
    if text:
        block = zlib.compress(text)
        data = overwritten(data, 24, struct.pack(">3I", len(data), len(block), len(text))) + block
    if private:
        data = checker.padded(data)
        data = overwritten(data, 36, struct.pack(">2I", len(data), len(private))) + private
    return saved(folder, overwritten(data, 8, struct.pack(">I", len(data))), "font.woff")


def assert_blocks(font, metadata, private):
    """The blocks read back, and lie as the specification says: aligned, with nothing between."""
    found = TTFont(font).flavorData
    assert (found.metaData, found.privData) == (metadata and metadata.encode(), private)
    data = font.read_bytes()
    start, size, _, private_start, private_size = struct.unpack_from(
        ">5I", data, 24 if data[:4] == b"wOFF" else 28
    )
    assert start % 4 == private_start % 4 == 0
    if metadata and private:
        assert 0 <= private_start - (start + size) < 4
    if metadata or private:
        assert max(start + size, private_start + private_size) == len(data)
    assert checker.faults(font) == []
    sanitize(font)


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
@pytest.mark.parametrize("old", [None, XML.format("Old")])
@pytest.mark.parametrize("private", [None, b"private"])
def test_metadata_is_set_and_unset_and_the_private_block_stays(tmp_path, flavor, old, private):
    font = web_font(tmp_path, flavor, old, private)
    original = font.read_bytes()
    for name in ("Zoë", "A", "明朝 &amp; Co", "abcd"):
        otmeta("set", f"WOFF.metadata={XML.format(name)}", "-i", font)
        assert_blocks(font, XML.format(name), private)
        assert get("WOFF.metadata", font) == XML.format(name)
    otmeta("set", f"WOFF.metadata={XML.format(name)}", "--check", font)
    assert checker.differences(original, font) == {}
    otmeta("unset", "WOFF.metadata", "-i", font)
    assert_blocks(font, None, private)
    otmeta("unset", "WOFF.metadata", "--check", font)
    assert "[field-absent]" in otmeta("get", "WOFF.metadata", font, status=2).err


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_metadata_follows_a_table_that_the_same_edit_adds(tmp_path, flavor):
    font = web_font(tmp_path, flavor, None, None)
    otmeta("unset", "table.OS/2", ALLOW, "-i", font)
    otmeta("set", "OS/2.version=4", f"WOFF.metadata={XML.format('A')}", "-i", font)
    assert_blocks(font, XML.format("A"), None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<metadata>\n<a></metadata>", "line 2"),
        ("plain words", "[bad-xml]"),
        ("<a/><b/>", "[bad-xml]"),
        ("<a>&nbsp;</a>", "[bad-xml]"),
        (" " + XML, "[bad-xml]"),
        (XML.replace("UTF-8", "ISO-8859-1"), "must be UTF-8"),
        ("", "unset WOFF.metadata"),
    ],
)
def test_text_that_is_not_well_formed_is_refused(tmp_path, text, message):
    font = copy_font("meta-private.woff", tmp_path)
    assert message in otmeta("set", f"WOFF.metadata={text}", "-i", font, status=2).err
    assert font.read_bytes() == (CASES / "meta-private.woff").read_bytes()


def test_another_root_element_is_warned_of():
    result = otmeta("set", "WOFF.metadata=<a/>", "-n", CASES / "meta-private.woff")
    assert "[metadata-ignored]" in result.err
    assert "WOFF.metadata: present → replaced" in result.out


def test_a_plain_font_cannot_hold_metadata():
    arguments = "set", f"WOFF.metadata={XML}", "--check", CASES / "plain.ttf"
    assert "[field-absent]" in otmeta(*arguments, status=2).err
    otmeta(*arguments, "--skip-missing")


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
@pytest.mark.parametrize("claimed", [0, 5, 5000, 2**32 - 1])
def test_damaged_metadata_is_reported_and_can_be_replaced(tmp_path, flavor, claimed):
    data = web_font(tmp_path, flavor, XML, b"private").read_bytes()
    font = saved(tmp_path, overwritten(data, 32 if flavor == "woff" else 36, claimed.to_bytes(4)))
    assert "WOFF.metadata" in otmeta("get", "WOFF.metadata", font, status=2).err
    shown = otmeta("show", font)
    assert ("usWeightClass" in shown.out, "WOFF.metadata" in shown.err) == (True, True)
    otmeta("set", f"WOFF.metadata={XML}", "-i", font)
    assert_blocks(font, XML, b"private")


def test_show_and_diff_give_the_metadata_and_the_cff(tmp_path):
    font = web_font(tmp_path, "woff", XML.format("Zoë"), None)
    assert '<licensee name="Zoë"/>' in otmeta("show", font).out
    shown = json.loads(otmeta("show", "-t", "WOFF", "--format=json", font).out)
    assert shown[0]["WOFF"]["metadata"]["value"] == XML.format("Zoë")
    shown = json.loads(otmeta("show", "-t", "CFF", "--format=json", CASES / "plain.otf").out)
    assert shown[0]["CFF"]["FontName"]["value"] == "CaseSans-Regular"
    other = web_font(tmp_path, "woff2", XML.format("Other"), None)
    assert "WOFF.metadata" in otmeta("diff", font, other, status=1).out
    ignored = otmeta("diff", "--ignore=WOFF.metadata", font, other, status=None)
    assert "WOFF.metadata" not in ignored.out


@pytest.mark.parametrize("licensee", ["Friends of Case Sans", "Others"])
def test_rename_warns_where_the_metadata_keeps_the_old_name(tmp_path, licensee):
    font = web_font(tmp_path, "woff", XML.format(licensee), None)
    assert ("WOFF.metadata" in otmeta("rename", "New", "-qn", font).err) == ("Case" in licensee)
