"""`check` names what browsers object to, `fix` mends it, and no edit brings it about."""

import json
import random
import struct

import checker
import font_files
import pytest
from flawed_fonts import Font, good
from font_files import overwritten, saved
from sanitizer import DISCARDED, KEPT, REJECTED, claimed_verdict, sound_fonts, verdict
from support import CASES, ROOT, TRAPS, copy_font, installed_font, otmeta

GOOD = good()
WITH_HDMX, VERTICAL, CFF, RICH, KERNED = sound_fonts()
PACKED = GOOD.put(flags=0x803).tables
SAMPLE = ROOT / "examples" / "Sample.ttf"
VARIABLE = CASES / "variable.ttf"


def findings(font, *options):
    return json.loads(otmeta("check", "--format=json", *options, font, status=None).out)


def with_words(font, tag, offset, *words):
    packed = struct.pack(f">{len(words)}H", *words)
    return font.table(tag, overwritten(font.tables[tag], offset, packed))


def gasp(*words):
    return GOOD.table("gasp", struct.pack(f">{len(words)}H", *words))


def sharing_one_text(count, size):
    rows = b"".join(struct.pack(">6H", 3, 1, 0x409, i, size, 0) for i in range(256, 256 + count))
    return GOOD.table("name", struct.pack(">3H", 0, count, 6 + len(rows)) + rows + b"\0a" * size)


def with_padded_length():
    """The first length in its directory starts with a needless byte."""
    data = font_files.woff2(PACKED)
    entries = sum(5 + len(font_files.base128(len(table))) for table in PACKED.values())
    end = 48 + entries + int.from_bytes(data[20:24], "big")
    data = checker.padded(data[:53] + b"\x80" + data[53:end])
    return overwritten(data, 8, struct.pack(">I", len(data)))


def trap(name):
    return (TRAPS / name).read_bytes()


MENDED, LEFT = True, False
FAULTS = {
    "fvar-padded": (trap("rejected/fvar-padded.ttf"), DISCARDED, "instanceSize is 12", MENDED),
    "gasp-cut": (trap("rejected/gasp-cut.ttf"), REJECTED, "1 of its 2 ranges", MENDED),
    "gasp-unsorted": (trap("rejected/gasp-unsorted.ttf"), DISCARDED, "up to 8 pixels", MENDED),
    "box": (trap("rejected/inverted-box.ttf"), REJECTED, "yMin, 1200, is above yMax", MENDED),
    "loca-apart": (trap("rejected/loca-apart.woff2"), REJECTED, "right after glyf", MENDED),
    "loca-length": (trap("rejected/loca-length.woff2"), REJECTED, "another length", MENDED),
    "axis-index": (trap("rejected/stat-axis-index.ttf"), DISCARDED, "AxisIndex 1", LEFT),
    "format-4": (trap("stat-format-4-too-early.ttf"), DISCARDED, "needs version 1.2", MENDED),
    "gasp-open": (trap("gasp-open-ended.ttf"), DISCARDED, "ends at 16 pixels", MENDED),
    "gasp-lost-end": (gasp(1, 2, 8, 2).sfnt(), REJECTED, "1 of its 2 ranges", LEFT),
    "gasp-twice": (gasp(1, 2, 65535, 2, 65535, 3).sfnt(), DISCARDED, "follows", LEFT),
    "empty": (GOOD.table("prep", b"").sfnt(), REJECTED, "prep table: it is empty", MENDED),
    "zones": (with_words(GOOD, "maxp", 14, 9).sfnt(), REJECTED, "maxZones is 9", MENDED),
    "hdmx": (WITH_HDMX.put(flags=3).sfnt(), DISCARDED, "hdmx", LEFT),
    "no-vhea": (VERTICAL.table("vhea", None).sfnt(), REJECTED, "vmtx needs it", LEFT),
    "loca-format": (GOOD.put(indexToLocFormat=1).sfnt(), REJECTED, "indexToLocFormat is 1", LEFT),
    "charstrings": (
        with_words(CFF.put(numberOfHMetrics=1), "maxp", 4, 2).sfnt(),
        REJECTED,
        "CFF has",
        LEFT,
    ),
    "shared-texts": (sharing_one_text(40, 2000).sfnt(), REJECTED, "add up to 80000", LEFT),
    "fvar-with-gdef": (with_words(KERNED, "fvar", 0, 2).sfnt(), REJECTED, "major version", LEFT),
    "axis-default": (with_words(RICH, "fvar", 24, 9).sfnt(), DISCARDED, "default is 9", LEFT),
    "flavour": (b"\0\2\0\0" + GOOD.sfnt()[4:], REJECTED, "0x00020000", LEFT),
    "collection": (
        overwritten(font_files.collection([GOOD.tables]), 4, b"\0\3"),
        REJECTED,
        "0x00030000",
        LEFT,
    ),
    "padded-length": (with_padded_length(), REJECTED, "needless zero", MENDED),
    "packed-too-well": (
        font_files.woff2(PACKED | {"note": bytes(1 << 20)}, quality=5),
        REJECTED,
        "a hundredth",
        MENDED,
    ),
    "old-decoders": (
        font_files.woff2(PACKED | {"note": random.Random(1).randbytes(400_000) + bytes(30 << 20)}),
        REJECTED,
        "30 MiB; older browsers",
        LEFT,
    ),
}


