"""When a WOFF2's Brotli stream is reused, and when it is compressed afresh."""

import random
import subprocess

import checker
import pytest
from font_files import collection, saved, tables_of, woff, woff2
from support import CASES, copy_font, get, installed_font, otmeta

PLAIN = tables_of()
ORDINARY = installed_font("KaTeX_Main-Regular.woff2").read_bytes()
SMALL = installed_font("KaTeX_Script-Regular.woff2").read_bytes()
SOURCE_DATE = {"SOURCE_DATE_EPOCH": "1700000000"}


def edited(data, *arguments, env=None):
    return otmeta(*arguments, "-", "-o", "-", stdin=data, env=env).stdout


def is_reused(data, *arguments, env=None):
    """--fast changes nothing about reuse, and gives other bytes wherever the stream is new."""
    return edited(data, *arguments, env=env) == edited(data, *arguments, "--fast", env=env)


def compressed(font, folder):
    """By the reference encoder."""
    subprocess.run(
        ["woff2_compress", saved(folder, font, "a.ttf")], check=True, capture_output=True
    )
    return (folder / "a.woff2").read_bytes()


def assert_decoders_accept(data, folder):
    for tool in ("woff2_decompress", "ots-sanitize"):
        subprocess.run([tool, saved(folder, data, "b.woff2")], check=True, capture_output=True)


def prose(size):
    chance = random.Random(size)
    words = ["".join(chance.choices("etaoinshrdlu", k=chance.randint(2, 9))) for _ in range(400)]
    return " ".join(chance.choices(words, k=size))[:size]


@pytest.mark.parametrize(
    "name", ["KaTeX_Size3-Regular.woff2", "KaTeX_Main-Regular.woff2", "DejaVuSans.woff2"]
)
@pytest.mark.parametrize(
    ("command", "tables", "share", "extra"),
    [
        (["set", "usWeightClass=555", "fsType=8"], ["OS/2"], 0.001, 16),
        (["stamp"], ["head"], 0.001, 16),
        (["rename", "Quixotic Grotesk"], ["name"], 0.005, 200),
        (["unset", "name.0"], ["name"], 0, 0),
    ],
)
def test_an_ordinary_edit_reuses_the_stream_at_its_size(
    name, command, tables, share, extra, tmp_path
):
    before = installed_font(name).read_bytes()
    after = edited(before, *command, "--fast")
    assert len(after) <= len(before) * (1 + share) + extra
    checker.assert_only_tables_changed(before, after, tables)
    assert {tag for _, tag in checker.differences(before, after)} == set(tables)
    assert_decoders_accept(after, tmp_path)
    # The clock may have moved between two stamps.
    assert command == ["stamp"] or edited(before, *command) == after


def test_edits_in_turn_do_not_let_the_size_drift():
    font = ORDINARY
    for turn in range(20):
        font = edited(font, "set", f"usWeightClass={100 + turn}", f"name.13=Order {turn**5}")
    assert len(font) <= len(ORDINARY) * 1.005
    assert is_reused(font, "set", "fsType=8")


def test_a_collection_is_reused_when_a_face_gets_tables_of_its_own(tmp_path):
    faces = [tables_of(installed_font(f"KaTeX_{n}-Regular.ttf")) for n in ("Script", "Size1")]
    before = compressed(collection([*faces, faces[0]]), tmp_path)
    edit = "set", "fsType=8", "name.9=Someone", "-y", "2"
    after = edited(before, *edit)
    assert is_reused(before, *edit) and len(after) < len(before) + 150
    assert set(checker.differences(before, after)) == {(2, "OS/2"), (2, "name")}
    assert_decoders_accept(after, tmp_path)


def test_the_stream_is_reused_when_a_table_is_removed_or_added():
    tables = tables_of(installed_font("KaTeX_Script-Regular.ttf"))
    signature = {"DSIG": tables_of("dsig-signed.ttf")["DSIG"]}
    before = woff2(signature | {t: data for t, data in tables.items() if t != "OS/2"}, quality=11)
    for edit, tag in (
        (["set", "lowestRecPPEM=3", "--drop-signature"], "DSIG"),
        (["set", "OS/2.version=4"], "OS/2"),
    ):
        assert is_reused(before, *edit)
        faces = checker.read(before).faces + checker.read(edited(before, *edit)).faces
        assert set(faces[0]) ^ set(faces[1]) == {tag}


@pytest.mark.parametrize("quality", [0, 1, 2, 4, 5, 9])
def test_a_stream_of_low_quality_is_compressed_afresh_unless_time_counts(quality):
    before = woff2(tables_of(installed_font("KaTeX_Script-Regular.ttf")), quality=quality)
    edit = "set", "fsType=8"
    kept = edited(before, *edit, "--recompress=never")
    assert len(before) * 0.97 < len(kept) < len(before) + 32
    assert edited(before, *edit, "--fast") == kept
    assert edited(before, *edit) == edited(before, *edit, "--recompress") != kept
    assert checker.differences(before, kept) == {(0, "OS/2"): [9]}


