"""What a build offers to programs, as data. `released.py FOLDER` records it in tests/released."""

import hashlib
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from support import CASES, OTMETA, ROOT, TRAPS, copy_font, environment, otmeta

RELEASES = ROOT / "tests" / "released"

# Their dumps and tables are kept unedited.
DUMPED = [
    "plain.ttf",
    "plain.otf",
    "plain.woff2",
    "meta-private.woff",
    "variable.ttf",
    "bhed.ttf",
    "shared-os2.ttc",
    "name-odd.ttf",
    "os2-v0-68.ttf",
    "os2-v5.ttf",
    "date-garbage.ttf",
    "vendor-nul.ttf",
]
# These are also kept as they are after EDIT, so that applying them makes that edit.
EDITED = ["plain.ttf", "variable.ttf", "shared-os2.ttc"]
EDIT = {
    "OS/2.fsType": "8",
    "OS/2.achVendID": "AB C",
    "OS/2.fsSelection.USE_TYPO_METRICS": "on",
    "hhea.lineGap": "77",
    "head.created": "2001-02-03T04:05:06Z",
    "post.underlinePosition": "-123",
    "name.0": '=© "Zoë", <R&D>; ™',
}
COLUMNS = ",".join([*EDIT, "fontRevision", "panose", "style", "name.family"])
# A baseline of these is kept for each profile.
BASELINED = [*DUMPED, "stale-checksums.ttf", "version-disagrees.ttf", "dir-unsorted.ttf"]
BASELINED += ["revision-2020.ttf", "tall-glyph.ttf", "light-default.ttf", "cff-copyright.otf"]

# Scripts read the standard output of these, so it is kept whole.
PRINTED = [
    "get fontRevision,created,fsType,fsType.level,achVendID,panose,style,italicAngle plain.ttf",
    "get head.flags,macStyle.bold,OS_2.usMaxContex,bWeight,post.formatType,hhea.ascent plain.otf",
    "get name.1,name.family,name.5@3,name.postscript plain.woff2",
    "get name.1,name.2,name.4 name-odd.ttf --format json",
    "get fsType,sxHeight plain.ttf os2-v1-86.ttf shared-os2.ttc",
    "get fsType,name.2,modified shared-os2.ttc date-garbage.ttf --format csv",
    "get fsType,fontRevision,sxHeight,fsSelection.BOLD shared-os2.ttc os2-v1-86.ttf --format json",
    "get name.2 -y 1 shared-os2.ttc",
    "get OS/2.version --where OS/2.version<2 plain.ttf os2-v1-86.ttf os2-v0-68.ttf",
]
# Of these, the exit code, the ids of errors and the JSON keys are kept.
RUN = [
    "--version",
    "help set",
    "show plain.otf variable.ttf shared-os2.ttc meta-private.woff name-odd.ttf --format json",
    "show -l plain.ttf plain.woff2 meta-private.woff v2-dsig.ttc --format json",
    "show -t OS/2 -t name os2-v5.ttf --format json",
    "dump name-odd.ttf --format json",
    "dump -t head -x name shared-os2.ttc --format json",
    "dump -d out plain.ttf plain.otf",
    "diff plain.ttf plain.ttf",
    "diff plain.ttf plain.otf --format json",
    "diff --ignore modified,created plain.ttf date-zero.ttf",
    "diff old new --format json",
    "check --only table-checksum plain.ttf",
    "check stale-checksums.ttf version-disagrees.ttf shared-os2.ttc --format json",
    "check --profile google-fonts --fail-on note --skip table-checksum plain.ttf",
    "check --list --format json",
    "check --explain style-bits --format json",
    "fields --format json",
    "fields fsType --format json",
    "set fsType=installable name.9=Zoë -o out.ttf plain.ttf --format json",
    "set fsType=0 -n shared-os2.ttc not-a-font.txt --format json",
    "set fsType=0 --check plain.ttf",
    "set fsType=4 --check plain.ttf",
    "set fsType=0 -i --touch --fast --drop-signature -f -q -j 2 plain.woff2 dsig-signed.ttf",
    "set OS/2.version=4 xAvgCharWidth=auto style=bold -d out os2-v1-86.ttf",
    "set unitsPerEm=2048 --allow structural-field -i plain.ttf",
    "set sxHeight=500 --skip-missing -i os2-v1-86.ttf",
    "unset name.3 -i plain.ttf --format json",
    "apply legacy-spellings.ttx -i plain.ttf --format json",
    "stamp --revision +0.001 --label abc --modified 2020-01-02 -i plain.otf --format json",
    "stamp --clamp=2001-01-01 --created 2000-01-01 -i plain.ttf",
    "fix -i version-disagrees.ttf dir-unsorted.ttf --format json",
    "metrics plain.ttf variable.ttf shared-os2.ttc --format json",
    "metrics --line-height 130% -i plain.ttf --format json",
    "metrics --ascender 900 --descender -300 --line-gap 0 -n plain.ttf",
    "metrics --svg out.svg plain.ttf",
    "rename 'New Sans' --from 'Case Sans' -i plain.otf --format json",
    "nonsense",
    "set fsType=0 plain.ttf",
    "get fsTipe plain.ttf",
    "get version plain.ttf",
    "get sxHeight os2-v1-86.ttf",
    "get fsType no-os2.ttf",
    "get fsType -y 5 plain.ttf",
    "get fsType absent.ttf",
    "get fsType not-a-font.txt",
    "dump -t glyf plain.ttf",
    "check --only nonsense plain.ttf",
    "set fsType=banana -n plain.ttf",
    "set fsType=0 fsType=8 -n plain.ttf",
    "set usWeightClass=0 -n plain.ttf",
    "set unitsPerEm=2048 -n plain.ttf",
    "set OS/2.version=1 -n plain.ttf",
    "set checkSumAdjustment=0 -n plain.ttf",
    "unset fsType -n plain.ttf",
    "apply typo-field.ttx -n plain.ttf",
    "apply out-of-range.ttx -n plain.ttf",
]