@pytest.mark.parametrize(("data", "outcome", "cause", "is_mended"), FAULTS.values(), ids=FAULTS)
def test_check_names_the_cause_and_fix_mends_what_has_one_answer(
    data, outcome, cause, is_mended, tmp_path
):
    font = saved(tmp_path, data)
    assert verdict(font)[0] == outcome
    named = [found for found in findings(font) if cause in found["message"]]
    assert claimed_verdict(named) == outcome
    assert any(found["fixable"] for found in named) == is_mended
    otmeta("fix", "-i", font)
    assert verdict(font)[0] == claimed_verdict(findings(font)) == (KEPT if is_mended else outcome)


@pytest.mark.parametrize("name", ["rejected/fvar-padded.ttf", "stat-format-4-too-early.ttf"])
def test_a_table_that_is_stored_anew_keeps_its_records(name, tmp_path):
    font = copy_font(TRAPS / name, tmp_path)
    otmeta("fix", "--only=browser-discards", "-i", font)
    old, new = (otmeta("dump", "-t", "fvar,STAT", path).out for path in (TRAPS / name, font))
    assert new.replace("0x00010002", "0x00010001") == old.replace("0x00010002", "0x00010001")


@pytest.mark.parametrize(
    "data",
    [
        with_words(GOOD, "maxp", 0, 0, 0x5000).sfnt(),
        overwritten(font_files.woff2(PACKED), 16, struct.pack(">I", len(GOOD.sfnt()) - 4)),
    ],
    ids=["maxp", "totalSfntSize"],
)
def test_what_only_newer_browsers_reject_is_an_error_that_says_so(data, tmp_path):
    assert "newer browsers reject" in otmeta("check", saved(tmp_path, data), status=1).out


def test_a_bitmap_font_is_not_meant_for_browsers():
    [found] = findings(installed_font("terminus-normal.otb"), "--only=browser-rejects")
    assert found["severity"] == "note" and "no outlines" in found["message"]


# Edits

REFUSED = [
    (SAMPLE, "set xMax=0", "browser-rejects", REJECTED),
    (SAMPLE, "set yMin=2000", "browser-rejects", REJECTED),
    (VARIABLE, "unset name.256", "browser-discards", DISCARDED),
    (TRAPS / "mac-only-instances.ttf", "unset name.*@1", "browser-discards", DISCARDED),
    (WITH_HDMX.sfnt(), "set head.flags=3", "browser-discards", DISCARDED),
    *((SAMPLE, f"unset name.{number}", "name-missing", KEPT) for number in (1, 2, 4, 6)),
]


