"""Every job gives the same bytes and the same message ids through the command and the library."""

import json
import shlex
import warnings

import pytest
from dumps import ttx_dump
from package import package
from support import CASES, ROOT, TRAPS, copy_font, otmeta

EPOCH = {"SOURCE_DATE_EPOCH": "1700000000"}
SAMPLE = ROOT / "examples" / "Sample.ttf"
PATCH = ROOT / "examples" / "embedding.xml"
FAMILIES = {
    "static": sorted((TRAPS / "three").iterdir()),
    "two lines": sorted((TRAPS / "loose-hhea").iterdir()),
    "variable": sorted((TRAPS / "no-stat").iterdir()),
    "containers": [CASES / name for name in ("plain.otf", "plain.woff2", "meta-private.woff")],
    "odd": [CASES / "shared-os2.ttc", CASES / "stale-checksums.ttf", TRAPS / "tall-glyph.ttf"],
}
JOBS = {
    "set fsType=0 name.9=Zoë": lambda f: f.set({"fsType": 0, "name.9": "Zoë"}),
    "set usWinAscent=10 --touch": lambda f: f.set({"usWinAscent": 10}, touch=True),
    "set usWinAscent=auto name.4=auto": lambda f: f.set({"usWinAscent": "auto", "name.4": "auto"}),
    "set name.6=X": lambda f: f.set({"name.6": "X"}),
    "set xMax=0": lambda f: f.set({"xMax": 0}),
    "set STAT=auto": lambda f: f.set({"STAT": "auto"}),
    "set --expand name.3={name.6}": lambda f: f.set({"name.3": "{name.6}"}, expand=True),
    "unset name.3": lambda f: f.unset("name.3"),
    f"apply {PATCH}": lambda f: f.apply(PATCH),
    "apply whole.ttx": lambda f: f.apply("whole.ttx"),
    "stamp": lambda f: f.stamp(),
    "stamp --revision +0.001 --label RC": lambda f: f.stamp(revision="+0.001", label="RC"),
    "stamp --revision 0.5": lambda f: f.stamp(revision="0.5"),
    "stamp --clamp": lambda f: f.stamp(clamp=True),
    "rename New": lambda f: f.rename("New"),
    "rename New --strict": lambda f: f.rename("New", strict=True),
    "rename New --style auto": lambda f: f.rename("New", style="auto"),
    "rename --keep-family --style auto": lambda f: f.rename(keep_family=True, style="auto"),
    "rename --language ja 見本": lambda f: f.rename("見本", language="ja"),
    "rename New --from Absent": lambda f: f.rename("New", old="Absent"),
    "rename --suffix Trial": lambda f: f.rename(suffix="Trial"),
    "replace Version V --in name.5": lambda f: f.replace("Version", "V", "name.5"),
    "replace Absent V --in name.5": lambda f: f.replace("Absent", "V", "name.5"),
    "metrics --unify": lambda f: f.unify_metrics(),
    "metrics --line-height 110%": lambda f: f.unify_metrics(line_height="110%"),
    f"metrics --like {SAMPLE}": lambda f: f.unify_metrics(like=SAMPLE),
    "fix": lambda f: f.fix(),
    "fix --profile google-fonts": lambda f: f.fix(profile="google-fonts"),
}


def through_the_command(line, names, folder):
    arguments = [*shlex.split(line), "--messages=json", "-d", "out", *names]
    result = otmeta(*arguments, cwd=folder, env=EPOCH, status=(0, 2))
    messages = [json.loads(line) for line in result.err.splitlines()]
    # Only a door that writes files one by one has to say which it left.
    if result.returncode:
        return {m["id"] for m in messages if m["severity"] == "error"} - {"nothing-written"}, None
    ids = {m["id"] for m in messages if m["severity"] == "warning"}
    return ids, [(folder / "out" / name).read_bytes() for name in names]


def through_the_library(job, names):
    with package.open_family(names) as family, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            job(family)
            files = [font.to_bytes() for font in family]
        except package.Error as error:
            return {m.id for m in error.messages if m.severity == "error"}, None
        return {warning.message.id for warning in caught}, files


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("line", JOBS)
def test_both_doors_agree(line, family, tmp_path, monkeypatch):
    names = [copy_font(font, tmp_path).name for font in FAMILIES[family]]
    ttx_dump(SAMPLE, tmp_path / "whole.ttx", tables=["OS/2"])
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(*next(iter(EPOCH.items())))
    assert through_the_library(JOBS[line], names) == through_the_command(line, names, tmp_path)