def furnish(folder):
    shutil.copytree(CASES, folder, dirs_exist_ok=True)
    (folder / "not-a-font.txt").write_text("This is no font.\n")
    copy_font("plain.ttf", folder, "old/Font.ttf")
    copy_font("date-zero.ttf", folder, "new/Font.ttf")
    copy_font("plain.otf", folder, "new/Added.otf")


def key_paths(value, path=""):
    """Every key of a JSON value, with the type of what it holds: `[].faces[].face: number`."""
    if isinstance(value, dict):
        return {p for key, item in value.items() for p in key_paths(item, f"{path}.{key}")}
    if isinstance(value, list):
        return {p for item in value for p in key_paths(item, f"{path}[]")}
    kind = {str: ": string", bool: ": boolean", int: ": number", float: ": number"}
    return {path, path + kind.get(type(value), "")}


def observe(command, folder):
    """What a script can rely on from one command, run in a furnished folder."""
    result = subprocess.run(
        [OTMETA, *shlex.split(command)],
        capture_output=True,
        encoding="utf-8",
        env=environment(),
        cwd=folder,
        check=False,
    )
    seen = {
        "status": result.returncode,
        "errors": sorted(set(re.findall(r"\berror: .* \[([\w-]+)\]$", result.stderr, re.M))),
    }
    if command in PRINTED:
        seen["output"] = result.stdout
    elif "--format json" in command:
        paths = key_paths(json.loads(result.stdout))
        typed = {path.partition(": ")[0] for path in paths if ": " in path}
        seen["keys"] = sorted(paths - typed)
    return seen


def keys_kept(seen):
    """The keys that were seen, each also without its type, for those that were null before."""
    return {form for path in seen.get("keys", []) for form in (path, path.partition(": ")[0])}