@pytest.mark.parametrize(
    ("size", "reused"), [(200, True), (1500, None), (3000, None), (9000, False)]
)
def test_much_new_text_is_compressed_afresh(size, reused):
    edit = "set", f"name.13={prose(size)}"
    assert len(edited(ORDINARY, *edit)) < len(edited(ORDINARY, *edit, "--recompress")) * 1.013
    assert reused is None or is_reused(ORDINARY, *edit) == reused


@pytest.mark.parametrize(
    ("edit", "env", "reused"),
    [
        (["stamp", "--modified", "2030-01-01"], None, False),
        (["stamp", "--created", "2001-01-01"], None, False),
        (["set", "modified=@1700000000"], None, False),
        (["stamp", "--clamp=1960-01-01"], None, False),
        (["stamp"], SOURCE_DATE, False),
        (["set", "fsType=8", "--touch"], SOURCE_DATE, False),
        (["set", "fsType=8"], SOURCE_DATE, True),
        (["stamp", "--revision", "3.0", "--clamp=2090-01-01"], None, True),
    ],
)
def test_a_fixed_date_is_compressed_afresh_unless_that_is_forbidden(edit, env, reused):
    result = edited(SMALL, *edit, env=env)
    assert (result == edited(SMALL, *edit, "--recompress", env=env)) != reused
    assert is_reused(SMALL, *edit, "--recompress=never", env=env)


@pytest.mark.parametrize("edit", [["set", "modified=now"], ["set", "fsType=8", "--touch"]])
def test_the_clock_is_no_fixed_date(edit):
    assert len(edited(ORDINARY, *edit, "--fast")) < len(ORDINARY) + 32


def test_a_date_in_a_patch_is_fixed_only_where_it_differs(tmp_path):
    font = saved(tmp_path, SMALL, "a.woff2")
    otmeta("dump", font, "-o", tmp_path / "own.json")
    otmeta("apply", tmp_path / "own.json", font, "--check")
    patch = saved(tmp_path, b'{"head": {"modified": "2030-01-01"}}', "patch.json")
    assert edited(SMALL, "apply", patch) == edited(SMALL, "set", "modified=2030-01-01")


def test_recompress_needs_no_other_change(tmp_path):
    draft = edited(SMALL, "set", "fsType=8", "--recompress", "--fast")
    font = saved(tmp_path, draft, "a.woff2")
    again = "set", "fsType=8", "--recompress", font
    assert "packing" in otmeta(*again, "--check", status=1).out
    otmeta(*again, "-i", "--touch")
    assert font.read_bytes() == edited(SMALL, "set", "fsType=8", "--recompress") != draft
    otmeta(*again, "--check")
    otmeta("set", "fsType=4", "--recompress", "--check", CASES / "meta-private.woff")


def test_recompress_takes_only_never(tmp_path):
    font = copy_font("plain.woff2", tmp_path)
    assert "'never'" in otmeta("set", "fsType=0", "--recompress=no", "-i", font, status=2).err


@pytest.mark.parametrize("quality", [1, 11], ids=["size-unstated", "size-stated"])
@pytest.mark.parametrize(
    "lengths", [{"AAAA": 21}, {"AAAA": 19}, {"post": 5}, {"post": 500}], ids=str
)
def test_no_value_is_read_from_a_stream_of_the_wrong_length(lengths, quality, tmp_path):
    data = woff2({"AAAA": bytes(20)} | PLAIN, lengths=lengths, quality=quality)
    font = saved(tmp_path, data)
    for command in (["get", "unitsPerEm"], ["set", "fsType=0", "-i"]):
        result = otmeta(*command, font, status=2)
        assert "[broken-stream]" in result.err and not result.out
    assert font.read_bytes() == data


def test_the_trap_of_a_short_stream_is_refused():
    font = CASES.parent / "traps" / "short-stream.woff2"
    assert "[broken-stream]" in otmeta("get", "unitsPerEm", font, status=2).err


def test_a_result_that_could_not_be_opened_is_refused(tmp_path):
    # Only its signature keeps this file within the limit on expansion.
    signature = random.Random(1).randbytes(200_000)
    data = woff(PLAIN | {"DSIG": signature, "note": bytes(16 << 20)})
    font = saved(tmp_path, data)
    assert get("fsType", font) == "4"
    for mode in ("-i", "-n"):
        edit = "set", "fsType=0", "--drop-signature"
        assert "[limit-exceeded]" in otmeta(*edit, mode, font, status=2).err
    assert font.read_bytes() == data