@pytest.mark.parametrize(("source", "command", "refusal", "outcome"), REFUSED, ids=range(9))
def test_an_edit_that_costs_the_font_a_table_or_its_name_is_refused(
    source, command, refusal, outcome, tmp_path
):
    data = source if isinstance(source, bytes) else source.read_bytes()
    font = saved(tmp_path, data)
    for mode in "-n", "-i":
        assert f"--allow {refusal} [" in otmeta(*command.split(), mode, font, status=2).err
    assert font.read_bytes() == data
    assert f"[{refusal}]" in otmeta(*command.split(), "--allow", refusal, "-i", font).err
    assert verdict(font)[0] == outcome


def test_a_random_edit_is_refused_exactly_where_the_sanitizer_would_object(tmp_path):
    rng, outcomes = random.Random(1), set()
    for _ in range(40):
        source = rng.choice([RICH, WITH_HDMX])
        key, _ = rng.choice(source.records())
        side = rng.choice(["xMin", "yMin", "xMax", "yMax"])
        edit = rng.choice(
            [
                ["set", f"{side}={rng.randint(-1500, 1500)}"],
                ["set", f"head.flags={rng.randrange(32)}"],
                ["unset", f"name.{key[3]}{rng.choice(['', '@1', '@3'])}", "--allow=name-missing"],
            ]
        )
        font = saved(tmp_path, source.sfnt())
        allowed = ["--allow=browser-rejects,browser-discards", "-o", tmp_path / "new", "--force"]
        otmeta(*edit, *allowed, font)
        outcomes.add(outcome := verdict(tmp_path / "new")[0])
        otmeta(*edit, "-i", font, status=0 if outcome == KEPT else 2)
    assert outcomes == {KEPT, DISCARDED, REJECTED}


def test_a_name_may_lose_all_but_its_last_record(tmp_path):
    font = copy_font(VARIABLE, tmp_path)
    otmeta("unset", "name.*@1", "-i", font)
    assert verdict(font)[0] == KEPT
    assert "[name-missing]" in otmeta("unset", "name.4@3", "-i", font, status=2).err


def test_names_that_are_stored_once_count_as_often_as_they_are_used(tmp_path):
    font = saved(tmp_path, GOOD.sfnt())
    edit = ["set", *(f"name.{number}={'a' * 12000}" for number in (10, 13, 19)), "-i", font]
    assert "[browser-rejects]" in otmeta(*edit, status=2).err
    otmeta(*edit, "--allow=browser-rejects")
    assert verdict(font)[0] == REJECTED


def test_a_font_that_was_rejected_can_still_be_edited(tmp_path):
    font = copy_font(TRAPS / "rejected" / "inverted-box.ttf", tmp_path)
    assert otmeta("set", "lowestRecPPEM=11", "-i", font).err == ""
    font = copy_font(TRAPS / "rejected" / "gasp-cut.ttf", tmp_path)
    assert "[browser-rejects]" in otmeta("set", "xMax=0", "-i", font).err
    font = copy_font(TRAPS / "stat-format-4-too-early.ttf", tmp_path)
    otmeta("set", "name.9=Ann", "-i", font)
    assert "[browser-rejects]" in otmeta("set", "xMax=-999", "-i", font, status=2).err


def test_insisting_on_a_structural_field_does_not_cover_the_box(tmp_path):
    font, allow = saved(tmp_path, GOOD.sfnt()), "--allow=structural-field"
    assert "[browser-rejects]" in otmeta("set", "xMax=0", allow, "-i", font, status=2).err
    assert "browsers would reject" in otmeta("set", "numberOfHMetrics=0", allow, "-i", font).err