def flags(command):
    """Each spelling of each flag, ending in = where it needs a value, and each output format."""
    text = otmeta(command, "--help").out
    found = []
    for short, long, value in re.findall(r"^  (?:(-\w),|   ) (--[\w-]+)( [A-Z])?", text, re.M):
        found += [flag + ("=" if value else "") for flag in (short, long) if flag]
    formats = re.search(r"The form of the output: (.*)", text)
    return found + [f"--format={word}" for word in (formats[1].split(", ") if formats else [])]


def offered():
    """The names that scripts, builds and programs use, by kind."""
    commands = re.findall(r"^  (\w+)  +[A-Z]", otmeta("--help").out, re.M)
    rules = json.loads(otmeta("check", "--list", "--format", "json").out)
    fields = json.loads(otmeta("fields", "--format", "json").out)
    rows = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/messages.md").read_text(), re.M)
    options = (ROOT / "meson_options.txt").read_text()
    return {
        "commands": commands,
        "flags": [f"{command} {flag}" for command in commands for flag in flags(command)],
        "fields": [field["field"] for field in fields],
        "rule ids": [rule["id"] for rule in rules],
        "profiles": list(rules[0]["severity"]),
        "message ids": re.findall(r"`([\w-]+)`", " ".join(rows)),
        "Meson options": [*map(": ".join, re.findall(r"option\('(\w+)', type: '(\w+)'", options))],
        "functions": (ROOT / "tests/library/exported_symbols.txt").read_text().split(),
    }


def digest(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def written_files(font, folder):
    """Each kind of file that `apply` takes, for the font as it now is in the folder."""
    commands = {
        "ttx": ["dump"],
        "json": ["dump", "--format", "json"],
        "csv": ["get", COLUMNS, "--skip-missing", "--format", "csv"],
        "rows.json": ["get", COLUMNS, "--skip-missing", "--format", "json"],
    }
    return {end: otmeta(*command, font, cwd=folder).stdout for end, command in commands.items()}


def record_files(release, folder):
    """Writes the dumps and patches, and returns the digest of each font after its edit."""
    digests = {}
    (release / "unedited").mkdir()
    (release / "edited").mkdir()
    for font in DUMPED:
        for ending, text in written_files(font, folder).items():
            (release / "unedited" / f"{font}.{ending}").write_bytes(text)
    for font in EDITED:
        otmeta("set", *map("=".join, EDIT.items()), "-i", font, cwd=folder)
        patch = otmeta("diff", "--format", "xml", CASES / font, font, cwd=folder, status=1)
        for ending, text in (written_files(font, folder) | {"patch.ttx": patch.stdout}).items():
            (release / "edited" / f"{font}.{ending}").write_bytes(text)
        otmeta("apply", "-", CASES / font, "-o", font, cwd=folder, stdin=patch.stdout)
        digests[font] = digest(folder / font)
    return digests


def furnish_families(folder):
    """Odd fonts in `fonts`, with many findings for single faces and for families."""
    for font in BASELINED:
        copy_font(font if (CASES / font).exists() else TRAPS / font, folder / "fonts")


def record_baselines(release, folder):
    furnish_families(folder)
    (release / "baselines").mkdir()
    for profile in ("opentype", "apple", "google-fonts"):
        check = ["check", "--profile", profile, "--format", "json", "fonts"]
        found = otmeta(*check, cwd=folder, status=1).stdout
        (release / "baselines" / f"{profile}.json").write_bytes(found)


def record(release):
    release.mkdir(parents=True)
    shutil.copyfile(ROOT / "include/otmeta/otmeta.h", release / "otmeta.h")
    runs = {}
    with tempfile.TemporaryDirectory() as scratch:
        for number, command in enumerate(PRINTED + RUN):
            furnish(Path(scratch) / str(number))
            runs[command] = observe(command, Path(scratch) / str(number))
        furnish(Path(scratch) / "files")
        digests = record_files(release, Path(scratch) / "files")
        record_baselines(release, Path(scratch) / "families")
    for name, data in {"offered": offered(), "runs": runs, "edited": digests}.items():
        (release / f"{name}.json").write_text(json.dumps(data, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    print(f"Recording {OTMETA}")
    record(Path(sys.argv[1]))
