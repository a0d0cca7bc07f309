"""`check` and OpenType Sanitizer agree on fonts whose fields and headers are changed at random.

OTMETA_SANITIZER_FONTS sets how many are tried, for a longer run.
"""

import json
import os
import re
from collections import Counter, defaultdict

import pytest
from flawed_fonts import case
from font_files import overwritten, saved
from sanitizer import (
    DISCARDED,
    KEPT,
    REJECTED,
    claimed_verdict,
    random_font,
    sound_fonts,
    verdict,
)
from support import otmeta

COUNT = int(os.environ.get("OTMETA_SANITIZER_FONTS", "1000"))
BATCH = 1000
# A wrong count or place can have the sanitizer stumble inside a table that otmeta does not judge.
OTHER_TABLES = re.compile(r"ERROR: (glyf|cmap|CFF |gvar|GDEF|GPOS|HVAR|MVAR|hdmx): ")
ELSEWHERE = "in another table"
NO_FONT = ("not-a-font", "unsupported-format", "damaged-font", "truncated-font", "limit-exceeded")


def findings_by_name(folder, status=2):
    found = defaultdict(list)
    result = otmeta("check", "--format=json", *sorted(folder.iterdir()), status=status)
    for finding in json.loads(result.out):
        if finding["path"] and not finding["family"]:
            found[os.path.basename(finding["path"])].append(finding)
    return found


def compare(path, findings):
    """The kind of agreement, or None."""
    real, said = verdict(path)
    claimed = claimed_verdict(findings)
    errors = {finding["id"] for finding in findings if finding["severity"] == "error"}
    if real == claimed:
        return real
    if errors.intersection(NO_FONT):
        return "unreadable" if real == REJECTED else None
    first_error = said[said.find("ERROR") :]
    return ELSEWHERE if real != KEPT and OTHER_TABLES.match(first_error) else None


@pytest.mark.parametrize("first", range(0, COUNT, BATCH))
def test_check_says_what_the_sanitizer_does(first, tmp_path):
    changes = {}
    for seed in range(first, first + BATCH):
        data, what = random_font(seed)
        changes[saved(tmp_path, data, str(seed))] = what
    found = findings_by_name(tmp_path)
    outcomes = {path: compare(path, found[path.name]) for path in changes}
    counts = Counter(outcomes.values())
    print(dict(counts))
    assert [
        (path.name, changes[path], verdict(path), [f["message"] for f in found[path.name]])
        for path, outcome in outcomes.items()
        if outcome is None
    ] == []
    assert min(counts[KEPT], counts[DISCARDED], counts[REJECTED]) > BATCH / 20
    assert counts[ELSEWHERE] < BATCH / 100


def test_each_byte_of_a_cffs_header_and_names_is_judged_as_the_sanitizer_does(tmp_path):
    font = case("plain.otf")
    cff = font.tables["CFF "]
    dict_start = cff.index(b"CaseSans-Regular") + len("CaseSans-Regular") + 5
    # The Top DICT begins with the version, whose string id takes two bytes.
    changes = [(at, byte) for at in range(dict_start - 1) for byte in (0, 2, 5, ord(" "), 0xFF)]
    for at, byte in [*changes, (dict_start + 1, 0xFF)]:
        changed = font.table("CFF ", overwritten(cff, at, bytes([byte])))
        saved(tmp_path, changed.sfnt(), f"{at}-{byte}")
    found = findings_by_name(tmp_path, status=1)
    real = {path.name: verdict(path)[0] for path in tmp_path.iterdir()}
    assert {name: claimed_verdict(found[name]) for name in real} == real
    assert set(real.values()) == {KEPT, REJECTED}


def test_the_fonts_that_are_changed_start_out_sound(tmp_path):
    for font in sound_fonts():
        assert verdict(saved(tmp_path, font.sfnt()))[0] == KEPT