@pytest.mark.parametrize("option", [[], ["--recompress"], ["--recompress", "--fast"]])
def test_a_woff2_never_packs_to_less_than_a_hundredth(option, tmp_path):
    noise = random.Random(1).randbytes(20_000)
    tables = PACKED | {"junk": noise, "note": bytes(1 << 20)}
    font = saved(tmp_path, font_files.woff2(tables, quality=11))
    assert verdict(font)[0] == KEPT
    for edit in ["unset", "table.junk"], ["set", "fsType=4"]:
        otmeta(*edit, *option, "-i", font)
        assert verdict(font)[0] == KEPT
        assert font.stat().st_size < 11_000
        assert checker.read(font).table("note") == tables["note"]


def test_a_woff2_with_metadata_longer_than_its_font_stays_loadable(tmp_path):
    font = saved(tmp_path, font_files.woff2(PACKED))
    text = random.Random(1).randbytes(20_000).hex()
    xml = f'<metadata version="1.0"><license><text>{text}</text></license></metadata>'
    otmeta("set", f"WOFF.metadata={xml}", "-i", font)
    assert verdict(font)[0] == claimed_verdict(findings(font)) == KEPT


def test_a_woff2_keeps_the_room_that_its_glyphs_need_beyond_their_listed_length(tmp_path):
    data = (CASES / "plain.woff2").read_bytes()
    [size] = struct.unpack_from(">I", data, 16)
    font = saved(tmp_path, overwritten(data, 16, struct.pack(">I", size + 40)))
    otmeta("set", "fsType=8", "-i", font)
    assert struct.unpack_from(">I", font.read_bytes(), 16) == (size + 40,)


def test_metadata_past_the_limit_is_not_called_broken(tmp_path):
    font = saved(tmp_path, font_files.woff2(PACKED, metadata=b" " * (5 << 20)))
    [found] = findings(font, "--only=woff-metadata")
    assert "limit of 4 MiB" in found["message"]


# Checksums

FLIPPED = TRAPS / "flipped-glyph.ttf"


def as_woff(path):
    """With the checksums that the font records."""
    face = checker.read(path).faces[0]
    data = font_files.woff({tag: table.data for tag, table in face.items()})
    at = checker.read(data).faces[0]["glyf"].checksum_offset
    return overwritten(data, at, struct.pack(">I", face["glyf"].checksum))


@pytest.mark.parametrize("data", [FLIPPED.read_bytes(), as_woff(FLIPPED)], ids=["sfnt", "woff"])
@pytest.mark.parametrize("command", ["set fsType=8", "stamp --modified 2020-01-01", "fix"])
def test_no_write_hides_a_damaged_table(data, command, tmp_path):
    font = saved(tmp_path, data)
    for mode in ["-o", tmp_path / "new"], ["-o", "-"]:
        result = otmeta(*command.split(), *mode, font, status=2)
        assert "'glyf' is damaged" in result.err and "[damaged-table]" in result.err
        assert not result.stdout
    for mode in "-n", "-i":
        otmeta(*command.split(), mode, font, status=0 if command == "fix" else 2)
    assert list(tmp_path.iterdir()) == [font] and font.read_bytes() == data
    otmeta(*command.split(), "--allow=damaged-table", "-i", font)
    assert checker.faults(font) == []


@pytest.mark.parametrize("wrap", [Font.sfnt, lambda font: font_files.woff(font.tables)])
@pytest.mark.parametrize("tag", ["OS/2", "glyf"])
def test_a_wrong_checksum_on_a_sound_table_is_mended_with_a_warning(wrap, tag, tmp_path):
    data = wrap(GOOD)
    at = checker.read(data).faces[0][tag].checksum_offset
    font = saved(tmp_path, overwritten(data, at, bytes(4)))
    assert "[stale-checksum]" in otmeta("set", "fsType=4", "--strict", "-i", font, status=2).err
    [warning] = otmeta("set", "fsType=4", "-i", font).err.splitlines()
    assert f"'{tag}'" in warning and "[stale-checksum]" in warning
    assert checker.faults(font) == []
