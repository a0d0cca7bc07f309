"""Two trials of whether otmeta's advice harms a font, for the tests and for scripts/sweep."""

import functools
import io
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import checker
import freetype
from fontTools.ttLib import TTFont, TTLibError
from fontTools.ttLib.sfnt import SFNTWriter
from support import BUILD, OTMETA, environment

import brotli

PROFILES = ("opentype", "apple", "google-fonts")
LISTED = ("family", "style", "weight", "width", "slant")
MOST_CHARACTERS = 1500
LAST_WEIGHT = re.compile(r" (thin|(extra|ultra|semi)? ?(light|bold)|medium|black)$")
# A legacy font's font page maps these to its symbol cmap.
LEGACY_TEXT = "Latin\n\u0628\u0633\u0645 \u0627\u0644\u0644\u0647\n\u05e9\u05dc\n\u0e44\u0e17\n"

# What applications may see change, because the rule's finding is about that very thing.
LINE = {"line"}
NAMES = {"family", "style", "weight", "width", "slant"}
ABOUT = {
    **dict.fromkeys(["line-height", "line-loose", "typo-hhea", "use-typo-metrics"], LINE),
    **dict.fromkeys(["variable-line-metrics", "family-metrics", "descender-sign"], LINE),
    # USE_TYPO_METRICS is one of the bits.
    "bits-ignored": LINE,
    # Without OS/2, fontconfig has no classes to go by.
    "os2-missing": {"weight", "width"},
    **dict.fromkeys(["style-bits", "style-name"], {"style", "weight", "slant"}),
    **dict.fromkeys(["family-unlinked", "family-duplicate"], {"family", "style"}),
    **dict.fromkeys(["weight-class", "variable-weight"], {"weight"}),
    # Either the class or the names may be the wrong ones.
    "weight-name": {"family", "style", "weight"},
    "wws-family": {"family"},
    # An fvar that can be read again brings its instances back.
    "browser-discards": NAMES,
    **dict.fromkeys(["width-class", "variable-width"], {"width"}),
    # fontconfig reads the weight, width and slant from the style's name where it must.
    **dict.fromkeys(["name-missing", "name-blank", "name-encoding"], NAMES),
    "name-space": {"family", "style"},
    "default-instance-name": {"family", "style"},
}


def output(*command, cwd=None, stdin=b""):
    env = environment({"PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"})
    return subprocess.run(command, cwd=cwd, env=env, input=stdin, capture_output=True, check=False)


def as_sfnt(data):
    """hb-shape reads no web fonts."""
    if not data.startswith(b"wOF"):
        return data
    reader, stream = TTFont(io.BytesIO(data), lazy=True).reader, io.BytesIO()
    writer = SFNTWriter(stream, len(reader.keys()), reader.sfntVersion)
    for tag in reader.keys():  # noqa: SIM118
        writer[tag] = reader[tag]
    writer.close()
    return stream.getvalue()


