"""The message ids are those of docs/messages.md."""

import re

from support import ROOT

SOURCE = "".join(path.read_text() for path in (ROOT / "src").rglob("*.c"))
ROWS = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/messages.md").read_text(), re.M)
DOCUMENTED = set(re.findall(r"`([\w-]+)`", " ".join(ROWS)))


def test_every_id_that_is_reported_is_documented():
    call = r'\b(?:report_(?:error|warning|notice|add)|refuse)\([^"();]*"([a-z0-9-]+)",'
    reported = set(re.findall(call, SOURCE))
    assert "unknown-field" in reported
    assert not reported - DOCUMENTED


def test_no_documented_id_has_left_the_source():
    assert not {name for name in DOCUMENTED if f'"{name}"' not in SOURCE}
