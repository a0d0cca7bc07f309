"""Two builds of a font that differ only in their dates end as the same bytes."""

import io
import random
import struct
import subprocess
import time

import checker
import pytest
from font_files import saved
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from support import CASES, copy_font, otmeta

UNIX_EPOCH = 2082844800
DAY = 86400
CONTAINERS = ["ttf", "otf", "woff", "woff2", "ttc", "reference.woff2", "collection.woff2"]


def face(base, created, modified, by_fontforge):
    font = TTFont(CASES / base, recalcTimestamp=False)
    font["head"].created, font["head"].modified = created + UNIX_EPOCH, modified + UNIX_EPOCH
    if by_fontforge:
        font["FFTM"] = DefaultTable("FFTM")
        font["FFTM"].data = struct.pack(">Iqqq", 1, 0, created + UNIX_EPOCH, modified + UNIX_EPOCH)
        day = time.gmtime(modified)
        unique_id = f"FontForge 2.0 : {base} : {day.tm_mday}-{day.tm_mon}-{day.tm_year}"
        font["name"].removeNames(nameID=3)
        font["name"].setName(unique_id, 3, 3, 1, 0x409)
    return font


def build(container, folder, *dates):
    """As fontTools or the reference encoder would, with their checksums and compression."""
    if container in ("ttc", "collection.woff2"):
        font = TTCollection()
        font.fonts = [
            face(base, *dates) for base in ("plain.ttf", "os2-v5.ttf", "revision-2020.ttf")
        ]
    else:
        font = face("plain.otf" if container == "otf" else "plain.ttf", *dates)
        font.flavor = container if container in ("woff", "woff2") else None
    data = io.BytesIO()
    font.save(data)
    if not container.endswith(".woff2"):
        return data.getvalue()
    source = saved(folder, data.getvalue(), "built.ttf")
    subprocess.run(["woff2_compress", source], check=True, capture_output=True)
    return source.with_suffix(".woff2").read_bytes()


def ways_to_fix(target):
    """The command, its environment, and the dates that it fixes."""
    source_date = {"SOURCE_DATE_EPOCH": str(target)}
    return [
        (["stamp", f"--clamp=@{target}"], None, ["created", "modified"]),
        (["stamp", "--clamp"], source_date, ["modified"]),
        (["stamp", "--clamp", "--fast"], source_date, ["created"]),
        (["stamp", "--clamp", "--revision", "2.5", "--touch"], source_date, ["modified"]),
        (["stamp", "--modified", f"@{target}"], None, ["modified"]),
        (["stamp", "--created", f"@{target}"], None, ["created"]),
        (["stamp"], source_date, ["modified"]),
        (["set", f"created=@{target}", "modified=now"], source_date, ["created", "modified"]),
        (["set", "fsType=0", "--touch"], source_date, ["modified"]),
    ]


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize("seed", range(2))
def test_builds_that_differ_in_their_dates_end_alike(container, seed, tmp_path):
    chance = random.Random(f"{container} {seed}")
    target = chance.randrange(10**9, 2 * 10**9)
    for command, env, fixed in ways_to_fix(target):
        by_fontforge = any(word.startswith("--clamp") for word in command) and seed == 1
        results = []
        # The first build has the date already.
        for delay in (0, chance.randrange(1, 60), chance.randrange(DAY, 900 * DAY)):
            dates = [
                target + delay if name in fixed else target - 9 * DAY
                for name in ("created", "modified")
            ]
            font = saved(tmp_path, build(container, tmp_path, *dates, by_fontforge))
            otmeta(*command, "-i", font, env=env)
            results.append(font.read_bytes())
        assert results[0] == results[1] == results[2], command
        assert not checker.faults(checker.read(results[0]))
        otmeta(*command, "--check", font, env=env)


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_clamp_that_no_date_reaches_changes_nothing(container, tmp_path):
    font = saved(tmp_path, build(container, tmp_path, 10**9, 10**9, True))
    otmeta("stamp", f"--clamp=@{10**9 + DAY}", "--check", font)


@pytest.mark.parametrize("container", ["ttf", "otf", "woff", "woff2", "reference.woff2"])
def test_a_build_that_is_reproducible_already_can_be_left_alone(container, tmp_path):
    font = saved(tmp_path, build(container, tmp_path, 10**9, 10**9, True))
    otmeta("stamp", f"--clamp=@{10**9}", "--recompress=never", "--check", font)


def test_a_signed_collection_that_has_the_date_keeps_its_signature(tmp_path):
    font = copy_font("v2-dsig.ttc", tmp_path)
    modified = otmeta("get", "modified", "-y", "0", font).out.strip()
    otmeta("stamp", "--modified", modified, "--check", font)