def own_text(face):
    codes = set()
    for charmap in face.charmaps:
        if charmap.encoding in (freetype.FT_ENCODING_UNICODE, freetype.FT_ENCODING_MS_SYMBOL):
            face.set_charmap(charmap)
            codes |= {code for code, glyph in face.get_chars() if glyph}
    codes = sorted(code for code in codes if 0x20 <= code < 0xD800 or 0xE000 <= code < 0x110000)
    text = "".join(map(chr, codes[:: len(codes) // MOST_CHARACTERS + 1]))
    return LEGACY_TEXT + "".join(text[at : at + 20] + "\n" for at in range(0, len(text), 20))


@functools.lru_cache(maxsize=32)
def seen_in(data):
    """What HarfBuzz, FreeType and fontconfig make of a font, as {aspect: [values]}."""
    seen = {aspect: [] for aspect in ("shaping", "line", *LISTED)}
    with tempfile.TemporaryDirectory() as folder:
        # fontconfig takes the file's name for a family that has none.
        path = Path(folder, "font")
        path.write_bytes(as_sfnt(data))
        for index in range(len(checker.read(data).faces)):
            try:
                face = freetype.Face(str(path), index=index)
            except freetype.FT_Exception:
                continue
            seen["line"].append(face.height)
            text = own_text(face).encode()
            shaped = output("hb-shape", f"--face-index={index}", path, stdin=text)
            seen["shaping"].append(shaped.stdout)
        pattern = "\x1f".join(f"%{{[]{aspect}{{%{{{aspect}}}\x1d}}}}" for aspect in LISTED) + "\x1e"
        listing = output("fc-scan", "--format", pattern, path).stdout.decode(errors="replace")
    for instance in listing.split("\x1e")[:-1]:
        for aspect, values in zip(LISTED, instance.split("\x1f"), strict=True):
            seen[aspect].append(sorted(set(values.split("\x1d")) - {""}))
    return seen


def loses_only_synonyms(old, new):
    return len(old) == len(new) and all(
        was == now or (isinstance(now, list) and now and set(now) < set(was))
        for was, now in zip(old, new, strict=True)
    )


def compare_sight(before, after, rules, excused):
    """Yields what applications see differently, unless one of `rules` is about it."""
    if before == after:
        return
    try:
        old = seen_in(before)
    except (brotli.error, TTLibError):
        excused["fonts that fontTools could not unpack before the edit"] += 1
        return
    new = seen_in(after)
    for aspect in old:
        if old[aspect] == new[aspect] or not old[aspect]:
            continue
        if reasons := sorted(rule for rule in rules if aspect in ABOUT.get(rule, ())):
            excused[f"{aspect} changed, which {' or '.join(reasons)} is about"] += 1
        elif "mac-names" in rules and loses_only_synonyms(old[aspect], new[aspect]):
            excused[f"{aspect} lost a second name that only the Mac's records had"] += 1
        elif aspect == "shaping":
            yield "it shapes differently"
        else:
            yield f"{aspect} went from {old[aspect]} to {new[aspect]}"


def findings(folder, profile):
    result = output(OTMETA, "check", "--format=json", "--profile", profile, ".", cwd=folder)
    return json.loads(result.stdout)


def tally(found):
    return Counter((finding["id"], finding["path"], finding["face"]) for finding in found)


def serious(found):
    return tally(finding for finding in found if finding["severity"] != "note")


def lay_out(paths, folder):
    """Fresh copies, under names that cannot collide."""
    copies = [Path(folder, f"{number}-{path.name}") for number, path in enumerate(paths)]
    for path, copy in zip(paths, copies, strict=True):
        shutil.copyfile(path, copy)
    return copies


def paste(paths, excused=None, profiles=PROFILES):
    """For each profile and rule, runs the commands that `check` offers for a family. Returns what
    went wrong: a finding that stays, a new error or warning, or a change that applications see."""
    excused = Counter() if excused is None else excused
    faults, scripts = [], defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        lay_out(paths, folder)
        before = {profile: findings(folder, profile) for profile in profiles}
        for profile, found in before.items():
            for rule in dict.fromkeys(finding["id"] for finding in found):
                commands = [f["command"] for f in found if f["id"] == rule and f["command"]]
                scripts[rule, "\n".join(dict.fromkeys(commands))].append(profile)
        for (rule, script), offered_in in scripts.items():
            if not script:
                continue
            excused["sets of commands pasted"] += 1
            copies = lay_out(paths, folder)
            result = output("bash", "-e", cwd=folder, stdin=script.encode())
            wrong = [f"it failed: {result.stderr.decode()}"] if result.returncode else []
            for profile in offered_in:
                old, new = before[profile], findings(folder, profile)
                left = tally(f for f in new if f["id"] == rule)
                stays = left - tally(f for f in old if not f["command"])
                wrong += [f"in {profile}, it stays in {path}" for _, path, _ in stays]
                added = serious(new) - serious(old)
                wrong += [f"in {profile}, it adds {other} in {path}" for other, path, _ in added]
            for path, copy in zip(paths, copies, strict=True):
                seen = compare_sight(path.read_bytes(), copy.read_bytes(), [rule], excused)
                wrong += [f"{copy.name}: {difference}" for difference in seen]
            if wrong:
                faults.append(f"{rule}: {'; '.join(wrong[:3])}, after {script.splitlines()[0]}")
    return faults


def applications(paths, excused=None):
    """Runs plain `fix` on a family, and returns what applications then see differently."""
    excused = Counter() if excused is None else excused
    with tempfile.TemporaryDirectory() as folder:
        copies = lay_out(paths, folder)
        before = findings(folder, "opentype")
        output(OTMETA, "fix", "-i", ".", cwd=folder)
        after = findings(folder, "opentype")
        added, gone = serious(after) - serious(before), tally(before) - tally(after)
        faults = [f"fix adds {rule} in {path}" for rule, path, _ in added]
        for path, copy in zip(paths, copies, strict=True):
            rules = {rule for rule, place, _ in gone if place == f"./{copy.name}"}
            excused["fonts fixed"] += bool(rules)
            seen = compare_sight(path.read_bytes(), copy.read_bytes(), rules, excused)
            faults += [f"{path.name}: {what}, after fixing {sorted(rules)}" for what in seen]
    return faults


def families(paths):
    """Groups files as a user would give them: by the family of their first face, whatever their
    folder and format. Google's static fonts have the weight in that name."""
    listed = b"\0".join(map(os.fsencode, paths))
    options = ["-y0", "--skip-missing", "--format=json", "-0", "--files-from=-"]
    rows = json.loads(output(OTMETA, "get", "family", *options, stdin=listed).stdout)
    names = {row["path"]: row["family"] for row in rows}
    groups = defaultdict(list)
    for path in paths:
        groups[LAST_WEIGHT.sub("", (names.get(str(path)) or path.name).casefold())].append(path)
    return list(groups.values())


# The rules of `check --against`.
SINCE_A_RELEASE = [
    "face-removed",
    "characters-removed",
    "advances-change",
    "line-moves",
    "em-box-lost",
    "clipping-grows",
    "postscript-name-changes",
    "menu-changes",
    "translation-overwritten",
    "link-lost",
    "faces-collide",
    "class-changes",
    "label-changes",
    "embedding-changes",
    "revision-falls",
    "revision-stands",
]
